"""A hurried student's slips either work as meant, or raise a TrainError that names the cause."""

import copy
import pickle
from contextlib import suppress

import numpy as np
import pytest
import sympy

import leverkit as lk
from leverkit import design, methods
from leverkit.display.table import html_of
from tests.calls_and_slips import (
    BOX,
    CALLS,
    LOSSES,
    PART,
    ROW,
    SLIPS,
    STATE,
    ZR,
    ZS,
    K,
    attempts,
    look_at,
)

HUB = lk.Train(PART)
ZF = lk.catalog.zf_6hp26()
PLANETARY = {"input": "S", "output": "C", "held": "R"}


def in_series(count, teeth):
    return lk.Train(
        *(lk.simple(n, **teeth(n)) for n in range(count)),
        shafts={f"j{n}": [f"C{n - 1}", f"S{n}"] for n in range(1, count)},
        held=[f"R{n}" for n in range(count)],
        input="S0",
        output=f"C{count - 1}",
    )


def driven(train, **options):
    return train.solve(speeds={"S0": 1}, torques={"S0": 1}, **options)


def plain(_):
    return {"k": 2}


@pytest.mark.parametrize("place", range(len(CALLS)), ids=[f.__name__ for f, _ in CALLS])
def test_no_slip_gives_a_raw_error(place):
    function, good = CALLS[place]
    look_at(function(**good))
    raw = []
    # Each call takes its own third of the slips, to keep this quick.
    for name, value, attempt in attempts(function, good, SLIPS[place % 3 :: 3]):
        try:
            with suppress(lk.TrainError):
                look_at(attempt())
        except Exception as error:
            raw.append((name, value, error))
    assert not raw


def test_every_public_analysis_is_among_the_calls():
    tried = {function.__name__ for function, _ in CALLS}
    assert {*methods.__all__, *design.__all__} - tried == {"four_link_relations"}  # no arguments


SLIPS_AND_WORDS = {
    "k is ring teeth": lambda: lk.simple(k=-K),
    "sun must be above 0": lambda: lk.simple(sun=-ZS, ring=ZR),
    "swapped": lambda: lk.simple(sun=3 * ZS, ring=ZS),
    "R would have -80 teeth": lambda: lk.Train(lk.simple(sun=9, ring=ZR - 100)).subs({ZR: 20}),
    "S would have -30 teeth": lambda: lk.Train(lk.mesh(("S", ZS), ("P", 9), "C")).subs({ZS: -30}),
    "too large or too small": lambda: lk.simple(sun=30, ring=10**5000),
    "at most 1000 characters": lambda: lk.simple(k="2." + "3" * 1000),
    "powers up to 12": lambda: lk.simple(k=K**13),
    "finite real": lambda: lk.simple(k=sympy.I * K),
    "1 to 1000": lambda: lk.simple(k=2, planets=1001),
    "no unit and no comma": lambda: lk.simple(sun="30 teeth", ring=78),
    "write 0.97": lambda: lk.Losses("97"),
    "must be a name": lambda: lk.simple("a\nb", k=2),
    "at most 60 characters": lambda: lk.simple("x" * 60, k=2),
    r"list: \['A', 'D'\]": lambda: ZF.ratio(engaged="AD"),
    r"list: \['R', 'C'\]": lambda: HUB.solve(held="R, C"),
    "at most 10,000 names": lambda: HUB.solve(held=range(10**12)),
    "as in speeds=": lambda: HUB.solve({"S": 100}),
    "1000 rpm, not 1000.01": lambda: HUB.solve(speeds={"S": 3600, "C": 1000.01}, held="R"),
    "did you mean 'held'": lambda: HUB.replace(hold="R"),
    "did you mean 'module'": lambda: PART.replace(moduel=2),
    "did you mean 'speeds'": lambda: lk.catalog.prius.example(speed={}),
    "one input and one output": lambda: BOX.replace(output=["C", "R"]).shift_table(),
    r"lk\.catalog\.simpson\(\)": lambda: methods.mobility(lk.catalog.prius),
    r"lk\.catalog\.simpson\.example\(\)": lambda: methods.forces(lk.catalog.prius),
    r"lk\.Train\(part\)": lambda: design.assembly(PART),
    r"state\.train": lambda: design.assembly(STATE),
    "sweep's points": lambda: methods.forces(BOX.sweep(1, speeds={"S": [1]})),
    "at most 5 planetary sets": lambda: in_series(6, lambda n: {"k": K}),
    "symbols for teeth or losses": lambda: driven(in_series(6, plain), losses=lk.Losses(K)),
    "model takes at most 100 meshes": lambda: methods.matrices(in_series(51, plain)),
    "method takes at most 100": lambda: methods.fundamental_circuits(driven(in_series(51, plain))),
}


