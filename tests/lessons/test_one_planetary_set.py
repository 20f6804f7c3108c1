"""Lesson 01: its numbers, its exercises and its brief."""

import pytest

import leverkit as lk
from leverkit.course import one_planetary_set as exercises
from tests.lessons.prose import Prose


def one_set(sun, ring, held="S", input="R", output="C", **more):
    return lk.Train(lk.simple(sun=sun, ring=ring, **more), held=held, input=input, output=output)


def k_of(train):
    return -train.levers()[0].position["S"]


def test_the_numbers_in_the_text():
    with Prose("01") as text:
        drill, state = text.names.drill, text.names.state
        k, ratio = k_of(drill), drill.ratio(input="S", output="C", held="R")
        carrier, seen = state.speed["C"], state.speed["S"] - state.speed["C"]
        text.given(4.17, 17, 49, 81, 1150, 1.3, 13, 14)
        text.says("78 ÷ 30 is {}. **So why is the disc {} times slower", k, ratio)
        text.says("chose {} teeth for the planets", drill.meshes[0].zb)
        held = drill.solve(speeds={"S": 2600}, held="C")
        text.says("drive the ring at {} rpm", held.speed["R"])
        text.says("above: {} and {} again", seen, -carrier)
        text.says(r"\frac{3600}{{}} = {}\ ", ratio, carrier)
        text.says(r"\times {} = {}\ ", seen, state.spin["P"])
        text.says("carrier's {} rpm back, and the speed is {} rpm", carrier, state.speed["P"])
        text.says("{} rpm in the first picture, and at {} rpm", state.speed["P"], state.spin["P"])
        text.says("900)/{} = {}$ rpm", ratio, text.names.two_motors.speed["C"])
        text.says("the teeth give {}, and the carrier's own turn adds {}.", k, ratio - k)

        text.says("it makes {} rpm", drill.solve(speeds={"R": 1800}, held="S").speed["C"])
        turns = one_set(20, 70, "R", "S").ratio()
        text.says("that takes {} turns", turns)
        text.says("seen just the {} turns", turns - 1)
        text.says("in the drill: {} + 1 = {}.", k, ratio)
        winch = one_set(18, 84, "R", "S")
        text.says("planets of {} and a held ring of 84", winch.meshes[0].zb)
        text.says("84/18 = {}$", k_of(winch))
        text.says("1 + k = {}$", winch.ratio())
        small = one_set(24, 56, "R", "S").solve(speeds={"S": 2000})
        rider = 2000 - small.speed["C"]
        text.says("planets of {} and a held ring of 56", small.train.meshes[0].zb)
        text.says("$k = {}$ the carrier", k_of(small.train))
        text.says("= {}$ rpm, so its rider sees the sun at {} rpm", small.speed["C"], rider)
        text.says(r"(24/16) \times {} = {}$", rider, small.spin["P"])
        wheel = exercises.bicycle_hub().answer
        text.says("With $k = {}$, $0 - 180", k_of(exercises.BICYCLE))
        text.says(r"= {}\,(\omega_R - 180)$, so $\omega_R = {}$", -k_of(exercises.BICYCLE), wheel)
        prius = drill.solve(speeds={"C": 2400, "R": 1900}).speed
        ring, sun = prius["R"] - 2400, prius["S"] - 2400
        text.says(r"2400 = {}$ rpm, so the sun turns at ${} \times ({}) = {}$", ring, -k, ring, sun)
        text.says("${} + 2400 = {}$", sun, prius["S"])
        example = exercises.design().answer
        pump = example.solve(speeds={"R": 1500})
        text.says("$k$ from {} to {}.", *(rpm / (1500 - rpm) for rpm in (1130, 1170)))
        text.says(
            "give $k = {}$, planets of {} and {} rpm",
            k_of(example),
            example.meshes[0].zb,
            pump.speed["C"],
        )
        text.says("(0 - {}) = {}$", pump.speed["C"], pump.spin["P"])


def test_the_answers_by_hand():
    assert exercises.winch_ratio().check(1 + 84 / 18)
    assert exercises.planet_bearing().check(-24 / 16 * (2000 - 2000 * 24 / 80))
    assert exercises.bicycle_hub().check(180 * 84 / 60)
    assert exercises.prius_generator().check(3.6 * 2400 - 2.6 * 1900)
    assert exercises.count_the_turns()._exercise.check(70 / 20)


@pytest.mark.parametrize(
    ("exercise", "slip", "reply"),
    [
        (exercises.winch_ratio, 4.67, "carrier's own turn"),
        (exercises.winch_ratio, 0.176, "inverted"),
        (exercises.winch_ratio, -3.67, "sign in Willis"),
        (exercises.winch_ratio, 2.83, "planet's teeth"),
        (exercises.winch_ratio, -4.67, "with the carrier held"),
        (exercises.winch_ratio, 3.67, "taken it off"),
        (exercises.bicycle_hub, 129, "from ring to carrier"),
        (exercises.bicycle_hub, 630, "ring held"),
        (exercises.bicycle_hub, 72, "as seen from the carrier"),
        (exercises.planet_bearing, -1500, "absolute speed"),
        (exercises.planet_bearing, 2100, "sign is wrong"),
        (exercises.planet_bearing, -3000, "only on the carrier"),
        (exercises.planet_bearing, -3600, "off after the mesh"),
        (exercises.planet_bearing, -2400, "carrier after the mesh"),
        (exercises.planet_bearing, -933, "upside down"),
        (exercises.prius_generator, 1300, "Add the carrier's speed back"),
        (exercises.prius_generator, 1100, "minus sign"),
        (exercises.prius_generator, 2592, "k upside down"),
    ],
)
def test_slips_are_named(exercise, slip, reply):
    assert reply in exercise().check(slip).message


@pytest.mark.parametrize(("sun", "ring"), [(30, 78), (98, 100), (10, 100)])
def test_what_the_choices_rest_on(sun, ring):
    assert 1 < one_set(sun, ring).ratio() < 2 < one_set(sun, ring, "R", "S").ratio()
    assert one_set(sun, ring, "C", "S", "R").ratio() < 0


def test_the_crank_can_be_set_to_one_turn_of_the_carrier():
    crank = exercises.count_the_turns()._show()
    slider = crank.controls["turns"]
    assert 4.5 / slider.step == pytest.approx(round(4.5 / slider.step))
    slider.value = 4.5
    assert crank.result["C"] == 1


def test_the_six_ways_mark_what_is_held():
    widget = exercises.half_speed()._show()
    for member in "SRC":
        widget.controls["held"].value = member
        words = [getattr(mark, "text", "") for mark, _ in widget._scenes()[0][0].marks]
        assert [word for word in words[: words.index("held")] if word in set("SPRC")][-1] == member


@pytest.mark.parametrize(
    ("train", "reply"),
    [
        (one_set(18, 60), "meets the brief"),
        (one_set(24, 84), "meets the brief"),
        (one_set(20, 64), "planets larger"),
        (one_set(20, 72), "smaller k"),
        (one_set(20, 69), "24.5"),
        (one_set(20, 69), "even number"),
        (one_set(20, 68, planet=25), "twice a planet's"),
        (one_set(20, 68, output="P"), "no planet"),
        (lk.Train(lk.simple(sun=20, ring=68)), "one name each"),
    ],
)
def test_the_brief(train, reply):
    verdict = exercises.design().check(train)
    assert reply in repr(verdict)
    assert bool(verdict) == (reply == "meets the brief")
