"""Choosing kinds and drawing their problems: for an exam, or one at a time for practice."""

import pkgutil
import unicodedata
from collections.abc import Sequence
from importlib import import_module
from itertools import cycle, islice
from typing import NamedTuple

from diplib.course.problems import kinds, pages
from diplib.course.problems.chance import Random
from diplib.course.problems.model import Kind

MOST_PROBLEMS, MOST_VERSIONS = 200, 26


def chapters() -> list[int]:
    """The chapters that have problems."""
    names = (module.name for module in pkgutil.iter_modules(kinds.__path__))
    return sorted(int(name[-2:]) for name in names if name.startswith("chapter"))


def kinds_of(chapter: int | str) -> list[Kind]:
    """A chapter's kinds, in the order in which its module defines them."""
    digits = str(chapter).lstrip("0")
    if digits not in map(str, chapters()):
        raise ValueError(
            f"there are no problems for chapter {chapter!r}; "
            f"choose from {', '.join(map(str, chapters()))}"
        )
    module = import_module(f"{kinds.__name__}.chapter{digits:0>2}")
    return [value for value in vars(module).values() if isinstance(value, Kind)]


def kind_named(name: str) -> Kind:
    for chapter in chapters():
        for kind in kinds_of(chapter) if name.startswith(f"{chapter}-") else ():
            if kind.name == name:
                return kind
    raise ValueError(f"no kind of problem is named {name!r}; --list shows the names")


def as_text(text: str, errors: str) -> str:
    """Undo what a terminal's encoding does to an argument that was typed as UTF-8."""
    return text.encode("utf-8", "surrogateescape").decode("utf-8", errors)


def _secret(seed: str) -> str:
    if not seed.strip():
        raise ValueError("the seed is empty; give any text that the students cannot guess")
    return unicodedata.normalize("NFC", as_text(seed, "backslashreplace"))  # é has two spellings


def choose(pools: Sequence[Sequence[Kind]], count: int, seed: str) -> list[Kind]:
    """Take evenly from the pools. No kind comes twice before all of its pool have come once."""
    if not 1 <= count <= MOST_PROBLEMS:
        raise ValueError(f"the count must be from 1 to {MOST_PROBLEMS}, not {count}")
    seed = _secret(seed)
    each, left_over = divmod(count, len(pools))
    lucky = Random(seed, "pools").sample(range(len(pools)), left_over)
    chosen: list[Kind] = []
    for i, pool in enumerate(pools):
        shuffled = Random(seed, "kinds", pool[0].chapter).sample(pool, len(pool))
        chosen += sorted(islice(cycle(shuffled), each + (i in lucky)), key=pool.index)
    return chosen


def papers(chosen: Sequence[Kind], seed: str, versions: int = 1) -> list[pages.Paper]:
    """A problem of each kind for each version, no two of them alike."""
    if not 1 <= versions <= MOST_VERSIONS:
        raise ValueError(f"the versions must number from 1 to {MOST_VERSIONS}, not {versions}")
    seen: set[str] = set()
    result: list[pages.Paper] = []
    for version in range(versions):
        draws = {kind: kind.draws(_secret(seed), version) for kind in chosen}
        paper = []
        for kind in chosen:
            for problem in islice(draws[kind], 200):
                if (html := pages.statement(problem)) not in seen:
                    break
            else:
                raise ValueError(f"{kind.name} has too few different problems; ask for fewer")
            seen.add(html)
            paper.append((kind, problem))
        result.append(paper)
    return result


class Practice(NamedTuple):
    """One problem. The statement and the solution are HTML, which needs ``style.STYLE``."""

    kind: str
    title: str
    section: str
    statement: str
    solution: str


def practice(chapter: int, seed: str, kind: str | None = None) -> Practice:
    """One problem from a chapter, of the kind with this name or of any kind."""
    pool = [each for each in kinds_of(chapter) if kind in (None, each.name)]
    if not pool:
        raise ValueError(f"chapter {chapter} has no kind of problem named {kind!r}")
    [[(chosen, problem)]] = papers(choose([pool], 1, seed), seed)
    statement, solution = (
        f'<div class="dip-problem">{html}</div>'
        for html in (pages.statement(problem), pages.solution(problem))
    )
    return Practice(chosen.name, chosen.title, chosen.section, statement, solution)
