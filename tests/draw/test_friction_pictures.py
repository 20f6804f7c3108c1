import numpy as np
import pytest
import sympy
from matplotlib.path import Path

import leverkit as lk
from leverkit.draw.kit.chart import Chart
from leverkit.draw.kit.marks import Box
from leverkit.draw.maps import efficiency as efficiency_maps
from leverkit.draw.maps import locking as locking_bands
from tests.checks import assert_readable, drive, texts

LOSSES = lk.Losses(external=0.98)
NASA = lk.catalog.nasa_drive.example(losses=LOSSES)
NEAR_ONE = lk.Train(lk.mesh(("1", 60), ("3", 61), "2"), lk.mesh(("4", 61), ("3", 60), "2"))
REDUCER = NEAR_ONE.replace(held="1", input="2", output="4")
LOCKING = NEAR_ONE.solve(speeds={"1": 900, "2": 400}, torques={"1": 9}, output="4", losses=LOSSES)
TWO_SETS = lk.catalog.simpson().solve(
    speeds={"R1": 900, "suns": 400}, torques={"R1": 9}, losses=LOSSES
)


def solved_at(state, x, y):
    setup = state.setup
    speeds = dict(zip(setup.speeds, (x, y), strict=True))
    return state.train.solve(
        speeds=speeds, torques=setup.torques, output=setup.outputs, losses=setup.losses
    )


def values_at(point, frame, ranges):
    """Read a point of the page against the axes."""
    return Chart(ranges, frame).at(*point)


@pytest.mark.parametrize(
    "state", [NASA, LOCKING, TWO_SETS, lk.catalog.prius.example(losses=LOSSES)]
)
def test_a_map_is_readable(state):
    assert_readable(lk.draw.efficiency_map(state))


@pytest.mark.parametrize("state", [NASA, LOCKING])
def test_the_colours_read_against_the_key_give_the_efficiency(state):
    scene = efficiency_maps.efficiency_map_scene(state, 1000)
    levels = [float(words.text[:-2]) for words in scene.tagged("level")]
    key = [swatch.fill for swatch in scene.tagged("key")]
    chart = Chart(efficiency_maps.FRAME, Box(-1000, -1000, 1000, 1000))
    for x, y in [*np.random.default_rng(0).integers(-999, 999, (25, 2)), (15, -900)]:
        (band,) = (b for b in scene.tagged("band") if Path(b.points).contains_point(chart.at(x, y)))
        percent = 100 * solved_at(state, x, y).efficiency
        if percent == 0:
            assert band.fill == efficiency_maps.LOCKED
        else:
            index = key.index(band.fill)
            assert levels[index] - 0.1 <= percent <= levels[index + 1] + 0.1
    assert scene.tagged("point")[0].at == chart.at(*map(float, state.setup.speeds.values()))


def test_each_name_lies_in_its_own_region():
    names = efficiency_maps.efficiency_map_scene(NASA).tagged("region")
    assert len(names) == 8
    for name in names:
        state = solved_at(NASA, *values_at(name.at, efficiency_maps.FRAME, Box(-9, -9, 9, 9)))
        inputs, outputs = name.text.rpartition("\n")[0].replace("\n", " ").split(" → ")
        assert set(inputs.split(", ")) == {p for p in state.ports if state.power[p] > 0}
        assert set(outputs.split(", ")) == {p for p in state.ports if state.power[p] < 0}
        driver = name.text.rpartition("driver: ")[2]
        assert state.torque[driver] * (state.speed[driver] - state.speed["C"]) > 0


def test_a_locking_region_is_named():
    assert "self-locking" in dict(texts(lk.draw.efficiency_map(LOCKING)))


def test_the_curves_are_the_efficiencies_worked_by_hand():
    scene, h = locking_bands.locking_band_scene(REDUCER, LOSSES), 0.98**2
    ranges = Box(0.75, 0, 1.25, 1)
    by_hand = {
        "2": lambda r: (1 - r) / (1 - r * h) if r < 1 else (r - 1) / (r / h - 1),
        "4": lambda r: max(0, (1 - r / h) / (1 - r) if r < 1 else (r * h - 1) / (r - 1)),
    }
    for start, formula in by_hand.items():
        (curve,), (dot,) = scene.tagged(f"curve from {start}"), scene.tagged(f"from {start}")
        for point in (*curve.points, dot.at):
            ratio, efficiency = values_at(point, locking_bands.FRAME, ranges)
            if abs(ratio - 1) > 1e-9:
                assert efficiency == pytest.approx(formula(ratio), abs=1e-6)
        assert ratio == pytest.approx(3600 / 3721)
    edges = [values_at(p, locking_bands.FRAME, ranges)[0] for p in scene.tagged("band")[0].points]
    assert (min(edges), max(edges)) == pytest.approx((h, 1 / h))


def test_a_simple_set_is_far_from_the_band():
    hub = lk.Train(lk.simple(k=3), held="R", input="S", output="C")
    alt = locking_bands.locking_band_scene(hub, lk.Losses(0.8)).alt
    assert f"S turns C at {100 * 3.4 / 4:.1f} % and C turns S at {400 / 4.75:.1f} %" in alt


@pytest.mark.parametrize(
    "train",
    [
        REDUCER,
        lk.Train(lk.simple(k=3), shafts={"$a<": ["S"]}, held="R", input="S", output="C"),
        REDUCER.replace(lk.mesh(("1", 60), ("3", 20), "2"), lk.mesh(("4", 30), ("3", 50), "2")),
    ],
)
def test_the_band_is_readable(train):
    assert_readable(lk.draw.locking_band(train, LOSSES))


def test_the_point_moves_over_the_map():
    widget = lk.widgets.efficiency_map(NASA, reach=4000)
    drive(widget)
    widget.controls["y"].value, widget.controls["reverse"].value = -300, True
    assert float(widget.result.efficiency) == pytest.approx(0.94912, abs=5e-6)
    assert widget.text.startswith("C, S2 → S1, and S2 drives")
    widget.controls["x"].value = widget.controls["y"].value = 0
    assert widget.text.startswith("No power flows")


def test_the_teeth_walk_out_of_the_band():
    widget = lk.widgets.locking_band(REDUCER, LOSSES)
    drive(widget)
    assert widget.result.self_locking
    assert "2 turns 4 at 45.9 % and 4 cannot turn 2" in widget.text
    widget.controls["teeth 4"].value = 62
    assert not widget.result.self_locking
    widget.controls["teeth 4"].value, widget.controls["teeth 1"].value = 60, 61
    assert "stands still" in widget.text


@pytest.mark.parametrize("package", [lk.draw, lk.widgets])
@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: p.efficiency_map(NEAR_ONE), "needs a state"),
        (lambda p: p.efficiency_map(lk.catalog.nasa_drive.example()), "needs friction"),
        (lambda p: p.efficiency_map(lk.catalog.wolfrom.example(losses=LOSSES)), "two speeds"),
        (lambda p: p.efficiency_map(NASA, reach=10), "at least 1000"),
        (lambda p: p.efficiency_map(NASA, reach="far"), "must be a number"),
        (lambda p: p.locking_band(NEAR_ONE, LOSSES), "one held link"),
        (lambda p: p.locking_band(REDUCER, 0.98), r"lk\.Losses"),
        (lambda p: p.locking_band(REDUCER, lk.Losses(sympy.Symbol("e"))), "give numbers"),
        (lambda p: p.locking_band(lk.catalog.wolfrom(), LOSSES), "three shafts"),
    ],
)
def test_bad_input_is_refused_with_its_cause(package, call, message):
    with pytest.raises(lk.TrainError, match=message):
        call(package)
