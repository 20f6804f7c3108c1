"""The live view's widget. It keeps the browser, the controls and the exact state in step."""

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import anywidget
import ipywidgets
import traitlets

from leverkit.argument_checks import train_of
from leverkit.catalog import Entry
from leverkit.core.exact import Exact
from leverkit.core.mesh import GROUND
from leverkit.display.number_format import figures
from leverkit.display.state_tables import element_kind
from leverkit.draw.flow.diagram import power_flow_scene
from leverkit.draw.kit.options import Range
from leverkit.draw.kit.scene import Scene
from leverkit.draw.levers.diagram import lever_scene
from leverkit.draw.machine.end_view import turning_scene
from leverkit.inputs.efficiencies import Losses
from leverkit.inputs.errors import TrainError
from leverkit.inputs.names import Names, read_choice, read_names
from leverkit.inputs.operating_point import OperatingPoint
from leverkit.inputs.typed_values import read_quantity
from leverkit.state import State
from leverkit.teach.browser_code import read_file, script
from leverkit.teach.sentences import full_stop
from leverkit.train import Train
from leverkit.widgets.controls import choice, slider_value, switch
from leverkit.widgets.explorer.machine import machine_of
from leverkit.widgets.explorer.operating_points import (
    roles_of,
    starting_point,
    train_with_roles,
    with_engaged,
    with_role,
    with_train,
    with_values,
)
from leverkit.widgets.explorer.saved_page import save_page
from leverkit.widgets.explorer.sentences import Say, titled_summary
from leverkit.widgets.explorer.settings import schematic_of, setting_of
from leverkit.widgets.explorer.sliding_teeth import tooth_stops
from leverkit.widgets.teeth_sliders import teeth_controls, tooth_counts, with_teeth
from leverkit.widgets.widget import Widget

PANELS = ("gears", "schematic", "lever", "power")
#: What the friction switch turns on, for a view that was given no losses.
USUAL_LOSSES = Losses(external=0.98, internal=0.99)
#: The browser is sent no more gears than this in advance. It asks for any others.
MOST_GEARS = 16


def explore(x: Train | State | Entry, show: Names = PANELS) -> "Explorer":
    """Return a live view of any train, whose panels all show one state.

    Drag a node of the lever up or down to change its speed, or along the lever to change teeth.
    Point at a member for its values, and click it to hold it, drive it or load it. Click a clutch
    or a brake, or pick a gear. ``.save("page.html")`` writes a page that needs no Python.

    Its `controls` are named as "gear", "clutch A", "brake C", "speed S", "torque S", "sun 1",
    "friction", "planets" and "ride on". Its `result` is the exact state on show, or None in neutral
    or a tie-up, and its `text` is the sentence above the pictures.

    Parameters
    ----------
    x
        A train, a state or a catalog entry, with numbers for its teeth. A train starts in its
        first gear, with its input at 1000 rpm and 100 N·m.
    show
        The panels to show, of "gears", "schematic", "lever" and "power".

    Examples
    --------
    >>> import leverkit as lk
    >>> view = lk.widgets.explore(lk.catalog.zf_6hp26)
    >>> view.controls["gear"].value = "4"
    >>> view.controls["speed in"].value = 3000
    >>> round(float(view.result.speed["out"]))
    2625
    """
    panels = tuple(read_choice(name, "panel", PANELS) for name in read_names(show, "show"))
    if not panels:
        raise TrainError(f"show needs at least one of {PANELS}")
    point = starting_point(x)
    train = train_of(point)
    frames = {"housing": GROUND} | {c: c for c in map(train.link, train.planets.values())}
    controls = gear_controls(point) | tooth_controls(train)
    controls |= {
        "friction": Control("friction", "", switch("friction", point.losses is not None)),
        "planets": Control("planets", "", switch("planets")),
    }
    if len(frames) > 1 and "gears" in panels:
        controls["ride on"] = Control("frame", "", choice("ride on", frames))
    return Explorer(point, controls, show=panels, say=titled_summary, any_values=True)


class Control(NamedTuple):
    """An ipywidgets control, with the kind of change that it makes and the name of what changes."""

    kind: str
    name: str
    widget: Any


def gear_controls(point: OperatingPoint) -> dict[str, Control]:
    """Return a control for the gear, and one for each clutch and brake."""
    train = point.train
    gears = {"gear": Control("gear", "", choice("gear", list(train.gears)))} if train.gears else {}
    labels = {
        name: f"{element_kind(train, name)} {name}" for name in (*train.clutches, *train.brakes)
    }
    return gears | {
        label: Control("element", name, switch(label)) for name, label in labels.items()
    }


def tooth_controls(train: Train) -> dict[str, Control]:
    """Return a control for each tooth count."""
    return {name: Control("teeth", name, each) for name, each in teeth_controls(train).items()}


