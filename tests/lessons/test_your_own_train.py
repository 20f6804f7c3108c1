"""Lesson 12's numbers, exercises and brief."""

from collections import Counter

import pytest

import leverkit as lk
from leverkit.course import your_own_train as exercises
from tests.lessons.prose import Prose

ZF = lk.catalog.zf_8hp70()


def zf(ring_2=88, ring_4=84, **options):
    sets = lk.simple("2", sun=48, ring=ring_2), lk.simple("4", sun=20, ring=ring_4)
    return ZF.replace(ZF.parts[0], sets[0], ZF.parts[2], sets[1], gears={}, **options)


def test_the_numbers_in_the_text():
    with Prose("12") as text:
        ford = text.names.ford
        assert (ford, ford.dof, len(ford.links)) == (lk.catalog.model_t(), 2, 5)
        node = ford.levers()[0].position
        text.says("-27/27 = {}$", node["out"])
        text.says("-24/30 = {}$", node["SR"])
        text.says(r"\frac{33}{{}} = {},", 33 / ford.ratio("1"), ford.ratio("1"))
        text.says("0.8} = {}.", ford.ratio("R"))
        rebuilt = ford.replace(*ford.parts[:2], lk.mesh(("SR", 24), ("P", 30), "flywheel"))
        assert rebuilt.ratio("R") > ford.ratio("1")
        moved = rebuilt.levers()[0].position["SR"]
        text.says("-30/24 = {}$", moved)
        text.says("${}/{} = {}$", -moved, node["out"] - moved, rebuilt.ratio("R"))
        arms = 5 * (-2 - 0.4), 65 * (24 / 78 - 0.4)
        text.says("({}/5)/({}/65) = {}$", *arms, exercises.elbow().answer)
        text.given(65)
        text.says("$k = {}$", 78 / 30)
        text.says("$1 + k = {}$", 1 + 78 / 30)
        text.says(r"\times 3.6 = {}$", exercises.winch()._exercise.answer)
        text.says(r"\times 1 = {}$ rpm", exercises.drum().answer)
        for part in ZF.parts:
            teeth = part.arguments["sun"], part.arguments["ring"]
            text.says(f"set {part.name}: {{}}, {{}}", *teeth)
        text.says("from {} down to {}, and", ZF.ratio("1"), ZF.ratio("8"))
        text.says("must be from {} to {}. In", 5.1 - 1, 5.4 - 1)
        text.says("$k_2$ must be from {} to {}", 0.63 / (1 - 0.63), 0.65 / (1 - 0.65))


def test_the_answers_agree_with_the_lessons_formulas():
    elbow = (-36 / 18 - 36 / 90) / (24 / 78 - 36 / 90)
    assert float(exercises.elbow().answer) == pytest.approx(elbow)
    assert float(exercises.drum().answer) == pytest.approx(1 - 3.6**2)
    nodes = {"S1": -40 / 20, "S2": -24 / 36, "R": 40 / 100}
    assert exercises.three_gears().check([nodes, {"C": -600, "R": -960}])
    assert (zf().ratio(engaged=[*"ABC"]) * 20, zf().ratio(engaged=[*"ADE"]) * 136) == (104, 88)


@pytest.mark.parametrize(
    ("name", "slip", "reply"),
    [
        ("elbow", 6, "to the carrier"),
        ("elbow", -39, "other step"),
        ("elbow", 26.7, "more figures"),
        ("drum", 12.96, "first winch"),
        ("drum", -12.96, "seen from the rings"),
        ("drum", -9.36, "R1 as held"),
    ],
)
def test_slips_are_named(name, slip, reply):
    assert reply in getattr(exercises, name)().check(slip).message


def test_the_elbows_solution_holds_a_model_that_gives_its_answer():
    elbow = exercises.elbow()
    code = elbow.solution.split("```")[1].removeprefix("python")
    assert eval(code, {"lk": lk}).ratio() == elbow.answer


def test_a_lever_with_its_arms_upside_down_is_named():
    nodes = {"S1": -20 / 40, "S2": -36 / 24, "R": 100 / 40}
    assert "upside down" in exercises.three_gears().check([nodes, {"C": -600, "R": -960}]).message


def test_of_the_8hps_ten_trios_just_one_is_no_gear():
    found = lk.design.shift_combinations(ZF)
    assert (len(ZF.links) - len(ZF.planets), ZF.dof) == (8, 4)
    assert Counter(c.kind for c in found if len(c.engaged) == 3) == {"gear": 9, "tie-up": 1}
    assert found["A", "C", "E"].kind == "tie-up"
    assert [bool(gear.ratio > 0) for gear in found.gears] == [True] * 8 + [False]


def test_the_brief_takes_any_names_and_several_teeth():
    brief = exercises.design()
    assert brief.check(zf(84, 88, brakes={"B1": "R1", "B2": "S2"}))
    assert not brief.answer.gears


@pytest.mark.parametrize(
    ("train", "reply"),
    [
        (ZF, "Yours is 4.6957"),
        (zf(ring_2=90), "smaller k"),
        (zf(shafts={**ZF.shafts, "drum": ["C1"]}), "C1 and R4 are not joined"),
        (zf(shafts={**ZF.shafts, "out": ["C4", "R1"]}), "R1 and C4 should not share a shaft"),
        (zf(brakes={"A": "S1", "K": "R4"}), "job of brake B; K is in the wrong place"),
        (zf(brakes={"A": "S1"}, held="R1"), "R1 is held for good"),
        (zf(input="R2"), "the input is not C2"),
        (zf().replace(lk.simple("1", sun=48, ring=90), *zf().parts[1:]), "R1 does not have 96"),
        (lk.Train(lk.simple("1", sun=48, ring=96)), "First add four simple sets"),
    ],
)
def test_the_brief_says_what_is_wrong_with_a_build(train, reply):
    verdict = exercises.design().check(train)
    assert not verdict
    assert reply in repr(verdict)
