"""An exercise as plain values, for a quiz or a page that marks answers with no Python."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Context, Decimal
from itertools import groupby, pairwise
from typing import NamedTuple

import sympy

from leverkit.argument_checks import train_of
from leverkit.core.exact import Exact
from leverkit.inputs.errors import TrainError
from leverkit.state import State
from leverkit.teach.construction.exercise import LeverExercise
from leverkit.teach.construction.step import Step
from leverkit.teach.exercise import CLOSE, NOT_YET, ChoiceExercise, Exercise, NumberExercise
from leverkit.teach.feedback import Comparison, Feedback
from leverkit.teach.markdown_text import Plain
from leverkit.teach.mistakes import TYPE_PERCENT, Mistake
from leverkit.teach.prediction import Prediction, displayable
from leverkit.train import Train

#: A band includes its ends, so one that must not is pulled in by this share of its tolerance.
MARGIN = sympy.Rational(1, 100_000)
#: Moodle widens every band by 1e-14, which would swamp a smaller answer's; and floats end.
SMALLEST, LARGEST = sympy.Rational(1, 10**9), sympy.Integer(10) ** 100
#: What is said to a prediction that is neither near the answer nor a named mistake.
_MISSED = Comparison("", "", right=False).feedback

#: Gives the feedback on a plain number, or None for what any wrong answer gets.
_Said = Callable[[Exercise, Exact], Feedback | None]


class Band(NamedTuple):
    """The numbers within `tolerance` of `value`, ends included, and what is said to them."""

    value: float
    tolerance: float
    feedback: Feedback


class Option(NamedTuple):
    """One option of a choice, and what is said to it."""

    text: str
    feedback: Feedback


class Machine(NamedTuple):
    """What to draw beside a question. It is a train, since a state's picture shows answers."""

    train: Train
    engaged: tuple[str, ...]


@dataclass(frozen=True)
class Exported:
    """A numeric or a choice exercise. Text is Markdown unless it is `Plain`; feedback is plain.

    A number gets the feedback of the first of `bands` that holds it, or else `otherwise`.
    The first band is centred on the answer, and all that are right come before any that is wrong.
    A choice has `options` and no bands.
    """

    title: Plain
    question: str
    convention: Plain
    unit: Plain
    hints: tuple[str, ...]
    solution: str
    machine: Machine | None
    bands: tuple[Band, ...]
    options: tuple[Option, ...]
    otherwise: Feedback


class Card(NamedTuple):
    """An exercise for a web page, whose `question` and `folds` are Markdown as a notebook has it.

    It is marked as `Exported` is. With neither bands nor options, only Python can mark it.
    `steps` are those of a lever to construct.
    """

    question: str
    folds: str
    unit: Plain
    bands: tuple[Band, ...]
    options: tuple[Option, ...]
    otherwise: Feedback
    steps: tuple[Step, ...]


class PredictionCard(NamedTuple):
    """A prediction's question, and what follows the guess. Its text is Markdown."""

    card: Card
    truth: str
    shown: Sequence[object]
    discussion: str
    working: str


def exported(exercise: NumberExercise | ChoiceExercise) -> Exported:
    """Return an exercise's plain values. Every verdict in them is that of its own `check`."""
    options = exercise.options if isinstance(exercise, ChoiceExercise) else ()
    return Exported(
        title=Plain(exercise.title),
        question=exercise.question,
        convention=Plain(exercise.convention),
        unit=Plain(exercise.unit),
        hints=exercise.hints,
        solution=exercise.solution,
        machine=_machine(exercise._state) if exercise._state else None,
        bands=_bands(exercise, _said) if isinstance(exercise, NumberExercise) else (),
        options=tuple(Option(option, exercise.check(option)) for option in options),
        otherwise=Feedback(False, "Not yet. Check your working."),
    )


def card_of(exercise: Exercise) -> Card:
    """Return any exercise as a card. Every verdict on it is that of its own `check`."""
    return _card(exercise, exercise.check, _said, Feedback(False, NOT_YET))


def prediction_card_of(prediction: Prediction) -> PredictionCard:
    """Return a prediction as a card. Every verdict on it is the one that a notebook gives."""
    exercise = prediction._exercise
    return PredictionCard(
        _card(exercise, lambda guess: exercise._compare(guess).feedback, _said_to_guess, _MISSED),
        truth=exercise._stated(),
        shown=displayable(prediction._show()),
        discussion=prediction._discussion,
        working=exercise._working(),
    )


