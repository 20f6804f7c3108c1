"""What a simulation gives: a run, its events, and any instant of it."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from leverkit.core.equations import carried_pinions, motions, on_links
from leverkit.core.equilibrium import spinning_gears
from leverkit.display.number_format import figures
from leverkit.display.table import Shown, Table
from leverkit.dynamics.loading import Array, as_float
from leverkit.dynamics.motion import Machine, Mode, matrix
from leverkit.dynamics.stepping import Samples, Stretch
from leverkit.inputs.errors import TrainError
from leverkit.inputs.names import ByName
from leverkit.inputs.numbers import Number, exact
from leverkit.inputs.operating_point import read_operating_point

V = TypeVar("V", bound=float | Array)


class Event(NamedTuple):
    """A change in what an element does, at a `time` in s.

    Its `kind` is "engages" (it was open, and starts to rub), "locks", "slips" (it breaks away),
    "opens" (its capacity is gone) or, for a one-way clutch, "overruns".

    >>> import leverkit as lk
    >>> wheel = lk.Train(shafts={"A": []}, brakes={"B": "A"})
    >>> given = {"inertias": {"A": 2}, "capacities": {"B": 5}, "speeds": {"A": 10}}
    >>> lk.dynamics.simulate(wheel, 5, unit="rad/s", **given).events
    (Event(time=4.0, element='B', kind='locks'),)
    """

    time: float
    element: str
    kind: str


class _Results(Shown, Generic[V]):
    """What a run and an instant both give: arrays over time for the one, floats for the other."""

    def __init__(self, machine: Machine, time: V, samples: Samples, energy: Array) -> None:
        train, links, elements = machine.train, machine.links, machine.elements
        self.train, self.unit = train, machine.unit
        self.time: V = time

        def named(kind: str, names: Sequence[str], values: Array) -> ByName[Any]:
            values = values + 0.0  # a copy, with no −0
            values.flags.writeable = False
            columns = zip(names, values.T if values.ndim > 1 else values.tolist(), strict=True)
            also = train.links if kind.startswith("link") else {}
            every = {name: v for key, v in columns for name in (key, *also.get(key, ()))}
            return ByName(kind, every, train.resolve)

        linkage, speed = train.linkage, samples.speed
        inertial = -machine.inertia * samples.acceleration
        unbalanced = samples.outside + samples.carried @ machine.slips + inertial
        self._loads, housing = machine.reactions(unbalanced)
        outside = samples.outside + housing
        pinions = carried_pinions(linkage, motions(read_operating_point(train).case))
        known = np.where([link in pinions | linkage.toothless for link in links], np.nan, 1)
        planets = spinning_gears(linkage)
        spins = [{p: 1, c: 0 if p in linkage.pinions else -1} for p, c in planets.items()]
        spin = speed @ matrix((on_links(linkage, row) for row in spins), links).T
        spin[..., [planet in linkage.toothless for planet in planets]] = np.nan
        heat, work = np.split(energy, [len(elements)])

        self.speed: ByName[V] = named("link", links, speed * known)
        self.spin: ByName[V] = named("planet", list(planets), spin)
        self.slip: ByName[V] = named("clutch or brake", elements, speed @ machine.slips.T)
        both = np.concatenate([outside, samples.carried], -1)
        self.torque: ByName[V] = named("link, clutch or brake", [*links, *elements], both)
        self.inertia_torque: ByName[V] = named("link", links, inertial)
        self.delivered: ByName[V] = named("link", links, -inertial - outside)
        self.heat: ByName[float] = named("clutch or brake", elements, heat.clip(0))
        self.work: ByName[float] = named("link", links, work)
        stored: Any = speed**2 @ machine.inertia * machine.rad_per_s / 2
        self.kinetic_energy: V = stored if stored.ndim else stored.item()


class Instant(_Results[float]):
    """A run at one time, from `Run.at`. `lk.draw.lever` draws it.

    It has a run's fields, as floats; `heat` and `work` are those so far. `engaged` lists the
    elements that are stuck, and `slipping` those that rub.

    >>> import leverkit as lk
    >>> hub = lk.Train(lk.simple(sun=50, ring=75), held="R")
    >>> run = lk.dynamics.simulate(hub, 1, inertias={"S": 1, "C": 10}, torques={"S": 26})
    >>> round(run.at(1).inertia_torque["S"], 6), round(run.at(1).delivered["C"], 6)
    (-10.0, 40.0)
    """

    def __init__(
        self, machine: Machine, time: float, samples: Samples, energy: Array, mode: Mode
    ) -> None:
        super().__init__(machine, time, samples, energy)
        self._doing = _doing(machine, mode)
        self.engaged = tuple(name for name, does in self._doing.items() if does == "stuck")
        self.slipping = tuple(name for name, does in self._doing.items() if does == "slipping")

    def torque_taken(self, meshes: Sequence[Any], links: Sequence[str]) -> float:
        """Return the torque that some meshes take from some links, for the package's own views."""
        shares = [on_links(self.train.linkage, mesh.coefficients) for mesh in meshes]
        loads = self._loads[[self.train.meshes.index(mesh) for mesh in meshes]]
        return float((loads @ matrix(shares, links)).sum())

    def _tables(self) -> list[Table]:
        speed, slip = f"speed ({self.unit})", f"slip ({self.unit})"
        links = [
            {"link": link, speed: None if np.isnan(self.speed[link]) else self.speed[link]}
            | {"from outside (N·m)": self.torque[link]}
            | {"from the train (N·m)": self.delivered[link]}
            | {"inertia torque (N·m)": self.inertia_torque[link]}
            for link in self.train.links
        ]
        elements = [
            {"element": name, "is": does, slip: self.slip[name]}
            | {"torque (N·m)": self.torque[name], "heat so far (J)": self.heat[name]}
            for name, does in self._doing.items()
        ]
        return _tidy_tables({f"At {figures(self.time, 6)} s": links, "": elements})


