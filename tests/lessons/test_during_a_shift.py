"""Lesson 14: its numbers, its answers by hand, and the claims behind its predictions."""

from math import pi

import pytest

import leverkit as lk
from leverkit.course import during_a_shift as exercises
from leverkit.dynamics.upshift import Ramp, Upshift
from tests.lessons.notebooks import names_of, notebook
from tests.lessons.prose import Prose

K = 72 / 33
ZF = {"in": 0.2, "out": 15, "S2": 0.005}


@pytest.fixture(scope="module")
def names():
    return names_of(notebook("14"))


def test_the_numbers_in_the_text(names):
    with Prose("14") as text:
        box, run, dip = names.box, names.run, names.dip
        i1, i2 = box.ratio(1), box.ratio(2)
        j1, j2 = (lk.dynamics.equivalent_inertia(box, g, inertias=names.inertias) for g in (1, 2))
        early, late = run.at(0.1), run.at(0.5)
        text.given(1800, 0.32, 3.5, 240)
        text.says("the rule gives {}.", (72 - 33) / 2)
        text.says("\\approx {}$ kg", 1800 * (0.32 / 3.5) ** 2)
        text.says("$i = {}$, so it is $0.2 + 15/{}^2 = {}$", i1, i1, j1)
        text.says("250/{} = {}$ rad", j1, 250 / j1)
        text.says("\\times {} = {}$ N·m on the engine", 250 / j1, -early.inertia_torque["in"])
        text.says("other {} reach", early.torque["forward"])
        text.says("make them {} N·m", early.delivered["out"])
        text.says("ratio is {}. ", i2)
        text.says("15/{}^2 = {}$ kg·m². That is {} times", i2, j2, j2 / j1)
        assert run.events[1][1:] == ("F", "overruns")
        text.says("At {} s F", run.events[1].time)

        (lever,) = box.levers()
        at = {name: lever.position[name] - lever.position["C2"] for name in lever.nodes}
        suns, ring = (at[name] / at["out"] for name in ("suns", "R1"))
        text.says("-k_2 = {}$", suns)
        text.says("k_1 = {}$ beyond the output, at {}.", ring - 1, ring)
        text.says("suns are at {}, C2 at 0, the output at 1", suns)
        text.says("= {}\\,T_\\text{ring} - {}\\,T_\\text{brake},", ring, -suns)
        text.says("T_F = {}\\,T_\\text{ring} - {}\\,", ring - 1, 1 - suns)
        share = dip.torque["intermediate"] / dip.torque["forward"]
        text.says("{brake} = {}\\,T_\\text{ring}$", share)
        text.says("{car} = {}\\,T_\\text{ring}$", dip.delivered["out"] / dip.torque["forward"])
        text.says("has {} of the ring's torque", share)
        text.says("{} times the ring's torque, which is {} N·m", i2, dip.delivered["out"])
        text.says("sinks to {} N·m", dip.delivered["out"])
        text.says("{ring} = {}\\,T_\\text{brake} = {} ", 1 / share, late.torque["forward"])
        text.says("{car} = {}\\,T_\\text{brake} = {} ", 1 - suns, late.delivered["out"])
        slowing = late.inertia_torque["in"]
        text.says("other {} are", slowing)
        text.says("${}/0.2 = {}$", slowing, slowing / 0.2)
        text.says("800 = {}$", 250 + 0.2 * 800)
        text.says("410 \\times {}/{} = {}$", ring - 1, 1 - suns, exercises.capacity().answer)

        text.says("$k = {}/{}$", 72, 33)
        slip, left = -late.speed["suns"] * pi / 30, run.events[-1].time - 0.5
        gain, rate = late.delivered["out"] / 15, round(slip / left, -1)
        text.says("at {} rpm, so its slip is {} rad/s", -late.speed["suns"], slip)
        text.says("lie {} from the output, and the ring lies {} on", 1 - suns, ring - 1)
        text.says(") = {}\\,\\omega_\\text{out} - {}\\,", 1 - suns, (1 - suns) / (ring - 1))
        text.says("/15 = {}$ rad/s² and the engine loses {}.", gain, slowing / 0.2)
        text.says("${} \\times 34 + {} \\times 495 \\approx {}$", 1 - suns, -suns, rate)
        text.says("150/1190 = {}$ s", left)
        last = run.heat["intermediate"] - exercises._run(box, 0.5).heat["intermediate"]
        text.says("160 \\times {} \\times {} \\approx {}\\ ", slip / 2, left, round(last, -2))

        heat = run.heat["intermediate"]
        strong = exercises._run(box, 1, intermediate=exercises._ramp(0.2, 0.4, 0, 240))
        text.says("falls from {} to {} kJ", heat / 1000, strong.heat["intermediate"] / 1000)
        text.says("Nearly {} kJ", heat / 1000)
        text.says("by about {} K", heat / 470)  # steel takes about 470 J/(kg·K)
        assert run.events[-1].time - 0.2 < 0.5
        assert run.speed["in"].max() - run.at(run.events[-1].time).speed["in"] > 1000
        text.says("towards {} N·m", names.third.torque["B"])
        text.says("from about {} to nothing", round(names.second.floats.torque["C"], -2))

        shift = Upshift.out_of(names.zf, 3, ZF, 3000, 250)
        time, flare, heat, jolt = shift.quality(
            shift.run({"E": Ramp(0.4, 255), "B": Ramp(0.16, 168)})
        )
        text.given(255, 168, 0.16, 0.05)
        text.says("takes {} s, with no flare, {} J of heat and a jolt of {} ", time, heat, jolt)
        assert flare == 0

        text.given(2.6, 1.8, 0.65)
        text.says("k_1 \\ge {}$", 250 / 100)
        text.says("${}/({} + k_2)", 1 + 2.6, 1 + 2.6)
        text.says("k_2 \\le {}$", 3.6 / 0.65 - 3.6)
        text.says("k_2 \\ge {}$", 2 * 2.6 - 3.6)
        text.says("rings of {} and {}, and planets of {} and {}.", 45 * 2.6, 45 * 1.8, 36, 18)


