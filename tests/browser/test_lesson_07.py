from playwright.sync_api import expect

from tests.browser import lab


def test_a_student_reverses_the_torque_and_walks_out_of_the_band(open_lesson):
    notebook = open_lesson("07")
    notebook.run()

    cell = notebook.cell("widgets.efficiency_map")
    cell.get_by_label("reverse the torque on 1").check()
    expect(cell.get_by_role("status")).to_contain_text("4 → 1, 2", timeout=lab.PATIENCE)
    expect(cell.get_by_role("status")).to_contain_text("98.12 %")

    cell = notebook.cell("widgets.locking_band")
    expect(cell.get_by_role("status")).to_contain_text("4 cannot drive 2")
    cell.locator(".widget-slider", has_text="teeth 4").get_by_role("slider").press("ArrowRight")
    expect(cell.get_by_role("status")).to_contain_text("4 drives 2 at", timeout=lab.PATIENCE)
    expect(notebook.errors).to_have_count(0)
