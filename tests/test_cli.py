import os
from pathlib import Path

import pytest

import leverkit as lk
from leverkit import cli

COURSE = sorted((Path(__file__).parents[1] / "lessons").glob("*.ipynb"))


def copy(folder):
    return cli.main(["lessons", str(folder), "--no-open"])


def notebooks_in(folder):
    found = [*folder.glob("*.ipynb"), *folder.glob("papers/*.ipynb")]
    return {path.relative_to(folder): path.read_bytes() for path in found}


def test_copies_the_course_to_a_path_with_spaces_and_accents(tmp_path):
    folder = tmp_path / "mes leçons" / "année 3"
    assert copy(folder) == 0
    assert COURSE
    assert notebooks_in(folder) == notebooks_in(COURSE[0].parent)
    assert len(list(folder.glob("papers/*"))) == 5


def test_a_file_in_the_way_of_the_papers_is_named_and_kept(tmp_path, capsys):
    (tmp_path / "papers").write_text("my reading list")
    assert copy(tmp_path) == 1
    assert f"you have the file {tmp_path / 'papers'}" in capsys.readouterr().err
    assert (tmp_path / "papers").read_text() == "my reading list"


def test_a_folder_that_cannot_even_be_looked_at_is_refused(tmp_path, capsys):
    assert copy(tmp_path / ("x" * 300)) == 1
    assert "Name another folder" in capsys.readouterr().err


def test_a_tilde_that_names_nobody_is_part_of_the_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("USERPROFILE", str(tmp_path / "home"))  # where Windows would look
    assert copy("~no-such-user") == 0


def test_keeps_a_students_work_and_says_so(tmp_path, capsys):
    copy(tmp_path)
    mine = tmp_path / COURSE[0].name
    mine.write_text("my answers")
    capsys.readouterr()
    assert copy(tmp_path) == 0
    assert mine.read_text() == "my answers"
    said = capsys.readouterr().out
    assert f"Kept your {mine.name}" in said
    assert said.count("Kept") == 1


def test_without_jupyterlab_it_copies_and_says_how_to_get_it(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(cli, "find_spec", lambda _: None)
    monkeypatch.chdir(tmp_path)
    assert cli.main(["lessons"]) == 0
    assert (tmp_path / "leverkit-lessons" / COURSE[0].name).exists()
    assert "pip install jupyterlab" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("fault", "code", "words"),
    [
        (KeyboardInterrupt(), 130, "stopped"),
        (PermissionError(13, "Permission denied"), 1, "Permission denied. Name another folder"),
        (OSError(28, "No space left on device"), 1, "No space left"),
    ],
)
def test_a_failed_write_leaves_no_half_file(tmp_path, monkeypatch, capsys, fault, code, words):
    write = Path.write_bytes

    def write_half(path, content):
        write(path, content[:100])
        raise fault

    monkeypatch.setattr(Path, "write_bytes", write_half)
    assert copy(tmp_path) == code
    assert not list(tmp_path.iterdir())
    assert words in capsys.readouterr().err


def test_a_file_in_place_of_the_folder(tmp_path, capsys):
    (tmp_path / "notes").write_text("mine")
    assert copy(tmp_path / "notes") == 1
    assert "it is a file" in capsys.readouterr().err


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege on Windows")
def test_a_broken_link_is_kept(tmp_path):
    (tmp_path / COURSE[0].name).symlink_to(tmp_path / "elsewhere")
    assert copy(tmp_path) == 0
    assert (tmp_path / COURSE[0].name).is_symlink()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--version"], lk.__version__),
        (["--help"], "lessons"),
        (["lessons", "--help"], "--no-open"),
    ],
)
def test_help_and_version(arguments, words, capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main(arguments)
    assert words in capsys.readouterr().out


@pytest.mark.parametrize("step", ["_parser", "find_spec", "_open_lab"])
def test_ctrl_c_at_any_step_prints_no_traceback(step, tmp_path, monkeypatch, capsys):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(cli, step, interrupt)
    assert cli.main(["lessons", str(tmp_path)]) == 130
    assert capsys.readouterr().err.startswith("leverkit: stopped.")
