"""How a design brief judges a train, and how the guard on a lesson's numbers fails."""

import pytest
import sympy

import leverkit as lk
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from tests.lessons.prose import Prose


def reducer(*parts):
    return lk.Train(*parts, input="S", output="C", held="R")


BRIEF = design_brief(
    "Design a reducer.",
    [
        made_of("It is one simple set.", "simple"),
        between("Its ratio is 4 to 5.", lk.Train.ratio, 4, 5, if_low="Use a smaller sun."),
        teeth_from(18, 90),
        buildable(3),
    ],
    example=reducer(lk.simple(sun=18, ring=72)),
    hints=["The ratio is 1 + k."],
    solution="Take k = 4.",
)
TWO_MODULES = (
    lk.mesh(("S", 18), ("P", 27), "C", module=2),
    lk.mesh(("R", 81), ("P", 36), "C", internal=True, module=3),
)


def test_any_train_within_the_limits_passes_ends_included():
    assert BRIEF.check(reducer(lk.simple(sun=18, ring=72)))
    assert BRIEF.check(reducer(lk.simple(sun=24, ring=72)).solve(speeds={"S": 1}))


@pytest.mark.parametrize(
    ("answer", "said"),
    [
        (reducer(lk.simple(sun=30, ring=78)), "✗ Its ratio is 4 to 5. Yours is 3.6. Use a smaller"),
        (reducer(lk.simple(sun=20, ring=80)), "3 does not divide 100"),
        (reducer(lk.simple(sun=20, ring=79)), "P has 29.5"),
        (reducer(lk.simple(sun=18, ring=72, planet=26)), "do not reach each other"),
        (reducer(lk.simple(k=4)), "Give every gear its teeth"),
        (reducer(*TWO_MODULES), "more than one module"),
        (lk.Train(lk.simple(sun=18, ring=72)), "needs one input and one output"),
        (reducer(lk.simple(k=sympy.Symbol("k"))), "number"),
        (5, "needs a train"),
    ],
)
def test_a_miss_is_named(answer, said):
    feedback = BRIEF.check(answer)
    assert not feedback
    assert said in repr(feedback)


def test_a_students_names_stay_text():
    odd = lk.Train(lk.mesh(("<b>$a", 5), ("b", 41), "ground"))
    assert "&#60;b&#62;<span>&#36;</span>a has 5" in BRIEF.check(odd)._repr_markdown_()


def test_the_guard_fails_on_a_number_that_disagrees_and_on_one_that_is_not_claimed():
    text = Prose("01")
    text.text = "In lesson 14 the 6HP26's S2 turns at −1234.5 rpm, or 56.7 % of the input."
    for wrong in (1234.5, -1234.4):
        with pytest.raises(AssertionError, match="has"):
            text.says("at {} rpm", wrong)
    with pytest.raises(AssertionError, match=r"56\.7"), text:
        text.says("at {} rpm", -1234.46)
    assert list(text.unguarded()) == ["56.7"]
