"""Likely mistakes, and the answers that they lead to.

A wrong answer is recognised by making the mistake ourselves: the train is solved again with the
equations that the student probably wrote. No message gives the answer away.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import astuple, replace
from itertools import chain, product
from typing import Any, NamedTuple

import sympy

from leverkit.argument_checks import train_of
from leverkit.core.balance import loads, lossless_shares
from leverkit.core.equations import motions
from leverkit.core.equilibrium import Equilibrium
from leverkit.core.exact import Exact
from leverkit.core.gearsets import GearSet
from leverkit.core.linkage import UNITS
from leverkit.core.losses import share_with_friction
from leverkit.core.mesh import GROUND, Mesh
from leverkit.inputs.errors import TrainError
from leverkit.inputs.names import ByName
from leverkit.inputs.units import find_unit
from leverkit.state import State, solve
from leverkit.teach.machine_words import DIRECTIONS

#: In a train with more meshes, a slip is tried only in all of them at once.
MAX_MESHES_ONE_BY_ONE = 12

SIGN = "The size is right, but the sign is wrong. Which way is positive?"
DIRECTION = "The size is right, but the direction is not {}. Check the signs in your working."
INVERTED = "You seem to have the ratio inverted: a ratio is input speed ÷ output speed."
UPSIDE_DOWN = "That is the answer inverted: your fraction is upside down."
CARRIER = (
    "You seem to have forgotten the carrier's own turn. Tooth counts compare speeds as seen from "
    "the carrier, so take the carrier's speed off every speed in Willis's equation."
)
DOUBLE = (
    "You seem to have taken a double-planet set for a simple one. The second planet reverses the "
    "motion once more, so from the carrier the sun and the ring turn the same way."
)
WILLIS = "Check the sign in Willis's equation, which sees each mesh from its carrier. {}"
SWAPPED = "You seem to have two tooth counts swapped. Of two gears, the smaller turns the faster."
#: What to say in place of those, where the question is about a torque.
BY_TORQUES = {
    SIGN: (
        "The size is right, but the sign is wrong. Give the torque that acts on the member, not "
        "the one that it exerts: those that act on a lever add up to zero."
    ),
    INVERTED: (
        "You seem to have the ratio inverted. Torque rises where speed falls: on the lever, the "
        "node nearer the pivot takes the larger torque."
    ),
    DOUBLE: (
        "You seem to have taken a double-planet set for a simple one. On its lever the ring is the "
        "middle node, so the ring's torque opposes the other two."
    ),
    SWAPPED: (
        "You seem to have two tooth counts swapped, and so the lever's arms. The larger gear is "
        "nearer the carrier, and takes the larger torque."
    ),
    CARRIER: (
        "You seem to have scaled the torque by the teeth alone, as on fixed axes. Balance the "
        "lever: the torques on sun, ring and carrier add up to zero, and so do their moments."
    ),
    WILLIS.format(DIRECTIONS["spur"]): (
        "You seem to have the wrong node in the middle of the lever. The middle node's torque is "
        "the largest, and opposes the other two."
    ),
}
WRONG_LOCK = (
    "You seem to have the wrong one-way clutch locked. None may let its driving side outrun the "
    "side that it drives."
)
STEPS = "You seem to have cancelled the planet's teeth, but its steps differ, so both count."
SPIN = "That is the planet's spin, relative to its carrier. The question wants its absolute speed."
ABSOLUTE = "That is the planet's absolute speed. Its spin is measured relative to its carrier."
UNBALANCED = (
    "You seem to have combined the other two torques with one sign wrong. With their signs, all "
    "three torques on the lever add up to zero."
)
FRICTION = (
    "That would be right without friction. Find which gear drives, as seen from the carrier, and "
    "put the meshes' losses in."
)
DRIVER = (
    "You seem to have the wrong gear driving. As seen from the carrier, the gear whose torque and "
    "speed have the same sign drives, and the other gets less than its lossless torque."
)
ONE_MESH = (
    "You seem to have counted the loss of only one mesh. From the gear that drives, as seen from "
    "the carrier, the power rolls through each mesh in turn."
)
MULTIPLIED = (
    "You seem to have multiplied the meshes' efficiencies, as on fixed axes. Here a mesh loses a "
    "share of the power that rolls through it in its carrier's frame, not of the input power. "
    "First find which gear drives there."
)
SPEED_UNIT = "You seem to have mixed up rpm and rad/s. The answer is wanted in {}."
TORQUE_UNIT = "You seem to have divided the power by a speed in rpm. It must be in rad/s."
POWER_UNIT = "You seem to have mixed up rpm and rad/s. Watts are N·m × rad/s."
TYPE_PERCENT = " Type % after a percentage."
PERCENT = f"You seem to have mixed up a fraction and a percentage.{TYPE_PERCENT}"
THOUSAND = "You are out by a factor of a thousand. The answer is wanted in {}."

Changes = Mapping[Mesh, Mesh]
#: Reads the value that was asked for from a state.
Read = Callable[[State], Any]


class Mistake(NamedTuple):
    """A wrong answer, and what to say to it."""

    value: Exact
    why: str


class _Forgetful(Mesh):
    """A mesh whose equation wrongly leaves the carrier's speed out of the first gear's term."""

    @property
    def coefficients(self) -> dict[str, Exact]:
        row = super().coefficients
        return row | {self.carrier: row[self.carrier] + self.za}


def after_own(own: Sequence[Mistake], found: Iterable[Mistake]) -> list[Mistake]:
    """Put a lecturer's own mistakes first, and last each of them with the sign wrong as well."""
    return [*own, *found, *map(_and_the_sign, own)]