@pytest.mark.parametrize("words", SLIPS_AND_WORDS)
def test_the_message_names_the_cause(words):
    with pytest.raises(lk.TrainError, match=words):
        SLIPS_AND_WORDS[words]()


def test_an_uncalled_catalog_entry_says_so():
    with pytest.raises(AttributeError, match=r"\(\)\.ratio"):
        lk.catalog.zf_6hp26.ratio(1)


def test_a_negative_symbolic_ring_is_the_same_ring():
    iso = lk.Train(lk.simple(sun=ZS, ring=-ZR))
    assert iso.ratio(**PLANETARY) == (ZS + ZR) / ZS
    assert lk.mesh(("R", -ZR), ("P", 9), "C") == lk.mesh(("R", ZR), ("P", 9), "C", internal=True)
    assert iso.subs({ZS: 30, ZR: -78}).ratio(**PLANETARY) == sympy.Rational(18, 5)
    basic = sympy.Symbol("i0", negative=True)
    assert lk.Train(lk.simple(k=-basic)).ratio(**PLANETARY) == 1 - basic


def test_a_part_takes_a_value_for_its_symbol():
    ring = sympy.Symbol("ring")
    part = lk.simple(sun=30, ring=ring).subs({ring: sympy.Integer(78)})
    assert part == lk.simple(sun=30, ring=78)


def test_subs_reaches_modules_and_every_symbol_of_a_name():
    twin, module = sympy.Symbol("zs", positive=True), sympy.Symbol("m")
    train = lk.Train(lk.simple(sun=ZS, ring=3 * twin, module=module))
    assert train.subs({"zs": 20, "m": 2}) == lk.Train(lk.simple(sun=20, ring=60, module=2))


def test_numpy_and_text_numbers_mean_themselves():
    assert lk.simple(sun=np.array(30), ring="78", module=np.float32(2), planets=3.0) == PART


def test_many_symbols_give_the_same_answer_as_numbers():
    teeth = sympy.symbols("a:h")
    train = in_series(4, lambda n: {"sun": teeth[n], "ring": teeth[n + 4]})
    numbers = dict(zip(teeth, (20, 21, 22, 23, 70, 71, 72, 73), strict=True))
    formula = driven(train, losses=LOSSES).efficiency
    assert formula.subs(numbers) == driven(train.subs(numbers), losses=LOSSES).efficiency


@pytest.mark.parametrize(
    "again", [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))]
)
def test_trains_and_results_can_be_copied_and_pickled(again):
    symbolic = ROW.solve(speeds={"S": 1}, torques={"S": 1}, held="R", output="C", losses=LOSSES)
    for value in (BOX, ROW, STATE, LOSSES, symbolic):
        assert again(value) == value
    assert again(symbolic).torque["R"] == sympy.Rational(97 * 99, 10000) * K
    sweep = ROW.sweep(speeds={"C": 100}, held="R", values={K: [2, 3]})
    assert list(sweep.speed["S"]) == list(again(sweep).speed["S"]) == [300, 400]


def test_repr_rebuilds_a_train_with_any_formula():
    train = lk.Train(lk.simple(k=sympy.E + sympy.sin(K)))
    assert eval(repr(train), {"lk": lk, "sympy": sympy}) == train


def test_awkward_names_show_as_typed():
    name = "<i>&$_\"'\\é太"
    train = lk.Train(
        lk.simple(name, sun=30, ring=78, module=1, planets=3),
        brakes={name: f"R{name}"},
        gears={name: name},
        input=f"S{name}",
        output=f"C{name}",
    )
    state = train.solve(name, speeds={f"S{name}": 1}, torques={f"S{name}": 1})
    results = [train, state, train.shift_table(), state.mesh_table(), *train.levers()]
    results += [f(state) for f in (methods.forces, methods.velocities, methods.subsystems)]
    results += [methods.fundamental_circuits(state), methods.matrices(train, name)]
    results += [
        f(train) for f in (methods.ratio_ranges, design.assembly, design.shift_combinations)
    ]
    results += lk.Train(lk.simple(k=sympy.Symbol(name))).levers()
    for result in results:
        assert name in str(result)
        assert "&lt;i&gt;&amp;<span>$</span>_" in html_of(result)
        assert "<i>" not in (result._repr_html_() or result._repr_markdown_())


def test_a_table_shows_no_false_figures_and_lines_up_wide_letters():
    table = lk.Table([{"a": "太阳", "b": 10**30}, {"a": "S", "b": 1}])
    assert str(table).splitlines()[2:] == ["太阳  1.0000e+30", "S              1"]
