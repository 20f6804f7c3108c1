"""Lesson 06: its numbers, its answers and its brief."""

import pytest
import sympy

import leverkit as lk
from leverkit.course import which_member_turns_fastest as exercises
from tests.lessons.prose import Prose

K = sympy.Symbol("k")


def simple(sun, ring):
    return lk.Train(lk.simple(sun=sun, ring=ring))


def fastest(train, **speeds):
    return set(lk.methods.speed_sequence(train.solve(speeds=speeds), by="spin").fastest)


def test_the_numbers_in_the_text():
    with Prose("06") as text:
        conveyor, running, regions = text.names.conveyor, text.names.running, text.names.regions
        text.given(5000, 3000)
        x = conveyor.levers()[0].position
        text.says("-66/30 = {}$", x["S"])
        text.says("66/18 = {}$", x["P"])
        text.says("$m = {}$ rpm. The sun", running.speed["R"] - running.speed["C"])
        text.says(r"2.2 \times 200 = {}$", running.speed["S"])
        text.says(r"3.667 \times 200 = {}$", running.spin["P"])
        text.says("*speed*, {} rpm", running.speed["P"])
        for name, link in (("sun", "S"), ("carrier", "C"), ("ring", "R")):
            tie = regions.boundary("P", link).rhs.subs(K, -x["S"])
            text.says(f"| the {name} | {{}} | {{}} | {{}} |", x["P"] - x[link], tie - 1000, tie)
        text.says("fastest up to {} rpm", tie)
        text.says("take the lead when the ring passes {} rpm", tie)
        stopped = conveyor.solve(speeds={"C": 1000, "S": 0})
        text.says("with the ring at {} rpm. So", stopped.speed["R"])
        text.says(r"\sqrt{2} = {}.", regions.extent(4)[K][1])

        held = conveyor.solve(speeds={"C": 1000}, held="R")
        text.says("sun turns at {} rpm. The planet's", held.speed["S"])
        text.says("only {} rpm, but its spin is {} rpm", held.speed["P"], held.spin["P"])
        top = simple(40, 100).solve(speeds={"S": 1100, "C": -400})
        text.says("/{} = {}$ rpm, so", 100 / 40, top.speed["R"] - top.speed["C"])
        text.says("so the ring turns at {} rpm", top.speed["R"])
        text.says("(-600) = {}$", top.spin["P"])

        other = simple(45, 81).levers()[0].position
        rising, falling = exercises.ring_rising().answer, exercises.ring_falling().answer
        text.says(r"${}\,m = 1890 - {}\,m$", -other["P"], -other["S"])
        text.says("$1890 + {} = {}$", rising - 1890, rising)
        text.says("$1890 - {} = {}$", 1890 - falling, falling)
        stop = simple(20, 70).solve(speeds={"C": 1000, "S": 0})
        text.says("planets of {} and a ring of 70", (70 - 20) / 2)
        text.says("At $k = {}$ the dot", 70 / 20)
        text.says("part at {} rpm. The spin is then {} rpm", stop.speed["R"], stop.spin["P"])

        double = lk.Train(lk.double(sun=40, ring=88, inner=18, outer=20))
        two = double.solve(speeds={"C": 1000, "R": 1300})
        text.says("$m = {}$ rpm, the sun turns at {} rpm", two.speed["R"] - 1000, two.speed["S"])
        text.says("spins at {} rpm, and the inner at {} rpm", two.spin["Po"], two.spin["Pi"])
        assert max(double.links, key=two.speed.get) == "Po"
        assert fastest(double, C=1000, R=1300) == {"S"}
        at = double.levers()[0].position
        lead = 1000 + 1000 / (-at["Pi"] - at["S"])
        assert fastest(double, C=1000, R=lead) == {"S", "Pi"}
        text.says("takes the lead when the ring passes {} rpm", lead)
        assert conveyor.solve(speeds={"C": 1000, "R": 1400}).spin["P"] == 2 * running.spin["P"]
        load = float(exercises.bearing_life()._exercise.answer)
        assert 2 * load ** (10 / 3) == pytest.approx(1)
        text.says("= {}$. Just {} % less", load, 100 * (1 - load))

        reverse = text.names.any_teeth.solve(speeds={"C": 1000, "S": -200})
        text.says("spin is ${}/(k - 1)$", sympy.simplify(reverse.spin["P"] * (K - 1)))
        text.says("tie at $k = {}$", max(sympy.solve(reverse.spin["P"] - reverse.speed["R"])))
        text.says("$140/50 = {}$", 140 / 50)
        text.says("of 66 give {}.", -exercises.design().answer.levers()[0].position["S"])


def test_the_map_has_the_four_printed_sequences():
    assert [str(region.sequence) for region in Prose("06").names.regions.regions] == [
        "0 < spin P < S < C < R",
        "0 < S < spin P < C < R",
        "0 < S < C < spin P < R",
        "0 < S < C < R < spin P",
    ]


def test_only_a_planet_with_the_longer_arm_passes_the_sun():
    assert fastest(simple(30, 66), C=1000, R=-100_000) == {"P"}
    assert fastest(simple(20, 70), C=1000, R=-100_000) == {"S"}


def test_the_answers():
    assert exercises.top_speed().answer == -40 * (1100 + 400) / sympy.Integer(30)
    assert exercises.another_lever().check([{"S": -2, "R": 1, "P": 4}, {"S": 1000, "R": 100}])
    assert fastest(simple(30, 66), C=1000, R=0) == {"P"}
    assert fastest(simple(40, 100), S=1100, C=-400) == {"P"}
    for exercise, shaft in ((exercises.ring_rising(), "R"), (exercises.ring_falling(), "S")):
        assert fastest(simple(45, 81), C=1890, R=exercise.answer) == {"P", shaft}


@pytest.mark.parametrize(
    ("name", "given", "reply"),
    [
        ("top_speed", -2400, "planet's speed"),
        ("top_speed", 2400, "planet's speed"),
        ("top_speed", 100 / 30 * 1500 / 2.5, "wrong sign"),
        ("top_speed", 1100, "fastest shaft"),
        ("ring_rising", 1890 / 3.5, "the slope"),
        ("ring_rising", 1890 + 1890 / 4.5, "passes the carrier"),
        ("ring_falling", 1890 - 1890 / 5.5, "matches the ring"),
        ("ring_falling", 1890 + 1890 / 6.3, "equate the sizes"),
    ],
)
def test_a_slip_is_named(name, given, reply):
    assert reply in getattr(exercises, name)().check(given).message


@pytest.mark.parametrize("given", [0.1, 0.099, 0.5 ** (10 / 3)])
def test_the_wrong_power_is_named_however_it_is_rounded(given):
    assert "power 3/10" in exercises.bearing_life()._exercise.check(given).message


def test_the_brief_takes_other_answers_and_refuses_near_misses():
    brief = exercises.design()
    assert brief.check(simple(30, 80))
    assert brief.check(simple(30, 84))
    assert not brief.check(simple(30, 78))
    assert not brief.check(simple(30, 86))
    assert not brief.check(lk.Train(lk.simple(sun=30, planet=30, ring=66)))
