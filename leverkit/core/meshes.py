"""A mesh, and a gear set: the things that a train is made of."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from leverkit.core.exact import Exact
from leverkit.core.names import GROUND


@dataclass(frozen=True)
class Mesh:
    """Gear `a`, with `za` teeth, in mesh with gear `b`, whose pin is on `carrier`.

    In a `bevel` mesh `b` is a pinion at right angles to the main axis, and `internal` marks the
    far side of it, which turns the other way.
    """

    a: str
    za: Exact
    b: str
    zb: Exact
    carrier: str
    internal: bool = False
    bevel: bool = False

    @property
    def pair(self) -> tuple[str, str]:
        """The two gears, which name the mesh in results."""
        return self.a, self.b

    @property
    def coefficients(self) -> dict[str, Exact]:
        """Willis's equation, za (ωa − ωc) ± zb (ωb − ωc) = 0, as a coefficient for each speed.

        By virtual work, the three torques are in the same proportion.
        """
        zb = -self.zb if self.internal else self.zb
        # A pinion has no speed about the main axis: its unknown is its spin.
        on_carrier = -self.za if self.bevel else -self.za - zb
        return {self.a: self.za, self.b: zb, self.carrier: on_carrier}


@dataclass(frozen=True)
class GearSet:
    """Meshes joined through their planets. A fixed-axis pair is a set of its own."""

    name: str
    meshes: tuple[Mesh, ...]

    @property
    def carrier(self) -> str:
        """The member that carries the planets."""
        return self.meshes[0].carrier

    @property
    def planets(self) -> tuple[str, ...]:
        """The members that ride on the carrier."""
        return tuple(dict.fromkeys(m.b for m in self.meshes if m.carrier != GROUND))

    @property
    def members(self) -> tuple[str, ...]:
        """The members other than planets: suns and rings first, then the carrier."""
        gears = [gear for m in self.meshes for gear in m.pair if gear not in self.planets]
        return tuple(dict.fromkeys(gears + [m.carrier for m in self.meshes]))


def through_planets(meshes: Iterable[Mesh], link: Callable[[str], str]) -> list[tuple[Mesh, ...]]:
    """Group meshes that share a planet, in the order given."""
    order = {mesh: index for index, mesh in enumerate(meshes)}
    riders = {(link(m.b), link(m.carrier)) for m in order if m.carrier != GROUND}
    groups: list[tuple[set[tuple[str, str]], list[Mesh]]] = []
    for mesh in order:
        planets = {(link(gear), link(mesh.carrier)) for gear in mesh.pair} & riders
        joined = [mesh]
        for group in [group for group in groups if group[0] & planets]:
            groups.remove(group)
            planets |= group[0]
            joined += group[1]
        groups.append((planets, sorted(joined, key=order.__getitem__)))
    return sorted((tuple(joined) for _, joined in groups), key=lambda joined: order[joined[0]])
