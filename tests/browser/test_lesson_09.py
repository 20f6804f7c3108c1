import pytest
from playwright.sync_api import expect

from tests.browser.lab import PATIENCE


def test_unrun_lesson_shows_pictures_and_no_error(open_lesson):
    lesson = open_lesson("09")
    still = lesson.cell("lk.widgets.gearbox").locator(".jp-RenderedImage img")
    expect(still).to_be_visible(timeout=PATIENCE)
    assert still.evaluate("image => image.naturalWidth") > 500
    assert lesson.page.locator(".jp-RenderedImage img").count() >= 4
    expect(lesson.errors).to_have_count(0)
    expect(lesson.page.get_by_text("Error displaying widget")).to_have_count(0)


@pytest.fixture
def gearbox(open_lesson):
    lesson = open_lesson("09")
    lesson.run()
    expect(lesson.errors).to_have_count(0)
    cell = lesson.cell("lk.widgets.gearbox")
    expect(cell.get_by_role("status")).to_contain_text("Ratio 4.171", timeout=PATIENCE)
    return cell


def test_shifting_changes_the_picture_and_a_drag_ends_on_its_last_value(gearbox, page):
    picture, status = gearbox.locator("img.widget-image"), gearbox.get_by_role("status")
    first = picture.screenshot()
    gearbox.get_by_role("button", name="6", exact=True).click()
    expect(status).to_contain_text("Ratio 0.6911", timeout=PATIENCE)
    expect(gearbox.get_by_label("clutch E")).to_be_checked()
    assert picture.screenshot() != first

    handle = gearbox.locator(".noUi-handle").first
    handle.hover()
    place, grip = picture.bounding_box(), handle.bounding_box()
    page.mouse.down()
    for offset in (-100, 30, -100, 200):
        page.mouse.move(grip["x"] + offset, grip["y"], steps=20)
        assert picture.bounding_box() == place
    page.mouse.up()
    expect(status).to_contain_text("8682 rpm", timeout=PATIENCE)  # 6000 × 123/85

    gearbox.get_by_label("brake C").uncheck()
    expect(status).to_contain_text("Neutral", timeout=PATIENCE)
    assert picture.bounding_box()["height"] == place["height"]
