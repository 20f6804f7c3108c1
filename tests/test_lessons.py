"""What every stored lesson must be. nbval checks what they compute."""

import json
import re
from pathlib import Path

import pytest

LESSONS = sorted((Path(__file__).parents[1] / "lessons").glob("*.ipynb"))


@pytest.fixture(params=LESSONS, ids=lambda path: path.stem)
def lesson(request):
    return request.param


def cells(lesson, kind):
    return [c for c in json.loads(lesson.read_text("utf-8"))["cells"] if c["cell_type"] == kind]


def test_is_stored_executed_small_and_without_widget_state(lesson):
    code, text = cells(lesson, "code"), lesson.read_text("utf-8")
    outputs = [output for cell in code for output in cell["outputs"]]
    assert lesson.stat().st_size < 1_000_000
    assert [cell["execution_count"] for cell in code] == list(range(1, len(code) + 1))
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not [o for o in outputs if o["output_type"] == "error" or o.get("name") == "stderr"]
    assert "application/vnd.jupyter.widget" not in text
    assert "NBVAL_" not in text
    assert "nbval-" not in text


def test_has_the_form_of_a_lesson(lesson):
    prose = "\n".join("".join(cell["source"]) for cell in cells(lesson, "markdown"))
    code = "\n".join("".join(cell["source"]) for cell in cells(lesson, "code"))
    assert prose.startswith(f"# {lesson.name[:2]} · ")
    for part in ("You will be able to", "You need", "Time", "## Recap", "## Sources"):
        assert part in prose
    assert "lk.draw.schematic" in code
    assert "lk.widgets." in code
    assert code.count("lk.teach.ask") >= 3
    links = set(re.findall(r"\]\(([^)#]+\.ipynb)", prose))
    assert links <= {path.name for path in LESSONS}
    assert {path.name for path in LESSONS[LESSONS.index(lesson) + 1 :][:1]} <= links
