"""Finding a font for any script, among those that are installed."""

import logging
from functools import cache, lru_cache

from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font

#: Matplotlib's own font, which every machine has.
USUAL = "DejaVu Sans"
#: What stands for a character that no installed font has.
MISSING = "□"


@lru_cache(maxsize=4096)
def typeset(text: str, size: float, bold: bool = False) -> tuple[str, FontProperties]:
    r"""Return text as it can be drawn, and the fonts that draw it.

    Matplotlib would warn of each character that it lacks, every time that it met it.

    >>> typeset("ω\t\U000ffffd", 12)[0]
    'ω □'
    """
    families = {char: _family(char, bold) for char in text if char != "\n"}
    stand_ins = {ord(c): " " if c.isspace() else MISSING for c, has in families.items() if not has}
    needed = dict.fromkeys([USUAL, *filter(None, families.values())])
    return text.translate(stand_ins), _font(tuple(needed), size, bold)


@lru_cache(maxsize=256)
def _font(families: tuple[str, ...], size: float, bold: bool) -> FontProperties:
    return FontProperties(family=list(families), size=size, weight="bold" if bold else "normal")


@cache
def _family(char: str, bold: bool) -> str | None:
    if _has(USUAL, char, bold):
        return USUAL
    if not char.isprintable():
        return None
    logging.getLogger("matplotlib.font_manager").addFilter(_is_not_about_weight)
    # The Last Resort font has a box for every character.
    installed = {each.name for each in fontManager.ttflist if "Last Resort" not in each.name}
    plain_first = sorted(installed, key=lambda name: ("Sans" not in name, "Mono" in name, name))
    return next((name for name in plain_first if _has(name, char, bold)), None)


def _is_not_about_weight(record: logging.LogRecord) -> bool:
    """Drop Matplotlib's complaint that a font has no bold, since any weight beats a box."""
    return "Failed to find font weight" not in str(record.msg)


def _has(family: str, char: str, bold: bool) -> bool:
    try:
        return bool(get_font(findfont(_font((family,), 12, bold))).get_char_index(ord(char)))
    except (OSError, RuntimeError, ValueError):  # a broken font, or one of bitmaps alone
        return False
