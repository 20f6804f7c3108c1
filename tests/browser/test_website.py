"""The website, opened from its files with no network.

The real site is built once, and its lessons are found by structure. Exact replies and awkward text
are tried on a specimen of one notebook.
"""

import json
import re
import subprocess
import sys
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import nbformat
import pytest
from playwright.sync_api import expect

import leverkit as lk
from tests.browser.lab import PATIENCE
from tests.browser.live_view import LiveView

ROOT = Path(__file__).parents[2]
SOURCES = ["README.md", "docs/*.md", "lessons/*.ipynb", "lessons/papers/*.ipynb"]
PAGES = [
    path.relative_to(ROOT).with_suffix(".html").as_posix()
    for pattern in SOURCES
    for path in sorted(ROOT.glob(pattern))
]
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}
REVEAL_ALL = """() => {
    for (const each of document.querySelectorAll("article details")) each.open = true;
    for (const each of document.querySelectorAll("[data-after]")) each.hidden = false; }"""
READ_PROSE = """article => {
    const copy = article.cloneNode(true);
    for (const each of copy.querySelectorAll("pre, code, script, style")) each.remove();
    return copy.textContent; }"""
SETTLE = """async () => {
    await document.fonts.ready;
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame); }"""
READ_ADDRESSES = """all => all.map(each => each.href ?? each.src)"""
#: Maths, or Markdown, that was left as it was typed.
RAW = re.compile(r".{0,30}(?:\\[a-zA-Z(\[]|\$[^$\n]+\$|\$\$|\[\d+pt\]|\*\*\w|\]\(\S+\)).{0,30}")
AWKWARD = "</script><img src=x onerror=alert(1)> $a$ \\(b\\) *c*"
SPECIMEN = [
    f"""import sympy
import leverkit as lk
from leverkit.teach import ask, ask_choice, ask_formula, ask_lever, ask_number, predict
state = lk.Train(lk.simple(sun=30, ring=78)).solve(speeds={{"S": 3600}}, held="R", output="C")
state.train.save("written.json")
name = {AWKWARD!r}
odd = lk.Train(lk.simple(sun=30, ring=78), shafts={{name: ["S"]}})
odd = odd.solve(speeds={{name: 3600}}, held="R", output="C")
def named(): return ask_number("Number?", -12.5, "rpm", wrong={{25: "Halve it."}})""",
    "named()",
    "def kept(): return ask_number('Kept?', 1)",
    "brief = kept()\nbrief",
    'ask_choice("Choice?", {"$k > 1$": "", "<b>less</b>": "<i>No.</i>"}, "$k > 1$")',
    """predict(ask(state, "speed", "C", question="Guess?"),
        lambda: [lk.widgets.explore(state), lk.widgets.six_ways()], "Nearer the ring.")""",
    'predict(ask_lever(state, "speeds", question="Line?"), lk.widgets.lever(state), "It pivots.")',
    'ask_formula("Formula?", 1 + sympy.Symbol("k"))',
    'display(lk.widgets.explore(odd), odd, ask(odd, "spin", "P"))',
    "folded = 1",
]


def build(source, folder):
    code = "import sys, pathlib, website.__main__ as site\n"
    code += "sys.exit(site.build(*map(pathlib.Path, sys.argv[1:])))"
    command = [sys.executable, "-c", code, source, folder]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


@pytest.fixture(scope="module")
def site(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    subprocess.run([sys.executable, "-m", "website", folder], cwd=ROOT, check=True)
    return folder


@pytest.fixture(scope="module")
def specimen(chromium, tmp_path_factory):
    source, folder = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("specimen")
    cells = [nbformat.v4.new_markdown_cell("# Specimen"), *map(nbformat.v4.new_code_cell, SPECIMEN)]
    cells[-1].metadata["jupyter"] = {"source_hidden": True}
    texts = {
        "README.md": "# Front",
        "docs/website.md": "# Site\n## Run a notebook",
        "lessons/one.ipynb": nbformat.writes(nbformat.v4.new_notebook(cells=cells)),
    }
    for name, text in texts.items():
        (source / name).parent.mkdir(exist_ok=True)
        (source / name).write_text(text, "utf-8")
    built = build(source, folder)
    assert built.returncode == 0, built.stderr
    assert [*source.rglob("written.json"), *ROOT.glob("written.json")] == []
    return folder / "lessons/one.html"


@pytest.fixture
def visit(chromium):
    """Open a file offline. Any error, warning or request to the network fails the test."""
    context = chromium.new_context(offline=True, viewport=LAPTOP, reduced_motion="reduce")
    context.set_default_timeout(PATIENCE)
    page, problems = context.new_page(), []
    page.on("console", lambda said: said.type in ("error", "warning") and problems.append(said))
    page.on("pageerror", lambda error: problems.append(error))
    page.on("requestfailed", lambda r: "ABORTED" in r.failure or problems.append(r))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or problems.append(r))

    def go(path):
        page.goto(path.as_uri())
        return page

    yield go
    context.close()
    assert problems == []


