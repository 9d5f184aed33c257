"""Make the students' notebooks from the sources, as nbgrader would, but without needing it."""

from __future__ import annotations

import hashlib
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

from diplib.core.files import COURSE_ROOT
from diplib.course.labs import projects

# Every lab imports this module, and nbformat takes seconds to load, so it waits until needed.
if TYPE_CHECKING:
    from nbformat import NotebookNode

SOURCES = COURSE_ROOT / "assignments"
FORMAT = 1
LABS_VARIABLE = "DIP_COURSE_LABS"
CODE_STUB, TEXT_STUB = ["# YOUR CODE HERE", "raise NotImplementedError()"], ["YOUR ANSWER HERE"]
MARKER = re.compile(r"(BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME)")
ATTACHMENT = re.compile(r"""attachment:((?:[^()"'>\n]|\([^()]*\))+?)\s*[)"'>]""")
AUTOTEST = re.compile(r"^\s*#+ *(HASHED )?AUTOTEST\b", re.M)


def sources(chosen: Sequence[str] | None = None) -> dict[str, Path]:
    """The labs with their solutions, by name: all of the course's, or those chosen.

    A choice is a lab's number or name, or the path of a notebook or of a folder of notebooks.
    """
    ours = {path.stem: path for path in _notebooks_in(SOURCES)}
    if not ours:
        raise FileNotFoundError(f"there are no labs in {SOURCES}; install dip-course again")
    if chosen is None:
        return ours
    labs: dict[str, Path] = {}
    for choice in chosen:
        if name := named(choice, list(ours)):
            paths = [ours[name]]
        elif not (paths := [Path(choice)] if Path(choice).is_file() else _notebooks_in(choice)):
            raise ValueError(
                f"there is no lab {choice!r}; give a path, or one of {', '.join(ours)}"
            )
        for path in paths:
            if not labs.setdefault(path.stem, path).samefile(path):
                raise ValueError(f"two labs are called {path.stem}; rename {path}")
    return labs


def named(choice: str, labs: Sequence[str]) -> str:
    """The lab that ``3``, ``03`` or ``03-lab`` stands for, or ``""``."""
    return next((name for name in (choice, f"{choice:0>2}-lab") if name in labs), "")


def student_notebooks(chosen: Sequence[str] | None = None) -> dict[str, NotebookNode]:
    """The labs by their file names, without solutions, hidden tests or mark schemes.

    Unless some are chosen, here or by a list with commas in ``DIP_COURSE_LABS``, that is all.
    """
    if chosen is None and LABS_VARIABLE in os.environ:
        chosen = [part.strip() for part in os.environ[LABS_VARIABLE].split(",") if part.strip()]
    return {f"{name}.ipynb": handout(path) for name, path in sources(chosen).items()}


def student_projects(chosen: Sequence[str] | None = None) -> dict[str, NotebookNode]:
    """The projects by their file names, without their reference solutions.

    Unless some are chosen, that is all of them, or none if ``DIP_COURSE_LABS`` limits the labs.
    """
    if chosen is None and LABS_VARIABLE in os.environ:
        return {}
    copies = {}
    for name, path in projects.sources(chosen).items():
        notebook = _read(path)
        if any(map(_has_role, notebook.cells)):
            raise ValueError(f"{path} is a lab; release it with --labs")
        try:
            copies[f"{name}.ipynb"] = projects.without_reference(notebook)
        except ValueError as error:
            raise ValueError(f"{path}, {error}") from None
    return copies


def handout(source: Path) -> NotebookNode:
    """A lab as students get it. What might give an answer away raises a `ValueError`."""
    notebook = _read(source)
    cells = notebook.cells
    if any(map(projects.is_reference, cells)) and cells[0].source.startswith(projects.TITLE):
        raise ValueError(f"{source} is a project; release it with --projects")
    names: set[str] = set()
    for number, cell in enumerate(notebook.cells, 1):
        try:
            _check_role(cell, names)
            _prepare(cell)
        except ValueError as error:
            raise ValueError(f"{source}, cell {number}: {error}") from None
    notebook.metadata.pop("widgets", None)  # saved widgets hold outputs
    if lab_of(notebook) != source.stem:  # an instructor's own, perhaps begun as a copy of ours
        notebook.metadata["dip_course"] = {"format": FORMAT, "lab": source.stem}
    return notebook


def release(
    out: Path, chosen: Sequence[str] | None = None, *, projects: Sequence[str] | None = ()
) -> list[Path]:
    """Write the students' labs, or the chosen ones, into a folder, and return their paths.

    The `projects` that are named, or all for None, go into its subfolder ``projects``.
    If a different file already has one of their names, nothing at all is written.
    """
    from diplib.course import notebooks

    files = {Path(out, name): lab for name, lab in student_notebooks(chosen).items()}
    files |= {Path(out, "projects", name): one for name, one in student_projects(projects).items()}
    present = [path for path in files if os.path.lexists(path)]
    if different := [path.name for path in present if not _holds(path, files[path])]:
        raise FileExistsError(
            f"{out} already has a different {', '.join(different)}, which may hold someone's "
            "work. Nothing was written; choose another folder"
        )
    for folder in {Path(out), *(path.parent for path in files)}:
        folder.mkdir(parents=True, exist_ok=True)
    for path in files.keys() - present:
        unfinished = path.with_name(f".{path.name}.part")
        notebooks.write(files[path], unfinished)
        unfinished.replace(path)
    return list(files)


