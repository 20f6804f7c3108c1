"""The lever diagram of a train or a state."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from leverkit.argument_checks import train_or_state
from leverkit.core.mesh import GROUND
from leverkit.display.number_format import figures
from leverkit.display.state_tables import state_title
from leverkit.draw.kit.marks import Box, measure
from leverkit.draw.kit.options import read_flag, read_range, read_title
from leverkit.draw.kit.picture import render
from leverkit.draw.kit.placing import spread
from leverkit.draw.kit.scene import BACK, LINES, Scene
from leverkit.draw.kit.style import ACCENT, FAINT, INK, MUTED, PAPER, SMALL, TITLE
from leverkit.draw.levers.node_positions import LEFT, RIGHT, Beam, Node, lay_out
from leverkit.draw.levers.shafts_and_clutches import Joint, draw_joints, joints
from leverkit.draw.levers.speeds_and_torques import (
    AXIS,
    Moving,
    Scale,
    bevel_notes,
    draw_axis,
    draw_gears,
    draw_lengths,
    draw_limit,
    draw_speeds,
    draw_torques,
    inertia_notes,
    node_speeds,
    spin_text,
)
from leverkit.draw.levers.spins import draw_spins
from leverkit.dynamics.run import Instant
from leverkit.inputs.errors import TrainError
from leverkit.inputs.names import Names, read_names
from leverkit.inputs.numbers import Number
from leverkit.inputs.wording import listed
from leverkit.methods.one_way_clutches import braked_links
from leverkit.state import State
from leverkit.train import Train

#: The heights of the strips, in points.
SPEEDS, GEARS, MAGNIFIED, BARE, CAPTIONS, TORQUES = 215.0, 300.0, 180.0, 80.0, 52.0, 136.0
COMPACT = 160.0
BEAM = "#9AA0A8"
#: A long train can have crowds within crowds without end; only so many are drawn again.
MOST_MAGNIFIED = 4


def lever(
    x: Train | State | Instant,
    *,
    planets: bool = True,
    spins: bool = False,
    virtual: Names = None,
    gears: Names | bool = None,
    speed_range: tuple[Number, Number] | None = None,
    title: str | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Draw the levers of a train or a state, with the nodes of each to scale.

    A state adds its speed lines and, below them, its torques as forces on each lever. Positive
    is upward for both. Nodes too close to read are drawn again, magnified.

    Parameters
    ----------
    x
        A train, a state from `Train.solve`, or an instant from `Run.at`, which adds its inertia
        torques.
    planets
        False leaves the planets' nodes out, as the classic lever does.
    spins
        True marks each planet's spin in a state, as an arrow from its carrier's level.
    virtual
        Members to draw as virtual: they have a node, but no metal.
    gears
        The gears whose lines to draw on a train's levers, for an input speed of 1. The default
        is all of them, where that can be done. False shows the levers' lengths instead.
    speed_range
        The least range of the speed axis, as (low, high) in the state's unit, for comparing
        pictures.
    title
        The heading, in place of the usual one; "" gives none.
    ax
        Matplotlib axes to draw on. By default the picture gets a figure of its own.

    Examples
    --------
    >>> import leverkit as lk
    >>> lk.draw.lever(lk.Train(lk.simple(k=3)), planets=False)
    Lever diagram. Nodes in order: S, C, R.
    """
    scene = lever_scene(
        x,
        planets=planets,
        spins=read_flag(spins, "spins"),
        virtual=virtual,
        gears=gears,
        speed_range=speed_range,
        title=title,
    )
    return render(scene, ax)


