"""Esmail and Hassan's tandem bicycle: every table and equation that our copy prints."""

import pytest
import sympy

import leverkit as lk
from tests.design.symbolic import PLAN_1, PLAN_2, teeth_of, z1, z2, z4, z5, z31, z32, z61, z62

BELOW, BETWEEN, ABOVE = "below 0", "0 to 1", "above 1"
SIGNS = {("x", "o"): (None, 0), ("y", "o"): (0, 1)}  # eq. 27
RATIOS = {("x", "o"): "-2/3", ("y", "o"): "2/3"}  # eqs. 32 and 33
T1, T2 = sympy.symbols("T1 T2")

# Each entry xyz is the paper's R with subscripts x, y and superscript z.
TABLE_3 = {
    BELOW: "154 514 254 524 142 412 152 512",
    BETWEEN: "415 451 425 452 214 241 215 251",
    ABOVE: "145 541 245 542 124 421 125 521",
}
TABLE_5 = {
    BELOW: "231 321 234 324 134 314 241 421",
    BETWEEN: "123 132 423 432 413 431 124 142",
    ABOVE: "213 312 243 342 143 341 214 412",
}
TABLE_6 = {
    BELOW: "231 321 234 324 341 431 124 214",
    BETWEEN: "123 132 423 432 134 143 412 421",
    ABOVE: "213 312 243 342 314 413 142 241",
}
TABLE_8 = {
    ("1", 1): (-0.5, 0),
    ("1", 2): (-0.5, 0),
    ("2", 2): (0.8, 0),
    ("2", 3): (0.4, 2),
    ("2", 4): (-0.5333, -2.6667),
    ("3", 1): (0.2, 0),
    ("3", 3): (-0.2, -1),
    ("4", 4): (0.3333, 1.6667),
    ("5", 1): (0.3, 0),
    ("5", 2): (-0.3, 0),
    ("6", 3): (-0.2, -1),
    ("6", 4): (0.2, 1),
    "4": (-0.3333, -1.6667),
    "2": (-0.6667, 0.6667),
}
EQUATION_73 = """
    0 0 0     0 0 0    0  -0.6 0 0 0 1 0 0 | 0
    0 0 0     0 1 0    0  1.6  0 0 0 0 0 0 | 0
    0 0 0     0 0 0    -1 0    0 0 1 0 0 0 | 0
    0 0 0     1 0 0    2  0    0 0 0 0 0 0 | 0
    0 0 0     0 0 -1.5 0  0    1 0 0 0 0 0 | 0
    1 0 0     0 0 2.5  0  0    0 0 0 0 0 0 | 0
    0 0 0.375 0 0 0    0  0    0 1 0 0 0 0 | 0
    0 1 0.625 0 0 0    0  0    0 0 0 0 0 0 | 0
    0 0 0     0 0 0    0  0    0 0 1 1 0 0 | 0
    0 0 0     0 0 1    1  0    0 0 0 0 0 0 | -T2
    0 0 0     0 0 0    0  0    1 1 0 0 0 0 | 0
    0 0 0     0 0 0    0  1    0 0 0 0 1 0 | 0
    0 0 1     1 1 0    0  0    0 0 0 0 0 1 | 0
    1 1 0     0 0 0    0  0    0 0 0 0 0 0 | -T1
"""


def ranges(table):
    return {tuple(entry): kind for kind, entries in table.items() for entry in entries.split()}


def links(found):
    return {"".join(each[role] for role in "xyoz") for each in found}


@pytest.fixture(scope="module")
def circuits():
    state = lk.catalog.tandem_plan_2().solve(speeds={"1": 80}, torques={"1": T1, "3": T2})
    return lk.methods.fundamental_circuits(state)


def test_table_1():
    e, rows = sympy.Symbol("e"), lk.methods.ratio_inversions().rows
    assert [list(row.values()) for row in rows] == [
        ["R(x,y;z)", e, ABOVE, BETWEEN, BELOW],
        ["R(y,x;z)", 1 / e, BETWEEN, ABOVE, BELOW],
        ["R(x,z;y)", 1 - e, BELOW, BETWEEN, ABOVE],
        ["R(z,x;y)", 1 / (1 - e), BELOW, ABOVE, BETWEEN],
        ["R(y,z;x)", (e - 1) / e, BETWEEN, BELOW, ABOVE],
        ["R(z,y;x)", e / (e - 1), ABOVE, BELOW, BETWEEN],
    ]


def test_twelve_relations_hold_the_two_worked_after_equation_15():
    rows = lk.methods.four_link_relations().rows
    found = {row["relation"]: (row["R(x,o;y)"], row["R(x,y;z)"]) for row in rows}
    assert len(found) == 12
    assert found["1 > 0 > R(x,o;z) > R(y,o;z)"] == (BETWEEN, BETWEEN)
    assert found["1 > R(x,o;z) > 0 > R(y,o;z)"] == (BETWEEN, BELOW)
    assert found["1 > R(y,o;z) > 0 > R(x,o;z)"][1] == BELOW  # eq. 27