@pytest.mark.parametrize(
    ("exercise", "answer", "slips"),
    [
        (
            exercises.felt_inertia,
            0.2 + 15 / (1 + 1 / K) ** 2,
            {10.49: "square", 32.1: "slower", 7.05: "itself", 15.2: "just add", 7.15: "in full"},
        ),
        (
            exercises.capacity,
            410 / K,
            {
                410: "ring's torque",
                90 / K: "adds to",
                410 * K: "swapped",
                410 * 2.458 / 2.182: "about C2",
                410 * 1.458 / 2.182: "measured from C2",
                410 * 1.458: "output's torque",
            },
        ),
        (
            exercises.last_of_the_slip,
            120 * (80 * pi) ** 2 / 2 / (3.5 * 35 + 2.5 * 400),
            {6750: "its mean", 3790: "output is speeding up", 4320: "rates add", 307900: "in rpm"},
        ),
    ],
)
def test_answers_and_slips(exercise, answer, slips):
    made = exercise()
    assert float(made.answer) == pytest.approx(answer)
    for value, said in slips.items():
        assert said in made.check(value).message


def test_the_levers():
    car = 2.5 * 200 - 2 * 60
    torques = exercises.shared_load().answer[-1]
    assert (torques["out"], torques["C2"]) == pytest.approx((-car, car - 200 - 60))
    assert exercises.next_shift()._exercise.check({"suns": 2000, "R1": 2000})


def test_the_stronger_brake_starts_from_the_first_run(names):
    widget = exercises.stronger_brake()._show()
    assert widget.result.heat["intermediate"] == pytest.approx(names.run.heat["intermediate"])


def test_the_torque_falls_while_the_engine_still_climbs(names):
    before, during = names.run.at(0.2), names.run.at(0.3)
    assert during.delivered["out"] < before.delivered["out"]
    assert during.inertia_torque["in"] < 0


def test_a_gentler_brake_has_the_same_dip_later(names):
    run = exercises._run(names.box, 0.6, intermediate=exercises._ramp(0.2, 0.6, 0, 160))
    assert run.delivered["out"].min() == pytest.approx(names.dip.delivered["out"])
    assert run.events[1].time > names.run.events[1].time


def test_an_early_release_lets_the_engine_race(names):
    low = exercises._ramp(0.1, 0.3, 400, 0)
    run = exercises._run(exercises._SIMPSON, 1.2, {"in": 0.2, "out": 15, "suns": 0.005}, low=low)
    assert run.speed["in"].max() > names.run.speed["in"].max() + 500
    assert run.speed["C2"].min() < 0
    assert run.delivered["out"].min() < names.dip.delivered["out"]
    assert run.events[-1][1:] == ("intermediate", "locks")


@pytest.mark.parametrize(
    ("teeth", "missed"),
    [
        ((40, 100, 40, 76), "lower the k of set 2"),
        ((36, 108, 36, 72), None),
        ((44, 110, 48, 84), None),
        ((40, 96, 48, 84), "raise its k"),
        ((36, 108, 48, 84), "Raise the k of set 2"),
        ((20, 52, 20, 36), "P2 has 8"),
    ],
)
def test_the_brief(names, teeth, missed):
    s1, r1, s2, r2 = teeth
    mine = names.box.replace(lk.simple("1", sun=s1, ring=r1), lk.simple("2", sun=s2, ring=r2))
    verdict, k1, k2 = exercises.design().check(mine), r1 / s1, r2 / s2
    assert [float(mine.ratio(g)) for g in (1, 2)] == pytest.approx([1 + (1 + k2) / k1, 1 + 1 / k1])
    assert bool(verdict) == (missed is None)
    assert (missed or "meets the brief") in repr(verdict)
