"""The notebook on Xue and Li's paper says what its code computes."""

import pytest

import leverkit as lk
from tests.lessons.notebooks import names_of, notebook
from tests.lessons.prose import Prose, rounds_to


@pytest.fixture
def names():
    return names_of(notebook("papers/xue-li-6hp26"))


def test_the_numbers_in_the_text():
    with Prose("papers/xue-li-6hp26") as text:
        names = text.names
        zf, rounded, drive, losses = names.zf, names.rounded, names.drive, names.losses
        for train in (names.simpson, zf):
            sets = len(train.sets)
            text.says("prints ${} - {} = {}$", train.dof + sets, sets, train.dof)
        moved = max(abs(rounded.ratio(gear) / zf.ratio(gear) - 1) for gear in zf.gears)
        text.says("moves a ratio by {} % at most", 100 * moved)
        fourth = rounded.solve("4", **drive).member_torque
        text.says("splits into {} on R1 and {} on C3", fourth["R1"], fourth["C3"])
        sixth = zf.solve("6", **drive)
        text.says("it shows {} for S2", sixth.torque["S2"])
        for torque in (sixth.torque["C"], sixth.member_torque["S2"]):
            text.says("The brake's {} N·m", torque)

        def percent(gear, read=lambda state: state.circulating_power):
            state = zf.solve(gear, **drive)
            return 100 * abs(read(state)) / state.power["in"]

        text.says("{} % of the input power goes round", percent("5"))
        text.says("clutch E carries {} %", percent("5", lambda state: state.power["E"]))
        for gear in "23":
            text.says("it carries {} % of the input", percent(gear))
        rubbing = zf.solve("6", **drive, losses=losses)
        text.says("k_2/(1+k_2) = {}$", zf.ratio("6"))
        text.says("$k_2 = {}$ becomes {},", 85 / 38, 85 / 38 * 0.97 * 0.99)
        text.says("the torque ratio is {},", -rubbing.torque["out"] / 400)
        text.says("the efficiency is {}.", rubbing.efficiency)
        text.given(-1084.5, 13, 10983, 10.3390)  # the misprint, and the citation
        text.says("; it is {}.", rounded.solve("3", **drive).member_torque["R3"])
        second = (t.solve("2", **drive, losses=losses).efficiency for t in (names.built, zf))
        text.says("efficiency from {} to {}.", *second)


def test_the_printed_formulas_and_ratios_agree(names):
    for (gear, formula), ratio in zip(names.table_3.items(), names.table_4, strict=True):
        assert (formula - names.ours[gear]).equals(0)
        assert rounds_to(names.rounded.ratio(gear), str(ratio))


def test_one_printed_speed_or_torque_differs(names):
    differ = [
        (gear, member)
        for field, table in (("speed", names.table_5), ("member_torque", names.table_6))
        for gear, row in table.items()
        for values in [getattr(names.rounded.solve(gear, **names.drive), field)]
        for member, printed in zip(names.first.members, row.split(), strict=True)
        if not rounds_to(values[member], printed)
    ]
    assert differ == [("3", "R3")]


def test_the_two_methods_agree_and_every_gear_is_efficient_enough(names):
    assert all(row["ratio method"] == row["solver"] > row["paper's limit"] for row in names.rows)
    worst = sorted(names.rows, key=lambda row: row["solver"])[:3]
    assert [row["gear"] for row in worst] == ["1", "2", "R"]
    assert [row["gear"] for row in names.rows if row["solver"] != row["solver, as built"]] == ["2"]


def test_its_gearbox_is_the_catalogs(names):
    assert names.zf.shift_table().rows == lk.catalog.zf_6hp26().shift_table().rows
