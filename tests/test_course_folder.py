"""Upgrading a student's folder. The course here is one small lesson, in three releases."""

import json
from contextlib import suppress
from itertools import count
from pathlib import Path

import pytest

from leverkit import course_folder
from leverkit.course_folder import RELEASED, course, update_folder, version_of

NAME, NEW = "01-gears.ipynb", "01-gears-new.ipynb"


def release(text):
    notebook = {"cells": [{"source": ["x = 1\n", text], "outputs": []}], "metadata": {}}
    notebook["metadata"]["leverkit"] = version_of(json.dumps(notebook).encode()).sources
    return json.dumps(notebook).encode()


def saved(lesson, typed=""):
    """Return a lesson as Jupyter saves it after a run, which adds an empty cell."""
    notebook = json.loads(lesson)
    notebook["cells"][0]["outputs"] = ["my output"]
    notebook["cells"].append({"source": typed})
    return json.dumps(notebook, indent=1).encode()


FIRST, SECOND, LATEST = map(release, ["first", "second", "latest"])
RUN, EDITED = saved(FIRST), saved(FIRST, "my notes")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / NAME).write_bytes(LATEST)
    versions = map(version_of, (FIRST, SECOND, LATEST))
    (tmp_path / "list").write_text("".join(f"{NAME} {v.content} {v.sources}\n" for v in versions))
    monkeypatch.setattr(course_folder, "RELEASED", tmp_path / "list")
    monkeypatch.setattr(course_folder, "course", lambda: {NAME: tmp_path / NAME})
    return tmp_path / "mine"


def fill(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


CASES = {
    "as released": ({NAME: FIRST}, {NAME: LATEST}, f"Updated {NAME}"),
    "run": ({NAME: RUN}, {NAME: LATEST, f"earlier/{NAME}": RUN}, f"to earlier/{NAME}"),
    "run in two releases": (
        {NAME: saved(SECOND), f"earlier/{NAME}": RUN},
        {NAME: LATEST, f"earlier/{NAME}": RUN, "earlier/01-gears-copy.ipynb": saved(SECOND)},
        "to earlier/01-gears-copy.ipynb",
    ),
    "edited": ({NAME: EDITED}, {NAME: EDITED, NEW: LATEST}, f"The new one is {NEW}"),
    "edited, with an old copy beside it": (
        {NAME: EDITED, NEW: SECOND},
        {NAME: EDITED, NEW: LATEST},
        f"Updated {NEW}",
    ),
    "edited in two releases": (
        {NAME: EDITED, NEW: saved(SECOND, "more")},
        {NAME: EDITED, NEW: saved(SECOND, "more"), "01-gears-new-2.ipynb": LATEST},
        "The new one is 01-gears-new-2.ipynb",
    ),
    "not a notebook": ({NAME: b"[\xff"}, {NAME: b"[\xff", NEW: LATEST}, f"Kept your {NAME}"),
    "the latest, run": ({NAME: saved(LATEST)}, {NAME: saved(LATEST)}, "0 of 1 files copied"),
    "the latest, edited": ({NAME: saved(LATEST, "x")}, {NAME: saved(LATEST, "x")}, "Kept your"),
}


@pytest.mark.parametrize("case", CASES)
def test_an_upgrade_says_what_it_does_and_does_it_once(folder, case):
    before, after, words = CASES[case]
    fill(folder, before)
    assert words in " ".join(update_folder(folder))
    assert contents(folder) == after
    assert "Updated" not in " ".join(update_folder(folder))
    assert contents(folder) == after


@pytest.mark.parametrize("case", CASES)
def test_being_stopped_at_any_step_loses_nothing(folder, case, monkeypatch):
    before, after, _ = CASES[case]
    own = set(before.values()) - {FIRST, SECOND}

    def stopping(step, steps, last):
        def run(*arguments):
            if next(steps) == last:
                raise KeyboardInterrupt
            return step(*arguments)

        return run

    for last in range(3):
        fill(mine := folder / str(last), before)
        with monkeypatch.context() as patch, suppress(KeyboardInterrupt):
            steps = count()
            for name in ("rename", "write_bytes", "replace"):
                patch.setattr(Path, name, stopping(getattr(Path, name), steps, last))
            list(update_folder(mine))
        assert own <= set(contents(mine).values())
        list(update_folder(mine))
        assert contents(mine) == after


@pytest.mark.parametrize("lesson", course().values(), ids=lambda path: path.stem)
def test_the_next_release_will_know_each_lesson(lesson):
    version = version_of(lesson.read_bytes())
    assert f"{lesson.name} {version.content} {version.sources}" in RELEASED.read_text()
    assert version.origin == version.sources


def test_the_first_release_is_not_forgotten():
    first = "01-one-planetary-set.ipynb 4ac9265aa121966f3e84 310aca4addcb015b1f76"
    assert first in RELEASED.read_text()
