"""Lesson 04 says what the solver says, and its exercises name the usual slips."""

import pytest

import leverkit as lk
from leverkit.course import planets_on_the_lever as exercises
from tests.lessons.prose import Prose


def nodes(train):
    return train.levers()[0].position


def test_the_numbers_in_the_lesson():
    with Prose("04") as text:
        names = text.names
        car, place = names.cruising, nodes(names.hybrid)["P"]
        slope, teeth = car.speed["R"] - car.speed["C"], names.hybrid.meshes[0].zb
        text.says("has {} teeth, and sits at $78/24 = {}$, which is {}", teeth, place, place - 1)
        text.says("$3500 - 1000 = {}$", slope)
        text.says(r"${} \times {} = {}$ rpm, and the", place, slope, car.spin["P"])
        text.says("the speed is {} rpm", car.speed["P"])
        text.says("bearings run at {} rpm", car.spin["P"])
        faster = names.hybrid.solve(speeds={"C": 2000, "R": 3500}).spin["P"]
        text.says(r"falls to ${} \times {} = {}$", place, faster / place, faster)
        equal = nodes(lk.Train(lk.simple(k=3)))
        text.says("At $k = {}$ the two nodes", equal["P"])
        text.says("At $k = {}$ the two nodes", -equal["S"])
        for length in (place - 1, (2.6 + 1) / (2.6 - 1)):
            text.says("which is {} for our set", length)
        pin = lk.methods.forces(names.pulling, module=2, planets=3).pin_tangential["P"]
        text.says("$r_C = 30 + {} = {}$ mm", teeth, 30 + teeth)
        text.says(r"$90/(3 \times {}) = {}$ N", (30 + teeth) / 1000, abs(pin))
        text.says("$2^{10/3} = {}$", 2 ** (10 / 3))

        at = nodes(names.double)
        for gear, teeth in (("Po", 20), ("Pi", 18), ("S", 30)):
            text.says(rf"\frac{{78}}{{{teeth}}} = {{}}", at[gear])
        at = nodes(names.stepped)
        text.says("${} = 24 + 36 + 20$", 24 + 36 + 20)
        text.says("$x_P = 80/20 = {}$", at["P"])
        text.says(r"$x_S = -{} \times 36/24 = {}.", at["P"], at["S"])
        text.says("$k = 80/24 = {}$", -nodes(lk.Train(lk.simple(sun=24, ring=80)))["S"])
        at = nodes(names.ravigneaux)
        for gear, teeth in (("Pl", 23), ("Sl", 38), ("Ps", 28), ("Ss", 31)):
            text.says(f"85/{teeth} = {{}}$", at[gear])
        for gear in ("Sl", "Ss", "Ps"):
            text.says(f"{gear} (at {{}})", at[gear])
        sixth = names.ravigneaux.solve(speeds={"C": 4500}, held="Sl")
        text.says("at a modest {} rpm", sixth.speed["Ps"])
        text.says("and is {} rpm", sixth.spin["Ps"])
        text.says("a factor of {}.", sixth.spin["Ps"] / sixth.speed["Ps"])
        spin = exercises.second_gear().answer
        text.says("$3000/({} + {}) = {}$", at["Ss"], -at["Sl"], spin / at["Ps"])
        text.says(r"slope: ${} \times {} = {}$", at["Ps"], spin / at["Ps"], spin)

        at, spin = nodes(lk.Train(lk.simple(sun=28, ring=72))), exercises.a_winch().answer
        text.says("$-72/28 = {}$, and P at $72/22 = {}$", at["S"], at["P"])
        text.says("$(700 - 4000)/{} = {}$", -at["S"], spin / at["P"])
        text.says(r"${} \times ({})$, or ${}$", at["P"], spin / at["P"], spin)

        most, example = 11_800 / 4000, exercises.design().answer
        text.says(r"\le {}$, so $k \ge {}$", most, most / (most - 2))
        text.says(r"$k \le {}$", 14_000 / 4000)
        text.says("m, or {} mm", 120_000 / (3 * 700))
        sun, planet = example.meshes[0].za, example.meshes[0].zb
        text.says("sun of {} and planets of {} give $r_C = {}$", sun, planet, sun + planet)
        text.says("and $k = {}$", -nodes(example)["S"])


@pytest.mark.parametrize(
    ("name", "right", "slips"),
    [
        ("a_winch", -3300 * 28 / 22, {-3500: "absolute speed", -1283: "the slope"}),
        ("a_winch", -4200, {10_800: "by the run", -10_800: "by the run"}),
        ("second_gear", -3000 / 28 / (1 / 31 + 1 / 38), {-481: "absolute", -3321: "pivots"}),
        ("towing_uphill", 20_000 / 2 ** (10 / 3), {10_000: "do not cancel", 992: "the spin"}),
    ],
)
def test_answers_and_slips(name, right, slips):
    made = getattr(exercises, name)()
    exercise = getattr(made, "_exercise", made)
    assert float(exercise.answer) == pytest.approx(right)
    assert all(words in exercise.check(slip).message for slip, words in slips.items())


@pytest.mark.parametrize("scale", [1, -20])
@pytest.mark.parametrize(
    ("name", "planet", "sun", "words"),
    [
        ("four_nodes", 80 / 30, -4, "Right"),
        ("four_nodes", -80 / 30, -4, "same way as the ring"),
        ("four_nodes", 110 / 30, -4, "from R"),
        ("four_nodes", 80 / 30, 4, "S is on the wrong side"),
        ("two_steps", 3, 1.5, "S is on the wrong side"),
        ("two_steps", 3, -1.5, "Right"),
        ("two_steps", 4.5, -3.375, "wrong step"),
        ("two_steps", 3, -2.25, "where a simple set has it"),
    ],
)
def test_the_boards_name_slips_at_any_scale(name, planet, sun, words, scale):
    drawn = {"R": scale, "P": scale * planet, "S": scale * sun}
    assert words in getattr(exercises, name)().check(drawn).message


def test_a_faster_engine_slows_the_bearing():
    hybrid = lk.Train(lk.simple(sun=30, ring=78))
    off, cruising, faster, level = (
        hybrid.solve(speeds={"C": rpm, "R": 3500}).spin["P"] for rpm in (0, 1000, 2000, 3500)
    )
    assert off > cruising > faster + 1000
    assert level == 0
    assert "falls by more" in exercises.a_faster_engine()._exercise.answer


def test_the_slider_reaches_the_speeds_that_the_discussion_asks_for():
    slider = exercises.a_faster_engine()._show().controls["speed C"]
    assert (slider.min, 3500 % slider.step) == (0, 0)


@pytest.mark.parametrize(
    ("teeth", "words"),
    [
        ({"sun": 30, "ring": 96}, "meets the brief"),
        ({"sun": 30, "ring": 92}, "Bring P's node nearer"),
        ({"sun": 28, "ring": 100}, "Bring S's node nearer"),
        ({"sun": 26, "ring": 88, "module": 5, "planets": 4}, "Move the pins outwards"),
        ({"sun": 30, "ring": 92, "planet": 32}, "do not reach each other"),
    ],
)
def test_the_brief_advises_on_each_near_miss(teeth, words):
    assert words in repr(exercises.design().check(lk.Train(lk.simple(**teeth))))


@pytest.mark.parametrize("spins", [True, False])
def test_the_lever_marks_the_spin_only_if_asked(spins):
    state = lk.Train(lk.simple(sun=30, ring=78)).solve(speeds={"C": 1000, "R": 3500})
    (axes,) = lk.draw.lever(state, spins=spins).axes
    assert ("spin" in [text.get_text() for text in axes.texts]) == spins
