"""Setting the torques on a lever, as forces that balance."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, permutations

from leverkit.display.number_format import figures
from leverkit.inputs.wording import listed
from leverkit.state import State
from leverkit.teach.construction.bodies import Bodies
from leverkit.teach.construction.nodes import Node, WholeLever
from leverkit.teach.construction.step import Step, Values, either_way, near, sentences
from leverkit.teach.machine_words import called

#: A torque may be out by this share of the largest.
TOLERANCE = 0.03


def torque_arrows(state: State, levers: Sequence[WholeLever]) -> Iterator["TorqueArrows"]:
    """Yield a step for each lever that carries load and balances; friction upsets the moments."""
    bodies = Bodies(state)
    loaded = {each: truth for each in levers if (truth := _balanced(state, each))}
    found = bodies.of(state.setup.torques)
    waiting = list(loaded)
    while waiting:
        lever = max(waiting, key=lambda each: bool(found & bodies.on(each) - bodies.held))
        waiting.remove(lever)
        others = [each for each in levers if each is not lever]
        title = f"Torques on {lever.name}" if others else "Torques"
        yield _arrows(bodies, lever, others, loaded[lever], found, title)
        found |= bodies.on(lever)


def _balanced(state: State, lever: WholeLever) -> Values:
    """Return the torque that each node's shaft puts on a lever; or none, unless they balance."""
    meshes = [mesh for part in lever.parts for mesh in part.gear_set.meshes]
    exact = [state.torque_taken(meshes, node.links) for node in lever.nodes]
    torques = [float(torque) for torque in exact if torque is not None]
    if len(torques) < len(exact):
        return {}
    moments = [torque * node.position for torque, node in zip(torques, lever.nodes, strict=True)]
    for terms in (torques, moments):
        if not abs(math.fsum(terms)) < 1e-9 * max(map(abs, terms)):
            return {}
    return {node.name: torque for node, torque in zip(lever.nodes, torques, strict=True)}


def _arrows(
    bodies: Bodies,
    lever: WholeLever,
    others: Sequence[WholeLever],
    truth: Values,
    found: frozenset[str],
    title: str,
) -> "TorqueArrows":
    state, train = bodies.state, bodies.state.train
    elsewhere = {link for each in others for node in each.nodes for link in node.links}
    outside = bodies.held | bodies.of(state.ports) | bodies.of(elsewhere)

    def clutched(node: Node) -> bool:
        return any(bodies.of(node.links) & {*n.links} for n in lever.nodes if n is not node)

    def given(node: Node) -> bool:
        body = bodies.of(node.links)
        torques = (t for name, t in state.setup.torques.items() if train.link(name) in body)
        return any(math.isclose(float(torque), truth[node.name]) for torque in torques)

    def rank(node: Node) -> tuple[bool, ...]:
        unloaded, far = truth[node.name] == 0, found.isdisjoint(node.links)
        return not given(node), unloaded, bodies.is_held(node), clutched(node), far

    attached = [n for n in lever.nodes if outside & {*n.links} or clutched(n) or truth[n.name]]
    # Two balances find two torques, so the student is given the rest.
    known = sorted(attached, key=rank)[: max(1, len(attached) - 2)]
    facts = [*bodies.in_words(lever)]
    for node in known:
        source = "" if given(node) else "from the rest of the train, "
        torque, link = figures(truth[node.name]), called(train, node.links[0])
        facts.append(f"{source}a torque of {torque} N·m acts on {link}.")
    if unknown := [n for n in attached if n not in known and not bodies.is_held(n)]:
        names = listed(called(train, node.links[0]) for node in unknown)
        facts.append(f"{names} also take{'s' * (len(unknown) == 1)} torque.")
    start = dict.fromkeys(truth, 0.0) | {node.name: truth[node.name] for node in known}
    sought = sorted((n for n in attached if n not in known), key=bodies.is_held, reverse=True)
    free = [node.name for node in lever.nodes if node not in attached]
    return TorqueArrows(
        title=title,
        prompt=sentences(*facts, "set the other torques on the lever. Anticlockwise is upward."),
        hint=sentences(
            "take each torque as a force on the lever.",
            *(f"moments about {a.name} give the torque at {b.name}." for a, b in pairwise(sought)),
            "then all the arrows add up to zero.",
            *(f"nothing drives, loads or holds {name}, so it has no arrow." for name in free),
        ),
        nodes=lever.nodes,
        truth=truth,
        start=start,
        span=either_way([*(1.1 * x for x in truth.values()), *(2 * x for x in start.values())]),
        fixed=frozenset(node.name for node in known),
        held=frozenset(node.name for node in lever.nodes if bodies.is_held(node)),
        unit="N·m",
        free=frozenset(free),
    )


