import pytest

import leverkit as lk
from leverkit.widgets.pedalling import riders
from tests.checks import drive


@pytest.mark.parametrize("entry", [lk.catalog.tandem_plan_1, lk.catalog.tandem_plan_2])
def test_every_control_works(entry):
    drive(riders(entry.example()))


def test_an_effort_pushes_the_way_its_link_turns():
    widget = riders(lk.catalog.tandem_plan_2.example())
    widget.controls["cadence"].value, widget.controls["effort 3"].value = 60, 45
    state = widget.result
    assert (state.speed["2"], state.torque["3"], state.torque["2"]) == (90, -45, -50)
    assert "frame holds 4 with 65 N·m" in widget.text  # −30/3 + 5 × 45/3


def test_nobody_pushing():
    widget = riders(lk.catalog.tandem_plan_2.example())
    widget.controls["effort 1"].value = widget.controls["effort 3"].value = 0
    assert "Nobody" in widget.text


def test_refusals():
    for state, words in ((lk.catalog.prius(), "state"), (lk.catalog.prius.example(), "one speed")):
        with pytest.raises(lk.TrainError, match=words):
            riders(state)