def _card(
    exercise: Exercise, reply: Callable[[str], Feedback], said: _Said, otherwise: Feedback
) -> Card:
    options = tuple(Option(option, reply(option)) for option in exercise._lettered().values())
    return Card(
        question=exercise._heading() if options else exercise.markdown(),
        folds=exercise._folds(),
        unit=Plain(exercise.unit),
        bands=_bands(exercise, said) if isinstance(exercise, NumberExercise) else (),
        options=options,
        otherwise=otherwise,
        steps=exercise.steps if isinstance(exercise, LeverExercise) else (),
    )


def _machine(state: State) -> Machine:
    """Return the train with the ports of a question, and no one-way clutch shown as locked."""
    train, setup = train_of(state), state.setup
    roles = {port: state.role(port) for port in setup.ports}
    for role, names in (("input", setup.inputs), ("output", setup.outputs), ("held", setup.held)):
        roles |= dict.fromkeys(map(train.link, names), role)
    ports = {
        role: [link for link in roles if roles[link] == role]
        for role in ("input", "output", "held")
    }
    engaged = tuple(name for name in setup.engaged if name not in train.one_way)
    return Machine(train.replace(**ports, gears={}), engaged)


class _Stretch(NamedTuple):
    """Numbers that all get one reply: a single edge, or those strictly between two."""

    low: Exact
    high: Exact
    feedback: Feedback | None

    @property
    def is_edge(self) -> bool:
        return bool(self.low == self.high)


def _bands(exercise: NumberExercise, said: _Said) -> tuple[Band, ...]:
    answer = exercise.answer
    if not (answer.is_real and (answer == 0 or SMALLEST <= abs(answer) <= LARGEST)):
        raise TrainError(
            "a quiz can mark only zero, or a real number whose size is from 1e-9 to 1e100",
            remedy="ask for the answer in another unit",
        )
    # Multiples of π are slow to compare, and thirty figures of them mark alike.
    slips = [Mistake(_rational(v), why) for v, why in exercise._likely if v.is_number and v.is_real]
    answer = _rational(answer)
    exercise = replace(exercise, answer=answer, _mistakes=lambda: slips)
    bands: list[Band] = []
    for feedback, run in groupby(_stretches(exercise, said), lambda stretch: stretch.feedback):
        if feedback is None:
            continue
        stretches = list(run)
        first, last = stretches[0], stretches[-1]
        margin = (last.high - first.low) / 2 * MARGIN
        low = first.low if first.is_edge else first.low + margin
        high = last.high if last.is_edge else last.high - margin
        whole = _band((low + high) / 2, (high - low) / 2, feedback)
        if low <= answer <= high:
            # A mistake may cut one side short, but a quiz shows its first value as the answer.
            centred = _band(answer, min(answer - low, high - answer), feedback)
            bands[:0] = [centred] if centred.value == whole.value else [centred, whole]
        else:
            bands.append(whole)
    return tuple(sorted(bands, key=lambda b: (not b.feedback, b.feedback.message == CLOSE)))


def _stretches(exercise: NumberExercise, said: _Said) -> Iterator[_Stretch]:
    """Yield, from left to right, each edge and each gap between two, with what is said there."""
    edges = [edge for edge in set(exercise._edges()) if abs(edge) < LARGEST**2]
    for low, high in pairwise(sorted(2 * edges)):
        feedback = said(exercise, (low + high) / 2)
        if feedback is not None:  # only a plain number can be typed, so no "%"
            feedback = Feedback(feedback.right, feedback.message.replace(TYPE_PERCENT, ""))
        yield _Stretch(low, high, feedback)


def _said(exercise: Exercise, number: Exact) -> Feedback | None:
    """Return the feedback on a plain number, unless it is only what any wrong answer gets."""
    feedback = exercise.check(number)
    # Next to a whole answer, `check` calls fractions close but not whole numbers; no band can.
    if feedback.message == NOT_YET or (feedback.message == CLOSE and exercise.answer.is_Integer):
        return None
    return feedback


def _said_to_guess(exercise: Exercise, number: Exact) -> Feedback | None:
    """Return the feedback on a predicted number, unless it is only what any miss gets."""
    feedback = exercise._compare(number).feedback
    return None if feedback == _MISSED else feedback


def _band(centre: Exact, tolerance: Exact, feedback: Feedback) -> Band:
    """Round a band to short decimals, losing neither of its ends."""
    value = Context(12).create_decimal(_decimal(centre))
    reach = _decimal(tolerance + abs(centre - sympy.Rational(str(value))))
    return Band(float(value), float(Context(7, ROUND_CEILING).create_decimal(reach)), feedback)


def _decimal(number: Exact) -> Decimal:
    return Decimal(str(number.evalf(30)))


def _rational(number: Exact) -> Exact:
    return number if number.is_Rational else sympy.Rational(str(number.evalf(30)))
