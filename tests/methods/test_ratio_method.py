"""The ratio method, against the loss solver and the computed efficiencies of the 6HP26."""

import pytest
import sympy
from hypothesis import given

import leverkit as lk
from tests.trains import coaxial, quick, trains

LOSSES = lk.Losses(0.97, 0.99)
THREE_ROWS = dict(zip("123456R", (9188, 9406, 9864, 9869, 9909, 9874, 9472), strict=True))


@pytest.mark.parametrize("gear", THREE_ROWS)
@pytest.mark.parametrize("name", ["zf_6hp26", "zf_6hp26_ravigneaux"])
def test_it_equals_the_solver_exactly_on_the_6hp26(name, gear):
    entry = lk.catalog.entries()[name]
    found = lk.methods.ratio_method(entry(), gear, losses=LOSSES).efficiency
    assert found == entry.example(gear=gear, losses=LOSSES).efficiency
    expected = 9449 if (name, gear) == ("zf_6hp26_ravigneaux", "2") else THREE_ROWS[gear]
    assert round(10000 * found) == expected


def test_second_gear_step_by_step():
    k1, k2, k3 = sympy.symbols("k1:4")
    found = lk.methods.ratio_method(lk.catalog.zf_6hp26(), 2, losses=LOSSES)
    assert sympy.cancel(found.formula - (1 + k1) * (k2 + k3) / (k1 * (1 + k2))) == 0
    assert dict(found.exponent) == {"1": -1, "2": -1, "3": 1}
    assert "0.93149" in str(found)  # 0.97² × 0.99, for the double row


@pytest.mark.parametrize("name", ["zf_8hp70", "model_t", "wind_turbine", "wolfrom", "simpson"])
def test_it_equals_the_solver_on_other_trains(name):
    entry = lk.catalog.entries()[name]
    for gear in entry().gears or [None]:
        found = lk.methods.ratio_method(entry(), gear, losses=LOSSES)
        assert found.efficiency == entry.example(gear=gear, losses=LOSSES).efficiency


def test_a_differential_with_one_wheel_held():
    found = lk.methods.ratio_method(
        lk.Train(lk.differential()), losses=LOSSES, input="left", output="C", held="right"
    )
    assert float(found.efficiency) == pytest.approx((1 + 0.97**2) / 2)


def test_self_locking_is_zero():
    backward = {"input": "R2", "output": "S", "losses": lk.Losses(0.97, 0.97)}
    assert lk.methods.ratio_method(lk.catalog.wolfrom(), **backward).efficiency == 0


def test_a_symbolic_efficiency_gives_a_formula():
    eta, hub = sympy.Symbol("eta"), lk.Train(lk.simple(k=3), held="R", input="S", output="C")
    found = lk.methods.ratio_method(hub, losses=lk.Losses(external=eta))
    assert sympy.expand(found.efficiency) == (1 + 3 * eta) / 4


@quick(40)
@given(trains(3))
def test_it_equals_the_solver_on_random_trains_or_says_why_not(train):
    driven, output, *others = coaxial(train)
    ports = {"output": output, "held": others[: train.dof - 1]}
    try:
        found = lk.methods.ratio_method(train, losses=LOSSES, input=driven, **ports)
    except lk.TrainError:
        return
    state = train.solve(speeds={driven: 1}, torques={driven: 1}, losses=LOSSES, **ports)
    assert found.efficiency == state.efficiency


def test_it_refuses_where_friction_reverses_a_torque():
    # Carrier 1 takes (k − 1) times the sun's torque, which is reversed once k·η falls below 1.
    train = lk.Train(
        lk.double("1", k=1.05), lk.simple("2", k=2), shafts={"x": ["C1", "S2"], "out": ["R1", "C2"]}
    )
    with pytest.raises(lk.TrainError, match="friction reverses the torque in row 2"):
        lk.methods.ratio_method(train, losses=LOSSES, input="out", output="S1", held="R2")


def test_bad_input():
    zf, method = lk.catalog.zf_6hp26(), lk.methods.ratio_method
    twins = lk.Train(
        lk.simple("1", k=2), lk.simple("2", k=2), shafts={"in": ["S1", "S2"], "out": ["C1", "C2"]}
    )
    chain = lk.Train(
        *(lk.simple(n, k=2) for n in range(1, 12)),
        shafts={f"w{n}": [f"C{n}", f"S{n + 1}"] for n in range(1, 11)},
        held=[f"R{n}" for n in range(1, 12)],
    )
    for words, call in {
        "lk.Losses": lambda: method(zf, 1, losses=0.97),
        "state.train": lambda: method(lk.catalog.zf_6hp26.example(), 1, losses=LOSSES),
        "engage": lambda: method(zf, losses=LOSSES),
        "value for k": lambda: method(lk.Train(lk.simple(k=sympy.Symbol("k"))), losses=LOSSES),
        "same ratio": lambda: method(
            twins, losses=LOSSES, input="in", output="out", held=["R1", "R2"]
        ),
        "up to 10 rows": lambda: method(chain, losses=LOSSES, input="S1", output="C11"),
    }.items():
        with pytest.raises(lk.TrainError, match=words):
            call()