@dataclass(frozen=True, kw_only=True)
class TorqueArrows(Step):
    """The `fixed` arrows are given, and the `free` nodes can take no torque."""

    kind = "torques"
    task = "Balance the lever."
    how = "Drag an arrow out of a node, up or down, or type its torque."

    free: frozenset[str]

    def slip(self, values: Values) -> str:
        """Say which arrow cannot be, or which balance fails."""
        truth = self.truth
        tolerance = TOLERANCE * max(map(abs, truth.values()))
        wrong = [name for name, x in truth.items() if not near(values[name], x, tolerance)]
        if not wrong:
            return ""
        if values == self.start:
            return "Nothing balances the given torque yet. Which nodes are held or loaded?"
        for name in wrong:
            if name in self.free:
                return f"Nothing drives, loads or holds {name}, so it runs free and has no arrow."
        for name in wrong:
            if name in self.held and values[name] == 0:
                return (
                    f"The held node needs an arrow. The housing does no work on {name}, but it "
                    "does push on it, as a pivot pushes on a lever."
                )
        if all(near(-values[name], truth[name], tolerance) for name in wrong):
            return (
                f"The size is right at {listed(wrong)}, but the arrow points the wrong way. Draw "
                "the torque that acts on the lever, not the one that the lever passes on."
            )
        return self._unbalanced(values, tolerance)

    def lesson(self, values: Values) -> str:
        """Give the torques."""
        return f"The arrows add up to zero, and so do their moments: {self.written(values)}."

    def _unbalanced(self, values: Values, tolerance: float) -> str:
        x = {node.name: node.position for node in self.nodes}
        unknown = [name for name in x if name not in self.fixed | self.free]
        pivot = max(unknown, key=lambda name: name in self.held)
        if len(unknown) == 2:
            (other,) = {*unknown} - {pivot}
            for torques, why in self._slips(x, pivot, other):
                differs = not all(near(t, self.truth[n], tolerance) for n, t in torques.items())
                if differs and all(
                    near(values[n], t, TOLERANCE * abs(t)) for n, t in torques.items()
                ):
                    return why
        total = math.fsum(values.values())
        moment = math.fsum(values[name] * (x[name] - x[pivot]) for name in x)
        longest = max(abs(x[name] - x[pivot]) for name in unknown)
        adds_up, level = abs(total) <= tolerance, abs(moment) <= tolerance * longest
        turn = f"they would turn the lever {'anti' * (moment > 0)}clockwise about {pivot}"
        if not adds_up:
            moments = f"Their moments about {pivot} do." if level else f"Also, {turn}."
            return (
                f"The arrows do not balance: they add up to {self.amount(total)}, not 0. {moments}"
            )
        if not level:
            return f"The arrows add up to zero, but their moments do not balance: {turn}."
        return "Close. Work the torques out from the arms, and type them."

    def _slips(self, x: Values, pivot: str, other: str) -> Iterator[tuple[Values, str]]:
        """Yield slips in finding two torques, each with the torques that it gives."""
        if len(self.fixed) == 1:
            (given,) = self.fixed
            for shares, why in _wrong_moments(x, given, pivot, other, self.free):
                yield {name: self.truth[given] * share for name, share in shares.items()}, why
            return
        for given in sorted(self.fixed):
            part = -self.truth[given] * (x[given] - x[pivot]) / (x[other] - x[pivot])
            left_out = f"Your moments about {pivot} leave out the torque at {given}."
            turned = (
                f"In your moments about {pivot}, the torque at {given} has the wrong sign. Which "
                "way does it turn the lever?"
            )
            yield {other: self.truth[other] - part}, left_out
            yield {other: self.truth[other] - 2 * part}, turned


def _wrong_moments(
    x: Values, given: str, pivot: str, other: str, free: frozenset[str]
) -> Iterator[tuple[Values, str]]:
    """Yield slips in balancing three torques, each with what it gives for a given torque of 1."""

    def balance(place: Values, about: str, at: str) -> float:
        return -(place[given] - place[about]) / (place[at] - place[about])

    both = (pivot, other), (other, pivot)
    for about, at in both:
        why = (
            f"The arms are swapped in your moments about {about}. Torque × arm is the same size "
            f"at {given} and {at}, so the longer arm has the smaller torque."
        )
        yield {at: 1 / balance(x, about, at)}, why
    for about in sorted(name for name in free if x[name] not in (x[other], x[given])):
        why = (
            f"Your moments about {about} leave out {pivot}, which takes torque too. Take them "
            f"about {pivot}, so that its torque drops out."
        )
        yield {other: balance(x, about, other)}, why
    for a, b in permutations((given, other, pivot), 2):
        misread = {
            f"{a} and {b} in each other's places": {**x, a: x[b], b: x[a]},
            f"{a} on the other side of {b}": {**x, a: 2 * x[b] - x[a]},
        }
        for how, place in misread.items():
            why = f"Your arrows would balance a lever with {how}. Check each moment's arm and sign."
            if place[pivot] != place[other]:
                yield {at: balance(place, about, at) for about, at in both}, why
    between = abs(x[other] - x[pivot])
    for about, at in both:
        right, across = balance(x, about, at), abs(x[given] - x[at])
        why = f"An arm is measured from the wrong node. In moments about {about}, both start there."
        for size in (across / between, abs(right) * between / across):
            share = math.copysign(size, right)
            yield {at: share, about: -1 - share}, why
