"""Problems as Theory of Machines exams set them: in the books' words, and solved by the table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from math import gcd
from typing import Any, NamedTuple

import sympy

from leverkit.inputs.wording import listed
from leverkit.parts import bevel, differential, mesh
from leverkit.state import State
from leverkit.teach.exercise import Exercise
from leverkit.teach.exercise_builders import ask
from leverkit.teach.markdown_text import Plain
from leverkit.teach.question_text import ANTICLOCKWISE
from leverkit.teach.sentences import capital
from leverkit.teach.topics.dice import FEWEST_TEETH, PLANETS, Dice, neighbours_clear
from leverkit.teach.topics.table_slips import holding_slips, replies, speed_from, speed_slips
from leverkit.teach.worked_solution import explain
from leverkit.train import Train

_WHEELS = "ABDE"


class Compound(NamedTuple):
    """Teeth: sun A meshes with B, which is one planet with D, and D meshes with sun or ring E."""

    a: Any
    b: Any
    d: Any
    e: Any
    ring: bool = False

    @property
    def train(self) -> Train:
        """The train, with its carrier named "arm"."""
        first = mesh(("A", self.a), ("B", self.b), "arm")
        second = mesh(("E", self.e), ("D", self.d), "arm", self.ring)
        return Train(first, second, shafts={"BD": ["B", "D"]})

    def words(self, missing: str = "") -> str:
        """Describe the train, leaving out the teeth of the wheel that is `missing`."""
        teeth = dict(zip(_WHEELS, self, strict=False))
        a, b, d, e = (n if n == missing else f"{n} ({z} teeth)" for n, z in teeth.items())
        return (
            f"An arm carries a compound planet B–D. Wheel {b} meshes with sun {a}, and wheel {d} "
            f"with {'annulus' if self.ring else 'a second sun'} {e}."
            + " All the teeth are of one size."
            * bool(missing)
        )

    def hint(self, missing: str = "") -> str:
        """Say how to start the table."""
        turns = "turn back" if missing in ("A", "B") else f"make −{self.a}/{self.b} turns"
        way = "the same way as D" if self.ring else "the opposite way to D"
        return f"Hold the arm and give A +1 turn. Then B and D {turns}, and E turns {way}."


class Humpage(NamedTuple):
    """Teeth: bevel planet B meshes with A on its left and G on its right, and its D with E."""

    a: int
    b: int
    d: int
    e: int
    g: int

    @property
    def train(self) -> Train:
        """The train, with its carrier named "arm"."""
        return Train(
            bevel(("A", self.a), ("B", self.b), "arm", "left"),
            bevel(("G", self.g), ("B", self.b), "arm", "right"),
            bevel(("E", self.e), ("D", self.d), "arm", "right"),
            shafts={"BD": ["B", "D"]},
        )

    def words(self) -> str:
        """Describe the train."""
        return (
            f"A free arm carries a compound bevel planet B–D. Wheel B ({self.b} teeth) meshes with "
            f"A ({self.a} teeth) on its left, and with G ({self.g} teeth) on its right. Wheel D "
            f"({self.d} teeth) meshes with E ({self.e} teeth), also on the right."
        )

    def hint(self) -> str:
        """Say how to start the table."""
        return (
            "Hold the arm and give A +1 turn. G and E lie across the planet from A, so both turn "
            f"back. B's {self.b} teeth cancel on the way to G, but not on the way to E."
        )


def ask_speed(
    state: State,
    name: str,
    words: str,
    hints: Sequence[str],
    wrong: Mapping[Any, str] | None = None,
) -> Exercise:
    """Ask for a speed, of a train that some words describe."""
    known = listed(_called(each) for each in (*state.setup.held, *state.setup.speeds))
    totals = f"Set the totals of {known} equal to their speeds, with signs, and solve for x and y."
    question = f"{words} {_motion(state)} What is the speed of {_called(name)}, in rpm?"
    slips = {**speed_slips(state, name), **(wrong or {})}
    return _ask(state, "speed", name, question, [*hints, totals], slips)


def ask_holding_torque(state: State, words: str, hints: Sequence[str]) -> Exercise:
    """Ask for the holding torque, given the input's power."""
    ((driven, power),), (loaded,) = state.setup.powers.items(), state.setup.outputs
    (held,) = state.setup.held
    question = (
        f"{words} {_motion(state)} A motor gives {_called(driven)} {float(power) / 1000:g} kW, and "
        f"{_called(loaded)} drives the load. There is no friction. What is the holding torque on "
        f"{held}, in N·m?"
    )
    more = [
        f"Find the speed of {_called(loaded)}. Then {power} W go in at {_called(driven)} and come "
        "out there. Each torque is its power ÷ its speed in rad/s, with signs.",
        "The torques on A, E and the arm add up to zero.",
    ]
    return _ask(state, "torque", held, question, [*hints, *more], holding_slips(state))


