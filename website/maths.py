"""A Sphinx extension that writes maths as MathML, which browsers set with no script."""

import re

from docutils import nodes
from math_core import LatexError, LatexToMathML
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

_CONVERTER = LatexToMathML(fancy_error=False)
#: The extra gap in ``\\[2pt]``, which math-core would print.
_ROW_GAP = re.compile(r"(?<=\\\\)\[-?[\d.]+[a-z]{2}\]")


def setup(app: Sphinx) -> None:
    """Offer the renderer that conf.py names."""
    app.add_html_math_renderer("mathml", (_write, None), (_write, None))


def _write(writer: HTML5Translator, node: nodes.Element) -> None:
    """Write a formula, in a box that scrolls if it is wider than the page."""
    latex, block = _ROW_GAP.sub("", node.astext()), isinstance(node, nodes.math_block)
    try:
        formula = _CONVERTER.convert_with_local_state(latex, displaystyle=block)
    except LatexError as error:
        logging.getLogger(__name__).warning("cannot typeset %s: %s", latex, error, location=node)
    else:
        # Chromium draws no box round a result, so the style sheet draws it for every browser.
        formula = formula.replace('notation="box"', 'notation="none" class="lk-boxed"')
        writer.body.append(f'<span class="lk-maths">{formula}</span>')
    raise nodes.SkipNode
