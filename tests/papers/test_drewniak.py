"""Drewniak and others (2023): Tables 1 to 15, and Appendices A to D."""

import pytest

import leverkit as lk

STATE = lk.catalog.three_row_reducer.example()
TRAIN = STATE.train
FOUND = lk.methods.subsystems(STATE)
SHAFTS = {name: shaft for each in FOUND.sets.values() for name, shaft in each.shafts.items()}


def agree(ours, printed):
    """Each value, rounded to as many decimals as the paper prints, is the printed one."""
    for value, text in zip(ours, printed.split(), strict=True):
        assert round(float(value), len(text.partition(".")[2])) == float(text)


def test_equation_1_mobility():
    found = lk.methods.mobility(TRAIN)
    assert (found.links, found.meshes, found.count, found.dof) == (7, 6, 1, 1)


def test_table_1_types():
    assert [(s.dof, s.type) for s in FOUND.sets.values()] == [(2, "2(a)"), (2, "2(e)"), (1, "1(a)")]


def test_table_2_sizes():
    found = lk.methods.velocities(STATE)
    agree((2 * radius for radius in found.pitch_radius.values()), "18 162 27 324 60 555")
    agree(found.pin_radius.values(), "45 87.75 153.75")


def test_table_3_fixed_carrier_ratios():
    free = TRAIN.replace(held="out")
    ratios = [free.ratio(input=f"S{row}", output=gear + row) for gear in "RP" for row in "ABC"]
    assert list(map(float, ratios)) == [-9, -12, -9.25, -4, -5.5, -4.125]


def test_table_4_and_appendix_a_speeds():
    links = ["out", "PA", "AB", "PB", "BC", "PC"]
    agree((STATE.speed[link] for link in links), "0.154 -38.292 -16.933 3.261 1.578 -0.191")


def test_equations_12_and_13_ratio():
    assert TRAIN.ratio() == 1000
    assert TRAIN.replace(held="out").ratio(output="RC") == -999


def test_table_5_path_ratios():
    paths = [("SA", "CA"), ("SA", "RA"), ("SB", "RB"), ("CB", "RB"), ("SC", "CC")]
    *first, last = (STATE.speed[a] / STATE.speed[b] for a, b in paths)
    agree(first, "1000 -9.0909 -10.732 0.098")
    assert float(last) == 10.25
    agree([1.578 / 0.154], "10.247")  # what the paper prints, from its rounded speeds


def test_tables_6_to_8_and_equation_29_torques():
    assert [shaft.torque for shaft in SHAFTS.values()] == [
        *(10, 90, -100),
        *(-90, -1080, 1170),
        *(1080, 9990, -11070),
    ]
    assert STATE.torque["out"] == -10000


def test_table_9_active_and_passive_shafts():
    characters = " ".join(shaft.character for shaft in SHAFTS.values())
    assert characters == "active passive passive active passive active active held passive"


def test_tables_10_to_15_and_appendix_d_powers():
    powers = [shaft.power for shaft in SHAFTS.values()]
    printed = [1539.380, -1523.987, -15.394, 1523.987, -1704.094, 180.107, 1704.094, 0, -1704.094]
    # 99 % of the input is 1523.9862 W, which the paper prints as .987, and in eq. D22 as .986.
    assert list(map(float, powers)) == pytest.approx(printed, abs=1e-3)
    agree((100 * abs(p) / powers[0] for p in powers), "100 99 1 99 110.7 11.7 110.7 0 110.7")
    assert float(SHAFTS["CC"].power + SHAFTS["CB"].power) == pytest.approx(-1523.9865, abs=5e-4)
    agree([STATE.power["out"], STATE.efficiency], "-1539.380 1")


def test_equations_19_25_and_28_balance_in_the_carriers_frame():
    for row in "ABC":
        sun, ring = SHAFTS["S" + row].potential_power, SHAFTS["R" + row].potential_power
        assert float(sun) == pytest.approx(10 * (153.938 - 0.153938))
        assert sun + ring == 0


def test_the_loop():
    ((sets, power),) = FOUND.loops
    assert sets == ("B", "C")
    agree([power, STATE.circulating_power], "180.107 180.107")


def test_appendix_b_velocities():
    found = lk.methods.velocities(STATE)
    agree(found.pitch_line.values(), "1.385 -1.372 -0.229 0.256 0.047 0")
    agree(found.centre.values(), "0.007 0.014 0.024")
    from_sun = [found.instant_centre["P" + r] - found.pitch_radius["S" + r, "P" + r] for r in "AB"]
    agree((mm / 1000 for mm in from_sun), "0.036 0.070")
    assert found.instant_centre["PC"] == found.pitch_radius["RC", "PC"]


def test_appendix_c_forces():
    found = lk.methods.forces(STATE)
    agree(found.tangential.values(), "370.370 370.370 -2222.222 -2222.222 12000 12000")
    agree(found.radial.values(), "134.804 134.804 808.823 808.823 4367.643 4367.643")
    agree(found.pin_tangential.values(), "-740.741 4444.444 -24000")
    agree(found.pin.values(), "740.741 4444.444 24000")


def test_friction_by_hand():
    # Not in the paper. Every sun drives, so each of the three k is multiplied by 0.97 × 0.99.
    expected = (1 + 999 * (0.97 * 0.99) ** 3) / 1000
    state = lk.catalog.three_row_reducer.example(losses=lk.Losses(0.97, 0.99))
    assert float(state.efficiency) == pytest.approx(expected)
