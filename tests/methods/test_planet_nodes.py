import pytest
import sympy

import leverkit as lk

s, r, a, b, t = sympy.symbols("s r a b t")


def lengths(*parts):
    return {row.pop("from"): row for row in lk.methods.planet_lengths(lk.Train(*parts))}


def test_a_stepped_planet_is_placed_by_the_step_in_the_ring():
    # Carrier held, ring at 1: the planet turns r/b, and the sun −(r/b)(a/s).
    found = lengths(lk.stepped(sun=s, ring=r, sun_step=a, ring_step=b))
    assert found["C"]["to P"] == r / b
    assert sympy.cancel(found["R"]["to P"] - (r / b - 1)) == 0
    assert sympy.cancel(found["S"]["to P"] - r / b * (1 + a / s)) == 0


def test_ravigneaux_planets_lie_on_opposite_sides():
    found = lengths(lk.ravigneaux(large_sun=s, small_sun=t, ring=r, long=a, short=b))
    assert found["C"] == {"to Pl": r / a, "to Ps": -r / b}
    assert sympy.cancel(found["Ss"]["to Pl"] - (r / a - r / t)) == 0
    assert sympy.cancel(found["Sl"]["to Ps"] - (r / s - r / b)) == 0


def test_a_planet_without_teeth_has_no_length():
    with pytest.raises(lk.TrainError, match="teeth of Pi and Po"):
        lengths(lk.double(k=2))
    table = lk.methods.planet_lengths(lk.Train(lk.double(sun=30, ring=80, outer=20)))
    assert table.columns == ("from", "to Po")
    assert "teeth of Pi" in str(table)


@pytest.mark.parametrize("wrong", [lk.catalog.nasa_drive, lk.simple(k=2), None])
def test_only_a_train_has_lengths(wrong):
    with pytest.raises(lk.TrainError, match="needs a train"):
        lk.methods.planet_lengths(wrong)


def test_a_bearing_gives_the_usual_cage_and_ball_frequencies():
    pitch, ball = sympy.symbols("D d", positive=True)
    bearing = lk.methods.rolling_bearing(inner=pitch - ball, outer=pitch + ball)
    state, share = bearing.solve(speeds={"inner": 1}, held="outer"), ball / pitch
    assert sympy.cancel(state.speed["cage"] - (1 - share) / 2) == 0
    assert sympy.cancel(state.spin["ball"] + (1 - share**2) / (2 * share)) == 0


@pytest.mark.parametrize(("inner", "outer"), [(60, 40), (40, 40), (0, 40), (40, float("nan"))])
def test_an_impossible_bearing_is_refused(inner, outer):
    with pytest.raises(lk.TrainError, match=r"inner|outer"):
        lk.methods.rolling_bearing(inner=inner, outer=outer)
