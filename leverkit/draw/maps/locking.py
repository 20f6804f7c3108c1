"""A set's efficiency, each way, as its basic ratio passes through the self-locking band."""

import math
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from leverkit.argument_checks import a_train
from leverkit.core.exact import ZERO, Exact
from leverkit.display.number_format import figures, show
from leverkit.draw.kit.chart import Chart
from leverkit.draw.kit.marks import Box
from leverkit.draw.kit.picture import render
from leverkit.draw.kit.scene import BACK, WORDS, Scene
from leverkit.draw.kit.style import ACCENT, FAINT, PAPER, SERIES, TITLE, WIDTH
from leverkit.inputs.efficiencies import Losses
from leverkit.inputs.errors import Conflict, TrainError
from leverkit.inputs.operating_point import read_operating_point
from leverkit.methods.basic_train import BasicTrain, basic_train, efficiency_curve, omega
from leverkit.methods.one_way_clutches import without_one_ways
from leverkit.train import Train

FRAME = Box(64, 44, WIDTH - 24, 300)


def locking_band(train: Train, losses: Losses, *, ax: Axes | None = None) -> Figure:
    """Plot one set's efficiency against its basic ratio R, forward and driven backward.

    Dots mark the train's own R, which is the ratio of its two gears' speeds with the carrier held.
    The band h < R < 1/h is shaded, where h is the efficiency with the carrier held.

    Parameters
    ----------
    train
        One set, with numbers for teeth, that names its `input`, its `output` and one `held` link.
    losses
        The efficiencies of the meshes, as in ``lk.Losses(external=0.98)``.
    ax
        Matplotlib axes to draw on. By default the picture gets a figure of its own.

    Examples
    --------
    >>> import leverkit as lk
    >>> reducer = lk.catalog.nasa_drive().replace(held="S1", input="C")
    >>> lk.draw.locking_band(reducer, lk.Losses(0.98))
    Efficiency against the basic ratio R, with S1 held. At R = 0.6049, C turns S2 at 94.3 % and
    S2 turns C at 93.7 %. The self-locking band runs from 0.9604 to 1.041.
    """
    return render(locking_band_scene(train, losses), ax)


def locking_band_scene(train: Train, losses: Losses) -> Scene:
    """Lay out `locking_band`'s picture."""
    return locking_band_and_findings(train, losses)[0]


def locking_band_and_findings(train: Train, losses: Losses) -> tuple[Scene, str]:
    """Return the picture, and sentences on the efficiency each way and on where it locks."""
    basic = read_reducer(train, losses)
    ratio, h = float(basic.ratio), basic.efficiency(losses)
    driven, loaded = (train.link(names[0]) for names in (train.inputs, train.outputs))
    # The axis grows in steps, so that it stays still while a slider moves a little.
    low = math.floor(4 * min(ratio, float(h)) - 0.1) / 4
    high = math.ceil(4 * max(ratio, float(1 / h)) + 0.1) / 4
    plain, chart = _curves(tuple(basic.names.items()), driven, loaded, h, low, high)
    scene = plain.copy()
    scene.line([chart.at(ratio, 0), chart.at(ratio, 100)], ACCENT, 1.2, layer=WORDS + 1)
    scene.text(f"R = {figures(ratio)}", chart.at(ratio, 101), "n", colour=ACCENT, bold=True)
    said = []
    for (start, end), colour in zip([(driven, loaded), (loaded, driven)], SERIES, strict=False):
        percent = 100 * float(_efficiency(train, start, end, losses))
        at = chart.at(ratio, percent)
        scene.dot(at, colour, 11, edge=PAPER, width=1.5, layer=WORDS + 1, tag=f"from {start}")
        said.append(
            f"{start} turns {end} at {show(percent, 1)} %"
            if percent
            else f"{start} cannot turn {end}"
        )
    band = f"The self-locking band runs from {figures(h)} to {figures(1 / h)}"
    findings = (
        f"At R = {figures(ratio)}, {' and '.join(said)}. "
        f"{'With no friction, nothing locks' if h == 1 else band}."
    )
    scene.alt = f"Efficiency against the basic ratio R, with {train.held[0]} held. {findings}"
    return scene, findings


