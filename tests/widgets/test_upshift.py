"""The upshift widget and lesson 14's exercises, held to a shift worked by hand."""

import math

import pytest

import leverkit as lk
from leverkit.course import during_a_shift as exercises
from leverkit.draw.kit.chart import Chart
from leverkit.dynamics.upshift import Ramp, Upshift
from tests.checks import drive

SIMPSON = lk.catalog.simpson().replace(
    one_way={"F": ("ground", "C2")}, gears={1: ["forward"], 2: ["forward", "intermediate"]}
)
TWO, THREE = {"in": 0.2, "out": 15}, {"in": 0.2, "out": 15, "S2": 0.005}


def zf(gear=2, **more):
    return lk.widgets.upshift(lk.catalog.zf_6hp26(), gear, inertias=THREE, **more)


def said(widget, **values):
    with widget._together():
        for name, value in values.items():
            widget.controls[name.replace("_", " ")].value = value
    return widget.text


def test_the_measures_of_a_shift_on_a_one_way_clutch():
    """On the lever, the suns are at −k, F at 0, the output at 1 and the input at `low`."""
    k, low, high, brake, rise = 72 / 33, 59 / 24, 35 / 24, 160, 800
    felt = {i: 0.2 + 15 / i**2 for i in (low, high)}
    # Torque phase: the brake slows the input as a torque of k/low of its own. F lets go once
    # the brake's torque is 1/k of the ring's, 250 − 0.2 × the input's acceleration.
    handover = 250 * (1 - 0.2 / felt[low]) / (k - 0.2 * k / low / felt[low])
    first = handover / rise
    speed = 100 * math.pi + (250 * (0.2 + first) - k / low * handover * first / 2) / felt[low]
    # Inertia phase: the input gets 250 − k T, and the output (1 + k) T, until they meet.
    rest, closing = 0.2 - first, k / 0.2 + high * (1 + k) / 15
    gap = speed * (1 - high / low) + rest * (250 / 0.2 - closing * (handover + brake) / 2)
    time = 0.2 + gap / (closing * brake - 250 / 0.2)
    shift = Upshift.out_of(SIMPSON, 1, TWO, 3000, 250)
    quality = shift.quality(shift.run({"intermediate": Ramp(0.4, brake)}))
    jolt = (1 + k) * brake - 15 * 250 / felt[high] / high
    assert (quality.time, quality.flare, quality.jolt) == pytest.approx((time, 0, jolt))


def test_a_one_way_clutch_has_no_controls_and_the_phases_come_in_order():
    widget = lk.widgets.upshift(SIMPSON, inertias=TWO)
    assert list(widget.controls) == ["on time", "on capacity", "time"]
    run, phases = widget.result, {0.1: "gear 1", 0.3: "torque phase", 0.5: "inertia phase"}
    for time, phase in (phases | {1.2: "gear 2"}).items():
        assert said(widget, time=time).startswith(f"At {time} s: {phase}.")
    assert widget.result is run


def test_early_is_flare_and_late_is_tie_up_which_heats_the_oncoming_clutch():
    widget = zf()
    good = said(widget, off_time=0.16, time=0.33), widget.result
    early = said(widget, off_time=0.11), widget.result
    late = said(widget, off_time=0.35, time=0.4), widget.result
    assert "Flare 0 rpm" in good[0]
    assert ": flare." in early[0]
    assert ": tie-up." in late[0]
    assert late[1].delivered["out"].min() < good[1].delivered["out"].min()
    assert late[1].heat["B"] - good[1].heat["B"] > 50 * late[1].heat["C"]
    said(widget, off_time=0.21)
    assert early[1].heat["B"] > 1.5 * widget.result.heat["B"]  # as far each way from the best
    assert "not over by 1.2 s" in said(widget, on_capacity=100)


def test_the_brief_is_failed_at_first_and_met_by_its_solution():
    widget = zf(3, limits={"time": 0.35, "flare": 20, "heat": 4400, "jolt": 120})
    assert widget.text.endswith("Too much time and heat.")
    text = said(widget, on_time=0.4, on_capacity=255, off_time=0.16, off_capacity=168)
    assert text.endswith("within every limit.")
    for figure in ("0.329 s", "4266 J", " 111"):
        assert figure in text
        assert figure in exercises.brief().solution
    assert said(widget, on_capacity=280).endswith("Too much jolt.")


def test_the_elements_chart_cuts_no_torque_short():
    widget = lk.widgets.upshift(SIMPSON, inertias=TWO)
    chart = widget._scenes()[1][0]
    held = 35 / 24 * 250 * (1 - 0.2 / (0.2 + 15 * (24 / 59) ** 2))
    assert chart.tagged("F")[0].points[0] == pytest.approx(Chart(*chart.axes).at(0, held))


def test_a_stronger_brake_is_cooler_and_rougher_with_the_same_dip():
    shift = Upshift.out_of(SIMPSON, 1, TWO, 3000, 250)
    runs = [shift.run({"intermediate": Ramp(0.4, capacity)}) for capacity in (160, 240)]
    weak, strong = map(shift.quality, runs)
    assert (strong.heat < weak.heat, strong.jolt > weak.jolt) == (True, True)
    assert [run.delivered["out"].min() for run in runs] == pytest.approx([348, 348], abs=0.05)


def test_every_control_works():
    drive(zf())


@pytest.mark.parametrize(
    ("train", "gear", "message"),
    [
        (lk.catalog.zf_6hp26(), 6, "not followed by a higher forward gear"),
        (lk.catalog.zf_6hp26(), "R", "not followed by a higher forward gear"),
        (lk.catalog.zf_6hp26().replace(gears={1: ["A", "D"], 5: ["B", "E"]}), 1, "must let go"),
        (lk.catalog.zf_6hp26(), 2, "no inertia"),
        (lk.catalog.prius(), None, "needs a train with gears"),
    ],
)
def test_a_shift_that_cannot_be_made_says_why(train, gear, message):
    with pytest.raises(lk.TrainError, match=message):
        lk.widgets.upshift(train, gear, inertias={})


def test_the_exercises_take_the_answers_worked_by_hand():
    assert exercises.felt_inertia().check(0.2 + 15 * (24 / 35) ** 2)
    assert "square the ratio" in exercises.felt_inertia().check(10.49).message
    assert exercises.capacity().check(410 * 33 / 72)
    assert "balance the lever" in exercises.capacity().check(410).message


@pytest.mark.parametrize("capacity", [380, 385, 390, 395, 399])
def test_a_lock_after_one_second_has_its_jolt(capacity):
    """There an event's time, to nine figures, can fall just before the event."""
    shift = Upshift.out_of(lk.catalog.zf_6hp26(), 3, THREE, 3000, 250)
    widget = zf(3)
    said(widget, off_time=0.8, off_capacity=399, on_time=0.8, on_capacity=capacity)
    run = widget.result
    lock = run.events[-1]
    assert lock[1:] == ("E", "locks")
    assert lock.time > 1
    assert "E" in run.at(lock.time).engaged
    before, after = (run.at(lock.time + step).delivered["out"] for step in (-1e-4, 1e-4))
    assert shift.quality(run).jolt == pytest.approx(before - after, rel=1e-3)