def lab_of(notebook: NotebookNode) -> str | None:
    """Which lab a notebook says that it is, such as ``"03-lab"``, whatever its file is called."""
    stamp = notebook.get("metadata", {}).get("dip_course")
    if not isinstance(stamp, dict) or not isinstance(stamp.get("lab"), str):
        return None
    if stamp.get("format") not in range(1, FORMAT + 1):
        raise ValueError(f"this lab has format {stamp.get('format')!r}; update dip-course")
    return stamp["lab"]


def _read(source: Path) -> NotebookNode:
    from diplib.course import notebooks

    try:
        return notebooks.read(source)
    except Exception as error:  # nbformat raises many kinds
        raise ValueError(f"{source} cannot be read as a notebook: {error}") from None


def _holds(path: Path, notebook: NotebookNode) -> bool:
    from diplib.course import notebooks

    try:
        return notebooks.read(path) == notebook
    except Exception:  # whatever cannot be read as a notebook is someone's own file
        return False


def _notebooks_in(folder: Path | str) -> list[Path]:
    return sorted(Path(folder).glob("[!.]*.ipynb"))


def _has_role(cell: NotebookNode) -> bool:
    role = cell.metadata.get("nbgrader", {})
    return any(role.get(flag) for flag in ("solution", "grade", "locked", "task"))


def _check_role(cell: NotebookNode, names: set[str]) -> None:
    if AUTOTEST.search(cell.source):
        raise ValueError("nbgrader's AUTOTEST lines are not expanded here; write the tests out")
    if not _has_role(cell):
        return
    role = cell.metadata.nbgrader
    if not role.get("grade_id") or role.grade_id in names:
        raise ValueError("it needs an nbgrader ID that no other cell has")
    names.add(role.grade_id)
    if (role.get("grade") or role.get("task")) and not isinstance(role.get("points"), int | float):
        raise ValueError("it is graded, so it needs a number of points")


def _prepare(cell: NotebookNode) -> None:
    if cell.cell_type == "code":
        cell.outputs, cell.execution_count = [], None
    role = cell.metadata.get("nbgrader", {})
    stub = CODE_STUB if cell.cell_type == "code" else TEXT_STUB
    text, regions = _without_secrets(cell.source, stub)
    if "SOLUTION" in regions and not role.get("solution"):
        raise ValueError("it holds a solution, but its nbgrader role is not that of an answer")
    if "HIDDEN TESTS" in regions and not role.get("grade"):
        raise ValueError("it holds hidden tests, but its nbgrader role is not that of a test")
    was_released = _has_role(cell) and role.get("checksum") == _checksum(cell)
    if role.get("solution") and "SOLUTION" not in regions and not was_released:
        text = "\n".join(stub)
    cell.source = text
    shown = {unquote(name) for name in ATTACHMENT.findall(text)}
    for name in set(cell.get("attachments", ())) - shown:  # those of the parts that were removed
        del cell.attachments[name]
    if _has_role(cell):
        cell.metadata.deletable = False
        if not role.get("solution"):
            cell.metadata.editable = False
        role.checksum, role.cell_type = _checksum(cell), cell.cell_type


def _without_secrets(source: str, stub: list[str]) -> tuple[str, set[str]]:
    """The text with a stub for each solution and without the other regions, and their kinds."""
    kept: list[str] = []
    inside: list[str] = []
    kinds = set()
    for line in source.split("\n"):
        if not (marker := MARKER.search(line)):
            kept += [] if inside else [line]
        elif marker[1] == "BEGIN" and marker[2] not in inside:
            if marker[2] == "SOLUTION" and not inside:
                kept += [line.removesuffix(line.lstrip()) + part for part in stub]
            inside.append(marker[2])
            kinds.add(marker[2])
        elif marker[1] == "END" and inside[-1:] == [marker[2]]:
            inside.pop()
        else:
            raise ValueError(f"{marker[0]} is out of place; each BEGIN needs one END after it")
    if inside:
        raise ValueError(f"BEGIN {inside[-1]} has no END {inside[-1]}")
    return "\n".join(kept), kinds


def _checksum(cell: NotebookNode) -> str:
    """nbgrader's fingerprint of a cell, by which it knows that an answer was left blank."""
    role = cell.metadata.nbgrader
    grade, solution = role.get("grade", False), role.get("solution", False)
    locked = not solution and (grade or role.get("locked", False))
    parts = [cell.source, cell.cell_type, grade, solution, locked]
    parts += [role.grade_id, float(role.points) if grade else ""]
    return hashlib.md5("".join(map(str, parts)).encode(), usedforsecurity=False).hexdigest()
