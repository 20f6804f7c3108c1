"""Yang and others, IEEE Access (2022), doi 10.1109/ACCESS.2022.3206845.

The paper's ω_P is the absolute speed in eqs. 10 and 13, and the spin from eq. 21 on.
Its P1 and P2 are our Pi and Po.
"""

import pytest
import sympy
from sympy import Rational

import leverkit as lk

k, u, zs, zi, zo = sympy.symbols("k u zs zi zo")
ws, wc, wr = sympy.symbols("ws wc wr")
SIMPLE = lk.Train(lk.simple(k=k))
DOUBLE = lk.Train(lk.double(sun=zs, ring=k * zs, inner=zi, outer=zo))
L_P = (k + 1) / (k - 1)


def same(a, b):
    return sympy.cancel(a - b) == 0


def lengths(train):
    return {row.pop("from"): row for row in lk.methods.planet_lengths(train)}


def equal_planets(ratio):
    """A double set in which u is sun teeth ÷ planet teeth."""
    return lk.Train(lk.double(sun=u, ring=Rational(str(ratio)) * u, inner=1, outer=1))


def found(regions):
    return {str(region.sequence) for region in regions.regions}


def test_eqs_3_and_6_the_classic_levers():
    assert same(SIMPLE.solve(speeds={"R": wr, "C": wc}).speed["S"] + wr * k, wc * (k + 1))
    assert same(wr * k - DOUBLE.solve(speeds={"R": wr, "C": wc}).speed["S"], wc * (k - 1))


def test_eq_10_gives_the_absolute_speed():
    state = SIMPLE.solve(speeds={"R": wr, "S": ws})
    assert same(state.speed["P"], wr * k / (k - 1) - ws / (k - 1))
    assert not same(state.spin["P"], state.speed["P"])


def test_eq_13_holds_but_for_the_sign_of_its_second_line():
    assert same(1 / SIMPLE.ratio(input="R", output="P", held="S"), (L_P + k + 1) / (k + 1))
    assert same(1 / SIMPLE.ratio(input="S", output="P", held="R"), -L_P / (k + 1))


def test_eq_14_the_length_beyond_the_ring():
    assert same(lengths(SIMPLE)["R"]["to P"], L_P)


def test_eq_16_holds_with_k_for_k_plus_1():
    assert same(-lengths(DOUBLE)["C"]["to Pi"], k * zs / zi)
    assert same(lengths(DOUBLE)["S"]["to Po"], k * zs / zo - k)


def test_eqs_17_to_19_nasa_on_the_lever_and_by_the_solver():
    nasa = lk.catalog.nasa_drive()
    virtual = lk.methods.virtual_gears(nasa)
    assert [(m.a, m.za) for m in virtual.train.meshes if m.internal] == [("R1", 100), ("R2", 92)]
    at = virtual.train.levers()[0].position
    assert (at["S2"] - at["C"]) / (at["S1"] - at["C"]) == Rational(49, 81)
    assert (at["S2"] - at["S1"]) / (at["C"] - at["S1"]) == Rational(32, 81)
    for train in (nasa, virtual.train):
        state = train.solve(speeds={"S1": ws, "C": wc})
        assert same(state.speed["S2"], 49 * ws / 81 + 32 * wc / 81)
        assert same(state.speed["P"], -7 * ws / 9 + 16 * wc / 9)


def test_eqs_17_and_18_as_formulas():
    k1, k2 = sympy.symbols("k1 k2")
    pair = lk.methods.planets_in_series(lk.simple(1, k=k1), lk.simple(2, k=k2))
    assert same(pair.ratio(input="S2", output="S1", held="C"), (k2 - 1) / (k1 - 1))
    assert same(pair.ratio(input="S2", output="C", held="S1"), (k1 - k2) / (k1 - 1))


def test_eqs_21_to_24_give_the_spin():
    state = SIMPLE.solve(speeds={"R": wr, "C": wc})
    spin, sun = state.spin["P"], state.speed["S"]
    assert same(spin, -(sun - wc) * (1 + L_P) / k)  # eq. 21 is printed without the minus
    assert same(spin / wc, (wr / wc - 1) * (1 + L_P))
    assert same(spin / wr, (1 - wc / wr) * (1 + L_P))
    assert same(spin / sun, 1 / (1 / ((wr / wc - 1) * (1 + L_P)) - k / (1 + L_P)))
    assert not same(spin / sun, 1 / ((wr / wc - 1) * (1 + L_P) - 1 / (1 + L_P)))  # as printed


