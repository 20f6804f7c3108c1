"""A solved train: its speeds, torques and powers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import sympy

from leverkit.core import flow, reports, verdicts
from leverkit.core.exact import Exact, tidy
from leverkit.core.friction import Friction, throughput
from leverkit.core.linear import Solution, combine
from leverkit.core.losses import Losses
from leverkit.core.meshes import Mesh
from leverkit.core.names import GROUND, ByName, Name
from leverkit.core.setup import UNITS, Setup, power_of
from leverkit.core.signs import Sign, Signs
from leverkit.core.solver import (
    Shares,
    on_links,
    open_loads,
    rolling_row,
    slip_row,
    solve_speeds,
    solve_torques,
)
from leverkit.core.table import Shown, Table

if TYPE_CHECKING:
    from leverkit.core.train import Train

Values = ByName[Exact | None]
ZERO = sympy.S.Zero


@dataclass(frozen=True, repr=False)
class State(Shown):
    """The speeds, torques and powers of a train at one operating point, from `Train.solve`.

    Speeds are in `unit`, torques in N·m and powers in W, all exact. A torque acts *on* the thing
    named, and positive power goes in. A value that the physics leaves open is None.

    >>> import leverkit as lk
    >>> hub = lk.Train(lk.simple(sun=30, ring=78))
    >>> state = hub.solve(speeds={"S": 3600}, torques={"S": 50}, held="R", output="C")
    >>> state.speed["C"], state.spin["P"], state.torque["R"], state.power["C"]
    (1000, -3250, 130, -6000*pi)
    """

    setup: Setup
    _motion: Solution = field(compare=False)
    _shares: Shares = field(compare=False)
    _load: Solution = field(compare=False)
    #: Friction lets no torques balance the given ones, so the loads are open.
    jammed: bool = field(default=False, compare=False)

    @property
    def train(self) -> "Train":
        """The train that was solved."""
        return self.setup.train

    @property
    def unit(self) -> str:
        """The unit of speed: "rpm" or "rad/s"."""
        return self.setup.unit

    @property
    def engaged(self) -> tuple[str, ...]:
        """The clutches and brakes that are engaged."""
        return self.setup.engaged

    @property
    def losses(self) -> Losses | None:
        """The efficiencies of the meshes, if any were given."""
        return self.setup.losses

    @property
    def ports(self) -> tuple[str, ...]:
        """The links that may take torque from outside, each once."""
        return self.setup.ports

    @cached_property
    def speed(self) -> Values:
        """The absolute speed of each member and shaft."""
        unknown = self.train.pinions | self.train.toothless
        speeds = self._by_link(lambda k: None if k in unknown else self._motion.value({k: 1}))
        return ByName("link", speeds)

    @cached_property
    def spin(self) -> Values:
        """The speed of each planet relative to its carrier, which is what its bearing feels."""
        train, spins = self.train, {}
        for planet, carrier in train.planets.items():
            row = {planet: 1} if planet in train.pinions else {planet: 1, carrier: -1}
            spin = None if planet in train.toothless else self._motion.value(on_links(train, row))
            spins[planet] = spins[train.link(planet)] = spin
        return ByName("planet", spins)

    @cached_property
    def slip(self) -> Values:
        """The speed of each clutch's second link less its first's, and of each brake's link."""
        slips = {e: self._motion.value(slip_row(self.train, e)) for e in self.train.elements}
        return ByName("clutch or brake", slips)

    @cached_property
    def torque(self) -> Values:
        """The torque from outside on each member's or shaft's link; 0 where it is no port.

        For a clutch it is the torque on its second link, and for a brake that on its link.
        For "ground" it is what holds the bearings of fixed-axis gears in place.
        """
        loaded = {*self.ports, *self.engaged, GROUND}

        def torque(name: str) -> Exact | None:
            return self._load.value({name: 1}) if name in loaded else ZERO

        elements = {name: torque(name) for name in self.train.elements}
        return ByName("link, clutch or brake", self._by_link(torque) | elements)

    @cached_property
    def power(self) -> Values:
        """The power from outside into each link; for a clutch, from its first to its second."""
        where = {name: second for name, (_, second) in self.train.elements.items()}
        powers = {x: self._power(torque, where.get(x, x)) for x, torque in self.torque.items()}
        return ByName("link, clutch or brake", powers)

    @cached_property
    def member_torque(self) -> Values:
        """The torque that each member takes from its shaft into its own gear set."""
        rows: dict[str, dict[Mesh, Exact]] = {member: {} for member in self.train.members}
        for mesh, share in self._shares.items():
            for member in share.keys() - {GROUND}:
                rows[member][mesh] = share[member]
        return ByName("member", {member: self._load.value(row) for member, row in rows.items()})

    @cached_property
    def member_power(self) -> Values:
        """The power that each member takes from its shaft into its own gear set."""
        powers = {member: self._power(t, member) for member, t in self.member_torque.items()}
        return ByName("member", powers)

    @cached_property
    def mesh_torque(self) -> ByName[Values]:
        """The torque that each mesh puts on its gears and carrier, summed over all planets.

        It is keyed by the two gears, then by the member: ``mesh_torque["S", "P"]["S"]``.
        """
        torques = {mesh.pair: self._mesh_torque(mesh) for mesh in self._shares}
        return ByName("mesh", torques)

    @cached_property
    def mesh_loss(self) -> Values:
        """The power that friction takes at each mesh, keyed by its two gears. Never negative."""
        return ByName("mesh", {mesh.pair: self._mesh_loss(mesh) for mesh in self._shares})

    @cached_property
    def efficiency(self) -> Exact | None:
        """Power out ÷ power in, over all ports; None where no power flows, or it is open."""
        return self._efficiency()

    @property
    def self_locking(self) -> bool:
        """Whether friction lets no power out; `verdict` says why.

        The torques are then those that would keep the train turning, with every port pushed. If
        the torques given ask for power out, there are none such, and all are None.
        """
        return bool(self.efficiency == 0)

    @cached_property
    def circulating_power(self) -> Exact | None:
        """The power that goes round loops between gear sets and shafts; 0 where there is none."""
        return flow.circulating_power(self)

    @property
    def verdict(self) -> str:
        """A sentence on what friction costs, or why the train self-locks; "" without losses."""
        return verdicts.verdict(self)

    def role(self, name: Name) -> str:
        """Tell what a link does: "input", "output", "held", or "" if it is no port.

        The sign of its power decides where that is known; otherwise the way it was named.
        """
        link = self.train.link(name)
        if link in map(self.train.link, (GROUND, *self.setup.held)):
            return "held"
        if link not in self.ports:
            return ""
        power = self.power[link]
        if power is not None and (sign := self._signs.known(power)):
            return "input" if sign > 0 else "output"
        return "output" if link in map(self.train.link, self.setup.outputs) else "input"

    def torque_taken(self, meshes: Iterable[Mesh], links: Iterable[Name]) -> Exact | None:
        """Return the torque that some of `train.meshes` take from some links, in all.

        The sum may be known where each mesh's part is open. This is for the package's own views.
        """
        bodies = set(map(self.train.link, links))
        shares = {mesh: on_links(self.train, self._shares[mesh]) for mesh in meshes}
        return self._load.value(
            combine((mesh, row[link]) for mesh, row in shares.items() for link in bodies & {*row})
        )

    def passed_on(self, mesh: Mesh) -> Exact:
        """Return what friction multiplies the torque on a mesh's second gear by: η, 1/η or 1.

        It is η where that gear is driven. This is for the package's own views.
        """
        return tidy(self._shares[mesh][mesh.b] / mesh.coefficients[mesh.b])

    def table(self) -> Table:
        """Tabulate each link's speed, spin, and torque and power from outside."""
        return reports.link_table(self)

    def member_table(self) -> Table:
        """Tabulate each member's speed, and the torque and power it takes into its set."""
        return reports.member_table(self)

    def element_table(self) -> Table:
        """Tabulate each clutch's and brake's slip, torque and power."""
        return reports.element_table(self)

    def mesh_table(self) -> Table:
        """Tabulate the torques that each mesh puts on its gears and its carrier."""
        return reports.mesh_table(self)

    def _tables(self) -> list[Table]:
        return [self.table(), *([self.element_table()] if self.train.elements else [])]

    @cached_property
    def _signs(self) -> Signs:
        return Signs(self.setup)

    def _efficiency(self, sign: Sign | None = None) -> Exact | None:
        if self.jammed or not self.setup.torques:
            return ZERO if self.jammed else None

        def vanish(values: Iterable[Exact | None]) -> bool:
            return all(v is not None and (sign(v) if sign else v) == 0 for v in values)

        if vanish(map(self._mesh_loss, self._shares)):
            return None if vanish(self.power[port] for port in self.ports) else sympy.S.One
        power = throughput(self.setup, self._motion, self._load, sign or self._signs)
        return tidy(power[1] / power[0]) if power and power[0] != 0 else None

    def _by_link(self, value: Callable[[str], Exact | None]) -> dict[str, Exact | None]:
        """Evaluate once a link, and file the value under the link and under its members."""
        links = {**self.train.links, GROUND: ()}
        values = {link: value(link) for link in links}
        return {name: values[link] for link in links for name in (link, *links[link])}

    def _power(self, torque: Exact | None, name: str) -> Exact | None:
        return power_of(torque, self.speed[name], self.unit)

    def _mesh_loss(self, mesh: Mesh) -> Exact | None:
        if self.losses is None or self.losses.of(mesh) == 1:
            return ZERO
        load = self._load.value({mesh: 1})
        rolling = self._motion.value(rolling_row(self.train, mesh))
        if load == 0 or rolling == 0:
            return ZERO
        if load is None or rolling is None:
            return None
        return tidy(load * mesh.za * rolling * (1 - self.passed_on(mesh)) * UNITS[self.unit])

    def _mesh_torque(self, mesh: Mesh) -> Values:
        unknown = self.train.toothless & set(mesh.pair)
        if unknown:
            unknown |= {mesh.carrier}
        return ByName(
            "member of this mesh",
            {
                member: None if member in unknown else self._load.value({mesh: -coefficient})
                for member, coefficient in self._shares[mesh].items()
            },
        )


def solve(setup: Setup, sign: Sign | None = None) -> State:
    """Solve a train's speeds, then its torques. A sweep passes the `sign` of its formulas."""
    motion = solve_speeds(setup, sign)
    if setup.losses is None or not setup.torques:
        lossless = {mesh: mesh.coefficients for mesh in setup.train.meshes}
        return State(setup, motion, lossless, solve_torques(setup, lossless, sign))
    shares, load = Friction(setup, setup.losses, motion, sign or Signs(setup)).solve()
    if load is None:
        return State(setup, motion, shares, open_loads(setup, shares), jammed=True)
    return State(setup, motion, shares, load)
