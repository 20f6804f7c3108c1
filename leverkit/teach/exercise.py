"""Exercises that mark themselves: with a number, a formula or a choice for an answer."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property, lru_cache
from itertools import chain
from string import ascii_lowercase
from typing import TYPE_CHECKING, Any

import sympy

from leverkit.core.exact import Exact, is_zero
from leverkit.display.number_format import figures, fraction
from leverkit.inputs.errors import TrainError
from leverkit.inputs.numbers import exact
from leverkit.inputs.typed_values import MAX_TYPED, Reading, in_unit, read_answer
from leverkit.inputs.wording import listed
from leverkit.state import State
from leverkit.teach.feedback import Comparison, Feedback
from leverkit.teach.latex_terms import number
from leverkit.teach.markdown_text import Plain, fold, markdown
from leverkit.teach.mistakes import DIRECTION, Mistake
from leverkit.teach.sentences import full_stop

if TYPE_CHECKING:
    from leverkit.teach.notebook_boxes import Live

#: The most operations in a formula that is given as an answer.
MAX_OPERATIONS = 1000
#: A lecturer's own question may turn our convention round.
_CLOCKWISE_POSITIVE = re.compile(
    r"(?<!anti[- ])(?<!counter[- ])\bclockwise (\w+ ){0,3}positive|positive (is )?clockwise", re.I
)
NOT_YET = "Not yet. Check your working, or open a hint."
CLOSE = "Close. Keep more figures as you work, and give at least three."


@dataclass(frozen=True, repr=False, eq=False)
class Exercise:
    """A question that marks its answers. In Jupyter it shows as an answer box.

    Make one with `ask`, `ask_ratio`, `ask_number`, `ask_formula`, `ask_choice`, `ask_lever` or
    `practice`.

    Attributes
    ----------
    question, hints, solution
        Text; the solution is Markdown with LaTeX.
    answer, unit
        The exact answer, and its unit if it has one.
    title
        The words in bold before the question.
    convention
        Which way the answer is positive, where a lecturer's own question does not say. It shows
        after the question.

    Examples
    --------
    >>> import leverkit as lk
    >>> exercise = lk.teach.ask_number("How fast does the carrier turn?", 1000, "rpm")
    >>> exercise.answer, exercise.unit, exercise.solution
    (1000, 'rpm', '**Answer:** 1000 rpm')
    """

    question: str
    answer: Any
    unit: str = ""
    hints: tuple[str, ...] = ()
    title: str = "Exercise"
    convention: str = ""
    # Both cost a solve or several, so they wait until they are wanted.
    _working: Callable[[], str] = str
    _mistakes: Callable[[], Iterable[Mistake]] = tuple
    #: The state that the question is about, if it was made from one.
    _state: State | None = None

    def check(self, answer: object) -> Feedback:
        """Mark an answer. One that cannot be read is wrong, with a message that says why.

        Parameters
        ----------
        answer
            A number in the exercise's unit, or text such as "49/81" or "1.5 kW". For a formula,
            a SymPy expression. For a choice, the option or its letter. For a lever, a list with a
            dict for each step, from node to value.

        Examples
        --------
        >>> import leverkit as lk
        >>> exercise = lk.teach.ask_number("How much power goes in?", 1500, "W")
        >>> exercise.check("1.5 kW"), bool(exercise.check(-1500))
        (Right: 1500 W., False)
        """
        try:
            return self._mark(answer)
        except TrainError as error:
            return Feedback(False, full_stop(str(error)))

    @cached_property
    def solution(self) -> str:
        """The worked solution, as Markdown with LaTeX. It ends with the answer."""
        return f"{self._working()}\n\n**Answer:** {self._stated()}".strip()

    def markdown(self, *, solution: bool = False) -> str:
        """Return the question for a handout, as Markdown.

        Parameters
        ----------
        solution
            True adds the hints and the solution, folded away.

        Examples
        --------
        >>> import leverkit as lk
        >>> lk.teach.ask_number("What is 78 ÷ 30?", 2.6).markdown()
        '**Exercise.** What is 78 ÷ 30?'
        """
        choices = [f"({letter}) {markdown(each)}" for letter, each in self._lettered().items()]
        return "\n\n".join([self._heading(), *choices, *[self._folds()] * solution])

    def __repr__(self) -> str:
        return f"{self.title}. {self.question} {self.convention}".strip()

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return self._answer_box()._repr_mimebundle_()

    def _ipython_display_(self) -> None:
        self._answer_box()._ipython_display_()

    def _answer_box(self) -> "Live":
        from leverkit.teach import answer_box  # only now, so that `lk.teach` needs no ipywidgets

        instructions = self._instructions()
        note = instructions or "*Run this cell to check your answer.*"
        page = "\n\n".join([self.markdown(), note, self._folds()])
        return answer_box.AnswerBox(
            self._heading(),
            self._folds(),
            self.check,
            still={"text/markdown": page, "text/plain": repr(self)},
            unit=self.unit,
            options=self._lettered(),
            instructions=instructions,
        )

    def _mark(self, answer: object) -> Feedback:
        raise NotImplementedError

    def _compare(self, guess: object) -> Comparison:
        """Set a prediction beside the answer, or raise an error if it cannot be read."""
        raise NotImplementedError

    def _stated(self) -> str:
        raise NotImplementedError

    def _heading(self) -> str:
        heading = f"**{markdown(Plain(self.title))}.** {markdown(self.question)}"
        # After a table, a list or displayed maths, more words need a paragraph of their own.
        gap = "\n\n" if "\n" in self.question else " "
        return f"{heading}{gap}{markdown(Plain(self.convention))}".strip()

    def _lettered(self) -> dict[str, str]:
        """Return the options to choose from, by their letters."""
        return {}

    def _instructions(self) -> str:
        """Say how to answer, where that cannot be done in the answer box."""
        return ""

    def _folds(self) -> str:
        numbered = len(self.hints) > 1
        folds = [
            (f"Hint {count}" if numbered else "Hint", markdown(hint))
            for count, hint in enumerate(self.hints, 1)
        ]
        return "\n".join(fold(label, text) for label, text in [*folds, ("Solution", self.solution)])

    @cached_property
    def _likely(self) -> list[Mistake]:
        return list(self._mistakes())


@dataclass(frozen=True, repr=False, eq=False)
class NumberExercise(Exercise):
    """An exercise whose answer is a number. A `share` cannot exceed 1, so 94 means 94 %."""

    share: bool = False

    def _mark(self, answer: object) -> Feedback:
        reading = _reading(answer)
        given, right = self._value(reading), self.answer
        miss = abs(given - right)
        correct = Feedback(True, f"Right: {self._rounded()}.")
        if miss <= min(_third_figure(right), _third_figure(given)) / 2:
            return correct
        if reading.unit and given != reading.number and _agree(reading.number, right):
            return Feedback(False, f"Not yet. Check the unit that you typed, “{reading.unit}”.")
        if reading.direction and _agree(-given, right):
            return Feedback(False, f"Not yet. {DIRECTION.format(reading.direction)}")
        for value, why in self._likely:
            if _agree(given, value) and abs(given - value) < miss:
                return Feedback(False, f"Not yet. {why}")
        if _agree(given, right):
            return correct
        if miss < abs(right) / 50 and not (right.is_Integer and given.is_Integer):
            return Feedback(False, CLOSE)
        return Feedback(False, NOT_YET)

    def _edges(self) -> Iterator[Exact]:
        """Yield every plain number at which `_mark` or `_compare` may change its reply."""
        right, third = self.answer, _third_figure(self.answer)
        slips = [value for value, _ in self._likely]
        spans = [(right, third / 2), (right, third / 20), (right, abs(right) / 50)]
        spans += [(right, abs(right) / 10)]  # where a prediction is near
        spans += [(0, 100 * third), (0, 1000 * third)]  # where the third figure changes its worth
        for value in (right, *slips):
            spans += [(value, _third_figure(value)), (value, abs(value) / 200)]
        edges = [centre + side * reach for centre, reach in spans for side in (-1, 1)]
        edges += [(right + value) / 2 for value in slips]
        yield from edges
        if self.share:
            yield from (sympy.Integer(2), *(100 * edge for edge in edges))

    def _value(self, reading: Reading) -> Exact:
        """Return what was typed, in the answer's unit and with its sign convention."""
        given = in_unit(reading, self.unit)
        if reading.direction and _CLOCKWISE_POSITIVE.search(self.question):
            given = -given
        if self.share and not reading.unit and given > 2:
            given /= 100
        return given

    def _compare(self, guess: object) -> Comparison:
        given, right = self._value(_reading(guess)), bool(self._mark(guess))
        miss = abs(given - self.answer)
        # A rough guess could hit a slip's value by chance, so near the answer none is named.
        near = ["But you are within 10 %."] if miss <= abs(self.answer) / 10 else []
        slips = (why for value, why in self._likely if _agree(given, value))
        remark = "" if right else next(chain(near, slips), "")
        return Comparison(
            Plain(f"{figures(given, 6)} {self.unit}".strip()), Plain(self._rounded()), right, remark
        )

    def _rounded(self) -> str:
        in_full = figures(self.answer, 10)
        rounded = in_full if self.answer.is_Integer else figures(self.answer, 5)
        if (
            self.answer.is_Rational
            and rounded != in_full
            and not self.unit
            and self.answer.q < 1000
        ):
            return f"{fraction(self.answer)} ≈ {rounded}"
        return f"{rounded} {self.unit}".strip()

    def _stated(self) -> str:
        return markdown(Plain(self._rounded()))


