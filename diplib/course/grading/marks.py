"""The marks, in nbgrader's gradebook. Grading writes automatic marks only, never a person's."""

import html
import os
import shutil
import sysconfig
from collections.abc import Sequence
from contextlib import suppress
from copy import deepcopy
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.preprocessors import SaveCells
from nbgrader.utils import determine_grade, is_grade, is_solution, is_task

from diplib.course.grading.restoring import Lab, is_check, is_students, name_of, pictures_of
from diplib.course.grading.store import Copy, holds, load, save

CONFIGURATION = """\
# Formgrader reads this file when JupyterLab starts in this folder.
c = get_config()
"""
# Formgrader's field drops a typed comma, so 7,5 would be 75, which it cuts down to full marks.
DECIMAL_COMMA = """<script>
document.addEventListener("beforeinput", event => {
  if (event.target.type == "number" && /[,，]/.test(event.data)) {
    event.preventDefault();
    document.execCommand("insertText", false, event.data.replace(/[,，]/, "."));
  }
});
</script>"""


class Mark(NamedTuple):
    """What one cell earned. An `unmarked` one awaits a person, and a `stale` one a second look."""

    score: float
    out_of: float
    unmarked: bool
    stale: bool


class Marks(NamedTuple):
    """A submission's marks and the marker's comments, by the name of their cell."""

    marks: dict[str, Mark]
    comments: dict[str, str]


def merit(notebook: NotebookNode) -> tuple[float, int]:
    """How to rank a student's copies: by the checks passed, then by the questions answered."""
    cells = notebook.cells
    return (
        sum(determine_grade(cell)[0] for cell in cells if is_check(cell)),
        sum(is_grade(cell) and is_students(cell) for cell in cells),
    )


def rank(copy: Copy, notebook: NotebookNode) -> tuple[Any, ...]:
    """The best copy counts; of equals the latest; of those that came together, the fullest."""
    prose = sum(len(c.source) for c in notebook.cells if c.cell_type != "code" and is_students(c))
    return merit(notebook), copy.arrival, copy.origin.time, prose


def best(copies: Sequence[Copy]) -> tuple[Copy, NotebookNode] | None:
    """The copy that counts, and the notebook as it ran."""
    results = ((copy, load(copy.result)) for copy in reversed(copies) if copy.result.exists())
    return max(results, key=lambda pair: rank(*pair), default=None)


def points(lab: Lab) -> float:
    """What a lab is worth."""
    return sum(c.metadata.nbgrader.points for c in lab.source.cells if is_grade(c) or is_task(c))


def open_gradebook(root: Path) -> Gradebook:
    """The folder's gradebook, made if need be."""
    file, unfinished = root.resolve() / "gradebook.db", root.resolve() / ".gradebook.db.part"
    if not file.exists():
        unfinished.unlink(missing_ok=True)
        save(root / "nbgrader_config.py", CONFIGURATION)
        # nbgrader looks for alembic on the PATH, and the environment may not be activated.
        # Its own `setenv` would leave us with no PATH at all.
        searched = sysconfig.get_path("scripts") + os.pathsep + os.environ.get("PATH", "")
        with patch.dict(os.environ, PATH=searched):
            Gradebook(_url(unfinished)).close()
        unfinished.replace(file)
    return Gradebook(_url(file))


def add_lab(book: Gradebook, root: Path, name: str, lab: Lab) -> None:
    """Tell the gradebook a lab's cells and points, unless it already has marks for them."""
    if not book.update_or_create_assignment(name).num_submissions:
        url = _url(root.resolve() / "gradebook.db")
        place = {"notebook": name, "assignment": name, "db_url": url}
        SaveCells().preprocess(deepcopy(lab.source), {"nbgrader": place})
        book.db.expire_all()


def record(
    book: Gradebook, root: Path, student: str, name: str, lab: Lab, notebook: NotebookNode
) -> Marks:
    """Enter the automatic marks of the copy that counts, and return all the marks that it has."""
    file, page = _page(root, student, name), _for_marker(notebook, lab)
    (root / "submitted" / student / name).mkdir(
        parents=True, exist_ok=True
    )  # Formgrader counts these
    book.update_or_create_student(student)
    with book.db.no_autoflush:  # or SQLAlchemy warns of nbgrader's half-built rows
        submission = book.update_or_create_submission(name, student).notebooks[0]
    grades = {grade.name: grade for grade in submission.grades}
    now = _work(page)
    for cell in grades.keys() - now.keys():  # added to the lab after this copy was saved
        absent = grades.pop(cell)
        absent.auto_score, absent.needs_manual_grade = 0, False
    before = _work(load(file)) if file.exists() and not holds(file, page) else now
    has_own_cell = any(is_students(cell) and not name_of(cell) for cell in notebook.cells)
    for cell in notebook.cells:
        if not (grade := grades.get(name_of(cell))):
            continue
        if is_check(cell):
            grade.auto_score = determine_grade(cell)[0]
        else:  # a blank earns 0, unless the answer may be in a cell of the student's own
            grade.auto_score = None if is_students(cell) or is_task(cell) or has_own_cell else 0
        if grade.manual_score is None:
            grade.needs_manual_grade = grade.auto_score is None
        elif before.get(grade.name) != now[grade.name]:
            grade.needs_manual_grade = True
    book.db.commit()
    save(file, page)
    return Marks(
        {cell: _mark(grade) for cell, grade in grades.items()},
        {comment.name: comment.comment for comment in submission.comments if comment.comment},
    )


