"""The augmented lever: planet nodes and virtual gears, which can be switched on and off."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from leverkit.core.exact import Exact, Number
from leverkit.core.names import listed
from leverkit.core.needs import numeric, solved
from leverkit.core.solver import motions
from leverkit.core.state import State
from leverkit.draw.kit.style import figures
from leverkit.draw.levers.diagram import lever_scene
from leverkit.draw.levers.spins import mark_spins
from leverkit.methods.sequence import speed_label
from leverkit.methods.series import virtual_gears
from leverkit.widgets.controls import switch
from leverkit.widgets.frame import Frame, View, flow
from leverkit.widgets.lever_sliders import _reach, _read_ranges, _slider, _speed_ranges
from leverkit.widgets.teeth import folded, teeth_controls, with_teeth

_virtual_gears = lru_cache(maxsize=16)(virtual_gears)  # a speed slider leaves the teeth alone


def augmented_lever(
    state: State, *, ranges: Mapping[Any, tuple[Number, Number]] | None = None
) -> Frame:
    """Return a state's lever with its planets' spins, and sliders for its speeds and teeth.

    The switch "planets" hides the planet nodes, to show what the classic lever leaves out.
    The switch "virtual" is there if the train has a sun or ring to imagine. The other controls,
    and `ranges`, are those of `widgets.lever`, without torques.

    >>> import leverkit as lk
    >>> augmented_lever(lk.catalog.nasa_drive.example()).text
    'S2 = 49/81 × S1 + 32/81 × C = 763 rpm. Planet P turns at −66.67 rpm and spins at −466.7 rpm.'
    """
    setup = solved(state, "the augmented lever").setup
    numeric([*state.train.symbols, *setup.speeds.values()], "a widget")
    ends = _speed_ranges(state) | _read_ranges(state, ranges)
    speeds = {
        n: _slider(f"speed of {n} ({state.unit})", v, ends[n]) for n, v in setup.speeds.items()
    }
    switches = {"planets": switch("planet nodes", True)} if state.spin else {}
    if _virtual_gears(state.train).names:
        switches["virtual"] = switch("virtual gears", True)
    teeth, reach = teeth_controls(state.train), _reach(state, speeds, planets=True)

    def view(planets: bool = False, virtual: bool = False, **values: Any) -> View:
        real = with_teeth(state.train, values)
        imagined = _virtual_gears(real)
        moved = (imagined.train if virtual else real).solve(
            setup.gear,
            speeds={name: values[f"speed {name}"] for name in speeds},
            output=setup.outputs,
            held=setup.held,
            engaged=setup.engaged,
            unit=setup.unit,
        )
        names = imagined.names if virtual else ()
        scene = lever_scene(moved, planets=planets, virtual=names, speed_range=reach, title="")
        about = _about_planets(moved) if planets else "No planet is on this lever."
        text = " ".join(filter(None, [_about_output(moved), about]))
        return View([mark_spins(scene, moved)], text, result=moved)

    controls = {f"speed {name}": each for name, each in speeds.items()} | switches
    return Frame(view, controls | teeth, [flow(*controls.values()), folded(teeth)])


def _about_output(state: State) -> str:
    """Write the first output's speed as a sum of the given speeds."""
    setup, link = state.setup, state.train.link
    given = {link(name): name for name in setup.speeds}
    output = next((name for name in setup.outputs if link(name) not in given), None)
    if output is None:
        return ""
    shares = motions(setup).terms({link(output): 1})
    total = " ".join(_term(shares[each], name) for each, name in given.items() if each in shares)
    speed = f"{figures(state.speed[output] or 0)} {state.unit}"
    return " = ".join(filter(None, [speed_label(output), total.removeprefix("+ "), speed])) + "."


def _term(share: Exact, link: str) -> str:
    times = "" if abs(share) == 1 else f"{abs(share)} × "
    return f"{'−' if share < 0 else '+'} {times}{speed_label(link)}"


def _about_planets(state: State) -> str:
    spins = {p: spin for p in state.train.links if (spin := state.spin.get(p)) is not None}
    if not spins:
        return "Nothing fixes the planets' speeds."
    if len(spins) > 1:
        each = [f"{planet} at {figures(spin)}" for planet, spin in spins.items()]
        return f"The planets spin: {listed(each)} {state.unit}."
    ((planet, spin),) = spins.items()
    speed = state.speed[planet]
    turns = "" if speed is None else f"turns at {figures(speed)} {state.unit} and "
    return f"Planet {planet} {turns}spins at {figures(spin)} {state.unit}."
