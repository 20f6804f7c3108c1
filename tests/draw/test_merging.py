import pytest
import sympy
from hypothesis import given

import leverkit as lk
from leverkit.draw.levers.merging import joining, joining_scene
from tests.checks import assert_readable
from tests.trains import quick, trains

SIMPSON = lk.catalog.simpson()


def x(scene, tag):
    return scene.tagged(tag)[0].at[0]


def test_the_simpson_merges_in_the_proportions_found_by_hand():
    scene = joining_scene(SIMPSON)
    suns, c2, out, r1 = (x(scene, f"merged {link}") for link in ("suns", "C2", "out", "R1"))
    unit = r1 - out
    assert ((out - suns) / unit, (out - c2) / unit) == pytest.approx((24 / 11, 24 / 35))
    for member, link in {"S1": suns, "S2": suns, "C1": out, "R2": out, "C2": c2}.items():
        assert x(scene, f"node {member}") == pytest.approx(link)


def test_unscaled_levers_do_not_merge():
    scene = joining_scene(SIMPSON, [1, 1])
    assert x(scene, "node R2") == pytest.approx(x(scene, "node R1"))
    assert not scene.tagged("merged out")
    assert scene.tagged("shaft out")[0].dashed
    assert not scene.tagged("shaft suns")[0].dashed


def test_a_lever_that_must_turn_end_for_end():
    # Ring 1 is carrier 2 and the other way round, so the second lever points backward.
    crossed = lk.Train(
        lk.simple("1", k=2), lk.simple("2", k=3), shafts={"$a": ["C1", "R2"], "<b>": ["R1", "C2"]}
    )
    picture = joining(crossed)
    assert "scaled by −1. They merge into S1, $a, <b>, S2." in repr(picture)
    assert_readable(picture)


@pytest.mark.parametrize("name", ["simpson", "zf_6hp26", "tandem_plan_2"])
def test_readable(name):
    assert_readable(joining(lk.catalog.entries()[name]()))


@quick(15)
@given(trains().filter(lambda train: any(len(each.sets) > 1 for each in train.levers())))
def test_every_shaft_ends_upright(train):
    scene = joining_scene(train)
    shafts = [line for link in train.links for line in scene.tagged(f"shaft {link}")]
    assert len(shafts) >= 6
    for line in shafts:
        assert line.points[0][0] == pytest.approx(line.points[1][0])


@pytest.mark.parametrize(
    ("thing", "words"),
    [
        (lk.Train(lk.simple(k=2)), "two shafts"),
        (lk.Train(lk.simple(k=sympy.Symbol("k"))), "numbers"),
        (lk.catalog.simpson.example(), "needs a train"),
    ],
)
def test_bad_input(thing, words):
    with pytest.raises(lk.TrainError, match=words):
        joining(thing)
