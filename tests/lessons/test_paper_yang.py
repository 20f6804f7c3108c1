"""The notebook on the augmented lever. tests/papers/ holds its equations in symbols."""

import pytest
import sympy

import leverkit as lk
from tests.lessons.notebooks import names_of, notebook
from tests.lessons.prose import Prose


@pytest.fixture
def names():
    return names_of(notebook("papers/yang"))


def sequences(regions):
    return {str(region.sequence) for region in regions.regions}


def test_the_numbers_in_the_text():
    with Prose("papers/yang-augmented-lever") as text:
        names = text.names
        text.given(2022, 10.1109, 2022.3206845)
        running, nasa, regions = names.running, names.nasa, names.regions
        text.says(
            "$k = {}$, the cage goes round at {} of the shaft's speed, and a ball spins backwards "
            "at {} times",
            -names.bearing.ratio(input="inner", output="outer", held="cage"),
            running.speed["cage"] / 3000,
            -running.spin["ball"] / 3000,
        )
        rings = [mesh.za for mesh in lk.methods.virtual_gears(nasa).train.meshes if mesh.internal]
        text.says("prints {} and {} teeth", *rings)
        sun, carrier = (
            nasa.ratio(input=a, output="S2", held=b) for a, b in (("S1", "C"), ("C", "S1"))
        )
        text.says("(K_2 - 1)/(K_1 - 1) = {}/{}$", sun.q, sun.p)
        text.says("(K_1 - K_2)/(K_1 - 1) = {}/{}$", carrier.q, carrier.p)
        text.says("81/49 = {} and 81/32 = {}", sun, carrier)
        rings_only = names.two_rings.ratio(input="C", output="R1", held="R2")
        text.says("to R1 is {}/{}.", rings_only.p, rings_only.q)
        ties = [("P", "S"), ("P", "C"), ("P", "R"), ("S", 0)]
        *passes, rest = (regions.boundary(*tie).rhs.subs(names.k, 2.2) for tie in ties)
        text.says("= {}$, the carrier at {} and the ring at {}.", *passes)
        text.says("comes to rest, at {}.", rest)
        text.says("needs $K < {}$", regions.extent(3)[names.k][1])
        assert regions.extent(4)[names.k][1] == 1 + sympy.sqrt(2)
        text.says("needs $u > {}$", names.ring_driven.extent(4)[names.u][0])


def test_which_printed_equations_hold(names):
    rows = names.simple_equations + names.double_equations
    differ = [number for number, _, printed, ours in rows if printed != pytest.approx(ours)]
    turned = [number for number, _, printed, ours in rows if printed == pytest.approx(-ours)]
    assert (differ, turned) == ([21, 24, 25, 28, 31, 33], [21, 25, 31])


def test_the_tables_sequences_are_those_of_the_maps(names):
    assert sequences(names.regions) == {*names.table_2.values()}
    assert sequences(names.ring_driven) == {*names.table_3.values()}
    printed = {*names.table_4.values()}
    extra = [r.number for r in names.sun_driven.regions if str(r.sequence) not in printed]
    assert (len(printed), extra) == (6, [7, 8])
    assert printed < sequences(names.sun_driven)


def test_equal_planets_fit_only_between_two_thirds_and_four_thirds():
    def fits(sun):
        part = lk.double(sun=sun, ring=4 * sun, inner=60, outer=60)
        return lk.design.assembly(lk.Train(part), planets=1).ok

    assert [sun for sun in (40, 42, 78, 80, 84) if fits(sun)] == [42, 78, 80]
