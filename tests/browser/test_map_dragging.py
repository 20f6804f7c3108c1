"""A student drags the point on a map, by mouse and by touch, or moves it with the controls."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.lab import PATIENCE

SETUP = """\
import sympy, leverkit as lk
row = lk.Train(lk.simple(k=sympy.Symbol("k")))
regions = lk.methods.speed_regions(
    row, x=("R/C", 1, 1.7), y=("k", 1.2, 4), by="spin", assuming=[0, "S"]
)
nasa = lk.catalog.nasa_drive.example(losses=lk.Losses(external=0.98))"""
#: The kernel counts its redraws, and stalls in each for as long as a file exists.
STALLING = """
import pathlib, time
widget, redraws = lk.widgets.region_map(regions, point=(1.2, 2.2)), []
def stall(change):
    redraws.append(change.new)
    while pathlib.Path("stall").exists():
        time.sleep(0.01)
widget.controls["x"].observe(stall, "value")
widget"""


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def on_map(cell, x_tick, y_tick):
    """Return where two of the picture's own tick labels cross."""

    def tick(text, nth):
        return centre(cell.locator(".lk-scene svg").first.get_by_text(text, exact=True).nth(nth))

    expect(cell.locator(".lk-point")).to_be_visible(timeout=PATIENCE)
    cell.locator(".lk-axes").scroll_into_view_if_needed()
    return tick(x_tick, 0)[0], tick(y_tick, -1)[1]


def readouts(cell):
    shown = cell.locator(".widget-readout").all_inner_texts()
    return [float(text.replace("−", "-")) for text in shown]


def test_the_point_keeps_up_with_the_mouse_while_the_kernel_is_busy(run_cells, page, served):
    notebook = run_cells("drag", [SETUP, STALLING, "len(redraws)"])
    cell, stall = notebook.cell("region_map"), served[0] / "stall"
    target, point = on_map(cell, "1.4", "1.5"), cell.locator(".lk-point")
    stall.touch()
    try:
        point.hover()
        page.mouse.down()
        page.mouse.move(*target, steps=40)
        page.mouse.up()
        assert centre(point) == pytest.approx(target, abs=1)
        expect(cell.get_by_role("status")).to_contain_text("Region 2")
    finally:
        stall.unlink()
    # With C = 1 and k = 1.5: R = 1.4, S = 1 − 0.4 k = 0.4, and the spin is 0.8 k / (k − 1) = 2.4.
    expect(cell.get_by_role("status")).to_contain_text("0 < S < C < R < spin P", timeout=PATIENCE)
    assert readouts(cell) == pytest.approx([1.4, 1.5], abs=0.021)
    assert centre(point) == pytest.approx(target, abs=1.5)

    notebook.cells.last.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    count = notebook.cells.last.locator(".jp-OutputArea-output")
    expect(count).to_have_text(re.compile(r"^\s*[2-4]\s*$"), timeout=PATIENCE)  # not all 40 moves

    cell.locator("[role=slider], .ui-slider-handle").first.press("Home")  # ipywidgets 8, or 7
    expect(point).to_have_css("left", "0px", timeout=PATIENCE)
    expect(notebook.errors).to_have_count(0)


def test_a_finger_drags_the_point_and_stops_at_the_edge(run_cells, page):
    cell = run_cells("touch", [SETUP, "lk.widgets.efficiency_map(nasa, reach=4000)"]).cell("_map(")
    target, point = on_map(cell, "−2000", "2000"), cell.locator(".lk-point")
    screen = page.context.new_cdp_session(page)
    screen.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def touch(first, *others):
        for kind, (x, y) in [("touchStart", first), *(("touchMove", each) for each in others)]:
            screen.send(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]}
            )
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    touch(centre(point), (target[0] + 40, target[1] + 40), target)
    # S2 = (49 S1 + 32 C) / 81 runs backward, against its load's torque, so it gives power.
    expect(cell.get_by_role("status")).to_contain_text("C, S2 → S1", timeout=PATIENCE)
    assert centre(point) == pytest.approx(target, abs=1.5)

    touch(target, (target[0], target[1] - 30), (target[0] - 150, target[1] - 130))
    ends = [re.compile("^[−-]4000$"), "4000"]
    expect(cell.locator(".widget-readout")).to_have_text(ends, timeout=PATIENCE)

    touch(on_map(cell, "2000", "−2000"))
    expect(cell.get_by_role("status")).to_contain_text("S1 → C, S2", timeout=PATIENCE)
    assert readouts(cell) == pytest.approx([2000, -2000], abs=41)

    cell.get_by_label("reverse the torque").check()  # each port's power changes sign
    expect(cell.get_by_role("status")).to_contain_text("C, S2 → S1", timeout=PATIENCE)
    cell.get_by_role("tab", name="Tables").click()
    expect(cell.get_by_role("table").first).to_be_visible(timeout=PATIENCE)
    expect(point).to_be_hidden()
