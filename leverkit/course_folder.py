"""Putting the course in a student's folder, and bringing an older folder up to date."""

import hashlib
import json
import os
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

#: A line for each version of each lesson that was ever released: its name and its two digests.
RELEASED = Path(__file__).with_name("released_lessons.txt")
#: Where a replaced lesson goes if it holds a student's outputs.
EARLIER = "earlier"


class Version(NamedTuple):
    """Digests of a notebook's bytes and of its cells' sources; "" where it cannot be read.

    A released lesson keeps the digest of its sources in its metadata, which an edit leaves alone.
    That is its `origin`.
    """

    content: str = ""
    sources: str = ""
    origin: str = ""


def course() -> dict[str, Path]:
    """Find the lessons, then the papers' notebooks, by their names in a student's folder.

    A wheel has them inside the package, and a checkout beside it.
    """
    package = Path(__file__).parent
    home = package / "lessons" if (package / "lessons").is_dir() else package.parent / "lessons"
    found = [*sorted(home.glob("[0-9][0-9]-*.ipynb")), *sorted(home.glob("papers/*.ipynb"))]
    return {path.relative_to(home).as_posix(): path for path in found}


def version_of(content: bytes) -> Version:
    """Identify a notebook. Empty cells do not count, since running the last cell adds one."""
    try:
        notebook = json.loads(content)
        sources = ["".join(cell["source"]) for cell in notebook["cells"]]
        origin = str(notebook["metadata"].get("leverkit", ""))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return Version()
    written = json.dumps([source for source in sources if source.strip()])
    return Version(_digest(content), _digest(written.encode()), origin)


def update_folder(folder: Path) -> Iterator[str]:
    """Put this release's lessons in a folder, and say what is done as it is done.

    Each step is one rename, so that being stopped at any point loses nothing.
    """
    released = [line.split() for line in RELEASED.read_text("utf-8").splitlines()]
    notebooks, copied = course(), 0
    for place, lesson in notebooks.items():
        (folder / place).parent.mkdir(parents=True, exist_ok=True)
        copied += not os.path.lexists(folder / place)
        known = [Version(*digests) for name, *digests in released if name == lesson.name]
        yield from _update(folder / place, lesson.read_bytes(), known)
    yield f"The course is in {folder.resolve()} ({copied} of {len(notebooks)} files copied now)."


def _update(first: Path, content: bytes, released: list[Version]) -> Iterator[str]:
    """Put a lesson under the first of its names that holds no edits of an older version."""
    new = version_of(content)
    for target in _names(first, "new"):
        if not os.path.lexists(target):
            _write_whole(target, content)
            if target != first:
                yield f"Kept your {first.name}, which you changed. The new one is {target.name}."
            return
        found = _found_at(target)
        if found.content == new.content:
            return
        if found.content in {each.content for each in released}:
            _write_whole(target, content)
            yield f"Updated {target.name}."
            return
        if new.sources in (found.sources, found.origin):
            if found.sources != new.sources:
                yield f"Kept your {target.name}. For a fresh copy, rename it and run this again."
            return
        if found.sources in {each.sources for each in released}:
            (shelf := first.parent / EARLIER).mkdir(exist_ok=True)
            place = next(p for p in _names(shelf / first.name, "copy") if not os.path.lexists(p))
            target.rename(place)
            yield f"Moved your {target.name}, with its outputs, to {EARLIER}/{place.name}."
            _write_whole(target, content)
            yield f"Updated {target.name}."
            return


def _names(first: Path, word: str) -> Iterator[Path]:
    """Yield a file's name, and then others, as "01-a-new.ipynb" and "01-a-new-2.ipynb"."""
    yield first
    yield first.with_stem(f"{first.stem}-{word}")
    yield from (first.with_stem(f"{first.stem}-{word}-{number}") for number in count(2))


def _found_at(path: Path) -> Version:
    """Identify a student's file. A link, a folder or an unreadable file is left as their own."""
    try:
        return (
            version_of(path.read_bytes()) if path.is_file() and not path.is_symlink() else Version()
        )
    except OSError:
        return Version()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:20]


def _write_whole(target: Path, content: bytes) -> None:
    """Write under another name first, so that an interruption leaves no half-written lesson."""
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        draft.write_bytes(content)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
