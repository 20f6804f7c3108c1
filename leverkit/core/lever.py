"""Levers: the null space of a train's equations, laid out along lines."""

from dataclasses import dataclass, field

import sympy

from leverkit.core.exact import Exact, is_zero, tidy
from leverkit.core.linear import Solution, combine
from leverkit.core.meshes import GearSet
from leverkit.core.names import GROUND, ByName
from leverkit.core.solver import on_links
from leverkit.core.structure import Structure
from leverkit.core.table import Shown, Table


@dataclass(frozen=True, repr=False)
class Lever(Shown):
    """Links whose speeds always lie on one straight line, from `Train.levers`.

    `position` places each member and shaft along the lever, planets by their absolute speed. The
    first set's carrier is at 0 and its ring at 1; a set without a ring has its first sun at −1.
    `nodes` are the links, in order along the lever where the teeth are numbers.

    >>> import leverkit as lk
    >>> lk.Train(lk.simple(k=3)).levers()[0].position
    {'S': -3, 'C': 0, 'R': 1, 'P': 3}
    """

    sets: tuple[GearSet, ...]
    nodes: tuple[str, ...]
    position: ByName[Exact] = field(hash=False)

    def _tables(self) -> list[Table]:
        rows = [{"node": node, "position": self.position[node]} for node in self.nodes]
        return [Table(rows, f"Lever of set {', '.join(each.name for each in self.sets)}")]


def find_levers(train: Structure) -> tuple[Lever, ...]:
    """Find the largest groups of links that have two degrees of freedom.

    Nothing is held here, not even the housing, so that a held link keeps its node as a pivot.
    """
    links = [*train.links, GROUND]
    motion = Solution([on_links(train, mesh.coefficients) for mesh in train.meshes], links, {})
    placeable = [link for link in links if link not in train.pinions | train.toothless]
    modes = {link: motion.terms({link: 1}) for link in placeable}
    levers: list[Lever] = []
    for gear_set in train.sets:
        if any(gear_set in lever.sets for lever in levers):
            continue
        places = _places(train, gear_set, modes)
        if places:
            sets = [s for s in train.sets if all(train.link(m) in places for m in s.members)]
            levers.append(_lever(train, sets, places))
    return tuple(levers)


def _places(
    train: Structure, gear_set: GearSet, modes: dict[str, dict[str, Exact]]
) -> dict[str, Exact]:
    """Place the links that are in line with a set: ω = ω_carrier + x (ω_ring − ω_carrier)."""
    ring = next((m.a for m in gear_set.meshes if train.role_in(m, m.a) == "ring"), None)
    origin = modes[train.link(gear_set.carrier)]

    def from_carrier(link: str) -> dict[str, Exact]:
        difference = combine([*modes[link].items(), *((v, -c) for v, c in origin.items())])
        return {v: c for v, c in difference.items() if not is_zero(c)}

    axis = from_carrier(train.link(ring or gear_set.members[0]))
    if not axis:  # the set is bolted solid
        return {}
    mode, length = next(iter(axis.items()))
    places = {}
    for link in modes:
        offset = from_carrier(link)
        x = offset.get(mode, sympy.S.Zero) / length
        if offset.keys() <= axis.keys() and all(
            is_zero(offset.get(v, 0) - x * c) for v, c in axis.items()
        ):
            places[link] = tidy(x if ring else -x)
    return places


def _lever(train: Structure, sets: list[GearSet], places: dict[str, Exact]) -> Lever:
    nodes = list(places)
    if all(x.is_number for x in places.values()):
        nodes.sort(key=places.__getitem__)
    position = {name: places[node] for node in nodes for name in (node, *train.links.get(node, ()))}
    return Lever(tuple(sets), tuple(nodes), ByName("node", position))
