"""The numbers in the notebook on Esmail's paper."""

from math import pi

import pytest

from tests.lessons.prose import Prose


def test_the_numbers_in_the_text():
    with Prose("papers/esmail-friction") as text:
        text.given(140, 54501, 10.1115, 1.4039452, 62)  # the citation, and a count of teeth
        names = text.names
        state, r, h = names.state.floats, 49 / 81, 0.98**2
        text.says("$R = {}/{}$ and $h = {}$", 28**2 / 16, 36**2 / 16, h)
        text.says("is {} W, so sun 1 drives", 10 * 600 * pi / 30)
        text.says("or {} W, and equation 16", sum(state.mesh_loss.values()))
        text.says("T_1/R = {}$", state.torque["4"])
        text.says("T_1 = {}$ N·m, which is", 10 + r * state.torque["4"])
        ranges = {(each.ratio_range, each.speed_order) for each in names.conditions}
        text.says("finds {} ranges", len(ranges))
        text.says("makes {} conditions", len(names.conditions))
        text.says("jumps from {} to {} N·m", *(row["T4"] for row in names.rows[:2]))
        speeds = {"1": 1000, "4": 0}
        worst = names.nasa.solve(speeds=speeds, torques={"1": 10}, input="2", losses=names.friction)
        times = 1 - worst.speed["2"] / 1000
        text.says("power is {} times the power that goes in", times)
        text.says("falls to {} %", 100 * worst.efficiency)
        lift = names.hoist.solve(speeds={"2": 1}, torques={"2": 1}, losses=names.friction)
        text.says("ratio is {}, and", names.hoist.ratio())
        text.says("an efficiency of {}. Sun 4", lift.efficiency)
        for teeth, phrase in {61: "has $R = {}$", 60: "4, $R = {}$", 62: "62, $R = {}$"}.items():
            hoist = names.two_suns(60, 61, teeth, 60).replace(held="1")
            text.says(phrase, 1 - 1 / hoist.ratio(input="2"))
            back = hoist.solve(speeds={"4": 1}, torques={"4": 1}, output="2", losses=names.friction)
            assert back.self_locking == (teeth < 62)
        text.says("better than {} %", 100 * 60 / 61)


def test_table_1_agrees_in_symbols_and_in_numbers():
    names = Prose("papers/esmail-friction").names
    assert names.differences == [0] * 12
    assert len({row["in → out"] for row in names.rows}) == 6
    for row in names.rows:
        assert row["Table 1"] == pytest.approx(float(row["leverkit"]))
