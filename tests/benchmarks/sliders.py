"""A moved speed slider, beside a new figure for each move."""

import io
import time
from statistics import median

from matplotlib.figure import Figure

import leverkit as lk
from leverkit.draw.kit.picture import render
from leverkit.draw.kit.scene import Scene

SPEEDS = range(1000, 5000, 100)


def new_figure(widget, values):
    """Solve and lay out as the widget does, but draw on a new figure of the same pixels."""
    rows, kept = widget._view(**values).pictures, widget._canvas
    scenes = [scene for row in rows for scene in ([row] if isinstance(row, Scene) else row)]
    figure = Figure(kept.figure.get_size_inches(), dpi=kept.figure.dpi)
    width, height = 72 * figure.get_size_inches()
    for scene, (left, bottom, right, top) in zip(scenes, kept._cells, strict=True):
        place = left / width, bottom / height, (right - left) / width, (top - bottom) / height
        render(scene, figure.add_axes(place))
    figure.savefig(io.BytesIO(), format="png")


def moves(widget, name):
    """Return the median seconds a move, each way."""
    work, baseline = [], []
    for speed in SPEEDS:
        start = time.process_time()
        widget.controls[name].value = speed
        middle = time.process_time()
        new_figure(widget, {key: control.value for key, control in widget.controls.items()})
        work.append(middle - start)
        baseline.append(time.process_time() - middle)
    return median(work), median(baseline)


def lever_slider():
    hub = lk.Train(lk.simple(sun=30, ring=78), held="R", output="C")
    return moves(lk.widgets.lever(hub.solve(speeds={"S": 3600}, torques={"S": 50})), "speed S")


def gearbox_slider():
    return moves(lk.widgets.gearbox(lk.catalog.zf_6hp26(), 5, speed=4500, torque=400), "speed")
