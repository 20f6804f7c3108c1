"""Esmail (2018): suns 1 and 4, carrier 2, stepped planet 3."""

from collections import Counter

import pytest
import sympy

import leverkit as lk

R, h, w1, w2, w4 = sympy.symbols("R h omega_1 omega_2 omega_4")
q1, q4, u1, u4 = (w1 - w2) / w1, (w4 - w2) / w4, (w2 - w1) / w2, (w2 - w4) / w2
#: Table 1 as efficiencies: where sun 1 drives, and where sun 4 does.
TABLE_1 = {
    "1, 2 → 4": (1 / (1 - (h - 1) * q4 / h), 1 / (1 + (h - 1) * q4)),
    "2, 4 → 1": (1 / (1 + (h - 1) * q1), 1 / (1 - (h - 1) * q1 / h)),
    "1, 4 → 2": (1 / (1 - (h - 1) * u1 / (h / R - 1)), 1 / (1 - (h - 1) * u4 / (h * R - 1))),
    "4 → 1, 2": (1 - (h - 1) * q4 / h, 1 + (h - 1) * q4),
    "1 → 2, 4": (1 + (h - 1) * q1, 1 - (h - 1) * q1 / h),
    "2 → 1, 4": (1 - (h - 1) * u1 / (h / R - 1), 1 - (h - 1) * u4 / (h * R - 1)),
}
LOSSES = lk.Losses(external=0.98)


def figure_1(sun1, step1, sun4, step4):
    return lk.Train(
        lk.mesh(("1", sun1), ("3", step1), "2"), lk.mesh(("4", sun4), ("3", step4), "2")
    )


def printed(flow, driver):
    return TABLE_1[flow][driver == "4"]


@pytest.fixture(scope="module")
def conditions():
    return lk.methods.operating_conditions(figure_1(*sympy.symbols("z1:5")))


def test_there_are_sixteen_speed_ranges_and_two_torque_signs(conditions):
    ranges = Counter((each.ratio_range, each.speed_order) for each in conditions)
    assert (len(conditions), len(ranges), set(ranges.values())) == (32, 16, {2})
    assert [each.speed_order for each in conditions[16::2]] == [  # ranges 1.1.1 to 1.2.4
        "ω4 > ω1 > ω2 > 0",
        "ω4 > ω1 > 0 > ω2",
        "ω4 > 0 > ω1 > ω2",
        "0 > ω4 > ω1 > ω2",
        "ω2 > ω1 > ω4 > 0",
        "ω2 > ω1 > 0 > ω4",
        "ω2 > 0 > ω1 > ω4",
        "0 > ω2 > ω1 > ω4",
    ]


def test_the_torque_signs_are_equations_18_and_19(conditions):
    assert {(c.ratio_range, *(c.torque_signs[link] for link in "124")) for c in conditions} == {
        ("R > 1", 1, -1, -1),
        ("R > 1", -1, 1, 1),
        ("0 < R < 1", 1, 1, -1),
        ("0 < R < 1", -1, -1, 1),
    }


def test_every_formula_is_one_of_the_twelve(conditions):
    for each in conditions:
        assert sympy.cancel(each.formula - printed(each.flow, each.driver)) == 0
    rows = conditions.formula_table().rows
    assert len({row["efficiency"] for row in rows}) == len(rows) == 12
    for row in rows:
        assert sympy.cancel(row["efficiency"] - printed(row["in → out"], row["driver"])) == 0


def test_a_real_train_meets_each_condition_and_its_formula(conditions):
    trains = {sympy.Rational(1, 2): figure_1(20, 40, 30, 30), 2: figure_1(40, 20, 30, 30)}
    for each in conditions:
        at = each.values | {h: sympy.Rational(49, 50) ** 2}
        state = trains[at[R]].solve(
            speeds={"1": at[w1], "2": at[w2]},
            torques={"1": each.torque_signs["1"]},
            output="4",
            losses=LOSSES,
        )
        assert lk.methods.operating_condition(state) == each
        assert state.efficiency == printed(each.flow, each.driver).subs(at)


@pytest.mark.parametrize(
    ("carrier", "t1", "t4", "flow", "efficiency"),
    [
        (400, 10, -15.876, "1, 2 → 4", 0.98076),
        (3000, 10, -17.21222, "1, 2 → 4", 0.97393),
        (-300, 10, -15.876, "1 → 2, 4", 0.94852),
        (-300, -10, 17.21222, "2, 4 → 1", 0.94912),
        (-4000, 10, -15.876, "1, 4 → 2", 0.92230),
        (-4000, -10, 17.21222, "2 → 1, 4", 0.92854),
        (400, -10, 17.21222, "4 → 1, 2", 0.98116),
    ],
)
def test_points_recomputed_with_nasas_teeth(carrier, t1, t4, flow, efficiency):
    state = figure_1(28, 36, 36, 28).solve(
        speeds={"1": 1000, "2": carrier}, torques={"1": t1}, output="4", losses=LOSSES
    )
    condition = lk.methods.operating_condition(state)
    assert float(state.torque["4"]) == pytest.approx(t4, abs=5e-6)
    assert float(state.efficiency) == pytest.approx(efficiency, abs=5e-6)
    assert condition.flow == flow
    assert condition.formula.subs(condition.values) == state.efficiency