class Browser(anywidget.AnyWidget):  # type: ignore[misc]
    """What the browser draws. It has three values, so that only those that change are sent."""

    _esm = script("explorer-widget.js")
    _css = read_file("explorer.css")
    machine = traitlets.Dict().tag(sync=True)
    pictures = traitlets.Dict().tag(sync=True)
    now = traitlets.Dict().tag(sync=True)


class Explorer(Widget):
    """The live view of a train, from `explore`, `gearbox`, `lever` or `power_flow`."""

    _browser_type: type[Browser] = Browser

    def __init__(
        self,
        point: OperatingPoint,
        controls: Mapping[str, Control],
        *,
        show: tuple[str, ...],
        say: Say,
        planets: bool = False,
        losses: Losses | None = None,
        reach: Range | None = None,
        any_values: bool = False,
    ) -> None:
        """Show an operating point.

        `losses` are what friction turns on, and `reach` is the least range of the speed axis.
        With `any_values`, each given speed and torque has a control, whichever links they are on.
        """
        self._point, self._original, self._say = point, train_of(point), say
        self._show, self._planets, self._frame, self._reach = show, planets, GROUND, reach
        self._losses = losses or point.losses or USUAL_LOSSES
        self._teeth = {count.name: float(count.value) for count in tooth_counts(self._original)}
        self._bound: dict[str, Control] = {}
        self._any_values, self._mirroring, self._serial = any_values, False, 0
        self._bad_teeth = ""
        self.controls = {}
        for label, control in controls.items():
            self._bind(label, control)
        self._browser = self._browser_type()
        self._browser.on_msg(self._hear)
        self._refresh()
        super().__init__([self._browser])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the view as one HTML file that needs no kernel and no network.

        Speeds, torques, the declared gears and friction all work there. What needs Python, such as
        a change of teeth, is disabled and says so.

        Parameters
        ----------
        path
            The file to write, whose name ends in .html.

        Examples
        --------
        >>> import tempfile, leverkit as lk
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     lk.widgets.explore(lk.catalog.simpson).save(f"{folder}/simpson.html")
        """
        save_page(path, page_data(self))

    def _bind(self, label: str, control: Control) -> None:
        def changed(change: Any) -> None:
            if not self._mirroring and change.new is not None:
                exact = control.kind in ("speed", "torque")
                self._change(
                    control.kind, control.name, slider_value(change.new) if exact else change.new
                )
                self._refresh()

        self._bound[label], self.controls[label] = control, control.widget
        control.widget.observe(changed, "value")

    def _hear(self, _: object, message: Mapping[str, Any], __: object = None) -> None:
        """Act on a list of changes from the browser, or answer its question about a node."""
        if "slide" in message:
            beam, link = message["slide"]
            stops = tooth_stops(self._point, self._original, self._slid, beam, link, self._planets)
            self._browser.send(stops)
            return
        before, refusal = (self._point, dict(self._teeth)), ""
        try:
            for kind, name, value in message["changes"]:
                self._change(kind, name, value)
            refusal = self._bad_teeth and f"Those teeth will not do: {self._bad_teeth}"
        except TrainError as error:
            refusal = f"Not changed: {error}"
        if refusal:
            (self._point, self._teeth), self._bad_teeth = before, ""
        self._serial = message["serial"]
        self._refresh(refusal and full_stop(refusal))

    def _change(self, kind: str, name: str, value: Any) -> None:
        point, train = self._point, train_of(self._point)
        if kind == "speed":
            speed = read_quantity(value, f"the speed of {name}", point.unit)
            point = point if name in point.speeds else with_role(point, train.link(name), "input")
            name = name if name in point.speeds else train.link(name)
            point = with_values(point, speeds={**point.speeds, name: speed})
        elif kind == "torque":
            torque = read_quantity(value, f"the torque on {name}", "N·m")
            torques = point.torques if name in point.torques else {}
            point = with_values(point, torques={**torques, name: torque})
        elif kind == "gear":
            point = with_engaged(replace(point, gear=value), train.gears[value])
        elif kind == "element":
            others = [each for each in point.engaged if each != name]
            point = with_engaged(point, [*others, name] if value else others)
        elif kind == "role":
            point = with_role(point, name, value)
        elif kind == "friction":
            point = replace(point, losses=self._losses if value else None)
        elif kind == "teeth":
            self._teeth[name], self._bad_teeth = value, ""
            try:
                parts = with_teeth(self._original, self._teeth).parts
                point = with_train(point, train.replace(*parts))
            except TrainError as error:  # the next count to be set may mend it
                self._bad_teeth = str(error)
        elif kind == "panel":
            self._show = tuple(p for p in PANELS if (value if p == name else p in self._show))
        elif kind == "planets":
            self._planets = value
        elif kind == "frame":
            self._frame = value
        self._point = point

    @property
    def _slid(self) -> dict[str, float]:
        """The tooth counts, or none if this view has no controls for them."""
        return self._teeth if any(c.kind == "teeth" for c in self._bound.values()) else {}

    def _describe(
        self, frictions: Iterable[Losses | None] = (), refusal: str = ""
    ) -> dict[str, Any]:
        """Return all that the browser needs, with the setting on show first."""
        point, train = self._point, self._point.train
        gears = list(train.gears.items())[:MOST_GEARS]
        shifted = [point, *(with_engaged(replace(point, gear=g), on) for g, on in gears)]
        points = [
            point,
            *(replace(p, losses=f) for f in frictions or [point.losses] for p in shifted),
        ]
        distinct = {(frozenset(p.engaged), p.losses): p for p in reversed(points)}
        others = [each for each in distinct.values() if each is not point]
        settings = [setting_of(each, self._say, self._show) for each in (point, *others)]
        self.result, self.text = settings[0].state, settings[0].text
        if self._bad_teeth:
            self.result, self.text = None, full_stop(f"Nothing to show: {self._bad_teeth}")
            settings[0].data.update(sentence=[{"text": self.text}], problem=True)
        given = [("speed", point.speeds), ("torque", point.torques)]
        return {
            "machine": machine_of(point, self._original, self._slid, self._show),
            "pictures": {key: svg for each in settings for key, svg in each.pictures.items()},
            "now": {
                "settings": [each.data for each in settings],
                "given": [
                    {"kind": kind, "name": name, "link": train.link(name), "value": float(value)}
                    for kind, values in given
                    for name, value in values.items()
                ],
                "losses": _percentages(self._losses),
                "reach": self._reach,
                "refusal": refusal,
            }
            | {"show": self._show, "planets": self._planets, "frame": self._frame}
            | {"serial": self._serial},
        }

    def _refresh(self, refusal: str = "") -> None:
        with self._browser.hold_sync():
            for name, value in self._describe(refusal=refusal).items():
                setattr(self._browser, name, value)
        self._mirror()
        self._redraw_image()

    def _mirror(self) -> None:
        """Set the controls to what is on show."""
        point = self._point
        values: dict[tuple[str, str], Any] = {("gear", ""): point.gear, ("frame", ""): self._frame}
        values |= {("friction", ""): point.losses is not None, ("planets", ""): self._planets}
        values |= {("element", name): name in point.engaged for name in point.train.elements}
        values |= {("teeth", name): count for name, count in self._teeth.items()}
        for kind, given in (("speed", point.speeds), ("torque", point.torques)):
            for name, value in given.items():
                values[kind, name] = float(value)
                if self._any_values and f"{kind} {name}" not in self._bound:
                    self._bind(
                        f"{kind} {name}", Control(kind, name, ipywidgets.FloatText(float(value)))
                    )
        self._mirroring = True
        try:
            for kind, name, widget in self._bound.values():
                value = values.get((kind, name), widget.value)
                if hasattr(widget, "min") and not widget.min <= value <= widget.max:
                    widget.min, widget.max = min(widget.min, value - 1), max(widget.max, value + 1)
                widget.value = value
        finally:
            self._mirroring = False

    def _scenes(self) -> Sequence[Sequence[Scene]]:
        point, state = self._point, self.result
        train = train_with_roles(point, roles_of(point))
        scenes = {
            "lever": lambda: lever_scene(
                state or train,
                planets=self._planets,
                speed_range=self._reach,
                engaged=point.engaged,
            ),
            "schematic": lambda: schematic_of(state.setup if state else point, state is not None),
            "power": lambda: power_flow_scene(state, gear=False),
            "gears": lambda: turning_scene(state, self._frame),
        }
        rows: list[list[Scene]] = [[], [], []]
        for row, panel in zip((0, 1, 1, 2), scenes, strict=True):
            with suppress(TrainError):  # in neutral there is no flow, and nothing is known to turn
                rows[row] += [scenes[panel]()] if panel in self._show else []
        return [row for row in rows if row]


def page_data(view: Explorer) -> dict[str, Any]:
    """Return all that a page with no kernel needs: every declared gear, with friction and not."""
    return view._describe(frictions=(None, view._losses))


def _percentages(losses: Losses) -> str:
    def percent(efficiency: Exact) -> str:
        return f"{figures(100 * efficiency)} %"

    usual = f"External meshes {percent(losses.external)}, internal {percent(losses.internal)}"
    return usual + "".join(f", {a}–{b} {percent(eta)}" for (a, b), eta in losses.meshes.items())
