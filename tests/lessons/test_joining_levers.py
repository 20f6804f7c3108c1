"""Lesson 03 says what the solver says, and its exercises name the usual slips."""

import pytest

import leverkit as lk
from leverkit.course import joining_levers as exercises
from tests.lessons.prose import Prose

DRIVE = {"speeds": {"in": 2000}, "torques": {"in": 240}}


def test_the_numbers_in_the_lesson():
    with Prose("03") as text:
        names = text.names
        box, at = names.simpson, names.joined.levers()[0].position
        k, scale = -at["suns"], -at["C2"]
        text.says("$72/33 = {}$", k)
        text.says("the planets {} teeth", lk.simple(sun=33, ring=72).meshes[0].zb)
        for train in (names.apart, names.joined, box):
            text.says("${} - {} = {}$", train.dof + 2, len(train.sets), train.dof)
        text.says(r"\frac{{}}{{}} = {}.", k, 1 + k, scale)
        text.says("it is now at ${}$", at["C2"])
        text.says("`suns` at {}, C2 at {}, `out` at {} and R1 at {}.", -k, -scale, at["out"], 1)
        text.says("The output is {} to the right of C2", scale)
        text.says(r"\frac{{}}{{}} \approx {}.", 1 + scale, scale, box.ratio(1))
        text.says("one block, and the ratio is {}.", box.ratio(3))
        text.says("ratios are {}, {}, {} and {}.", *map(box.ratio, box.gears))
        torque = names.pulling.torque
        text.says(r"240 \times {} + T_\text{out} \times {} =", 1 + scale, scale)
        text.says(r"T_\text{out} = {}\ ", torque["out"])
        text.says("${} - 240 = {}$", -torque["out"], torque["C2"])
        own = names.pulling.member_torque
        text.says("so S1 has {} and C1 has {}.", own["S1"], own["C1"])
        text.says("S2 has {}, and then R2 has {} and C2 has {},", own["S2"], own["R2"], own["C2"])
        text.says("R4, which leaves ${} - 4 = {}$", 3 + 4, exercises.four_sets().answer)
        text.says("add up to the load's {} N·m", own["C1"] + own["R2"])

        second = box.solve(2, **DRIVE)
        text.says("risen to {} rpm", second.speed["out"])
        text.says("R1 is ${} + 1$ away and `out` is {} away", k, k)
        text.says("ratio is ${}/{} = {}$", 1 + k, k, box.ratio(2))
        text.says("delivers {} N·m", -second.torque["out"])
        text.says("are {} to the left of C2, and `out` is {} to", k - scale, scale)
        text.says("${}/{}$, or about ${}$", scale - k, scale, box.ratio("R"))
        text.says("(at {}), C2 (at {})", at["suns"], at["C2"])
        back = box.solve("R", speeds={"in": 1}, torques={"in": 180}).torque
        text.says(r"180 \times {} + T_{C2} \times {} =", k, scale)
        text.says("is about ${}$ N·m", back["low"])
        text.says("the load's {} N·m", back["out"])

        text.says("$k_1 = {}$ apart on lever 1, and $1 + k_2 = {}$", 78 / 30, 1 + 76 / 40)
        text.says("by $2.6/2.9 = {}$", -exercises.unequal_sets().answer)
        sets = lk.simple("1", sun=30, ring=78), lk.simple("2", sun=36, ring=72)
        at = exercises._CROSSED.replace(*sets).levers()[0].position
        near, far, long = at["C2"] - at["S1"], -at["C2"], at["R1"] - at["S1"]
        text.says("S1 is at ${}$, C1 at 0 and R1 at 1, so lever 1 is {} long", at["S1"], long)
        text.says("Lever 2 is {} long: scale it by {},", long / near, near)
        text.says("C2 is then {} from R2, at ${}$", near, at["C2"])
        text.says("S1 is {} to the left and C1 is {} to the right", near, far)
        text.says("$-1.2/1.4 = {}$", exercises.another_ratio().answer)
        (merge,) = exercises.another_pair().steps
        text.says("both levers {} times as long", merge.truth["S2"])

        van = exercises.design().answer
        text.says("so {} needs $k_1 = {}$", van.ratio(2), -van.levers()[0].position["suns"])
        text.says("so {} then needs $k_2 = {}$", van.ratio(1), -van.ratio("R"))
        text.says("comes out at ${}$", van.ratio("R"))


@pytest.mark.parametrize("planet", [19, 20])
def test_no_ratio_depends_on_the_planets(planet):
    box = lk.catalog.simpson().replace(
        *(lk.simple(n, sun=33, ring=72, planet=planet) for n in "12")
    )
    assert [24 * box.ratio(gear) for gear in "123"] == [59, 35, 24]


@pytest.mark.parametrize(
    ("name", "right", "slips"),
    [
        ("four_sets", 7 - 4, {7: "number of links", 8: "apart", 5: "two freedoms"}),
        ("another_ratio", -6 / 7, {-0.5: "Simpson's scale factor"}),
        ("brake_torque", -180 * 105 / 33, {-752.7: "both from C2"}),
        ("unequal_sets", -2.6 / 2.9, {-1: "not scaled", -2.9 / 2.6: "upside down"}),
        ("another_ratio", -1.2 / 1.4, {-12: "end for end", 1.857: "the pivot", -0.882: "board"}),
        ("brake_torque", -180 * 105 / 33, {392.7: "load's torque", 212.7: "the wrong way"}),
    ],
)
def test_answers_and_slips(name, right, slips):
    exercise = getattr(exercises, name)()
    assert float(exercise.answer) == pytest.approx(right)
    assert all(words in exercise.check(slip).message for slip, words in slips.items())


def test_the_pair_must_be_slid_stretched_and_turned():
    board = exercises.another_pair()
    assert board.check({"R2": -160, "S2": 50})
    assert "No joined nodes" in board.check(dict(board.steps[0].start)).message
    assert "scale is wrong" in board.check({"R2": -160, "S2": -20}).message


def test_second_gear_is_drawn_to_the_scale_of_the_text():
    board = exercises.second_gear()._exercise
    at = [node.position for node in board.steps[0].nodes]
    assert at == pytest.approx([-72 / 33, -72 / 105, 0, 1])
    assert board.check({"suns": 0, "R1": 2000})
    assert "even if one is to stay at 0" in board.steps[0].how


def test_only_one_choice_reverses():
    joined = Prose("03").names.joined
    choices = [("suns", "R1"), ("C2", "suns"), ("suns", "C2"), ("C2", "R1")]
    slow, fast, back, same = (joined.ratio(input=a, held=b, output="out") for a, b in choices)
    assert back < 0 < fast < 1 < min(slow, same)
    assert exercises.going_backwards()._exercise.check("c")


def test_set_2_idles_in_second_gear():
    assert exercises.sharing_the_load()._exercise.answer == 0


def test_two_brakes_lock_the_output_and_leave_the_engine_free():
    box = lk.catalog.simpson()
    assert box.solve(engaged=["intermediate", "low"], speeds={"in": 2000}).speed["out"] == 0
    assert exercises.a_fault()._exercise.check("a")


def test_the_brief_takes_other_teeth_but_no_near_miss_and_no_other_layout():
    brief = exercises.design()

    def with_rear(ring):
        sets = lk.simple("1", sun=40, ring=100), lk.simple("2", sun=30, ring=ring)
        return brief.answer.replace(*sets)

    assert brief.check(with_rear(92))
    assert "farther from out" in repr(brief.check(with_rear(94)))
    assert not brief.check(with_rear(91))
    assert not brief.check(brief.answer.replace(gears={g: brief.answer.gears[g] for g in "12"}))
