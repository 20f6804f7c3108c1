"""Building trains on the workbench in JupyterLab, with every action counted."""

import ast

import pytest
from playwright.sync_api import expect

import leverkit as lk
from leverkit.teach.notebook_boxes import OUTPUT_WORKS
from tests.browser.lab import PATIENCE
from tests.browser.test_explorer_kernel import EVALUATE


class Bench:
    """A click, a drag and typing a number into a label are one action each."""

    def __init__(self, page):
        self.page, self.actions = page, 0
        self.root = page.locator(".lk-bench")
        expect(self.named("housing")).to_be_visible(timeout=PATIENCE)
        self.root.scroll_into_view_if_needed()
        self.sentence = self.root.locator(".lk-sentence")
        self.readout = self.root.locator(".lk-readout")

    def named(self, name):
        return self.root.get_by_role("button", name=name, exact=True).first

    def python(self, code):
        return ast.literal_eval(self.page.evaluate(EVALUATE, code))

    def done(self):
        self.actions += 1
        expect(self.root).to_have_attribute("aria-busy", "false", timeout=PATIENCE)
        expect(self.root.locator(".lk-canvas .lk-picture > svg")).to_be_visible()

    def click(self, name):
        self.named(name).click()
        self.done()

    def drag(self, start, end):
        self.named(start).hover()
        self.page.mouse.down()
        box = self.named(end).bounding_box()
        self.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=3)
        self.page.mouse.up()
        self.done()

    def teeth(self, gear, count):
        self.named(f"teeth of {gear}").click()
        self.page.keyboard.type(f"{count}\n")
        self.done()

    def tab_to(self, name):
        goal = self.named(name).element_handle()
        for _ in range(80):
            place = goal.evaluate("goal => document.activeElement.compareDocumentPosition(goal)")
            if place == 0:
                return
            self.page.keyboard.press("Tab" if place & 4 else "Shift+Tab")  # 4: it comes later
        pytest.fail(f"Tab does not reach {name}")

    def press(self, *steps):
        for name, key in steps:
            self.tab_to(name)
            self.page.keyboard.press(key)
        self.done()


@pytest.fixture
def open_bench(page, run_cells):
    page.set_viewport_size({"width": 1366, "height": 768})

    def show(name, arguments=""):
        run_cells(name, ["import leverkit as lk", f"w = lk.widgets.workbench({arguments}); w"])
        return Bench(page)

    return show


def test_a_drill_reducer_takes_ten_actions_and_is_kept(open_bench, served, tmp_path):
    bench = open_bench("drill", "file='drill.json'")
    bench.click("Add: Simple")
    bench.teeth("S1", 12)
    bench.teeth("R1", 48)
    bench.click("Add: Simple")
    bench.teeth("S2", 18)
    for ends in [("in", "S1"), ("C1", "S2"), ("C2", "out"), ("R1", "housing"), ("R2", "housing")]:
        expect(bench.sentence).to_contain_text("Next: drag")
        bench.drag(*ends)
    assert bench.actions == 10
    expect(bench.sentence).to_contain_text("The ratio is 18.33")  # (1 + 48/12)(1 + 48/18)
    drill = lk.load(served[0] / "drill.json")
    assert (str(drill.ratio()), repr(drill)) == ("55/3", bench.python("repr(w.train)"))

    with bench.page.expect_download() as download:
        bench.click("Download")
    download.value.save_as(copy := tmp_path / download.value.suggested_filename)
    bench.root.get_by_label("Start from").select_option("nothing")
    expect(bench.sentence).to_contain_text("Pick a part", timeout=PATIENCE)
    with bench.page.expect_file_chooser() as chooser:
        bench.root.get_by_label("Start from").select_option("a file…")
    chooser.value.set_files(copy)
    expect(bench.sentence).to_contain_text("The ratio is 18.33", timeout=PATIENCE)

    bench.root.get_by_role("tab", name="Python").click()
    expect(bench.root.locator(".lk-code")).to_contain_text('lk.simple("2", sun=18, ring=48)')
    bench.root.get_by_role("tab", name="Solution").click()
    shown = "mjx-container" if OUTPUT_WORKS else ":text('lk.teach.explain')"
    expect(bench.page.locator(f".lk-report {shown}").first).to_be_visible(timeout=PATIENCE)
    assert bench.page.locator(".lk-bench-box").bounding_box()["height"] <= 620


def test_a_ravigneaux_four_speed_takes_twelve_actions(open_bench):
    bench = open_bench("four_speed")
    bench.click("Add: Ravigneaux")
    for gear, count in {"Sl1": 38, "Ss1": 34, "R1": 74}.items():
        bench.teeth(gear, count)
    bench.drag("R1", "out")
    bench.click("Clutch")
    for member in ("Ss1", "C1", "Sl1"):
        bench.drag("in", member)
    for member in ("C1", "Sl1"):
        bench.drag(member, "housing")
    expect(bench.root.locator(".lk-shifts button[aria-pressed]")).to_have_count(7)  # 3 are direct
    bench.click("Use as shift table")
    assert bench.actions == 12
    expect(bench.root.get_by_role("radio")).to_have_text([*"1234R"])
    # 74/34; (74/34)(34 + 38)/(74 + 38); 1; 74/(74 + 38); −74/38
    ratios = ["37/17", "333/238", "1", "37/56", "-37/19"]
    assert bench.python("[str(w.train.ratio(gear)) for gear in '1234R']") == ratios
    bench.root.get_by_role("radio", name="R").click()
    expect(bench.sentence).to_contain_text("The ratio is −1.947")


def test_a_train_is_built_by_keyboard_alone(open_bench):
    bench = open_bench("keys")
    bench.named("Add: Simple").focus()
    bench.press(("Add: Simple", "Enter"))
    bench.press(("in", "Space"), ("R1", "Space"))
    bench.press(("C1", "Enter"), ("Make it an output", "Enter"))
    bench.press(("One-way", "Space"), ("S1", "Space"), ("housing", "Enter"))
    for typed, said in {"80": "Not changed", "26": "The ratio is 1.333"}.items():  # 1 + 26/78
        bench.press(("teeth of S1", "Enter"))
        bench.page.keyboard.type(f"{typed}\n")
        bench.done()
        expect(bench.root).to_contain_text(said)
    expect(bench.named("teeth of S1")).to_be_focused()
    for keys, ratio in {"Control+z": "1.385", "Control+Shift+z": "1.333"}.items():
        bench.page.keyboard.press(keys)
        expect(bench.sentence).to_contain_text(f"The ratio is {ratio}", timeout=PATIENCE)
    assert bench.python("dict(w.train.one_way)") == {"F1": ("ground", "S1")}
