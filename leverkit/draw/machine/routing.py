"""Routing one shaft or drum among the others, on a grid that says only what lies beyond what.

Row 0 is the level of the planet pins. Suns end on row −1 and rings on row 1; shafts run under the
first and drums over the second, up to the housing. Before each route an empty track is opened
between every two in use, so a route crosses another only where there is no way round.
"""

import heapq
import math
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

Node = tuple[int, int]
#: A node, the way that a path runs there, and whether it is past its clutch.
Place = tuple[int, int, int, bool]

#: What a route pays: to hop, to bend, for a step, and more for a step on a track of its own.
HOP, BEND, STEP, NEW_TRACK = 40.0, 1.5, 0.2, 0.03
#: What it pays for a clutch under the suns, level with the planets, or over the rings; and then
#: the same for one among fixed-axis gears, where it belongs on the shaft.
CLUTCH = (9.0, 2.0, 0.0), (0.0, 2.0, 6.0)
#: What each kind of route pays to leave by the left, the right and the top.
EXITS = {
    "input": (0, 13, 19),
    "output": (13, 0, 19),
    "held": (math.inf, math.inf, 0),
    "brake": (math.inf, math.inf, 0),
}


class Job(NamedTuple):
    """A route to find for a link: a "join" of one more member, a "clutch", or a key of EXITS.

    A `layshaft` leaves at its own height; a clutch has that mark if its links have no planets.
    """

    kind: str
    link: str
    name: str = ""
    other: str = ""
    layshaft: bool = False


class Wire(NamedTuple):
    """The corners of a piece of a link, laid for a job, that ends `on` the wires of others."""

    link: str
    points: tuple[Node, ...]
    job: int = -1
    on: tuple[int, ...] = ()
    toll: float = 0


class Sheet(NamedTuple):
    """The `anchors` (pins, and the stems of suns and rings) and the `wires` between them.

    An anchor's job is the one that joins it to the rest of its link; the first has none.
    """

    anchors: tuple[Wire, ...]
    wires: tuple[Wire, ...]
    right: int
    top: int

    @property
    def spans(self) -> list[tuple[int, int]]:
        """The first and last column of each block."""
        pins = [anchor.points for anchor in self.anchors if anchor.points[0][1] == 0]
        return [(first, last) for (first, _), (last, _) in pins]

    @property
    def planes(self) -> list[list[int]]:
        """The column of each plane of each block."""
        stems = [x for anchor in self.anchors for x, y in anchor.points if y == 1]
        return [[x for x in stems if first < x < last] for first, last in self.spans]

    def without(self, jobs: Collection[int]) -> "Sheet":
        """Take up the wires of some jobs, and those that hang on them."""
        gone = set(jobs)
        for wire in self.wires:  # a wire comes after those that it ends on
            if gone.intersection(wire.on):
                gone.add(wire.job)
        return self._replace(wires=tuple(w for w in self.wires if w.job not in gone))

    def plus(self, wire: Wire) -> "Sheet":
        """Add a wire."""
        return self._replace(wires=(*self.wires, wire))

    def opened(self) -> "Sheet":
        """Renumber the tracks in use, leaving one empty track between neighbours."""
        points = [point for wire in self.anchors + self.wires for point in wire.points]
        xs = sorted({0, self.right, *(x for x, _ in points)})
        ys = {-1, 1, self.top, *(y for _, y in points)}
        column = {x: 2 * rank for rank, x in enumerate(xs)}
        row = {0: 0}
        for side in (1, -1):
            outward = sorted(side * y for y in ys if side * y > 0)
            row |= {side * y: side * (2 * rank + 1) for rank, y in enumerate(outward)}

        def moved(wires: tuple[Wire, ...]) -> tuple[Wire, ...]:
            return tuple(
                Wire(w.link, tuple([(column[x], row[y]) for x, y in w.points]), *w[2:])
                for w in wires
            )

        return Sheet(moved(self.anchors), moved(self.wires), column[self.right], row[self.top])

    def crossings(self) -> list[tuple[int, int]]:
        """Return the two jobs at each hop."""
        pieces = [(min(ends), max(ends), w.job) for w in self.wires for ends in pairwise(w.points)]
        upright = [(a[0], a[1], b[1], job) for a, b, job in pieces if a[0] == b[0]]
        return [
            (job, other)
            for (left, y), (right, _), job in pieces
            for x, low, high, other in (upright if left < right else ())
            if left < x < right and low < y < high
        ]


