import pytest
import sympy

import leverkit as lk
from leverkit.teach import notebook_boxes

STATE = lk.Train(lk.simple(sun=30, ring=78)).solve(speeds={"S": 3600}, held="R")
SPEED = lk.teach.ask(STATE, "speed", "C")  # 3600 × 30/108 = 1000 rpm
WAY = lk.teach.ask_choice("Which way?", {"with it": "", "against it": "Roll a coin."}, "with it")


def on_page(widget):
    """Return all the text that a widget and those inside it put on the page."""
    own = [getattr(widget, name, "") for name in ("value", "outputs", "description", "tooltip")]
    return " ".join([*map(str, own), *map(on_page, getattr(widget, "children", ()))])


def test_nothing_shows_until_a_number_is_committed():
    widget = lk.widgets.six_ways()
    box = lk.teach.predict(SPEED, [widget, STATE], "Nearer the *ring*.")._box()
    box.entry.value = "1,2"
    for secret in ("1000", "Nearer", "Hint"):
        assert secret not in on_page(box)
    assert widget not in box.children

    box.entry.value = "20 rev/s"
    box.buttons["Commit"].click()
    assert box.outcome == ("1200 rpm", "1000 rpm", False, "")
    assert widget in box.children
    for shown in ("1200 rpm", "1000 rpm", "Nearer the *ring*", "<table", "Working"):
        assert shown in on_page(box)


@pytest.mark.parametrize(
    ("guess", "right", "remark"),
    [("1000", True, ""), ("950", False, "within 10 %"), ("1000 cw", False, "sign is wrong")],
)
def test_a_guess_gets_a_remark(guess, right, remark):
    box = lk.teach.predict(SPEED)._box()
    box.entry.value = guess
    box.buttons["Commit"].click()
    assert box.outcome.right is right
    assert remark in box.outcome.remark


@pytest.mark.parametrize("typed", ["", "no idea", "5 kW", "3 <img src=x>"])
def test_what_cannot_be_read_is_no_commitment(typed):
    box = lk.teach.predict(SPEED, discussion="Secret.")._box()
    box.entry.value = typed
    box.buttons["Commit"].click()
    assert box.outcome is None
    assert "Secret" not in on_page(box)
    assert "<img" not in box._said.value
    assert len(box._said.value) > 50


def test_a_choice_can_be_changed_until_it_is_committed_and_not_after():
    prediction = lk.teach.predict(WAY)
    box = prediction._box()
    assert box.buttons["Commit"].disabled
    for label in ("a", "b", "Commit", "a", "Commit"):
        box.buttons[label].click()
    assert box.outcome == ("against it", "with it", False, "Roll a coin.")
    assert prediction._box().outcome is None


def test_a_reader_with_no_kernel_gets_the_rest_behind_a_fold():
    prediction = lk.teach.predict(SPEED, lambda: lk.widgets.explore(STATE, "lever"), "Nearer.")
    data, _ = prediction._repr_mimebundle_()
    shown, _, folded = data["text/markdown"].partition("<details>")
    assert SPEED.question in shown
    assert data.keys() == {"text/markdown", "text/plain", notebook_boxes.WIDGET_VIEW}
    for secret in ("1000", "Nearer.", '<img alt="Lever diagram'):
        assert secret in folded
        assert secret not in shown + data["text/plain"]
    assert folded.endswith("</details>")


def test_a_picture_behind_the_fold_has_no_sentence():
    data, _ = lk.teach.predict(WAY, lk.draw.lever(STATE))._repr_mimebundle_()
    assert data["text/markdown"].endswith('">\n\n</details>')


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("Which way?",), "needs an exercise"),
        ((lk.teach.ask_formula("What?", sympy.Symbol("k")),), "formula cannot"),
        ((WAY, "Some words."), "words go in the discussion"),
        ((WAY, None, 3), "must be text"),
    ],
)
def test_a_slip_is_refused(arguments, said):
    with pytest.raises(lk.TrainError, match=said):
        lk.teach.predict(*arguments)
