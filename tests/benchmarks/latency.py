"""From a slider's move to the new picture's paint, in Chromium and JupyterLab."""

import statistics
import tempfile
from pathlib import Path

import nbformat

from tests.browser import lab

WIDGETS = {
    "lever": "lk.widgets.lever(lk.catalog.nasa_drive.example())",
    "gearbox": "lk.widgets.gearbox(lk.catalog.zf_6hp26(), 5, speed=4500, torque=400)",
}
# Records when the slider's value last changed, and when each new picture is painted.
WATCH = """cell => {
    window.moved = 0, window.painted = [];
    const readout = cell.querySelector(".widget-readout");
    let value = readout.textContent;
    new MutationObserver(() => {
        if (readout.textContent != value) window.moved = performance.now();
        value = readout.textContent;
    }).observe(readout, {childList: true});
    cell.querySelector("img.widget-image").addEventListener("load", () =>
        requestAnimationFrame(() => setTimeout(() => window.painted.push(performance.now()))));
}"""
LAG = "painted.at(-1) - moved"


def measure(page, cell):
    """Return the median ms from one step to its paint, and from a fast drag's end to its paint."""
    handle, steps = cell.locator(".noUi-handle").first, []
    handle.focus()
    cell.evaluate(WATCH)
    for count in range(1, 22):
        page.keyboard.press("ArrowLeft")
        page.wait_for_function(f"painted.length >= {count}")
        page.wait_for_timeout(200)
        steps.append(page.evaluate(LAG))
    handle.hover()
    grip = handle.bounding_box()
    page.mouse.down()
    for offset in (-70, 20, -70, 20, -50):
        page.mouse.move(grip["x"] + offset, grip["y"], steps=40)
    page.wait_for_timeout(3000)
    page.mouse.up()
    return statistics.median(steps), page.evaluate(LAG)


def move_to_paint():
    with tempfile.TemporaryDirectory() as name, lab.browser() as browser:
        folder, cells = Path(name), ["import leverkit as lk", *WIDGETS.values()]
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
        notebook.metadata["kernelspec"] = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, folder / "widgets.ipynb")
        (folder / "home").mkdir()
        with lab.jupyterlab(folder, folder / "home") as url:
            page = browser.new_page(viewport={"width": 1400, "height": 1400})
            opened = lab.Notebook(page, url("widgets.ipynb"))
            opened.run()
            return {name: measure(page, opened.cell(f"widgets.{name}")) for name in WIDGETS}
