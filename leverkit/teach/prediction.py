"""Predictions: a question that must be answered, once, before what follows it is shown."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from inspect import cleandoc, isroutine
from typing import TYPE_CHECKING, Any

from leverkit.inputs.errors import TrainError
from leverkit.inputs.wording import quoted
from leverkit.teach.construction.exercise import LeverExercise
from leverkit.teach.exercise import Exercise, FormulaExercise
from leverkit.teach.markdown_text import markdown

if TYPE_CHECKING:
    from leverkit.teach.prediction_box import PredictionBox

#: What Jupyter can display has one of these.
_SHOWS = ("_repr_mimebundle_", "_repr_markdown_", "_repr_html_", "model_id")


def predict(question: Exercise, show: object = None, discussion: str = "") -> "Prediction":
    """Make a question that hides a widget and a discussion until the student commits to a guess.

    The guess then stands beside the truth, and cannot be changed until the cell is run again.
    A reader with no kernel gets the question, and the rest behind a fold.

    Parameters
    ----------
    question
        An exercise: `ask_choice` for a choice; `ask`, `ask_ratio` or `ask_number` for a number;
        ``ask_lever(state, "speeds")`` for a line on a lever, which is the last lever if there are
        several. Its hints are not offered.
    show
        A widget, a picture or a table, a list of them, or a function that makes them when the
        prediction is displayed.
    discussion
        What to notice, as Markdown with LaTeX between dollar signs.

    Examples
    --------
    >>> import leverkit as lk
    >>> state = lk.Train(lk.simple(sun=30, ring=78)).solve(speeds={"S": 3600}, held="R")
    >>> question = lk.teach.ask(state, "speed", "C", question="How fast does the carrier turn?")
    >>> predict(question, lambda: lk.widgets.explore(state), "It is nearer the ring.")
    Predict. How fast does the carrier turn? Anticlockwise is positive.
    """
    if not isinstance(question, Exercise):
        raise TrainError(
            f"a prediction needs an exercise, not {quoted(question)}; make one with "
            "lk.teach.ask_choice, ask_number, ask or ask_lever"
        )
    if isinstance(question, FormulaExercise):
        raise TrainError("a formula cannot be predicted; ask for a number, or offer choices")
    if isinstance(question, LeverExercise):
        question = question.last_line()
    if not isinstance(discussion, str | None):
        raise TrainError(f"the discussion must be text, not {quoted(discussion)}")
    make: Callable[[], object]
    if isroutine(show) or isinstance(show, partial):
        make = show
    else:
        make = partial(list, displayable(show))
    exercise = replace(question, title="Predict", hints=())
    return Prediction(exercise, make, markdown(cleandoc(discussion or "")))


@dataclass(frozen=True, repr=False, eq=False)
class Prediction:
    """What `predict` returns. Each display of it starts afresh."""

    _exercise: Exercise
    _show: Callable[[], object]
    _discussion: str

    def __repr__(self) -> str:
        return repr(self._exercise)

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return self._box()._repr_mimebundle_()

    def _ipython_display_(self) -> None:
        self._box()._ipython_display_()

    def _box(self) -> "PredictionBox":
        # Only now, so that `lk.teach` needs no ipywidgets.
        from leverkit.teach.prediction_box import PredictionBox

        return PredictionBox(self._exercise, displayable(self._show()), self._discussion)


def displayable(show: object) -> Sequence[Any]:
    """Check that Jupyter can display something, or each of a list of things."""
    several = show if isinstance(show, list | tuple) else [] if show is None else [show]
    for each in several:
        if hasattr(each, "example") or not any(hasattr(each, kind) for kind in _SHOWS):
            raise TrainError(
                f"show takes widgets, pictures and tables, not {type(each).__name__}; "
                "words go in the discussion"
            )
    return several
