"""What the site says, in Markdown, where a reader needs Python or needs to know how to type."""

_RUN = "[run this notebook in Jupyter](/docs/website.md#run-a-notebook)"


def _note(text: str) -> str:
    return f'<div class="lk-aside">\n\n{text}\n\n</div>'


PAGE_NOTE = _note(f"This page's code has been run for you. To change a cell or run it, {_RUN}.")
STILL = _note(f"This is a still. To use its controls, {_RUN}.")
CONTROL = _note(f"A control stands here. To use it, {_RUN}.")
LEVER = _note(f"Draw it on paper. To draw it on screen and have it checked, {_RUN}.")
FORMULA = _note(f"Work it out on paper. To have your formula checked, {_RUN}.")
DESIGN = _note(f"Design it on paper. To have your train checked, {_RUN}.")
NUMBER = _note("Type a decimal number. Three significant figures are enough.")
COMMIT = _note("Commit to see what happens. A wrong guess costs nothing.")
