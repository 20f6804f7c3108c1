"""An IPython extension that displays widgets and questions as the site shows them."""

import ipywidgets
from IPython.core.interactiveshell import InteractiveShell
from IPython.display import publish_display_data

from leverkit.draw.kit.picture import Picture
from leverkit.teach.exercise import Exercise
from leverkit.teach.prediction import Prediction
from website.outputs import written


def load_ipython_extension(shell: InteractiveShell) -> None:
    """Take over the display of these types from their own methods."""
    assert shell.display_formatter
    for kind in (Exercise, Prediction, Picture, ipywidgets.Widget):
        shell.display_formatter.ipython_display_formatter.for_type(kind, _publish)


def _publish(thing: object) -> None:
    asks = isinstance(thing, Exercise | Prediction)
    publish_display_data({"text/markdown": written(thing)}, {"question": asks})
