"""Text as filled outlines, which a widget paints several times as fast as Matplotlib's text."""

import re
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from leverkit.draw.kit.fonts import typeset
from leverkit.draw.kit.marks import Words

#: From one baseline to the next, and from a line's middle to its baseline, in type sizes.
LEADING, DROP = 1.2, 0.28
_EM = text_to_path.FONT_SCALE


def outline(words: Words) -> PathPatch:
    """Return words as one patch, in the scene's points."""
    lines, paths = words.text.split("\n"), []
    for row, line in enumerate(lines):
        # Digits are set one by one, so that a new number needs no new outline.
        pieces = [_piece(piece, words.bold) for piece in re.findall(r"\d|\D+", line)]
        x = -sum(width for *_, width in pieces) / 2
        y = _EM * (LEADING * ((len(lines) - 1) / 2 - row) - DROP)
        for points, codes, width in pieces:
            paths += [Path(np.add(points, (x, y)), codes)] if len(codes) else []
            x += width
    place = Affine2D().scale(words.size / _EM).rotate_deg(0 if words.upright else 90)
    path = Path.make_compound_path(*paths).transformed(place.translate(*words.at))
    return PathPatch(path, facecolor=words.colour, linewidth=0, snap=False)


@lru_cache(maxsize=2048)
def _piece(text: str, bold: bool) -> tuple[Any, Any, float]:
    """Return the outline of some text, and how far it moves the pen, spaces included."""
    text, font = typeset(text, _EM, bold)

    def width(of: str) -> float:
        return float(text_to_path.get_text_width_height_descent(of, font, False)[0])

    points, codes = text_to_path.get_text_path(font, text) if text.strip() else ([], [])
    return np.array(points), np.array(codes), width(f"|{text}|") - width("||")
