"""Putting a train and a question about it into words, with all that is needed to answer it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from leverkit.core.exact import Exact
from leverkit.core.gearsets import GearSet
from leverkit.core.mesh import GROUND, Mesh
from leverkit.display.number_format import figures
from leverkit.inputs.efficiencies import Losses
from leverkit.inputs.operating_point import OperatingPoint
from leverkit.inputs.structure import Structure
from leverkit.inputs.wording import listed
from leverkit.teach.machine_words import (
    ONE_WAY,
    OTHER_AXIS,
    called,
    directions,
    has_chains,
    pinion_signs,
)
from leverkit.teach.markdown_text import Plain, markdown
from leverkit.teach.sentences import capital
from leverkit.teach.willis import rows_of, steps_of
from leverkit.teach.willis_steps import willis_line

#: A question states what is given in full, or else to this many figures.
GIVEN_FIGURES = 10
#: A larger train's equations would not fit in a hint.
MAX_MESHES_IN_HINT = 8
ANTICLOCKWISE = "Anticlockwise is positive."
RATIO_SIGN = "A negative ratio means that the output turns the opposite way to the input."
_BEVEL_RATIO_SIGN = "A negative ratio means that the two speeds have opposite signs."
_WILLIS = (
    "Ride on the carrier, where every axis stands still. There each mesh gives "
    "$z_a(\\omega_a - \\omega_C) = \\mp z_b(\\omega_b - \\omega_C)$: minus for an external mesh, "
    "plus for an internal one."
)
_RATIOS = "With the carrier held, if there is one, speeds go inversely as the teeth."
_KNOWN = "A held member has speed 0, and members that are joined share one speed."
_SPIN = "A planet's spin is its absolute speed less its carrier's."
_PINION_SPIN = "A bevel planet's spin comes from the speed of its mate, less the carrier's."
_BALANCE = (
    "The torques on a set add up to zero. Without friction, so do their powers, at whatever "
    "speeds the set could turn."
)
_ON = "Each torque acts *on* the member named, so a load's torque opposes the motion."
_POWER = "Power is torque × speed, with the speed in rad/s. Positive power goes in."
_GIVEN_POWER = "First turn the power into a torque: divide it by the speed in rad/s."
_FRICTION = (
    "A mesh loses a share of the power that rolls through it in its carrier's frame, so first "
    "find which gear drives there."
)
_LOOP = "Find each member's power, and follow it between sets and shafts. Look for a closed loop."
RATIO_HINTS = (_WILLIS, f"{_KNOWN} The ratio is input speed ÷ output speed.")


class Field(NamedTuple):
    """How to ask for a field of a state. A `unit` of None is the state's unit of speed."""

    question: str
    unit: str | None
    hints: tuple[str, ...]


FIELDS = {
    "speed": Field("What is the speed of {0}", None, (_WILLIS, _KNOWN)),
    "spin": Field("What is the spin of {0} relative to its carrier", None, (_SPIN, _WILLIS)),
    "slip": Field("What is the slip of {0}", None, (_WILLIS, _KNOWN)),
    "torque": Field("What torque acts on {0} from outside", "N·m", (_BALANCE, _ON)),
    "power": Field("What power goes into {0} from outside", "W", (_POWER, _BALANCE)),
    "member_torque": Field(
        "What torque does {0} take from its shaft into its set", "N·m", (_BALANCE, _ON)
    ),
    "member_power": Field(
        "What power does {0} take from its shaft into its set", "W", (_POWER, _BALANCE)
    ),
    "mesh_torque": Field("What torque does {0} put on {1}, over all planets", "N·m", (_ON,)),
    "mesh_loss": Field("What power is lost in {0}", "W", (_FRICTION, _POWER)),
    "efficiency": Field("What is the efficiency", "", (_FRICTION, _POWER)),
    "self_locking": Field("Is the train self-locking", "", (_FRICTION,)),
    "circulating_power": Field("How much power circulates", "W", (_POWER, _LOOP)),
}
_DRIVES = {"cycloid": "cycloidal", "strain wave": "strain-wave"}
#: The questions about a clutch or brake, which has two sides.
_OF_ELEMENT = {
    "torque": "What torque does {element} put on {second}",
    "power": "What power does {element} pass from {first} to {second}",
    "slip": "What is the slip of {element}, the speed of {second} less that of {first}",
}


