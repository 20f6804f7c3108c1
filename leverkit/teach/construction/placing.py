"""Placing a gear set's nodes from its teeth."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, permutations

from leverkit.core.gearsets import GearSet
from leverkit.core.mesh import GROUND
from leverkit.display.number_format import figures
from leverkit.inputs.wording import listed
from leverkit.teach.construction.nodes import Node, SetLever, teeth_in
from leverkit.teach.construction.step import Step, Values, either_way, sentences
from leverkit.teach.machine_words import DIRECTIONS, called
from leverkit.teach.question_text import set_in_words
from leverkit.teach.willis import steps_of
from leverkit.train import Train

#: The length between two nodes may be out by this share of itself, or of the whole lever.
OF_LENGTH, OF_LEVER = 0.04, 0.006


def placing(train: Train, part: SetLever) -> "Placing":
    """Return the step in which a set's nodes are placed, either side of its carrier."""
    gear_set = part.gear_set
    centre = next(node for node in part.nodes if gear_set.carrier in node.members)
    first, *rest = (node.name for node in part.nodes if node is not centre)
    others = listed([first, *rest])
    several = len(train.sets) > 1
    fixed = gear_set.carrier == GROUND
    return Placing(
        title=f"Nodes of set {gear_set.name}" if several else "Nodes",
        prompt=sentences(
            set_in_words(train, gear_set),
            f"with {called(train, gear_set.carrier)} at 0, place {others} on the lever.",
        ),
        hint=sentences(
            f"hold {called(train, gear_set.carrier)}, and " * (not fixed) + f"turn {first} once.",
            f"work out, mesh by mesh, how far that turns {listed(rest)}, and which way.",
            "each node lies as far from 0 as its gear then turns, with the sign of its direction.",
            *dict.fromkeys(DIRECTIONS[mesh.kind] for mesh in gear_set.meshes),
        ),
        nodes=part.nodes,
        truth={node.name: node.position for node in part.nodes},
        start={centre.name: 0.0},
        span=either_way(1.2 * node.position for node in part.nodes),
        fixed=frozenset([centre.name]),
        train=train,
        gear_set=gear_set,
    )


