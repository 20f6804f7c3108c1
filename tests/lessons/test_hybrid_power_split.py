"""Lesson 11's numbers, exercises and brief."""

import math

import pytest

import leverkit as lk
from leverkit.course import hybrid_power_split as exercises
from tests.lessons.prose import Prose

PRIUS, RPM = lk.catalog.prius(), math.tau / 60


def running(engine, wheels, torque=90):
    speeds = {"engine": engine, "wheels": wheels}
    return PRIUS.solve(speeds=speeds, torques={"engine": torque}).floats


def car(**values):
    widget = lk.widgets.power_split(PRIUS, rpm_per_kmh=36.7, limit=10_000)
    for name, value in values.items():
        widget.controls[name].value = value
    return widget


def hybrid(sun, ring):
    return PRIUS.replace(lk.simple(sun=sun, ring=ring))


def test_the_numbers_in_the_text():
    with Prose("11") as text:
        assert text.names.prius == PRIUS
        town, k = text.names.town.floats, 78 / 30
        speed, torque, power = town.speed, town.torque, town.power
        text.given(50, 400, 1000, 0.2, 0.8, 20, 80, 84)
        text.says("2z_P$ gives {}", (78 - 30) / 2)
        text.says("$k = 78/30 = {}$", k)
        text.says(r"= {}\,\omega_C - {}\,\omega_R", 1 + k, k)
        text.says("the ring turns at {} rpm. With", 36.7 * 50)
        text.says("${} - {} = {}$ rpm", (1 + k) * 2000, k * 1835, speed["generator"])
        fastest = PRIUS.solve(speeds={"wheels": 0, "generator": 10_000}).speed["engine"]
        text.says(r"\omega_C \le {}\ ", fastest)
        shares = (-100 * torque[name] / 90 for name in ("wheels", "generator"))
        text.says("takes {} % of the engine's torque and the sun {} %", *shares)
        text.says("$T_S = {}$ and $T_R = {}$", torque["generator"], torque["wheels"])
        text.says("{2000} = {}$", -power["generator"] / power["engine"])
        text.says("at {} rad/s are {} kW", 2000 * RPM, power["engine"] / 1000)
        paths = (-power[name] / 1000 for name in ("generator", "wheels"))
        text.says("{} kW go by wire and {} kW through the ring", *paths)
        wired = -power["generator"]
        motor = wired / (1835 * RPM)
        text.says("{} kW at the ring's {} rad/s make {} N·m", wired / 1000, 1835 * RPM, motor)
        own = -torque["wheels"]
        text.says("own {} N·m, the shaft gets {} N·m", own, own + motor)
        ring = PRIUS.solve(speeds={"engine": 2000, "generator": 0}).speed["wheels"]
        text.says("a ring speed of {} rpm, or {} km/h", ring, ring / 36.7)

        text.says("2000 = {}$ rpm", running(0, 2000).speed["generator"])
        top = exercises.road_speed().answer
        text.says(r"$\omega_R = {}$ rpm, and ${}/36.7 = {}$", top * 36.7, top * 36.7, top)
        text.says("70 N·m, which is {} kW", running(1500, 0, 70).power["engine"] / 1000)
        text.says("only from {} km/h", math.ceil(70 * 1500 / (400 + 70 * k / (1 + k)) / 36.7))
        hill = running(3500, 2200, 108)
        sun = hill.speed["generator"]
        text.says("2200 = {}$ rpm, or {} rad/s", sun, sun * RPM)
        text.says("-108/3.6 = {}$", hill.torque["generator"])
        text.says("sends {} kW", -hill.power["generator"] / 1000)
        cruise = running(2400, 36.7 * 120)
        text.says("with the ring at {} rpm. The engine", cruise.speed["wheels"])
        text.says("is still {} N·m", cruise.torque["generator"])
        text.says("is now {} rpm", cruise.speed["generator"])
        text.says("puts {} kW", cruise.power["generator"] / 1000)
        text.says("carries {} kW, although", -cruise.power["wheels"] / 1000)
        text.says("gives only {} kW", cruise.power["engine"] / 1000)
        text.says(r"$\omega_C = {}$ rpm", exercises.cruising().answer)
        text.says("point's {} rpm", 3300 * k / (1 + k))
        text.says(r"needs $k \ge {}$, and the speed $k \le {}$", 120 / 40 - 1, 10_000 / 4000)
        least = 0.84 * 2000 / 2400
        text.says(r"\ge {}$, which is $k \ge {}$", least, least / (1 - least))
        text.says("give $k = {}$, with planets of {}", 72 / 30, (72 - 30) / 2)
    assert round(running(0, 59.1 * 62).speed["generator"]) == -9527


def test_the_answers_agree_with_the_lessons_formulas():
    assert float(exercises.road_speed().answer) == pytest.approx(14_320 / 2.6 / 36.7)
    electrical = 108 * 3500 * RPM * (1 - 2.6 / 3.6 * 2200 / 3500) / 1000
    assert float(exercises.climbing().answer) == pytest.approx(electrical + 6)
    state = running(float(exercises.cruising().answer), 3300)
    assert -state.power["generator"] / state.power["engine"] == pytest.approx(0.2)
    lever = [{"S": -72, "R": 32}, {"S": 4200, "C": 2400}, {"S": -40, "R": -90}]
    assert exercises.another_set().check(lever)


@pytest.mark.parametrize(
    ("name", "slip", "reply"),
    [
        ("road_speed", 105, "engine stopped"),
        ("road_speed", -59.5, "upper limit"),
        ("climbing", 21.6, "battery feeds the motor too"),
        ("climbing", 17.0, "as the torque splits"),
        ("cruising", 2383, "mechanical point"),
        ("cruising", 2524, "speed 20 % of the engine's"),
    ],
)
def test_slips_are_named(name, slip, reply):
    assert reply in getattr(exercises, name)().check(slip).message


@pytest.mark.parametrize(
    ("name", "guess", "reply"),
    [
        ("engine_off", 5200, "opposite sides"),
        ("engine_off", -769, "long arm"),
        ("at_the_lights", 3.1, "sun's share"),
        ("at_the_lights", 3.06, "sun's share"),
        ("at_the_lights", 3.08, "sun's share"),
        ("at_the_lights", 7.92, "ring's share"),
        ("at_the_lights", 8, "ring's share"),
    ],
)
def test_wrong_guesses_are_named(name, guess, reply):
    assert reply in getattr(exercises, name)()._exercise._compare(guess).remark


def test_what_the_predictions_rest_on():
    free = PRIUS.solve(speeds={"engine": 2000, "wheels": 1835}, torques={"generator": 0})
    assert free.torque["wheels"] == 0
    assert "stores 11 kW" in car(road=0, engine=1500, torque=70).text
    assert "battery" in car(road=6, engine=1500, torque=70).text
    assert "battery" not in car(road=7, engine=1500, torque=70).text
    assert "circulates" in car(road=120, engine=2400).text
    assert "circulates" not in car(road=120, engine=2400, battery=8).text


def test_the_brief_takes_both_ends_of_its_range_and_refuses_near_misses():
    brief = exercises.design()
    met = [ring for ring in range(60, 82) if brief.check(hybrid(30, ring))]
    assert met == [70, 72, 74]
    assert brief.check(hybrid(24, 60))
    swapped = {"generator": ["R"], "engine": ["C"], "wheels": ["S"]}
    assert not brief.check(hybrid(30, 72).replace(shafts=swapped))
