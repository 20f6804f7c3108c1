"""One persistent figure that redraws only what has changed, for widgets."""

import struct
import zlib
from collections import defaultdict
from collections.abc import Callable, Container, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.transforms import Affine2D

from leverkit.draw.kit.lettering import outline
from leverkit.draw.kit.marks import Box, Mark, Words
from leverkit.draw.kit.picture import DPI, blank, rescale
from leverkit.draw.kit.scene import Scene
from leverkit.draw.kit.style import WIDTH

#: So many more unchanging marks make it worth painting the backdrop afresh.
WORTH_KEEPING = 12
#: A frame's greatest width in pixels: more than a notebook shows would only slow it.
MAX_WIDTH = 1300
#: A picture that outgrows its cell shrinks to fit, but no further than this.
LEAST_SCALE = 0.8


@dataclass(frozen=True)
class Plot:
    """A picture on ordinary Matplotlib axes.

    ``draw(*args, ax=ax)`` runs only when `draw` or `args` differ from the last frame's, and
    ``over(ax)`` runs for every frame, to add what moves. `margins` are the room left for ticks
    and titles, in points: left, bottom, right and top.
    """

    draw: Callable[..., object]
    args: tuple[Any, ...] = ()
    over: Callable[[Axes], object] | None = field(default=None, compare=False)
    size: tuple[float, float] = (WIDTH, 400)
    margins: tuple[float, float, float, float] = (65, 45, 20, 30)
    alt: str = field(default="", compare=False)


Panel = Scene | Plot
#: Pictures from top to bottom; a list among them stands side by side.
Rows = Sequence[Panel | Sequence[Panel]]


class _Placed(NamedTuple):
    """A mark, and the scale and shift that put its scene in its cell."""

    mark: Mark
    fit: tuple[float, float, float]


class Canvas:
    """Paints rows of pictures to PNG bytes.

    Each picture keeps the cell that it first had, so that a frame never changes size, until the
    number of pictures or the `layout` key changes, or one far outgrows its cell.
    """

    def __init__(self) -> None:
        self.figure = blank(WIDTH, 60)
        self._agg: Any = self.figure.canvas
        self._layout: Hashable = None
        self._cells: list[Box] = []
        self._plots: dict[int, tuple[Plot, Axes]] = {}
        self._last: set[_Placed] = set()
        self._kept: set[_Placed] = set()
        self._artists: dict[_Placed, Artist] = {}
        self._backdrop: Any = None

    def paint(self, pictures: Rows, layout: Hashable = None) -> bytes:
        """Return the frame that shows these pictures; none gives an empty one of the same size."""
        rows = [[row] if isinstance(row, Panel) else list(row) for row in pictures]
        panels, key = [panel for row in rows for panel in row], (layout, tuple(map(len, rows)))
        if rows and (self._layout != key or min(map(_fit, panels, self._cells)) < LEAST_SCALE):
            self._layout = key
            self._arrange(rows)
        self._update_plots({i: p for i, p in enumerate(panels) if isinstance(p, Plot)})
        scenes = [(p, c) for p, c in zip(panels, self._cells, strict=False) if isinstance(p, Scene)]
        self._paint_marks([placed for scene, cell in scenes for placed in _place(scene, cell)])
        for index, (_, ax) in self._plots.items():
            if isinstance(plot := panels[index], Plot) and plot.over:
                _paint_over(ax, plot.over)
        return encode_png(np.asarray(self._agg.buffer_rgba()))

    def _arrange(self, rows: list[list[Panel]]) -> None:
        sizes = [[_size(panel) for panel in row] for row in rows]
        width = max(sum(w for w, _ in row) for row in sizes)
        top = sum(max(h for _, h in row) for row in sizes)
        self.figure.set_dpi(min(DPI, 72 * MAX_WIDTH / width))
        self.figure.set_size_inches(width / 72, top / 72)
        self._cells = []
        for row in sizes:
            left, stretch = 0.0, width / sum(w for w, _ in row)
            bottom = top - max(h for _, h in row)
            for w, _ in row:
                self._cells.append(Box(left, bottom, left + w * stretch, top))
                left += w * stretch
            top = bottom
        self._update_plots({})
        self._backdrop, self._artists = None, {}

    def _update_plots(self, plots: dict[int, Plot]) -> None:
        if plots == {index: plot for index, (plot, _) in self._plots.items()}:
            return
        self.figure.clear()
        self._plots, self._backdrop = {}, None
        width, height = 72 * self.figure.get_size_inches()
        for index, plot in plots.items():
            left, bottom, right, top = np.add(
                self._cells[index], np.multiply(plot.margins, (1, 1, -1, -1))
            )
            ax = self.figure.add_axes(
                (left / width, bottom / height, (right - left) / width, (top - bottom) / height)
            )
            plot.draw(*plot.args, ax=ax)
            ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim())  # what moves must not rescale them
            self._plots[index] = plot, ax

    def _paint_marks(self, marks: list[tuple[_Placed, Box]]) -> None:
        steady = _backdrop_of(marks, self._last)
        usable = self._backdrop is not None and _backdrop_of(marks, self._kept) == self._kept
        if usable and len(steady) < len(self._kept) + WORTH_KEEPING:
            self._agg.restore_region(self._backdrop)
        else:
            self._agg.draw()
            self._draw([placed for placed, _ in marks if placed in steady])
            self._kept, self._backdrop = steady, self._agg.copy_from_bbox(self.figure.bbox)
        self._draw([placed for placed, _ in marks if placed not in self._kept])
        self._last = {placed for placed, _ in marks}

    def _draw(self, marks: list[_Placed]) -> None:
        """Draw marks, reusing the artists of those that were drawn last time too."""
        self._artists = {each: self._artists.get(each) or self._artist(each) for each in marks}
        renderer = self._agg.get_renderer()
        for placed in marks:
            self._artists[placed].draw(renderer)

    def _artist(self, placed: _Placed) -> Artist:
        mark, (scale, dx, dy) = placed
        if isinstance(mark, Words):
            artist: Artist = outline(mark)
        else:
            rescale(mark, artist := mark.artist(), scale)
        artist.set_figure(self.figure)
        artist.set_transform(Affine2D().scale(scale).translate(dx, dy).scale(self.figure.dpi / 72))
        return artist


