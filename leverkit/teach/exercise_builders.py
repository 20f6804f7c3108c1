"""Writing exercises. Questions, hints and solutions are Markdown, with LaTeX between dollars."""

import re
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from inspect import cleandoc
from operator import getitem
from string import ascii_lowercase
from typing import Any

from leverkit.argument_checks import a_train, solved
from leverkit.core.exact import Exact
from leverkit.core.mesh import GROUND
from leverkit.inputs.errors import TrainError
from leverkit.inputs.names import ByName, Name, Names, unknown
from leverkit.inputs.numbers import Number, exact
from leverkit.inputs.operating_point import read_operating_point
from leverkit.inputs.units import find_unit
from leverkit.inputs.wording import listed, quoted
from leverkit.state import State
from leverkit.teach import mistakes, question_text
from leverkit.teach.exercise import (
    ChoiceExercise,
    Exercise,
    FormulaExercise,
    NumberExercise,
    find_option,
)
from leverkit.teach.markdown_text import markdown
from leverkit.teach.mistakes import Mistake
from leverkit.teach.worked_solution import working
from leverkit.train import Train

Hints = str | Iterable[str] | None
_STATES_SIGN = re.compile(
    r"\b((is|as|be|are) positive|positive (is|means|if|when|for)|clockwise positive"
    r"|negative (\w+ )?means|the (size|magnitude))\b",
    re.IGNORECASE,
)
_ANY_SPEED = "A ratio is the same at any speed, so let the input turn at 1 rpm.\n\n"


def ask(
    state: State,
    field: str,
    name: Name | tuple[Name, Name] | None = None,
    member: Name | None = None,
    *,
    question: str | None = None,
    hints: Hints = None,
    solution: str | None = None,
    wrong: Mapping[Number, str] | None = None,
) -> Exercise:
    """Make an exercise whose answer is ``state.field[name]``, in that field's unit and sign.

    Parameters
    ----------
    state
        A solved train, from `train.solve`.
    field
        The field to ask for, such as "speed", "spin", "torque", "power" or "efficiency".
    name
        The link, member or element to ask about, or a mesh's two gears. A field with one value,
        such as "efficiency", takes none. A role such as "sun" or "arm" will do, if only one fits.
    member
        For "mesh_torque", the member that the torque acts on.
    question, hints, solution
        Your own Markdown, in place of what is written from the model. `hints` is one, or a list.
    wrong
        Wrong answers that you expect, each with what to say to it. They come before the model's.

    Examples
    --------
    >>> import leverkit as lk
    >>> state = lk.Train(lk.simple(sun=30, ring=78)).solve(speeds={"S": 3600}, held="R")
    >>> exercise = ask(state, "speed", "C")
    >>> exercise.check("1 000 rpm"), bool(exercise.check(-1000))
    (Right: 1000 rpm., False)
    """
    solved(state, "ask")
    if not isinstance(field, str) or field not in question_text.FIELDS:
        raise unknown("field", field, question_text.FIELDS)
    keys = _keys(state, field, [key for key in (name, member) if key is not None])

    def read(solved: State) -> Any:
        return reduce(getitem, keys, getattr(solved, field))

    value, name, train = read(state), next(iter(keys), None), state.train
    if "torque" in field and GROUND in keys:
        fixed = [m for m in train.meshes if m.carrier == GROUND and name in (GROUND, m.pair)]
        if any(mesh.bevel for mesh in fixed):
            raise TrainError(
                "round a drive pinion the housing takes torques about two axes, which have no sum",
                remedy="ask for the torque on a gear or a shaft",
            )
    asked = question_text.FIELDS[field]
    if asked.unit is not None and not state.setup.torques:
        raise TrainError(f"this state has no load, so no {field}; solve it with torques={{...}}")
    if value is None:
        what = " of ".join(map(str, [field, *keys]))
        raise TrainError(
            f"the {what} is free, so it has no answer; give the state the speeds, torques or "
            "teeth that fix it"
        )
    unit = state.unit if asked.unit is None else asked.unit
    loads = asked.unit is not None
    # Friction works on what rolls through the planets, so its working needs their speeds.
    planets = isinstance(name, tuple | list) or name in state.spin or bool(loads and state.losses)
    torques = loads or bool(train.one_way)  # they show which one-way clutches lock
    words: dict[str, Any] = {
        "question": _question(
            question, lambda: question_text.field_question(state.setup, field, keys, unit)
        ),
        "convention": _unless_stated(question, question_text.convention(train, field, keys)),
        "hints": _hints(
            question_text.hints_for(state.setup, asked.hints, name) if hints is None else hints
        ),
        "_working": _working(
            solution, lambda: working(state, planets=planets, torques=torques).markdown
        ),
        "_state": state,
    }
    if isinstance(value, bool):
        return ChoiceExercise(
            answer="yes" if value else "no", options={"yes": "", "no": ""}, **words
        )

    expected = _expected(wrong)

    def likely() -> Iterable[Mistake]:
        return mistakes.after_own(expected, mistakes.field_mistakes(state, field, name, unit, read))

    return _exercise(value, field == "efficiency", unit=unit, _mistakes=likely, **words)