def hints_for(setup: OperatingPoint, usual: Sequence[str], about: object = None) -> list[str]:
    """Fit the usual hints to the machine, and to the member that the question is `about`."""
    train = setup.train
    fitted: dict[str, str] = {}
    if any(mesh.kind != "spur" for mesh in train.meshes):
        fitted[_WILLIS] = " ".join([_RATIOS, *directions(train)])
    if any(mesh.bevel and train.link(mesh.b) in setup.ports for mesh in train.meshes):
        fitted[_BALANCE] = f"{_BALANCE} {OTHER_AXIS}"
    if about in train.pinions or about not in (*train.planets, *train.shafts):
        fitted[_SPIN] = _PINION_SPIN * (about in train.pinions)
    if not train.meshes:
        fitted |= {_WILLIS: "", _BALANCE: "The torques on each shaft add up to zero."}
    first = [f"{ONE_WAY} Guess which lock, solve, and check your guess."] * bool(train.one_way)
    first += [_GIVEN_POWER] * bool(setup.powers and _ON in usual)
    last = [_own_equations(setup)] if _WILLIS in usual else []
    last += [_pivot(setup, about)] if _ON in usual else []
    return first + [fitted.get(hint, hint) for hint in usual] + last


def _own_equations(setup: OperatingPoint) -> str:
    """Write Willis's equations with a small train's own names and teeth."""
    if len(setup.train.meshes) > MAX_MESHES_IN_HINT:
        return ""
    pairs = [(row, node) for row in rows_of(setup) for node in row.nodes if node != row.reference]
    sides = (willis_line(row, node, "", []).first.sides for row, node in pairs)
    equations = [f"${left.latex} = {right.latex}$" for left, *_, right in sides]
    return f"For this train, that gives {listed(equations)}." if equations else ""


def _pivot(setup: OperatingPoint, about: object) -> str:
    """Say where to take moments, if just three torques act on the lever of one spur set."""
    train = setup.train
    if len(train.sets) != 1 or setup.losses or setup.engaged or about not in train.members:
        return ""
    if any(mesh.kind != "spur" or mesh.carrier == GROUND for mesh in train.meshes):
        return ""
    given, wanted = {train.link(name) for name in setup.torques}, train.link(str(about))
    others = [port for port in setup.ports if port != wanted and port not in given]
    if len(setup.ports) != 3 or len(given) != 1 or len(others) != 1:
        return ""
    pivot, known = (called(train, name) for name in (*others, *given))
    return (
        f"On the lever, take moments about {markdown(Plain(pivot))}. Only the torque on "
        f"{markdown(Plain(known))} and the one that you want are then left."
    )


def convention(train: Structure, field: str, keys: Sequence[object]) -> str:
    """Say which way the answer to a question about a field is positive, if it has a sign."""
    if field in ("power", "member_power"):
        if keys[0] not in train.elements:
            return "Power going in is positive."
        first, second = (called(train, side) for side in train.elements[keys[0]])
        return f"Power from {first} to {second} is positive."
    if FIELDS[field].unit not in (None, "N·m"):
        return ""
    return _turning_signs(train, [keys[-1]])


def _turning_signs(train: Structure, names: Sequence[object]) -> str:
    links = {train.link(str(name)) for name in names if name in train.pinions}
    return " ".join([ANTICLOCKWISE, *pinion_signs(train, links, lambda n: called(train, n))])


def field_question(setup: OperatingPoint, field: str, keys: list[object], unit: str) -> Plain:
    """Describe an operating point, and ask for one of its values."""
    train, wanted = setup.train, _wanted(setup, field, keys)
    # The load decides which one-way clutches lock, so then even a speed depends on it.
    loaded = FIELDS[field].unit is not None or (train.one_way and setup.torques)
    return _paragraph(
        *_machine(setup),
        *_speeds(setup),
        *(_loads(setup) if loaded else _some_load(setup)),
        _turning_signs(train, [*keys, *setup.ports]),
        *([convention(train, field, keys)] if field in ("power", "member_power") else []),
        f"{wanted}, in {unit}?" if unit else f"{wanted}?",
    )