def _size(panel: Panel) -> tuple[float, float]:
    if isinstance(panel, Plot):
        return panel.size
    left, bottom, right, top = panel.bounds
    return right - left, top - bottom


def _fit(panel: Panel, cell: Box) -> float:
    """Return the scale at which a picture fits a cell; it is never enlarged."""
    width, height = _size(panel)
    return min(1.0, (cell.right - cell.left) / width, (cell.top - cell.bottom) / height)


def _place(scene: Scene, cell: Box) -> list[tuple[_Placed, Box]]:
    """Fit a scene to the top of its cell, and give each mark with its box on the canvas."""
    (left, _, right, top), scale = scene.bounds, _fit(scene, cell)
    dx, dy = (cell.left + cell.right - scale * (left + right)) / 2, cell.top - scale * top
    return [
        (  # a point of margin covers anti-aliasing
            _Placed(mark, (scale, dx, dy)),
            Box(scale * a + dx - 1, scale * b + dy - 1, scale * c + dx + 1, scale * d + dy + 1),
        )
        for mark, (a, b, c, d) in scene.marks
    ]


def _backdrop_of(marks: list[tuple[_Placed, Box]], unchanged: Container[_Placed]) -> set[_Placed]:
    """Pick the unchanged marks that can be painted first: those that cover none of the rest."""
    backdrop, rest = set(), defaultdict[object, list[Box]](list)
    for placed, box in marks:
        in_scene = rest[placed.fit]
        if placed in unchanged and not any(map(box.meets, in_scene)):
            backdrop.add(placed)
        else:
            in_scene.append(box)
    return backdrop


def _paint_over(ax: Axes, over: Callable[[Axes], object]) -> None:
    before = set(ax.get_children())
    over(ax)
    added = [artist for artist in ax.get_children() if artist not in before]
    for artist in sorted(added, key=lambda artist: artist.get_zorder()):
        ax.draw_artist(artist)
        artist.remove()


def encode_png(rgba: Any) -> bytes:
    """Encode pixels as PNG, unfiltered: choosing filters takes Pillow longer than the drawing."""
    height, width, _ = rgba.shape
    lines = np.zeros((height, 1 + 4 * width), np.uint8)  # each line starts with filter type 0
    lines[:, 1:] = rgba.reshape(height, -1)
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0),
        b"IDAT" + zlib.compress(lines.data, 1),
        b"IEND",
    )
    framed = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)