def _ask(
    state: State, field: str, name: str, text: str, hints: Sequence[str], wrong: Mapping[Any, str]
) -> Exercise:
    question = Plain(f"{text} {ANTICLOCKWISE}")
    exercise = ask(state, field, name, question=question, hints=hints, wrong=wrong)
    return replace(exercise, _working=lambda: explain(state, "table").markdown.strip())


def _after(start: str, exercise: Exercise) -> Exercise:
    """Put a paragraph before an exercise's worked solution."""
    return replace(exercise, _working=lambda: f"{start}\n\n{exercise._working()}")


def _called(name: str) -> str:
    return "the arm" if name == "arm" else name


def _motion(state: State) -> str:
    fixed = [f"{name} is fixed" for name in state.setup.held]
    turning = [
        f"{_called(name)} turns at {abs(speed)} rpm {'anti' * bool(speed > 0)}clockwise"
        for name, speed in state.setup.speeds.items()
    ]
    return f"{capital(listed([*fixed, *turning]))}."


def _compound(dice: Dice) -> Compound:
    ring = dice.pick((False, True))
    while True:
        a, b, d = dice.teeth(54), dice.teeth(48), dice.teeth(36)
        e = a + b + d if ring else a + b - d
        apart = e * b + a * d if ring else e * b - a * d
        spaced = apart % (PLANETS * gcd(b, d)) == 0 and neighbours_clear(a + b, max(b, d))
        # Two suns that turn nearly alike would make the answer hang on the fifth figure.
        if spaced and e >= FEWEST_TEETH and abs(b - d) >= 4 and 10 * abs(apart) >= e * b:
            return Compound(a, b, d, e, ring)


def _signed_speed(dice: Dice) -> int:
    return dice.pick((1, -1)) * dice.speed()


def _driven(dice: Dice, train: Train) -> tuple[State, str]:
    """Drive the arm or A, and drive or fix one wheel more. Return the state and the third."""
    while True:
        driven, other, asked = dice.pick([("arm", "A", "E"), ("arm", "E", "A"), ("A", "E", "arm")])
        speeds = {driven: _signed_speed(dice)}
        if dice.pick(("fixed", "driven")) == "driven":
            speeds[other] = _signed_speed(dice)
        state = train.solve(speeds=speeds, held=[] if other in speeds else other, output=asked)
        if state.speed[asked] not in (0, *speeds.values()):
            return state, asked


def _table(dice: Dice) -> Exercise:
    gears = _compound(dice)
    return ask_speed(*_driven(dice, gears.train), gears.words(), [gears.hint()])


def _holding_torque(dice: Dice) -> Exercise:
    gears = _compound(dice)
    ways = [("A", "E", "arm"), ("E", "A", "arm"), ("arm", "A", "E"), ("arm", "E", "A")]
    driven, held, loaded = dice.pick(ways[:2] if gears.ring else ways[2:])
    speeds, powers = {driven: _signed_speed(dice)}, {driven: dice.pick(range(500, 15001, 250))}
    state = gears.train.solve(speeds=speeds, powers=powers, held=held, output=loaded)
    return ask_holding_torque(state, gears.words(), [gears.hint()])


def _missing_teeth(dice: Dice) -> Exercise:
    gears, missing = _compound(dice), dice.pick(_WHEELS)
    state, asked = _driven(dice, gears.train)

    def with_teeth(count: Any) -> State:
        train = gears._replace(**{missing.lower(): count}).train
        return train.solve(speeds=state.setup.speeds, held=state.setup.held, output=asked)

    (a, b, d, e, ring), sign = gears, "−" if gears.ring else "+"
    # Each wrong count comes from a wrong sign in that sum, or from the rule for a simple set.
    others = [z for name, z in zip(_WHEELS, (a, b, d, e), strict=True) if name != missing]
    counts = [abs(others[0] + i * others[1] + j * others[2]) for i in (1, -1) for j in (1, -1)]
    simple = {"A": [e - 2 * b, e - 2 * d], "E": [a + 2 * b, a + 2 * d]}
    counts += simple.get(missing, [(e - a) / 2]) * ring
    rule = f"The planet is as far from the axis at both meshes, so A + B = E {sign} D, in teeth."
    found = sympy.Integer(gears[_WHEELS.index(missing)])
    slips = [(found, f"That is the teeth of {missing}. Go on to the speed of {_called(asked)}.")]
    for count in filter(lambda count: count > 0, counts):
        za, zb, zd, ze = gears._replace(**{missing.lower(): count})[:4]
        entry = sympy.Rational(za * zd) / sympy.Rational(zb * ze)
        row = {"arm": 0, "A": 1, "E": entry * (-1 if ring else 1)}
        why = f"You seem to have given {missing} {count:g} teeth. {rule}"
        slips.append((speed_from(row, state, asked), why))
    wrong = replies(state.speed[asked], slips)
    exercise = ask_speed(state, asked, gears.words(missing), [rule, gears.hint(missing)], wrong)
    za, zb, zd, ze = (f"z_{n}" if n == missing else z for n, z in zip(_WHEELS, gears, strict=False))
    start = (
        "**The missing teeth.** Both meshes have the same centre distance, so "
        f"${za} + {zb} = {ze} {'-' if ring else '+'} {zd}$, and "
        f"$z_{missing} = {found}$."
    )
    # A quiz draws the train of `_state`, which must not show the missing count.
    return _after(start, replace(exercise, _state=with_teeth(sympy.Symbol("z", positive=True))))


