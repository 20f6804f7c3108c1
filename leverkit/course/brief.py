"""Writing a lesson's design brief, and the requirements that several briefs share."""

from collections.abc import Callable, Sequence
from typing import Any

from leverkit.design import assembly
from leverkit.display.number_format import figures
from leverkit.inputs.errors import TrainError
from leverkit.inputs.numbers import Number, exact
from leverkit.inputs.wording import counted, listed
from leverkit.teach import Exercise, Feedback
from leverkit.teach.design_exercise import DesignExercise, Requirement
from leverkit.train import Train

#: What the assembly report's rules are about, for a student who has not met the report.
_RULES = {
    "spacing": "the planets cannot be spaced equally",
    "clearance": "neighbouring planets touch",
    "undercut": "a gear has too few teeth",
    "tips": "a planet's tips strike the ring's",
}
_MISFIT = (
    "the gears do not reach each other. Sun teeth + planet teeth must equal ring teeth − planet "
    "teeth, and so for every mesh that fixes how far a planet is from the axis"
)
#: What to call the parts that are no whole set.
_SINGLE = {"mesh": "gear pair", "bevel": "bevel pair", "belt": "belt"}


def design_brief(
    question: str,
    requirements: Sequence[Requirement],
    *,
    example: Train,
    hints: Sequence[str],
    solution: str,
) -> Exercise:
    """Make a brief. `solution` is the reasoning, in Markdown, that leads to the `example`."""
    return DesignExercise(
        question,
        example,
        hints=tuple(hints),
        title="Design brief",
        _working=lambda: solution,
        requirements=tuple(requirements),
    )


def between(
    text: str,
    measure: Callable[[Train], Any],
    low: Number | None = None,
    high: Number | None = None,
    *,
    unit: str = "",
    if_low: str = "",
    if_high: str = "",
) -> Requirement:
    """Require a measured value to lie within limits, ends included, with advice for each miss."""

    def test(train: Train) -> Feedback:
        if (found := measure(train)) is None:
            raise TrainError("your train leaves it free; hold or join something more")
        value = exact(found, "the value")
        yours = f"Yours is {figures(value, 5)} {unit}".strip()
        if low is not None and value < exact(low, "the limit"):
            return Feedback(False, f"{yours}. {if_low}".strip())
        if high is not None and value > exact(high, "the limit"):
            return Feedback(False, f"{yours}. {if_high}".strip())
        return Feedback(True, f"{yours}.")

    return Requirement(text, test)


def made_of(text: str, *kinds: str) -> Requirement:
    """Require just these parts, in any order, each named as its maker is: "simple", "mesh"."""

    def test(train: Train) -> Feedback:
        own = sorted(part.kind for part in train.parts)
        nouns = {kind: _SINGLE.get(kind, f"{kind} set") for kind in own}
        parts = (counted(own.count(kind), noun) for kind, noun in nouns.items())
        return Feedback(own == sorted(kinds), f"Yours has {listed(parts) or 'no gears'}.")

    return Requirement(text, test)


def meshed_like(text: str, model: Train, advice: str) -> Requirement:
    """Require the same gears in mesh as a model has, on the same carriers, with any teeth."""

    def meshes(train: Train) -> list[tuple[Any, ...]]:
        return sorted((*sorted(each.pair), each.carrier, each.internal) for each in train.meshes)

    def test(train: Train) -> Feedback:
        same = meshes(train) == meshes(model)
        return Feedback(same, "Yours does." if same else advice)

    return Requirement(text, test)


def three_jobs() -> Requirement:
    """Require one set's three shafts to be held, driven and loaded."""

    def test(train: Train) -> Feedback:
        jobs = (train.held, train.inputs, train.outputs)
        if any(len(job) != 1 for job in jobs):
            return Feedback(False, "Give one name each to held, input and output.")
        links = {train.link(name) for job in jobs for name in job}
        if len(links - {train.link(planet) for planet in train.planets}) != len(jobs):
            return Feedback(False, "Use each of S, R and C once, and no planet.")
        return Feedback(True, "Yours are.")

    return Requirement("Of S, R and C, one is held, one is the input and one is the output.", test)


def teeth_from(fewest: int, most: int) -> Requirement:
    """Require every gear, planets too, to have a whole number of teeth within limits."""

    def test(train: Train) -> Feedback:
        if train.toothless or any("k" in part.arguments for part in train.parts):
            return Feedback(False, "Give every gear its teeth.")
        gears = [gear for mesh in train.meshes for gear in ((mesh.a, mesh.za), (mesh.b, mesh.zb))]
        wrong = [
            f"{name} has {figures(teeth, 6)}"
            for name, teeth in dict.fromkeys(gears)
            if not (teeth.is_Integer and fewest <= teeth <= most)
        ]
        if wrong or not gears:
            return Feedback(False, f"In yours, {listed(wrong) or 'there is no gear'}.")
        counts = [teeth for _, teeth in gears]
        return Feedback(True, f"Yours have from {min(counts)} to {max(counts)}.")

    return Requirement(
        f"Every gear, planets too, has a whole number of teeth from {fewest} to {most}.", test
    )


def buildable(planets: int = 1, advice: str = "") -> Requirement:
    """Require standard teeth that fit, and room for some planets. One planet needs no spacing.

    `advice` is the lesson's own rule for the teeth, which is then given for any misfit.
    """

    def test(train: Train) -> Feedback:
        if len({part.module for part in train.parts if part.module}) > 1:
            return Feedback(False, "Yours have more than one module.")
        for check in assembly(train, planets).checks:
            if check.verdict == "fails" or (check.verdict, check.rule) == ("shift", "coaxial"):
                where = f"In set {check.set}" if len(train.sets) > 1 else "In yours"
                why = f"{_RULES[check.rule]}: {check.detail}" if check.rule in _RULES else _MISFIT
                return Feedback(False, f"Yours do not. {advice}" if advice else f"{where}, {why}.")
            if check.verdict == "unknown":
                raise TrainError(check.detail)
        return Feedback(True, "Yours do.")

    spaced = f", with {planets} equally spaced planets in each set" if planets > 1 else ""
    return Requirement(f"The gears fit together with teeth of one size{spaced}.", test)
