"""Each wrong answer here was worked by hand, the way that a student would go wrong."""

import math
import re

import pytest
import sympy

import leverkit as lk
from leverkit.teach import mistakes

ask, ask_ratio = lk.teach.ask, lk.teach.ask_ratio

NINE = lk.Train(lk.simple(sun=9, ring=72, planet=31))
SMALL = lk.Train(lk.simple(sun=18, ring=42, planet=12)).solve(speeds={"S": 100}, held="R")
HUB = lk.Train(lk.simple(sun=30, ring=78))
LOADED = HUB.solve(speeds={"S": 3600}, torques={"S": 50}, held="R", output="C")
LOSSY = HUB.solve(
    speeds={"S": 3600}, torques={"S": 50}, held="R", output="C", losses=lk.Losses(0.97, 0.99)
)
DOUBLE = lk.Train(lk.double(sun=30, ring=90))
STEPPED = lk.Train(lk.stepped(sun=18, ring=72, sun_step=36, ring_step=18))
TWO_STAGES = lk.Train(
    lk.simple("1", k=3),
    lk.simple("2", k=4),
    shafts={"middle": ["C1", "S2"]},
    held=["R1", "R2"],
    input="S1",
    output="C2",
)
REDUCING = {"input": "S", "output": "C", "held": "R"}
k = sympy.Symbol("k")

CASES = {
    "sign": (ask_ratio(NINE, **REDUCING), -9, "sign is wrong"),
    "inverted ratio": (ask_ratio(NINE, **REDUCING), "0.111", "ratio inverted"),
    "inverted speed": (ask(LOADED, "speed", "C"), 3600 * 3.6, "ratio inverted"),
    "inverted torque": (ask(LOADED, "torque", "C"), -50 / 3.6, "ratio inverted.*lever"),
    "carrier": (ask_ratio(NINE, **REDUCING), "8:1", "carrier's own turn"),
    "carrier and sign": (ask_ratio(NINE, **REDUCING), -8, "carrier's own turn.*sign too"),
    "carrier, overdrive": (ask_ratio(NINE, input="C", output="S", held="R"), "1/8", "own turn"),
    "carrier, sun held": (ask_ratio(NINE, input="R", output="C", held="S"), "1/8", "own turn"),
    "carrier in a speed": (ask(LOADED, "speed", "C"), 3600 / 2.6, "own turn"),
    "carrier in a torque": (ask(LOADED, "torque", "C"), -130, "teeth alone.*Balance the lever"),
    "middle node in a torque": (ask(LOADED, "torque", "C"), 80, "wrong node in the middle"),
    "sign of a torque": (ask(LOADED, "torque", "C"), 180, "sign is wrong.*lever add up to zero"),
    "arms swapped": (ask(LOADED, "torque", "C"), -50 * (1 + 30 / 78), "swapped.*lever's arms"),
    "sizes added": (ask(LOADED, "torque", "R"), 180 + 50, "three torques on the lever"),
    "double in a torque": (
        ask(DOUBLE.solve(speeds={"S": 9}, torques={"S": 10}, held="R", output="C"), "torque", "C"),
        -40,
        "ring is the middle node",
    ),
    "wrong driver": (ask(LOSSY, "torque", "R"), 130 / 0.9603, "wrong gear driving"),
    "wrong driver in an efficiency": (
        ask(LOSSY, "efficiency"),
        (1 + 2.6 / 0.9603) / 3.6,
        "wrong gear driving",
    ),
    "one mesh's loss": (ask(LOSSY, "efficiency"), (1 + 2.6 * 0.97) / 3.6, "only one mesh"),
    "efficiency on the torque": (ask(LOSSY, "torque", "C"), -180 * 0.9603, "which gear drives"),
    "carrier, two inputs": (
        ask(HUB.solve(speeds={"R": 100, "C": 400}), "speed", "S"),
        -260,
        "own turn",
    ),
    "carrier, both stages": (ask_ratio(TWO_STAGES), 3 * 4, "own turn"),
    "carrier, one stage": (ask_ratio(TWO_STAGES), 3 * 5, "own turn"),
    "spin for speed": (ask(SMALL, "speed", "P"), -105, "is the planet's spin"),
    "speed for spin": (ask(SMALL, "spin", "P"), -75, "is the planet's absolute speed"),
    "double": (ask_ratio(DOUBLE, **REDUCING), 4, "double-planet set for a simple"),
    "double, carrier held": (
        ask_ratio(DOUBLE, input="S", output="R", held="C"),
        -3,
        "double-planet set for a simple",
    ),
    "Willis's sign": (ask_ratio(NINE, **REDUCING), -7, "sign in Willis"),
    "k upside down": (ask_ratio(NINE, **REDUCING), 1.125, "tooth counts swapped"),
    "steps": (ask_ratio(STEPPED, **REDUCING), 5, "steps differ"),
    "rad/s for rpm": (ask(LOADED, "speed", "C"), 104.7, "rpm and rad/s"),
    "rpm for rad/s": (
        ask(HUB.solve(speeds={"S": 360}, held="R", unit="rad/s"), "speed", "C"),
        100 * 30 / math.pi,
        "rpm and rad/s",
    ),
    "rpm in a power": (ask(LOADED, "power", "S"), 50 * 3600, "rpm and rad/s"),
    "kW": (ask(LOADED, "power", "S"), 18.85, "a thousand"),
    "typed unit": (ask(LOADED, "speed", "C"), "1000 rad/s", "unit that you typed"),
    "another member": (ask(LOADED, "torque", "R"), -180, "torque of C"),
    "shaft for member": (
        ask(lk.catalog.three_row_reducer.example(), "member_torque", "CC"),
        -10000,
        "from outside",
    ),
    "rounding": (ask(SMALL, "spin", "P"), -106.2, "more figures"),
    "per cent": (lk.teach.ask_number("What share?", 0.2549), 25.5, "percentage"),
    "formula": (ask_ratio(lk.Train(lk.simple(k=k)), **REDUCING), k, "own turn"),
    "formula inverted": (ask_ratio(lk.Train(lk.simple(k=k)), **REDUCING), 1 / (1 + k), "inverted"),
    "friction left out": (ask(LOSSY, "torque", "C"), -180, "without friction"),
    "efficiencies multiplied": (ask(LOSSY, "efficiency"), "96.0 %", "multiplied"),
    "loss for efficiency": (ask(LOSSY, "efficiency"), "2.87 %", "share that is lost"),
    "a lecturer's own": (ask_ratio(NINE, **REDUCING, wrong={8: "Count."}), 8, r"yet\. Count\.$"),
    "own, and the sign": (ask(LOADED, "speed", "C", wrong={7: "Count."}), -7, "Count.*sign too"),
    "no known mistake": (ask_ratio(NINE, **REDUCING), 42, "Check your working"),
}