def nodes(points: tuple[Node, ...]) -> Iterator[tuple[Node, int]]:
    """Yield each node of a wire, with the way it runs there: 0 along, 1 up, 2 at a corner."""
    for point in points:
        yield point, 2
    for (x0, y0), (x1, y1) in pairwise(points):
        for x in range(min(x0, x1) + 1, max(x0, x1)):
            yield (x, y0), 0
        for y in range(min(y0, y1) + 1, max(y0, y1)):
            yield (x0, y), 1


def route(sheet: Sheet, number: int, job: Job, hasty: bool) -> tuple[Sheet, int]:
    """Add the cheapest route for a job. Return the new sheet, and the effort that it took.

    A `hasty` search hops rather than look for a long way round.
    """
    sheet = sheet.opened()
    taken, starts, ends = _survey(sheet, job)
    if job.kind == "join":
        anchor = next(anchor for anchor in sheet.anchors if anchor.job == number)
        starts, ends = dict.fromkeys(anchor.points, -1), starts
    goals = dict.fromkeys(ends, 0.0) or _exits(sheet, job, taken)
    tolls = CLUTCH[job.layshaft] if job.kind == "clutch" else None
    path, effort = _cheapest(sheet, taken, starts, goals, hasty, tolls)
    before, after = ([node for node, past in path if past == side] for side in (False, True))
    first, last = starts[path[0][0]], ends.get(after[-1], -1)
    if tolls is None:
        return sheet.plus(
            Wire(job.link, _corners(after), number, (first, last), goals[after[-1]])
        ), effort
    # The clutch sits half way along a step, on a column of its own.
    sheet = _doubled(sheet)
    before, after = ([(2 * x, y) for x, y in half] for half in (before, after))
    clutch = (before[-1][0] + after[0][0]) // 2, after[0][1]
    toll = tolls[_zone(clutch[1])]
    sheet = sheet.plus(Wire(job.link, _corners([*before, clutch]), number, (first, last), toll))
    if not set(before).isdisjoint(after):  # it came back the way it went: find it another way
        sheet = sheet.opened()
        taken, _, ends = _survey(sheet, job)
        clutch = sheet.wires[-1].points[-1]
        path, more = _cheapest(sheet, taken, [clutch], dict.fromkeys(ends, 0.0), hasty, level=True)
        after, last, effort = [node for node, _ in path[1:]], ends[path[-1][0]], effort + more
    return sheet.plus(Wire(job.other, _corners([*after[::-1], clutch]), number, (last,))), effort


def _survey(sheet: Sheet, job: Job) -> tuple[dict[Node, int], dict[Node, int], dict[Node, int]]:
    """Return the way that each taken node is run through, and where a job's two links are.

    Those are the nodes that a new wire may be joined to, each with the job that put it there.
    """
    done = {-1, *(wire.job for wire in sheet.wires)}
    taken: dict[Node, int] = {}
    trees: dict[str, dict[Node, int]] = {job.link: {}, job.other: {}}
    for anchor in sheet.anchors:
        taken |= {node: 2 for node, _ in nodes(anchor.points)}
        if anchor.link in trees and anchor.job in done:
            trees[anchor.link] |= dict.fromkeys(anchor.points, anchor.job)
    owner: dict[Node, str] = {}
    for wire in sheet.wires:
        for node, way in nodes(wire.points):
            taken[node] = 2 if node in taken else way
            if owner.setdefault(node, wire.link) != wire.link:  # a hop or a clutch: no joint here
                trees.get(owner[node], {}).pop(node, None)
            elif wire.link in trees:
                trees[wire.link].setdefault(node, wire.job)
    return taken, trees[job.link], trees[job.other] if job.other else {}


