"""Imports point toward the core."""

import re
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "leverkit"
LAYERS = ["core", "catalog", "methods", "design", "teach", "draw", "widgets"]
LIBRARIES = {"matplotlib": "draw", "ipywidgets": "widgets"}


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_those_before_it(layer):
    files = [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]
    code = "\n".join(path.read_text("utf-8") for path in files)
    named = re.findall(r"^(?:from|import) (?:leverkit(?:\.| import ))?(\w+)", code, re.M)
    used = {LIBRARIES.get(name, name) for name in named} & set(LAYERS)
    assert "core" in used
    assert used <= set(LAYERS[: LAYERS.index(layer) + 1])
