"""Widgets, pictures and questions as Markdown, with the HTML that the site's scripts look for."""

from collections.abc import Mapping
from string import ascii_lowercase
from typing import Any

import ipywidgets

from leverkit.draw.machine.end_view import Turning
from leverkit.teach.construction.board import Board
from leverkit.teach.exercise import Exercise, FormulaExercise
from leverkit.teach.exported import Card, card_of, prediction_card_of
from leverkit.teach.feedback import Feedback
from leverkit.teach.markdown_text import fold, markdown, paragraphs
from leverkit.teach.prediction import Prediction
from leverkit.teach.prediction_box import markdown_of
from leverkit.widgets.explorer.saved_page import packed
from leverkit.widgets.explorer.view import Explorer, page_data
from leverkit.widgets.widget import Widget
from website import wording


def written(thing: object) -> str:
    """Return whatever a cell or a prediction displays, as Markdown."""
    if isinstance(thing, Exercise):
        return _exercise(thing)
    if isinstance(thing, Prediction):
        return _prediction(thing)
    if type(thing) is Explorer:  # not the workbench, whose every edit needs Python
        return _element("div", 'class="lk-view"', _data(page_data(thing)))
    if isinstance(thing, Widget):
        return paragraphs(markdown_of(thing), wording.STILL)
    if isinstance(thing, ipywidgets.Widget):
        return wording.CONTROL
    if isinstance(thing, Turning):
        return str(thing._repr_mimebundle_()[0]["text/html"])
    return markdown_of(thing)


def _exercise(exercise: Exercise) -> str:
    card = card_of(exercise)
    if card.bands or card.options:
        answering = _form(card, "Your answer", "Check", "")
    elif card.steps:
        answering = _board(card)
    else:
        answering = wording.FORMULA if isinstance(exercise, FormulaExercise) else wording.DESIGN
    return _element("div", 'class="lk-card lk-exercise"', card.question, answering, card.folds)


def _prediction(prediction: Prediction) -> str:
    card, truth, shown, discussion, working = prediction_card_of(prediction)
    answer = f"**Answer:** {truth}"
    rest = paragraphs(*map(written, shown), discussion, working and fold("Working", working))
    if card.bands or card.options:
        guess = '**You predicted:** <span class="lk-guessed"></span>'
        answering = paragraphs(
            _element("div", 'class="lk-beside" data-after hidden', guess, answer),
            _form(card, "Your prediction", "Commit", wording.COMMIT),
        )
        after = _element("div", "data-after hidden", rest)
    else:
        answering = _board(card)
        after = fold("Make your prediction, then open this", paragraphs(answer, rest))
    asked = _element("div", 'class="lk-card"', card.question, answering)
    return _element("div", 'class="lk-prediction"', asked, after)


def _board(card: Card) -> str:
    """Return a still of a lever board's first step, unless that starts from a bare ruler."""
    if card.steps[0].kind == "nodes":
        return wording.LEVER
    still = _element("div", 'class="lk-board"', _data(Board(card.steps).shown))
    return paragraphs(still, wording.LEVER)


def _form(card: Card, label: str, action: str, note: str) -> str:
    """Return the means to answer, the values that questions.js reads, and a place to reply."""
    button = f"<button>{action}</button>"
    if card.options:
        options = (_option(place, each.text) for place, each in enumerate(card.options))
        controls = [_element("fieldset", f'aria-label="{label}"', *options), f"<p>{button}</p>"]
    else:
        # No inputmode: a phone's decimal keypad may have no minus sign.
        field = '<input name="answer" size="10" autocomplete="off" spellcheck="false">'
        unit = f'<span class="lk-unit">{markdown(card.unit)}</span>'
        controls = [f"<label>{label} {field} {unit}</label> {button}", wording.NUMBER]
    marking = {
        "bands": [band._asdict() | {"feedback": _reply(band.feedback)} for band in card.bands],
        "options": [_reply(option.feedback) for option in card.options],
        "otherwise": _reply(card.otherwise),
    }
    form = _element("form", 'autocomplete="off"', *controls, note, _data(marking))
    return paragraphs(form, '<div class="lk-reply" role="status"></div>')


def _option(place: int, text: str) -> str:
    radio = f'<input type="radio" name="answer" value="{place}">'
    letter, words = ascii_lowercase[place], " ".join(markdown(text).split())
    return f'<label class="lk-option">{radio} ({letter}) <span>{words}</span></label>'


def _reply(feedback: Feedback) -> dict[str, Any]:
    return {"right": bool(feedback), "message": feedback.message}


def _data(values: Mapping[str, Any]) -> str:
    return f'<script type="application/json">{packed(values)}</script>'


def _element(tag: str, attributes: str, *content: str) -> str:
    """Return an element round some Markdown, which blank lines keep from being read as HTML."""
    return paragraphs(f"<{tag} {attributes}>", *content, f"</{tag}>")
