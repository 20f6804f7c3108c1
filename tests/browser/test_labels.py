"""A control's label must show as typed, though the page reads it as HTML or mathematics."""

from playwright.sync_api import expect

from leverkit.widgets.controls import plain
from tests.browser.lab import PATIENCE

NAMES = ["<b>x</b>", "R&amp;D", "$5", "$a_b$", r"\(x\)", r"\$y\$", '"it\'s" 太陽']
SOURCE = f"""
from leverkit.widgets.controls import choice, slider, switch
from leverkit.teach.notebook_boxes import flow
flow(*(c for n in {NAMES!r} for c in (slider(n, 1, 0, 2), switch(n), choice(n, [n, 'other']))))
"""


def test_labels_and_options_show_as_typed(run_cells):
    page = run_cells("labels", [SOURCE, "import IPython; IPython.display.Math('x')"]).page
    expect(page.locator("mjx-container").last).to_be_visible(timeout=PATIENCE)
    controls = page.locator(".widget-box > *")
    expect(controls).to_have_count(3 * len(NAMES), timeout=PATIENCE)
    expect(controls.filter(has_text=r"\$a_b")).to_have_count(0, timeout=PATIENCE)
    for index, control in enumerate(controls.all()):
        seen = control.inner_text().replace("\N{WORD JOINER}", "").replace("\xa0", " ")
        assert seen.count(NAMES[index // 3]) == (2 if index % 3 == 2 else 1)
    assert controls.locator("mjx-container, b").count() == 0


def test_a_label_that_is_read_as_html_is_unchanged(page):
    """That is how ipywidgets 7 reads it."""
    read = "label => (document.body.innerHTML = label, document.body.textContent)"
    for label in map(plain, NAMES):
        assert page.evaluate(read, label) == label.replace("<span>$</span>", "$")
