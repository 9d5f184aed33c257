"""Make the students' copies of the projects, which lack the reference solutions."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from diplib.core.files import COURSE_ROOT

if TYPE_CHECKING:  # as in handouts.py: every lab imports this module
    from nbformat import NotebookNode

SOURCES = COURSE_ROOT / "assignments" / "projects"
TITLE, TAG = "# Project:", "reference"
HEADING = re.compile(r"^#+ +Reference solution", re.M | re.I)


def sources(chosen: Sequence[str] | None = None) -> dict[str, Path]:
    """The projects with their solutions, by name: all, or those chosen by name or by path."""
    ours = {path.stem: path for path in sorted(SOURCES.glob("[!.]*.ipynb"))}
    projects: dict[str, Path] = {}
    for choice in ours if chosen is None else chosen:
        path = ours.get(choice, Path(choice))
        if not path.is_file():
            raise ValueError(
                f"there is no project {choice!r}; give a notebook, or one of {', '.join(ours)}"
            )
        if not projects.setdefault(path.stem, path).samefile(path):
            raise ValueError(f"two projects are called {path.stem}; rename {path}")
    return projects


def without_reference(notebook: NotebookNode) -> NotebookNode:
    """Cut the reference solution from the end of a project, and remove every output.

    A cell in that part without the tag is refused, since it may or may not be meant for students.
    """
    from diplib.course import notebooks

    kept, begun = [], False
    for number, cell in enumerate(notebook.cells, 1):
        tagged = is_reference(cell)
        begun |= tagged or (cell.cell_type == "markdown" and bool(HEADING.search(cell.source)))
        if not begun:
            kept.append(cell)
        elif not tagged and cell.source.strip():
            raise ValueError(
                f"cell {number}: it is in the reference solution; tag it {TAG!r}, or move it up"
            )
        if cell.cell_type == "code":
            cell.outputs = []
    notebook.cells = kept
    notebooks.tidy(notebook)
    return notebook


def is_reference(cell: NotebookNode) -> bool:
    """Whether a cell is part of a project's reference solution."""
    return TAG in cell.metadata.get("tags", ())
