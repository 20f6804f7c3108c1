"""Lesson 10: its numbers, its exercises and its brief."""

from math import pi

import pytest

import leverkit as lk
from leverkit.course import circulating_power as exercises
from tests.lessons.prose import Prose


def driven(train, speed=100, torque=10, **more):
    return train.solve(speeds={"in": speed}, torques={"in": torque}, unit="rad/s", **more)


def loop(state):
    return 100 * state.circulating_power / state.power["in"]


def two_sets(text):
    pair, small = text.names.pair, text.names.small
    torque, power = small.member_torque, small.member_power
    assert repr(pair) == repr(exercises.PAIR)
    text.says("$k_1 = {}$ and $k_2 = {}$", torque["R1"] / torque["S1"], torque["R2"] / torque["S2"])
    text.says("k_1 k_2 = {}.", pair.ratio())
    text.says("output turns at {} rad/s. Set 2", small.speed["out"])
    text.says("as fast, at {} rad/s. The merged", small.speed["X"])
    text.says("R1 takes {} and C1 takes {}", torque["R1"], torque["C1"])
    text.says("and S2 takes {}", torque["S2"])
    for label, field in {"(rad/s)": small.speed, "(N·m)": torque, "(W)": power}.items():
        text.says(label + " | {}" * 6, *(field[m + n] for n in "12" for m in "SRC"))
    text.says("sends {} W along X", power["S2"])
    text.says("on it, here {} W", small.circulating_power)
    text.says("(-5) = {}$", loop(small) / 100)
    shafts = {"in": ["S1"], "X": ["R1", "S2"], "out": ["C1", "R2"]}
    split = driven(pair.replace(shafts=shafts, held="C2"))
    assert split.circulating_power == 0
    text.says("ratio becomes +{}", split.train.ratio())
    text.says("+{} rad/s, so it gives out {} W", split.speed["out"], -split.member_power["C1"])
    text.says("The other {} W go through shaft X", split.member_power["S2"])
    text.says("20) = {}$ W roll", torque["S2"] * (small.speed["X"] - small.speed["out"]))
    plain = pair.replace(shafts={"in": ["S1"], "X": ["C1", "S2"], "out": ["C2"]}, held=["R1", "R2"])
    shares = [driven(train, losses=text.names.losses).efficiency for train in (pair, plain)]
    text.says("efficiency is {}, where two plain stages would reach {}", *shares)


def crossed(text):
    state = driven(exercises.CROSSED, 140, 15)
    speed, torque, power = state.speed, state.member_torque, state.member_power
    arms = [speed[link] / 20 for link in ("X", "out", "in")]
    text.says("the input are as {} : {} : {}", *arms)
    text.says("X turns at {} rad/s and the output at {}", speed["X"], speed["out"])
    text.says("R1 takes {} N·m, or +{} W", torque["R1"], power["R1"])
    text.says("C1 takes {} N·m, or {} W", torque["C1"], power["C1"])
    text.says("load gets {} W", -state.power["out"])
    worn = driven(state.train, 140, 15, losses=lk.Losses(external=0.8))
    for n in "12":
        arm = worn.member_torque["R" + n] / worn.member_torque["S" + n]
        text.says("$k_" + n + "$ becomes {}", arm)
    ratios = -worn.torque["out"] / 15, state.train.ratio()
    text.says("torque ratio is {}, against $i = {}$", *ratios)
    one, two = (torque["S" + n] * (speed["S" + n] - speed["C" + n]) / 21 for n in "12")
    text.says("only {} % of the input rolls through set 1, and {} %", one, -two)
    assert loop(state) > 100