def _reading(answer: object) -> Reading:
    if isinstance(answer, str):
        return read_answer(answer)
    if answer is None or answer is ...:
        return read_answer("")
    value = exact(answer, "The answer")
    if not (value.is_number and value.is_real):
        raise TrainError("The answer is a number, not a formula.")
    return Reading(value, "")


@lru_cache(maxsize=256)
def _third_figure(value: Exact) -> Exact:
    """Return what 1 in the third significant figure is worth; for zero, a float's rounding."""
    power = Decimal(str(abs(value).evalf(20))).adjusted() - 2 if value != 0 else -9
    worth: Exact = sympy.Integer(10) ** power
    return worth


def _agree(given: Exact, value: Exact) -> bool:
    """Allow less than 1 in the third figure, and at most 0.5 %: rounding to three always passes."""
    miss = abs(given - value)
    near = value.is_number and miss < _third_figure(value)
    return bool(near and (value == 0 or miss <= abs(value) / 200))


@dataclass(frozen=True, repr=False, eq=False)
class FormulaExercise(Exercise):
    """An exercise whose answer is a SymPy expression. Symbols are matched by name."""

    @property
    def symbols(self) -> dict[str, Exact]:
        """The answer's symbols, by name."""
        return {str(symbol): symbol for symbol in sorted(self.answer.free_symbols, key=str)}

    def _mark(self, answer: object) -> Feedback:
        if isinstance(answer, str) or answer is None or answer is ...:
            raise TrainError(
                "Give a SymPy expression, with no quotes: typed text is never evaluated. "
                f"Make its symbols with sympy.symbols({' '.join(self.symbols)!r})."
            )
        given = exact(answer, "The answer")
        if sympy.count_ops(given) > MAX_OPERATIONS:
            raise TrainError(f"That formula is too long: over {MAX_OPERATIONS} operations.")
        given = given.xreplace({s: self.symbols.get(str(s), s) for s in given.free_symbols})
        if is_zero(given - self.answer):
            return Feedback(True, "Right: your formula is equal to the answer.")
        if others := sorted(map(str, given.free_symbols - self.answer.free_symbols)):
            wanted = listed(self.symbols) or "no symbol"
            return Feedback(False, f"Not yet. The answer has {wanted} in it, not {listed(others)}.")
        for value, why in self._likely:
            if sympy.cancel(given - value) == 0:
                return Feedback(False, f"Not yet. {why}")
        return Feedback(False, NOT_YET)

    def _stated(self) -> str:
        return rf"$\displaystyle {number(self.answer).latex}$ {markdown(Plain(self.unit))}"

    def _instructions(self) -> str:
        names = sorted(map(str, self.answer.free_symbols))
        if all(name.isidentifier() for name in names):
            made = [f"{', '.join(names)} = sympy.symbols({' '.join(names)!r})"] * bool(names)
        else:
            made = [f"x{count} = sympy.Symbol({name!r})" for count, name in enumerate(names)]
        code = "\n".join(f"    {line}" for line in ["import sympy", *made, "exercise.check(...)"])
        return (
            "Answer from code, with a SymPy expression in place of the dots. "
            f"Here `exercise` is the variable that holds this exercise.\n\n{code}"
        )


