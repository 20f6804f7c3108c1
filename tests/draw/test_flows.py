"""The power-flow picture, held to the numbers."""

from itertools import combinations

import pytest
import sympy
from hypothesis import given

import leverkit as lk
from leverkit.draw.flow.diagram import power_flow_scene
from leverkit.draw.kit.marks import Shape, Words
from tests.checks import assert_readable, texts
from tests.trains import quick, states

ZF, LOSSES = lk.catalog.zf_6hp26, lk.Losses(0.97, 0.99)


def assert_clear(scene):
    """No label meets another or an arrow, and nothing leaves the page."""
    words = [(m.text, box) for m, box in scene.marks if isinstance(m, Words)]
    arrows = [(m.tag, box) for m, box in scene.marks if isinstance(m, Shape) and m.tag]
    for (first, a), (second, b) in combinations(words, 2):
        assert not a.meets(b), (first, second)
    for text, a in words:
        for tag, b in arrows:
            assert not (tag.startswith("flow") and a.meets(b)), (text, tag)
    assert scene.bounds == scene.page


def arrow(scene, tag):
    """Return an arrow's width, whether it points right, and its label."""
    shape, words = scene.tagged(tag)
    tail, tip = shape.points[0], shape.points[3]
    return 2 * (tail[1] - tip[1]), tip[0] > tail[0], words.text


@pytest.mark.parametrize("entry", lk.catalog.entries().values(), ids=lambda e: e.title)
def test_every_catalog_state_is_clear(entry):
    for gear in entry().gears or [None]:
        for losses in (None, LOSSES):
            scene = power_flow_scene(entry.example(gear=gear, losses=losses))
            assert_clear(scene)
            # The 8HP's fifth gear cannot be drawn flat: its paths join three places to three.
            assert len(scene.tagged("bridge")) == ((entry.title, gear) == ("ZF 8HP70", "5"))
    assert_readable(lk.draw.power_flow(entry.example(losses=LOSSES)))


@quick(40)
@given(states(4))
def test_random_trains_are_clear(state):
    assert_clear(power_flow_scene(state))


def test_widths_and_labels_are_the_papers_powers():
    scene = power_flow_scene(lk.catalog.three_row_reducer.example())
    full = arrow(scene, "flow source > A")[0]
    assert arrow(scene, "flow B > C") == (
        pytest.approx(1.107 * full, 1e-3),
        True,
        "1704 W\n110.7 %",
    )
    assert arrow(scene, "flow out > B") == (
        pytest.approx(0.117 * full, 1e-3),
        False,
        "180.1 W\n11.7 %",
    )
    assert len(scene.tagged("loop")) == 3
    assert not scene.tagged("loss A")


def test_losses_leave_each_set_that_rolls():
    state = ZF.example(gear=3, losses=LOSSES)  # sets 2 and 3 turn as a block
    scene = power_flow_scene(state)
    assert scene.tagged("loss 1")[1].text == "2.56 kW\n1.4 %"
    assert scene.tagged("loss 2") == scene.tagged("loss 3") == []
    assert "Efficiency 98.6 %" in scene.alt


@pytest.mark.parametrize("losses", [None, LOSSES])
def test_the_page_and_the_marks_stay_put(losses):
    def places(state):
        marks = (mark for mark, _ in power_flow_scene(state).marks)
        return [mark.at if isinstance(mark, Words) else mark for mark in marks]

    for gear in ZF().gears:
        slow, fast = (ZF.example(gear=gear, speeds={"in": n}, losses=losses) for n in (10, 5990))
        assert power_flow_scene(slow).bounds == (0, 0, 524, 300)
        assert places(slow) == places(fast)


def test_no_speed_self_locking_and_open_loads_say_so():
    assert "No power flows" in power_flow_scene(ZF.example(speeds={"in": 0})).alt
    wolfrom = lk.catalog.wolfrom().replace(input="R2", output="S")
    for torques in ({"R2": 100}, {"S": -1}, {"S": 1}):
        state = wolfrom.solve(speeds={"R2": 10}, torques=torques, losses=lk.Losses(0.97, 0.97))
        scene = power_flow_scene(state)
        assert_clear(scene)
        assert ("Self-locking" in scene.alt) == state.self_locking
    twins = lk.Train(
        lk.simple("1", k=2), lk.simple("2", k=2),
        shafts={"in": ["S1", "S2"], "out": ["C1", "C2"]}, held=["R1", "R2"], output="out",
    )  # fmt: skip
    scene = power_flow_scene(twins.solve(speeds={"in": 1}, torques={"in": 1}))
    assert_clear(scene)
    assert scene.alt.count("free from") == 4


def test_names_show_as_typed():
    name = "<a & $b_1$>"
    train = lk.Train(lk.simple(name, k=2), shafts={name: ["S" + name]}, held="R" + name)
    figure = lk.draw.power_flow(train.solve(speeds={name: 9}, torques={name: 9}, output="C" + name))
    assert_readable(figure)
    assert {name, f"Set {name}"} <= {text for text, _ in texts(figure)}


def test_bad_input():
    for words, state in {
        r"needs torques; solve with one, as in torques=\{'in'": ZF.example(torques=None),
        "give a value for T": ZF.example(torques={"in": sympy.Symbol("T")}),
        "needs a state": ZF(),
    }.items():
        with pytest.raises(lk.TrainError, match=words):
            lk.draw.power_flow(state)