@cache
def anchors_of(path):
    return set(re.findall(r' id="([^"]+)"', path.read_text("utf-8")))


def leads_somewhere(address, site):
    parts = urlsplit(address)
    path = Path(url2pathname(parts.path))
    found = path.is_relative_to(site) and path.is_file()
    return found and (not parts.fragment or unquote(parts.fragment) in anchors_of(path))


def reveal_all(page):
    """Open every fold and prediction, and wait for the live views."""
    page.evaluate(REVEAL_ALL)
    views = page.locator(".lk-view").count()
    expect(page.locator(".lk-view > .lk-explorer")).to_have_count(views, timeout=PATIENCE)


def first_in_a_lesson(site, visit, selector, prepare=lambda page: None):
    for path in sorted(site.glob("lessons/*.html")):
        prepare(page := visit(path))
        if page.locator(selector).count():
            return page.locator(selector).first
    pytest.fail(f"no lesson has {selector}")


def search(page, words):
    """Search, and open the first lesson that is found."""
    page.get_by_placeholder("Search").fill(words)
    page.get_by_placeholder("Search").press("Enter")
    page.locator('#search-results a[href^="lessons/"]').first.click()
    page.wait_for_url(re.compile("/lessons/"))


def marking_of(card):
    return json.loads(card.locator("form script").text_content())


def answer(card, text):
    card.locator("form").get_by_role("textbox").fill(text)
    card.locator("form").get_by_role("button").click()
    return card.locator(".lk-reply")


@pytest.mark.parametrize("name", ["index.html", "search.html", *PAGES])
def test_a_page_is_whole_and_fits_a_phone(site, visit, name):
    page = visit(site / name)
    reveal_all(page)

    addresses = page.locator("a[href], link[href], [src]").evaluate_all(READ_ADDRESSES)
    own = {address for address in addresses if address.startswith("file:")}
    assert [address for address in own if not leads_somewhere(address, site)] == []
    assert {(site / each).as_uri() for each in PAGES[1:] if each != name} <= own
    assert page.locator("article img:not([alt]), article img[alt='']").count() == 0

    prose = page.locator("article").evaluate(READ_PROSE)
    assert RAW.findall(prose) == []
    if name.startswith("lessons/"):
        assert "Run this cell to" not in page.locator("article").text_content()

    for size in (LAPTOP, PHONE):
        page.set_viewport_size(size)
        page.evaluate(SETTLE)
        assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]


def test_search_leads_to_a_lesson(site, visit):
    page = visit(site / "index.html")
    search(page, "Willis")
    assert "Willis" in page.locator("article").text_content()


def test_a_lessons_lever_can_be_dragged(site, visit):
    driven = '[role="slider"][data-driven]'
    view = LiveView(first_in_a_lesson(site, visit, f".lk-view:has({driven})", reveal_all))
    link = view.root.locator(driven).first.get_attribute("data-link")
    before = {node["link"]: view.speed(node["link"]) for node in view.nodes()}
    view.drag(link, up=-25)
    assert view.speed(link) < before[link]
    assert sum(view.speed(name) != speed for name, speed in before.items()) > 1


def test_a_lessons_exercise_marks_an_answer(site, visit):
    card = first_in_a_lesson(site, visit, ".lk-exercise:has(.lk-unit)")
    bands = marking_of(card)["bands"]
    expect(answer(card, str(bands[-1]["value"]))).to_have_text(
        f"✗ {bands[-1]['feedback']['message']}"
    )
    expect(answer(card, str(bands[0]["value"]))).to_contain_text("✓ Right")


def test_a_lessons_prediction_waits_for_a_guess(site, visit):
    prediction = first_in_a_lesson(site, visit, ".lk-prediction:has(form)")
    rest = prediction.locator("> [data-after]")
    expect(rest).to_be_hidden()
    if marking_of(prediction)["options"]:
        prediction.get_by_role("radio").first.check()
    else:
        prediction.get_by_role("textbox").fill("1")
    prediction.get_by_role("button", name="Commit").click()
    expect(rest).to_be_visible()
    expect(prediction.locator(".lk-reply")).to_contain_text("s you predicted.")