class Run(_Results[Array]):
    """A train's motion through time, from `simulate`. Each field is looked up by name.

    Speeds are in `unit`, torques in N·m and energies in J. A torque acts *on* the thing named.

    time
        The times of the samples, in s. They crowd where things change, so are not evenly spaced.
    speed, spin, slip
        Arrays over `time`, with the meanings that they have in a `State`. NaN is "not known".
    torque
        Arrays: the torque from outside on a link, or that of an element on its second side.
    delivered
        Arrays: the torque that reaches a link from the gears and elements, such as output torque.
    inertia_torque
        Arrays: −inertia × acceleration. With it, the torques on each link sum to zero.
    heat, work
        Totals for the run: the heat into each element, and the work of the torque on each link.
    kinetic_energy
        An array, for the whole train.
    events
        Each `Event`, in order.

    >>> import leverkit as lk
    >>> wheel = lk.Train(shafts={"A": []}, brakes={"B": "A"})
    >>> given = {"inertias": {"A": 2}, "capacities": {"B": 5}, "speeds": {"A": 10}}
    >>> run = lk.dynamics.simulate(wheel, 5, unit="rad/s", **given)
    >>> float(run.speed["A"][-1]), round(run.heat["B"], 6)
    (0.0, 100.0)
    """

    def __init__(self, machine: Machine, stretches: Sequence[Stretch]) -> None:
        self._machine, self._stretches = machine, stretches
        self._starts = [stretch.time[0] for stretch in stretches]
        time = np.concatenate([stretch.time for stretch in stretches])
        new = np.diff(time, prepend=-1) > 0
        arrays = zip(*(stretch.samples for stretch in stretches), strict=True)
        samples = Samples(*(np.concatenate(each)[new] for each in arrays))
        energy = stretches[-1].state_at(time[-1])[1]
        time = time[new]
        time[[0, -1]] = 0, float(f"{time[-1]:.11g}")
        time.flags.writeable = False
        super().__init__(machine, time, samples, energy)
        self.events = self._find_events()

    def at(self, time: Number) -> Instant:
        """Return the speeds and torques at one time.

        Parameters
        ----------
        time
            In s, from 0 to the end of the run.

        Examples
        --------
        >>> import leverkit as lk
        >>> wheel = lk.Train(shafts={"A": []})
        >>> run = lk.dynamics.simulate(wheel, 5, unit="rad/s", inertias={"A": 2}, torques={"A": 6})
        >>> round(run.at(1.5).speed["A"], 6)
        4.5
        """
        when, end = as_float(exact(time, "the time"), "the time"), self.time[-1]
        if not 0 <= when <= end * (1 + 1e-9):
            raise TrainError(f"the run goes from 0 to {figures(end)} s, so has no time {time}")
        # At an event, give what follows it. Its time has nine figures, so may be 5e-9 of it early.
        stretch = self._stretches[max(bisect_right(self._starts, when + 1e-8 * end) - 1, 0)]
        speed, energy = stretch.state_at(float(np.clip(when, *stretch.time[[0, -1]])))
        between = (
            np.array([np.interp(when, stretch.time, column) for column in values.T])
            for values in stretch.samples
        )
        samples = Samples(*between)._replace(speed=speed)
        return Instant(self._machine, when, samples, energy, stretch.mode)

    def _find_events(self) -> tuple[Event, ...]:
        """List the changes. Those that only rounding keeps apart are taken together."""
        events, before, since = [], None, 0.0
        ends = [*self._starts[1:], np.inf]
        for stretch, end in zip(self._stretches, ends, strict=True):
            if end - since > 1e-7 * self.time[-1]:
                now = _doing(self._machine, stretch.mode)
                for name, was in (before or now).items():
                    if now[name] != was:
                        kind = _KINDS.get(now[name]) or ("engages" if was == "open" else "slips")
                        events.append(Event(float(f"{since:.9g}"), name, kind))
                before, since = now, end
        return tuple(events)

    def _tables(self) -> list[Table]:
        events = [{"time (s)": t, "element": name, "event": kind} for t, name, kind in self.events]
        heat = [{"element": name, "heat (J)": heat} for name, heat in self.heat.items() if heat]
        ends = [
            {"link": link, f"first speed ({self.unit})": first, f"last speed ({self.unit})": last}
            for link in self.train.links
            for first, last in [self.speed[link][[0, -1]]]
            if link not in self.train.planets
        ]
        return _tidy_tables(
            {f"A run of {figures(self.time[-1])} s": ends, "Events": events, "": heat}
        )


_KINDS = {"stuck": "locks", "open": "opens", "overrunning": "overruns"}


def _doing(machine: Machine, mode: Mode) -> dict[str, str]:
    moving = np.where(machine.one_way, "overrunning", "slipping")
    words = np.where(mode.freedoms.stuck, "stuck", np.where(mode.open, "open", moving))
    return dict(zip(machine.elements, words.tolist(), strict=True))


def _tidy_tables(tables: Mapping[str, list[dict[str, Any]]]) -> list[Table]:
    """Make a table of each list that has rows, without the integrator's last figures."""
    return [
        Table(
            (
                {k: round(v, 4) if isinstance(v, float) else v for k, v in row.items()}
                for row in rows
            ),
            title,
        )
        for title, rows in tables.items()
        if rows
    ]