def _efficiency(train: Train, driven: str, loaded: str, losses: Losses) -> Exact:
    drive = {driven: 1}
    try:
        one_way = train.replace(input=driven, output=loaded)
        return one_way.solve(speeds=drive, torques=drive, losses=losses).efficiency or ZERO
    except Conflict:  # at R = 1 one end cannot turn, so no power gets through
        return ZERO


def read_reducer(train: object, losses: object) -> BasicTrain:
    """Check that a train is one set with an input, an output and a held link, all in numbers."""
    train = a_train(train, "the locking band")
    without_one_ways(train, "the locking band")
    ports = (*train.inputs, *train.outputs, *train.held)
    one_each = len(train.inputs) == len(train.outputs) == len(train.held) == 1
    if not one_each or len(set(map(train.link, ports))) != 3:
        raise TrainError(
            "name one input, one output and one held link, as in "
            "train.replace(input='C', output='S', held='R')"
        )
    setup = read_operating_point(train, losses=losses)
    if setup.losses is None or setup.symbols:
        raise TrainError(
            "give numbers for the teeth and the losses, as in lk.Losses(external=0.98)"
        )
    return basic_train(train, ports)


@lru_cache(maxsize=8)
def _curves(
    names: tuple[tuple[str, str], ...], driven: str, loaded: str, h: Exact, low: float, high: float
) -> tuple[Scene, Chart]:
    """Lay out all that does not depend on the train's own R."""
    members = {link: member for member, link in names}
    (held,) = members.keys() - {driven, loaded}
    scene, chart = Scene(Box(0, 0, WIDTH, FRAME.top + 48)), Chart(FRAME, Box(low, 0, high, 100))
    edges = float(h), float(1 / h)
    band = Box(*chart.at(edges[0], 0), *chart.at(edges[1], 100))
    scene.shape(band.corners, FAINT, "none", 0, layer=BACK, tag="band")
    title = "basic ratio R = ({2} − {1}) / ({0} − {1})".format(*map(omega, members))
    chart.draw_axes(scene, title, "efficiency (%)")
    y = FRAME.top + 33  # the key follows the heading, where no curve can reach it
    x = scene.text(f"With {held} held", (FRAME.left, y), "e", size=TITLE, bold=True).right + 30
    near = np.linspace(max(low, 2 * edges[0] - 1), min(high, 2 * edges[1] - 1), 101)
    ratios = np.unique([*np.linspace(low, high, 301), *near, *edges, 1 - 1e-6, 1 + 1e-6])
    ratios = ratios[abs(ratios) > 1e-9]  # at R = 0 the gears are not joined at all
    if h == 1:  # nothing is lost on either side of R = 1, where one end cannot turn
        ratios = ratios[abs(ratios - 1) > 1e-9]
    ways = [(driven, loaded, False), (loaded, driven, True)]
    for (start, end, dashed), colour in zip(ways, SERIES, strict=False):
        curve = 100 * efficiency_curve(ratios, h, members[start], members[end])
        points = [chart.at(*p) for p in zip(ratios, curve, strict=True) if not math.isnan(p[1])]
        scene.line(points, colour, 2.2, dashed=dashed, tag=f"curve from {start}")
        scene.line([(x, y), (x + 28, y)], colour, 2.2, dashed=dashed)
        x = scene.text(f"{start} turns {end}", (x + 32, y), "e", colour=colour).right + 14
    if h != 1:
        scene.shape(Box(x, y - 6, x + 28, y + 6).corners, FAINT, "none", 0)
        scene.text("self-locking band", (x + 32, y), "e")
    return scene, chart
