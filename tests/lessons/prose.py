"""Hold the numbers in a notebook's text to the code.

    with Prose("01") as text:
        drill = text.names.drill
        text.says("the disc {} times slower", drill.ratio(input="S", output="C", held="R"))

The text is the Markdown, and the strings of the lesson's exercises. When the block ends, each
number in it must have been claimed by `says`, or be an input: one that is typed in the code, or
listed by `given`. Whole numbers up to 12 are mostly counts and labels, so they need no claim.
"""

import ast
import inspect
import re

from tests.lessons.notebooks import module_of, names_of, notebook, source

DIGITS = r"\d+(?:(?:[ \u202f\u2009]|\\,)\d{3}(?!\d))*(?:\.\d+)?"
NUMBER = re.compile(rf"(?<![\w.]){DIGITS}(?![A-Z]|\d)")
NO_QUANTITY = re.compile(
    r"\]\([^)]*\)|\[\d\d ·|^# .*|\*\*Time\*\*.*|_\{[^}]*\}|\b(?:19|20)\d\d(?=\))"
    r"|\b(?:lessons?|tables?|figures?|eqs?\.|equations?) \d+(?:(?:, | and | to |–)\d+)*",
    re.IGNORECASE | re.MULTILINE,
)


def value_of(number):
    return float(re.sub(r"[^\d.-]", "", number.replace("−", "-")))


def rounds_to(value, number):
    decimals = len(number.partition(".")[2])
    return abs(float(value) - value_of(number)) <= 0.5000001 * 10**-decimals


def constants(code):
    """Yield the numbers and strings that are typed in some code, but not its docstrings."""
    nodes = list(ast.walk(ast.parse(code)))
    skipped = {node.value for node in nodes if isinstance(node, ast.Expr)}
    return [n.value for n in nodes if isinstance(n, ast.Constant) and n not in skipped]


class Prose:
    def __init__(self, start):
        self.path = notebook(start)
        module = module_of(self.path)
        exercises = constants(inspect.getsource(module)) if module else []
        markdown = source(self.path, "markdown").partition("\n## Sources")[0]
        self.text = "\n".join([markdown, *(c for c in exercises if isinstance(c, str))])
        typed = [*constants(source(self.path, "code")), *exercises]
        self.inputs = {c for c in typed if isinstance(c, int | float)}
        self.claimed = []

    @property
    def names(self):
        """The notebook's own variables."""
        return names_of(self.path)

    def says(self, phrase, *values):
        """Check that the text has a phrase, each `{}` being a value, to the digits that it has."""
        pattern = re.escape(phrase).replace(re.escape("{}"), f"([-−]?{DIGITS})")
        matches = [match.groups() for match in re.finditer(pattern, self.text)]
        assert matches, f"the text does not say {phrase!r}"
        agrees = (
            all(rounds_to(*pair) for pair in zip(values, numbers, strict=True))
            for numbers in matches
        )
        assert any(agrees), f"{phrase!r} has {matches}, not {[float(v) for v in values]}"
        self.claimed += [abs(float(value)) for value in values]

    def given(self, *numbers):
        """List numbers that no code computes: a problem's data, or what a paper prints."""
        self.inputs |= {abs(number) for number in numbers}

    def unguarded(self):
        """Return each number that nothing accounts for, with the words round it."""
        text = NO_QUANTITY.sub(" ", self.text)
        return {
            found[0]: " ".join(text[max(0, found.start() - 30) : found.end() + 20].split())
            for found in NUMBER.finditer(text)
            if value_of(found[0]) not in {*self.inputs, *range(13)}
            and not any(rounds_to(value, found[0]) for value in self.claimed)
        }

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        if not failure:
            left = "".join(f"\n{number}: {words}" for number, words in self.unguarded().items())
            assert not left, f"numbers that no test guards:{left}"
