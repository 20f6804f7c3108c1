"""The `leverkit` command."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from leverkit import __version__
from leverkit.course_folder import course, update_folder

__all__ = ["main"]

INTERRUPTED = 130  # the shell's code for Ctrl-C


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    try:
        return _lessons(_parser().parse_args(argv))
    except KeyboardInterrupt:
        _say("leverkit: stopped. Run the command again to carry on.", error=True)
        return INTERRUPTED


def _lessons(arguments: argparse.Namespace) -> int:
    # os.path's own, here and below, since pathlib's raise at an unknown user or a locked folder.
    folder = Path(os.path.expanduser(arguments.folder))  # noqa: PTH111
    try:
        for said in update_folder(folder):
            _say(said)
    except OSError as error:
        is_file = os.path.isfile(folder)  # noqa: PTH113
        reason = "it is a file" if is_file else error.strerror or error
        if not is_file and isinstance(error, FileExistsError):
            reason = f"the course needs a folder where you have the file {error.filename}"
        _say(f"leverkit: cannot write to {folder}: {reason}. Name another folder.", error=True)
        return 1
    if arguments.no_open:
        return 0
    if find_spec("jupyterlab") is None:
        _say(
            "JupyterLab is not installed, so the lessons were not opened. To get it, run\n"
            f'    "{sys.executable}" -m pip install jupyterlab\nand then this command again.'
        )
        return 0
    return _open_lab(folder)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="leverkit", description="Learn planetary gear trains.")
    parser.add_argument("--version", action="version", version=f"leverkit {__version__}")
    lessons = parser.add_subparsers(dest="command", required=True).add_parser(
        "lessons",
        help="copy the course to a folder and open it in JupyterLab",
        description="Copy the course to a folder and open it in JupyterLab. "
        "Older lessons are updated, and one that you have changed is never overwritten.",
    )
    lessons.add_argument(
        "folder",
        metavar="FOLDER",
        nargs="?",
        default="leverkit-lessons",
        help="default: %(default)s",
    )
    lessons.add_argument("--no-open", action="store_true", help="only copy the lessons")
    lessons.add_argument("--version", action="version", version=f"leverkit {__version__}")
    return parser


def _open_lab(folder: Path) -> int:
    from jupyterlab.labapp import main as lab

    _say("Opening JupyterLab. Press Ctrl-C twice here to stop it.")
    options = [f"--ServerApp.root_dir={folder.resolve()}"]
    options += [f"--LabApp.default_url=/lab/tree/{first}" for first in list(course())[:1]]
    # Root is usual in a container, and Jupyter would refuse it.
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")
    lab(options)  # type: ignore[no-untyped-call]
    return 0


def _say(text: str, *, error: bool = False) -> None:
    """Print, even where the console cannot spell a folder's name."""
    stream = sys.stderr if error else sys.stdout
    encoding = stream.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), file=stream, flush=True)
