"""The labs: the checks that a student's notebook calls, and the notebooks themselves.

Saved notebooks call ``begin``, and ``check`` with a task's name, so none of these may ever change.
"""

from diplib.course.labs.checking import SEED_VARIABLE, CheckFailed, check, check_hidden
from diplib.course.labs.handouts import (
    SOURCES,
    lab_of,
    release,
    student_notebooks,
    student_projects,
)
from diplib.course.labs.kernel import begin

__all__ = [
    "SEED_VARIABLE",
    "SOURCES",
    "CheckFailed",
    "begin",
    "check",
    "check_hidden",
    "lab_of",
    "release",
    "student_notebooks",
    "student_projects",
]
