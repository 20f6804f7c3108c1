from fractions import Fraction

import pytest
import sympy

import leverkit as lk
from leverkit.display.table import html_of
from tests.teach.test_worked_solution import CATALOG, random_state, special_state

tabular = lk.methods.tabular
TWO_CHAINS = lk.Train(lk.simple("1", k=2), lk.simple("2", k=3), shafts={"C": ["C1", "C2"]})


def assert_agrees(state):
    train, tables = state.train, tabular(state)
    carriers = dict.fromkeys(train.link(m.carrier) for m in train.meshes if m.carrier != "ground")
    assert [table.carrier for table in tables] == list(carriers)
    for table in tables:
        assert table.y == state.speed[table.carrier]
        for gear, turns in table.per_turn.items() if table.x is not None else ():
            if gear in train.pinions:
                assert sympy.cancel(turns * table.x - state.spin[gear]) == 0
            elif table.y is not None:
                assert sympy.cancel(turns * table.x + table.y - state.speed[gear]) == 0
        meshes = [mesh for mesh in train.meshes if train.link(mesh.carrier) == table.carrier]
        known = {gear for mesh in meshes for gear in mesh.pair if state.speed[gear] is not None}
        assert table.y is None or known <= set(table.per_turn)
    assert str(tables)
    assert "<table" in html_of(tables)
    return tables


@pytest.mark.parametrize(("entry", "gear"), CATALOG)
def test_the_catalog(entry, gear):
    assert_agrees(entry.example(gear=gear))


@pytest.mark.parametrize("make", [random_state, special_state])
@pytest.mark.parametrize("seed", [*range(60), 174, 570, 1250])
def test_random_trains(make, seed):
    assert_agrees(make(seed))


def test_humpages_gear_as_worked_by_hand():
    (table,) = tabular(lk.catalog.humpage.example())
    turns = {"A": 1, "P": Fraction(-20, 64), "B": Fraction(-20, 80), "D": Fraction(-3, 16)}
    assert dict(table.per_turn) == {"C": 0} | turns
    assert (table.x, table.y, table.per_turn["arm"]) == (480, 120, 0)
    total = next(line for line in str(table).splitlines() if line.startswith("Total"))
    assert " ".join(total.split()) == "Total y y + x −(5/16)x y − (1/4)x y − (3/16)x"


@pytest.mark.parametrize("first", [100, 300])  # at 100, the first chain does not roll
def test_two_chains_on_one_carrier_share_a_table(first):
    (table,) = assert_agrees(TWO_CHAINS.solve(speeds={"C": 100, "S1": first, "S2": 40}))
    assert "hold only at these speeds" in str(table)


def test_what_is_free_or_has_no_teeth_is_left_out():
    (table,) = assert_agrees(TWO_CHAINS.solve(speeds={"S2": 40}, held="R2", output="C"))
    assert (table.x, "S1" in table.per_turn) == (30, False)
    (table,) = assert_agrees(lk.Train(lk.double(k=3)).solve(speeds={"S": 2}, held="R"))
    assert dict(table.per_turn) == {"C": 0, "S": 1, "R": Fraction(1, 3)}
    assert "No teeth were given for Pi and Po" in str(table)


def test_symbols():
    k, x = sympy.symbols("k x", positive=True)
    (table,) = assert_agrees(lk.Train(lk.simple(k=k)).solve(speeds={"S": x}, held="R"))
    assert (table.per_turn["ring"], table.y) == (-1 / k, x / (k + 1))


def test_fixed_axes_need_no_table():
    tables = tabular(lk.Train(lk.mesh(("A", 20), ("B", 40), "ground")).solve(speeds={"A": 1}))
    assert len(tables) == 0
    assert "needs no table" in str(tables)