@pytest.mark.parametrize(
    ("train", "triple", "printed"),
    [
        (PLAN_1, "124", z31 * z2 / (z32 * z1)),  # eq. 25
        (PLAN_1, "154", -z31 * z5 / (z32 * z1)),  # eq. 26
        (PLAN_1, "524", -z2 / z5),  # eq. 34
        (PLAN_1, "142", 1 - z31 * z2 / (z32 * z1)),  # eq. 35
        (PLAN_1, "452", z5 / (z2 + z5)),  # eq. 37
        (PLAN_1, "152", (-z31 / z1 + z32 / z2) / (z32 / z5 + z32 / z2)),  # eq. 38
        (PLAN_2, "123", (z5 / z31) / (z5 / z2 + z5 / z31)),  # eq. 41
        (PLAN_2, "234", (z62 / z4) / (-z61 / z32 + z62 / z4)),  # eq. 42
        (PLAN_2, "324", 1 - z61 * z4 / (z62 * z32)),  # eq. 43
        (PLAN_2, "132", z31 / (z2 + z31)),  # eq. 47
    ],
)
def test_printed_formulas(train, triple, printed):
    assert sympy.cancel(lk.methods.velocity_ratio(train, *triple) - printed) == 0


def test_table_3_follows_from_the_sizes_of_the_suns():
    (order,) = lk.design.lever_orders(PLAN_1, assume=z2 > z1)
    assert dict(lk.methods.ratio_ranges(order).range) == ranges(TABLE_3)
    assert dict(lk.methods.ratio_ranges(lk.catalog.tandem_plan_1()).range) == ranges(TABLE_3)


def test_tables_5_and_6_are_the_two_orders_of_plan_2():
    orders = lk.design.lever_orders(PLAN_2, assume=[z4 > z32, z32 > z31])
    tables = [dict(lk.methods.ratio_ranges(order).range) for order in orders]
    assert tables == [ranges(TABLE_6), ranges(TABLE_5)]


def test_plan_1_has_two_assignments_and_one_reaches_the_ratios():
    assert links(lk.design.roles(PLAN_1, SIGNS, held="z", assume=z2 > z1)) == {"5214", "1452"}
    assert links(lk.design.roles(lk.catalog.tandem_plan_1(), SIGNS, held="z")) == {"5214", "1452"}
    assert links(lk.design.roles(PLAN_1, RATIOS, held="z", assume=z2 > z1)) == {"1452"}


def test_plan_2_has_two_assignments_in_table_5():
    assert links(lk.design.roles(["3", "4", "1", "2"], SIGNS, held="z")) == {"3124", "2431"}
    assert links(lk.design.roles(lk.catalog.tandem_plan_2(), SIGNS, held="z")) == {"3124", "2431"}


def test_table_4_is_the_smallest_of_seven():
    wanted = {("1", "5"): -2 / 3, ("4", "5"): 2 / 3}
    found = lk.design.search_teeth(PLAN_1, wanted, held="2", teeth=(12, 100))
    assert len(found) == 7
    assert teeth_of(found, z1, z2, z5, z31, z32)[0] == (18, 24, 48, 18, 12)
    assert found[0].train.parts == lk.catalog.tandem_plan_1().parts


def test_table_7_is_the_smallest_with_a_sun_of_16():
    wanted = {("3", "2"): -2 / 3, ("1", "2"): 2 / 3}
    found = lk.design.search_teeth(PLAN_2, wanted, held="4", teeth=(12, 100), bounds={z32: 16})
    assert teeth_of(found, z2, z31, z32, z4, z5, z61, z62)[0] == (48, 12, 16, 20, 18, 16, 12)
    assert set(teeth_of(found, z61, z4, z62)) == {(16, 20, 12), (80, 24, 72)}
    unaided = lk.design.search_teeth(PLAN_2, wanted, held="4", teeth=(12, 100))
    assert found[0].teeth in [design.teeth for design in unaided[:2]]


def test_equation_73_has_the_same_rows(circuits):
    rows = [line.replace("|", "").split() for line in EQUATION_73.strip().splitlines()]
    printed = {tuple(sympy.sympify(entry, rational=True) for entry in row) for row in rows}
    assert set(map(tuple, circuits.matrix.row_join(circuits.inputs).tolist())) == printed


def test_table_8(circuits):
    assert len(circuits.unknowns) == len(TABLE_8) == 14
    for name, printed in TABLE_8.items():
        ours = [float(circuits.torque[name].coeff(each)) for each in (T1, T2)]
        assert ours == pytest.approx(printed, abs=5e-5)
