"""The parts that students write: one mesh, or shorthand for the meshes of a common set.

Every part also takes `module` (mm), `planets` (how many) and `pressure_angle` (degrees).
They change no speed or torque; forces, assembly checks and drawings use them.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from leverkit.core.errors import TrainError, quoted
from leverkit.core.exact import Exact, Number, exact, is_negative, substitute, whole
from leverkit.core.meshes import Mesh
from leverkit.core.names import GROUND, Name, check_keywords, read_name
from leverkit.core.source import source
from leverkit.core.teeth import (
    check_fit,
    planet_teeth,
    read_module,
    read_planets,
    read_pressure_angle,
    ring_teeth,
    row_teeth,
)

ONE = sympy.S.One


@dataclass(frozen=True, repr=False)
class Part:
    """Some meshes, and the call that made them.

    `toothless` are planets whose teeth were not given. Their meshes hold a stand-in count,
    which cancels from everything but their own speed.
    """

    kind: str
    name: str
    meshes: tuple[Mesh, ...]
    given: tuple[tuple[str, Any], ...]
    module: Exact | None = None
    planets: int | None = None
    pressure_angle: Exact | None = None
    toothless: tuple[str, ...] = ()

    @property
    def arguments(self) -> dict[str, Any]:
        """The arguments of the call that makes this part, its name aside."""
        build = {key: getattr(self, key) for key in ("module", "planets", "pressure_angle")}
        return {k: v for k, v in (dict(self.given) | build).items() if v is not None}

    @property
    def symbols(self) -> frozenset[Exact]:
        """The SymPy symbols in its teeth, module and pressure angle."""
        values = [z for mesh in self.meshes for z in (mesh.za, mesh.zb)]
        values += filter(None, (self.module, self.pressure_angle))
        return frozenset(symbol for value in values for symbol in value.free_symbols)

    def replace(self, **changes: Any) -> "Part":
        """Return the same part with other arguments."""
        check_keywords(MAKERS[self.kind], changes)
        name = {"name": self.name} if self.name else {}
        return MAKERS[self.kind](**(name | self.arguments | changes))

    def subs(self, numbers: dict[Exact, Exact]) -> "Part":
        """Return the same part with exact values for some of its symbols."""
        for mesh in self.meshes:
            # Only a ring's own symbol may take a negative (ISO) count. Else it would make a ring.
            teeth = substitute(mesh.za, numbers)
            if is_negative(teeth) and not (mesh.internal and mesh.za.is_Symbol):
                raise TrainError(f"{mesh.a} would have {teeth} teeth; {mesh.za} must be above 0")
        return self.replace(**{k: substitute(v, numbers) for k, v in self.arguments.items()})

    def __repr__(self) -> str:
        named = self.arguments
        first = [named.pop("a"), named.pop("b")] if self.kind == "mesh" else [self.name]
        words = [source(each) for each in first if each]
        words += [f"{key}={source(value)}" for key, value in named.items()]
        return f"lk.{self.kind}({', '.join(words)})"


def mesh(
    a: tuple[Name, Number],
    b: tuple[Name, Number],
    carrier: Name,
    internal: bool = False,
    *,
    module: Number = None,
    planets: Number = None,
    pressure_angle: Number = None,
) -> Part:
    """Make one mesh between two gears, each given as (name, teeth).

    `b` rides on the carrier. `a` is a sun, another planet, or a ring if `internal` is true or
    its count is negative. With ``carrier="ground"`` both axes are fixed.

    >>> mesh(("R", -78), ("P", 24), carrier="C")
    lk.mesh(("R", 78), ("P", 24), carrier="C", internal=True)
    """
    (a_name, za), (b_name, zb) = _gear(a), _gear(b)
    carrier = read_name(carrier, "the carrier")
    if len({a_name, b_name, carrier}) < 3 or b_name == GROUND:
        raise TrainError(
            f"a mesh needs two gears and a carrier with three different names, and its second "
            f"gear cannot be {GROUND!r}; got {a_name!r}, {b_name!r} and {carrier!r}"
        )
    if not isinstance(internal, Hashable) or internal not in (True, False):
        raise TrainError(f"internal must be True or False, not {quoted(internal)}")
    internal = bool(internal or is_negative(exact(za, f"the teeth of {a_name}")))
    za = (ring_teeth if internal else whole)(za, f"the teeth of {a_name}")
    zb = whole(zb, f"the teeth of {b_name} (a ring goes first in a mesh)")
    if internal:
        check_fit(za, zb, f"{b_name} (a ring goes first in a mesh)")
    given = {"a": (a_name, za), "b": (b_name, zb), "carrier": carrier, "internal": internal or None}
    meshes = [Mesh(a_name, za, b_name, zb, carrier, internal)]
    return _part("mesh", "", meshes, given, module, planets, pressure_angle)


def simple(
    name: Name = "",
    *,
    sun: Number = None,
    ring: Number = None,
    planet: Number = None,
    k: Number = None,
    module: Number = None,
    planets: Number = None,
    pressure_angle: Number = None,
) -> Part:
    """Make a simple set: sun S, ring R, carrier C and planet P, each followed by `name`.

    Give the teeth of `sun` and `ring`, or only their ratio `k` = ring ÷ sun.
    The planet defaults to (ring − sun)/2.

    >>> [(m.a, m.za, m.b, m.zb) for m in simple("1", sun=30, ring=78).meshes]
    [('S1', 30, 'P1', 24), ('R1', 78, 'P1', 24)]
    """
    name, (s, r, c, p) = _members(name, "S", "R", "C", "P")
    zs, zr, z = row_teeth(sun, ring, k, planet=planet)
    zp = z["planet"] or (zr - zs) / 2
    meshes = [Mesh(s, zs, p, zp, c), Mesh(r, zr, p, zp, c, internal=True)]
    return _part("simple", name, meshes, z, module, planets, pressure_angle)


def double(
    name: Name = "",
    *,
    sun: Number = None,
    ring: Number = None,
    inner: Number = None,
    outer: Number = None,
    k: Number = None,
    module: Number = None,
    planets: Number = None,
    pressure_angle: Number = None,
) -> Part:
    """Make a double-planet set: sun S drives planet Pi, which drives Po, which drives ring R.

    The carrier is C, and `name` follows each. Give the teeth of `sun` and `ring`, or only
    `k` = ring ÷ sun. Without `inner` and `outer`, only the planets' own speeds are unknown.

    >>> [m.pair for m in double(k=2.74).meshes]
    [('S', 'Pi'), ('Pi', 'Po'), ('R', 'Po')]
    """
    name, (s, r, c, pi, po) = _members(name, "S", "R", "C", "Pi", "Po")
    zs, zr, z = row_teeth(sun, ring, k, inner=inner, outer=outer)
    zi, zo = z["inner"] or ONE, z["outer"] or ONE
    meshes = [Mesh(s, zs, pi, zi, c), Mesh(pi, zi, po, zo, c), Mesh(r, zr, po, zo, c, True)]
    toothless = [p for p, teeth in ((pi, inner), (po, outer)) if teeth is None]
    return _part("double", name, meshes, z, module, planets, pressure_angle, toothless)


def stepped(
    name: Name = "",
    *,
    sun: Number,
    ring: Number,
    sun_step: Number,
    ring_step: Number,
    module: Number = None,
    planets: Number = None,
    pressure_angle: Number = None,
) -> Part:
    """Make a stepped set: one step of planet P meshes sun S, the other ring R; C carries it.

    For two suns or two rings on one planet, write each `mesh`.

    >>> [m.zb for m in stepped(sun=18, ring=72, sun_step=36, ring_step=18).meshes]
    [36, 18]
    """
    name, (s, r, c, p) = _members(name, "S", "R", "C", "P")
    z = {"sun": whole(sun, "sun"), "ring": ring_teeth(ring, "ring")}
    z |= {"sun_step": whole(sun_step, "sun_step"), "ring_step": whole(ring_step, "ring_step")}
    check_fit(z["ring"], z["ring_step"], "ring_step")
    meshes = [
        Mesh(s, z["sun"], p, z["sun_step"], c),
        Mesh(r, z["ring"], p, z["ring_step"], c, True),
    ]
    return _part("stepped", name, meshes, z, module, planets, pressure_angle)


def ravigneaux(
    name: Name = "",
    *,
    large_sun: Number,
    small_sun: Number,
    ring: Number,
    long: Number = None,
    short: Number = None,
    module: Number = None,
    planets: Number = None,
    pressure_angle: Number = None,
) -> Part:
    """Make a Ravigneaux set: a simple and a double set that share ring R and carrier C.

    The long planet Pl meshes the large sun Sl and the ring; it defaults to (ring − large_sun)/2.
    The short planet Ps meshes the small sun Ss and the long planet.

    >>> [m.pair for m in ravigneaux(large_sun=38, small_sun=31, ring=85).meshes]
    [('Sl', 'Pl'), ('R', 'Pl'), ('Ss', 'Ps'), ('Ps', 'Pl')]
    """
    name, (sl, ss, r, c, pl, ps) = _members(name, "Sl", "Ss", "R", "C", "Pl", "Ps")
    zr = ring_teeth(ring, "ring")
    suns = {"large_sun": whole(large_sun, "large_sun"), "small_sun": whole(small_sun, "small_sun")}
    for what, teeth in suns.items():
        check_fit(zr, teeth, what)
    z = suns | {"ring": zr} | planet_teeth(zr, long=long, short=short)
    zl, zs = z["long"] or (zr - z["large_sun"]) / 2, z["short"] or ONE
    meshes = [Mesh(sl, z["large_sun"], pl, zl, c), Mesh(r, zr, pl, zl, c, internal=True)]
    meshes += [Mesh(ss, z["small_sun"], ps, zs, c), Mesh(ps, zs, pl, zl, c)]
    toothless = [ps] if short is None else []
    return _part("ravigneaux", name, meshes, z, module, planets, pressure_angle, toothless)


def differential(
    name: Name = "",
    *,
    side: Number = 16,
    pinion: Number = 10,
    module: Number = None,
    planets: Number = None,
    pressure_angle: Number = None,
) -> Part:
    """Make a bevel differential: side gears "left" and "right", cage C and pinion P.

    The teeth set only the pinion's spin, which is positive when "right" is the faster.
    The pinion has no absolute speed, because its axis turns with the cage.

    >>> differential()
    lk.differential(side=16, pinion=10)
    """
    name, (left, right, c, p) = _members(name, "left", "right", "C", "P")
    z = {"side": whole(side, "side"), "pinion": whole(pinion, "pinion")}
    meshes = [
        Mesh(gear, z["side"], p, z["pinion"], c, internal=gear == right, bevel=True)
        for gear in (left, right)
    ]
    return _part("differential", name, meshes, z, module, planets, pressure_angle)


MAKERS: dict[str, Callable[..., Part]] = {
    make.__name__: make for make in (mesh, simple, double, stepped, ravigneaux, differential)
}


def _members(name: Name, *letters: str) -> tuple[str, list[str]]:
    suffix = "" if isinstance(name, str) and not name else read_name(name, "a set's name")
    return suffix, [read_name(letter + suffix, "a member") for letter in letters]


def _gear(gear: object) -> tuple[str, Number]:
    if not isinstance(gear, tuple | list) or len(gear) != 2:
        raise TrainError(f"a mesh's gear is (name, teeth), such as ('S', 30), not {quoted(gear)}")
    return read_name(gear[0], "the first item of (name, teeth)"), gear[1]


def _part(
    kind: str,
    name: str,
    meshes: Sequence[Mesh],
    given: dict[str, Any],
    module: Number,
    planets: Number,
    pressure_angle: Number,
    toothless: Sequence[str] = (),
) -> Part:
    build = read_module(module), read_planets(planets), read_pressure_angle(pressure_angle)
    return Part(kind, name, tuple(meshes), tuple(given.items()), *build, tuple(toothless))
