"""Lesson 02: its numbers, its exercises and its brief."""

import pytest

import leverkit as lk
from leverkit.course import the_lever as exercises
from tests.lessons.notebooks import names_of, notebook
from tests.lessons.prose import Prose


def double_set(sun, ring, planet=18, held="R", input="S", output="C"):
    part = lk.double(sun=sun, ring=ring, inner=planet, outer=planet)
    return lk.Train(part, held=held, input=input, output=output)


def arms(train):
    """Return the sun's distances from the carrier and from the ring."""
    sun = train.levers()[0].position["S"]
    return abs(sun), abs(sun - 1)


def test_the_numbers_in_the_text():
    with Prose("02") as text:
        hub, loaded, two = text.names.hub, text.names.loaded, text.names.two_motors.speed
        (k, whole), torque = arms(hub), loaded.torque
        text.says("$k = 78/30 = {}$", k)
        text.says("put the sun at {} and the ring at 30", -30 * k)
        text.says("${} + 1 = {}$ from the pivot", k, whole)
        text.says("$3600/{} = {}$ rpm", whole, loaded.speed["C"])
        fall = two["S"] - two["R"]
        text.says("falls {} rpm in a run of {}, a slope of {}.", fall, whole, -fall / whole)
        text.says(r"$2000 - {} \times {} = {}$", k, fall / whole, two["C"])
        text.says(r"${} \times 50 + 1 \times T_C = 0$, and $T_C = {}$", whole, torque["C"])
        text.says("$50 - {} + T_R = 0$, so $T_R = {}$", -torque["C"], torque["R"])
        text.says("resists the wheel with {} N·m", torque["C"])
        text.says("the wheel drives with +{}.", -torque["C"])
        for phrase in ("bolts hold {} N·m. The road", "They hold {} N·m", "needed {} N·m"):
            text.says(phrase, torque["R"])
        text.says("as the input it is 1/{}.", 1 / hub.ratio(input="C", output="S", held="R"))
        sized = lk.Train(lk.simple(sun=30, ring=78, module=2, planets=3), held="R", output="C")
        forces = lk.methods.forces(sized.solve(speeds={"S": 3600}, torques={"S": 50}))
        text.says("a sun {} mm across", 2 * 30)
        text.says(r"(3 \times {}) = {}$ N", 30 / 1000, abs(forces.tangential["S", "P"]))
        text.says("(78 - 30)/2 = {}$ teeth", hub.meshes[0].zb)
        text.says("together need at least {}, to reach", hub.meshes[0].zb)
        text.says("near {} rpm, the line", round(hub.solve(speeds={"S": 2000, "C": 0}).speed["R"]))

        ring = hub.solve(speeds={"C": 650}, held="S").speed["R"]
        text.says("The carrier is {} from there and the ring is {},", k, whole)
        text.says(r"$650 \times {}/{} = {}$", whole, k, ring)
        third = lk.Train(lk.simple(sun=20, ring=70))
        ring, (arm, _) = third.solve(speeds={"S": -750, "C": 650}).speed["R"], arms(third)
        text.says("$k = {}$, so S is at {},", arm, -arm)
        text.says("rises {} rpm in a run of {}, so its slope is {}.", 650 + 750, arm, ring - 650)
        text.says("$650 + {} = {}$", ring - 650, ring)
        driven = exercises.load_torque()._state
        text.says("C is {} from S and R is {}.", *arms(driven.train))
        text.says(
            "$T_C = {}$ N·m. The sun takes the other {} N·m", driven.torque["C"], driven.torque["S"]
        )
        back = double_set(30, 78)
        text.says("S is {} to one side", arms(back)[1])
        text.says(
            "the ratio is {}, and the carrier turns at {} rpm", back.ratio(), 3600 / back.ratio()
        )
        text.says("from {} to {}. A sun", 1 + 110 / 100, 230 / 100)
        text.says("$k = {}$, and a gap of {} ", arms(exercises.design().answer)[0], (88 - 40) / 2)


def test_the_answers_by_hand():
    assert exercises.place_the_nodes().check({"S": -84, "R": 48})
    assert exercises.move_the_pivot()._exercise.check(650 * 108 / 78)
    assert exercises.third_speed().check(650 + 1400 / 3.5)
    assert exercises.braking()._exercise.check(-50 * 2.6)
    assert exercises.load_torque().check(-220 * 90 / 66)
    assert exercises.two_planets()._exercise.check(3600 / (1 - 2.6))
    assert exercises.wind_turbine().check(
        [{"S": -4, "R": 1}, {"R": 0, "S": 1000}, {"S": -100, "R": -400}]
    )
    assert exercises.double_lever().check(
        [{"S": 3, "R": 1}, {"S": 0, "R": 1000}, {"R": -90, "S": 30}]
    )


@pytest.mark.parametrize(
    ("exercise", "slip", "reply"),
    [
        (exercises.place_the_nodes, {"S": -48, "R": 84}, "swapped"),
        (exercises.place_the_nodes, {"S": -2.6, "R": 1}, "Not yet"),
        (exercises.third_speed, 400, "the slope"),
        (exercises.third_speed, 5550, "arms swapped"),
        (exercises.third_speed, 961, "whole lever"),
        (exercises.third_speed, 1210, "not k − 1"),
        (exercises.third_speed, 621, "below the lever"),
        (exercises.third_speed, -1050, "sign is wrong"),
        (lambda: exercises.move_the_pivot()._exercise, 469, "upside down"),
        (lambda: exercises.move_the_pivot()._exercise, 250, "rise from C to R"),
        (lambda: exercises.two_planets()._exercise, 2250, "opposite ways"),
        (lambda: exercises.two_planets()._exercise, -1385, "from the pivot"),
        (exercises.load_torque, -80, "held sun's torque"),
        (exercises.load_torque, 300, "pushes back"),
        (exercises.load_torque, -220, "leaves out the held sun"),
        (exercises.load_torque, -825, "short arm"),
        (exercises.load_torque, -605, "Multiplying by k"),
        (exercises.load_torque, -161, "upside down"),
        (exercises.load_torque, -140, "sun's arrow"),
    ],
)
def test_slips_are_named(exercise, slip, reply):
    assert reply in exercise().check(slip).message


def test_what_the_text_and_the_choices_rest_on():
    hub = names_of(notebook("02")).hub
    sheared = hub.solve(speeds={"S": 3600, "C": 0}, torques={"R": 0})
    assert (sheared.torque["C"], sheared.speed["R"] < 0) == (0, True)
    back = double_set(30, 78).solve(speeds={"S": 3600}, torques={"S": 50}).torque
    assert max("SRC", key=lambda member: abs(back[member])) == "R"
    sets = [double_set(30, 78, planet) for planet in (10, 12, 21, 22)]
    assert [lk.design.assembly(each, planets=1).ok for each in sets] == [False, True, True, False]


@pytest.mark.parametrize(
    ("train", "reply"),
    [
        (double_set(40, 84), "meets the brief"),
        (double_set(50, 92, input="C", output="S"), "meets the brief"),
        (double_set(40, 80), "longer arm"),
        (double_set(40, 94), "give the propeller less"),
        (double_set(40, 88, held="C", output="R"), "pivot must lie between"),
        (double_set(25, 55), "✗ The gears fit"),
        (double_set(40, 88, planet=21), "meets the brief"),
        (double_set(40, 88, planet=22), "3 teeth fewer than the gap"),
        (double_set(40, 88, output="Pi"), "no planet"),
    ],
)
def test_the_brief(train, reply):
    verdict = exercises.design().check(train)
    assert reply in repr(verdict)
    assert bool(verdict) == (reply == "meets the brief")
