"""A stored lesson, or a notebook that was run and saved, shows its pictures with no kernel."""

import nbformat
from playwright.sync_api import expect

from tests.browser import lab
from tests.lessons.notebooks import LESSONS

CELLS = [
    "import leverkit as lk\nlk.widgets.six_ways()",
    r"lk.teach.ask_number(r'What is $\frac{78}{30}$ in **decimals**?', 2.6)",
    "lk.draw.lever(lk.Train(lk.simple(sun=30, ring=78)))",
]


def test_stills_take_the_place_of_the_widgets_and_give_it_back(run_cells, page, served):
    run_cells("saved", CELLS)
    outputs = page.locator(".jp-OutputArea-output")
    still = outputs.get_by_alt_text("ring held, sun to carrier 3.6")
    question = outputs.locator("strong:visible", has_text="decimals")

    def expect_live():
        expect(outputs.locator("svg[aria-label*='carrier 3.6']")).to_be_visible(
            timeout=lab.PATIENCE
        )
        expect(page.get_by_label("Your answer")).to_be_visible(timeout=lab.PATIENCE)
        expect(still).to_be_hidden()
        expect(question).to_have_count(1)

    expect_live()
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    notebook = lab.Notebook(page, served[1]("saved.ipynb"))

    errors = page.get_by_text("model not found")
    expect(errors).to_have_count(2, timeout=lab.PATIENCE)
    expect(errors.locator("visible=true")).to_have_count(0)
    expect(still).to_be_visible()
    assert still.evaluate("image => image.naturalWidth") > 500
    expect(question).to_have_count(1)
    expect(notebook.cell("ask_number").locator("mjx-container")).to_be_visible(timeout=lab.PATIENCE)
    expect(notebook.cell("draw.lever").get_by_role("img", name="Lever")).to_be_visible()

    notebook.run()
    expect_live()


def test_the_stored_lessons_show_each_picture_with_its_alternative_text(page, served):
    """Their cells with pictures are opened as one notebook, which is not trusted."""
    lessons = [nbformat.read(lesson, 4) for lesson in LESSONS]
    pictured = [
        nbformat.v4.new_code_cell(outputs=[output])
        for lesson in lessons
        for cell in lesson.cells
        for output in cell.get("outputs", ())
        if "image/png" in output.get("data", {})
    ]
    stored = nbformat.v4.new_notebook(cells=pictured, metadata=lessons[0].metadata)
    nbformat.write(stored, served[0] / "stored.ipynb")
    lab.Notebook(page, served[1]("stored.ipynb"))
    pictures = page.locator(".jp-OutputArea-output img[alt]:not([alt='']):visible")
    expect(pictures).to_have_count(len(pictured), timeout=lab.PATIENCE)
    assert pictures.evaluate_all("images => images.every(image => image.naturalWidth > 100)")