def _and_the_sign(slip: Mistake) -> Mistake:
    return Mistake(-slip.value, f"{slip.why} Check the sign too.")


def number_mistakes(value: Exact, unit: str) -> list[Mistake]:
    """List the mistakes that can be told with no train to solve."""
    inverted = [Mistake(1 / value, UPSIDE_DOWN)] if not unit and value != 0 else []
    found = find_unit(unit)
    torque = found is not None and found.measures == "torque"
    return _ranked(value, [*inverted, *_unit_slips(value, unit)], torque)


def ratio_mistakes(state: State, read: Read) -> list[Mistake]:
    """List the mistakes in a ratio, which `read` takes from a state."""
    ratio, misread = read(state), chain(_wrong_locks(state), _wrong_meshes(state))
    return _ranked(ratio, [Mistake(1 / ratio, INVERTED), *_read_from(misread, read)])


def field_mistakes(state: State, field: str, name: Any, unit: str, read: Read) -> list[Mistake]:
    """List the mistakes in a field of a state, which `read` takes from it."""
    value = read(state)
    if field == "efficiency":
        return _ranked(value, _efficiency_slips(state, value))
    slips = [*_mix_ups(state, field, name)]
    given = state.setup.speeds if field == "speed" else state.setup.torques
    driving = [each for each in given.values() if each != 0]
    if field in ("speed", "torque") and len(driving) == 1 and value != 0:
        slips.append(Mistake(driving[0] ** 2 / value, INVERTED))
    if state.losses and field != "mesh_loss":
        slips += _friction_slips(state, read, loaded="torque" in field or "power" in field)
    if "torque" in field and state.setup.powers and state.unit == "rpm":
        slips.append(Mistake(value * UNITS["rpm"], TORQUE_UNIT))
    slips += _unit_slips(value, unit)
    slips += _read_from(chain(_wrong_locks(state), _wrong_meshes(state)), read)
    if field == "torque" and name not in state.train.elements:
        slips += _unbalanced(state, name)
    if field in ("speed", "torque", "member_torque"):
        what = field.replace("_", " ")
        slips += [
            Mistake(its, f"That is the {what} of {other}; the question is about {name}.")
            for other, its in getattr(state, field).items()
            if its != 0
        ]
    return _ranked(value, slips, "torque" in field)


