"""Handing the projects out."""

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from diplib.course import labs, notebooks
from diplib.course.book import lite
from diplib.course.book.downloads import write_downloads
from diplib.course.cli import main
from diplib.course.lab import copy_course
from diplib.course.labs import handouts, projects

TAGGED = {"tags": ["reference"]}


def write_project(path, *last_cells):
    shown = [new_output("stream", text="secret score")]
    cells = [
        new_markdown_cell("# Project: Counting"),
        new_code_cell("1", outputs=shown, metadata={"tags": [notebooks.CHECKED]}),
        new_markdown_cell("## Reference solution\nsecret idea", metadata=TAGGED),
        new_code_cell("secret_code()", outputs=shown, metadata=TAGGED),
        new_code_cell(""),
        *last_cells,
    ]
    path.parent.mkdir(exist_ok=True)
    notebooks.write(new_notebook(cells=cells, metadata={"widgets": {"state": "secret"}}), path)
    return str(path)


@pytest.fixture(autouse=True)
def small_course(tmp_path, monkeypatch):
    """Lab 3 and two projects."""
    for name in ("cells", "maps"):
        write_project(tmp_path / "sources" / f"{name}.ipynb")
    (tmp_path / "03-lab.ipynb").write_bytes((labs.SOURCES / "03-lab.ipynb").read_bytes())
    monkeypatch.setattr(projects, "SOURCES", tmp_path / "sources")
    monkeypatch.setattr(handouts, "SOURCES", tmp_path)


def written(folder):
    return sorted(path.relative_to(folder).as_posix()[:-6] for path in folder.rglob("*.ipynb"))


@pytest.mark.parametrize(
    ("options", "files"),
    [
        ("", ["03-lab", "projects/cells", "projects/maps"]),
        ("--labs 3", ["03-lab"]),
        ("--projects maps", ["projects/maps"]),
        ("--labs 3 --projects maps", ["03-lab", "projects/maps"]),
    ],
)
def test_release_writes_everything_or_only_what_is_chosen(tmp_path, capsys, options, files):
    for _ in range(2):  # the second time changes nothing
        assert main(["release", "--out", str(tmp_path / "out"), *options.split()]) == 0
    assert written(tmp_path / "out") == files
    said = capsys.readouterr().out
    assert ("1 lab is in" in said) == ("03-lab" in files)
    assert ("2 projects are in" in said) == (not options)


def test_the_function_writes_only_labs_unless_asked(tmp_path):
    assert labs.release(tmp_path / "out") == list((tmp_path / "out").iterdir())
    assert written(tmp_path / "out") == ["03-lab"]


def test_a_class_that_gets_only_some_labs_gets_no_project(tmp_path, monkeypatch):
    monkeypatch.setenv(handouts.LABS_VARIABLE, "3")
    assert main(["release", "--out", str(tmp_path / "out")]) == 0
    assert written(tmp_path / "out") == ["03-lab"]
    assert not [path for path in copy_course(tmp_path / "home") if path.parent.name == "projects"]


def test_work_on_a_project_is_never_replaced_and_then_nothing_is_written(tmp_path):
    work = tmp_path / "out" / "projects" / "maps.ipynb"
    work.parent.mkdir(parents=True)
    work.write_text("my work", encoding="utf-8")
    assert main(["release", "--out", str(tmp_path / "out")]) == 1
    assert written(tmp_path / "out") == ["projects/maps"]
    assert work.read_text(encoding="utf-8") == "my work"


def test_no_way_of_handing_out_leaves_a_trace_of_the_reference(tmp_path):
    labs.release(tmp_path / "out", projects=None)
    copy_course(tmp_path / "home")
    write_downloads([], None, tmp_path)
    lite._write_contents(tmp_path / "lite")
    for folder in ("out/projects", "home/projects", "notebooks", "lite"):
        text = (tmp_path / folder / "maps.ipynb").read_text(encoding="utf-8")
        assert "Counting" in text and "secret" not in text and "eference" not in text


def test_a_lecturers_own_project_is_given_by_its_path(tmp_path):
    own = write_project(tmp_path / "own" / "期末.ipynb")
    (path,) = labs.release(tmp_path / "out", [], projects=[own])
    assert [cell.source for cell in notebooks.read(path).cells] == ["# Project: Counting", "1"]


def test_what_could_leak_or_is_not_there_is_refused(tmp_path, capsys):
    untagged = write_project(tmp_path / "own" / "a.ipynb", new_code_cell("secret"))
    heading = new_notebook(cells=[new_markdown_cell("## Reference solution")])
    notebooks.write(heading, tmp_path / "own" / "b.ipynb")
    for options, message in [
        (["--projects", untagged], "cell 6: it is in the reference solution"),
        (["--projects", tmp_path / "own" / "b.ipynb"], "cell 1: it is in the reference solution"),
        (["--labs", tmp_path / "sources" / "maps.ipynb"], "release it with --projects"),
        (["--projects", tmp_path / "03-lab.ipynb"], "release it with --labs"),
        (["--projects", "mops"], "no project 'mops'; give a notebook, or one of cells, maps"),
        (["--projects", "maps", write_project(tmp_path / "own" / "maps.ipynb")], "two projects"),
    ]:
        assert main(["release", "--out", str(tmp_path / "out"), *map(str, options)]) == 1
        assert message in capsys.readouterr().err
        assert not (tmp_path / "out").exists()
