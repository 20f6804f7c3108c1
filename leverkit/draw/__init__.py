"""Public names of this package, loaded on first use from the module that lists them."""

import re
from importlib import import_module
from pathlib import Path
from typing import Any


def __getattr__(name: str) -> Any:
    for path in sorted(Path(__file__).parent.glob("[!_]*.py")):
        listed = re.search(r"^__all__ = \[(.*?)\]", path.read_text("utf-8"), re.S | re.M)
        if listed and f'"{name}"' in listed[1]:
            return getattr(import_module(f"{__name__}.{path.stem}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
