"""Sort what each student handed in by lab, and keep it, with the reason if it cannot be graded."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from diplib.course.grading import archives, layouts, reading, submissions
from diplib.course.grading.archives import Node
from diplib.course.grading.editions import fingerprint
from diplib.course.grading.names import person_in
from diplib.course.grading.platforms import HandIn
from diplib.course.grading.store import Origin, Store
from diplib.course.grading.submissions import File
from diplib.course.grading.text import one_line
from diplib.course.labs import projects

NOT_A_NOTEBOOK, NOT_A_LAB = "it is not a notebook", "it is not one of the labs"
TYPED = re.compile(r"(.*/)?(onlinetext\.html|text\.html|link\.html|text\.txt)")
ENCLOSURE = re.compile(r".*\.(pdf|docx?|odt|png|jpe?g|heic)", re.I)
ANONYMOUS = (
    "The names are hidden, so the platform's codes stand for the students. They change with every "
    "assignment: export without anonymity to follow students through the term."
)


class Item(NamedTuple):
    """A file to keep: whose it is, for which lab, and how it came."""

    student: str
    lab: str
    file: File
    origin: Origin


def find_students(path: Path, store: Store, pattern: str | None) -> dict[str, list[HandIn]]:
    """What each student handed in, going by the names in an export. Newcomers are enrolled."""
    name = one_line(path.resolve().name)
    if path.is_dir():
        export = Node(name, children=archives.in_folder(path, store.root))
        nodes = export.children
    else:
        export = Node(name, path.stat().st_size, lambda: path.open("rb"))
        nodes = [export] if export.is_notebook else _unpacked(export, path)
    try:
        search = new_search(store, pattern)
        found = search.run(export, nodes)
    except ValueError:
        if pattern or not ((owner := person_in(export.stem)) and owner.id and owner.name):
            raise
        search = new_search(store, None)
        found = search.run(export, [export])  # one student's work, as it came by mail

    print(f"Layout: {'; '.join(dict.fromkeys(each.layout for each in found))}")
    if any(each.person.platform == "anonymous" for each in found):
        print(ANONYMOUS)
    for file in search.left_out:
        print(f"Left out, as nobody's work: {file}")
    students = enroll(found, store)
    for student, hand_ins in students.items():
        if store.register.is_guess(student) and all(each.doubtful for each in hand_ins):
            print(f"Check that {student} is a student: only {hand_ins[0].node.path} says so")
    print(f"Students found: {len(students)}")
    return dict(sorted(students.items()))


def enroll(found: Sequence[HandIn], store: Store) -> dict[str, list[HandIn]]:
    """The hand-ins by student. A platform's folder is one assignment, with numbers of its own."""
    batches: dict[str, list[HandIn]] = {}
    for each in found:
        folder = each.node.path.rpartition("/")[0] * (each.person.platform not in ("", "folder"))
        batches.setdefault(folder, []).append(each)
    students: dict[str, list[HandIn]] = {}
    for batch in batches.values():
        names = store.register.enroll(each.person for each in batch)
        for each in batch:
            students.setdefault(names[each.person], []).append(each)
    return students


def new_search(store: Store, pattern: str | None, *, older: bool = True) -> layouts.Search:
    """A search that knows the folder's students, or only those enrolled by an export's layout."""

    def lab_in(node: Node) -> str:
        with suppress(Exception):  # its reason is given when it is taken in
            if node.size <= submissions.MOST_PER_FILE:
                return _examine(File(node.name, node.read()), store)[0]
        return ""

    known = set(store.students if older else store.register.people)
    return layouts.Search(known, lab_in, store.register.roster, pattern)


def sort_by_lab(students: dict[str, list[HandIn]], store: Store) -> Iterator[Item]:
    """Read the students' files, one student at a time, and give those that are to be kept."""
    labs_of: dict[str, set[str]] = {}
    unsure: list[Item] = []
    untouched: list[Item] = []
    handouts: dict[bytes | None, bytes | None] = {}  # most untouched copies are the same bytes
    started = {copy.lab for copy in store.copies()} | set(store.chosen or ())
    for student, hand_ins in students.items():
        items = _worth_keeping(student, hand_ins, store)
        if store.chosen is not None:
            nothing = Item(student, "", File("", problem="no chosen lab is there"), items[0].origin)
            items = [i for i in items if i.lab in store.chosen or not _is_sure(i)] or [nothing]
        for item in items:
            if not _is_sure(item):
                unsure.append(item._replace(file=replace(item.file, data=None)))
                continue
            labs_of.setdefault(student, set()).add(item.lab)
            if any(other.lab != item.lab for other in items) and _is_untouched(item, store):
                data = handouts.setdefault(item.file.data, item.file.data)
                untouched.append(item._replace(file=replace(item.file, data=data)))
            else:
                started.add(item.lab)
                yield item

    # A home folder or a repository holds every lab, also those that have not been set yet.
    handed_in = Counter(lab for labs in labs_of.values() for lab in labs)
    if (unset := handed_in.keys() - started) and unset != handed_in.keys():
        print(f"Left out, as nobody has started them: {', '.join(sorted(unset))}")
        handed_in = Counter({lab: n for lab, n in handed_in.items() if lab not in unset})
    yield from (item for item in untouched if item.lab in handed_in)

    # An empty folder does not say which lab is missing, and a report's name may count the labs
    # in another way, but the rest of the class tells.
    usual = store.chosen or [lab for lab, count in handed_in.items() if 2 * count > len(labs_of)]
    for item in unsure:
        if item.lab and (item.lab in started or not usual):
            yield from [item] * (store.chosen is None or item.lab in store.chosen)
        elif item.student not in labs_of:
            yield from (item._replace(lab=lab) for lab in usual or [""])
        elif item.file.problem not in (NOT_A_NOTEBOOK, NOT_A_LAB):  # a remark on their work
            yield item._replace(lab=max(labs_of[item.student] & handed_in.keys(), default=""))


