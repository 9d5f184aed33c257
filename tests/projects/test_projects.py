"""What holds for every project."""

import ast
import json
import re

import pytest
from nbformat.v4 import new_code_cell

from diplib.core.files import COURSE_ROOT
from diplib.course import notebooks
from diplib.course.book.runtime import run_python
from diplib.course.labs.projects import is_reference
from tests.projects.running import PROJECTS, code_of, source, source_names, students_copy

pytestmark = pytest.mark.parametrize("project", PROJECTS)

HEADINGS = [
    "The brief",
    "The data",
    "The score",
    "A baseline",
    "Milestones",
    "Your work",
    "The final score",
    "Marking scheme",
]
SWITCH = re.compile(r"^(\w+) = False\b", re.M)
IN_THE_BROWSER = """
import json, pathlib
from diplib.ui import host
from diplib.ui.hosts.browser import Collector

host.use(Collector())
names = {"__name__": "__main__"}
for cell in json.loads(pathlib.Path("cells.json").read_text(encoding="utf-8")):
    exec(cell, names)
print("reached the end")
"""


def prose(cells):
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def functions(cells):
    statements = [node for code in code_of(cells) for node in ast.parse(code).body]
    return {node.name for node in statements if isinstance(node, ast.FunctionDef | ast.ClassDef)}


def test_it_has_the_common_shape_and_no_outputs(project):
    cells = source(project).cells
    assert cells[0].source.startswith("# Project: ")
    assert re.findall(r"^## (.+)", prose(cells), re.M) == [*HEADINGS, "Reference solution"]
    assert not any(cell.get("outputs") for cell in cells)


def test_the_marks_add_up_to_100(project):
    """The points are in the second column of the scheme's first table."""
    scheme = prose(students_copy(project).cells).partition("## Marking scheme")[2]
    table = re.search(r"(^\|.*\n?)+", scheme, re.M)[0]
    rows = re.findall(r"^\|([^|]+)\| *(\d+) *\|", table, re.M)
    assert sum(int(points) for part, points in rows if "Total" not in part) == 100


def test_the_reference_beats_the_baseline(project):
    """The notebook's last cell asserts it, on the held-out data."""
    code = code_of(source(project).cells)
    assert any(isinstance(node, ast.Assert) for node in ast.parse(code[-1]).body)
    source_names(project)


def test_students_get_nothing_of_the_reference(project):
    copy = students_copy(project)
    secret = [cell for cell in source(project).cells if is_reference(cell)]
    assert re.findall(r"^## (.+)", prose(copy.cells), re.M) == HEADINGS
    assert len(copy.cells) + len(secret) == len(source(project).cells)
    text = "\n".join(cell.source for cell in copy.cells)
    assert not [cell.source for cell in secret if cell.source in text]
    assert (own := functions(secret) - functions(copy.cells))
    assert not [name for name in own if re.search(rf"(?<![\w.]){name}\(", text)]


def test_the_students_copy_runs_in_jupyter_and_gives_a_final_score_on_request(project, tmp_path):
    cells = students_copy(project).cells
    (final,) = [cell for cell in cells if cell.cell_type == "code" and SWITCH.search(cell.source)]
    switched_on = new_code_cell(SWITCH.sub(r"\1 = True", final.source))
    notebooks.run([*cells, switched_on], tmp_path / "copy.ipynb")
    off, on = ("".join(map(str, cell.outputs)) for cell in (final, switched_on))
    assert re.search(r"\d\.\d", on) and not re.search(r"\d\.\d", off)


def test_the_students_copy_runs_in_the_browsers_python(project, runtime_folder, tmp_path):
    code = code_of(students_copy(project).cells)
    (tmp_path / "cells.json").write_text(json.dumps(code), encoding="utf-8")
    assert "reached the end" in run_python(IN_THE_BROWSER, runtime_folder, tmp_path)


def test_students_and_lecturers_are_told_of_it(project):
    listing = (COURSE_ROOT / "chapters" / "projects.md").read_text(encoding="utf-8")
    assert f"(../projects/{project}.ipynb)" in listing
    assert f"{project}.ipynb" in (COURSE_ROOT / "docs" / "projects.md").read_text(encoding="utf-8")