def lever_scene(
    x: Train | State | Instant,
    *,
    planets: bool = True,
    virtual: Names = None,
    gears: Names | bool = None,
    speed_range: tuple[Number, Number] | None = None,
    title: str | None = None,
    engaged: Collection[str] | None = None,
    limits: Mapping[str, float] | None = None,
    spins: bool = False,
    compact: bool = False,
) -> Scene:
    """Lay out `lever`'s picture.

    `engaged` shows a train in a neutral or tie-up, which has no state. `limits` marks the
    highest speed, either way, that some links may reach. `spins` marks the planets' spins.
    `compact` draws the speeds lower, and no torques.
    """
    state: Moving | None
    train, state = (x.train, x) if isinstance(x, Instant) else train_or_state(x, "a lever")
    reach = [] if speed_range is None else [*read_range(speed_range, "speed_range")]
    beams, width = lay_out(train, read_flag(planets, "planets"))
    lines = {} if state or engaged is not None else _gear_lines(train, gears)
    engaged = state.engaged if state else engaged
    roles = _roles(train, state, engaged or (), virtual)
    heading = read_title(title) if title is not None else _title(train, state, lines)
    if isinstance(state, State) and any(
        v is not None and not v.is_number for v in state.speed.values()
    ):
        state, heading = None, f"{heading} (the speeds are formulas, so no line is drawn)".strip()
    scene = Scene(Box(0, 0, width, 0), _alt(beams, state, lines, heading))
    picture = _Picture(scene, train, state, lines, roles, limits or {}, width)

    found = joints(train, beams)
    scene.page = scene.page._replace(top=30 * len(found) + 60)
    top = draw_joints(
        scene, found, engaged, 0, slipping=x.slipping if isinstance(x, Instant) else ()
    )
    if heading:
        top = scene.text(heading, (8, max(top, scene.top)), "ne", size=TITLE, bold=True).top
    height = GEARS if lines else COMPACT if compact else SPEEDS if state or reach else BARE
    bottom, scale = picture.row(beams, found, 0, height, reach)
    if state and spins:
        draw_spins(scene, state, beams, scale)
    if not compact and (
        isinstance(state, Instant) or (state and state.setup.torques and train.meshes)
    ):
        bottom = picture.torques(beams, bottom)
    crowds = [(crowd, 1.0) for beam in beams for crowd in beam.crowds()]
    for crowd, before in islice(crowds, MOST_MAGNIFIED):
        wide = crowd.between(LEFT, width - RIGHT)
        first, *_, last = crowd.nodes
        times = before * (width - RIGHT - LEFT) / (last.x - first.x or 1e-12)
        note = f"From {first.name} to {last.name}, {figures(times, 2)} times as wide"
        bottom = scene.text(note, (8, bottom - 6), "se", bold=True).bottom
        bottom, _ = picture.row([wide], [], bottom, MAGNIFIED if state or lines else BARE, [])
        crowds += [(closer, times) for closer in wide.crowds()]
    scene.page = Box(0, bottom - 4, width, top + 6)
    return scene


@dataclass(frozen=True)
class _Picture:
    """What the rows of a lever diagram share. `roles` holds a word for each special link."""

    scene: Scene
    train: Train
    state: Moving | None
    lines: Mapping[str, State]
    roles: Mapping[str, list[str]]
    limits: Mapping[str, float]
    width: float

    def row(
        self,
        beams: Sequence[Beam],
        found: Sequence[Joint],
        top: float,
        height: float,
        reach: list[float],
    ) -> tuple[float, Scale]:
        """Draw beams with their speeds or lengths, over captions. Return the bottom and scale."""
        scene, box = self.scene, Box(AXIS, top - height, self.width - 4, top)
        scene.page = scene.page._replace(bottom=box.bottom - CAPTIONS)
        states: list[Moving] = [self.state] if self.state else [*self.lines.values()]
        speeds = [v for s in states for beam in beams for v in node_speeds(s, beam).values()]
        scale = Scale.holding([*speeds, *reach] or [1], box)
        if states:
            unit = f"({self.state.unit})" if self.state else "÷ input speed"
            draw_axis(scene, scale, f"speed {unit}")
        for node in (node for beam in beams for node in beam.nodes):
            scene.line([(node.x, box.bottom), (node.x, top)], FAINT, 0.8, layer=BACK)
            if "held" in self._words(node):
                self._pivot(node, scale.y(0))
            for link in self.limits.keys() & node.links if reach else ():
                draw_limit(scene, node, scale, self.limits[link])
        self._beams(beams, scale.y(0), "node")
        self._captions([node for beam in beams for node in beam.nodes], box.bottom)
        if self.state:
            draw_speeds(scene, self.state, beams, scale, found)
        elif self.lines:
            draw_gears(scene, self.lines, beams, scale)
        elif not reach:
            draw_lengths(scene, beams, scale.y(0) + 22)
        return box.bottom - CAPTIONS, scale

    def torques(self, beams: Sequence[Beam], top: float) -> float:
        """Draw the levers again, as free bodies. Return the bottom."""
        assert self.state
        box = Box(AXIS, top - TORQUES, self.width - 4, top)
        levers, notes = [beam for beam in beams if beam.meshes], list(bevel_notes(self.state))
        if isinstance(self.state, Instant):  # a lone shaft has an inertia to balance
            levers, notes = list(beams), [*notes, *inertia_notes(self.state, beams)]
        self._beams(levers, top - TORQUES / 2, "force at")
        draw_torques(self.scene, self.state, levers, box)
        bottom = box.bottom
        for note in notes:
            bottom = self.scene.text(note, (AXIS, bottom), "se", colour=ACCENT, tag="bevel").bottom
        return bottom

    def _words(self, node: Node) -> list[str]:
        names = (*node.links, *node.members)
        return list(dict.fromkeys(word for name in names for word in self.roles.get(name, ())))

    def _beams(self, beams: Sequence[Beam], y: float, tag: str) -> None:
        for beam in beams:
            ends = [(beam.nodes[0].x - 8, y), (beam.nodes[-1].x + 8, y)]
            self.scene.line(ends, BEAM, 4.5, layer=LINES - 0.1)
            for node in beam.nodes:
                faint = "virtual" in self._words(node)
                self.scene.node((node.x, y), node.roles, 10, faint=faint, tag=f"{tag} {node.name}")

    def _pivot(self, node: Node, y: float) -> None:
        corners = [(node.x, y), (node.x - 9, y - 18), (node.x + 9, y - 18)]
        self.scene.shape(corners, PAPER, INK, tag=f"pivot {node.name}")
        self.scene.ground((node.x, y - 18), width=26)

    def _captions(self, nodes: Sequence[Node], top: float) -> None:
        notes = [
            "\n".join(
                [*self._words(node), spin_text(self.state, node) if self.state else ""]
            ).strip()
            for node in nodes
        ]
        widths = [
            max(n.width, measure(note, SMALL)[0]) for n, note in zip(nodes, notes, strict=True)
        ]
        centres = spread([node.x for node in nodes], widths, 30, self.width)
        for node, x, note in zip(nodes, centres, notes, strict=True):
            self.scene.line([(node.x, top), (x, top - 8)], MUTED, 0.6)
            below = self.scene.text(node.name, (x, top - 8), "s", bold=True).bottom
            for text, colour in ((node.detail, MUTED), (note, INK)):
                if text:
                    below = self.scene.text(text, (x, below), "s", size=SMALL, colour=colour).bottom