def _is_sure(item: Item) -> bool:
    """Whether a file is a notebook of a known lab, even if a broken one."""
    return bool(item.lab) and ".ipynb" in item.file.name.lower() and item.file.problem != NOT_A_LAB


def _unpacked(export: Node, path: Path) -> list[Node]:
    most = submissions.MOST_PER_EXPORT
    try:
        nodes = archives.in_archive(export, most)
    except ValueError as error:
        raise ValueError(f"{path} is neither a folder nor a whole zip file: {error}") from None
    for node in _below(nodes):
        node.path = node.path.removeprefix(f"{export.path}/")
    work = [node for node in _below(nodes) if node.is_notebook or node.is_archive]
    if sum(node.size for node in work if node.size <= submissions.MOST_PER_FILE) > most:
        raise ValueError(f"{path} would unpack to more than {most // 10**9} GB; unpack it yourself")
    return nodes


def _below(nodes: Sequence[Node]) -> Iterator[Node]:
    for node in nodes:
        yield node
        yield from _below(node.children)


def _worth_keeping(student: str, hand_ins: list[HandIn], store: Store) -> list[Item]:
    """Pictures, reports and scratch notebooks are kept only if there is nothing else."""
    files = list(submissions.files(hand_ins))
    beside = [file.name for _, file in files if ENCLOSURE.fullmatch(file.name)][:3]
    found = []
    for each, file in files or [(hand_ins[0], File("", problem="the folder is empty"))]:
        lab, file = _examine(file, store)
        if file.problem and not lab:  # the platform may have named the assignment
            lab = reading.lab_by_name(each.node.path, store.lab_names)
        found.append(Item(student, lab, file, Origin.of(each, beside)))
    others = [item for item in found if item.file.problem in (NOT_A_NOTEBOOK, NOT_A_LAB)]
    work = [item for item in found if item.file.problem not in (NOT_A_NOTEBOOK, NOT_A_LAB)]
    labs = {item.lab for item in work}
    others.sort(key=lambda item: bool(TYPED.fullmatch(item.file.name)))
    named = [item for item in others if reading.lab_by_name(item.file.name, store.lab_names)]
    stand_ins = {item.lab: item for item in reversed(named) if item.lab not in labs}
    items = [*work[:100], *stand_ins.values()] or others[:5]
    for k, item in enumerate(items):
        if TYPED.fullmatch(item.file.name):
            typed = replace(item.file, problem="it is a typed answer or a link, not a notebook")
            items[k] = item._replace(file=typed)
    return items


def _examine(file: File, store: Store) -> tuple[str, File]:
    """A notebook's own word counts first, then its cells' names and checks, then its name."""
    labs = store.lab_names
    guess = reading.lab_by_checks(file.data or b"", labs) or reading.lab_by_name(file.name, labs)
    if file.data is None:
        return guess, replace(file, problem=file.problem or NOT_A_NOTEBOOK)
    try:
        notebook = reading.read(file.data)
    except ValueError as error:
        return guess, replace(file, problem=str(error))
    if notebook.lab:  # an instructor's own lab is not graded as the one whose checks it borrows
        unknown = f"it is the lab {one_line(notebook.lab)[:50]}; give its source with --labs"
        if notebook.lab in labs:
            return notebook.lab, file
        if not reading.is_numbered(notebook.lab):
            return "", File(file.name, problem=unknown)
    marks = {fingerprint(cell.source) for cell in notebook.cells}
    for lab in (lab for lab in labs if not reading.is_numbered(lab)):
        given = store.peek(lab).given
        if 2 * len(marks & given) >= len(given) > 2:
            return lab, file
    if notebook.cells[0].source.startswith(projects.TITLE):  # its file's name may hold a number
        guess = reading.lab_by_checks(file.data, labs)
    return guess, file if guess else File(file.name, problem=NOT_A_LAB)


def _is_untouched(item: Item, store: Store) -> bool:
    if item.file.problem or not item.file.data:
        return False
    cells = reading.read(item.file.data).cells
    return {fingerprint(cell.source) for cell in cells} <= store.peek(item.lab).given