def ask_ratio(
    train: Train,
    gear: Name | None = None,
    *,
    input: Name | None = None,
    output: Name | None = None,
    held: Names = None,
    engaged: Names = None,
    question: str | None = None,
    hints: Hints = None,
    solution: str | None = None,
    wrong: Mapping[Number, str] | None = None,
) -> Exercise:
    """Make an exercise on `Train.ratio`, input speed ÷ output speed; a formula, given symbols.

    Parameters
    ----------
    train
        The train to ask about.
    gear
        One of the train's gears, whose elements are engaged.
    input, output
        The links whose speeds are compared, in place of the train's own.
    held, engaged
        Links to hold and elements to engage, besides the train's and the gear's own.
    question, hints, solution
        Your own Markdown, in place of what is written from the model. `hints` is one, or a list.
    wrong
        Wrong answers that you expect, each with what to say to it. They come before the model's.

    Examples
    --------
    >>> import leverkit as lk
    >>> exercise = ask_ratio(lk.Train(lk.simple(sun=9, ring=72)), input="S", output="C", held="R")
    >>> exercise.check("9:1")
    Right: 9.
    >>> exercise.check(8).message[:58]
    "Not yet. You seem to have forgotten the carrier's own turn"
    """
    a_train(train, "ask_ratio")
    ratio = train.ratio(gear, input=input, output=output, held=held, engaged=engaged)
    setup = read_operating_point(
        train, gear, input=input, output=output, held=held, engaged=engaged
    )
    (driven,), (loaded,) = setup.inputs, setup.outputs
    state = train.replace(input=driven, output=loaded).solve(
        gear, speeds={driven: 1}, held=setup.held, engaged=setup.engaged
    )

    def read(other: State) -> Exact | None:
        speed = other.speed[loaded]
        return 1 / speed if speed else None

    expected = _expected(wrong)
    return _exercise(
        ratio,
        question=_question(question, lambda: question_text.ratio_question(setup)),
        convention=_unless_stated(question, question_text.RATIO_SIGN),
        hints=_hints(
            question_text.hints_for(setup, question_text.RATIO_HINTS) if hints is None else hints
        ),
        _working=_working(solution, lambda: _ANY_SPEED + working(state, planets=False).markdown),
        _mistakes=lambda: mistakes.after_own(expected, mistakes.ratio_mistakes(state, read)),
        _state=state,
    )


def ask_number(
    question: str,
    value: Number,
    unit: str = "",
    hints: Hints = (),
    solution: str = "",
    *,
    wrong: Mapping[Number, str] | None = None,
) -> Exercise:
    """Make an exercise whose answer is any number, in `unit`. Three figures are enough.

    Parameters
    ----------
    question
        Markdown, with LaTeX between dollar signs.
    value
        The right answer, with its sign.
    unit
        The answer's unit, such as "rpm" or "W". An answer typed in a like unit is converted.
        For a speed or a torque, "Anticlockwise is positive" shows after the question, unless that
        says itself what is positive, or asks for a size.
    hints
        One hint or a list, in Markdown, which the student may unfold.
    solution
        Markdown, or a worked solution from `explain`.
    wrong
        The wrong answers that you expect, each with what to say to it.

    Examples
    --------
    >>> exercise = ask_number("What is 10 N·m at 150 rad/s?", 1500, "W", wrong={15: "Multiply."})
    >>> exercise.check("1,5 kW"), exercise.check(15)
    (Right: 1500 W., Not yet. Multiply.)
    """
    number = exact(value, "the answer")
    if not number.is_number:
        raise TrainError(f"the answer {number} has symbols; use ask_formula")
    found = find_unit(unit := _text(unit, "unit"))
    words = _own(question, number, unit, hints, solution, wrong)
    signs = question_text.ANTICLOCKWISE if found and found.measures in ("speed", "torque") else ""
    return NumberExercise(**words, convention=_unless_stated(question, signs))


def ask_formula(
    question: str,
    expression: Exact,
    hints: Hints = (),
    solution: str = "",
    *,
    wrong: Mapping[Exact, str] | None = None,
) -> Exercise:
    """Make an exercise whose answer is a SymPy expression, in any equal form.

    It is answered from code, with `check`, so keep it in a variable.

    Parameters
    ----------
    question
        Markdown, with LaTeX between dollar signs.
    expression
        The right answer. The student's symbols are matched to its own by name.
    hints
        One hint or a list, in Markdown, which the student may unfold.
    solution
        Markdown, or a worked solution from `explain`.
    wrong
        The wrong formulas that you expect, each with what to say to it.

    Examples
    --------
    >>> import sympy
    >>> k = sympy.Symbol("k")
    >>> exercise = ask_formula("What is the ratio from ring to carrier?", (k + 1) / k)
    >>> bool(exercise.check(1 + 1 / k))
    True
    """
    if isinstance(expression, str):
        raise TrainError("text is never evaluated; build the formula from sympy.Symbol")
    formula = exact(expression, "the answer")
    return FormulaExercise(**_own(question, formula, "", hints, solution, wrong))


