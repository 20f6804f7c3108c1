import math
import re

import numpy as np
import pytest
import sympy

import leverkit as lk

ZF = lk.catalog.zf_6hp26()
ROW = lk.simple(sun=30, ring=78)
HUB = lk.Train(ROW)

CASES = {
    "neutral: the output is free; engage one more element": lambda: ZF.ratio(engaged="A"),
    "tie-up: with A, C and D engaged the input cannot turn": lambda: ZF.ratio(1, engaged="C"),
    "no link 'inn'; did you mean 'in'?": lambda: ZF.solve(1, speeds={"inn": 1}),
    "the output stands still": lambda: ZF.ratio(engaged=["C", "D"]),
    "no gear '7'; choose": lambda: ZF.ratio(7),
    "no clutch or brake 'AD'": lambda: ZF.ratio(engaged="AD"),
    "no link 'otu'; did you mean 'out'?": lambda: lk.catalog.zf_6hp26.example().speed["otu"],
    "sun must be above 0": lambda: lk.simple(sun=0, ring=78),
    "sun must be a whole number": lambda: lk.simple(sun=30.5, ring=78),
    "ring must be a finite number, not inf": lambda: lk.simple(sun=30, ring=math.inf),
    "must be a finite number, not nan": lambda: HUB.solve(speeds={"S": np.nan}, held="R"),
    "are they swapped?": lambda: lk.simple(sun=78, ring=30),
    "it must be above 1": lambda: lk.simple(k=0.4),
    "either k or tooth counts": lambda: lk.simple(sun=30, k=2),
    "must be a number, not 'k'": lambda: lk.simple(k="k"),
    "for a symbol use sympy.Symbol": lambda: lk.simple(k="__import__('os')"),
    "two sets both have": lambda: lk.Train(ROW, ROW),
    "unpack a list": lambda: lk.Train([ROW]),
    "the name 'S' is used twice": lambda: lk.Train(ROW, brakes={"S": "R"}),
    "on both shaft a and shaft b": lambda: lk.Train(ROW, shafts={"a": "S", "b": ["S", "C"]}),
    "must join two links": lambda: lk.Train(ROW, clutches={"A": "SC"}),
    "speeds must be a dict": lambda: HUB.solve(speeds=1000),
    "no unit of speed 'Hz'": lambda: HUB.solve(speeds={"S": 1}, held="R", unit="Hz"),
    "C must turn at 1000 rpm, not 5": lambda: HUB.solve(speeds={"S": 3600, "R": 0, "C": 5}),
    "hold one more member": lambda: HUB.solve(speeds={"S": 3600}),
    "too many torques": lambda: HUB.solve(speeds={"S": 1}, torques={"S": 1, "C": 1}, held="R"),
    "nothing resists": lambda: HUB.solve(speeds={"S": 1}, torques={"S": 1}, held="R"),
    "R is held, so it cannot turn": lambda: HUB.solve(speeds={"R": 1, "S": 1}, held="R"),
    "one input and one output": lambda: HUB.ratio(held="R"),
    "bevel pinion": lambda: lk.Train(lk.differential(), held="P"),
    "at most 600 links": lambda: lk.Train(*(lk.simple(n, k=2) for n in range(151))),
    "at most 16 symbols": lambda: lk.Train(
        *(lk.simple(n, k=sympy.Symbol(f"k{n}")) for n in range(49))
    ),
    "at most 60 characters": lambda: lk.Train(ROW, shafts={"x" * 61: "S"}),
}


@pytest.mark.parametrize("message", CASES)
def test_the_error_names_the_cause(message):
    with pytest.raises(lk.TrainError, match=re.escape(message)):
        CASES[message]()


def test_neutral_and_tie_up_have_their_own_classes():
    with pytest.raises(lk.Underdetermined):
        ZF.solve(engaged="A", speeds={"in": 1})
    with pytest.raises(lk.Conflict):
        ZF.solve(engaged=["B", "C"], speeds={"in": 1})
    assert issubclass(lk.TrainError, ValueError)


def test_a_still_input_gives_a_still_train():
    state = ZF.solve(3, speeds={"in": 0}, torques={"in": 71})
    assert (state.speed["out"], state.torque["out"], state.power["out"]) == (0, -108, 0)
