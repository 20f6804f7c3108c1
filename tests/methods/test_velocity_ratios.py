from itertools import permutations

import pytest
import sympy

import leverkit as lk
from leverkit.methods.velocity_ratios import ratio_inversions, ratio_ranges, velocity_ratio
from tests.design.symbolic import HUB


def test_it_is_the_ratio_with_the_third_link_held():
    train = lk.catalog.tandem_plan_2().replace(held=None)
    for x, y, z in permutations("1234", 3):
        assert velocity_ratio(train, x, y, z) == train.ratio(input=x, output=y, held=z)


def test_planets_the_housing_and_gears():
    assert velocity_ratio(lk.catalog.prius(), "P", "S", "C") == sympy.Rational(-30, 23)
    found = velocity_ratio(lk.catalog.zf_6hp26(), "in", "out", "ground", gear=1)
    assert found == sympy.Rational(9180, 2201)


def test_inversions_are_the_other_orders_of_three_links():
    train, link = lk.catalog.prius(), dict(zip("xyz", "SRC", strict=True))
    for row in ratio_inversions(-2.6):
        assert row["value"] == velocity_ratio(train, *(link[c] for c in row["ratio"][2:7:2]))


def test_nodes_that_coincide():
    twins = lk.Train(lk.mesh(("A", 20), ("P", 20), "C"), lk.mesh(("B", 20), ("P", 20), "C"))
    found = ratio_ranges(twins).range
    assert [found[tuple(each)] for each in ("ABC", "ACB", "CAB")] == ["1", "0", "undefined"]
    with pytest.raises(lk.TrainError, match="always turns with"):
        velocity_ratio(twins, "C", "A", "B")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: velocity_ratio(lk.catalog.zf_6hp26(), "in", "out", "cage"), "not on one lever"),
        (lambda: velocity_ratio(lk.catalog.prius(), "S", "generator", "C"), "three different"),
        (lambda: velocity_ratio(lk.catalog.bevel_differential(), "P", "left", "C"), "pinion"),
        (lambda: velocity_ratio(lk.catalog.prius, "S", "R", "C"), "needs a train"),
        (lambda: ratio_inversions(1), "one node"),
        (lambda: ratio_ranges(HUB), "lever_orders"),
        (lambda: ratio_ranges(["S", "S", "R", "C"]), "different nodes"),
        (lambda: ratio_ranges(list(range(13))), "limit"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(lk.TrainError, match=words):
        call()