def _ranked(answer: Exact, slips: Iterable[Mistake], torque: bool = False) -> list[Mistake]:
    """Put the likeliest first: the sign, one other slip, and then that with the sign as well."""
    others = [slip for slip in slips if slip.value not in (None, answer)]
    # Where a double set's second planet changes only the sign, it is the more useful thing to say.
    first = sorted([Mistake(-answer, SIGN), *others], key=lambda slip: slip.why != DOUBLE)
    words = BY_TORQUES if torque else {}
    return [
        *(Mistake(value, words.get(why, why)) for value, why in first),
        *(_and_the_sign(Mistake(value, words.get(why, why))) for value, why in others),
    ]


def _unit_slips(value: Exact, unit: str) -> Iterator[Mistake]:
    found, rpm = find_unit(unit), UNITS["rpm"]
    measures = found.measures if found else ""
    if measures in ("speed", "power"):
        why = SPEED_UNIT.format(unit) if measures == "speed" else POWER_UNIT
        yield from (Mistake(value * factor, why) for factor in (rpm, 1 / rpm))
    if measures in ("power", "force", "torque", "length"):
        yield from (Mistake(each, THOUSAND.format(unit)) for each in (value * 1000, value / 1000))
    if measures == "number" and value.is_number:
        yield Mistake(value / 100 if unit else value * 100, PERCENT)


def _efficiency_slips(state: State, efficiency: Exact) -> Iterator[Mistake]:
    if state.losses:
        yield Mistake(sympy.S.One, FRICTION)
        yield Mistake(sympy.prod(map(state.losses.of, state.train.meshes)), MULTIPLIED)
        for wrong, why in _read_from(_wrong_losses(state), lambda other: other.efficiency):
            yield Mistake(wrong, why)
            if why == DRIVER:  # it comes out above 1, which a student may turn over
                yield Mistake(1 / wrong, why)
    if efficiency != 0:
        yield Mistake(1 - efficiency, "That is the share that is lost, not the share delivered.")
        yield Mistake(1 / efficiency, "That is inverted: efficiency is power out ÷ power in.")


def _friction_slips(state: State, read: Read, loaded: bool) -> Iterator[Mistake]:
    """Yield what comes of leaving friction out of a value, or of putting it in wrongly."""
    with suppress(TrainError):
        lossless = read(solve(replace(state.setup, losses=None)))
        yield Mistake(lossless, FRICTION)
        if loaded and state.losses and lossless is not None:
            yield from _read_from(_wrong_losses(state), read)
            product_of_all = sympy.prod(map(state.losses.of, state.train.meshes))
            yield Mistake(lossless * product_of_all, MULTIPLIED)


def _wrong_losses(state: State) -> Iterator[tuple[State, str]]:
    """Solve with the wrong gear driving in every mesh, and then with the loss of each alone."""
    case, meshes = state.setup.case, state.train.meshes
    if state.jammed or len(meshes) > MAX_MESHES_ONE_BY_ONE:
        return
    passed_on = {mesh: state.passed_on(mesh) for mesh in meshes}
    misreadings = [({mesh: 1 / passed for mesh, passed in passed_on.items()}, DRIVER)]
    misreadings += [({mesh: passed}, ONE_MESH) for mesh, passed in passed_on.items() if passed != 1]
    motion = motions(case)
    for factors, why in misreadings:
        shares = {m: share_with_friction(m, factors.get(m, sympy.S.One), 1) for m in meshes}
        yield State(state.setup, Equilibrium(case, motion, shares, loads(case, shares))), why


def _unbalanced(state: State, name: str) -> Iterator[Mistake]:
    """Yield the third torque on a train, as found from the other two with one sign wrong."""
    torques = [state.torque[port] for port in state.ports if port != state.train.link(name)]
    if len(state.ports) == 3 and len(torques) == 2:
        first, second = torques
        if first is not None and second is not None:
            yield from (Mistake(sign * (first - second), UNBALANCED) for sign in (1, -1))


