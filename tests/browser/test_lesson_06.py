from playwright.sync_api import expect

from tests.browser.lab import PATIENCE


def test_dragging_the_point_crosses_the_regions_and_the_picture_follows(open_lesson, page):
    lesson = open_lesson("06")
    lesson.run()
    cell = lesson.cell("lk.widgets.region_map(simple")
    picture, status = cell.locator("img.widget-image"), cell.get_by_role("status")
    expect(status).to_contain_text("Region 2", timeout=PATIENCE)
    first, size = picture.screenshot(), picture.bounding_box()

    handle = cell.locator(".noUi-handle").first
    handle.hover()
    track = cell.locator(".noUi-base").first.bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + 0.6 * track["width"], track["y"], steps=15)  # to 1.42
    page.mouse.up()
    expect(status).to_contain_text("Region 4: 0 < S < C < R < spin P", timeout=PATIENCE)
    assert picture.screenshot() != first
    assert picture.bounding_box()["height"] == size["height"]
    expect(lesson.errors).to_have_count(0)
