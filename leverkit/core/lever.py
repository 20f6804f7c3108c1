"""Levers: the null space of a train's equations, laid out along lines."""

from dataclasses import dataclass, field

import sympy

from leverkit.core.exact import Exact, is_zero, tidy
from leverkit.core.linear import Solution
from leverkit.core.meshes import GearSet
from leverkit.core.names import GROUND, ByName, listed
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
        names = [each.name for each in self.sets]
        return [Table(rows, f"Lever of set{'s' * (len(names) > 1)} {listed(names)}")]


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
    end = modes[train.link(ring or gear_set.members[0])]
    spanned = {**origin, **end}.keys()

    def from_carrier(mode: dict[str, Exact], speed: str) -> Exact:
        return mode.get(speed, sympy.S.Zero) - origin.get(speed, sympy.S.Zero)

    axis = {v: c for v in spanned if not is_zero(c := from_carrier(end, v))}
    if not axis:  # the set is bolted solid
        return {}
    speed, length = next(iter(axis.items()))
    places = {}
    for link, mode in modes.items():
        if mode.keys() <= spanned:
            x = from_carrier(mode, speed) / length
            if all(is_zero(from_carrier(mode, v) - x * axis.get(v, 0)) for v in reversed(spanned)):
                places[link] = tidy(x if ring else -x)
    return places


def _lever(train: Structure, sets: list[GearSet], places: dict[str, Exact]) -> Lever:
    nodes = list(places)
    if all(x.is_number for x in places.values()):
        nodes.sort(key=places.__getitem__)
    position = {name: places[node] for node in nodes for name in (node, *train.links.get(node, ()))}
    return Lever(tuple(sets), tuple(nodes), ByName("node", position))
