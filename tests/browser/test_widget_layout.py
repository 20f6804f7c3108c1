"""Every widget of every lesson fits a laptop's notebook pane, and a phone's width."""

import pytest
from playwright.sync_api import expect

from tests.browser import lab
from tests.lessons.notebooks import LESSONS

OUTPUTS = ".jp-OutputArea-child:has(.lk-live)"
SETUP = f"""\
import sys
sys.path.insert(0, {str(LESSONS[0].parents[1])!r})
from tests.lessons.notebooks import LESSONS, widgets_of"""

#: The size on the screen of the smallest label, in px.
SMALLEST = """widget => Math.min(...[...widget.querySelectorAll("svg text")]
    .filter(text => text.getClientRects().length)
    .map(text => parseFloat(getComputedStyle(text).fontSize) * Math.hypot(
        text.getScreenCTM().a, text.getScreenCTM().b)))"""
#: How far a frame's pictures or its sentence reach past what shows of them, in px.
HIDDEN = """widget => Math.max(0, ...[...widget.querySelectorAll(".lk-rows, .lk-said")]
    .flatMap(box => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]))"""


@pytest.fixture(scope="module")
def notebook(chromium, served):
    folder, url = served
    shows = "print(len(made := widgets_of(LESSONS[{}])), 'widgets')\ndisplay(*made)"
    cells = map(shows.format, range(len(LESSONS)))
    phone = "import leverkit as lk\nlk.widgets.six_ways()"
    lab.write_notebook(folder / "all.ipynb", [SETUP, *cells, phone])
    page = chromium.new_page(viewport={"width": 1366, "height": 768})
    opened = lab.Notebook(page, url("all.ipynb", "lab"))
    expect(page.locator("#filebrowser")).to_be_visible(timeout=lab.PATIENCE)
    opened.run()
    yield opened
    page.close()


def shown(output):
    output.scroll_into_view_if_needed()
    expect(output.locator("svg[aria-label]:visible").first).to_be_visible(timeout=lab.PATIENCE)
    return output


def check(output):
    assert output.bounding_box()["height"] <= 620
    if output.locator(".lk-frame").count():
        assert output.evaluate(SMALLEST) >= 9.5


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_its_widgets_fit_a_laptop_with_legible_labels(notebook, lesson):
    cell = notebook.cells.nth(1 + LESSONS.index(lesson))
    assert cell.locator(notebook.errors).all_inner_texts() == []
    outputs = cell.locator(OUTPUTS).all()
    expect(cell.locator(".jp-OutputArea-output").first).to_have_text(f"{len(outputs)} widgets")
    for output in map(shown, outputs):
        expect(output.get_by_role("status").last).to_be_visible()
        check(output)
        assert output.evaluate(HIDDEN) <= 1
        for teeth in output.locator(".lk-controls").get_by_text("Teeth", exact=True).all():
            teeth.click()
            check(output)
        for tab in output.locator(".lk-tabs").get_by_role("tab").all()[1:]:
            tab.click()
            expect(tab).to_have_attribute("aria-selected", "true", timeout=lab.PATIENCE)
            check(output)


def test_on_a_phone_the_pictures_stand_below_the_controls(notebook):
    notebook.page.evaluate("jupyterapp.commands.execute('application:toggle-left-area')")
    notebook.page.set_viewport_size({"width": 420, "height": 900})
    output = shown(notebook.cells.last.locator(OUTPUTS))
    notebook.page.wait_for_function("e => e.clientWidth < 420", arg=output.element_handle())
    gears, bars = (picture.bounding_box() for picture in output.get_by_role("img").all())
    sentence = output.get_by_role("status").bounding_box()
    assert sentence["y"] + sentence["height"] <= gears["y"] <= bars["y"] - gears["height"] + 1
    assert gears["x"] + gears["width"] <= 420
    assert output.evaluate(HIDDEN) <= 1