def _wanted(setup: OperatingPoint, field: str, keys: list[object]) -> str:
    train, names = setup.train, [called(setup.train, key) for key in keys]
    if field in _OF_ELEMENT and keys[0] in train.elements:
        first, second = (called(train, side) for side in train.elements[keys[0]])
        if field == "torque" and keys[0] in train.brakes and keys[0] in setup.engaged:
            return f"What holding torque does {names[0]} put on {second}"
        return _OF_ELEMENT[field].format(element=names[0], first=first, second=second)
    if field == "torque" and train.link(str(keys[0])) in setup.case.held:
        return f"What is the holding torque on {names[0]}"
    if field == "speed" and keys[0] in train.planets and keys[0] not in train.pinions:
        return f"What is the absolute speed of {names[0]}"
    return FIELDS[field].question.format(*names)


def ratio_question(setup: OperatingPoint) -> Plain:
    """Describe a train, and ask for its ratio."""
    train = setup.train
    driven, loaded = (called(train, name) for name in setup.ends)
    has_bevel_port = any(
        mesh.bevel and (not mesh.has_pinion or train.link(mesh.b) in setup.ports)
        for mesh in train.meshes
    )
    return _paragraph(
        *_machine(setup),
        f"the input is {driven} and the output is {loaded}.",
        *["the input turns anticlockwise, against a load."] * bool(train.one_way),
        *[_turning_signs(train, setup.ports)] * has_bevel_port,
        _BEVEL_RATIO_SIGN if has_bevel_port else RATIO_SIGN,
        "what is the ratio, input speed ÷ output speed?",
    )


def _paragraph(*sentences: str) -> Plain:
    """Join sentences. None starts with a name, since `called` puts a noun before each."""
    return Plain(" ".join(map(capital, sentences)))


def _machine(setup: OperatingPoint) -> Iterator[str]:
    train = setup.train
    for gear_set in train.sets:
        yield from _gear_set(train, gear_set)
    for shaft, members in train.shafts.items():
        if members and members != (shaft,):
            yield f"{called(train, shaft)} is fixed to {listed(members)}."
    for element in (element for element in setup.engaged if element not in train.one_way):
        first, second = (called(train, side) for side in train.elements[element])
        does = f"holds {second}" if element in train.brakes else f"joins {first} to {second}"
        yield f"{called(train, element)} {does}."
    for element, sides in train.one_way.items():
        first, second = (called(train, side) for side in sides)
        does = f"lets {first} drive {second} anticlockwise, and lets {second} overrun it"
        if GROUND in sides:
            held, way = (second, "clockwise") if sides[0] == GROUND else (first, "anticlockwise")
            does = f"stops {held} from turning {way}"
        yield f"{called(train, element)} {does}."
    if setup.held:
        verb = "is" if len(setup.held) == 1 else "are"
        yield f"{listed(called(train, name) for name in setup.held)} {verb} held."


def set_in_words(train: Structure, gear_set: GearSet) -> Plain:
    """Describe one gear set, with its teeth."""
    return _paragraph(*_gear_set(train, gear_set))


