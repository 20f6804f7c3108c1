"""`simulate`: reading a run's arguments, and showing its progress."""

from collections.abc import Callable, Mapping
from time import process_time
from typing import Any

from leverkit.argument_checks import a_train, numeric
from leverkit.display.number_format import figures
from leverkit.display.progress import ProgressLine
from leverkit.dynamics.inertia import read_inertias
from leverkit.dynamics.loading import Loading, as_float
from leverkit.dynamics.motion import Machine
from leverkit.dynamics.run import Run
from leverkit.dynamics.starting_speeds import starting_speeds
from leverkit.dynamics.stepping import Stepper
from leverkit.dynamics.sticking import Friction
from leverkit.inputs.errors import TrainError
from leverkit.inputs.names import Name
from leverkit.inputs.numbers import Number, exact, positive
from leverkit.inputs.operating_point import read_operating_point
from leverkit.train import Train

MAX_SAMPLES = 10**6
#: A run shows progress after this many seconds of the processor's time.
PATIENCE = 3.0


def simulate(
    train: Train,
    until: Number,
    *,
    inertias: Mapping[Any, Number],
    torques: Mapping[Any, Number | Callable[[float, float], float]] | None = None,
    capacities: Mapping[Name, Number | Callable[[float], float]] | None = None,
    static: Number = 1.0,
    speeds: Mapping[Any, Any] | None = None,
    unit: str = "rpm",
) -> Run:
    """Follow a train through time, as its clutches and brakes slip, stick and break away.

    Meshes are rigid and lossless. An element that slips carries its capacity, and one that is
    stuck has exactly no slip. One-way clutches lock and overrun by themselves.

    Parameters
    ----------
    train
        Any train with numbers for teeth.
    until
        When the run ends, in s. It starts at 0.
    inertias
        Inertias in kg·m², by link; other links have none. A planet's is that of all the set's
        planets about their own axes. Their orbiting mass belongs to the carrier's.
    torques
        Torques in N·m from outside, by link: a number, or a function of the time and of that
        link's speed in `unit`. A load on a link that turns forward is negative.
    capacities
        The torque in N·m that each clutch or brake carries while it slips: a number, or a
        function of the time. An element with no capacity is open.
    static
        The torque at which a stuck element breaks away, ÷ its capacity. It is at least 1.
    speeds
        Speeds at the start, by link. What they leave open is at rest. To start in a gear, give
        a state's, as in ``train.solve(1, speeds={"in": 2000}).speed``.
    unit
        The unit of every speed: "rpm" or "rad/s".

    Examples
    --------
    >>> import leverkit as lk
    >>> box = lk.Train(lk.simple(sun=50, ring=75), clutches={"K": ("S", "R")}, brakes={"B": "R"})
    >>> run = lk.dynamics.simulate(
    ...     box, until=5, unit="rad/s",
    ...     inertias={"S": 1, "C": 10},
    ...     torques={"S": 20, "C": lambda t, w: -0.2 * w**2},
    ...     capacities={"K": lambda t: 100 * (t > 2), "B": lambda t: 100 * (t <= 2)},
    ... )
    >>> [(round(event.time, 3), event.element, event.kind) for event in run.events]
    [(2.0, 'K', 'engages'), (2.0, 'B', 'opens'), (2.054, 'K', 'locks')]
    """
    train = a_train(train, "a run")
    numeric(train.symbols, "a run")
    end = as_float(positive(until, "until"), "until")
    breakaway = as_float(exact(static, "static"), "static")
    if breakaway < 1:
        raise TrainError(f"static is breakaway ÷ slipping torque, so at least 1, not {static}")
    by_link = {k: as_float(j, "a run") for k, j in read_inertias(train, inertias).items()}
    machine = Machine(train, by_link, read_operating_point(train, unit=unit).unit)
    friction = Friction(machine, Loading(train, torques, capacities), breakaway)
    stepper, progress, stretches = Stepper(friction, end), ProgressLine(), []
    start = starting_speeds(machine, speeds, friction.loading.capacity(stepper.moment))
    began, samples = process_time(), 0
    try:
        for stretch in stepper.stretches(start):
            stretches.append(stretch)
            if (samples := samples + len(stretch.time)) > MAX_SAMPLES:
                raise TrainError(
                    f"by {figures(stepper.time)} s the run has reached the limit of "
                    f"{MAX_SAMPLES:,} samples",
                    remedy="shorten it, or let its torques and capacities vary more slowly",
                )
            if process_time() - began > PATIENCE:
                progress.say(f"Simulating: {int(100 * stepper.time / end)} % (interrupt to stop)")
    finally:
        if progress.shown:
            progress.say(f"Simulated {figures(min(stepper.time, end))} s.", "\n")
    return Run(machine, stretches)
