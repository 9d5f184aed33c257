"""What every kind of problem must do. A new kind is found and tested without being listed."""

import ast
import json
import re
import sys
from dataclasses import replace
from functools import wraps
from itertools import islice
from pathlib import Path

import pytest

from diplib.course import problems
from diplib.course.problems import exam, pages
from diplib.course.problems.model import PATIENCE, POINTS
from tests.problems.reading import SEEDS, Printed, draws, key, results, sheet

ROOT = Path(__file__).parents[2]
KINDS = [kind for chapter in exam.chapters() for kind in exam.kinds_of(chapter)]
each_kind = pytest.mark.parametrize("name", [kind.name for kind in KINDS])
SLIPS = {
    "TeX": r"(?<!x)\\|[$^_]|\*\*",
    "Python": r"Fraction|Decimal|\bNone\b(?! of)|\bTrue\b|\bFalse\b|\['|\('|object at|,\)",
    "two signs in a row": r"[+−] [+−] ?\d|−−|· −\d",
    "minus zero": r"−0(\.0+)?(?![.\d])",
    "a hyphen for a minus": r"(?<![\w)])-\d",
    "a float": r"\d\.\d{9}",
    "a plural of one": r"(?<![\d./] )(?<![\w./])1 (pixels|bits|points|levels)\b",
}


@pytest.mark.parametrize("chapter", range(2, 16))
def test_a_chapter_has_three_kinds_on_its_own_sections_and_each_has_a_test(chapter):
    kinds = exam.kinds_of(chapter)
    [notebook] = ROOT.glob(f"chapters/{chapter:02}-*.ipynb")
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    text = "\n".join("".join(cell["source"]) for cell in cells)
    tests = Path(__file__).with_name(f"test_chapter{chapter:02}.py").read_text(encoding="utf-8")
    assert len({kind.title for kind in kinds}) == len(kinds) >= 3
    for kind in kinds:
        assert kind.chapter == chapter
        assert f"\n## {kind.section} " in text
        assert f'"{kind.name}"' in tests
        assert "$" not in kind.title


@each_kind
def test_the_points_add_up_and_are_the_same_for_every_seed(name):
    [points] = {tuple(part.points for part in problem.parts) for problem in draws(name)}
    assert sum(points) == POINTS
    for problem in draws(name):
        steps = [step for part in problem.parts for step in part.steps]
        assert len(steps) >= 3
        assert all(step.points >= 1 and step.blocks for step in steps)


@each_kind
def test_seeds_give_different_problems_with_different_answers(name):
    assert len({pages.statement(problem) for problem in draws(name)}) >= 0.8 * SEEDS
    assert len({repr(problem.answer) for problem in draws(name)}) >= 0.2 * SEEDS


@each_kind
def test_no_seed_will_use_up_the_patience(name):
    """If one draw in 200 is accepted, a seed fails with a chance of about e⁻²⁵."""
    kind, tries = exam.kind_named(name), []
    counted = replace(kind, make=wraps(kind.make)(lambda rng: tries.append(1) or kind.make(rng)))
    assert len(list(islice(counted.draws("patience"), 30))) == 30
    assert len(tries) / 30 <= PATIENCE / 25


@each_kind
def test_the_text_is_well_formed_and_clean(name):
    for problem in draws(name)[:25]:
        for printed in sheet(problem), key(problem):
            for slip, pattern in SLIPS.items():
                found = re.search(pattern, printed.text)
                assert not found, f"{slip}: {printed.text[max(found.start() - 30, 0) :][:70]}"
            assert all(printed.alts)


@each_kind
def test_the_results_are_in_the_key_and_not_on_the_sheet(name):
    for problem in draws(name)[:25]:
        source, solution = pages.statement(problem, room=True), key(problem)
        statement = Printed(source)
        for part, result in zip(problem.parts, results(problem), strict=True):
            assert result.text and result.text in solution.text
            if isinstance(part.result, str):
                assert result.text not in statement.text
            else:
                assert part.result.html not in source


@each_kind
def test_the_room_to_work_does_not_depend_on_the_answer(name):
    def room(problem):
        return tuple((part.room, len(part.blank)) for part in problem.parts)

    assert len(set(map(room, draws(name)))) == 1


def test_nothing_is_imported_that_differs_between_machines():
    exact = {"floor", "ceil", "isqrt", "gcd", "lcm", "comb", "prod", "factorial"}
    allowed = (sys.stdlib_module_names - {"random", "cmath", "statistics", "time"}) | {"diplib"}
    for path in Path(problems.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Import(names=names):
                    assert {alias.name.split(".")[0] for alias in names} <= allowed, path
                case ast.ImportFrom(module="math", names=names):
                    assert {alias.name for alias in names} <= exact, path
                case ast.ImportFrom(module=module) if module.startswith("diplib"):
                    assert module.startswith(problems.__name__), path
                case ast.ImportFrom(module=module):
                    assert module.split(".")[0] in allowed, path
                case ast.Attribute(value=ast.Name(id="math"), attr=function):
                    assert function in exact, path
                case ast.Constant(value=float() | complex()):
                    pytest.fail(f"{path} has a float on line {node.lineno}")
