import subprocess
import sys

import pandas as pd
import sympy

import leverkit as lk

ZF = lk.catalog.zf_6hp26()


def test_a_state_shows_every_link_and_its_units():
    state = lk.catalog.zf_6hp26.example()
    for shown in (str(state), state._repr_html_()):
        assert all(link in shown for link in ZF.links)
        assert all(word in shown for word in ("(rpm)", "(N·m)", "(W)", "1078.9", "-1668.3"))


def test_pandas_takes_the_rows():
    frame = pd.DataFrame(ZF.shift_table().rows).set_index("gear")
    assert frame.ratio["R"] == sympy.Rational(-4590, 1349)
    assert frame.step["3"] == sympy.Rational(211140, 90241) / sympy.Rational(108, 71)
    assert ZF.shift_table().spread == sympy.Rational(9180, 2201) / sympy.Rational(85, 123)


def test_a_gear_that_does_not_drive_is_named_in_the_shift_table():
    table = ZF.replace(gears={"N": ["A"], "1": ["A", "D"]}).shift_table()
    assert table.rows[0]["ratio"] == "neutral: the output is free"


def test_names_stay_text_in_html():
    name = "<b>$x_1$ & 'ü'"
    train = lk.Train(lk.simple(k=2), shafts={name: "S"}, held="R")
    for thing in (train, train.solve(speeds={name: 1}), train.levers()[0]):
        assert name in str(thing)
        assert "&lt;b&gt;<span>$</span>x_1<span>$</span> &amp;" in thing._repr_html_()
    assert eval(repr(train), {"lk": lk}) == train


def test_a_table_of_formulas_is_markdown_since_not_every_viewer_typesets_html():
    k = sympy.Symbol("k")
    table = lk.Table([{"gear": "<b>|1", "ratio": abs(k)}, {"gear": "2", "ratio": 1}], "Ratios")
    assert table._repr_html_() is None
    assert table._repr_markdown_().splitlines() == [
        "**Ratios**",
        "",
        "| gear | ratio |",
        "| :-- | --: |",
        r"| &#60;b&#62;&#124;1 | $\displaystyle \left\vert{}{k}\right\vert{}$ |",
        "| 2 | 1 |",
    ]
    assert ZF.shift_table()._repr_markdown_() is None


def test_importing_loads_no_heavy_library():
    code = "import sys, leverkit; print({'matplotlib', 'ipywidgets'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