@dataclass(frozen=True, kw_only=True)
class Placing(Step):
    """Any scale will do, and so will the mirror image."""

    kind = "nodes"
    task = "Place the nodes."
    how = (
        "Drag each node onto the lever, or type its position. Any scale will do, either way round."
    )

    train: Train
    gear_set: GearSet

    def slip(self, values: Values) -> str:
        """Say what is wrong with the nodes' sides, and with their distances from the carrier."""
        if missing := [name for name in self.truth if name not in values]:
            return f"Put {listed(missing)} on the lever first."
        if self._fits(values):
            return ""
        if stuck := [node.name for node in self._gears if values[node.name] == 0]:
            return (
                f"Move {listed(stuck)} off 0: only what stands still with {self._centre} is there."
            )
        if about_planet := self._wrong_planet(values):
            return about_planet
        sides, sizes = self._wrong_side(values), next(self._wrong_sizes(values), "")
        if sides or sizes:
            return f"{sides} {sizes}".strip()
        return self._unnamed(values)

    def settled(self, values: Values) -> Values:
        """Return the exact lever, with the longest arm as the student drew it."""
        longest = max(self.truth, key=lambda name: abs(self.truth[name]))
        scale = values[longest] / self.truth[longest]
        return {name: scale * x for name, x in self.truth.items()}

    def lesson(self, values: Values) -> str:
        """Say what the arms mean."""
        unit = min(self._gears, key=lambda node: abs(node.position))
        turns = listed(
            f"{node.name} makes {figures(node.position / unit.position)}"
            for node in self._gears
            if node is not unit
        )
        held = "For" if self.gear_set.carrier == GROUND else f"With {self._centre} held, for"
        mirrored = values[unit.name] * unit.position < 0
        mirror = (
            " Other steps draw this lever the other way round, which changes nothing." * mirrored
        )
        return f"{held} each turn of {unit.name}, {turns}: the ratio of their arms.{mirror}"

    def worked(self) -> str:
        """Give the positions too."""
        return f"To one scale, the positions are {self.written(self.truth)}. {super().worked()}"

    @property
    def _gears(self) -> list[Node]:
        return [node for node in self.nodes if node.name not in self.fixed]

    @property
    def _centre(self) -> str:
        return called(self.train, self.gear_set.carrier)

    def _called(self, node: Node) -> str:
        return listed(called(self.train, member) for member in node.members)

    def _fits(self, values: Values, slack: float = 1) -> bool:
        truth = self.truth
        scale = sum(values[n] * x for n, x in truth.items()) / sum(x * x for x in truth.values())
        least = OF_LEVER * (max(truth.values()) - min(truth.values()))
        lengths = (
            ((values[b] - values[a]) / scale, truth[b] - truth[a])
            for a, b in pairwise(sorted(truth, key=truth.__getitem__))
        )
        return scale != 0 and all(
            drawn > 0 and abs(drawn - true) <= slack * max(OF_LENGTH * true, least)
            for drawn, true in lengths
        )

    def _wrong_planet(self, values: Values) -> str:
        """With planets on the lever, judge the other nodes first, and then each planet by them."""
        planets = [node for node in self._gears if node.members[0] in self.gear_set.planets]
        central = [node for node in self._gears if node not in planets]
        if not planets or len(central) < 2:
            return ""
        nodes = tuple(node for node in self.nodes if node not in planets)
        without = replace(self, nodes=nodes, truth={node.name: node.position for node in nodes})
        if slip := without.slip(values):
            return slip
        scale = values[central[0].name] / central[0].position
        for planet in planets:
            drawn, arm = values[planet.name], scale * planet.position
            allowed = OF_LENGTH * abs(arm)
            if abs(abs(drawn) - abs(arm)) <= allowed:
                continue
            if start := [g for g in central if abs(drawn - values[g.name] - arm) <= allowed]:
                return (
                    f"You have measured the arm of {planet.name} from {start[0].name}. It stands "
                    f"for the planet's spin, so it starts at {self._centre}."
                )
            return self._wrong_side(values) or (
                f"The other nodes are right, but not {planet.name}. Across a mesh, arm × teeth has "
                "the same size for both gears, so the one with fewer teeth has the longer arm."
            )
        return ""

    def _wrong_side(self, values: Values) -> str:
        for a, b in combinations(self._gears, 2):
            opposite = a.position * b.position < 0
            if (values[a.name] * values[b.name] < 0) != opposite:
                held = "" if self.gear_set.carrier == GROUND else "hold it, and "
                turn = "opposite ways" if opposite else "the same way"
                lies = "between them" if opposite else "to one side of both"
                meshes = self.gear_set.meshes
                double = not opposite and sum(not mesh.internal for mesh in meshes) == 2
                return sentences(
                    f"one of {a.name} and {b.name} is on the wrong side of {self._centre}.",
                    f"{held}they turn {turn}, so it lies {lies}.",
                    "two external meshes reverse the motion twice."
                    * (double and all(mesh.kind == "spur" for mesh in meshes)),
                )
        return ""

    def _wrong_sizes(self, values: Values) -> Iterator[str]:
        """Yield each slip that would give the arms the lengths that they have."""
        gears, teeth = self._gears, teeth_in(self.gear_set)
        true = [abs(node.position) for node in gears]
        counts = [float(teeth[node.members[0]]) for node in gears]

        def drawn(*sizes: float) -> bool:
            scales = [size / abs(values[n.name]) for n, size in zip(gears, sizes, strict=True)]
            return max(scales) <= (1 + OF_LENGTH) * min(scales)

        inverse = "the gear with fewer teeth turns faster, so it has the longer arm."
        planets = self._steps(self.gear_set.planets)
        stepped = [planet for planet, steps in planets.items() if len(steps) > 1]
        if stepped:
            inverse = f"the gear that turns faster, with {self._centre} held, has the longer arm."
        for i, j in combinations(range(len(gears)), 2):
            a, b = gears[i], gears[j]
            swapped = [true[{i: j, j: i}.get(n, n)] for n in range(len(gears))]
            out_of_order = (abs(values[a.name]) - abs(values[b.name])) * (true[i] - true[j]) < 0
            if out_of_order and drawn(*swapped):
                yield sentences(f"{self._called(a)} and {self._called(b)} are swapped.", inverse)
        if drawn(*true):
            return
        if drawn(*counts):
            yield sentences("you have made each arm as long as its own gear's teeth.", inverse)
        if stepped and drawn(*(1 / count for count in counts)):
            yield (
                f"You have left out the steps of {listed(stepped)}. They differ, so the planet's "
                "teeth do not cancel: work through one mesh, and then the other."
            )
        if stepped and len(planets) == 1 and drawn(*(1 / arm for arm in true)):
            yield "Your arms are upside down. Each goes as the step's teeth ÷ the gear's teeth."
        if len(gears) == 2:
            yield from self._wrong_ratio(abs(values[gears[0].name] / values[gears[1].name]))
        if drawn(*[1] * len(gears)):
            yield "Your arms are equal, but the teeth make them differ."
        for a, b in combinations(gears, 2):
            if (abs(values[a.name]) - abs(values[b.name])) * (
                abs(a.position) - abs(b.position)
            ) < 0:
                longer = max(a, b, key=lambda node: abs(values[node.name])).name
                yield sentences(
                    f"of {a.name} and {b.name}, {longer} should not be farther out.", inverse
                )

    def _steps(self, planets: Iterable[str]) -> dict[str, set[float]]:
        """Return each planet's different tooth counts; wheels on one shaft are one planet."""
        steps: dict[str, set[float]] = {}
        for planet in planets:
            counts = map(float, steps_of(self.train, planet))
            steps.setdefault(self.train.link(planet), set()).update(counts)
        return steps

    def _wrong_ratio(self, drawn: float) -> Iterator[str]:
        """Yield each slip that would give a lever with two arms their ratio."""
        a, b = self._gears
        true, teeth = abs(a.position / b.position), teeth_in(self.gear_set)

        def like(ratio: float) -> bool:
            return abs(drawn - ratio) <= OF_LENGTH / 2 * ratio

        za, zb = (float(teeth[node.members[0]]) for node in (a, b))
        planets = self._steps(p for p in self.gear_set.planets if p not in (*a.members, *b.members))
        steps = [z for counts in planets.values() for z in counts]
        if len(steps) == len(planets):
            pairs = (pair for z in steps for gear in (za, zb) for pair in permutations((z, gear)))
            if any(like(x / y) for x, y in pairs):
                yield (
                    "You seem to have used a planet's teeth. It only passes the motion on, so its "
                    f"teeth cancel: use those of {a.name} and {b.name}."
                )
        elif like(zb / za * zb / za / true):
            yield "You seem to have the planet's two steps swapped. Which step meets which gear?"
        elif len(steps) == 2 and any(
            like(ratio) for ratio in (za * zb / math.prod(steps), math.prod(steps) / (za * zb))
        ):
            yield (
                "One mesh's fraction is upside down. In each mesh, the gear with fewer teeth "
                "makes more turns."
            )
        longer = max(true, 1 / true)
        if any(like(r if true > 1 else 1 / r) for r in (longer + 1, longer - 1) if r > 0):
            yield f"One arm is measured from the wrong node. Both start at {self._centre}."

    def _unnamed(self, values: Values) -> str:
        if self._fits(values, slack=3):
            return "Close. Work out the arms' lengths, and set them exactly; you can type them."
        unit = self._gears[0]
        scale = values[unit.name] / unit.position
        worst = max(self._gears, key=lambda n: abs(values[n.name] / (scale * n.position) - 1))
        return (
            f"The arms are out of proportion. Yours say that, seen from {self._centre}, "
            f"{unit.name} turns {figures(abs(values[unit.name] / values[worst.name]), 3)} times as "
            f"fast as {worst.name}. What do the teeth say?"
        )
