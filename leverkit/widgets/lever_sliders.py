"""The lever widget: move what a state was given, and watch its line and its forces."""

import math
from collections.abc import Mapping
from typing import Any

from leverkit.core.errors import TrainError
from leverkit.core.exact import Exact, Number, exact
from leverkit.core.names import listed, read_dict, unknown
from leverkit.core.solver import motions
from leverkit.core.state import State
from leverkit.draw.kit.style import figures
from leverkit.draw.levers.diagram import lever_scene
from leverkit.widgets.controls import round_step, slider
from leverkit.widgets.frame import Frame, View, flow
from leverkit.widgets.teeth import folded, teeth_controls, with_teeth

#: A slider runs to this many times its first value.
HEADROOM = 1.5

Range = tuple[float, float]


def lever(
    state: State,
    planets: bool = True,
    *,
    ranges: Mapping[Any, tuple[Number, Number]] | None = None,
    teeth: bool = True,
) -> Frame:
    """Return a state's lever, with sliders for the speeds and torques that it was given.

    Its controls are named as "speed S", "torque S" and "sun", and its `result` is the state on
    show. The speed axis holds all that the speed sliders can reach, so it stays still.

    Parameters
    ----------
    planets
        False leaves the planets' nodes out, as the classic lever does.
    ranges
        The ends of a given speed's slider, in the state's unit, as in ``{"R": (-500, 500)}``.
    teeth
        False leaves out the sliders for the teeth, which are otherwise folded away.

    Examples
    --------
    >>> import leverkit as lk
    >>> hub = lk.Train(lk.simple(sun=30, ring=78), held="R", output="C")
    >>> widget = lever(hub.solve(speeds={"S": 3600}))
    >>> widget.controls["ring"].value = 90
    >>> widget.text
    'The speed of C is 900 rpm. The ratio is 4.'
    """
    if not isinstance(state, State):
        raise TrainError(
            f"the lever widget needs a state, from train.solve(...), not {type(state).__name__}"
        )
    setup = state.setup
    given = [*setup.speeds.values(), *setup.torques.values()]
    if state.train.symbols or (state.losses and state.losses.symbols) or not _numbers(given):
        raise TrainError("a widget needs numbers; solve again with a value for each symbol")
    ends = _speed_ranges(state) | _read_ranges(state, ranges)
    speeds = {
        f"speed {name}": _slider(f"speed of {name} ({state.unit})", value, ends[name])
        for name, value in setup.speeds.items()
    }
    most = HEADROOM * (max((abs(float(t)) for t in setup.torques.values()), default=0) or 100)
    torques = {
        f"torque {name}": _slider(f"torque on {name} (N·m)", value, (-most, most))
        for name, value in setup.torques.items()
    }
    counts = teeth_controls(state.train) if teeth else {}
    reach = _reach(state, {n: speeds[f"speed {n}"] for n in setup.speeds}, planets)

    def view(**values: Any) -> View:
        moved = (with_teeth(state.train, values) if teeth else state.train).solve(
            setup.gear,
            speeds={name: values[f"speed {name}"] for name in setup.speeds},
            torques={name: values[f"torque {name}"] for name in setup.torques},
            output=setup.outputs,
            held=setup.held,
            engaged=setup.engaged,
            losses=setup.losses,
            unit=setup.unit,
        )
        scene = lever_scene(moved, planets=planets, speed_range=reach)
        return View([scene], _say(moved), problem=moved.self_locking, result=moved)

    rows = [flow(*speeds.values(), *torques.values()), *([folded(counts)] if counts else [])]
    return Frame(view, speeds | torques | counts, rows)


def _numbers(values: list[Exact]) -> bool:
    return all(value.is_number for value in values)


def _slider(label: str, value: Exact, ends: Range) -> Any:
    """Take steps that a hand can land on, and among them zero and the first value."""
    low, high = ends
    fine = exact(round_step(high - low), "a step")
    steps = (n * fine for n in (10, 5, 2) if n * fine <= (high - low) / 50)
    step = float(next((each for each in steps if value % each == 0), fine))
    low, high = step * math.floor(low / step + 1e-9), step * math.ceil(high / step - 1e-9)
    return slider(label, float(value), low, high, step)


def _speed_ranges(state: State) -> dict[str, Range]:
    """Run each speed from rest, since wide ranges flatten the line. One at rest goes either way."""
    speeds = {name: HEADROOM * float(value) for name, value in state.setup.speeds.items()}
    some = max(map(abs, speeds.values()), default=0) / 3 or 1000
    return {n: (min(0, top), max(0, top)) if top else (-some, some) for n, top in speeds.items()}


def _read_ranges(state: State, ranges: object) -> dict[str, Range]:
    read = {}
    for name, ends in read_dict(ranges, "ranges", '{"R": (-500, 500)}').items():
        if name not in state.setup.speeds:
            raise unknown("given speed", name, state.setup.speeds)
        pair = ends if isinstance(ends, tuple | list) else ()
        values = [exact(end, f"the range of {name}") for end in pair]
        if len(values) != 2 or not _numbers(values) or values[0] >= values[1]:
            raise TrainError(f"the range of {name} is two numbers, (low, high), not {ends!r}")
        read[name] = float(values[0]), float(values[1])
    return read


def _reach(state: State, sliders: Mapping[str, Any], planets: bool) -> Range:
    """Return the lowest and highest speed of any node. Each is linear in the given speeds."""
    train, motion = state.train, motions(state.setup)
    ends = {train.link(name): (each.min, each.max) for name, each in sliders.items()}
    low = high = 0.0
    for link in train.links:
        if state.speed[link] is not None and (planets or link in ends or link not in state.spin):
            parts = [
                [float(c) * end for end in ends[v]] for v, c in motion.terms({link: 1}).items()
            ]
            low, high = min(low, sum(map(min, parts))), max(high, sum(map(max, parts)))
    return low, high


def _say(state: State) -> str:
    """Give the speeds that were found, then the ratio, the torques and what friction costs."""
    setup, link = state.setup, state.train.link
    known = {link(name) for name in (*setup.speeds, *setup.held)}
    found = [name for name in setup.outputs if link(name) not in known]
    found = found or [x for x in state.train.links if x not in known and x not in state.spin][:2]
    speeds = [
        f"of {name} is {figures(speed)} {state.unit}"
        for name in found or state.ports
        if (speed := state.speed[name]) is not None
    ]
    sentences = [f"The speed {listed(speeds, 'and that')}."] if speeds else []
    if len(setup.speeds) == len(setup.outputs) == 1 and (out := state.speed[setup.outputs[0]]):
        sentences.append(f"The ratio is {figures(next(iter(setup.speeds.values())) / out)}.")
    loaded = [port for port in state.ports if port not in map(link, setup.torques)]
    torques = [
        f"{figures(torque)} N·m on {port}"
        for port in loaded
        if setup.torques and (torque := state.torque[port]) is not None
    ]
    sentences += [f"Balance needs {listed(torques)}."] if torques else []
    return " ".join([*sentences, state.verdict]).strip() or "The speeds are free."
