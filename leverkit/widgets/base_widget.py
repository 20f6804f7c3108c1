"""Controls beside a sentence, pictures and tables, which are redrawn as the controls change."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

import ipywidgets

from leverkit.display.table import Shown, escape, html_of
from leverkit.draw.kit.marks import Point
from leverkit.draw.kit.scene import Scene
from leverkit.draw.kit.style import ACCENT
from leverkit.inputs.errors import TrainError
from leverkit.inputs.wording import listed
from leverkit.teach.sentences import capital, full_stop
from leverkit.widgets.controls import slide_to
from leverkit.widgets.picture_tabs import Row, share_tabs
from leverkit.widgets.scene_view import Grip, SceneView
from leverkit.widgets.widget import Widget

TABLES = "Tables"


@dataclass(frozen=True)
class View:
    """What a widget shows for one setting of its controls.

    `pictures` run from top to bottom, and a list among them stands side by side. `titles` names
    each of those rows, for its tab. Rows keep their tabs until `layout` or their number changes.
    `text` is a sentence or two of plain text, and `problem` marks it as a warning. `result` is
    handed back to the notebook.
    """

    pictures: Sequence[Scene | Row] = ()
    text: str = ""
    tables: Sequence[Shown] = ()
    problem: bool = False
    result: Any = None
    layout: Hashable = None
    titles: Sequence[str] = ()


class Handle(NamedTuple):
    """A point to drag over a picture's axes, which sets the sliders `x` and `y`.

    With no `y` it runs along the top. Pictures are counted from 0, row by row.
    """

    x: str
    y: str | None = None
    picture: int = 0


class Frame(Widget):
    """Controls, with the sentence, pictures and tables that ``view(**values)`` gives.

    A `TrainError` from `view` is shown in place of the pictures. But one for the starting values
    is raised, since it means that the widget's arguments are wrong.

    Parameters
    ----------
    view, controls
        `controls` maps each argument of `view` to its control.
    rows
        What the column of controls holds, if not just `controls`.
    fold_tables
        True gives the tables a tab of their own. Otherwise they stand below the pictures.
    drag
        The points that the student can drag.
    """

    def __init__(
        self,
        view: Callable[..., View],
        controls: Mapping[str, Any],
        rows: Sequence[Any] | None = None,
        fold_tables: bool = False,
        *,
        drag: Sequence[Handle] = (),
    ) -> None:
        self.controls = dict(controls)
        self._view, self._paused = view, False
        shown = self._look()
        self._handles = drag
        self._layout: Hashable = None
        self._picture_tabs: dict[str, list[int]] = {}
        self._sentence, self._tables = ipywidgets.HTML(), ipywidgets.HTML()
        self._pages = {TABLES: self._tables} if fold_tables else {}
        self._pictures = SceneView(self._drag)
        self._show(shown)
        column = _box("lk-controls", *(self.controls.values() if rows is None else rows))
        side = _box("lk-side", column, self._sentence.add_class("lk-said"))
        below = self._tables.add_class("lk-page")
        super().__init__([_box("lk-body", side, _box("lk-stage", self._pictures, below))])
        self.add_class("lk-frame")
        self._pictures.observe(self._show_tab, "tab")
        for control in self.controls.values():
            control.observe(self._refresh, "value")

    @contextmanager
    def _together(self) -> Iterator[None]:
        """Change several controls, and redraw once."""
        paused, self._paused = self._paused, True
        try:
            yield
        finally:
            self._paused = paused
            self._refresh()

    def _drag(self, handle: int, to: Point) -> None:
        with self._together():
            for control, value in zip(self._sliders(self._handles[handle]), to, strict=False):
                slide_to(control, value)

    def _sliders(self, handle: Handle) -> list[Any]:
        return [self.controls[name] for name in (handle.x, handle.y) if name]

    def _refresh(self, _: object = None) -> None:
        if self._paused:
            return
        try:
            shown = self._look()
        except TrainError as error:
            shown = View(text=full_stop(f"Nothing to show: {error}"), problem=True)
        self._show(shown)

    def _look(self) -> View:
        return self._view(**{name: each.value for name, each in self.controls.items()})

    def _scenes(self) -> list[Row]:
        return [[row] if isinstance(row, Scene) else row for row in self._shown.pictures]

    def _show(self, shown: View) -> None:
        self._shown, self.text, self.result = shown, shown.text, shown.result
        rows = self._scenes()
        if self._layout != (layout := (shown.layout, len(rows), tuple(shown.titles))):
            titles = shown.titles or [f"picture {place + 1}" for place in range(len(rows))]
            self._layout = layout
            self._picture_tabs = {
                capital(listed(titles[place] for place in tab)) if len(rows) > 1 else "Picture": tab
                for tab in share_tabs(rows, bool(self._pages)) or [[]]
            }
        self._sentence.value = paragraph(shown.text, problem=shown.problem)
        self._show_tab()
        self._redraw_image()

    def _show_tab(self, _: object = None) -> None:
        """Send the browser only what is on the open tab."""
        tabs, rows = [*self._picture_tabs, *self._pages], self._scenes()
        tab = self._pictures.tab if self._pictures.tab in tabs else tabs[0]
        places = self._picture_tabs.get(tab, [])
        before = sum(map(len, rows[: min(places, default=0)]))
        grips = [
            Grip(h.picture - before, [each.value for each in self._sliders(h)])
            for h in self._handles
        ]
        self._pictures.show([rows[p] for p in places], tabs, tab, grips)
        if tab == TABLES or TABLES not in self._pages:
            self._tables.value = _tables_html(self._shown.tables)
            self._tables.layout.display = None if self._tables.value else "none"
        for title, page in self._pages.items():
            page.layout.display = None if title == tab else "none"


def _box(name: str, *children: Any) -> Any:
    """Return a box that js/frame.css lays out by its name."""
    return ipywidgets.VBox(children).add_class(name)


def _tables_html(tables: Sequence[Shown]) -> str:
    """Return tables side by side, styled as the notebook styles its own."""
    cells = "".join(f"<div>{html_of(table)}</div>" for table in tables)
    style = "display:flex;flex-wrap:wrap;gap:0 2em;line-height:1.3"
    return (
        cells and f'<div class="jp-RenderedHTMLCommon rendered_html" style="{style}">{cells}</div>'
    )


def paragraph(text: str, *, problem: bool = False) -> str:
    """Return plain text as HTML that screen readers announce; a problem is marked with a bar."""
    bar = f"border-left:4px solid {ACCENT};padding-left:.5em;font-weight:bold" if problem else ""
    return f'<div role="status" style="line-height:1.5;font-size:1.1em;{bar}">{escape(text)}</div>'


def fold(child: Any, title: str) -> Any:
    """Return a widget under a heading that opens on a click."""
    folder = ipywidgets.Accordion([child])
    folder.set_title(0, title)
    folder.selected_index = None
    return folder
