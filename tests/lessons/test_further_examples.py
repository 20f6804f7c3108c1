"""More results on the course's machines than the lessons show, each against a hand formula."""

from fractions import Fraction
from itertools import product
from math import pi

import pytest
import sympy

import leverkit as lk

TEETH = zs, z1, z2, zr1, zr2 = sympy.symbols("z_S z_1 z_2 z_R1 z_R2")
WOLFROM = lk.Train(
    lk.mesh(("S", zs), ("P", z1), "C"),
    lk.mesh(("R1", zr1), ("P", z1), "C", internal=True),
    lk.mesh(("R2", zr2), ("P", z2), "C", internal=True),
    held="R1",
    input="S",
    output="R2",
)
PRIUS, K, RPM_PER_KMH = lk.catalog.prius(), 78 / 30, 36.7


def wolfrom_ratio(sun, first, second, held, turning):
    return (1 + held / sun) / (1 - held * second / (first * turning))


def test_a_wolfroms_ratio_and_the_designs_that_take_three_planets():
    assert sympy.simplify(WOLFROM.ratio() - wolfrom_ratio(*TEETH)) == 0
    found = lk.design.search_teeth(WOLFROM, (100, 110), teeth=(18, 60), rings=(40, 130), planets=3)
    by_hand = set()
    for sun, first, second in product(map(Fraction, range(18, 61)), repeat=3):
        teeth = sun, first, second, sun + 2 * first, sun + first + second
        if first != second and max(teeth) <= 130 and 100 <= wolfrom_ratio(*teeth) <= 110:
            train = WOLFROM.subs(dict(zip(TEETH, teeth, strict=True)))
            by_hand |= {train} if lk.design.assembly(train, planets=3).ok else set()
    assert {design.train for design in found} == by_hand
    assert found[0].train == WOLFROM.subs(dict(zip(TEETH, (20, 19, 18, 58, 57), strict=True)))


@pytest.mark.parametrize(
    ("teeth", "external", "internal"),
    [
        ((20, 19, 18, 58, 57), 0.98, 0.99),
        ((20, 19, 18, 58, 57), 0.97, 0.97),
        ((18, 54, 47, 126, 119), 0.98, 0.99),
    ],
)
def test_a_wolfroms_efficiency_each_way(teeth, external, internal):
    sun, first, second, held, turning = teeth
    train = WOLFROM.subs(dict(zip(TEETH, teeth, strict=True)))
    losses = lk.Losses(external, internal)

    def torque_ratio(way):
        """Balance the planet. From the carrier, S and R2 drive it (way 1), and it drives R1."""
        from_sun, from_turning = external**way * first / sun, internal**way * second / turning
        to_held = first / held / internal**way
        return (from_sun + to_held) / (to_held - from_turning)

    lifting = train.solve(speeds={"S": 3000}, torques={"S": 1}, losses=losses)
    falling = train.solve(speeds={"S": 3000}, torques={"R2": 100}, losses=losses)
    ratio = wolfrom_ratio(*teeth)
    assert float(lifting.efficiency) == pytest.approx(torque_ratio(1) / ratio)
    assert float(falling.efficiency) == pytest.approx(max(0, ratio / torque_ratio(-1)))


def test_the_8hps_fastest_planet_in_reverse():
    state = lk.catalog.zf_8hp70().solve(engaged=["A", "B", "D"], speeds={"in": 1000})
    assert float(state.spin["P3"]) == pytest.approx(-69 / 21 * (1500 + 1000 / 3.297), rel=1e-4)


@pytest.mark.parametrize("road", [0, 25, 40, 75, 80, 100, 120, 125, 160])
def test_the_hybrids_engine_window_and_electrical_path(road):
    ring = road * RPM_PER_KMH
    for generator in (10_000, -10_000):
        state = PRIUS.solve(speeds={"wheels": ring, "generator": generator})
        assert float(state.speed["engine"]) == pytest.approx((generator + K * ring) / (1 + K))
    state = PRIUS.solve(speeds={"wheels": ring, "engine": 2000}, torques={"engine": 90})
    assert -float(state.power["generator"]) == pytest.approx(25 * (7200 - K * ring) * pi / 30)


def test_the_simpsons_planets_on_the_merged_lever():
    # Its planets are as wide as the gap: 19.5 teeth, between 33 and 72.
    x = lk.catalog.simpson().levers()[0].position
    for row in "12":
        arms = (x[f"P{row}"] - x[f"C{row}"]) / (x[f"R{row}"] - x[f"C{row}"])
        assert float(arms) == pytest.approx(72 / 19.5)


def test_third_gear_of_the_6hp26_with_poor_meshes():
    k, losses = 71 / 37, lk.Losses(external=0.9)
    found = lk.methods.ratio_method(lk.catalog.zf_6hp26(), "3", losses=losses)
    assert float(found.efficiency) == pytest.approx((1 + 0.9 / k) / (1 + 1 / k))
