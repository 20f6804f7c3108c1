"""Lesson 05: its numbers, its answers and its brief."""

from fractions import Fraction

import pytest

import leverkit as lk
from leverkit.course import nasa_two_input_drive as exercises
from tests.lessons.prose import Prose


def drive(s1, p1, s2, p2, internal=False):
    return lk.Train(
        lk.mesh(("S1", s1), ("P", p1), "C", internal), lk.mesh(("S2", s2), ("P", p2), "C", internal)
    )


def weight(train):
    return train.solve(speeds={"S1": 1, "C": 0}).speed["S2"]


def test_the_numbers_in_the_text():
    with Prose("05") as text:
        names = text.names
        nasa, running, loaded = names.nasa, names.running, names.loaded
        text.given(1987)
        assert nasa.parts == lk.catalog.nasa_drive().parts
        turns = nasa.solve(speeds={"S1": -81, "C": 0}).speed
        text.says(r"28/36 = +{}$ turns", turns["P"])
        text.says(r"28/36 = {}$ turns", turns["S2"])
        text.says("S2 at {}, C at 0 and P at +{}", turns["S2"], turns["P"])
        q, rest = names.from_sun.speed["S2"], names.from_carrier.speed["S2"]
        text.says("are {}/{} for S1 and {}/{} for", q.p, q.q, rest.p, rest.q)
        text.says("S1 | 49/81 | {}/{} |", q.p, q.q)
        text.says("C | 32/81 | {}/{} |", rest.p, rest.q)
        text.says(r"= {} + {} = {}\ ", q * 1620, rest * 810, running.speed["S2"])
        text.says(r"\times 243 = {}\ ", loaded.torque["S1"])
        text.says("243 - 147 = {}$", loaded.torque["C"])
        text.says("810 - 630 = {}$", running.speed["P"])
        text.says(r"(810 - 1620) \times 28/36 = {}$", running.spin["P"])

        teeth = {mesh.a: mesh.za for mesh in names.imagined.train.meshes}
        text.says(r"2 \times 36 = {},", teeth["R1"])
        text.says(r"2 \times 28 = {}.", teeth["R2"])
        assert (teeth["R2"] / 36 - 1) / (teeth["R1"] / 28 - 1) == q

        text.says("49/32 = {}$", -nasa.solve(speeds={"S1": 640, "S2": 0}).speed["C"])
        other = weight(drive(27, 45, 48, 24))
        text.says("(24/48) = {}$", other)
        text.says(r"+ {} \times (-300) = {}$", 1 - other, exercises.output_speed().answer)
        close = drive(33, 31, 31, 33)
        text.says("(33/31)^2 = {}$", weight(close))
        text.says("S2 turns at {} rpm", close.solve(speeds={"C": 1000}, held="S1").speed["S2"])
        text.says("$T_C = +{}$", exercises.carrier_torque().answer)
        failed = nasa.solve(speeds={"S1": 1620}, held="C", torques={"S2": -243})
        text.says("carrier's {} N·m", failed.torque["C"])
        text.says("from {} to {} rpm", running.speed["S2"], failed.speed["S2"])
        text.says("slowed to {} rpm", nasa.solve(speeds={"C": 810}, held="S1").speed["S2"])
        assert failed.torque["S1"] == loaded.torque["S1"]

        at = names.imagined.train.solve(speeds={"P": 1, "C": 0}).speed
        text.says("S1 is at ${}/28$ and S2 at ${}/36$", 28 * at["S1"], 36 * at["S2"])
        text.says("$36/100 = {}$", at["R1"])
        text.says("$28/92 = {}$", at["R2"])
        text.says("$+{}$. Their ratio is ${}$", at["R1"] - at["R2"], exercises.two_rings().answer)
        first, _ = exercises.design().answer.meshes
        text.says("make both {}:", first.za + first.zb)


def test_the_answers_by_hand():
    q = Fraction(27, 45) * Fraction(24, 48)
    assert exercises.output_speed().answer == q * 2000 + (1 - q) * -300
    assert exercises.output_at_rest()._exercise.answer == -640 * 49 // 32
    assert exercises.carrier_torque().answer == 60 * 5 // 3
    assert exercises.two_rings().answer == Fraction(28, 92) / (Fraction(28, 92) - Fraction(36, 100))
    assert exercises.another_lever().check([{"S1": -3, "S2": -1}, {"S1": 900, "S2": 500}])
    assert weight(drive(27, 36, 42, 21)) == Fraction(3, 8)  # the lever that the question states


@pytest.mark.parametrize(
    ("name", "given", "reply"),
    [
        ("output_speed", 0.7 * 2000 - 0.3 * 300, "weights are swapped"),
        ("output_speed", 0.3 * 2000 + 0.7 * 300, "runs backwards"),
        ("output_speed", 27 / 48 * 2300 - 300, "left out the steps"),
        ("output_speed", 45 / 27 * 24 / 48 * 2300 - 300, "One mesh"),
        ("carrier_torque", 60 * 3 / 5, "arms are swapped"),
        ("carrier_torque", -60 * 8 / 3, "load's torque"),
        ("two_rings", 6.47, "held R1"),
        ("two_rings", 92 / (92 - 100), "left out the steps"),
        ("two_rings", 28 / (28 - 36), "left out the rings"),
        ("two_rings", (92 / 28) / (92 / 28 - 100 / 36), "positions are upside down"),
        ("another_lever", [{"S1": -40, "S2": -24}, {}], "left out the steps"),
    ],
)
def test_a_slip_is_named(name, given, reply):
    assert reply in getattr(exercises, name)().check(given).message


def test_every_drive_can_be_built():
    for teeth in [(24, 36, 40, 20), (27, 45, 48, 24), (33, 31, 31, 33), (27, 36, 42, 21)]:
        assert lk.design.assembly(drive(*teeth), planets=1).ok


def test_the_brief_takes_other_answers_and_refuses_near_misses():
    brief = exercises.design()
    assert brief.check(drive(20, 40, 30, 30))
    assert not brief.check(drive(24, 34, 34, 24))  # equal shares, but too much spin
    assert not brief.check(drive(20, 30, 40, 30))  # the meshes span different distances
    assert not brief.check(drive(28, 42, 41, 29))
    assert not brief.check(drive(60, 20, 48, 32, internal=True))