def _gear_set(train: Structure, gear_set: GearSet) -> Iterator[str]:
    part = next((part for part in train.parts if part.meshes == gear_set.meshes), None)
    by_k = part is not None and "k" in part.arguments

    def gear(name: str, teeth: Exact, kind: str = "spur") -> str:
        if by_k or name in train.toothless:
            return called(train, name)
        if kind == "belt" and not has_chains(train):
            return f"{called(train, name)} (diameter {figures(teeth, GIVEN_FIGURES)})"
        if teeth.is_number and not teeth.is_Integer:
            return f"{called(train, name)} (as wide as the gap between sun and ring)"
        return f"{called(train, name)} ({teeth} teeth)"

    def meshing(mesh: Mesh) -> str:
        a, b = gear(mesh.a, mesh.za, mesh.kind), gear(mesh.b, mesh.zb, mesh.kind)
        if mesh.kind == "belt":
            belt = "an open belt" if mesh.internal else "a crossed belt"
            return f"{'a chain' if has_chains(train) else belt} joins {a} to {b}"
        if mesh.has_pinion:
            return f"{a} meshes with the {'right' if mesh.internal else 'left'} side of {b}"
        if mesh.kind == "cycloid":
            a = f"{called(train, mesh.a)} ({mesh.za} pins)"
            b = f"{called(train, mesh.b)} ({mesh.zb} lobes)"
        inside = mesh.kind == "spur" and mesh.internal and train.roles.get(mesh.a) != "ring"
        return f"{a} meshes{' internally' * inside} with {b}"

    if part and part.kind in ("simple", "double", "differential"):
        *outward, last = part.meshes
        chain = [gear(m.a, m.za) for m in outward] + [gear(last.b, last.zb), gear(last.a, last.za)]
        kind = {"simple": "simple set", "double": "double-planet set"}.get(part.kind, part.kind)
        k = f", with k = {figures(part.arguments['k'], GIVEN_FIGURES)}" if by_k else ""
        yield f"a {kind} has {listed([*chain, called(train, gear_set.carrier)])}{k}."
        return
    where = "fixed axes" if gear_set.carrier == GROUND else called(train, gear_set.carrier)
    drive = _DRIVES.get(gear_set.meshes[0].kind) if part else None
    meshes = "; ".join(map(meshing, gear_set.meshes))
    yield f"in a {drive} drive with {where}, {meshes}." if drive else f"on {where}, {meshes}."
    for planet in gear_set.planets:
        if len(steps_of(train, planet)) > 1:
            yield f"{called(train, planet)} is stepped: its gears turn as one."


def _speeds(setup: OperatingPoint) -> Iterator[str]:
    turning = [
        f"{called(setup.train, name)} turns at {figures(speed, GIVEN_FIGURES)} {setup.unit}"
        for name, speed in setup.speeds.items()
    ]
    if turning:
        yield f"{listed(turning)}."


def _some_load(setup: OperatingPoint) -> Iterator[str]:
    """Say what load the solver assumes, where it has none to decide which one-way clutches lock."""
    if setup.train.one_way:
        fixed = {*setup.case.speeds, *setup.case.held}
        free = [called(setup.train, n) for n in setup.outputs if setup.train.link(n) not in fixed]
        if free or not setup.outputs:
            yield f"a load resists {listed(free) or 'whatever is driven'}."


def _loads(setup: OperatingPoint) -> Iterator[str]:
    train = setup.train
    for name, torque in setup.torques.items():
        if (power := setup.powers.get(name)) is None:
            size = figures(torque, GIVEN_FIGURES)
            yield f"a torque of {size} N·m acts on {called(train, name)}."
        else:
            way, power = ("comes out of", -power) if power.is_negative else ("goes into", power)
            yield f"a power of {figures(power, GIVEN_FIGURES)} W {way} {called(train, name)}."
    settled = set(map(train.link, (*setup.torques, *setup.held)))
    if others := [called(train, port) for port in setup.ports if port not in settled]:
        yield f"{listed(others)} also take{'s' * (len(others) == 1)} torque from outside."
    if setup.losses is None or not train.meshes:
        yield "there is no friction."
    else:
        yield from _friction(train, setup.losses)


def _friction(train: Structure, losses: Losses) -> Iterator[str]:
    alike: dict[Exact, list[str]] = {}
    for mesh in train.meshes:
        alike.setdefault(losses.of(mesh), []).append("–".join(mesh.pair))
    if len(alike) == 1:
        yield f"each mesh has an efficiency of {figures(next(iter(alike)), GIVEN_FIGURES)}."
    else:
        each = (
            f"{figures(efficiency, GIVEN_FIGURES)} at {listed(at)}"
            for efficiency, at in alike.items()
        )
        yield f"the mesh efficiency is {'; '.join(each)}."
