"""Xue and Li (2023), Tables 3 to 6 and the matrices of section 3."""

import pytest
import sympy

import leverkit as lk

K1, K2, K3 = sympy.symbols("k1:4")
SYMBOLIC = lk.catalog.zf_6hp26().replace(
    lk.simple("1", k=K1), lk.simple("2", k=K2), lk.double("3", k=K3)
)
ROUNDED = SYMBOLIC.subs({K1: 1.92, K2: 2.24, K3: 2.74})
MEMBERS = ("S1", "R1", "C1", "S2", "R2", "C2", "S3", "R3", "C3")
A = 1 + K1
RATIOS = {  # Table 3, Table 4, and the ratio from the teeth
    "1": (K3 * A / K1, 4.167, "9180/2201"),
    "2": (A * (K2 + K3) / (K1 * (1 + K2)), 2.338, "211140/90241"),
    "3": (A / K1, 1.521, "108/71"),
    "4": (K3 * A / (K3 * A - 1), 1.143, "9180/8033"),
    "5": (K2 * A / (K2 * A + 1), 0.867, "4590/5293"),
    "6": (K2 / (1 + K2), 0.691, "85/123"),
    "R": (-K2 * A / K1, -3.407, "-4590/1349"),
}
TABLE_5 = {
    "3": "0 4500 2959 2959 2959 2959 2959 2959 2959",
    "4": "0 4500 2959 5760 3938 4500 2959 3938 4500",
    "5": "0 4500 2959 2959 5188 4500 6385 5188 4500",
    "6": "0 4500 2959 0 6509 4500 10004 6509 4500",
    "R": "0 4500 2959 2959 -1321 0 -3619 -1321 0",
}
TABLE_6 = {
    "1": "208.3 400 -608.3 0 0 0 608.3 -1666.8 1058.5",
    "2": "208.3 400 -608.3 326.7 731.8 -1058.5 608.3 -1666.8 1058.5",
    "3": "208.3 400 -608.3 212.6 476.1 -688.7 395.8 -1084.5 688.7",
    "4": "57.14 109.7 -166.84 0 0 0 166.84 -457.14 290.3",
    "5": "-53.04 -101.85 154.89 -154.89 -346.96 501.85 0 0 0",
    "6": "0 0 0 -123.46 -276.54 400 0 0 0",
    "R": "208.3 400 -608.3 608.3 1362.7 -1971 0 0 0",
}


def solved(gear):
    return ROUNDED.solve(gear, speeds={"in": 4500}, torques={"in": 400})


def as_printed(row):
    """Each value to its last printed digit; third gear's -1084.446 is printed as -1084.5."""
    return [
        pytest.approx(float(x), abs=0.55 * 10 ** -len(x.partition(".")[2])) for x in row.split()
    ]


def test_degrees_of_freedom():
    assert ROUNDED.dof == 3


@pytest.mark.parametrize("gear", RATIOS)
def test_tables_3_and_4(gear):
    formula, printed, from_teeth = RATIOS[gear]
    assert SYMBOLIC.ratio(gear) == sympy.factor(formula)
    assert round(float(ROUNDED.ratio(gear)), 3) == printed
    assert lk.catalog.zf_6hp26().ratio(gear) == sympy.Rational(from_teeth)


@pytest.mark.parametrize("gear", TABLE_5)
def test_table_5(gear):
    assert [float(solved(gear).speed[m]) for m in MEMBERS] == as_printed(TABLE_5[gear])


@pytest.mark.parametrize("gear", TABLE_6)
def test_table_6(gear):
    assert [float(solved(gear).member_torque[m]) for m in MEMBERS] == as_printed(TABLE_6[gear])


def test_printed_matrices():
    first = lk.methods.matrices(SYMBOLIC, 1)
    rows = [[1, K1, -1 - K1]], [[1, K2, -1 - K2]], [[1, -K3, K3 - 1]]
    assert first.members == MEMBERS
    assert first.motion.expand() == sympy.diag(*map(sympy.Matrix, rows))
    assert first.connection.tolist() == [
        [1, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 1, 0, 0, -1, 0],
        [0, 0, 0, 0, 0, 1, 0, 0, -1],
    ]
    assert first.gear.tolist() == [
        [0, 0, 0, 0, 0, 1, 0, 0, 0],
        [0, 0, 1, 0, 0, 0, -1, 0, 0],
        [0, 1, 0, 0, 0, 0, 0, 0, 0],
    ]
    assert lk.methods.matrices(SYMBOLIC, 2).unloaded.tolist() == [
        [0, 0, 1, 0, 0, 0, 1, 0, 0],
        [0, 0, 0, 0, 0, 1, 0, 0, 1],
    ]
    assert lk.methods.matrices(SYMBOLIC, 4).input.tolist() == [[0, 1, 0, 0, 0, 1, 0, 0, 1]]
