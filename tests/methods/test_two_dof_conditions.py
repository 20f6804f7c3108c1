import pytest
import sympy

import leverkit as lk

LOSSES = lk.Losses(external=0.97, internal=0.99)
NASA = lk.catalog.nasa_drive()
condition, conditions = lk.methods.operating_condition, lk.methods.operating_conditions


def near_one(sun=61):
    return lk.Train(lk.mesh(("1", 60), ("3", 61), "2"), lk.mesh(("4", sun), ("3", 121 - sun), "2"))


@pytest.mark.parametrize(
    ("part", "ratio_range"),
    [
        (lk.simple(k=sympy.Symbol("k")), "R < 0"),
        (lk.double(k=sympy.Symbol("k")), "0 < R < 1"),
        (lk.differential(), "R < 0"),
    ],
)
def test_a_set_whose_ratio_keeps_to_one_range_has_sixteen(part, ratio_range):
    found = conditions(lk.Train(part))
    assert len(set(found)) == 16
    assert {each.ratio_range for each in found} == {ratio_range}


def test_a_simple_set_meets_each_of_its_conditions():
    train = lk.Train(lk.simple(sun=30, ring=78))
    met = set()
    for speeds in ((9, 8), (9, 1), (9, -1), (1, 9), (-9, -8), (-9, -1), (-9, 1), (-1, -9)):
        for torque in (1, -1):
            state = train.solve(
                speeds=dict(zip("SC", speeds, strict=True)), torques={"R": torque}, losses=LOSSES
            )
            found = condition(state)
            assert found.formula.subs(found.values) == state.efficiency
            assert all(state.power[link] > 0 for link in found.inputs)
            met.add(found)
    assert met == set(conditions(train))


def test_a_held_shaft_ties_with_zero():
    hub = lk.Train(lk.simple(k=3), held="R", output="C")
    found = condition(hub.solve(speeds={"S": 4}, torques={"S": 1}, losses=LOSSES))
    assert (found.speed_order, found.flow, found.driver) == ("ωS > ωC > ωR = 0", "S → C", "S")


def test_a_set_that_turns_as_one_has_no_driver():
    found = condition(NASA.solve(speeds={"S1": 5, "C": 5}, torques={"S1": 1}, losses=LOSSES))
    assert (found.driver, found.formula) == (None, 1)
    assert "neither" in str(found)


def test_in_the_locking_band_the_torque_signs_are_none_of_the_list():
    state = near_one().solve(speeds={"1": 1, "2": -99}, torques={"1": 1}, output="4", losses=LOSSES)
    found = condition(state)
    assert (found.flow, found.formula) == ("1, 2, 4 → none", 0)
    assert found not in conditions(near_one())


def test_a_fourth_shaft_may_idle():
    state = lk.catalog.model_t().solve(
        speeds={"flywheel": 9}, torques={"flywheel": 1}, held="SL", losses=LOSSES
    )
    found = condition(state)
    assert found.formula.subs(found.values) == state.efficiency


def test_odd_names_stay_out_of_the_mathematics():
    train = lk.Train(lk.simple(k=2), shafts={"<a}$": ["S"]})
    shown = conditions(train).formula_table()._repr_markdown_()
    assert "&#60;a}<span>&#36;</span>" in shown
    assert r"\omega_{first}" in shown


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: condition(NASA), "needs a state"),
        (lambda: conditions(lk.catalog.nasa_drive.example()), "needs a train"),
        (lambda: condition(NASA.solve(speeds={"S1": 1, "C": 2})), "needs torques"),
        (lambda: condition(lk.catalog.model_t.example()), "nothing engaged"),
        (lambda: conditions(lk.catalog.simpson()), "one planetary set"),
        (lambda: conditions(lk.catalog.wolfrom()), "needs three shafts"),
        (lambda: conditions(near_one(60)), "always turn together"),
        (
            lambda: condition(lk.catalog.nasa_drive.example(torques={"C": sympy.Symbol("T")})),
            "needs numbers",
        ),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, message):
    with pytest.raises(lk.TrainError, match=message):
        call()