def ask_choice(
    question: str,
    options: Iterable[str] | Mapping[str, str],
    answer: str,
    hints: Hints = (),
    solution: str = "",
) -> Exercise:
    """Make a multiple-choice exercise.

    Parameters
    ----------
    question
        Markdown, with LaTeX between dollar signs.
    options
        A list, or a dict from each option to what to say when it is picked.
    answer
        The right option itself, not its position.
    hints
        One hint or a list, in Markdown, which the student may unfold.
    solution
        Markdown, or a worked solution from `explain`.

    Examples
    --------
    >>> exercise = ask_choice("Which has its teeth inside?", ["sun", "ring"], "ring")
    >>> bool(exercise.check("Ring")), bool(exercise.check("b")), bool(exercise.check("sun"))
    (True, True, False)
    """
    if isinstance(options, str) or not isinstance(options, Iterable):
        raise TrainError(f"options must be a list such as ['sun', 'ring'], not {quoted(options)}")
    pairs = list(options.items()) if isinstance(options, Mapping) else [(o, "") for o in options]
    if isinstance(options, set | frozenset):
        pairs.sort(key=str)
    replies = {str(option).strip(): _text(reply, "a reply") for option, reply in pairs}
    if not 2 <= len(replies) == len(pairs) <= len(ascii_lowercase) or "" in replies:
        raise TrainError(f"give from 2 to {len(ascii_lowercase)} options, all different")
    if (right := find_option(answer, replies)) is None:
        raise TrainError(
            f"the answer must be one of the options itself, {listed(map(repr, replies), 'or')}, "
            f"not {quoted(answer)}"
        )
    return ChoiceExercise(
        _question(question),
        right,
        hints=_hints(hints),
        _working=_working(solution),
        options=replies,
    )


def _keys(state: State, field: str, names: list[Any]) -> list[Any]:
    """Check that some names lead to one value of a field, and return them as the train has them."""
    value, keys = getattr(state, field), []
    for name in names:
        if not isinstance(value, ByName):
            raise TrainError(f"{field} does not need {quoted(name)}; leave it out")
        keys.append(value.key(name))
        value = value[keys[-1]]
    if isinstance(value, Mapping):
        choices = listed(map(repr, value), "or") or "this train has none"
        raise TrainError(f"say whose {field} to ask for, with one more name: {choices}")
    return keys


def _unless_stated(question: str | None, convention: str) -> str:
    """Return the convention to show after a lecturer's question. Ours have it in them already."""
    return "" if question is None or _STATES_SIGN.search(question) else convention


def _exercise(answer: Exact, share: bool = False, **words: Any) -> Exercise:
    if answer.is_number:
        return NumberExercise(answer=answer, share=share, **words)
    return FormulaExercise(answer=answer, **words)


def _own(
    question: str, answer: Exact, unit: str, hints: Hints, solution: str, wrong: object
) -> dict[str, Any]:
    """Check the parts of an exercise that has no model behind it."""
    expected = _expected(wrong)
    return {
        "question": _question(question),
        "answer": answer,
        "unit": unit,
        "hints": _hints(hints),
        "_working": _working(solution),
        "_mistakes": lambda: mistakes.after_own(expected, mistakes.number_mistakes(answer, unit)),
    }


def _expected(wrong: object) -> list[Mistake]:
    """Check a lecturer's own wrong answers."""
    if not isinstance(wrong, Mapping | None):
        raise TrainError(f"wrong must be a dict such as {{8: 'Add a turn.'}}, not {quoted(wrong)}")
    return [
        Mistake(exact(value, "a wrong answer"), _text(why, "a reply"))
        for value, why in (wrong or {}).items()
    ]


def _text(value: object, what: str) -> str:
    if not isinstance(value, str | None):
        raise TrainError(f"{what} must be text, not {quoted(value)}")
    return cleandoc(value or "")  # Markdown would take an indented string for code


def _question(question: object, otherwise: Callable[[], str] | None = None) -> str:
    if question is None and otherwise:
        return otherwise()
    if not (text := _text(question, "the question")):
        raise TrainError("the question is empty; write one")
    return text


def _hints(hints: object) -> tuple[str, ...]:
    several = hints if isinstance(hints, Iterable) and not isinstance(hints, str) else [hints]
    return tuple(filter(None, (_text(hint, "a hint") for hint in several)))


def _working(solution: object, otherwise: Callable[[], str] | None = None) -> Callable[[], str]:
    """Return what writes the solution: the lecturer's own, or else the model's."""
    if solution is None and otherwise:
        return lambda: otherwise().strip()
    # A worked solution from `explain` will do for text.
    written = getattr(solution, "_repr_markdown_", str)()
    text = written or markdown(_text(solution, "the solution"))
    return lambda: text