def _bevel(dice: Dice) -> Exercise:
    humpage = dice.pick((False, True))
    while True:
        a, b, g = dice.teeth(40), dice.teeth(60), dice.teeth(80)
        d, e = dice.teeth(36), dice.teeth(60)
        # The three pitch cones share their apex, and none opens out beyond a flat disc.
        cones = g >= a + 4 and g * (g - a) < 2 * b**2
        if cones and (not humpage or (d < b and d < e < g and 10 * abs(b * e - d * g) >= b * e)):
            break
    if humpage:
        gears = Humpage(a, b, d, e, g)
        state = gears.train.solve(speeds={"A": _signed_speed(dice)}, held="G", output="E")
        return ask_speed(state, "E", gears.words(), [gears.hint()])
    train = Train(
        bevel(("A", a), ("B", b), "arm", "left"), bevel(("E", g), ("B", b), "arm", "right")
    )
    words = (
        f"Bevel wheels A ({a} teeth) and E ({g} teeth) face each other on one axis. Between them, "
        f"an arm carries a bevel planet B ({b} teeth), which meshes with both."
    )
    hint = f"Hold the arm and give A +1 turn. E turns the other way, and B's {b} teeth cancel."
    state, asked = _driven(dice, train)
    as_equal = speed_from({"arm": 0, "A": 1, "E": -1}, state, asked)
    why = "In the first row, check E. It makes −1 turn only if it has as many teeth as A."
    wrong = replies(state.speed[asked], [(as_equal, why)])
    return ask_speed(state, asked, words, [hint], wrong)


def _differential(dice: Dice) -> Exercise:
    pinion, crown = dice.pick(range(9, 16)), dice.pick(range(37, 56))
    shaft, (given, asked) = dice.speed(), dice.pick([("left", "right"), ("right", "left")])
    cage = sympy.Rational(shaft * pinion, crown)
    wheel = int(cage * dice.pick((*range(70, 97), *range(104, 131))) / 100)
    train = Train(differential(side=16, pinion=10))
    state = train.solve(speeds={"C": cage, given: wheel}, output=asked)
    question = (
        f"A car's propeller shaft turns at {shaft} rpm. Its drive pinion ({pinion} teeth) turns "
        f"a crown wheel ({crown} teeth), which is fixed to the cage C of a differential with equal "
        f"side gears. On a bend, the {given} wheel turns at {wheel} rpm. The cage and that wheel "
        f"both turn anticlockwise. What is the speed of the {asked} wheel, in rpm?"
    )
    hints = [
        f"The drive pinion and crown wheel are on fixed axes: {pinion} teeth drive {crown}.",
        "Seen from the cage, the two wheels turn equally fast, in opposite directions.",
    ]
    mean = "The cage's speed is the mean of the two wheels' speeds."
    slips = [
        (cage, f"That is the cage's speed. {mean}"),
        (cage - wheel, f"That is the {asked} wheel as seen from the cage. Add the cage's speed."),
        (2 * cage + wheel, f"You have added the {given} wheel's speed. {mean}"),
        (2 * cage, f"That is the sum of both wheels' speeds. Take off the {given} wheel's."),
        ((cage + wheel) / 2, f"You have put the wrong member in the middle. {mean}"),
        (2 * wheel - cage, f"You have put the wrong member in the middle. {mean}"),
        (sympy.Integer(wheel), "Seen from the cage, the wheels turn opposite ways, not together."),
        (sympy.Integer(2 * shaft - wheel), "The cage turns with the crown wheel, not the shaft."),
        (2 * shaft**2 / cage - wheel, "The crown wheel is the larger gear, so it is the slower."),
    ]
    exercise = _ask(state, "speed", asked, question, hints, replies(state.speed[asked], slips))
    start = (
        f"**The cage.** It turns with the crown wheel, at ${shaft} \\times {pinion}/{crown} = "
        f"{float(cage):.5g}$ rpm. The teeth inside it cancel, so take any: here 16 and 10."
    )
    return _after(start, exercise)


TOPICS: dict[str, Callable[[Dice], Exercise]] = {
    "table": _table,
    "power": _holding_torque,
    "missing teeth": _missing_teeth,
    "bevel": _bevel,
    "differential": _differential,
}
