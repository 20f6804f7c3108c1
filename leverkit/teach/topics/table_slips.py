"""The wrong answers that slips in the tabular method lead to, on a train with one arm."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from leverkit.core.exact import ONE, ZERO, Exact
from leverkit.core.linkage import UNITS
from leverkit.methods.tabular_method import tabular
from leverkit.state import State
from leverkit.teach.machine_words import directions

Slip = tuple[Exact | None, str]


def speed_slips(state: State, name: str) -> dict[Any, str]:
    """Return the wrong speeds of a wheel or the arm, each with its reply."""
    (table,), known = tabular(state), _known(state)
    row, first = table.per_turn, state.train.meshes[0].a
    x, y = _x_and_y(row, known)
    slips: list[Slip] = [*_first_row_slips(state, name)]
    if all(known.values()):
        a, b = known
        turned = _total(row, {a: known[a], b: -known[b]}, name)
        why = "Check the signs of the two given speeds: anticlockwise is plus, and clockwise minus."
        slips += [(turned, why), (-turned, why)]
    slips += [
        (x, f"That is x, the speed of {first} as seen from the arm. Go on to the totals."),
        (y, f"That is y, the arm's speed. Go on to the total in the column of {name}."),
    ]
    if name not in (first, table.carrier):
        slips.append((row[name] * x, f"That is {name} as seen from the arm. Add the arm's speed."))
    if known.get(first):
        (other,) = known.keys() - {first}
        why = f"You seem to have taken x for the speed of {first}. Its total is y + x."
        slips.append((known[other] + (row[name] - row[other]) * known[first], why))
        why = "You have used the first row alone, as if the arm stood still. Find x and y."
        slips += [(known[first] * row[gear], why) for gear in (name, other) if row[gear]]
    return replies(state.speed[name], slips)


def holding_slips(state: State) -> dict[Any, str]:
    """Return the wrong holding torques of a train with one input, whose power is given."""
    (driven,), (loaded,), (held,) = state.setup.speeds, state.setup.outputs, state.setup.held
    given, load, right = (ONE * state.torque[name] for name in (driven, loaded, held))
    speed, balance = state.setup.speeds[driven], "The three torques add up to zero."
    rad = "Divide the power by the speed in rad/s, which is rpm × 2π/60."
    sizes = {
        load: f"That is the size of the output's torque. {balance}",
        given: f"That is the size of the input's torque. Find the output's next. {balance}",
        given - load: "Check the sign of the load's torque. Power leaves there, so it opposes the "
        f"output's own motion. {balance}",
        given + given**2 / load: "You seem to have the ratio upside down. Input and output carry "
        "the same power, so the slower has the larger torque.",
        right * UNITS["rpm"]: f"You seem to have left the speed in rpm. {rad}",
        right * UNITS["rpm"] * 60: f"You seem to have left out the 2π. {rad}",
        right / 60: f"You seem to have left out the 60. {rad}",
        right / 1000: "You seem to have left the power in kW. Newton metres need watts.",
    }
    slips: list[Slip] = [(side * value, why) for value, why in sizes.items() for side in (1, -1)]
    slips.append((ZERO, f"A held wheel takes no power, but it does take torque. {balance}"))
    slips += [
        (given * (speed / wrong - 1), f"Your output torque comes from a wrong speed. {why}")
        for wrong, why in _first_row_slips(state, loaded)
        if wrong
    ]
    return replies(right, slips)


def replies(answer: Any, slips: Iterable[Slip]) -> dict[Any, str]:
    """Drop slips that give the answer's size. Where two give one value, name both."""
    found: dict[Exact, dict[str, None]] = {}
    for value, why in slips:
        if value is not None and value.is_finite and abs(value) != abs(answer):
            found.setdefault(value, {})[why] = None
    return {value: " If that is not your slip: ".join([*said][:2]) for value, said in found.items()}


def speed_from(row: Mapping[str, Any], state: State, name: str) -> Exact:
    """Return the speed that a first row gives, from a state's two known speeds."""
    return _total(row, _known(state), name)


def _first_row_slips(state: State, name: str) -> Iterator[Slip]:
    """Yield the speed that each wrong first row gives."""
    (table,), meshes = tabular(state), state.train.meshes
    teeth, first = {mesh.a: mesh.za for mesh in meshes}, meshes[0].a
    row = {each: table.per_turn[each] for each in (*_known(state), name)}
    wheels = [each for each in row if each in teeth and each != first]
    rule = " ".join(directions(state.train))
    step = (ONE * meshes[0].za / meshes[0].zb) ** 2
    driver = "At each mesh it is the driver's teeth over the follower's."
    for some in [[wheel] for wheel in wheels] + [wheels] * (len(wheels) > 1):
        where = f"In the first row, check {' and '.join(some)}."
        # What each entry would be if the planet's teeth cancelled.
        plain = {w: row[w] / abs(row[w]) * teeth[first] / teeth[w] for w in some}
        wrong = {
            f"A sign is wrong, there or in x. {rule}": {w: -row[w] for w in some},
            f"The fraction is upside down. {driver}": {w: 1 / row[w] for w in some},
            "The planet's two wheels differ, so their teeth do not cancel.": plain,
            "You seem to have the planet's two wheels swapped. Which meshes with which?": {
                w: plain[w] ** 2 / row[w] for w in some
            },
            f"The first mesh is upside down. {driver}": {w: row[w] / step for w in some},
            f"The second mesh is upside down: there the planet drives. {driver}": {
                w: step / row[w] for w in some
            },
        }
        for why, changes in wrong.items():
            if all(changes[wheel] != row[wheel] for wheel in some):
                yield speed_from(row | changes, state, name), f"{where} {why}"


def _known(state: State) -> dict[str, Exact]:
    return {**state.setup.speeds, **dict.fromkeys(state.setup.held, ZERO)}


def _x_and_y(row: Mapping[str, Exact], known: Mapping[str, Exact]) -> tuple[Exact, Exact]:
    a, b = known
    x = (known[a] - known[b]) / (row[a] - row[b])
    return x, known[a] - row[a] * x


def _total(row: Mapping[str, Exact], known: Mapping[str, Exact], name: str) -> Exact:
    x, y = _x_and_y(row, known)
    total: Exact = y + row[name] * x
    return total
