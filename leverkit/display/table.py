"""Tables that read well in Jupyter and in a terminal."""

import html
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from numbers import Integral
from typing import Any, TypeVar, overload

import numpy as np
import sympy

from leverkit.display.exports import data_frame, latex_cell, latex_table, latex_text
from leverkit.display.number_format import MAX_FIGURES, decimals_for, is_number, show
from leverkit.inputs.errors import NoSuchPlace, TrainError
from leverkit.inputs.wording import quoted

T = TypeVar("T")

#: In a symbol's name, these would break the LaTeX around it.
_NOT_LATEX = re.compile(r"[<>&$#%~]|\\[^a-zA-Z]|\\$")


def escape(text: str) -> str:
    """Make text safe in HTML, where MathJax would also take dollars and backslashes as maths."""
    return html.escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def escape_markdown(text: str) -> str:
    """Make text show as typed in Markdown."""
    # MathJax reads the page after Markdown does, and stops only at the edge of an element.
    coded = re.sub(r"[&<>*_`~|\[\]]", lambda found: f"&#{ord(found[0])};", text)
    return re.sub(r"[$\\]", lambda found: f"<span>&#{ord(found[0])};</span>", coded)


def _is_whole(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def _is_formula(value: object) -> bool:
    """Tell whether a value has symbols, and can be typeset."""
    symbols = value.free_symbols if isinstance(value, sympy.Expr) else ()
    return bool(symbols) and not any(_NOT_LATEX.search(str(symbol)) for symbol in symbols)


def _width(text: str) -> int:
    """Count the columns that text takes in a terminal, where Chinese takes two a character."""
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + wide - sum(bool(unicodedata.combining(letter)) for letter in text)


class Shown:
    """A result that displays as tables in Jupyter, and as aligned text anywhere else.

    The tables are HTML, unless they hold formulas: VS Code typesets LaTeX only in Markdown.
    """

    def _tables(self) -> list["Table"]:
        raise NotImplementedError

    def __str__(self) -> str:
        return "\n\n".join(table._text() for table in self._tables())

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str | None:
        tables = self._tables()
        return None if _hold_formulas(tables) else html_of(*tables)

    def _repr_markdown_(self) -> str | None:
        tables = self._tables()
        return _markdown_of(tables) if _hold_formulas(tables) else None

    def to_latex(self) -> str:
        r"""Return what is shown as LaTeX for a handout, rounded alike. It needs no package.

        >>> import leverkit as lk
        >>> print(lk.Table([{"gear": "R&D", "ratio": -3.4}]).to_latex())
        \begin{tabular}{lr}
        \hline
        gear & ratio \\
        \hline
        R\&D & $-3.4$ \\
        \hline
        \end{tabular}
        """
        return "\n\n\\bigskip\n".join(table._latex() for table in self._tables())


def tables_of(result: Shown) -> list["Table"]:
    """Return the tables that a result displays as."""
    return result._tables()


def _hold_formulas(tables: Iterable["Table"]) -> bool:
    return any(_is_formula(value) for table in tables for row in table for value in row.values())


def _markdown_of(tables: Iterable["Table"]) -> str:
    return "\n\n".join(table._markdown() for table in tables)


def html_of(*results: Shown) -> str:
    """Return results as HTML tables, in which a formula is plain text."""
    return "\n".join(table._html() for result in results for table in result._tables())


def bundle_of(*results: Shown) -> dict[str, str]:
    """Return what Jupyter is to display for some results, by MIME type."""
    tables = [table for result in results for table in result._tables()]
    if _hold_formulas(tables):
        return {"text/markdown": _markdown_of(tables), "text/plain": "\n\n".join(map(str, tables))}
    return {"text/html": html_of(*tables)}


class Results(Shown, Sequence[T]):
    """Results that are picked by their place, counted from 0. A slice of them is a tuple."""

    def _at(self, place: int) -> T:
        raise NotImplementedError

    def _past_the_end(self) -> str:
        return f"There are {len(self)}, counted from 0."

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[T, ...]: ...
    def __getitem__(self, index: int | slice) -> T | tuple[T, ...]:
        if isinstance(index, slice):
            return tuple(map(self._at, range(len(self))[index]))
        if not _is_whole(index):
            raise TrainError(f"pick one by its place first, as in found[0], not by {quoted(index)}")
        if not -len(self) <= index < len(self):
            raise NoSuchPlace(f"there is none at place {quoted(index)}. {self._past_the_end()}")
        return self._at(int(index))

    def __iter__(self) -> Iterator[T]:
        return map(self._at, range(len(self)))


class Table(Shown):
    """Rows of results under a title. `rows` are dicts of exact values.

    Parameters
    ----------
    rows
        A dict for each row, keyed by the columns' headings.
    title, note
        Text to show above the table, and below it.
    decimals
        How many decimals to show: one number for all columns, or a dict for some. Numbers are
        rounded only for display.

    Examples
    --------
    >>> import leverkit as lk
    >>> lk.Table([{"gear": "1", "ratio": 4.1708}, {"gear": "R", "ratio": -3.4}], decimals=2)
    gear  ratio
    ----  -----
    1      4.17
    R     -3.40
    """

    def __init__(
        self,
        rows: Iterable[Mapping[str, Any]],
        title: str = "",
        *,
        note: str = "",
        decimals: int | Mapping[str, int] | None = None,
    ) -> None:
        listed = list(rows) if np.iterable(rows) else [rows]
        if not all(isinstance(row, Mapping) for row in listed):
            raise TrainError("a table's rows are dicts, as in [{'gear': 1, 'ratio': 4.17}]")
        self._rows = [dict(row) for row in listed]
        if not isinstance(title, str) or not isinstance(note, str):
            raise TrainError("a table's title and note must be text")
        for places in decimals.values() if isinstance(decimals, Mapping) else [decimals]:
            if places is not None and not (_is_whole(places) and 0 <= places <= MAX_FIGURES):
                raise TrainError(f"decimals must be 0 to {MAX_FIGURES}, not {quoted(places)}")
        self._title, self._note, self._places = title, note, decimals

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The rows. A row leaves out a column that does not apply to it."""
        return [dict(row) for row in self._rows]

    @property
    def columns(self) -> tuple[str, ...]:
        """The column headings."""
        fullest_first = sorted(self._rows, key=len, reverse=True)
        return tuple(dict.fromkeys(column for row in fullest_first for column in row))

    def to_pandas(self) -> Any:
        """Return the table as a pandas DataFrame, whose columns of numbers hold floats.

        A value that is open, or that does not apply, is NaN. pandas must be installed.

        >>> import leverkit as lk
        >>> lk.catalog.model_t().shift_table().to_pandas()["ratio"].tolist()
        [2.75, 1.0, -4.0]
        """
        return data_frame({c: [row.get(c, "") for row in self._rows] for c in self.columns})

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self._rows)

    def _tables(self) -> list["Table"]:
        return [self]

    def _cells(self, column: str) -> list[str]:
        values = [row.get(column, "") for row in self._rows]
        places = self._places.get(column) if isinstance(self._places, Mapping) else self._places
        places = decimals_for(values) if places is None else places
        return [show(value, places) for value in values]

    def _holds_numbers(self, column: str) -> bool:
        values = (row.get(column, "") for row in self._rows)
        return any(value is None or is_number(value) for value in values)

    def _text(self) -> str:
        columns: list[Sequence[str]] = []
        for column in self.columns:
            heading, cells = str(column), self._cells(column)
            width = max(map(_width, [heading, *cells]))
            pad = str.rjust if self._holds_numbers(column) else str.ljust
            columns.append(
                [pad(c, width + len(c) - _width(c)) for c in (heading, "-" * width, *cells)]
            )
        lines = ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]
        return "\n".join(line for line in (self._title, *lines, self._note) if line)

    def _latex(self) -> str:
        columns = [
            [
                latex_text(str(c)),
                *map(latex_cell, (row.get(c) for row in self._rows), self._cells(c)),
            ]
            for c in self.columns
        ]
        align = "".join("r" if self._holds_numbers(column) else "l" for column in self.columns)
        return latex_table(columns, align, self._title, self._note)

    def _markdown(self) -> str:
        def cell(value: object, shown: str) -> str:
            if not _is_formula(value):
                return escape_markdown(" ".join(shown.split()))
            return rf"$\displaystyle {sympy.latex(value)}$".replace("|", r"\vert{}")

        columns = [
            [
                cell(None, str(c)),
                "--:" if self._holds_numbers(c) else ":--",
                *map(cell, (row.get(c) for row in self._rows), self._cells(c)),
            ]
            for c in self.columns
        ]
        grid = "\n".join(f"| {' | '.join(row)} |" for row in zip(*columns, strict=True))
        title = self._title and f"**{cell(None, self._title)}**"
        return "\n\n".join(filter(None, [title, grid, cell(None, self._note)]))

    def _html(self) -> str:
        columns = []
        for column in self.columns:
            style = f' style="text-align:{"right" if self._holds_numbers(column) else "left"}"'
            cells = map(escape, self._cells(column))
            heading = f"<th{style}>{escape(str(column))}</th>"
            columns.append([heading, *(f"<td{style}>{cell}</td>" for cell in cells)])
        head, *body = [f"<tr>{''.join(row)}</tr>" for row in zip(*columns, strict=True)] or [""]
        title = f"<p><strong>{escape(self._title)}</strong></p>" if self._title else ""
        note = f"<p>{escape(self._note)}</p>" if self._note else ""
        return (
            f'{title}<table style="margin-left:0"><thead>{head}</thead>'
            f"<tbody>{''.join(body)}</tbody></table>{note}"
        )
