"""Problems on simple, double and stepped sets, alone and in gearboxes."""

from collections.abc import Callable
from typing import Any

from leverkit.inputs.checked_part import Part
from leverkit.teach.construction.exercise import ask_lever
from leverkit.teach.exercise import Exercise
from leverkit.teach.exercise_builders import ask, ask_ratio
from leverkit.teach.topics.dice import Dice, double_set, simple_set, stepped_set
from leverkit.train import Train


def _one_input(dice: Dice, part: Part) -> Exercise:
    train, (driven, loaded, held) = Train(part), dice.roles()
    if dice.pick(("ratio", "speed")) == "ratio":
        return ask_ratio(train, input=driven, output=loaded, held=held)
    return ask(train.solve(speeds={driven: dice.speed()}, held=held), "speed", loaded)


def _spin(dice: Dice) -> Exercise:
    train = Train(simple_set(dice))
    driven, held = dice.pick([("S", "R"), ("R", "S"), ("C", "S"), ("C", "R")])
    state = train.solve(speeds={driven: dice.speed()}, held=held)
    return ask(state, dice.pick(("spin", "speed")), "P")


def _two_inputs(dice: Dice) -> Exercise:
    train, (first, second, loaded) = Train(simple_set(dice)), dice.roles()
    while True:
        speeds = {first: dice.speed(), second: dice.pick((1, -1)) * dice.speed()}
        state = train.solve(speeds=speeds)
        if state.speed[loaded] not in (0, *speeds.values()):
            return ask(state, "speed", loaded)


def _torques(dice: Dice) -> Exercise:
    train, (driven, loaded, held) = Train(simple_set(dice)), dice.roles()
    speeds, torques = {driven: dice.speed()}, {driven: dice.pick(range(10, 301, 5))}
    state = train.solve(speeds=speeds, torques=torques, held=held, output=loaded)
    return ask(state, "torque", dice.pick((loaded, held)))


#: Ways to join two simple rows. Direct drive is left out, since its ratio needs no work.
_TWO_ROWS: tuple[dict[str, Any], ...] = (
    {  # two stages in series
        "shafts": {"in": ["S1"], "middle": ["C1", "S2"], "out": ["C2"]},
        "held": ["R1", "R2"],
        "gears": {"1": []},
    },
    {  # Simpson's: a shared sun
        "shafts": {"in": [], "suns": ["S1", "S2"], "out": ["C1", "R2"]},
        "clutches": {"A": ("in", "R1"), "B": ("in", "suns")},
        "brakes": {"D": "suns", "E": "C2"},
        "gears": {"1": ["A", "E"], "2": ["A", "D"], "R": ["B", "E"]},
    },
    {  # each carrier fixed to the other row's ring
        "shafts": {"in": [], "drum": ["C1", "R2"], "out": ["C2", "R1"]},
        "clutches": {"A": ("in", "S2"), "B": ("in", "drum")},
        "brakes": {"D": "S1", "E": "drum"},
        "gears": {"1": ["A", "E"], "2": ["A", "D"], "4": ["B", "D"]},
    },
)
#: Lepelletier's: a reducing row ahead of a simple and a double row.
_THREE_ROWS: dict[str, Any] = {
    "shafts": {"in": ["R1"], "out": ["R2", "R3"], "cage": ["C2", "C3"]},
    "held": ["S1"],
    "clutches": {"A": ("C1", "S3"), "B": ("C1", "S2"), "E": ("in", "cage")},
    "brakes": {"C": "S2", "D": "cage"},
    "gears": {"1": ["A", "D"], "2": ["A", "C"], "4": ["A", "E"], "5": ["B", "E"], "R": ["B", "D"]},
}


def _gearbox(dice: Dice) -> Exercise:
    layout = dice.pick((*_TWO_ROWS, _THREE_ROWS))
    rows = [simple_set(dice, "1"), simple_set(dice, "2")]
    if layout is _THREE_ROWS:
        rows.append(double_set(dice, "3"))
    train = Train(*rows, **layout, input="in", output="out")
    gear = dice.pick(list(train.gears))
    if dice.pick(("ratio", "speed")) == "ratio":
        return ask_ratio(train, gear)
    return ask(train.solve(gear, speeds={"in": dice.speed()}), "speed", "out")


def _lever(dice: Dice) -> Exercise:
    train, (driven, loaded, third) = Train(simple_set(dice)), dice.roles()
    speeds = {driven: dice.speed(), third: dice.pick((0, 0, 1, -1)) * dice.speed()}
    held = [] if speeds[third] else [third]
    state = train.solve(
        speeds={name: speed for name, speed in speeds.items() if speed},
        torques={driven: dice.pick(range(10, 301, 5))},
        held=held,
        output=loaded,
    )
    return ask_lever(state)


#: Ravigneaux's set, as a simple and a double row that share their carrier and their ring.
_SIMPLE_AND_DOUBLE: dict[str, Any] = {
    "shafts": {"in": [], "cage": ["C1", "C2"], "out": ["R1", "R2"]},
    "clutches": {"A": ("in", "S2"), "B": ("in", "S1"), "E": ("in", "cage")},
    "brakes": {"C": "S1", "D": "cage"},
    "gears": {"1": ["A", "D"], "2": ["A", "C"], "4": ["E", "C"], "R": ["B", "D"]},
}


def _merging(dice: Dice) -> Exercise:
    layout = dice.pick((*_TWO_ROWS[1:3], _SIMPLE_AND_DOUBLE))
    second = double_set if layout is _SIMPLE_AND_DOUBLE else simple_set
    train = Train(simple_set(dice, "1"), second(dice, "2"), **layout, input="in", output="out")
    gear, torque = dice.pick(list(train.gears)), dice.pick(range(10, 301, 5))
    return ask_lever(train.solve(gear, speeds={"in": dice.speed()}, torques={"in": torque}))


TOPICS: dict[str, Callable[[Dice], Exercise]] = {
    "single": lambda dice: _one_input(dice, simple_set(dice)),
    "spin": _spin,
    "double": lambda dice: _one_input(dice, double_set(dice)),
    "stepped": lambda dice: _one_input(dice, stepped_set(dice)),
    "two inputs": _two_inputs,
    "torques": _torques,
    "gearbox": _gearbox,
    "lever": _lever,
    "merging": _merging,
}