def _mix_ups(state: State, field: str, name: Any) -> Iterator[Mistake]:
    """Yield the quantities that are often taken for the one asked for."""
    if field == "speed" and name in state.spin and (spin := state.spin[name]) is not None:
        yield Mistake(spin, SPIN)
    if field == "spin" and (speed := state.speed[name]) is not None:
        yield Mistake(speed, ABSOLUTE)
    if field in ("member_torque", "member_power"):
        why = "That is what its shaft gets from outside, not what the member takes into its set."
        yield Mistake(getattr(state, field.removeprefix("member_"))[name], why)


def _read_from(misreadings: Iterable[tuple[State, str]], read: Read) -> Iterator[Mistake]:
    """Yield the answer that each wrongly solved state gives."""
    for misread, why in misreadings:
        with suppress(TrainError):  # it may have changed which gears are planets
            value = read(misread)
            if value is not None and value != 0 and not value.has(sympy.zoo):
                yield Mistake(value, why)


def _wrong_locks(state: State) -> Iterator[tuple[State, str]]:
    """Solve with a one-way clutch that overruns locked, in place of one that does lock."""
    one_way, shares = state.train.one_way, lossless_shares(state.train.linkage)
    for right, wrong in product(state.engaged, one_way):
        if right in one_way and wrong not in state.engaged:
            engaged = tuple(wrong if each == right else each for each in state.engaged)
            setup = replace(state.setup, engaged=engaged, losses=None)
            solved = Equilibrium(setup.case, motions(setup.case), shares, loads(setup.case, shares))
            yield State(setup, solved), WRONG_LOCK


def _wrong_meshes(state: State) -> Iterator[tuple[State, str]]:
    train, setup = train_of(state), state.setup
    # At other speeds, a given power is another torque.
    torques = ByName("torque", {n: t for n, t in setup.torques.items() if n not in setup.powers})
    for changes, why in _misreadings(state):
        parts = [replace(p, meshes=tuple(changes.get(m, m) for m in p.meshes)) for p in train.parts]
        with suppress(TrainError):  # the mistake may leave a train that cannot move
            yield solve(replace(setup, train=train.replace(*parts), torques=torques)), why


def _misreadings(state: State) -> Iterator[tuple[Changes, str]]:
    """Yield each way to misread the meshes: everywhere that it can be done, then in one place."""
    train = state.train
    riding = [mesh for mesh in train.meshes if mesh.carrier != GROUND]
    central = [mesh for mesh in riding if mesh.a not in train.planets]
    turning = [mesh for mesh in central if state.speed[mesh.a] != 0]
    pairs = [meshes for each in train.sets if len(meshes := _central(each)) == 2]
    lone = [each.meshes[0] for each in train.sets if len(each.meshes) == 1]
    lasts = [meshes[-1] for each in train.sets if (meshes := _central(each))]
    slips: dict[str, list[Changes]] = {
        DOUBLE: [{m: _reversed(m)} for m in riding if m not in central and m.kind == "spur"],
        CARRIER: [{mesh: _Forgetful(*astuple(mesh))} for mesh in turning],
        **{
            WILLIS.format(words): [{m: _reversed(m)} for m in lasts if m.kind == kind]
            for kind, words in DIRECTIONS.items()
        },
        STEPS: [{b: replace(b, zb=a.zb)} for a, b in pairs if a.b == b.b and a.zb != b.zb],
        SWAPPED: [{a: replace(a, za=b.za), b: replace(b, za=a.za)} for a, b in pairs],
    }
    slips[SWAPPED] += [{mesh: replace(mesh, za=mesh.zb, zb=mesh.za)} for mesh in lone]
    for why, places in slips.items():
        if places:
            yield {old: new for place in places for old, new in place.items()}, why
        if len(places) > 1 and len(train.meshes) <= MAX_MESHES_ONE_BY_ONE:
            yield from ((place, why) for place in places)


def _central(gear_set: GearSet) -> list[Mesh]:
    """Return the meshes of a set's suns and rings."""
    return [mesh for mesh in gear_set.meshes if mesh.a not in gear_set.planets]


def _reversed(mesh: Mesh) -> Mesh:
    return replace(mesh, internal=not mesh.internal)
