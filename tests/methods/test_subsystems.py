"""Drewniak's classification and the mobility count, on trains other than his."""

import pytest

import leverkit as lk

SET = lk.Train(lk.simple(k=2))


def classify(**question):
    return lk.methods.subsystems(SET.solve(**question)).sets["1"]


def test_types_follow_the_power():
    both = classify(speeds={"S": 3, "R": 3}, torques={"S": 1}, output="C")
    assert (both.dof, both.type, both.members("active")) == (2, "2(f)", ("S", "R"))
    backward = classify(speeds={"C": 1}, torques={"C": 3}, held="R", output="S")
    assert (backward.dof, backward.type, backward.members("passive")) == (1, "", ("S",))


def test_a_shaft_that_happens_to_stand_still_is_not_held():
    found = classify(speeds={"S": 3, "R": 0}, torques={"S": 1}, output="C")
    assert (found.dof, found.shafts["R"].character) == (2, "idle")


def test_potential_power_is_the_power_in_the_carriers_frame():
    found = classify(speeds={"S": 3}, torques={"S": 5}, held="R", output="C", unit="rad/s")
    assert [shaft.potential_power for shaft in found.shafts.values()] == [10, -10, 0]


def test_with_losses_the_potential_powers_differ_by_the_loss():
    state = lk.catalog.prius.example(losses=lk.Losses(0.97, 0.99))
    shafts = lk.methods.subsystems(state).sets["1"].shafts.values()
    assert sum(shaft.potential_power for shaft in shafts) == sum(state.mesh_loss.values()) > 0


def test_brakes_and_clutches_take_freedoms_from_a_set():
    found = lk.methods.subsystems(lk.catalog.zf_6hp26.example(gear=2))
    assert [each.dof for each in found.sets.values()] == [1, 1, 2]
    assert "circulate through 2 and 3" in str(found)
    assert lk.methods.subsystems(lk.catalog.model_t.example(gear=2)).sets["1"].dof == 1


def test_a_set_without_planet_teeth():
    train = lk.Train(lk.double(k=3), held="R", output="C")
    found = lk.methods.subsystems(train.solve(speeds={"S": 2}, torques={"S": 1}, unit="rad/s"))
    assert [shaft.power for shaft in found.sets["1"].shafts.values()] == [2, 0, -2]


def test_mobility():
    zf = lk.catalog.zf_6hp26()
    assert [lk.methods.mobility(zf, gear).count for gear in (None, 1)] == [3, 1]
    shafts = {name: [f"{name}1", f"{name}2"] for name in "SRC"}
    twins = lk.methods.mobility(lk.Train(lk.simple(1, k=2), lk.simple(2, k=2), shafts=shafts))
    assert (twins.count, twins.dof) == (1, 2)
    assert "Redundant meshes: 1" in str(twins)


def test_bad_input():
    with pytest.raises(lk.TrainError, match=r"torques=\{'S': 100\}"):
        lk.methods.subsystems(SET.solve(speeds={"S": 1}, held="R"))
    with pytest.raises(lk.TrainError, match="needs a state"):
        lk.methods.subsystems(SET)
    with pytest.raises(lk.TrainError, match="needs a train"):
        lk.methods.mobility(lk.catalog.prius)
