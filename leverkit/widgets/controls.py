"""The controls that widgets share, so that all look and behave alike."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

import ipywidgets

from leverkit.core.exact import Exact
from leverkit.inputs.numbers import exact
from leverkit.teach.notebook_boxes import IPYWIDGETS

#: A label takes the room that it needs.
STYLE = {"description_width": "initial"}


def slider(label: str, value: float, low: float, high: float, step: float = 1) -> Any:
    """Return a slider; it gives integers if its value and step are whole. Put a unit in `label`."""
    options = {"description": plain(label), "style": STYLE, "layout": {"width": "340px"}}
    low, high = min(low, value), max(high, value)
    ordinary = 1e-9 < step < 1e9 and max(-low, high) < 1e15  # a browser has only floats
    if ordinary and all(float(number).is_integer() for number in (value, low, high, step)):
        return ipywidgets.IntSlider(int(value), int(low), int(high), int(step), **options)
    readout = f".{max(0, -math.floor(math.log10(step)))}f" if ordinary else ".4g"
    return ipywidgets.FloatSlider(
        value, min=low, max=high, step=step, readout_format=readout, **options
    )


def slide_to(control: Any, value: float) -> None:
    """Set a slider to the step nearest a value, or to the end that the value has reached."""
    on_step = float(slider_value(control.step * round(value / control.step)))
    inside = control.min < value < control.max
    control.value = type(control.value)(
        on_step if inside else min(max(value, control.min), control.max)
    )


def slider_value(value: float) -> Exact:
    """Return the decimal that a slider shows, without the rounding errors that its steps add.

    >>> slider_value(0.1 + 0.2)
    3/10
    """
    return exact(f"{value:.12g}", "a slider's value")


def choice(label: str, options: Iterable[str] | Mapping[str, Any], value: Any = None) -> Any:
    """Return a pick of one: buttons for a few short options, otherwise a drop-down list."""
    pairs = list(options.items()) if isinstance(options, Mapping) else [(o, o) for o in options]
    shared = {"options": pairs, "value": pairs[0][1] if value is None else value}
    shared |= {
        "description": plain(label),
        "layout": {"width": "auto", "margin": "2px 12px 2px 2px"},
    }
    names = "".join(name for name, _ in pairs)
    if len(names) + 4 * len(pairs) > 70 or plain(names) != names:  # buttons would read it as HTML
        return ipywidgets.Dropdown(style=STYLE, **shared)
    return ipywidgets.ToggleButtons(style=STYLE | {"button_width": "auto"}, **shared)


def switch(label: str, value: bool = False) -> Any:
    """Return a tick box."""
    layout = {"width": "auto", "margin": "2px 12px 2px 2px"}
    return ipywidgets.Checkbox(value, description=plain(label), indent=False, layout=layout)


def plain(label: str) -> str:
    """Keep a control's label from being read as HTML or mathematics, so that it shows as typed.

    ipywidgets 7 reads a label as HTML and 8 as text, so no HTML escape suits both. But no tag,
    entity or TeX command starts with an unseen word joiner. MathJax leaves one dollar sign alone.
    Under 8 it takes the backslash off any others; under 7 it may not run, so they get elements.
    """
    joined = re.sub(r"[<&\\]", "\\g<0>\N{WORD JOINER}", label)
    dollar = r"\$" if IPYWIDGETS >= 8 else "<span>$</span>"
    return joined.replace("$", dollar) if label.count("$") > 1 else joined


def round_step(span: float) -> float:
    """Return a power of ten that cuts a slider's span into 100 to 1000 steps.

    >>> round_step(6750), round_step(1.5)
    (10.0, 0.01)
    """
    return 10.0 ** math.floor(math.log10(span) - 2)
