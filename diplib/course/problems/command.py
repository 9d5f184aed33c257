"""``dip-course problems``: list the kinds, or write an exam and its key to a new folder."""

import os
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path

from diplib.course.problems import exam, pages
from diplib.course.problems.model import Kind

PER_CHAPTER = 3


def _print_kinds(kinds: Iterable[Kind]) -> None:
    for kind in kinds:
        print(f"{kind.name:<28} section {kind.section:<6} {kind.title}")


def list_kinds(chapters: Sequence[str]) -> None:
    _print_kinds(
        [kind for chapter in chapters or exam.chapters() for kind in exam.kinds_of(chapter)]
    )


def write_exam(
    out: Path | None,
    seed: str | None,
    *,
    chapters: Sequence[str],
    kinds: Sequence[str],
    count: int | None,
    versions: int,
    title: str,
) -> None:
    pools = [exam.kinds_of(each) for each in chapters] + [[exam.kind_named(name)] for name in kinds]
    if not pools or seed is None or out is None:
        raise ValueError(
            "give the chapters, a seed and a new folder, as in: "
            'problems --chapters 3 8 --seed "a secret phrase" --out midterm'
        )
    for i, pool in enumerate(pools):
        if pool in pools[:i]:
            twice = f"chapter {pool[0].chapter}" if chapters else pool[0].name
            raise ValueError(f"{twice} is listed twice; for more problems, use --count")
    if count is None:
        count = PER_CHAPTER * len(chapters) + len(kinds)
    chosen = exam.choose(pools, count, seed)
    papers = exam.papers(chosen, seed, versions)
    title = exam.as_text(title, "replace")
    files = {
        "problems.html": pages.page(title, papers, key=False),
        "key.html": pages.page(title, papers, key=True),
    }
    _write_folder(out, files)
    _print_kinds(chosen)
    print(f"Wrote {out / 'problems.html'} for the students, and {out / 'key.html'} for you")


def _write_folder(out: Path, files: dict[str, str]) -> None:
    if os.path.lexists(out):
        raise ValueError(f"{out} already exists, and was left as it is; give --out a new folder")
    out.mkdir(parents=True)
    try:
        for name, text in files.items():
            (out / name).write_bytes(text.encode("utf-8"))  # the same line ends on every system
    except BaseException:
        shutil.rmtree(out, ignore_errors=True)
        raise
