"""The shape that every chapter keeps. nbval runs their cells; this reads them."""

import ast
import copy
import dis
import html
import inspect
import json
import re
from functools import cache
from pathlib import Path

import pytest

from diplib.course import notebooks, numbering
from diplib.course.book import execution
from diplib.course.book.slides.markup import without_slides

CHAPTERS = sorted((Path(__file__).parents[1] / "chapters").glob("[01][0-9]-*.ipynb"))
FEWEST_EXPLORERS = dict(enumerate([9, 10, 16, 10, 14, 14, 8, 16, 12, 17, 12, 7], 1))
FEWEST_EXPLORERS[13] = 13
FEWEST_EXPLORERS[14] = 17
FEWEST_EXPLORERS[15] = 11
HEADINGS = json.loads(Path(__file__).with_name("released-headings.json").read_bytes())
every_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)


@cache
def sources(path, kind):
    return [cell.source for cell in notebooks.read(path).cells if cell.cell_type == kind]


def prose(path):
    return "\n\n".join(map(without_slides, sources(path, "markdown")))


def test_every_chapter_is_listed():
    assert [int(path.name[:2]) for path in CHAPTERS] == sorted(FEWEST_EXPLORERS)


@every_chapter
def test_it_has_the_common_shape(path):
    number, text = int(path.name[:2]), re.sub(r"```.*?```", "", prose(path), flags=re.S)
    assert text.startswith(f"# {number} ")
    assert text.split("\n\n")[1] == notebooks.HOW_TO_SEE
    headings = re.findall(r"^## (\S+)", text, re.M)
    sections = [f"{number}.{k}" for k in range(1, len(headings) - 2)]
    assert headings == [*sections, "Summary", "Exercises", "Further"]
    assert len(re.findall(r"[A-Za-z]{2,}", re.sub(r"\$.*?\$", "", text))) >= 3000
    explorers = "".join(sources(path, "code")).count("@dip.explore(")
    assert explorers >= FEWEST_EXPLORERS[number]


@every_chapter
def test_each_exercise_has_a_solution(path):
    exercises = re.split(r"^\*\*\d+\.\d+", prose(path).partition("## Exercises")[2], flags=re.M)[1:]
    assert len(exercises) >= 8
    assert all("<details><summary>Solution</summary>\n\n" in text for text in exercises)


@every_chapter
def test_exercises_are_marked_by_kind_and_difficulty(path):
    text = prose(path).partition("## Exercises")[2]
    marks = re.findall(r"^\*\*\d+\.(\d+)\*\*(?: \((\w+), (?:easy|medium|hard)\))?", text, re.M)
    assert [int(number) for number, _ in marks] == list(range(1, len(marks) + 1))
    assert {kind for _, kind in marks} == {"paper", "proof", "code"}


def test_the_numbers_have_no_gap_and_no_duplicate_and_every_reference_leads_somewhere():
    assert list(numbering.renumbered(CHAPTERS[0].parent)) == [], "run dip-course number"


@every_chapter
def test_every_figure_has_a_number_that_the_text_uses(path):
    code, text = "\n".join(sources(path, "code")), prose(path)
    figures = re.findall(numbering.FIGURE.given, code)
    assert len(figures) == len(re.findall(r"dip\.(?:show|explore)\(", code))
    assert set(figures) - set(numbering.cited(numbering.FIGURE, text)) == set()
    rest = re.sub(rf"{numbering.EQUATION.anywhere}|\$\$.*?\$\$|\$.*?\$|`.*?`", "", text, flags=re.S)
    assert re.findall(rf".{{20}} \({int(path.name[:2])}\.\d+\)", rest) == []  # it would go stale
    assert "> **Key result" in text


@every_chapter
def test_explorers_and_drawings_are_folded(path):
    for cell in notebooks.read(path).cells:
        if cell.cell_type == "code" and re.search(r"@dip\.explore\(|\bPlot\(", cell.source):
            assert "hide-input" in cell.metadata.get("tags", []), cell.source
            assert cell.metadata.jupyter.source_hidden


@every_chapter
def test_every_released_heading_keeps_its_address(path):
    text = re.sub(r"```.*?```", "", prose(path), flags=re.S)
    now = iter(re.findall(r"^#{1,3} .*", text, re.M))
    assert [heading for heading in HEADINGS.get(path.stem, []) if heading not in now] == []


@every_chapter
def test_the_code_in_the_solutions_runs(path):
    set_up = sources(path, "code")[0]
    for solution in re.findall(r"<details>.*?</details>", prose(path), re.S):
        blocks = re.findall(r"```python\n(.*?)```", solution, re.S)
        exec("\n".join([set_up, *blocks]), {})


@every_chapter
def test_it_is_saved_tidily(path):
    notebook = notebooks.read(path)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert all(set(output.get("data", {})) <= {"text/plain"} for output in outputs)
    checked = [c for c in notebook.cells if notebooks.CHECKED in c.metadata.get("tags", [])]
    assert all(cell.outputs for cell in checked), "run dip-course preview --tidy"
    tidied = copy.deepcopy(notebook)
    notebooks.tidy(tidied)
    assert [cell.get("outputs") for cell in tidied.cells] == [
        cell.get("outputs") for cell in notebook.cells
    ], "run dip-course preview --tidy"


@every_chapter
def test_each_explorer_starts_alone_and_few_need_more_than_numpy(path):
    """The run fails if an explorer draws another figure alone, or has too many states to store."""
    run, _ = execution.run_one(path, path.parents[1] / "_build/cache", execution.library_digest())
    outputs = [out for cell in run.notebook.cells for out in cell.get("outputs", [])]
    figures = [html.unescape(out.get("data", {}).get("text/html", "")) for out in outputs]
    stored = [
        re.findall('data-name="(.*?)"|"needs": "(.*?)"', f) for f in figures if '"needs":' in f
    ]
    assert len(stored) <= 2, stored


def names_in(code, operation):
    """The names that compiled code, and all code nested in it, uses in this way."""
    names = {step.argval for step in dis.get_instructions(code) if step.opname == operation}
    nested = (names_in(part, operation) for part in code.co_consts if inspect.iscode(part))
    return names.union(*nested)


@every_chapter
def test_no_later_cell_rebinds_what_an_explorer_reads(path):
    """An explorer runs again long after its cell did, which the sweep cannot notice."""
    reads, in_use = {}, set()
    for source in sources(path, "code"):
        for statement in ast.parse(source).body:
            code = compile(ast.Module([statement], []), path.name, "exec")
            bound = {s.argval for s in dis.get_instructions(code) if s.opname == "STORE_NAME"}
            assert not bound & in_use, ast.unparse(statement)[:200]
            wanted = names_in(code, "LOAD_GLOBAL")
            callable_later = isinstance(statement, ast.FunctionDef) or "lambda" in ast.unparse(
                statement
            )
            reads |= dict.fromkeys(bound, wanted if callable_later else set())
            if ast.unparse(statement).startswith("@dip.explore"):
                while wanted := wanted - in_use:
                    in_use |= wanted & set(reads)
                    wanted = set().union(*(reads.get(name, ()) for name in wanted))


def test_no_explorer_of_chapter_15_trains_in_the_browser():
    (path,) = (path for path in CHAPTERS if path.name.startswith("15-"))
    run, _ = execution.run_one(path, path.parents[1] / "_build/cache", execution.library_digest())
    assert len(run.programs()) >= FEWEST_EXPLORERS[15]
    assert not re.search(r"\b(train|fit)\(", "".join(run.programs().values()))
