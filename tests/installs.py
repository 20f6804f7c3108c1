"""Install leverkit as its users do, outside the checkout: python tests/installs.py.

Each way gets a new environment, so this needs the package index and git. It installs what is
committed, not the working tree.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COURSE = sorted(path.name for path in (ROOT / "lessons").glob("*.ipynb"))
PAPERS = sorted(path.name for path in (ROOT / "lessons/papers").glob("*.ipynb"))


def run(*command, cwd):
    subprocess.run(list(map(str, command)), cwd=cwd, check=True)


def environment(folder):
    """Make an environment, and return the folder of its commands."""
    run(sys.executable, "-m", "venv", folder, cwd=folder.parent)
    return folder / ("Scripts" if os.name == "nt" else "bin")


def install(commands, *what, cwd):
    run(commands / "python", "-m", "pip", "install", "--quiet", "--no-compile", *what, cwd=cwd)


def unpack_and_run(commands, folder, lesson):
    run(commands / "leverkit", "lessons", folder, "--no-open", cwd=folder.parent)
    assert sorted(path.name for path in folder.iterdir()) == [*COURSE, "papers"]
    assert sorted(path.name for path in folder.glob("papers/*")) == PAPERS
    # Each lesson makes a live view and its exercises, so this needs the files of both.
    run(commands / "jupyter", "execute", next(folder.glob(f"{lesson}-*")), cwd=folder)


def main(work):
    clone = work / "clone"
    run("git", "clone", "--quiet", ROOT, clone, cwd=work)

    print("From a wheel, first without JupyterLab", flush=True)
    commands = environment(work / "wheel")
    run(commands / "python", "-m", "pip", "wheel", "--quiet", "--no-deps", clone, cwd=work)
    wheel = next(work.glob("leverkit-*.whl"))
    install(commands, wheel, cwd=work)
    said = subprocess.check_output([commands / "leverkit", "lessons", "bare"], cwd=work, text=True)
    assert "pip install jupyterlab" in said
    install(commands, f"{wheel}[lab]", cwd=work)
    unpack_and_run(commands, work / "from wheel", "09")

    print("From a git URL", flush=True)
    commands = environment(work / "git")
    install(commands, f"git+{clone.as_uri()}", "jupyterlab", cwd=work)
    unpack_and_run(commands, work / "from git", "01")

    print("As repo2docker does", flush=True)
    assert (clone / "binder/runtime.txt").read_text().strip() == "python-3.11"
    commands = environment(work / "binder")
    install(commands, "-r", "binder/requirements.txt", cwd=clone)
    run(commands / "jupyter", "execute", COURSE[-1], cwd=clone / "lessons")
    print("Every way installs and runs.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
