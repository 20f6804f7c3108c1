"""Lesson 07's numbers, exercises and brief."""

from math import pi

import pytest

import leverkit as lk
from leverkit.course import friction_and_self_locking as exercises
from tests.lessons.prose import Prose

RPM, ETA, FRICTION = pi / 30, 0.98**2, lk.Losses(0.98)


def reducer(sun_1, step_1, sun_2, step_2, internal=False):
    first = lk.mesh(("S1", sun_1), ("P", step_1), "C", internal=internal)
    second = lk.mesh(("S2", sun_2), ("P", step_2), "C", internal=internal)
    return lk.Train(first, second, held="S1", input="C", output="S2")


def basic_ratio(train):
    return float(lk.methods.velocity_ratio(train, "S2", "S1", "C"))


def at_work(train, speed, load, losses=FRICTION):
    return train.solve(speeds={"C": speed}, torques={"S2": load}, losses=losses)


def the_hoist(text):
    hoist = text.names.hoist
    r = basic_ratio(hoist)
    up, down = (at_work(hoist, speed, -300).floats for speed in (1500, -1500))
    heat, rolling = sum(up.mesh_loss.values()), 1500 - up.speed["S2"]
    text.says("or {} %, of the motor's power. It passes on {} %", 100 * ETA, 100 * up.efficiency)
    text.says(r"\frac{60}{61} = {}.", r)
    text.says("at {} rpm while the motor makes 1500, a ratio of {}", up.speed["S2"], hoist.ratio())
    text.says(r"0.98 \times 0.98 = {}$", ETA)
    ideal = at_work(hoist, 1500, -300, None).torque["C"]
    text.says("That is {} N·m. Without friction, {} N·m", up.torque["C"], ideal)
    text.says("this is ${}/{} = {}$", 1 - r, 1 - ETA * r, up.efficiency)
    assert up.efficiency == pytest.approx((1 - r) / (1 - ETA * r))
    text.says("turns at {} rpm and delivers {} W", up.speed["S2"], -up.power["S2"])
    text.says("at {} rpm with the same torque, so {} kW", rolling, 0.3 * rolling * RPM)
    text.says("only {} % of that, but this is {} W", 100 * (1 - ETA), heat)
    text.says(r"has $R = {}$ and $\eta = {}$", r, ETA)
    text.says("negative, and $T_C = {}$", down.torque["C"])
    assert down.torque["C"] == pytest.approx(300 * (1 - r / ETA))
    low, high = hoist.standstill(torques={"S2": -300}, output="C", losses=FRICTION)
    text.says("gives {} N·m, and sinks only if the motor gives {} N·m", high, low)
    finer = at_work(reducer(120, 121, 121, 120), 1500, -300).floats
    text.says("{} W, against {} W before", sum(finer.mesh_loss.values()), heat)
    text.says(r"Now $\eta = {}$, which is above $R = {}$", 0.99**2, r)
    steps = (each / 1000 for each in range(980, 990))
    runs = next(e for e in steps if not at_work(hoist, -1, -1, lk.Losses(e)).self_locking)
    text.says("at {} the hoist is outside it", runs)


def the_two_motors(text):
    drive = text.names.drive
    first, swapped = (
        drive.solve(speeds={"C": c, "S2": s}, torques={"S1": -10}, losses=FRICTION).floats
        for c, s in ((1400, 600), (600, 1400))
    )
    r, torque = basic_ratio(drive), first.torque
    text.says("so $R = {}$. The motors", r)
    text.says("turns at {} rpm against", first.speed["S1"])
    text.says(r"\omega_C = {}$ rpm. The signs", first.speed["S1"] - 1400)
    text.says("10/2 = {}$ N·m, which leaves $T_C = {}$", torque["S2"], torque["C"])
    text.says("1400) = {}$ %", 100 * first.efficiency)
    wrong = 10 / (ETA * r)
    text.says("would give {} %", 1e6 / (600 * wrong + 1400 * (10 - wrong)))
    equation_22, equation_25 = 1 / (1 + (ETA - 1) * -0.4), 1 / (1 - (ETA - 1) * 0.4 / ETA)
    assert (first.efficiency, swapped.efficiency) == pytest.approx((equation_22, equation_25))
    text.says("equation 22 gives {} %", 100 * equation_22)
    text.says("both give {} %", 100 * equation_25)
    block = drive.solve(speeds={"C": 1000, "S2": 1000}, torques={"S1": -10}, losses=FRICTION)
    text.says("so the efficiency is {} %", 100 * block.efficiency)