@pytest.mark.parametrize(("exercise", "answer", "said"), CASES.values(), ids=CASES)
def test_a_mistake_is_named_and_the_answer_is_kept_back(exercise, answer, said):
    feedback = exercise.check(answer)
    assert not feedback
    assert re.search(said, feedback.message), feedback.message
    assert not re.search(r"\d", feedback.message)


def test_the_right_answers_to_the_well_known_traps():
    assert ask_ratio(NINE, **REDUCING).check("9:1")
    assert ask(SMALL, "speed", "P").check(-75)
    assert ask(SMALL, "spin", "P").check(-105)


def test_a_forgotten_turn_is_caught_even_within_the_rounding_allowance():
    exercise = ask_ratio(lk.Train(lk.simple(k=999)), **REDUCING)
    assert exercise.check(1001)
    assert "own turn" in exercise.check(999).message


def test_a_long_train_is_solved_again_only_a_few_times(monkeypatch):
    rows = range(40)
    train = lk.Train(
        *(lk.simple(i, k=2) for i in rows),
        shafts={f"to {i}": [f"C{i - 1}", f"S{i}"] for i in rows[1:]},
        held=[f"R{i}" for i in rows],
    )
    solved, solve = [], mistakes.solve
    monkeypatch.setattr(mistakes, "solve", lambda setup: solved.append(setup) or solve(setup))
    assert "own turn" in ask_ratio(train, input="S0", output="C39").check(2**40).message
    assert len(solved) <= 5
