"""Build the site, with warnings as errors: ``python -m website [FOLDER]``."""

import argparse
import shutil
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

HERE = Path(__file__).parent


def build(source: Path, folder: Path) -> int:
    """Build a tree's pages afresh, and return an exit status. A failure leaves `folder` alone."""
    from sphinx.cmd.build import build_main

    with tempfile.TemporaryDirectory() as scratch:
        pages = Path(scratch, "pages")
        options = ["-q", "-W", "-c", str(HERE), "-d", str(Path(scratch, "doctrees"))]
        if status := build_main([*options, str(source), str(pages)]):
            return status
        shutil.copyfile(pages / "README.html", pages / "index.html")
        shutil.copytree(pages, folder, dirs_exist_ok=True)
    return 0


def main() -> int:
    """Build the site into the folder that the command line names."""
    parser = argparse.ArgumentParser("python -m website", description="Build leverkit's website.")
    parser.add_argument("folder", nargs="?", type=Path, default=Path("build/site"))
    folder = parser.parse_args().folder
    if not all(map(find_spec, ("myst_nb", "furo", "math_core"))):
        parser.error('the site\'s tools are missing; install them with pip install ".[site]"')
    if folder.is_file():
        parser.error(f"{folder} is a file; name a folder")
    print("Running every notebook, which takes a few minutes.", flush=True)
    if status := build(HERE.parent, folder):
        return status
    print(f"Open {folder / 'index.html'}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
