"""Where the power goes: its flow between gear sets and shafts, and the loops in that flow."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cmp_to_key
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy

from leverkit.core.errors import TrainError, Underdetermined
from leverkit.core.exact import Exact, tidy
from leverkit.core.meshes import GearSet
from leverkit.core.names import GROUND
from leverkit.core.setup import power_of
from leverkit.core.signs import Signs
from leverkit.core.structure import Structure

if TYPE_CHECKING:
    from leverkit.core.state import State

#: Eighty sets' worth. The work of finding loops grows as the cube of this.
MAX_FLOWS = 240

#: Gives the sign of a value, 1, 0 or −1, or None if it cannot tell.
Known = Callable[[Exact], int | None]


class Place(NamedTuple):
    """A vertex of the flow graph. A "set" and a "shaft" may have the same name."""

    kind: str
    name: str


class Flow(NamedTuple):
    """Power in W, or None where it is open, that passes through a member or a clutch."""

    source: Place
    target: Place
    through: str
    power: Exact | None

    def backwards(self) -> "Flow":
        """Return the same flow, counted the other way."""
        power = None if self.power is None else -self.power
        return Flow(self.target, self.source, self.through, power)

    def downstream(self, sign: Known) -> "Flow":
        """Return the same flow, counted the way that the power goes, where that is known."""
        return self if self.power is None or sign(self.power) != -1 else self.backwards()


class Loop(NamedTuple):
    """Flows that lead round in a circle, and the power that circulates through them all."""

    flows: tuple[Flow, ...]
    power: Exact

    @property
    def sets(self) -> tuple[str, ...]:
        """The names of the gear sets on the loop, sorted."""
        return tuple(sorted(flow.source.name for flow in self.flows if flow.source.kind == "set"))


def set_torques(state: "State", gear_set: GearSet) -> dict[str, Exact | None]:
    """Return the torque that a set takes from each of its shafts.

    This is not `member_torque`, since one member may work in two sets.
    """
    train = state.train
    links = dict.fromkeys(map(train.link, (*gear_set.members, *gear_set.planets)))
    torques = {link: state.torque_taken(gear_set.meshes, [link]) for link in links}
    planets = set(map(train.link, gear_set.planets))  # which count only if loaded from outside
    return {k: t for k, t in torques.items() if k != GROUND and not (k in planets and t == 0)}


def member_on(train: Structure, gear_set: GearSet, link: str) -> str:
    """Name the member of a set that is on a shaft."""
    return next(m for m in (*gear_set.members, *gear_set.planets) if train.link(m) == link)


def role_in(train: Structure, gear_set: GearSet, member: str) -> str:
    """Return a member's role in one set: the ring of one may be the carrier of the next."""
    if member in (mesh.carrier for mesh in gear_set.meshes):
        return "carrier"
    if gear_set.carrier == GROUND:
        return "gear"
    if train.link(member) in map(train.link, gear_set.planets):
        return "planet"
    rings = (mesh.a for mesh in gear_set.meshes if mesh.internal and not mesh.bevel)
    return "ring" if member in rings else "sun"


def flows(state: "State") -> list[Flow]:
    """List the flow between each set and each of its shafts, and through each engaged clutch."""
    sign = Signs(state.setup).known
    return [flow.downstream(sign) for flow in _unsigned(state)]


def loops(graph: Iterable[Flow], sign: Known) -> list[Loop] | None:
    """Take the loops out of a flow graph, strongest first, so that no watt is counted twice.

    The answer is None where it hangs on an open load, or on the values of symbols.
    """

    def compare(first: Exact, second: Exact) -> int:
        if (order := sign(tidy(first - second))) is None:
            raise Underdetermined("which flow is the least depends on the symbols")
        return order

    live = [flow.downstream(sign) for flow in graph if flow.power is None or sign(flow.power) != 0]
    left = {flow: flow.power for flow in _closed(live)}
    if len(left) > MAX_FLOWS:
        raise TrainError(
            f"loops are sought among at most {MAX_FLOWS} flows of power, and this train has "
            f"{len(left)} that might be on one; study one part of it at a time"
        )
    if not all(power is not None and sign(power) == 1 for power in left.values()):
        return None
    size, found = cmp_to_key(compare), []
    try:
        while loop := max(_cycles(left, size), key=lambda each: size(each.power), default=None):
            found.append(loop)
            left |= {flow: tidy(left[flow] - loop.power) for flow in loop.flows}
            left = {flow: power for flow, power in left.items() if sign(power) != 0}
    except Underdetermined:
        return None
    return found


def circulating_power(state: "State", sign: Known | None = None) -> Exact | None:
    """Return the power that circulates, in W, summed over the loops; None where it is open.

    A sweep passes the `sign` of its formulas.
    """
    sign = sign or Signs(state.setup).known
    graph = _closed([flow for flow in _unsigned(state) if flow.power != 0])
    # Reversing every flow leaves the loops as they were, so a common factor needs no sign.
    powers = (flow.power for flow in graph if flow.power is not None)
    factor = next((power for power in powers if sign(power) != 0), sympy.S.One)
    scaled = (f if f.power is None else f._replace(power=tidy(f.power / factor)) for f in graph)
    if (found := loops(scaled, sign)) is None:
        return None
    size = abs(factor) if (way := sign(factor)) is None else way * factor
    return tidy(size * sum(loop.power for loop in found))


def _unsigned(state: "State") -> Iterator[Flow]:
    """Yield each flow, counted into its set or from its clutch's first side."""
    train = state.train
    for gear_set in train.sets:
        for link, torque in set_torques(state, gear_set).items():
            ends = Place("shaft", link), Place("set", gear_set.name)
            power = power_of(torque, state.speed[link], state.unit)
            yield Flow(*ends, member_on(train, gear_set, link), power)
    for name in state.engaged:
        if name in train.clutches:
            first, second = (Place("shaft", train.link(side)) for side in train.clutches[name])
            yield Flow(first, second, name, state.power[name])


def _closed(graph: list[Flow]) -> list[Flow]:
    """Prune the branches that end, which can be on no loop whichever way their power goes."""
    degree = Counter(place for flow in graph for place in (flow.source, flow.target))
    kept = [flow for flow in graph if degree[flow.source] > 1 and degree[flow.target] > 1]
    return graph if len(kept) == len(graph) else _closed(kept)


def _cycles(powers: Mapping[Flow, Exact], size: Callable[[Exact], Any]) -> Iterator[Loop]:
    """Cut cycle after cycle at its least flow. No cycle that this passes over is stronger."""
    uncut = {(flow.source, flow.target): flow for flow in powers}
    while True:
        graph = TopologicalSorter[Place]()
        for source, target in uncut:
            graph.add(target, source)
        try:
            return graph.prepare()
        except CycleError as cycle:
            path = tuple(uncut[step] for step in pairwise(cycle.args[1]))
        least = min(path, key=lambda flow: size(powers[flow]))
        yield Loop(path, powers[least])
        del uncut[least.source, least.target]
