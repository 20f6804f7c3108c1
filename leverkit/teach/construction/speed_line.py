"""Drawing the speed line across a lever."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from leverkit.core.mesh import GROUND
from leverkit.display.number_format import figures
from leverkit.inputs.wording import listed
from leverkit.state import State
from leverkit.teach.construction.bodies import Bodies
from leverkit.teach.construction.nodes import Node, WholeLever
from leverkit.teach.construction.step import Step, Values, either_way, near, sentences
from leverkit.teach.machine_words import called

#: A speed may be out by this share of the largest.
TOLERANCE = 0.025


def speed_lines(state: State, levers: Sequence[WholeLever]) -> Iterator["SpeedLine"]:
    """Yield a step for each lever whose speeds are fixed, taking the best known first."""
    bodies = Bodies(state)
    given = bodies.held | bodies.of(state.setup.speeds)
    found = given
    waiting = [each for each in levers if None not in _speeds(state, each).values()]
    while waiting:
        lever = max(waiting, key=lambda each: min(2, _conditions(bodies, each, found)))
        waiting.remove(lever)
        title = f"Speeds of {lever.name}" if len(levers) > 1 else "Speeds"
        yield _speed_line(bodies, lever, given, found, title)
        found |= bodies.on(lever)


def _speeds(state: State, lever: WholeLever) -> dict[str, float | None]:
    speeds = {n.name: 0 if GROUND in n.links else state.speed[n.links[0]] for n in lever.nodes}
    return {name: None if speed is None else float(speed) for name, speed in speeds.items()}


def _tied(bodies: Bodies, lever: WholeLever) -> list[tuple[Node, Node]]:
    """Return the pairs of nodes that clutches join."""
    turning = (node for node in lever.nodes if not bodies.is_held(node))
    return [(a, b) for a, b in combinations(turning, 2) if bodies.of(a.links) & {*b.links}]


def _conditions(bodies: Bodies, lever: WholeLever, known: frozenset[str]) -> int:
    """Count what is known of a lever's line. It takes two things to fix it."""
    points = sum(not known.isdisjoint(node.links) for node in lever.nodes)
    return points + bool(_tied(bodies, lever))


def _speed_line(
    bodies: Bodies, lever: WholeLever, given: frozenset[str], found: frozenset[str], title: str
) -> "SpeedLine":
    state, train = bodies.state, bodies.state.train
    truth = {name: speed or 0.0 for name, speed in _speeds(state, lever).items()}
    facts = [*bodies.in_words(lever)]
    facts += [
        f"{called(train, train.link(name))} turns at {figures(speed, 6)} {state.unit}."
        for name, speed in state.setup.speeds.items()
        if train.link(name) in bodies.on(lever)
    ]
    outputs = bodies.of(state.setup.outputs)
    known = given
    for node in sorted(
        lever.nodes, key=lambda n: (found.isdisjoint(n.links), n.links[0] in outputs)
    ):
        if _conditions(bodies, lever, known) < 2 and known.isdisjoint(node.links):
            source = "the rest of the train" if found.isdisjoint(node.links) else "another lever"
            speed = f"{figures(truth[node.name])} {state.unit}"
            facts.append(f"from {source}, {called(train, node.links[0])} turns at {speed}.")
            known |= bodies.of(node.links)
    points = {node.name: truth[node.name] for node in lever.nodes if known.intersection(node.links)}
    tied = tuple((a.name, b.name) for a, b in _tied(bodies, lever))
    clues = [
        f"it passes {name} at {figures(speed)} {state.unit}"
        if speed
        else f"it crosses the lever at {name}, which stands still"
        for name, speed in points.items()
    ]
    clues += [f"it is level, since {a} and {b} turn together" for a, b in tied[:1]]
    return SpeedLine(
        title=title,
        prompt=sentences(*facts, "draw the speed line. Anticlockwise is positive, and upward."),
        hint=f"Two facts fix the line. Here {listed(clues)}. Set those, and read off the rest.",
        nodes=lever.nodes,
        truth=truth,
        start=dict.fromkeys(truth, 0.0),
        span=either_way([*(1.1 * x for x in truth.values()), *(1.5 * x for x in points.values())]),
        held=frozenset(node.name for node in lever.nodes if bodies.is_held(node)),
        magnets=(0.0, *(way * speed for speed in points.values() for way in (1, -1))),
        unit=state.unit,
        points=points,
        tied=tied,
    )


@dataclass(frozen=True, kw_only=True)
class SpeedLine(Step):
    """The line goes through the known `points`, and is level if two nodes are `tied`."""

    kind = "speeds"
    task = "Find the speeds on the lever."
    how = (
        "Drag or type two speeds, even if one is to stay at 0. The line joins the last two you set."
    )
    straight = True

    points: Mapping[str, float]
    tied: tuple[tuple[str, str], ...]

    def slip(self, values: Values) -> str:
        """Say which of the things that are known the line does not fit."""
        tolerance = TOLERANCE * (max(map(abs, self.truth.values())) or 1)
        wrong = [name for name, x in self.truth.items() if not near(values[name], x, tolerance)]
        if not wrong:
            return ""
        if not any(values.values()):
            return "That line says that nothing turns. Lift a driven node to its speed."
        # Next to the held node, a wrong pivot misses by less than the tolerance.
        pivots_wrongly = any(values[name] == 0 for name in wrong)
        for name in self.truth:
            if name in self.held and (name in wrong or (pivots_wrongly and values[name])):
                return self._not_held(name, values, tolerance)
        if missed := [name for name in self.points if name in wrong]:
            return self._not_given(missed[0], values, tolerance)
        for a, b in self.tied:
            if abs(values[a] - values[b]) > tolerance:
                return (
                    f"The line is not level. A clutch makes {a} and {b} turn together, so the "
                    "whole lever turns as one block."
                )
        return (
            f"Close, but a small miss at a known point grows along the lever, and {wrong[0]} is "
            "off. Set the known points exactly; you can type them."
        )

    def lesson(self, values: Values) -> str:
        """Read the speeds off."""
        return f"The line gives {self.written(values)}."

    def _not_held(self, name: str, values: Values, tolerance: float) -> str:
        pivot = min(values, key=lambda each: abs(values[each]))
        said = f"The line does not go through the held node: {name} stands still, but your line"
        if abs(values[pivot]) <= tolerance and self.truth[pivot] != 0:
            return f"{said} pivots on {pivot}."
        return f"{said} gives it {self.amount(values[name])}."

    def _not_given(self, name: str, values: Values, tolerance: float) -> str:
        speed = self.points[name]
        if near(-values[name], speed, tolerance):
            way, side = ("anticlockwise", "above") if speed > 0 else ("clockwise", "below")
            return f"The sign is wrong at {name}: it turns {way}, so its point is {side} the lever."
        for other, value in values.items():
            if near(value, speed, tolerance) and not near(self.truth[other], speed, tolerance):
                return (
                    f"The speed is on the wrong node: it is {name} that turns at "
                    f"{self.amount(speed)}, not {other}."
                )
        return (
            f"The line misses a known point: {name} turns at {self.amount(speed)}, but your line "
            f"gives it {self.amount(values[name])}."
        )
