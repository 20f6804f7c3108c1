"""A Sphinx extension that runs each notebook, and gives Sphinx the result in place of the file."""

import os
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from logging import WARNING, Logger
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import SphinxError
from traitlets.config import Config

from website.wording import PAGE_NOTE

#: Each kernel takes a core, and some 400 MB.
MOST_KERNELS = 4
_KERNEL_OPTIONS = [
    "--InteractiveShellApp.extra_extensions=website.kernel",
    "--InteractiveShellApp.reraise_ipython_extension_failures=True",
    "--HistoryManager.enabled=False",
]
#: A cell such as ``exercises.the_dip()``, or one that keeps that under a name and displays it.
_BARE_CALL = re.compile(r"[\w.]+\(\)|(\w+) = [\w.]+\(\)\s+\1")


def setup(app: Sphinx) -> None:
    """Run the notebooks side by side before any page is read."""
    results: dict[str, str] = {}

    def run_all(_: Sphinx, env: BuildEnvironment, names: list[str]) -> None:
        notebooks = [name for name in names if env.doc2path(name).suffix == ".ipynb"]
        with ThreadPoolExecutor(min(os.cpu_count() or 1, MOST_KERNELS)) as pool:
            pages = pool.map(_page, (Path(env.doc2path(name)) for name in notebooks))
            results.update(zip(notebooks, pages, strict=True))

    def substitute(_: Sphinx, name: str, source: list[str]) -> None:
        source[0] = results.pop(name, source[0])

    app.connect("env-before-read-docs", run_all)
    app.connect("source-read", substitute)


def _page(path: Path) -> str:
    """Return a notebook as the site shows it."""
    notebook = nbformat.read(path, as_version=4)
    try:
        _run(notebook)
    except CellExecutionError as error:
        raise SphinxError(f"{path} failed: {error}") from None
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.metadata["tags"] = [*cell.metadata.get("tags", ()), *_source_tags(cell)]
    first = notebook.cells[0]
    title, _, rest = first.source.partition("\n")
    if first.cell_type == "markdown" and title.startswith("# "):
        first.source = f"{title}\n\n{PAGE_NOTE}\n\n{rest}"
    return str(nbformat.writes(notebook))


def _run(notebook: nbformat.NotebookNode) -> None:
    """Run a notebook on this tree's leverkit, in a folder of its own, since it may write files."""
    paths = filter(None, [str(Path(__file__).parents[1]), os.environ.get("PYTHONPATH")])
    with tempfile.TemporaryDirectory() as folder:
        # Kernels that start together can pick the same TCP port, but Windows has nothing else.
        sockets = {} if os.name == "nt" else {"transport": "ipc", "ip": f"{folder}/.kernel"}
        NotebookClient(
            notebook,
            kernel_name="python3",
            extra_arguments=_KERNEL_OPTIONS,
            store_widget_state=False,
            config=Config(KernelManager=Config(sockets)),
            log=Logger(__name__, WARNING),  # the shared one reports each start
        ).execute(cwd=folder, env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)})


def _source_tags(cell: nbformat.NotebookNode) -> list[str]:
    """Return the tag, if any, by which myst-nb folds a cell's source or leaves it out."""
    folded = cell.metadata.get("jupyter", {}).get("source_hidden")
    asks = any(output.get("metadata", {}).get("question") for output in cell.outputs)
    if asks and (folded or _BARE_CALL.fullmatch(cell.source.strip())):
        return ["remove-input"]
    return ["hide-input"] if folded else []
