"""The live view as one HTML file, which needs no kernel and no network."""

import json
import os
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

from leverkit.inputs.errors import TrainError
from leverkit.inputs.wording import quoted
from leverkit.teach.browser_code import read_file, script


def packed(data: Mapping[str, Any]) -> str:
    """Return JSON for a script element. With no "<" in it, no name can end that element."""
    return json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def save_page(path: object, data: Mapping[str, Any]) -> None:
    """Write the page for a view's data, under a title from the file's name."""
    if not isinstance(path, str | os.PathLike) or Path(path).suffix.lower() not in (
        ".html",
        ".htm",
    ):
        raise TrainError(f"the page needs a file name that ends in .html, not {quoted(path)}")
    page = f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(Path(path).stem)}</title>
<link rel="icon" href="data:,">
<style>body {{ margin: 0 }}\n{read_file("explorer.css")}</style>
<main id="view"></main>
<script type="application/json" id="data">{packed(data)}</script>
<script type="module">{script("explorer-page.js")}</script>
</html>
"""
    try:
        Path(path).write_text(page, "utf-8", errors="replace", newline="\n")
    except OSError as error:
        raise TrainError(f"cannot write {path}: {error.strerror or error}") from None
