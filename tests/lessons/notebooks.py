"""The stored notebooks: their text, and what their own code makes when it runs."""

import ast
import importlib
import io
import json
import re
import tempfile
from contextlib import chdir, redirect_stdout
from functools import cache
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

from leverkit.teach.prediction import Prediction
from leverkit.widgets.widget import Widget

COURSE = Path(__file__).parents[2] / "lessons"
LESSONS = sorted(COURSE.glob("*.ipynb"))
PAPERS = sorted(COURSE.glob("papers/*.ipynb"))


def notebook(start):
    """Find a notebook by the start of its name, such as "02" or "papers/yang"."""
    (found,) = COURSE.glob(f"{start}*.ipynb")
    return found


def cells(path, kind):
    return [c for c in json.loads(path.read_text("utf-8"))["cells"] if c["cell_type"] == kind]


def source(path, kind):
    return "\n\n".join("".join(cell["source"]) for cell in cells(path, kind))


def module_of(path):
    """Return the module that holds a lesson's exercises. A paper's notebook has none."""
    found = re.search(r"from leverkit\.course import (\w+) as exercises", source(path, "code"))
    return found and importlib.import_module(f"leverkit.course.{found[1]}")


@cache
def exercises_of(path):
    """Return a lesson's exercises, predictions and brief, by name and in order."""
    names = re.findall(r"\bexercises\.(\w+)\(\)", source(path, "code"))
    return {name: getattr(module_of(path), name)() for name in names}


def _run(path, wanted=lambda code: False):
    """Run a notebook's code, less what only displays something and is not wanted."""

    def needed(statement):
        code = ast.unparse(statement)
        shows = isinstance(statement, ast.Expr) and code.startswith(("lk.", "exercises."))
        return not shows or wanted(code)

    body = list(filter(needed, ast.parse(source(path, "code")).body))
    names = {"display": lambda *_: None}
    with tempfile.TemporaryDirectory() as folder, chdir(folder), redirect_stdout(io.StringIO()):
        exec(compile(ast.Module(body, []), path.name, "exec"), names)
    return SimpleNamespace(**names)


@cache
def names_of(path):
    """Return a notebook's variables, as attributes, as they are once it has run."""
    return _run(path)


def widgets_of(lesson):
    """Return a lesson's widgets: those of its cells, then those that its predictions reveal."""
    made, start = [], Widget.__init__

    def record(widget, *args, **more):
        made.append(widget)
        start(widget, *args, **more)

    with patch.object(Widget, "__init__", record):
        _run(lesson, lambda code: "lk.widgets." in code)
        for each in exercises_of(lesson).values():
            if isinstance(each, Prediction):
                each._show()
    return made
