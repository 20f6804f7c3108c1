"""Finding which gear drives each mesh, so that every mesh loses power and none gains.

With the directions known, the torques are a linear system again. But the directions follow from
the torques, so there may be one self-consistent answer, several or none.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import sympy

from leverkit.core.diagnosis import check_torques
from leverkit.core.directions import Equation, possible_signs
from leverkit.core.errors import Underdetermined
from leverkit.core.exact import Exact
from leverkit.core.linear import Row, Solution
from leverkit.core.losses import Losses, share
from leverkit.core.meshes import Mesh
from leverkit.core.names import listed
from leverkit.core.setup import Setup
from leverkit.core.signs import Sign
from leverkit.core.solver import Shares, balances, loads, rolling_row

#: Corrections of the lossless directions to try before searching. Real trains need one at most.
MAX_CORRECTIONS = 8


def throughput(
    setup: Setup, motion: Solution, load: Solution, sign: Sign
) -> tuple[Exact, Exact] | None:
    """Return the power in and the power out, as torque × speed, or None if they are open."""
    power = dict.fromkeys((1, -1), sympy.S.Zero)
    for port in setup.ports:
        factors = motion.value({port: 1}), load.value({port: 1})
        if any(factor is not None and sign(factor) == 0 for factor in factors):
            continue
        speed, torque = factors
        if speed is None or torque is None:
            return None
        power[sign(speed) * sign(torque)] += speed * torque
    return power[1], -power[-1]


@dataclass(frozen=True)
class _Trial:
    """The torques that follow from one guess at the directions."""

    shares: Shares
    load: Solution


class Friction:
    """The search for a train's self-consistent torques at one operating point."""

    def __init__(self, setup: Setup, losses: Losses, motion: Solution, sign: Sign) -> None:
        self._setup, self._motion, self._sign = setup, motion, sign
        self._efficiency = {mesh: losses.of(mesh) for mesh in setup.train.meshes}
        self._lossless = loads(setup, self._shares({}))

    def solve(self) -> tuple[Shares, Solution | None]:
        """Return each mesh's share of torques, and the loads; None if friction allows none.

        The answer that grows out of the lossless one is taken if it delivers power. Otherwise
        all answers are found, and the most efficient is taken.
        """
        if any(not others for _, others, _ in self._lossless.conflicts()):
            check_torques(self._setup, self._lossless)  # nothing resists it, with friction or not
        nearest = self._corrected()
        if nearest and self._is_balanced(nearest) and not self._is_locked(nearest):
            return self._result(nearest)
        best = None
        for trial in self._all():
            if best is None or self._is_better(trial, best):
                best = trial
        if best:
            return self._result(best)
        check_torques(self._setup, nearest.load if nearest else self._lossless, self._sign)
        if throughput(self._setup, self._motion, self._lossless, self._sign) is None:
            raise Underdetermined("the losses depend on a torque that is not given; give one more")
        return self._shares({}), None

    @cached_property
    def _sharing(self) -> list[Row]:
        """Equations that divide the load between doubled paths as equal springs would.

        They rule out torque locked into a loop, and serve only to find the directions.
        """
        if not self._lossless.free:
            return []
        terms = {mesh: self._lossless.terms({mesh: 1}) for mesh in self._efficiency}
        return [
            {mesh: row[free] for mesh, row in terms.items() if free in row}
            for free in self._lossless.free
        ]

    @cached_property
    def _start(self) -> Solution:
        return self._trial({}).load if any(self._sharing) else self._lossless

    @cached_property
    def _rolling(self) -> dict[Mesh, int]:
        """The way that each mesh rolls, for those that can lose power."""
        ways = {}
        for mesh, efficiency in self._efficiency.items():
            if efficiency == 1:
                continue
            speed = self._motion.value(rolling_row(self._setup.train, mesh))
            if speed is None:
                if self._start.value({mesh: 1}) != 0:
                    raise Underdetermined(
                        f"the mesh of {listed(mesh.pair)} is loaded but may roll either way, so "
                        "its loss is open; give one more speed"
                    )
            elif way := self._sign(speed):
                ways[mesh] = way
        return ways

    def _share(self, mesh: Mesh, load_sign: int) -> Row:
        # The first gear drives where its torque and its speed in the carrier's frame agree.
        direction = load_sign and load_sign * self._rolling[mesh]
        return share(mesh, self._efficiency[mesh], direction)

    def _shares(self, signs: Mapping[Mesh, int]) -> Shares:
        return {mesh: self._share(mesh, signs.get(mesh, 0)) for mesh in self._efficiency}

    def _trial(self, signs: Mapping[Mesh, int]) -> _Trial:
        shares = self._shares(signs)
        return _Trial(shares, loads(self._setup, shares, self._sharing))

    def _signs(self, load: Solution, guess: Mapping[Mesh, int]) -> dict[Mesh, int] | None:
        """Return the signs of the meshes' loads; one with no load agrees with any guess."""
        values = {mesh: load.value({mesh: 1}) for mesh in self._rolling}
        if any(value is None for value in values.values()):
            return None
        return {mesh: self._sign(value) or guess.get(mesh, 0) for mesh, value in values.items()}

    def _corrected(self) -> _Trial | None:
        """Start from the lossless directions, and turn round those that come out wrong."""
        tried: list[dict[Mesh, int]] = []
        signs = self._signs(self._start, {})
        while signs is not None and signs not in tried and len(tried) <= MAX_CORRECTIONS:
            tried.append(signs)
            trial = self._trial(signs)
            signs = self._signs(trial.load, signs)
            if signs == tried[-1]:
                return trial
        return None

    def _all(self) -> list[_Trial]:
        """Find every self-consistent answer."""
        setup, rolling = self._setup, self._rolling
        forward, backward = (
            balances(setup, self._shares(dict.fromkeys(rolling, sign))) for sign in (1, -1)
        )
        equations: list[Equation] = [(forward[link], backward[link]) for link in forward]
        equations += [(row, row) for row in self._sharing]
        found = []
        for signs in possible_signs(equations, rolling, self._lossless.given, self._sign):
            trial = self._trial(signs)
            if self._signs(trial.load, signs) == signs and self._is_balanced(trial):
                found.append(trial)
        return found

    def _is_balanced(self, trial: _Trial) -> bool:
        return not trial.load.conflicts(self._sign)

    def _throughput(self, trial: _Trial) -> tuple[Exact, Exact]:
        power = throughput(self._setup, self._motion, trial.load, self._sign)
        return power or (sympy.S.Zero, sympy.S.Zero)

    def _is_locked(self, trial: _Trial) -> bool:
        power_in, power_out = self._throughput(trial)
        return bool(power_in != 0 and power_out == 0)

    def _is_better(self, trial: _Trial, other: _Trial) -> bool:
        """Tell whether a trial is the more efficient, or else needs the less power."""
        (power_in, power_out), (other_in, other_out) = map(self._throughput, (trial, other))
        lead = self._sign(power_out * other_in - other_out * power_in)
        return (lead or self._sign(other_in - power_in)) > 0

    def _result(self, trial: _Trial) -> tuple[Shares, Solution]:
        """Drop the sharing again, so that what depends on it shows as open."""
        return trial.shares, loads(self._setup, trial.shares) if any(self._sharing) else trial.load
