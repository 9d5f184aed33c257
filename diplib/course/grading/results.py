"""Turn what has run, and the marker's marks, into grades.csv, feedback and the class's page."""

from collections import Counter
from collections.abc import Sequence

from nbformat import NotebookNode
from nbgrader.utils import is_grade, is_solution

from diplib.course.grading import marks
from diplib.course.grading.names import words_of
from diplib.course.grading.overview import Overview
from diplib.course.grading.reports import ABSENT, Row, feedback, write_grades
from diplib.course.grading.restoring import is_students
from diplib.course.grading.store import Copy, Origin, Store, save

MOST_NOTES = 12
Best = tuple[Copy, NotebookNode]


def report(store: Store) -> list[Row]:
    """Bring all three up to date, and return the rows of grades.csv."""
    groups = store.by_row()
    labs = sorted({lab for _, lab in groups if lab})
    listed = store.register.listed
    groups = {(student, lab): [] for student in listed for lab in labs} | groups
    namesakes = store.register.namesakes(dict.fromkeys(student for student, _ in sorted(groups)))
    rows, overview, ours = [], Overview(), {*store.lab_names, "other"}
    outdated = {page for page in store.root.glob("feedback/*/*.html") if page.stem in ours}
    print("Writing the grades and the feedback pages", flush=True)
    with marks.open_gradebook(store.root) as book:
        for name in labs:
            marks.add_lab(book, store.root, name, store.lab(name))
        for (student, name), group in sorted(groups.items()):
            key, best = store.students[student], marks.best(group)
            earned = best and marks.record(book, store.root, key, name, store.lab(name), best[1])
            doubts = [
                f"there is also a student called {twin}"
                for twin in dict.fromkeys(namesakes.get(student, ()))
            ]
            doubts += ["not in the roster"] * (bool(listed) and student not in listed)
            row = _row(store, student, name, group, best, earned)
            page = store.root / "feedback" / key / f"{name or 'other'}.html"
            save(page, feedback(row, best and best[1], earned))  # with no word of classmates
            outdated.discard(page)
            doubts += _doubts(store, student, group)
            rows.append(row := row._replace(status="; ".join([row.status, *doubts])))
            overview.add(row, f"feedback/{key}/{page.name}", best and best[1], earned)
    for page in outdated:  # a withdrawn copy may have been someone else's work
        page.unlink()
    write_grades(store.root, rows)
    save(store.root / "class.html", overview.page())

    states = Counter(row.status.partition(";")[0] for row in rows)
    summary = ", ".join(f"{count} {state}" for state, count in sorted(states.items()))
    print(f"{store.root / 'grades.csv'}: {summary}")
    for lab in labs:
        if absent := [row.student for row in rows if row.lab == lab and ABSENT in row.status]:
            print(f"Nothing was handed in for {lab} by: {', '.join(absent)}")
    print(f"The class on one page: {store.root / 'class.html'}")
    if states["to mark"]:
        print(f"To mark: `dip-course lab {store.root}`, then Nbgrader > Formgrader.")
        print(f"Afterward: `dip-course grade --out {store.root}`.")
    return rows


def _row(
    store: Store,
    student: str,
    lab: str,
    copies: list[Copy],
    best: Best | None,
    earned: marks.Marks | None,
) -> Row:
    state, score, notes = "not graded", None, [] if copies else [ABSENT]
    out_of = marks.points(store.lab(lab)) if lab else 0
    if best and earned:
        given = earned.marks.values()
        state = "to mark" if any(mark.unmarked or mark.stale for mark in given) else "graded"
        score, out_of = sum(mark.score for mark in given), sum(mark.out_of for mark in given)
        stale = sorted(cell for cell, mark in earned.marks.items() if mark.stale)
        notes += [f"{cell} has changed since it was marked" for cell in stale]
        notes += _about(best, sum(not copy.problem for copy in copies))
    since = best[0].arrival if best else 0
    for copy in copies:
        if copy.problem and copy.arrival >= since:
            notes.append(f"{copy.file}: {copy.problem}" if copy.file else copy.problem)
    if any(map(store.is_due, copies)):
        state = "waiting to run"
    elif score is None:
        score = 0
    return Row(student, lab, score, out_of, "; ".join([state, *notes[:MOST_NOTES]]))


def _about(best: Best, count: int) -> list[str]:
    """Remarks on the copy that counts."""
    copy, notebook = best
    notes = []
    if count > 1:
        notes.append(f"the best of {count} copies is {copy.file}")
    elif copy.file.rpartition("/")[2] != f"{copy.lab}.ipynb":
        notes.append(f"handed in as {copy.file}")
    origin = copy.origin
    notes += ["handed in late"] * origin.late + notebook.metadata.run.notes
    questions = [cell for cell in notebook.cells if is_grade(cell) and is_solution(cell)]
    if origin.beside and not all(map(is_students, questions)):
        notes.append(f"a blank answer may be in {', '.join(origin.beside)}")
    return notes


def _doubts(store: Store, student: str, copies: Sequence[Copy]) -> list[str]:
    """Whatever suggests that a row is not one person's, or not this person's."""
    origins = [origin for copy in copies if (origin := copy.origin).path]
    person = store.register.person(student)
    if person.platform == "nobody":
        return ["its name does not tell whose it is"]

    def source(origin: Origin) -> str:
        if person.id:
            return "".join(words_of(origin.name))
        return f"{origin.name} {origin.ticket}" if person.platform else origin.path

    sources = {source(origin): origin.path for origin in origins if origin.name}
    if len(sources) > 1:
        return [f"check that these are one person's: {', '.join(list(sources.values())[:4])}"]
    if store.register.is_guess(student) and origins and all(o.doubtful for o in origins):
        return [f"check that this is a student: only the file {origins[0].path} says so"]
    is_twin = student.endswith(")") or f"{student} (2)" in store.students
    return [f"this one came as {path}" for path in sources.values() if is_twin]
