"""Putting into words why a train's equations have no solution, or too many."""

from collections.abc import Iterable

from leverkit.core.errors import Conflict, Underdetermined
from leverkit.core.exact import Exact
from leverkit.core.linear import Solution
from leverkit.core.names import counted, listed
from leverkit.core.setup import Setup
from leverkit.core.signs import Sign
from leverkit.core.table import show


def check_speeds(setup: Setup, motion: Solution, sign: Sign | None = None) -> None:
    """Raise unless the given speeds agree, and fix all the speeds that were asked for."""
    train = setup.train
    typed = {train.link(name): name for name in setup.speeds}
    for link, others, value in motion.conflicts(sign):
        if not others:
            raise Conflict(_cannot_turn(setup, typed[link]))
        right, wrong = _told_apart(value, motion.given[link])
        raise Conflict(
            f"too many speeds: given {listed(typed[each] for each in reversed(others))}, "
            f"{typed[link]} must turn at {right} {setup.unit}, "
            f"not {wrong}; leave one speed out, or release something"
        )
    wanted = setup.outputs or [m for m in train.members if m not in train.planets]
    if loose := [name for name in wanted if not motion.fixes({train.link(name): 1})]:
        raise Underdetermined(_runs_free(setup, loose, len(motion.free)))


def check_torques(setup: Setup, load: Solution, sign: Sign | None = None) -> None:
    """Raise unless the given torques can be in balance."""
    typed = {setup.train.link(name): name for name in setup.torques}
    for link, others, value in load.conflicts(sign):
        name, torque = typed[link], show(load.given[link])
        idle = [out for out in setup.outputs if not load.fixes({setup.train.link(out): 1})]
        if not others and len(idle) == 1:
            raise Conflict(
                f"nothing resists the {torque} N·m on {name}, because it can turn while the output "
                f"{idle[0]} stands still; check the teeth and what is held"
            )
        if not others:
            raise Conflict(
                f"nothing resists the {torque} N·m on {name}, so it would just speed up; "
                "hold a member, engage an element, or name the loaded link as the output"
            )
        right, wrong = _told_apart(value, load.given[link])
        raise Conflict(
            f"too many torques: given {listed(typed[each] for each in reversed(others))}, "
            f"the torque on {name} must be {right} N·m, not {wrong}; leave one torque out"
        )


def _told_apart(first: Exact, second: Exact) -> tuple[str, str]:
    """Write two values that differ: in full, if rounding would make them look the same."""
    if first.is_number and second.is_number and abs(first - second) < abs(first) / 1000:
        return f"{float(first):.16g}", f"{float(second):.16g}"
    return show(first), show(second)


def _is_among(setup: Setup, name: str, names: Iterable[str]) -> bool:
    return setup.train.link(name) in map(setup.train.link, names)


def _cannot_turn(setup: Setup, name: str) -> str:
    if _is_among(setup, name, setup.held):
        return f"{name} is held, so it cannot turn; release it, or drive another link"
    is_input = len(setup.inputs) == 1 and _is_among(setup, name, setup.inputs)
    who = "the input" if is_input else name
    if setup.engaged:
        engaged = listed(sorted(setup.engaged))
        return f"tie-up: with {engaged} engaged {who} cannot turn; release an element"
    if setup.held:
        return f"locked: with {listed(setup.held)} held {who} cannot turn; release a member"
    return f"locked: the meshes leave {who} no way to turn; check the shafts and the teeth"


def _runs_free(setup: Setup, loose: list[str], missing: int) -> str:
    who = "the output" if len(setup.outputs) == 1 else listed(loose)
    verb = "is" if len(loose) == 1 else "are"
    if not setup.speeds:
        return f"no speed is given, so {who} {verb} free; give one, as in speeds={{name: 1000}}"
    if len(setup.engaged) < len(setup.train.elements):
        return f"neutral: {who} {verb} free; engage {counted(missing, 'more element')}"
    return (
        f"{who} {verb} free to turn at any speed; "
        f"hold {counted(missing, 'more member')}, or give {counted(missing, 'more speed')}"
    )
