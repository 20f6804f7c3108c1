"""The numbers in the notebook on Esmail and Hassan's paper."""

from math import factorial

import pytest

import leverkit as lk
from tests.lessons.prose import Prose

START = "papers/esmail-hassan-tandem"


def test_the_numbers_in_the_text():
    with Prose("papers/esmail-hassan-tandem") as text:
        names = text.names
        table_4 = "$z_1 = {}$, $z_{31} = {}$, $z_2 = {}$, $z_{32} = {}$ and $z_5 = {}$"
        text.says(table_4, *names.designs_1[0].teeth.values())
        text.says("smallest of {} designs", len(names.designs_1))
        text.says("prints {}, {}, {}, {}, {}, {} and {}:", *names.designs_2[0].teeth.values())
        text.says("$4! = {}$", factorial(4))
        text.says("make {} equations", len(names.circuits.matrix_table().rows))
        ride = names.ride_1
        text.says("gives {} W, and the output gets {} W", ride.power["1"], -ride.power["5"])
        to_planet = ride.mesh_torque["1", "3"]["3"] / ride.torque["1"]
        text.says("The {} W", to_planet * ride.power["1"] * ride.speed["3"] / ride.speed["1"])

        def riding(first, second):
            return names.drive_2.solve(speeds={"1": 80}, torques={"1": first, "3": -second})

        text.says(
            "At {} N·m the stepped", next(t for t in range(9) if not riding(30, t).torque["4"])
        )
        assert riding(30, 5).circulating_power > 0 == riding(30, 6).circulating_power
        text.says("the frame holds {} N·m", riding(0, 30).torque["4"])
        text.given(15)


def test_table_8_agrees():
    names = Prose(START).names
    for row, printed in zip(names.circuits.torque_table(), names.printed, strict=True):
        value = row["value (N·m)"].expand()
        ours = [float(value.coeff(torque)) for torque in (names.first, names.second)]
        assert ours == pytest.approx(printed, abs=1e-4)


def test_plan_2_has_two_smallest_designs():
    names = Prose(START).names
    found = lk.design.search_teeth(names.plan_2, names.wanted, teeth=(12, 48))
    sizes = [(max(each.teeth.values()), sum(each.teeth.values())) for each in found]
    assert sizes[0] == sizes[1] == (48, sum(names.designs_2[0].teeth.values())) < sizes[2]
