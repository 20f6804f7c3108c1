"""Checks that every picture and every widget must pass."""

from itertools import combinations

import ipywidgets
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text

from leverkit.display.table import html_of
from leverkit.draw.kit.svg import svg_of
from leverkit.widgets.base_widget import Frame


def texts(figure):
    """Return the text that a figure shows, with each piece's box as Matplotlib draws it."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    found = [t for ax in figure.axes for t in ax.texts if t.get_visible() and t.get_text()]
    return [(t.get_text(), Text.get_window_extent(t, canvas.get_renderer())) for t in found]


def assert_readable(figure):
    """No two labels overlap, none is cut off, and there is alternative text."""
    shown, page = texts(figure), figure.bbox.padded(1)
    for (first, a), (second, b) in combinations(shown, 2):
        assert not a.padded(-0.5).overlaps(b.padded(-0.5)), f"{first!r} overlaps {second!r}"
    for text, box in shown:
        assert page.contains(*box.min), f"{text!r} is cut off"
        assert page.contains(*box.max), f"{text!r} is cut off"
    assert figure.axes[0].get_label()


def words(scenes):
    """Return all the text in some scenes, or rows of them."""
    rows = (row if isinstance(row, list) else [row] for row in scenes)
    return [m.text for row in rows for scene in row for m, _ in scene.marks if hasattr(m, "text")]


def settings(control):
    """Return both ends of a control, or all its options."""
    if hasattr(control, "options"):
        return [o[1] if isinstance(o, tuple) else o for o in control.options]
    if isinstance(control, ipywidgets.Checkbox | ipywidgets.ToggleButton):
        return [False, True]
    if isinstance(control, ipywidgets.FloatText):  # it has no ends
        return [-abs(control.value) - 1, 2 * abs(control.value) + 1]
    return [control.min, control.max]


def drive(widget):
    """Take each control to both ends or through all its options; each must change what shows.

    A setting may be refused with a message, but the widget must work at the start, and each
    control must have another setting that works. Only a tick box need not, since its other
    setting may rightly be neutral or a tie-up; but that must still be drawn.
    """

    framed = isinstance(widget, Frame)

    def works():
        problem = widget._shown.problem if framed else widget.result is None
        return not problem and bool(widget._scenes())

    def look(name, value):
        """Set a control. Return what is shown, and whether that is more than an error."""
        widget.controls[name].value = value
        assert widget.text, f"nothing is said at {name} = {value}"
        pictures = tuple(svg_of(scene) for row in widget._scenes() for scene in row)
        tables = tuple(html_of(table) for table in widget._shown.tables) if framed else ()
        drawn = bool(pictures) and not widget.text.startswith("Nothing to show")
        return (widget.text, pictures, tables), works() or (isinstance(value, bool) and drawn)

    assert works(), f"it starts with an error: {widget.text}"
    for name, control in list(widget.controls.items()):
        start = control.value
        seen = dict(look(name, value) for value in settings(control) if value != start)
        if not any(seen.values()) and hasattr(control, "step"):  # both ends may be out of reach
            near = (start - control.step, start + control.step)
            seen |= dict(look(name, x) for x in near if control.min <= x <= control.max)
        assert any(seen.values()), f"{name} only ever gives an error: {widget.text}"
        back, _ = look(name, start)
        assert works(), f"the error stays once {name} is put back: {widget.text}"
        assert seen.keys() != {back}, f"{name} does nothing"
    assert bytes(widget.image.value).startswith(b"\x89PNG")
