"""Checking the numbers that describe gears: teeth, module, planets and pressure angle."""

import sympy

from leverkit.core.errors import TrainError
from leverkit.core.exact import Exact, Number, exact, is_negative, is_size, positive, whole

MAX_PLANETS = 1000


def ring_teeth(teeth: Number, what: str) -> Exact:
    """Return a ring's teeth, which ISO 21771 counts as negative."""
    count = exact(teeth, what)
    return whole(-count if is_negative(count) else teeth, what)


def check_fit(ring: Exact, inside: Exact, what: str) -> None:
    """Check that a ring is larger than a gear inside it."""
    if not is_size(ring - inside):
        raise TrainError(
            f"the ring ({ring} teeth) must have more teeth than {what}, which has {inside}; "
            "are they swapped?"
        )


def planet_teeth(ring: Exact, **planets: Number) -> dict[str, Exact]:
    """Return the teeth of each planet, or None where they are not given."""
    counts = {what: None if z is None else whole(z, what) for what, z in planets.items()}
    for what, count in counts.items():
        if count is not None:
            check_fit(ring, count, what)
    return counts


def row_teeth(
    sun: Number, ring: Number, k: Number, **planets: Number
) -> tuple[Exact, Exact, dict[str, Exact]]:
    """Return the sun's and ring's teeth (1 and k, given k) and the checked arguments."""
    if k is None:
        if sun is None or ring is None:
            raise TrainError("give the teeth of both sun and ring, or their ratio k")
        zs, zr = whole(sun, "sun"), ring_teeth(ring, "ring")
        check_fit(zr, zs, "the sun")
        return zs, zr, {"sun": zs, "ring": zr} | planet_teeth(zr, **planets)
    if any(teeth is not None for teeth in (sun, ring, *planets.values())):
        raise TrainError("give either k or tooth counts, not both")
    ratio = exact(k, "k")
    if not is_size(ratio - 1):
        raise TrainError(f"k is ring teeth ÷ sun teeth, so it must be above 1, not {k}")
    return sympy.S.One, ratio, {"k": ratio} | planets


def read_module(module: Number) -> Exact | None:
    """Return a module in mm, if one is given."""
    return None if module is None else positive(module, "module")


def read_planets(planets: Number) -> int | None:
    """Return how many planets a set has, if that is given."""
    if planets is None:
        return None
    count = whole(planets, "planets")
    if not count.is_Integer or count > MAX_PLANETS:
        raise TrainError(f"planets is how many a set has, 1 to {MAX_PLANETS}, not {planets}")
    return int(count)


def read_pressure_angle(degrees: Number) -> Exact | None:
    """Return a pressure angle in degrees, if one is given."""
    angle = None if degrees is None else exact(degrees, "pressure_angle")
    if angle is not None and angle.is_number and not 5 <= angle <= 45:
        raise TrainError(f"pressure_angle is in degrees, from 5 to 45, not {degrees}")
    return angle
