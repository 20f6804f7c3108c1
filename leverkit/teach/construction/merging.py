"""Sliding and stretching one set's lever until it merges with another."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from leverkit.display.number_format import figures
from leverkit.inputs.wording import listed
from leverkit.teach.construction.nodes import Node, SetLever, WholeLever
from leverkit.teach.construction.step import Step, Values, either_way, sentences
from leverkit.teach.machine_words import called
from leverkit.train import Train

#: Two nodes are in line if they are within this share of the upper lever's length.
IN_LINE = 0.015


def mergings(train: Train, lever: WholeLever) -> Iterator["Merging"]:
    """Yield a step for each set that shares two links with those before it."""
    for count, part in enumerate(lever.parts):
        above = _so_far(lever, lever.parts[:count])
        mates = {n.name: up for n in part.nodes for up in above if {*n.links} & {*up.links}}
        if len(mates) > 1:
            merged = _so_far(lever, lever.parts[: count + 1])
            yield _merging(train, lever, part, above, mates, merged)


def _so_far(lever: WholeLever, parts: tuple[SetLever, ...]) -> tuple[Node, ...]:
    """Return the lever that some of its sets make, with nodes named after their members."""
    nodes = []
    for whole in lever.nodes:
        here = [node for part in parts for node in part.nodes if node.links[0] in whole.links]
        members = tuple(dict.fromkeys(member for node in here for member in node.members))
        links = tuple(dict.fromkeys(link for node in here for link in node.links))
        roles = tuple(dict.fromkeys(role for node in here for role in node.roles))
        nodes += [Node(", ".join(members), members, links, roles, whole.position)] * bool(here)
    return tuple(nodes)


def _merging(
    train: Train,
    lever: WholeLever,
    part: SetLever,
    above: tuple[Node, ...],
    mates: Mapping[str, Node],
    merged: tuple[Node, ...],
) -> "Merging":
    name = part.gear_set.name
    truth = {node.name: lever.node_of(node.links[0]).position for node in part.nodes}
    joins = listed(
        _join(train, node, mates[node.name]) for node in part.nodes if node.name in mates
    )
    own = [node.position for node in part.nodes]
    left, right = above[0].position, above[-1].position
    middle = (left + right) / 2
    # It starts at its own scale, and off centre, so that no node is in line by design.
    shift = middle + 0.13 * (right - left) - (min(own) + max(own)) / 2
    start = {node.name: float(round(shift)) + node.position for node in part.nodes}
    # It must stay in view whichever node is slid to its mate first.
    slid = [x - start[own] + mate.position for own, mate in mates.items() for x in start.values()]
    places = [left, *truth.values(), *start.values(), *slid]
    low, high = either_way(1.1 * (x - middle) for x in places)
    return Merging(
        title=f"Merge set {name}",
        prompt=sentences(
            f"{joins}.",
            f"slide and stretch the lower lever, of set {name}, to match the upper one.",
        ),
        hint="Members that are fixed together have one speed, so they are one node: put "
        f"{listed(f'{own} under {mate.name}' for own, mate in mates.items())}. A lever may be "
        "stretched or turned end for end, since only the ratio of its arms counts.",
        nodes=part.nodes,
        truth=truth,
        start=start,
        span=(middle + low, middle + high),
        magnets=tuple(node.position for node in above),
        above=above,
        mates=mates,
        merged=tuple(replace(node, name=", ".join(node.links)) for node in merged),
        fit=part.fit,
    )


def _join(train: Train, node: Node, mate: Node) -> str:
    link = next(link for link in node.links if link in mate.links)
    own, other = (next(m for m in each.members if train.link(m) == link) for each in (node, mate))
    if own == other:
        return f"{called(train, own)} is in both"
    return f"{called(train, own)} is fixed to {called(train, other)}"


@dataclass(frozen=True, kw_only=True)
class Merging(Step):
    """The `nodes` go under their `mates` in the lever `above`, when scaled by `fit`."""

    kind = "merge"
    task = "Merge the levers."
    how = "Drag one node to slide the lever. Drag a second, and it stretches about the first."
    straight = True

    above: tuple[Node, ...]
    mates: Mapping[str, Node]
    merged: tuple[Node, ...]
    fit: float

    def slip(self, values: Values) -> str:
        """Say which nodes are in line that should not be, or the reverse."""
        under = {name: self._over(x) for name, x in values.items()}
        wrong = [name for name, mate in self.mates.items() if under[name] is not mate]
        if not wrong:
            length = max(self.truth.values()) - min(self.truth.values())
            stray = listed(n for n, x in self.truth.items() if abs(values[n] - x) > length / 15)
            return stray and f"Close. Line the joined nodes up exactly, since {stray} is still off."
        first = wrong[0]
        mate = self.mates[first].name
        crossed = [n for n in wrong if any(under[n] is self.mates[m] for m in wrong)]
        if len(crossed) > 1:
            return f"You have {listed(crossed)} crossed over: each is under the other's mate."
        for node in self.nodes:
            above = under[node.name]
            belongs = above is self._over(self.truth[node.name])
            if above and not belongs and values[node.name] != self.start[node.name]:
                alike = " Being the same kind of member does not join them."
                return (
                    f"You have lined {node.name} up with {above.name}, but they are not fixed "
                    f"together.{alike * bool({*node.roles} & {*above.roles})}"
                )
        if len(wrong) == len(self.mates):
            return f"No joined nodes are in line. Start by sliding {first} under {mate}."
        pivot = next(name for name in self.mates if name not in wrong)
        if (values[first] - values[pivot]) * (self.truth[first] - self.truth[pivot]) < 0:
            return (
                f"The lever is the wrong way round: {first} belongs on the other side of {pivot}. "
                "Drag it across, to turn the lever end for end."
            )
        return (
            f"The scale is wrong: {pivot} is in line, but {first} is not under {mate}. "
            "Sliding is not enough; stretch or shrink the lever too."
        )

    def lesson(self, values: Values) -> str:
        """Give the scale, and the order of the merged nodes."""
        turned = ", and turned end for end" * (self.fit < 0)
        order = "; ".join(node.name for node in self.merged)
        return f"Scaled by {figures(abs(self.fit))}{turned}, it merges, with nodes {order}."

    def worked(self) -> str:
        """Give the positions too."""
        return f"{super().worked()} That puts its own at {self.written(self.truth)}."

    @property
    def _tolerance(self) -> float:
        return IN_LINE * (self.above[-1].position - self.above[0].position)

    def _over(self, x: float) -> Node | None:
        """Return the node of the upper lever that a place is in line with, if any."""
        nearest = min(self.above, key=lambda node: abs(node.position - x))
        return nearest if abs(nearest.position - x) <= self._tolerance else None
