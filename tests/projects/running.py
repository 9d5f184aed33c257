"""Run the projects' own cells in this process."""

from functools import cache

import numpy as np

from diplib.course import labs, notebooks
from diplib.course.labs import projects
from diplib.ui.host import using
from diplib.ui.hosts.browser import Collector

PROJECTS = list(projects.sources())


def source(project):
    return notebooks.read(projects.sources()[project])


def students_copy(project):
    return labs.student_projects([project])[f"{project}.ipynb"]


def code_of(cells):
    return [cell.source for cell in cells if cell.cell_type == "code"]


def run(code):
    """The names that some cells define. Their figures are made, and then dropped."""
    names = {"__name__": "__main__"}
    with using(Collector()), np.printoptions():
        for cell in code:
            exec(cell, names)
    return names


@cache
def source_names(project):
    """The names that the whole notebook defines, the reference solution's too."""
    return run(code_of(source(project).cells))


@cache
def student_names(project):
    """The names that a student has after Run All, for the tests of one project."""
    return run(code_of(students_copy(project).cells))
