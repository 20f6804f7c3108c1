"""A card says to each plain number what its exercise or prediction says in a notebook."""

import random

import pytest

import leverkit as lk
from leverkit.teach.exported import card_of, prediction_card_of
from leverkit.teach.mistakes import TYPE_PERCENT

LOSSY = lk.Train(lk.simple(sun=30, ring=78)).solve(
    speeds={"S": 3500}, torques={"S": 50}, held="R", output="C", losses=lk.Losses(0.97)
)
NUMBERS = {
    "speed": lambda: lk.teach.ask(LOSSY, "speed", "C"),
    "efficiency": lambda: lk.teach.ask(LOSSY, "efficiency"),
    "negative": lambda: lk.teach.ask_number("How much?", -2.5, wrong={-2.6: "Near.", 4: "Far."}),
}


def said(card, number):
    holding = (band for band in card.bands if abs(number - band.value) <= band.tolerance)
    return next((band.feedback for band in holding), card.otherwise)


def guesses(exercise, card):
    draw = random.Random(0).uniform
    around = [band.value + band.tolerance * draw(-2, 2) for band in card.bands for _ in range(8)]
    return around + [float(exercise.answer) * draw(0.8, 1.2) for _ in range(40)]


@pytest.mark.parametrize("kind", NUMBERS)
def test_an_exercise_is_marked_as_check_marks_it(kind):
    card = card_of(exercise := NUMBERS[kind]())
    for guess in guesses(exercise, card):
        ours, theirs = said(card, guess), exercise.check(guess)
        assert (ours.right, ours.message) == (
            theirs.right,
            theirs.message.replace(TYPE_PERCENT, ""),
        )


@pytest.mark.parametrize("kind", NUMBERS)
def test_a_prediction_is_marked_as_its_box_marks_it(kind):
    card = prediction_card_of(lk.teach.predict(exercise := NUMBERS[kind]())).card
    replies = set()
    for guess in guesses(exercise, card):
        theirs = exercise._compare(guess).feedback
        assert said(card, guess).message == theirs.message.replace(TYPE_PERCENT, "")
        replies.add(theirs.message)
    assert {"As you predicted.", "Not as you predicted. But you are within 10 %."} < replies


def test_a_predicted_choice_keeps_its_replies_and_what_follows():
    way = lk.teach.ask_choice("Which way?", {"with": "", "against": "Roll a coin."}, "with")
    card, truth, shown, discussion, _ = prediction_card_of(lk.teach.predict(way, LOSSY, "See."))
    assert [(text, feedback.message) for text, feedback in card.options] == [
        ("with", "As you predicted."),
        ("against", "Not as you predicted. Roll a coin."),
    ]
    assert (truth, list(shown), discussion) == ("with", [LOSSY], "See.")


def test_what_only_python_can_mark_has_no_bands_or_options():
    card = card_of(lk.teach.ask_lever(LOSSY, "speeds"))
    assert (card.bands, card.options) == ((), ())
    assert "Solution" in card.folds


def test_no_reply_asks_for_a_percent_sign_which_a_plain_number_cannot_have():
    replies = [band.feedback.message for band in card_of(lk.teach.ask_number("How?", 0.75)).bands]
    assert any("percentage" in reply and "sign" in reply for reply in replies)
    assert not any("%" in reply for reply in replies)
