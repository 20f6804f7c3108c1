"""A Sphinx extension for what surrounds a page's text: navigation, scripts and picture files."""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

from leverkit.teach.browser_code import read_file, script

#: The sidebar's parts, and the folder of each.
PARTS = {"The course": "lessons", "The papers": "lessons/papers", "The manual": "docs"}
#: What the browser draws: its class, our script, the module that holds all it imports, its styles.
_DRAWN = [
    ("lk-view", "live-views.js", "explorer.js", "explorer.css"),
    ("lk-board", "lever-stills.js", "lever_board_picture.js", "lever_board.css"),
]
_IMPORT = re.compile(r"^import .*\n", re.MULTILINE)


class Builder(StandaloneHTMLBuilder):
    """Writes each picture to a file, which a tap on it opens at full size."""

    supported_data_uri_images = False


def setup(app: Sphinx) -> None:
    """List the pages in the sidebar, and give each the scripts that it needs."""
    app.add_builder(Builder, override=True)
    app.add_js_file("questions.js", loading_method="defer")
    app.connect("source-read", _add_navigation)
    app.connect("html-page-context", _add_drawing_code)


def _add_navigation(app: Sphinx, name: str, source: list[str]) -> None:
    """End the front page with hidden tables of contents. The manual keeps that page's order."""
    if name != app.config.root_doc:
        return
    rows = re.findall(r"^\| \[.*?\]\((docs/[^)#]+)\.md\)", source[0], re.MULTILINE)
    pages = dict.fromkeys([*rows, *sorted(app.env.found_docs)])
    for caption, folder in PARTS.items():
        if listed := "\n".join(page for page in pages if page.rpartition("/")[0] == folder):
            source[0] += f"\n\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{listed}\n```\n"


def _add_drawing_code(
    app: Sphinx, _name: str, _template: str, context: dict[str, Any], _: nodes.document | None
) -> None:
    """Put the widgets' code in the page itself: one opened from a file can load no module."""
    for marker, own, module, style in _DRAWN:
        if f'<div class="{marker}">' in context.get("body", ""):
            code = script(module) + _IMPORT.sub("", (app.confdir / own).read_text("utf-8"))
            # In the head, since a search marks its words all over the body, even in a style sheet.
            context["metatags"] += f"<style>{read_file(style)}</style>"
            context["metatags"] += f'<script type="module">{code}</script>'