def test_a_number_is_read_and_a_mistake_is_named(specimen, visit):
    card = visit(specimen).locator(".lk-exercise", has_text="Number?")
    replies = {
        "✓ Right: -12.5 rpm.": ["-12.5", " − 12,5 ", "-1.25e1", "-12.54"],
        "✗ Not yet. Halve it.": ["25", "+25,"],
        "✗ Close.": ["-12.7"],
        "✗ Not yet. Check your working": ["7", "0,125"],
        "Type a number first.": [" "],
        "Type 1250 or 1.250.": ["1,250"],
        "cannot be read here": ["-25/2", "-12.5 rpm", "0x10", "1e999", "1.2.3", AWKWARD],
    }
    for said, texts in replies.items():
        for text in texts:
            assert said in answer(card, text).inner_text().replace("−", "-"), text
    assert card.locator("img").count() == 0


def test_a_choice_is_marked(specimen, visit):
    card = visit(specimen).locator(".lk-exercise", has_text="Choice?")
    check, reply = card.get_by_role("button", name="Check"), card.get_by_role("status")
    check.click()
    expect(reply).to_have_text("Pick an option first.")
    card.get_by_label("<b>less</b>").check()
    check.click()
    expect(reply).to_have_text("✗ Not yet. <i>No.</i>")
    card.locator("label:has(math)").click()
    check.click()
    expect(reply).to_have_text("✓ Right.")


def test_a_guess_stands_beside_the_truth_and_its_view_is_live(specimen, visit):
    prediction = visit(specimen).locator(".lk-prediction", has_text="Guess?")
    expect(answer(prediction, "no idea")).to_contain_text("cannot be read")
    assert not re.search("1000|Nearer|still", prediction.inner_text())

    expect(answer(prediction, "950,5")).to_have_text(
        "✗ Not as you predicted. But you are within 10 %."
    )
    expect(prediction).to_contain_text(
        "You predicted: 950.5 rpm Answer: 1000 rpm", use_inner_text=True
    )
    expect(prediction.get_by_role("button", name="Commit")).to_be_hidden()
    for shown in ("Nearer the ring.", "This is a still."):
        expect(prediction.get_by_text(shown)).to_be_visible()
    view = LiveView(prediction)
    view.drag("S", up=-30)
    assert view.speed("S") < 3600
    hub = lk.Train(lk.simple(sun=30, ring=78))
    view.assert_shows(hub.solve(speeds={"S": view.speed("S")}, held="R"))


def test_a_predicted_line_stays_folded_until_it_is_opened(specimen, visit):
    prediction = visit(specimen).locator(".lk-prediction", has_text="Line?")
    expect(prediction.get_by_role("img", name="nodes S, C, R")).to_be_visible()
    assert not re.search("Answer|pivots", prediction.inner_text())
    prediction.get_by_text("Make your prediction, then open this").click()
    expect(prediction.get_by_text("It pivots.")).to_be_visible()
    assert LiveView(prediction).speed("C") == pytest.approx(1000)


def test_the_words_that_a_search_marks_break_nothing(specimen, visit):
    page = visit(specimen.parents[1] / "index.html")
    search(page, "explore halve")
    page.locator("article .highlighted").first.wait_for()
    card = page.locator(".lk-exercise", has_text="Number?")
    expect(answer(card, "25")).to_have_text("✗ Not yet. Halve it.")
    expect(LiveView(page).root).to_have_css("display", "flex")


def test_what_needs_python_says_how_to_run_it(specimen, visit):
    page = visit(specimen)
    page.locator(".lk-exercise", has_text="Formula?").get_by_role("link").click()
    page.wait_for_url("**/docs/website.html#*")
    expect(page.locator(":target")).to_contain_text("Run a notebook")


def test_cells_are_folded_or_left_out(specimen, visit):
    page = visit(specimen)
    sources = [source.strip() for source in page.locator(".cell_input").all_text_contents()]
    assert sources == [source for source in SPECIMEN if not source.startswith(("named", "brief"))]
    expect(page.locator(".cell_input").last).to_be_hidden()
    page.get_by_text("Show the code").click()
    expect(page.locator(".cell_input").last).to_be_visible()


def test_a_name_stays_text(specimen, visit):
    cell = visit(specimen).locator(".cell_output:has(table)").last
    assert AWKWARD in [node["link"] for node in LiveView(cell).nodes()]
    for part in ("table", ".lk-exercise"):
        expect(cell.locator(part).first).to_contain_text(AWKWARD)
    assert cell.locator("img").count() == 0


def test_a_broken_link_or_formula_fails_the_build(tmp_path):
    (tmp_path / "README.md").write_text("# Front\n\n[Gone](gone.md), and $\\nonsense$.")
    built = build(tmp_path, tmp_path / "site")
    assert built.returncode
    assert "gone" in built.stderr
    assert "cannot typeset \\nonsense" in built.stderr
    assert not (tmp_path / "site").exists()