def the_solutions(text):
    text.says("has $R = {}/{}$", *(1 - 1 / reducer(28, 36, 36, 28).ratio()).as_numer_denom())
    text.says("49/81) = {}$ N·m", exercises.nasa_torque().answer)
    table, winch = reducer(33, 30, 30, 33), reducer(27, 30, 30, 27)
    turning, lowering = at_work(table, 1000, 100), at_work(winch, -1, -400, lk.Losses(0.97))
    text.says("reducer has $R = {}$", basic_ratio(table))
    text.says(r"\omega_{S2} = {}$ rpm. The load", turning.speed["S2"])
    text.says("= {}$ N·m, which leaves $T_C = {}$", turning.torque["S1"], turning.torque["C"])
    text.says("1000) = {}$.", turning.efficiency)
    text.says("winch has $R = {}$", basic_ratio(winch))
    text.says("0.81/{} = {}$ N·m", 0.97**2, lowering.torque["S1"])
    text.says("344.35 = {}$ N·m", lowering.torque["C"])
    text.says("0.96^2 = {}$", 0.96**2)
    text.says(r"(1 - {}\,R)$, or $R \le {}$", 0.94**2, 0.65 / (1 - 0.35 * 0.94**2))
    brief = exercises.design()
    good = [z for z in range(22, 35) if brief.check(reducer(z, z + 1, z + 1, z))]
    text.says("from {} to {} will do", good[0], good[-1])


def test_the_numbers_in_the_text():
    with Prose("07") as text:
        text.given(98, 97, 99, 94, 0.35, 0.99)
        the_hoist(text)
        the_two_motors(text)
        the_solutions(text)


def test_the_answers_by_hand():
    assert exercises.mixer_lever().check([{"S1": 1, "S2": 1 / 3}, {"S1": 600, "C": 1500}])
    assert exercises.nasa_torque().check(-25 / (ETA * 49 / 81))
    assert exercises.turntable().check(0.21 / (1.21 / ETA - 1))
    assert exercises.winch().check(400 * (1 - 0.81 / 0.97**2))


@pytest.mark.parametrize(
    ("exercise", "slip", "reply"),
    [
        (exercises.nasa_torque, -39.7, "takes S1 as the driver"),
        (exercises.nasa_torque, -41.3, "without friction"),
        (exercises.nasa_torque, -42.2, "one mesh's loss"),
        (exercises.nasa_torque, -15.7, "upside down"),
        (exercises.nasa_torque, 18.0, "on the carrier"),
        (exercises.turntable, "129.6 %", "takes S2 as the driver"),
        (exercises.turntable, 77.2, "takes S2 as the driver"),
        (exercises.turntable, 0.841, "with 1/R"),
        (exercises.turntable, 89.5, "one mesh's loss"),
        (exercises.winch, 95.1, "as in lifting"),
        (exercises.winch, 76, "without friction"),
        (exercises.winch, 344, "held sun"),
        (exercises.winch, -55.6, "need not act that way"),
    ],
)
def test_slips_are_named(exercise, slip, reply):
    assert reply in exercise().check(slip).message


@pytest.mark.parametrize("arms", [{"S1": 40, "S2": 30}, {"S1": -3, "S2": -4}])
def test_the_board_names_one_inverted_fraction(arms):
    assert "upside down" in exercises.mixer_lever().check([arms, {"S1": 600, "C": 1500}]).message


def test_the_held_ring_drives_the_turbine():
    turbine = lk.Train(lk.simple(sun=21, ring=99), held="R", output="S")
    state = turbine.solve(speeds={"C": 20}, torques={"C": 1000}, losses=FRICTION)
    assert lk.methods.operating_condition(state).driver == "R"
    assert state.torque["R"] < 0
    r = -21 / 99
    assert state.floats.torque["R"] == pytest.approx(-state.floats.torque["S"] / (0.98 * r))
    assert exercises.turbine()._exercise.answer == "the ring"


@pytest.mark.parametrize("load", [-1, -3000])
def test_the_oil_decides_whether_the_hoist_locks_and_the_load_does_not(load):
    hoist = reducer(60, 61, 61, 60)
    assert at_work(hoist, -1, load).self_locking
    assert not at_work(hoist, -1, load, lk.Losses(0.99)).self_locking


@pytest.mark.parametrize("z", [45, 55])
def test_above_one_s2_drives_on_the_way_down(z):
    train = reducer(z + 1, z, z, z + 1)
    down, r = at_work(train, 1, -300), basic_ratio(train)
    assert down.floats.torque["C"] == pytest.approx(300 * (1 - ETA * r))
    assert down.self_locking == (ETA * r <= 1) == (z == 55)


def test_the_brief_refuses_near_misses_and_other_layouts():
    brief = exercises.design()
    assert "runs down" in repr(brief.check(reducer(23, 24, 24, 23)))
    assert "away from 1" in repr(brief.check(reducer(33, 34, 34, 33)))
    assert "exactly 1" in repr(brief.check(reducer(30, 30, 30, 30)))
    assert "are 58 and 56" in repr(brief.check(reducer(28, 30, 28, 28)))
    assert not brief.check(reducer(50, 39, 44, 33, internal=True))
    assert brief.check(reducer(26, 25, 25, 26))
