"""What every stored notebook must be. nbval checks what they compute."""

import ast
import inspect
import re
from pathlib import Path

import pytest

import leverkit as lk
from leverkit.teach.construction.exercise import LeverExercise
from leverkit.teach.design_exercise import DesignExercise
from leverkit.teach.exercise import ChoiceExercise, NumberExercise
from leverkit.teach.prediction import Prediction
from tests.lessons.notebooks import (
    LESSONS,
    PAPERS,
    cells,
    exercises_of,
    module_of,
    names_of,
    source,
)
from tests.lessons.prose import Prose


@pytest.fixture(params=LESSONS, ids=lambda path: path.stem)
def lesson(request):
    return request.param


@pytest.fixture(params=LESSONS + PAPERS, ids=lambda path: path.stem)
def stored(request):
    return request.param


def shown(path):
    return [output.get("data", {}) for cell in cells(path, "code") for output in cell["outputs"]]


def asked(lesson, kind):
    return [each for each in exercises_of(lesson).values() if isinstance(each, kind)]


def test_is_stored_executed_small_and_without_widget_state(stored):
    code, text = cells(stored, "code"), stored.read_text("utf-8")
    outputs = [output for cell in code for output in cell["outputs"]]
    assert stored.stat().st_size < 1_000_000
    assert [cell["execution_count"] for cell in code] == list(range(1, len(code) + 1))
    assert not [o for o in outputs if o["output_type"] == "error" or o.get("name") == "stderr"]
    assert "application/vnd.jupyter.widget" not in text
    assert "NBVAL_" not in text
    assert "nbval-" not in text


def test_each_picture_is_a_png_and_has_its_alternative_text_in_html(stored):
    for data in shown(stored):
        page = "".join(data.get("text/html", ""))
        assert ("image/png" in data) == bool(re.search(r'<img alt="[^"]', page))
        assert "lk-still" not in page + "".join(data.get("text/markdown", ""))


def test_no_html_output_holds_latex(stored):
    pages = ("".join(data.get("text/html", "")) for data in shown(stored))
    assert not [page for page in pages if re.search(r"\\\(|\$[^<]*\$", page)]


def test_links_lead_to_notebooks(stored):
    links = re.findall(r"\]\(([^)#]+\.ipynb)", source(stored, "markdown"))
    assert {(stored.parent / link).resolve() for link in links} <= {*LESSONS, *PAPERS}


def test_its_numbers_are_guarded(stored):
    tests = "".join(path.read_text("utf-8") for path in Path(__file__).parent.glob("test_*.py"))
    start = stored.name[:2] if stored in LESSONS else f"papers/{stored.stem}"
    assert f'with Prose("{start}")' in tests


def test_has_the_form_of_a_lesson(lesson):
    prose = source(lesson, "markdown")
    assert prose.startswith(f"# {lesson.name[:2]} · ")
    parts = ("**You will be able to**", "**You need**", "**Time**: about", "## Recap", "## Sources")
    places = [prose.index(f"\n{part}") for part in parts]
    assert places == sorted(places)
    assert len(prose.split()) < 2200


def test_opens_with_a_picture_of_its_machine_and_shows_it_turning(lesson):
    assert "image/png" in shown(lesson)[0]
    assert re.search(r"lk\.(draw\.turning|widgets\.explore)\(", source(lesson, "code"))


def test_the_student_predicts_solves_and_last_designs(lesson):
    assert len(asked(lesson, Prediction)) >= 3
    assert "**Predict" not in source(lesson, "markdown")
    assert len(asked(lesson, lk.teach.Exercise)) in range(3, 8)
    assert asked(lesson, DesignExercise) == [*exercises_of(lesson).values()][-1:]
    assert asked(lesson, LeverExercise) or lesson == LESSONS[0]


def test_the_brief_can_be_met_but_not_by_the_train_that_the_student_starts_from(lesson):
    (brief,) = asked(lesson, DesignExercise)
    assert brief.check(brief.answer), brief.check(brief.answer)
    assert not brief.check(names_of(lesson).mine)
    assert not brief.check(lk.Train(lk.mesh(("a", 20), ("b", 41), "ground"), input="a", output="b"))


def test_no_cell_holds_an_answer(lesson):
    assert not re.search(r"teach\.(ask|predict)|\.answer\b|\.solution\b", source(lesson, "code"))
    assert "<details" not in source(lesson, "markdown")


def test_exercises_have_hints_and_feedback_in_plain_text_since_nothing_typesets_it(lesson):
    assert all(exercise.hints for exercise in asked(lesson, lk.teach.Exercise))
    for each in exercises_of(lesson).values():
        exercise = getattr(each, "_exercise", each)
        if isinstance(exercise, ChoiceExercise):
            assert all(why for option, why in exercise.options.items() if option != exercise.answer)
            assert not re.search(r"[$*`\\]", " ".join(exercise.options.values()))
        if isinstance(exercise, NumberExercise):
            assert not re.search(r"[$*`\\]", " ".join(why for _, why in exercise._likely))
            assert exercise.check(f"{float(exercise.answer):.3g}")


def test_mentions_its_paper_five_times_at_most(lesson):
    text = re.sub(r"\]\([^)]*\)", "", Prose(lesson.name[:2]).text)
    words = r"(?<!on )\bpapers?\b|our copy|\bauthors?\b|Yang|Esmail|Xue|Drewniak"
    assert len(re.findall(words, text, re.IGNORECASE)) <= 5


def test_every_set_with_numbers_for_teeth_can_be_built(lesson):
    code = source(lesson, "code") + "\n" + inspect.getsource(module_of(lesson))
    for call in (node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Call)):
        maker = ast.unparse(call.func).removeprefix("lk.")
        typed = all(isinstance(each.value, ast.Constant) for each in call.keywords)
        if maker in ("simple", "double", "stepped", "ravigneaux") and typed:
            part = getattr(lk, maker)(**{each.arg: each.value.value for each in call.keywords})
            assert lk.design.assembly(lk.Train(part), planets=1).ok, ast.unparse(call)


def link_to(lesson):
    title = cells(lesson, "markdown")[0]["source"][0].removeprefix("# ").strip()
    return f"[{title}]({lesson.name})"


def test_is_linked_by_its_title_from_the_contents_and_from_the_lesson_before(lesson):
    assert link_to(lesson) in source(LESSONS[0], "markdown")
    if place := LESSONS.index(lesson):
        last_line = cells(LESSONS[place - 1], "markdown")[-1]["source"][-1]
        assert last_line.startswith(f"**Next:** {link_to(lesson)}")