@dataclass(frozen=True, repr=False, eq=False)
class ChoiceExercise(Exercise):
    """An exercise whose answer is one of its `options`, each of which may have a reply."""

    options: Mapping[str, str] = field(default_factory=dict)

    @property
    def lettered(self) -> dict[str, str]:
        """The options, by their letters."""
        return dict(zip(ascii_lowercase, self.options, strict=False))

    def __repr__(self) -> str:
        return "\n".join([super().__repr__(), *(f"({a}) {o}" for a, o in self.lettered.items())])

    def _chosen(self, answer: object) -> str:
        option = find_option(answer, self.options)
        if option is None and isinstance(answer, str) and len(answer) <= MAX_TYPED:
            option = self.lettered.get(answer.strip(" ().").lower())
        if option is None:
            raise TrainError(
                f"Give one of the options, or its letter: {listed(self.lettered, 'or')}."
            )
        return option

    def _compare(self, guess: object) -> Comparison:
        option = self._chosen(guess)
        return Comparison(option, self.answer, option == self.answer, self.options[option])

    def _mark(self, answer: object) -> Feedback:
        option = self._chosen(answer)
        reply = self.options[option]
        if option == self.answer:
            return Feedback(True, f"Right. {reply}".strip())
        return Feedback(False, f"Not yet. {reply or 'Think it through again, and try another.'}")

    def _stated(self) -> str:
        return markdown(self.answer)

    def _lettered(self) -> dict[str, str]:
        return self.lettered


def find_option(answer: object, options: Iterable[str]) -> str | None:
    """Return the option that an answer spells, in any case; True and False spell yes and no."""
    text = str(answer).strip()
    spellings = {text.casefold(), {"True": "yes", "False": "no"}.get(text)}
    alike = [option for option in options if option.casefold() in spellings]
    return text if text in alike else next(iter(alike), None)