def hand_over(book: Gradebook, root: Path, lab: str, old: str, new: str) -> None:
    """Move a submission to another student. Marks that they have stay, and no mark is lost."""
    ours, theirs = (_submission(book, lab, student) for student in (old, new))
    if ours is None:
        return
    if theirs is not None and _is_marked(theirs):
        _merge(ours.notebooks[0], theirs.notebooks[0])
        book.db.commit()
        book.remove_submission(lab, old)
    else:
        if theirs is not None:
            book.remove_submission(lab, new)
        if (page := _page(root, old, lab)).exists():
            save(_page(root, new, lab), page.read_bytes())
        ours.student = book.update_or_create_student(new)
        book.db.commit()
    for folder in ("autograded", "submitted"):
        shutil.rmtree(root / folder / old / lab, ignore_errors=True)


def forget(book: Gradebook, student: str) -> None:
    """Take a student who has no submission left off Formgrader's list."""
    with suppress(MissingEntry):
        if not book.find_student(student).submissions:
            book.remove_student(student)


def _submission(book: Gradebook, lab: str, student: str) -> Any:
    with suppress(MissingEntry):
        return book.find_submission(lab, student)


def _is_marked(submission: Any) -> bool:
    (notebook,) = submission.notebooks
    given = [grade.manual_score is not None or grade.extra_credit for grade in notebook.grades]
    return any(given) or any(comment.manual_comment for comment in notebook.comments)


def _merge(ours: Any, theirs: Any) -> None:
    """Add one copy's marks to another's. Where they differ, the marker must look again."""
    grades, comments = (
        {each.name: each for each in part} for part in (theirs.grades, theirs.comments)
    )
    remarks = [(each.name, each.manual_comment) for each in ours.comments if each.manual_comment]
    for grade in ours.grades:
        kept = grades[grade.name]
        kept.extra_credit = kept.extra_credit or grade.extra_credit
        if grade.manual_score not in (None, kept.manual_score):
            kept.needs_manual_grade = True
            if kept.manual_score is None:
                kept.manual_score = grade.manual_score
            else:
                place = grade.name if grade.name in comments else next(iter(comments))
                remarks.append(
                    (place, f"Another copy got {grade.manual_score:g} for {grade.name}.")
                )
    for name, remark in remarks:
        if remark not in (said := comments[name].manual_comment or ""):
            comments[name].manual_comment = f"{said}\n\n{remark}".strip()


def _page(root: Path, student: str, lab: str) -> Path:
    return root / "autograded" / student / lab / f"{lab}.ipynb"


def _url(file: Path) -> str:
    return "sqlite:///" + str(file).replace("%", "%25").replace("?", "%3F")


def _mark(grade: Any) -> Mark:
    waiting, given = grade.needs_manual_grade, grade.manual_score is not None
    return Mark(grade.score, grade.max_score, waiting and not given, waiting and given)


def _work(notebook: NotebookNode) -> dict[str, Any]:
    """What each mark rests on: an answer's text, or a check's verdict and the code before it."""
    work, code = {}, ""
    for cell in notebook.cells:
        code = cell.source if is_solution(cell) else code
        work[name_of(cell)] = (code, determine_grade(cell)) if is_check(cell) else cell.source
    return work


def _for_marker(notebook: NotebookNode, lab: Lab) -> NotebookNode:
    """The notebook for Formgrader, with the model answers. It would obey a student's HTML."""
    models = {name_of(cell): cell.source for cell in lab.source.cells}
    page = NotebookNode({**notebook, "cells": [new_markdown_cell(DECIMAL_COMMA, id="comma")]})
    for cell in notebook.cells:
        page.cells.append(cell := NotebookNode(cell))
        if cell.cell_type == "markdown" and is_students(cell):
            text = html.escape(cell.source).translate({ord(c): f"&#{ord(c)};" for c in "\n\r$\\"})
            cell.source = f'<pre style="white-space: pre-wrap; word-break: normal">{text}</pre>'
            cell.source += "".join(f'<img src="{each}">' for each in pictures_of(cell))
        if cell.cell_type == "markdown" and is_solution(cell):
            lines = [line for line in models[name_of(cell)].split("\n") if line[:3] != "==="]
            model = "\n".join(["**Model answer**", "", *lines])
            page.cells.append(new_markdown_cell(model, id=f"{cell.id}-model"))
    return page
