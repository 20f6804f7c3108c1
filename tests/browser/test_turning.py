"""In Chromium the gears really move, at the solved speeds; an untrusted notebook has the still."""

import math

import nbformat
import pytest
from playwright.sync_api import expect

import leverkit as lk
from tests.browser import lab

HUB = lk.Train(lk.simple(sun=30, ring=78)).solve(speeds={"S": 3600}, held="R")
#: The anticlockwise angle of each body on the screen, and where its axis is.
POSES = """() => Object.fromEntries([...document.querySelectorAll('use')].map(use => {
    const m = use.getScreenCTM();
    return [use.dataset.name, [Math.atan2(-m.b, m.a), m.e, -m.f]];
}))"""
SEEK = "ms => document.getAnimations().forEach(a => { a.pause(); a.currentTime = ms; })"
STATES = "() => [...new Set(document.getAnimations().map(a => a.playState))]"


def show(page, tmp_path, frame="ground"):
    lk.draw.turning(HUB, frame).save(tmp_path / "gears.svg")
    page.goto((tmp_path / "gears.svg").as_uri())


def wait_until_it_moves(page):
    start = page.evaluate(POSES)["S"][0]
    for _ in range(200):
        if page.evaluate(POSES)["S"][0] != start:
            return
        page.wait_for_timeout(50)
    pytest.fail("the sun stands still")


@pytest.mark.parametrize(
    ("frame", "rpm"),
    [
        ("ground", {"S": 3600, "P": -2250, "R": 0, "C": 1000, "ground": 0}),
        ("C", {"S": 2600, "P": -3250, "R": -1000, "C": 0, "ground": -1000}),
    ],
)
def test_each_member_turns_at_its_speed(page, tmp_path, frame, rpm):
    show(page, tmp_path, frame)
    assert "Shown 250 times slower" in page.content()
    wait_until_it_moves(page)
    poses = []
    for ms in (0, 1000):
        page.evaluate(SEEK, ms)
        poses.append(page.evaluate(POSES))
    for name, speed in rpm.items():
        turned = math.remainder(poses[1][name][0] - poses[0][name][0], math.tau)
        assert turned == pytest.approx(speed / 60 / 250 * math.tau, abs=1e-4), name
    pins = [complex(*pose["P"][1:]) - complex(*pose["S"][1:]) for pose in poses]
    orbit = pins[1] / pins[0]
    assert math.atan2(orbit.imag, orbit.real) == pytest.approx(
        rpm["C"] / 15000 * math.tau, abs=1e-4
    )


def test_it_pauses_and_resumes(page, tmp_path):
    show(page, tmp_path)
    page.get_by_text("Pause", exact=True).click()
    assert page.evaluate(STATES) == ["paused"]
    page.keyboard.press("Space")
    assert page.evaluate(STATES) == ["running"]


def test_reduced_motion_waits_to_be_asked(page, tmp_path):
    page.emulate_media(reduced_motion="reduce")
    show(page, tmp_path)
    assert page.evaluate(STATES) == ["paused"]
    page.get_by_text("Play", exact=True).click()
    wait_until_it_moves(page)


def test_a_notebook_shows_the_still_until_it_is_run(page, served):
    folder, url = served
    data, metadata = lk.draw.turning(HUB)._repr_mimebundle_()
    cell = nbformat.v4.new_code_cell(
        "import leverkit as lk\n"
        f'lk.draw.turning({HUB.train!r}.solve(speeds={{"S": 3600}}, held="R"))',
        outputs=[nbformat.v4.new_output("display_data", data, metadata=metadata)],
    )
    kernel = {"kernelspec": {"display_name": "Python 3", "name": "python3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), folder / "gears.ipynb")
    notebook = lab.Notebook(page, url("gears.ipynb"))
    output = page.locator(".jp-OutputArea-output")
    still = output.get_by_alt_text(data["text/plain"])
    expect(still).to_be_visible(timeout=lab.PATIENCE)
    page.wait_for_function("image => image.naturalWidth > 500", arg=still.element_handle())
    assert output.inner_text().strip() == ""
    expect(output.locator("iframe")).to_have_count(0)

    notebook.run()
    frame = output.locator("iframe")
    film = frame.element_handle().content_frame()
    expect(film.get_by_text("Pause", exact=True)).to_be_visible(timeout=lab.PATIENCE)
    assert frame.bounding_box() == pytest.approx(still.bounding_box(), abs=1)
    wait_until_it_moves(film)
    film.get_by_text("Pause", exact=True).click()
    assert film.evaluate(STATES) == ["paused"]
