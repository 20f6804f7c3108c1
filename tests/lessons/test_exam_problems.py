"""Lesson 13: its numbers, its answers by hand, and its replies to slips."""

from fractions import Fraction
from math import pi

import pytest

import leverkit as lk
from leverkit.course import exam_problems as exercises
from leverkit.teach.topics.exam_trains import Compound
from tests.lessons.prose import Prose

RAD = pi / 30
MOTOR = 2200 / (960 * RAD)


def test_the_numbers_in_the_text():
    with Prose("13") as text:
        state, loaded = text.names.state, text.names.loaded.floats
        (table,), teeth = lk.methods.tabular(state), state.train.meshes[1].za
        row, speed, torque = table.per_turn, state.speed["E"], loaded.torque
        text.says("shows {} teeth on E", teeth)
        text.says("36 + 24 - 20 = {}.", teeth)
        text.says("-36/24 = {}/{}$", *row["B"].as_numer_denom())
        text.says("(-20/{}) = +{}/{}$", teeth, *row["E"].as_numer_denom())
        text.says("$y = {}$", table.y)
        text.says("$x = {}$", table.x)
        text.says("= {} + {} = {}\\ ", table.y, row["E"] * table.x, speed)
        text.says("paddle turns at {} rpm clockwise", -speed)
        text.says("arm at {}, E at {}/{} and A at {}", 0, *row["E"].as_numer_denom(), row["A"])
        text.says("the ratio is {}.", state.speed["arm"] / speed)
        text.says("= {}$ rad/s", loaded.speed["arm"] * RAD)
        text.says("\\frac{{}}{{}} = {}\\ ", loaded.power["arm"], -1200 * RAD, torque["arm"])
        text.says("turns at {} rad/s", loaded.speed["E"] * RAD)
        text.says("\\frac{{}}{{}} = +{}\\ ", loaded.power["E"], speed * RAD, torque["E"])
        text.says("-({} + {}) = {}\\ ", torque["arm"], torque["E"], torque["A"])
        text.says("holds A with {} N·m clockwise", -torque["A"])
        text.says("E has {} teeth and turns at {} rpm clockwise", teeth, -speed)
        text.says("A needs {} N·m clockwise", -torque["A"])
        (axle,) = lk.methods.tabular(text.names.axle.solve(speeds={"C": 2, "left": 1}))
        text.says("so it makes {}.", axle.per_turn["right"])
        facing = lk.Train(
            lk.bevel(("A", 30), ("B", 20), "arm", "left"),
            lk.bevel(("E", 45), ("B", 20), "arm", "right"),
        )
        turns = facing.ratio(input="E", output="A", held="arm")
        text.given(45)
        text.says("20/45 = {}/{}$", *abs(turns).as_numer_denom())
        text.says("its entry is ${}/{}$", *turns.as_numer_denom())
        motor = 750 / (1450 * RAD)
        slowest = 750 / (40 - motor) / RAD
        text.says("torque is {} N·m, which leaves {} N·m", motor, 40 - motor)
        text.says("turn at {} rpm or more", slowest)
        text.says("between {} and {}.", 1 + slowest / 1450, 1 + 250 / 1450)
        text.says("A and B have {} each", (30 + 26) / 2)


@pytest.mark.parametrize(
    ("exercise", "answer", "slips"),
    [
        (exercises.annulus_teeth, 22 + 35 + 18, {39: "second sun", 92: "one wheel", 57: "pin"}),
        (
            exercises.two_motors,
            (1000 - 6 * 50) / 7,
            {
                (1000 + 6 * 50) / 7: "signs of the two given speeds",
                -(1000 + 6 * 50) / 5: "A sign is wrong",
                (24 * 1000 - 80 * 50) / 104: "do not cancel",
                900: "That is x",
                (8 * 1000 - 3 * 50) / 11: "second mesh is upside down",
                (3 * 1000 - 8 * 50) / 11: "first mesh is upside down",
            },
        ),
        (
            exercises.fixed_wheel,
            -9 * MOTOR,
            {
                7 * MOTOR: "sign of the load's torque",
                8 * MOTOR: "output's torque",
                -9 * 2200 / 960: "in rpm",
                -9 / 8 * MOTOR: "upside down",
                -2 * MOTOR: "second mesh is upside down",
                0: "does take torque",
            },
        ),
        (
            exercises.bevel_reducer,
            1500 / 5 - 1200 / 6,
            {500: "opposite sides", -150: "do not cancel", 300: "That is y", -250: "row alone"},
        ),
        (lambda: exercises.grip()._exercise, 40, {860: "moments", 450: "ice", 80: "cage's"}),
    ],
)
def test_answers_and_slips(exercise, answer, slips):
    made = exercise()
    assert float(made.answer) == pytest.approx(answer)
    for value, said in slips.items():
        assert said in made.check(value).message


def test_the_lever_is_the_first_row():
    nodes = {"A": 1, "E": Fraction(24 * 20, 36 * 40)}
    steps = [nodes, {"A": 600, "E": 0}, {"E": -60, "arm": 40}]
    assert exercises.compound_lever().check(steps)


@pytest.mark.parametrize(
    ("a", "e", "said"),
    [(40, 24, "left out the steps"), (10, 30, "turns faster, with"), (20, 21.6, "steps swapped")],
)
def test_the_board_knows_that_the_planet_is_compound(a, e, said):
    assert said in exercises.compound_lever().steps[0].slip({"A": a, "E": e, "arm": 0})


def test_e_stands_still_between_creeping_forward_and_creeping_back():
    def speed(a):
        train = Compound(a, 60 - a, 20, 40).train
        return train.solve(speeds={"arm": 1}, held="A").speed["E"]

    assert speed(39) > speed(40) == 0 > speed(41)
    assert exercises.equal_suns()._exercise.answer == "It stands still."


def test_the_wheel_on_ice_spins_twice_as_fast_as_the_cage():
    assert exercises.wheel_on_ice()._exercise.check({"left": 0, "right": 400})


@pytest.mark.parametrize(
    ("teeth", "missed"),
    [
        ((30, 30, 32, 28), None),
        ((26, 26, 28, 24), None),
        ((42, 28, 30, 40), "a faster drum"),
        ((28, 28, 31, 27), "do not reach"),
        ((22, 22, 24, 20), "nearer to 1"),
        ((28, 28, 26, 30), "above 1"),
    ],
)
def test_the_brief(teeth, missed):
    verdict = exercises.design().check(Compound(*teeth).train)
    assert bool(verdict) == (missed is None)
    assert (missed or "meets the brief") in repr(verdict)
