"""Tables that read well in Jupyter and in a terminal."""

import html
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from numbers import Real
from typing import Any

import sympy

from leverkit.core.errors import TrainError


def escape(text: str) -> str:
    """Make text safe in HTML, where MathJax would also take dollars and backslashes as maths."""
    return html.escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")


def _is_number(value: object) -> bool:
    if isinstance(value, sympy.Expr):
        return bool(value.is_number)
    return isinstance(value, Real) and not isinstance(value, bool)


def _decimals(values: Iterable[Any]) -> int:
    """Choose decimals: five figures of the largest value and three of the smallest, if needed."""
    sizes = [
        size for value in values if _is_number(value) and 0 < (size := abs(float(value))) < math.inf
    ]
    if not sizes:
        return 0
    largest, smallest = (math.floor(math.log10(size)) for size in (max(sizes), min(sizes)))
    most = max(4 - largest, min(2 - smallest, 6), 0)
    return next((n for n in range(most) if all(round(x, n) == x for x in sizes)), most)


def show(value: object, decimals: int | None = None) -> str:
    """Write a value for people: a number rounded, a formula in full, None as "free".

    >>> show(sympy.Rational(9180, 2201)), show(-3250), show(None)
    ('4.1708', '-3250', 'free')
    """
    if value is None:
        return "free"
    if not _is_number(value):
        return str(value)
    places = _decimals([value]) if decimals is None else decimals
    return f"{float(value):z.{places}f}"  # type: ignore[arg-type]


class Shown:
    """A result that displays as tables: HTML in Jupyter, and aligned text anywhere else."""

    def _tables(self) -> list["Table"]:
        raise NotImplementedError

    def __str__(self) -> str:
        return "\n\n".join(table._text() for table in self._tables())

    def __repr__(self) -> str:
        return str(self)

    def _repr_html_(self) -> str:
        return "\n".join(table._html() for table in self._tables())


class Table(Shown):
    """Rows of results under a title. `rows` are dicts of exact values, as pandas takes them.

    Numbers are rounded only for display; `decimals` fixes how far, for all or for some columns.

    >>> Table([{"gear": "1", "ratio": 4.1708}, {"gear": "R", "ratio": -3.4}], decimals=2)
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
        listed = list(rows) if isinstance(rows, Iterable) else [rows]
        if not all(isinstance(row, Mapping) for row in listed):
            raise TrainError("a table's rows are dicts, as in [{'gear': 1, 'ratio': 4.17}]")
        self._rows = [dict(row) for row in listed]
        self._title, self._note, self._places = title, note, decimals

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The rows. A row leaves out a column that does not apply to it."""
        return [dict(row) for row in self._rows]

    @property
    def columns(self) -> tuple[str, ...]:
        """The column headings."""
        columns: list[str] = []
        for row in sorted(self._rows, key=len, reverse=True):
            columns += [column for column in row if column not in columns]
        return tuple(columns)

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self._rows)

    def _tables(self) -> list["Table"]:
        return [self]

    def _cells(self, column: str) -> list[str]:
        values = [row.get(column, "") for row in self._rows]
        places = self._places.get(column) if isinstance(self._places, Mapping) else self._places
        places = _decimals(values) if places is None else places
        return [show(value, places) for value in values]

    def _holds_numbers(self, column: str) -> bool:
        values = (row.get(column, "") for row in self._rows)
        return any(value is None or _is_number(value) for value in values)

    def _text(self) -> str:
        columns: list[Sequence[str]] = []
        for column in self.columns:
            heading, cells = str(column), self._cells(column)
            width = max(map(len, [heading, *cells]))
            pad = str.rjust if self._holds_numbers(column) else str.ljust
            columns.append([pad(cell, width) for cell in (heading, "-" * width, *cells)])
        lines = ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]
        return "\n".join(line for line in (self._title, *lines, self._note) if line)

    def _html(self) -> str:
        columns = []
        for column in self.columns:
            style = f' style="text-align:{"right" if self._holds_numbers(column) else "left"}"'
            cells = [
                rf"\(\displaystyle {html.escape(sympy.latex(value))}\)"
                if isinstance(value := row.get(column), sympy.Expr) and not value.is_number
                else escape(cell)
                for row, cell in zip(self._rows, self._cells(column), strict=True)
            ]
            heading = f"<th{style}>{escape(str(column))}</th>"
            columns.append([heading, *(f"<td{style}>{cell}</td>" for cell in cells)])
        head, *body = [f"<tr>{''.join(row)}</tr>" for row in zip(*columns, strict=True)] or [""]
        title = f"<p><strong>{escape(self._title)}</strong></p>" if self._title else ""
        note = f"<p>{escape(self._note)}</p>" if self._note else ""
        return (
            f'{title}<table style="margin-left:0"><thead>{head}</thead>'
            f"<tbody>{''.join(body)}</tbody></table>{note}"
        )
