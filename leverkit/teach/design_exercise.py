"""A design brief: an exercise whose answer is the student's own train."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from IPython.display import publish_display_data

from leverkit.argument_checks import numeric, train_or_state
from leverkit.inputs.errors import TrainError
from leverkit.inputs.wording import counted
from leverkit.teach.exercise import Exercise
from leverkit.teach.feedback import Feedback
from leverkit.teach.markdown_text import Plain, markdown
from leverkit.teach.sentences import full_stop
from leverkit.train import Train


class Requirement(NamedTuple):
    """What a design must do, in plain text, and a test that says what a train does instead."""

    text: str
    test: Callable[[Train], Feedback]

    def judge(self, train: Train) -> Feedback:
        """Test a train. One that cannot be solved as required fails, with the solver's reason."""
        try:
            return self.test(train)
        except TrainError as error:
            return Feedback(False, full_stop(f"That cannot be checked: {error}"))


@dataclass(frozen=True, repr=False)
class Checklist(Feedback):
    """A verdict on a design, and then each requirement's text with what was found."""

    findings: tuple[tuple[str, Feedback], ...] = ()

    def __repr__(self) -> str:
        lines = (f"{_sign(found)} {text} {found.message}" for text, found in self.findings)
        return "\n".join([self.message, *lines])

    def _repr_markdown_(self) -> str:
        lines = (
            f"- **{_sign(found)}** {markdown(Plain(text))} *{markdown(Plain(found.message))}*"
            for text, found in self.findings
        )
        return "\n".join([f"**{self.message}**", "", *lines])


def _sign(found: Feedback) -> str:
    return "✓" if found else "✗"


@dataclass(frozen=True, repr=False, eq=False)
class DesignExercise(Exercise):
    """Any train that meets the `requirements` is right. `answer` is one that does."""

    requirements: tuple[Requirement, ...] = ()

    def markdown(self, *, solution: bool = False) -> str:
        """Return the brief and its requirements; `solution` adds the hints and one answer."""
        wanted = "\n".join(f"- {markdown(Plain(each.text))}" for each in self.requirements)
        return "\n\n".join([self._heading(), wanted, *[self._folds()] * solution])

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return {"text/markdown": self.markdown(solution=True), "text/plain": repr(self)}

    def _ipython_display_(self) -> None:
        publish_display_data(self._repr_mimebundle_())

    def _mark(self, answer: object) -> Feedback:
        train, _ = train_or_state(answer, "a design brief")
        numeric(train.symbols, "a design brief")
        findings = tuple((each.text, each.judge(train)) for each in self.requirements)
        if missed := sum(not found for _, found in findings):
            verdict = f"Not yet: your train misses {counted(missed, 'requirement')}."
            return Checklist(False, verdict, findings)
        return Checklist(True, "Your train meets the brief.", findings)

    def _stated(self) -> str:
        return f"this is one train that will do.\n\n```python\n{self.answer!r}\n```"