def three_sets(text):
    reducer, state = text.names.reducer, text.names.state
    speed, torque, power = state.speed, state.member_torque, state.member_power
    text.says("turns {} rpm into {} rpm", *(speed[x] * 30 / pi for x in ("in", "out")))
    text.says("N·m into {}", -state.torque["out"])
    text.says("puts in {} W, yet shaft Y carries {} W", power["S1"], power["S3"])
    arms = [torque["R" + n] / torque["S" + n] for n in "123"]
    text.says("$k_1 = {}$, $k_2 = {}$ and $k_3 = {}$", *arms)
    text.says("k_3 = {}$. The output turns at {} rad/s", reducer.ratio(), speed["out"])
    text.says("as fast, at {} rad/s.", speed["Y"])
    text.says("suns take {}, {} and {} N·m", *(torque["S" + n] for n in "123"))
    text.says("carriers take {}, +{} and {} N·m", *(torque["C" + n] for n in "123"))
    text.says("C1 gives out {} W and C3 gives out {} W", -power["C1"], -power["C3"])
    text.says("C2 takes in {} W", state.circulating_power)
    text.says("They are {} %", loop(state))
    text.says("the {} W that arrive", power["S2"])
    for value in (reducer.ratio(), power["C2"], power["S3"], torque["C3"]):
        text.says("| {} | {} |", value, value)
    moving = lk.methods.velocities(state)
    text.says("$r = {}$ m", moving.pitch_radius["S3", "P3"] / 1000)
    text.says("radius is {} m", moving.pitch_radius["R3", "P3"] / 1000)
    text.says(r"= {} \text{ N}", text.names.force)
    text.says(r"= {} \text{ m/s}", text.names.speed)
    text.says("= {}$ m/s", moving.rolling["R3", "P3"])
    assert moving.rolling["R3", "P3"] == -text.names.speed
    text.says("90 = {}$ N·m in size", -torque["R2"])
    text.says("at a radius of {} m", moving.pitch_radius["R2", "P2"] / 1000)
    text.says("0.162) = {}$ N", exercises.force_in_set_2().answer)
    text.says("For S3 it is {} W", 3 * text.names.force * text.names.speed)
    text.says("which is {} W again", 10 * (speed["in"] - speed["out"]))


def friction(text):
    reducer, losses = text.names.reducer, text.names.losses
    lossy = driven(reducer, losses=losses)
    text.says("k_3} = {}.", lossy.efficiency)
    text.says("is {} % efficient", 100 * lossy.efficiency)
    lost = [sum(lossy.mesh_loss[gear + n, "P" + n] for gear in "SR") for n in "123"]
    assert lost == sorted(lost, reverse=True)
    shafts = {"in": ["S1"], "X": ["C1", "S2"], "Y": ["C2", "S3"], "out": ["C3"]}
    plain = reducer.replace(shafts=shafts, held=["R1", "R2", "R3"])
    text.says("and reach {}", driven(plain, losses=losses).efficiency)


def test_its_numbers():
    with Prose("10") as text:
        two_sets(text)
        crossed(text)
        three_sets(text)
        friction(text)
        view = exercises.a_larger_first_ring()._show()
        text.says("the ratio is {}", view.result.train.ratio())
        view.controls["ring 3"].value = 114
        text.given(114)
        text.says("grows to {} %", loop(view.result))
        winch = driven(exercises.design().answer)
        torque = winch.member_torque
        text.says("ratio of {} needs $k_1 k_2 = {}$", winch.train.ratio(), 1 - winch.train.ratio())
        text.says("$k_1 = {}$ and $k_2 = {}$, the", torque["R1"] / 10, torque["R2"] / torque["S2"])
        text.says("the loop is {} %", loop(winch))


def test_answers_agree_with_the_hand_formulas():
    assert exercises.power_in_the_new_train().check(4 * 15 * 140 * 2 / 7)
    assert exercises.force_in_set_2().check(90 / (3 * 0.0135))
    assert exercises.worn_pair().check((1 + 3.2 / 3.5) / (7 / 3))
    assert exercises.a_larger_first_ring()._exercise.check(100 * 18 * 13 / 1999)


@pytest.mark.parametrize(
    ("name", "slips"),
    [
        ("power_in_the_new_train", {4500: "largest flow", 150: "inverted", 1200: "its carrier"}),
        ("power_in_the_new_train", {1500: "1 + k times", 7200: "C2's torque"}),
        ("force_in_set_2", {6667: "all the planets", 1111: "diameter", 185: "ring's radius"}),
        ("worn_pair", {0.886: "one set's loss", "77.1 %": "shafts' power", 0.956: "both suns"}),
        ("worn_pair", {0.8: "one set's efficiency", 1.914: "torque ratio", 1.04: "In set 1"}),
    ],
)
def test_slips_are_named(name, slips):
    exercise = getattr(exercises, name)()
    for value, words in slips.items():
        assert words in exercise.check(value).message


def test_the_brief_refuses_a_large_loop_and_plain_stages():
    brief, pair = exercises.design(), exercises.PAIR
    sets = lk.simple("1", sun=20, ring=84), lk.simple("2", sun=20, ring=100)
    missed = [text for text, found in brief.check(pair.replace(*sets)).findings if not found]
    assert missed == ["At most 25 % of the input power circulates."]
    sets = lk.simple("1", sun=20, ring=80), lk.simple("2", sun=20, ring=80)
    shafts = {"in": ["S1"], "X": ["C1", "S2"], "out": ["R2"]}
    plain = pair.replace(*sets, shafts=shafts, held=["R1", "C2"])
    assert (plain.ratio(), bool(brief.check(plain))) == (-20, False)