def test_eqs_25_to_29_hold_with_eq_16_as_printed():
    state, length = DOUBLE.solve(speeds={"R": wr, "C": wc}), (k + 1) * zs / zi
    spin, arm = state.spin["Pi"], k * length / (k + 1)
    assert same(spin, (wc - state.speed["S"]) * length / (k + 1))  # eq. 25 has the other sign
    assert same(spin / wc, (1 - wr / wc) * arm)
    assert same(spin / wr, (wc / wr - 1) * arm)
    assert not same(spin / state.speed["S"], 1 / ((1 - wr / wc) * arm + 1 / arm))  # eq. 28
    assert same(spin / state.spin["Po"], -zo / zi)


def test_eqs_30_to_33_need_the_length_on_our_lever():
    state, length = DOUBLE.solve(speeds={"S": ws, "C": wc}), k * zs / zi
    spin, ring = state.spin["Pi"], state.speed["R"]
    assert same(spin, (wc - ring) * length)
    assert same(spin / wc, (1 - ws / wc) * length / k)  # eq. 31 has the other sign
    assert same(spin / ws, (wc / ws - 1) * length / k)
    assert not same(spin / ring, 1 / (-(1 - ws / wc) * length / k - 1 / length))  # eq. 33


@pytest.fixture(scope="module")
def table_2():
    return lk.methods.speed_regions(
        SIMPLE, x=("R/C", 1, 2), y=("k", 1.2, 4), by="spin", assuming=[0, "S"]
    )


def test_table_2(table_2):
    assert found(table_2) == {
        "0 < S < C < R < spin P",
        "0 < S < C < spin P < R",
        "0 < S < spin P < C < R",
        "0 < spin P < S < C < R",
    }


def test_table_2_boundaries_and_reach(table_2):
    m = 2 * k / (k - 1)
    for other, x in {"S": 1 + 1 / (m + k), "C": 1 + 1 / m, "R": 1 + 1 / (m - 1)}.items():
        assert same(table_2.boundary("P", other).rhs, x)
    assert same(table_2.boundary("S", 0).rhs, 1 + 1 / k)
    assert table_2.extent(table_2.region(1.4, 2.2).number)[k] == (Rational(6, 5), 1 + sympy.sqrt(2))
    assert table_2.extent(table_2.region(1.3, 2.2).number)[k] == (Rational(6, 5), 3)


def test_figure_14b(table_2):
    alt = repr(lk.draw.ratio_curves(table_2, "P", y=2.2))
    for link, x in {"S": "1.1705", "C": "1.2727", "R": "1.375"}.items():
        assert f"spin of P ÷ speed of {link} is 1 at {x}" in alt


@pytest.mark.parametrize("ratio", [1.2, 2, 4])
def test_table_3(ratio):
    regions = lk.methods.speed_regions(
        equal_planets(ratio), x=("C/R", 1, 7), y=("u", 1, 6), by="spin", assuming=[0, "S"]
    )
    assert found(regions) == {
        "spin Po < 0 < S < R < C < spin Pi",
        "spin Po < 0 < S < R < spin Pi < C",
        "spin Po < 0 < S < spin Pi < R < C",
        "spin Po < 0 < spin Pi < S < R < C",
    }


def test_table_4_has_six_of_the_eight_sequences():
    regions = lk.methods.speed_regions(
        equal_planets(4), x=("C/S", -1, 1), y=("u", 0.5, 3), by="spin"
    )
    printed = {
        "spin Pi < C < 0 < R < spin Po < S",
        "spin Pi < C < 0 < R < S < spin Po",
        "spin Pi < 0 < C < R < S < spin Po",
        "spin Pi < 0 < C < R < spin Po < S",
        "spin Pi < C < R < 0 < S < spin Po",
        "spin Pi < C < R < 0 < spin Po < S",
    }
    others = {"spin Pi < 0 < C < spin Po < R < S", "spin Pi < 0 < spin Po < C < R < S"}
    assert found(regions) == printed | others


def test_a_sequence_that_table_4_leaves_out():
    state = lk.Train(lk.double(sun=20, ring=40, inner=20, outer=20)).solve(speeds={"S": 10, "C": 8})
    assert str(lk.methods.speed_sequence(state, "spin")) == "spin Pi < 0 < spin Po < C < R < S"
