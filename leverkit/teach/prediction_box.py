"""The box that a prediction shows as."""

import html
from collections.abc import Sequence
from typing import Any

import ipywidgets

from leverkit.display.table import escape
from leverkit.inputs.errors import TrainError
from leverkit.teach import notebook_boxes
from leverkit.teach.answer_box import CARD, option_rows, verdict_html
from leverkit.teach.construction.board import Board
from leverkit.teach.construction.exercise import LeverExercise
from leverkit.teach.exercise import Exercise
from leverkit.teach.feedback import Comparison
from leverkit.teach.markdown_text import Plain, fold, markdown, paragraphs
from leverkit.teach.notebook_boxes import (
    Bundle,
    Live,
    flow,
    markdown_box,
    output_box,
    set_output,
    show_live,
    show_markdown,
)
from leverkit.teach.sentences import full_stop


class PredictionBox(Live):
    """A question and the means to commit to a guess. Only then is the rest put on the page.

    Parameters
    ----------
    exercise
        The question, which judges the guess.
    shown, discussion
        The widgets, pictures and tables that follow the guess, and the Markdown below them.

    Attributes
    ----------
    entry, buttons
        The text field, and the buttons by their labels: "Commit", and a letter for each option.
    board
        In their place, the board on which a line is drawn.
    outcome
        The guess beside the truth, or None until there is one.
    """

    def __init__(self, exercise: Exercise, shown: Sequence[Any], discussion: str) -> None:
        self._exercise, self._shown, self._picked = exercise, shown, ""
        working = exercise._working()
        self._discussion = paragraphs(discussion, working and fold("Working", working))
        self.outcome: Comparison | None = None
        self.buttons: dict[str, Any] = {}
        self._said = ipywidgets.HTML(verdict_html(None))
        if isinstance(exercise, LeverExercise):
            self.board = Board(exercise.steps, exercise.prompted, self._reveal)
            self._question, controls = exercise._opening(), [self.board]
        else:
            self._question, controls = exercise._heading(), [*self._controls(), self._said]
        self._heading = markdown_box(self._question)
        self._card = ipywidgets.VBox([self._heading, *controls], layout=CARD)
        super().__init__([self._card])

    def _ipython_display_(self) -> None:
        if notebook_boxes.OUTPUT_WORKS:
            super()._ipython_display_()
            return
        # No other widget renders Markdown, so the question stands above the controls.
        self._heading.layout.display = "none"
        show_markdown(self._question)
        show_live(self, self._still())

    def _controls(self) -> list[Any]:
        commit = ipywidgets.Button(description="Commit", layout={"width": "7em"})
        note = ipywidgets.HTML("<em>Commit to see what happens. A wrong guess costs nothing.</em>")
        note.layout.margin = "2px 8px"
        if options := self._exercise._lettered():
            self.buttons, rows = option_rows(options, self._pick)
            commit.disabled = True
            commit.on_click(lambda _: self._commit(self._picked))
            controls = [*rows, flow(commit, note)]
        else:
            # Updates on each key are throttled, so a click could overtake the last figure.
            self.entry = ipywidgets.Text(
                description="Your prediction",
                continuous_update=False,
                style={"description_width": "initial"},
            )
            commit.on_click(lambda _: self._commit(self.entry.value))
            unit = ipywidgets.HTML(
                escape(self._exercise.unit), layout={"margin": "2px 10px 2px 4px"}
            )
            controls = [flow(self.entry, unit, commit, note)]
        self.buttons = self.buttons | {"Commit": commit}
        return controls

    def _pick(self, option: str) -> None:
        self._picked = option
        self.buttons["Commit"].disabled = False

    def _commit(self, guess: str) -> None:
        if self.outcome:
            return
        try:
            outcome = self._exercise._compare(guess)
        except TrainError as error:
            self._said.value = f'<div role="status">{escape(full_stop(str(error)))}</div>'
            return
        both = (
            f"**You predicted:** {markdown(outcome.guess)} &emsp; "
            f"**Answer:** {markdown(outcome.truth)}"
        )
        plain = f"You predicted: {outcome.guess}. Answer: {outcome.truth}."
        beside = set_output(output_box(), {"text/markdown": both, "text/plain": plain})
        self._card.children = [self._heading, beside, self._said]
        self._said.value = verdict_html(outcome.feedback)
        self._reveal(outcome)

    def _reveal(self, outcome: Comparison) -> None:
        self.outcome = outcome
        rest = [
            each
            if isinstance(each, ipywidgets.Widget)
            else set_output(output_box(), _bundle_of(each)[0])
            for each in self._shown
        ]
        rest += [markdown_box(self._discussion)] if self._discussion else []
        for each in rest:
            each.layout.margin = "8px 0 0"
        self.children = [self._card, *rest]

    def _still(self) -> Bundle:
        exercise = self._exercise
        hidden = paragraphs(
            f"**Answer:** {exercise._stated()}", *map(markdown_of, self._shown), self._discussion
        )
        page = paragraphs(exercise.markdown(), fold("Make your prediction, then open this", hidden))
        return {"text/markdown": page, "text/plain": repr(exercise)}, {}


def _bundle_of(thing: Any) -> Bundle:
    """Return the data and the metadata, by MIME type, that Jupyter would display for something."""
    bundle: Any = getattr(thing, "_repr_mimebundle_", dict)() or {}
    data, metadata = bundle if isinstance(bundle, tuple) else (bundle, {})
    own = {kind: getattr(thing, f"_repr_{kind}_", str)() for kind in ("markdown", "html")}
    written = {f"text/{kind}": text for kind, text in own.items() if text}
    return {"text/plain": repr(thing), **written, **data}, metadata


def markdown_of(thing: object) -> str:
    """Return something as Markdown that needs no kernel, script or style sheet."""
    data, metadata = _bundle_of(thing)
    if isinstance(png := data.get("image/png"), str):
        about = metadata.get("image/png", {})
        alt, width = html.escape(" ".join(about.get("alt", "").split())), about.get("width", 720)
        image = f'<img alt="{alt}" width="{width}" src="data:image/png;base64,{png}">'
        sentence = getattr(thing, "text", "")  # a widget's; a Matplotlib figure's is a method
        return paragraphs(image, markdown(Plain(sentence)) if isinstance(sentence, str) else "")
    return str(data.get("text/markdown") or data.get("text/html") or "")
