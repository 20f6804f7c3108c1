"""Endless practice problems, each fixed for ever by its topic and seed, and their answer keys."""

import secrets
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from numbers import Real

from leverkit.display.table import Table
from leverkit.inputs.errors import TrainError
from leverkit.inputs.names import unknown
from leverkit.inputs.numbers import exact
from leverkit.teach.exercise import Exercise
from leverkit.teach.topics import exam_trains, standard_sets
from leverkit.teach.topics.dice import Dice

#: The most characters in a seed, and the most seeds in an answer key.
MAX_SEED, MAX_SEEDS = 200, 2000
TOPICS = standard_sets.TOPICS | exam_trains.TOPICS

Seed = int | float | str


def practice(topic: str, seed: Seed | None = None) -> Exercise:
    """Make a problem with buildable teeth: the same for a seed, on any machine, in any release.

    Parameters
    ----------
    topic
        "single", "spin", "double", "stepped", "two inputs", "torques" or "gearbox". To construct
        a lever, "lever" for one set and "merging" for two. As exams set them, and solved by the
        tabular method, "table", "power" (find the holding torque), "missing teeth", "bevel" or
        "differential".
    seed
        A number, or text such as a student's name, in any case. With none, a new one is picked,
        which the title shows.

    Examples
    --------
    >>> practice("single", "Student 7").answer == practice("single", " student  7").answer
    True
    """
    name = _read_topic(topic)
    shown = _read_seed(secrets.randbelow(100_000) if seed is None else seed)
    exercise = TOPICS[name](Dice(f"{name}\n{shown.casefold()}"))
    return replace(exercise, title=f"Practice ({name}, seed {shown})")


def answer_key(topic: str, seeds: Iterable[Seed]) -> Table:
    """Tabulate the answers to `practice` for some seeds.

    Parameters
    ----------
    topic
        One of the topics of `practice`.
    seeds
        The seeds that were handed out, such as a class list or ``range(30)``.

    Examples
    --------
    >>> answer_key("single", ["first", "second"]).columns
    ('seed', 'answer', 'unit')
    """
    name = _read_topic(topic)
    several = (
        seeds if isinstance(seeds, Iterable) and not isinstance(seeds, str | bytes) else [seeds]
    )
    read = [_read_seed(seed) for seed in islice(several, MAX_SEEDS + 1)]
    if len(read) > MAX_SEEDS:
        raise TrainError(f"an answer key has at most {MAX_SEEDS} seeds; split the list")
    problems = ((seed, practice(name, seed)) for seed in read)
    rows = [{"seed": seed, "answer": each.answer, "unit": each.unit} for seed, each in problems]
    return Table(rows, f"Answer key: {name}", decimals=4)


def _read_topic(topic: object) -> str:
    """Find the topic that some words name, so that "double planets" and "two-input" will do."""
    words = str(topic).casefold().replace("_", " ").replace("-", " ").replace("tabular", "table")
    named = [name for name in TOPICS if name.removesuffix("s") in words]
    # A newer topic gives way to an older, so that words keep their meaning: "lever torques" is a
    # way to say "torques".
    for vague in ("table", "power", "bevel", "differential", "missing teeth", "lever", "merging"):
        named = [name for name in named if name != vague] or named
    if len(named) != 1:
        raise unknown("topic", topic, TOPICS)
    return named[0]


def _read_seed(seed: object) -> str:
    """Return a seed as text, such that 7, 7.0 and "7" are one, as are two ways to code é."""
    if not isinstance(seed, str | Real):
        raise TrainError(f"a seed is a number or text, such as a name, not {type(seed).__name__}")
    if not isinstance(seed, str):
        seed = str(exact(seed, "a seed"))
    text = " ".join(unicodedata.normalize("NFC", seed).split())
    if not 0 < len(text) <= MAX_SEED:
        raise TrainError(f"a seed has from 1 to {MAX_SEED} characters")
    return text
