"""Planetary gear trains, solved exactly and drawn as levers.

>>> import leverkit as lk
>>> lk.Train(lk.simple(sun=30, ring=78)).ratio(input="S", output="C", held="R")
18/5
"""

from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from leverkit.core.errors import Conflict, TrainError, Underdetermined
from leverkit.core.lever import Lever
from leverkit.core.losses import Losses
from leverkit.core.parts import differential, double, mesh, ravigneaux, simple, stepped
from leverkit.core.state import State
from leverkit.core.sweep import Sweep
from leverkit.core.table import Table
from leverkit.core.train import Train

if TYPE_CHECKING:
    from leverkit import catalog, design, draw, methods, teach, widgets

__version__ = "0.1.0"

__all__ = [
    "Conflict",
    "Lever",
    "Losses",
    "State",
    "Sweep",
    "Table",
    "Train",
    "TrainError",
    "Underdetermined",
    "catalog",
    "design",
    "differential",
    "double",
    "draw",
    "mesh",
    "methods",
    "ravigneaux",
    "simple",
    "stepped",
    "teach",
    "widgets",
]


def __getattr__(name: str) -> ModuleType:
    # Subpackages load on first use, so that `import leverkit` needs no Matplotlib or ipywidgets.
    if name in __all__:
        return import_module(f"leverkit.{name}")
    raise AttributeError(f"module 'leverkit' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
