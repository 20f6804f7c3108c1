"""Random picks that never change, and the buildable gear sets that are drawn with them."""

import hashlib
from collections.abc import Sequence
from itertools import count, permutations
from math import gcd
from typing import TypeVar

from leverkit.inputs.checked_part import Part
from leverkit.parts import double, simple, stepped

#: Every spur set has three planets, and no gear has so few teeth that it would be undercut.
PLANETS, FEWEST_TEETH = 3, 18

T = TypeVar("T")


class Dice:
    """Random picks that depend on a key alone: each is SHA-256 of the key and its own number."""

    def __init__(self, key: str) -> None:
        self._key, self._throws = key, count()

    def pick(self, options: Sequence[T]) -> T:
        """Return one of the options."""
        message = f"{self._key}\n{next(self._throws)}".encode("utf-8", "replace")
        return options[int.from_bytes(hashlib.sha256(message).digest(), "big") % len(options)]

    def teeth(self, most: int) -> int:
        """Return a tooth count."""
        return self.pick(range(FEWEST_TEETH, most + 1))

    def speed(self) -> int:
        """Return a round speed, in rpm."""
        return self.pick(range(300, 3001, 50))

    def roles(self) -> tuple[str, ...]:
        """Return sun, ring and carrier in some order."""
        return self.pick(list(permutations("SRC")))


def neighbours_clear(orbit: int, planet: int) -> bool:
    """Tell whether planets' tips miss each other. Lengths are diameters, in modules."""
    return 3 * orbit**2 > 4 * (planet + 3) ** 2  # orbit × sin 60°, in whole numbers


def simple_set(dice: Dice, name: str = "") -> Part:
    """Draw a simple set."""
    while True:
        sun, planet = dice.teeth(54), dice.teeth(42)
        ring = sun + 2 * planet
        if (sun + ring) % PLANETS == 0 and neighbours_clear(sun + planet, planet):
            return simple(name, sun=sun, ring=ring, planet=planet, planets=PLANETS)


def double_set(dice: Dice, name: str = "") -> Part:
    """Draw a double-planet set."""
    while True:
        sun, inner, outer = dice.teeth(48), dice.teeth(26), dice.teeth(26)
        # Wider than either planet, so that each misses the other's gear, but not than both.
        gap = dice.pick(range(max(inner, outer) + 4, inner + outer - 1))
        ring = sun + 2 * gap
        a, b, apart = sun + inner, ring - outer, inner + outer
        # A pair spans under 46°, by the cosine rule, which leaves room for the next pair.
        compact = 10 * (a**2 + b**2 - apart**2) > 14 * a * b
        if (ring - sun) % PLANETS == 0 and compact and ring != 2 * sun:
            return double(name, sun=sun, ring=ring, inner=inner, outer=outer, planets=PLANETS)


def stepped_set(dice: Dice) -> Part:
    """Draw a set with stepped planets."""
    while True:
        sun, large, small = dice.teeth(40), dice.teeth(54), dice.teeth(30)
        ring = sun + large + small
        spaced = (sun * small + ring * large) % (PLANETS * gcd(large, small)) == 0
        if spaced and large >= small + 4 and neighbours_clear(sun + large, large):
            return stepped(sun=sun, ring=ring, sun_step=large, ring_step=small, planets=PLANETS)