def _roles(
    train: Train, state: Moving | None, engaged: Collection[str], virtual: Names
) -> dict[str, list[str]]:
    """Say what is special about each link: "input", "output", "held" or "virtual"."""
    braked = braked_links(train, engaged).values()
    named = {"input": train.inputs, "output": train.outputs, "held": train.held}
    if isinstance(state, State):
        does = {port: state.role(port) for port in state.ports}
        named = {word: tuple(port for port in does if does[port] == word) for word in named}
    named |= {"held": (*named["held"], *braked, GROUND), "virtual": read_names(virtual, "virtual")}
    roles: dict[str, list[str]] = {}
    for word, names in named.items():
        for name in names:
            roles.setdefault(train.link(name), []).append(word)
    return roles


def _gear_lines(train: Train, gears: Names | bool) -> dict[str, State]:
    """Solve each gear to be drawn. With `gears=None`, skip any that is a neutral or a tie-up."""
    possible = len(train.inputs) == 1 and train.gears and not train.symbols
    if gears is False or (gears is None and not possible):
        return {}
    if not possible:
        raise TrainError("gears' lines need a train with gears, one input and numbers for teeth")
    lines = {}
    for gear in train.gears if gears is None or gears is True else read_names(gears, "gears"):
        try:
            lines[gear] = train.solve(gear, speeds={train.inputs[0]: 1})
        except TrainError:
            if gears is not None:
                raise
    return lines


def _title(train: Train, state: Moving | None, lines: Mapping[str, State]) -> str:
    if isinstance(state, Instant):
        return f"At {figures(state.time, 6)} s"
    if state:
        return state_title(state.setup)
    if lines:
        return f"Gear{'s' * (len(lines) > 1)} {listed(lines)}"
    return "Drawn for typical teeth" if train.symbols else ""


def _alt(
    beams: Sequence[Beam], state: Moving | None, lines: Mapping[str, State], title: str
) -> str:
    def describe(beam: Beam) -> str:
        speeds = node_speeds(state, beam) if state else {}
        names = {node: " = ".join(node.links) for node in beam.nodes}
        return ", ".join(
            f"{names[n]} {figures(speeds[n])}" if n in speeds else names[n] for n in names
        )

    what = f"Speeds in {state.unit}" if state else "Nodes in order"
    chart = " with a speed line for each gear" if lines else ""
    lead = f"Lever diagram{chart}." + (f" {title}." if title else "")
    return f"{lead} {what}: {'; '.join(map(describe, beams))}."
