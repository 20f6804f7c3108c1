"""Making an exercise's text safe to show: a lecturer's Markdown, or plain text that holds names."""

import re

from leverkit.display.table import escape_markdown

_MATHS_OR_CODE = r"(\$\$.*?\$\$|\$[^$]*\$|```.*?```|`[^`]*`)"


class Plain(str):
    """Text that must show as typed, because it holds the names in a train."""

    __slots__ = ()


def markdown(text: str) -> str:
    """Return text as Markdown. A lecturer's keeps its emphasis and maths, but is never HTML.

    >>> markdown("Is $a<b$ for <b>?"), markdown(Plain("S_1"))
    ('Is $a<b$ for &lt;b>?', 'S&#95;1')
    """
    if isinstance(text, Plain):
        return escape_markdown(text)
    pieces = re.split(_MATHS_OR_CODE, text, flags=re.DOTALL)
    return "".join(p if i % 2 else p.replace("<", "&lt;") for i, p in enumerate(pieces))


def fold(label: str, text: str) -> str:
    """Return Markdown that is folded away under a label."""
    return f"<details><summary>{label}</summary>\n\n{text}\n\n</details>"


def paragraphs(*texts: str) -> str:
    """Join as paragraphs those texts that are not empty."""
    return "\n\n".join(filter(None, texts))