def _zone(row: int) -> int:
    return (row >= 0) + (row > 0)


def _bottom(taken: Collection[Node]) -> int:
    return min(y for _, y in (*taken, (0, -1))) - 1


def _doubled(sheet: Sheet) -> Sheet:
    anchors, wires = (
        tuple(w._replace(points=tuple((2 * x, y) for x, y in w.points)) for w in each)
        for each in (sheet.anchors, sheet.wires)
    )
    return Sheet(anchors, wires, 2 * sheet.right, sheet.top)


def _exits(sheet: Sheet, job: Job, taken: Collection[Node]) -> dict[Node, float]:
    left, right, top = EXITS[job.kind]
    rows = [0] if job.layshaft else range(_bottom(taken), -1)
    exits = {(x, y): toll for x, toll in ((0, left), (sheet.right, right)) for y in rows}
    exits |= {(x, sheet.top): top for x in range(1, sheet.right)}
    return {node: toll for node, toll in exits.items() if toll < math.inf and node not in taken}


def _cheapest(
    sheet: Sheet,
    taken: dict[Node, int],
    starts: Collection[Node],
    goals: dict[Node, float],
    hasty: bool,
    tolls: tuple[float, float, float] | None = None,
    level: bool = False,
) -> tuple[list[tuple[Node, bool]], int]:
    """Find a path by A*. Each node comes with whether it lies past the clutch.

    With `tolls` the path must have a clutch on one of its steps. It may have to set off `level`.
    """
    right, top, bottom = sheet.right, sheet.top, _bottom(taken)
    hop, greed = (BEND, 4) if hasty else (HOP, 1)
    ahead = [math.inf] * (right + 1)  # the least that is left to pay from each column
    for (x, _), toll in goals.items():
        ahead[x] = min(ahead[x], toll)
    for near, far in (*pairwise(range(right + 1)), *pairwise(range(right, -1, -1))):
        ahead[far] = min(ahead[far], ahead[near] + greed * STEP)
    came: dict[Place, Place | None] = {}
    queue: list[tuple[float, float, Place, Place | None]] = [
        (ahead[x], 0.0, (x, y, way, not tolls), None) for x, y in starts for way in (0, 1)
    ]
    heapq.heapify(queue)
    while True:
        _, paid, place, last = heapq.heappop(queue)
        if place in came:
            continue
        came[place] = last
        x, y, way, past = place
        if last and past and (x, y) in goals:
            break
        hopping = last is not None and (x, y) in taken
        for nx, ny, onward in ((x + 1, y, 0), (x - 1, y, 0), (x, y + 1, 1), (x, y - 1, 1)):
            if onward:
                if x in (0, right) or (level and not last) or not bottom <= ny <= top:
                    continue
            elif y in (-1, 1, top) or not 0 <= nx <= right:
                continue
            if (hopping and onward != way) or (last and last[0] == nx and last[1] == ny):
                continue
            new_track = x % 2 if onward else y and not y % 2
            cost = paid + STEP + BEND * (onward != way) + NEW_TRACK * new_track
            due, there = goals.get((nx, ny)), taken.get((nx, ny))
            for beyond in (past,) if past or onward else (False, True):
                if (nx, ny, onward, beyond) in came:
                    continue
                total = cost + (tolls[_zone(y)] if tolls and beyond != past else 0)
                if beyond and due is not None:
                    guess = total = total + due
                elif there is None or there == 1 - onward:
                    total += hop * (there is not None)
                    guess = total + ahead[nx]
                else:
                    continue
                heapq.heappush(queue, (guess, total, (nx, ny, onward, beyond), place))
    path = [place]
    while (last := came[path[-1]]) is not None:
        path.append(last)
    return [((x, y), past) for x, y, _, past in reversed(path)], len(came) + len(taken) // 2


def _corners(path: list[Node]) -> tuple[Node, ...]:
    turns = [
        b
        for a, b, c in zip(path, path[1:], path[2:], strict=False)
        if a[0] != c[0] and a[1] != c[1]
    ]
    return (path[0], *turns, path[-1])
