"""The ipywidgets containers that the answer box shares with `lk.widgets`."""

from collections.abc import Mapping
from typing import Any

import ipywidgets
from IPython.display import publish_display_data

from leverkit.display.table import escape

#: What Jupyter displays: data and metadata, each by MIME type.
Bundle = tuple[dict[str, Any], dict[str, Any]]

IPYWIDGETS = int(ipywidgets.__version__.partition(".")[0])
#: Under ipywidgets 7, a box that holds an Output widget can come up wholly blank.
OUTPUT_WORKS = IPYWIDGETS >= 8
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
#: In JupyterLab, this hides the output after a still while it is no live widget but an error.
_HIDE_ERROR = (
    ".jp-OutputArea-child:has(.lk-still)+.jp-OutputArea-child"
    ":has(>.lm-Panel):not(:has(.lk-live)){display:none}"
)


class Live(ipywidgets.VBox):  # type: ignore[misc]
    """A widget that also displays a static version of itself, for a stored notebook to keep."""

    def _still(self) -> Bundle:
        """Return Jupyter's data and metadata for readers with no kernel. Its text is stable."""
        raise NotImplementedError

    def _repr_mimebundle_(self, **_: Any) -> Bundle:
        data, metadata = self._still()
        return data | _view_of(self), metadata

    def _ipython_display_(self) -> None:
        show_live(self, self._still())

    def __repr__(self) -> str:
        return str(self._still()[0]["text/plain"])


def show_live(widget: Any, still: Bundle) -> None:
    """Display a still, and then a widget that hides it for as long as the widget is on the page.

    They are two outputs because, within one, JupyterLab picks the widget even when its kernel is
    gone, and shows "model not found".
    """
    (data, metadata), name = still, f"lk-still-{widget.model_id}"
    marked = {
        kind: f'<div class="lk-still {name}"><style>{_HIDE_ERROR}</style>\n\n{data[kind]}\n\n</div>'
        for kind in data.keys() & {"text/html", "text/markdown"}
    }
    # Two rules, since a browser that lacks :has would drop the whole of a rule that uses it.
    style = f".{name}{{display:none}}.jp-OutputArea-child:has(.{name}){{display:none}}"
    hider = ipywidgets.HTML(f"<style>{style}</style>", layout={"display": "none"})
    live = ipywidgets.Box([widget, hider], layout={"display": "block"}).add_class("lk-live")
    publish_display_data(data | marked, metadata)
    publish_display_data(_view_of(live))


def _view_of(widget: Any) -> dict[str, Any]:
    return {WIDGET_VIEW: {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}}


def markdown_box(text: str) -> Any:
    """Return Markdown as a widget."""
    return set_output(output_box(), {"text/markdown": text, "text/plain": text})


def output_box() -> Any:
    """Return an Output widget, the only one that has the notebook's renderers, or a stand-in."""
    return ipywidgets.Output() if OUTPUT_WORKS else ipywidgets.HTMLMath()


def set_output(box: Any, data: Mapping[str, str]) -> Any:
    """Show a MIME bundle in an `output_box`. The stand-in shows its HTML or its plain text."""
    if isinstance(box, ipywidgets.Output):
        box.outputs = ({"output_type": "display_data", "data": dict(data), "metadata": {}},)
    else:
        box.value = data.get("text/html") or escape(data["text/plain"])
    return box


def show_markdown(text: str) -> None:
    """Display Markdown as an output of the cell."""
    publish_display_data({"text/markdown": text, "text/plain": text})


def flow(*children: Any) -> Any:
    """Return controls in a row that wraps."""
    return ipywidgets.Box(children, layout={"flex_flow": "row wrap", "align_items": "center"})
