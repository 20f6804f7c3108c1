"""The nodes of each gear set's own lever, and of the levers that the sets make together."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import lcm

import sympy

from leverkit.core.exact import Exact
from leverkit.core.gearsets import GearSet
from leverkit.core.mesh import GROUND
from leverkit.inputs.wording import listed
from leverkit.lever import Lever
from leverkit.methods.graph_model import shafts_of
from leverkit.train import Train

#: Whole-number arms are used if none is longer than this; or else the longest is 100.
LONGEST_ARM = 250


@dataclass(frozen=True)
class Node:
    """A place on a lever, with the members that are there, their links and their roles."""

    name: str
    members: tuple[str, ...]
    links: tuple[str, ...]
    roles: tuple[str, ...]
    position: float


@dataclass(frozen=True)
class SetLever:
    """One set's lever, with its carrier at 0. Multiplied by `fit`, it matches the whole lever."""

    gear_set: GearSet
    nodes: tuple[Node, ...]
    fit: float


@dataclass(frozen=True)
class WholeLever:
    """Sets in the order that they merge, and the lever that they make, to the first set's scale."""

    parts: tuple[SetLever, ...]
    nodes: tuple[Node, ...]

    @property
    def name(self) -> str:
        """Its sets: "set 1", or "sets 2 and 3"."""
        names = [part.gear_set.name for part in self.parts]
        return f"set{'s' * (len(names) > 1)} {listed(names)}"

    def node_of(self, link: str) -> Node:
        """Return the node at which a link is."""
        return next(node for node in self.nodes if link in node.links)


def whole_levers(train: Train, planets: bool) -> list[WholeLever]:
    """Return a train's levers. A planet has a node if `planets` says so, or if it is a shaft."""
    return [_whole(train, lever, planets) for lever in train.levers()]


def _whole(train: Train, lever: Lever, planets: bool) -> WholeLever:
    waiting = [part for each in lever.sets if (part := _own(train, lever, each, planets))]
    parts = [waiting.pop(0)]
    while waiting:
        placed = {link for part in parts for node in part.nodes for link in node.links}
        parts.append(max(waiting, key=lambda p: sum(bool(placed & {*n.links}) for n in p.nodes)))
        waiting.remove(parts[-1])
    first = parts[0]
    origin = lever.position[first.gear_set.carrier]
    at: dict[Exact, list[Node]] = {}
    for node in (node for part in parts for node in part.nodes):
        at.setdefault(lever.position[node.members[0]] - origin, []).append(node)
    nodes = [_joined(here, float(x) / first.fit) for x, here in sorted(at.items())]
    rescaled = (SetLever(part.gear_set, part.nodes, part.fit / first.fit) for part in parts)
    return WholeLever(tuple(rescaled), tuple(nodes))


def _joined(nodes: Sequence[Node], position: float) -> Node:
    links = _once(link for node in nodes for link in node.links)
    members = _once(member for node in nodes for member in node.members)
    roles = _once(role for node in nodes for role in node.roles)
    return Node(", ".join(links), members, links, roles, position)


def _own(train: Train, lever: Lever, gear_set: GearSet, planets: bool) -> SetLever | None:
    """Return a set's own lever, unless the train makes the set turn as a block."""
    shafts = [member for member in shafts_of(train, gear_set) if member in lever.position]
    riders = [planet for planet in gear_set.planets if planet in lever.position]
    if len(shafts) < 3:  # a cycloid's disc, say: with two nodes there is nothing to construct
        shafts += riders
    rings = (mesh.a for mesh in gear_set.meshes if train.role_in(mesh, mesh.a) == "ring")
    reference = next(rings, None)
    arms = {m: lever.position[m] - lever.position[gear_set.carrier] for m in [*shafts, *riders]}
    unit = arms[reference] if reference else -arms[gear_set.members[0]]
    if unit == 0:
        return None
    teeth = teeth_in(gear_set)
    others = [teeth[m] for m in shafts if m in teeth and m != (reference or gear_set.members[0])]
    scale = _scale([arms[member] / unit for member in shafts], others) / unit
    at: dict[Exact, tuple[str, ...]] = {}
    for member in _once([*shafts, *riders * planets]):
        at[arms[member]] = (*at.get(arms[member], ()), member)
    nodes = (
        Node(
            ", ".join(members),
            members,
            _once(map(train.link, members)),
            _once(_role(train, gear_set, member) for member in members),
            float(arm * scale),
        )
        for arm, members in at.items()
    )
    return SetLever(gear_set, tuple(nodes), float(1 / scale))


def _role(train: Train, gear_set: GearSet, member: str) -> str:
    return "gear" if member == GROUND else train.linkage.role(member, gear_set.meshes)


def _scale(arms: Sequence[Exact], teeth: Iterable[Exact]) -> Exact:
    """Choose a scale at which the arms are tooth counts, or failing that any whole numbers."""
    longest = max(abs(arm) for arm in arms)
    whole = lcm(*(int(arm.q) for arm in arms if isinstance(arm, sympy.Rational)))
    for scale in (*teeth, sympy.Integer(whole)):
        if scale * longest <= LONGEST_ARM and all((scale * arm).is_Integer for arm in arms):
            break
    else:
        scale = 100 / longest
    roomy: Exact = scale * (10 if scale * longest < 10 else 1)
    return roomy


def teeth_in(gear_set: GearSet) -> Mapping[str, Exact]:
    """Return the teeth of a set's gears. Of a stepped planet it gives just one step."""
    return {gear: z for m in gear_set.meshes for gear, z in ((m.a, m.za), (m.b, m.zb))}


def _once(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names))
