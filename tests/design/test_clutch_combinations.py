import pytest
import sympy

import leverkit as lk
from leverkit.design import shift_combinations


def test_the_6hp26_has_seven_gears_two_tie_ups_and_a_held_output():
    found = shift_combinations(lk.catalog.zf_6hp26())
    exact = "9180/2201 211140/90241 108/71 9180/8033 4590/5293 85/123 -4590/1349"
    assert [str(gear.ratio) for gear in found.gears] == exact.split()
    assert [gear.name for gear in found.gears] == list("123456R")
    assert sum(each.kind == "gear" for each in found) == 7
    pairs = {str(e): e.kind for e in found if len(e.engaged) == 2 and e.kind != "gear"}
    assert pairs == {"B C": "tie-up", "D E": "tie-up", "C D": "output held"}
    assert len(found) == len(found.table()) == 32


def test_each_step_of_the_6hp26_swaps_one_element():
    swaps = shift_combinations(lk.catalog.zf_6hp26()).swaps
    found = {s.start.name + s.end.name: s.release + s.apply for s in swaps}
    assert [found[step] for step in ("12", "23", "34", "45", "56")] == [
        "DC",
        "CB",
        "BE",
        "AB",
        "BC",
    ]
    assert "15" not in found


@pytest.mark.parametrize("entry", [lk.catalog.simpson, lk.catalog.zf_8hp70, lk.catalog.model_t])
def test_each_class_is_what_the_solver_says(entry):
    train = entry()
    errors = {"tie-up": lk.Conflict, "neutral": lk.Underdetermined, "output held": lk.TrainError}
    for each in shift_combinations(train):
        if each.kind == "gear":
            assert train.ratio(engaged=each.engaged) == each.ratio
        else:
            with pytest.raises(lk.TrainError) as caught:
                train.ratio(engaged=each.engaged)
            assert caught.type is errors[each.kind]


def test_a_spare_element_makes_no_new_gear_and_symbols_stay():
    k = sympy.Symbol("k")
    box = lk.Train(lk.simple(k=k), clutches={"<a>": ("S", "C"), "b": ("R", "C")}, brakes={"c": "R"})
    found = shift_combinations(box, input="S", output="C")
    assert [gear.ratio for gear in found.gears] == [1, 1, k + 1]
    assert found["b", "<a>"].redundant
    assert "<a>" not in found._repr_markdown_()


def test_refusals():
    with pytest.raises(lk.TrainError, match="one input and one output"):
        shift_combinations(lk.catalog.nasa_drive())
    with pytest.raises(lk.TrainError, match="too many"):
        shift_combinations(lk.catalog.wolfrom().replace(brakes={f"b{n}": "C" for n in range(15)}))
    with pytest.raises(lk.TrainError, match="'A', 'B', 'C', 'D' or 'E'"):
        shift_combinations(lk.catalog.zf_6hp26())["F"]
