"""One persistent figure that redraws only what has changed, for widgets."""

import struct
import zlib
from collections import defaultdict
from collections.abc import Container, Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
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


#: Pictures from top to bottom; a list among them stands side by side.
Rows = Sequence[Scene | Sequence[Scene]]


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
        self._last: set[_Placed] = set()
        self._kept: set[_Placed] = set()
        self._artists: dict[_Placed, Artist] = {}
        self._backdrop: Any = None

    def paint(self, pictures: Rows, layout: Hashable = None) -> bytes:
        """Return the frame that shows these pictures; none gives an empty one of the same size."""
        rows = [[row] if isinstance(row, Scene) else list(row) for row in pictures]
        scenes, key = [scene for row in rows for scene in row], (layout, tuple(map(len, rows)))
        if rows and (self._layout != key or min(map(_fit, scenes, self._cells)) < LEAST_SCALE):
            self._layout = key
            self._arrange(rows)
        cells = zip(scenes, self._cells, strict=False)
        self._paint_marks([placed for scene, cell in cells for placed in _place(scene, cell)])
        return encode_png(np.asarray(self._agg.buffer_rgba()))

    def _arrange(self, rows: list[list[Scene]]) -> None:
        sizes = [[_size(scene) for scene in row] for row in rows]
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
        self._backdrop, self._artists = None, {}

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


def _size(scene: Scene) -> tuple[float, float]:
    left, bottom, right, top = scene.bounds
    return right - left, top - bottom


def _fit(scene: Scene, cell: Box) -> float:
    """Return the scale at which a picture fits a cell; it is never enlarged."""
    width, height = _size(scene)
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
