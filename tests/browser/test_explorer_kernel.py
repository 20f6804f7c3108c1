"""The live view in JupyterLab, where Python keeps in step with the browser."""

import ast
from fractions import Fraction

import pytest
from playwright.sync_api import expect

import leverkit as lk
from tests.browser.lab import PATIENCE
from tests.browser.live_view import LiveView

EVALUATE = """async code => {
    const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    const reply = await kernel.requestExecute({code: "", user_expressions: {code}}).done;
    const answer = reply.content.user_expressions.code;
    return answer.data?.["text/plain"] ?? JSON.stringify(answer.evalue);
}"""


@pytest.fixture
def explore(page, run_cells):
    """Show a train on a laptop. Return the view, and a function that evaluates in its kernel."""
    page.set_viewport_size({"width": 1366, "height": 768})

    def show(name, source):
        run_cells(name, ["import leverkit as lk", f"w = lk.widgets.explore({source}); w"])
        return LiveView(page), lambda code: ast.literal_eval(page.evaluate(EVALUATE, code))

    return show


def test_a_simple_set_is_dragged_used_and_given_other_teeth(explore):
    hub = lk.Train(lk.simple(sun=24, ring=60), held="R", input="S", output="C")
    view, python = explore("hub", repr(hub))

    def exact(name):
        return Fraction(python(f"str(w.result.speed[{name!r}])"))

    view.drag("S", up=-40, release=False)
    assert view.speed("S") < exact("S") == 1000  # the kernel hears only when the drag ends
    view.page.mouse.up()
    view.settle()
    assert exact("S") == view.speed("S") == python("w.controls['speed S'].value")
    assert python("w.text") == view.sentence.inner_text()

    view.type("speed of S", "700/3 rpm clockwise")
    assert exact("C") == Fraction(-200, 3)
    view.type("speed of S", "1,000")
    expect(view.readout).to_contain_text("Not changed")
    python("setattr(w.controls['speed S'], 'value', 700) or 0")
    expect(view.node("C")).to_have_attribute("aria-valuetext", "200 rpm", timeout=PATIENCE)

    view.choose("S", "Hold")  # so the ring is driven in its place
    assert (exact("S"), exact("R"), exact("C")) == (0, 700, 500)
    view.choose("C", "Make it the input")
    turned = hub.replace(input="C", output="R", held="S")
    view.assert_shows(now := turned.solve(speeds={"C": 700}, torques={"C": 100}))
    view.assert_reads_out(now)
    view.choose("S", "Release")
    view.drag("S", up=20)
    assert exact("C") == 700
    assert 24 * exact("S") + 60 * exact("R") == 84 * 700 != 60 * exact("R")

    view.drag("R", right=45)  # away from the carrier, which takes fewer teeth on the ring
    ring = python("w.controls['ring'].value")
    assert ring in range(26, 60, 2)
    assert 24 * exact("S") + ring * exact("R") == (24 + ring) * 700
    view.node("R").press("Shift+ArrowLeft")
    view.page.wait_for_timeout(300)
    view.settle()
    assert python("w.controls['ring'].value") == ring + 2


@pytest.mark.parametrize(("name", "several"), [("simpson", False), ("zf_6hp26", True)])
def test_the_help_speaks_of_each_lever_only_if_there_are_several(explore, name, several):
    view, _ = explore("box", f"lk.catalog.{name}()")
    expect(view.readout).to_contain_text("Drag a ringed node")
    assert ("Each lever" in view.readout.inner_text()) == several


def test_a_gearbox_is_shifted_by_its_elements(explore):
    box = lk.catalog.zf_6hp26()
    view, python = explore("box", "lk.catalog.zf_6hp26()")
    assert view.root.bounding_box()["height"] <= 620
    drive = {"speeds": {"in": 1000}, "torques": {"in": 100}}

    view.root.locator('.lk-target[data-element="D"]').last.click(force=True)
    expect(view.sentence).to_contain_text("Neutral", timeout=PATIENCE)
    expect(view.node("out")).to_have_attribute("aria-valuetext", "free")
    assert python("w.result is None")
    view.press("switch", "C")
    expect(view.root.get_by_role("radio", checked=True)).to_have_text("2")
    view.assert_shows(box.solve(2, **drive))
    view.press("switch", "D")
    expect(view.sentence).to_contain_text("Tie-up")
    expect(view.root.locator(".lk-line").first).to_be_attached()

    view.press("radio", "5")
    assert python("w.controls['gear'].value") == "5"
    expect(view.root.locator(".lk-flow")).to_contain_text("circulates (25.5 %)")
    view.root.get_by_label("friction").check()
    view.settle()
    view.type("speed of in", "-1000")  # the load now drives, so friction acts the other way
    drive["speeds"] = {"in": -1000}
    view.assert_reads_out(box.solve(5, **drive, losses=lk.Losses(0.98, 0.99)))
    expect(view.root.locator(".lk-flow")).to_contain_text("lost")
