"""``dip-course gradebook``: the marks as a file that a learning platform imports."""

import math
import re
from collections.abc import Sequence
from pathlib import Path

from diplib.course.grading import marks, reading
from diplib.course.grading.names import Person
from diplib.course.grading.reports import ABSENT, Row
from diplib.course.grading.results import report
from diplib.course.grading.roster import CANVAS_ID, Roster, members_of
from diplib.course.grading.store import Store, opened, save
from diplib.course.grading.tables import Table, as_csv, as_number, as_text, key, read_table

PLATFORMS = ("canvas", "moodle", "blackboard", "brightspace")
NUMBER = re.compile(r"-?[\d.,]*")
PARTICIPANT = re.compile(r"\D+?(\d+)")  # "Participant 123", in the site's language
STATED_POINTS = re.compile(r"(?:Total Pts: ?(?:up to )?|Max ?Points: ?)([\d.,]+)", re.I)
WORKSHEET_GRADE = re.compile(r"grade|bewertung|note|calificación|nota|valutazione|成绩|評点|оценка")
NOT_FOR_MARKS = re.compile(r".*(\(Feedback\)|(Current|Final) (Score|Points|Grade)|Subtotal \w+tor)")
OTHER_WORK = re.compile(r"quiz|exam\b|attendance|discussion|participation|pre-?lab|测验|考勤", re.I)
END_OF_LINE = "End-of-Line Indicator"
DOWNLOAD = "download the gradebook from the platform, and give that file after the results folder"


def write_gradebook(
    results: Path,
    out: Path,
    download: Path | None = None,
    *,
    labs: Sequence[str] | None = None,
    column: str | None = None,
    platform: str | None = None,
) -> None:
    """Write the marks to `out`, in the platform's own `download` or in a new table."""
    if out.resolve() in [path.resolve() for path in (results / "grades.csv", download) if path]:
        raise ValueError(f"--out would replace {out}; choose another name")
    table = read_table(download) if download else None
    with opened(results) as store:
        rows = [row for row in report(store) if row.lab]
        chosen = store.choose(labs, {row.lab for row in rows})
        if column and len(chosen) > 1:
            raise ValueError(
                f"--column is for one lab; choose with --labs from {', '.join(chosen)}"
            )
        rows = [row for row in rows if row.lab in chosen]
        if table is None:
            table, places = _new_table(store, rows, chosen, platform)
        elif _is_worksheet(table):
            places, lab = _by_ticket(store, table, chosen)
            chosen, column = [lab], column or _grade_heading(table)
        else:
            places = _by_roster(store, table, rows)
        if not places:
            raise ValueError(f"none of the students in {results} is in {download}")
        for lab in chosen:
            own = [row for row in rows if row.lab == lab]
            _fill(table, _column(table, lab, column), places, own, marks.points(store.lab(lab)))
    cells = [[c if NUMBER.fullmatch(c) else as_text(c) for c in row] for row in table.rows]
    is_blackboard = any("[Total Pts" in heading for heading in table.header)
    save(out, as_csv(table._replace(rows=cells), quote_all=is_blackboard))
    print(f"Import {out} into the gradebook")


def _by_roster(store: Store, table: Table, rows: Sequence[Row]) -> dict[str, int]:
    """Each student's row, by what the export or else the roster says of them."""
    members = {k: member for k, member in enumerate(members_of(table)) if member}
    if not table.header or not members:
        raise ValueError(f"no heading names the students or their ids; {DOWNLOAD}")
    students, listed = dict.fromkeys(row.student for row in rows), store.register.listed
    people: dict[str, Person] = {}
    known = {value for member in members.values() for value in member.ids.values()}
    for student in students:
        person = store.register.person(student)
        ids = listed[student].ids if student in listed else {}
        if person.id not in known and (shared := [h for h, v in ids.items() if v in known]):
            source = "Canvas" if shared[0] == CANVAS_ID else "roster"
            person = Person(student, listed[student].name, ids[shared[0]], source)
        people[student] = person
    lines = list(members)
    return {student: lines[k] for student, k in Roster(members.values()).match(people).items()}


def _participants(table: Table) -> dict[int, list[str]]:
    """The rows that start with a word and a number, by their place. A row of totals does not."""
    return {k: row for k, row in enumerate(table.rows) if PARTICIPANT.fullmatch(row[0])}


def _is_worksheet(table: Table) -> bool:
    """Moodle's grading worksheet starts each row with the same word and a number."""
    rows = _participants(table).values()
    words = {re.sub(r"\d+$", "", row[0]) for row in rows}
    is_first = key("".join(table.header[:1])) in (
        "identifier",
        "id",
        "identifiant",
        "identificador",
    )
    is_worded = len(words) == 1 and words.pop().endswith((" ", "/in", "者"))
    return (is_first or len(table.header) > 5) and is_worded and 2 * len(rows) > len(table.rows)


def _by_ticket(store: Store, table: Table, labs: Sequence[str]) -> tuple[dict[str, int], str]:
    """Each student's row in a worksheet, and the lab that most of them handed in there."""
    lines = {re.sub(r"\D", "", row[0]): k for k, row in _participants(table).items()}
    found: dict[str, dict[str, int]] = {lab: {} for lab in labs}
    for copy in store.copies():
        if copy.lab in found and (ticket := copy.origin.ticket) in lines:
            found[copy.lab][copy.student] = lines[ticket]
    lab = max(found, key=lambda lab: len(found[lab]))
    return found[lab], lab


def _grade_heading(table: Table) -> str:
    for heading in table.header:
        if WORKSHEET_GRADE.fullmatch(key(heading)):
            return heading
    raise ValueError(f"name the column of grades with --column: {', '.join(table.header)}")


def _new_table(
    store: Store, rows: Sequence[Row], labs: Sequence[str], platform: str | None
) -> tuple[Table, dict[str, int]]:
    """A table with a row for each student whom the platform can know, and no marks yet."""
    people = {row.student: store.register.person(row.student) for row in rows}
    if not platform:
        seen = {person.platform.lower() for person in people.values()} & set(PLATFORMS)
        if len(seen) != 1:
            raise ValueError(f"name the platform with --platform, or {DOWNLOAD}")
        platform = seen.pop()
    listed, points = (
        store.register.listed,
        [as_number(marks.points(store.lab(lab))) for lab in labs],
    )
    header, *top = {
        "canvas": [
            ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", *labs],
            ["Points Possible", "", "", "", "", *points],
        ],
        "moodle": [["Full name", "ID number", "Username", "Email address", *labs]],
        "blackboard": [["Username", *labs]],
        "brightspace": [
            ["OrgDefinedId", "Username", *(f"{lab} Points Grade" for lab in labs), END_OF_LINE]
        ],
    }[platform]
    places: dict[str, int] = {}
    for student, person in people.items():
        ids = dict(listed[student].ids) if student in listed else {}
        if person.id and person.platform not in ("anonymous", "nobody", "roster"):
            kind = {"Canvas": CANVAS_ID, "": "id"}.get(person.platform, "username")
            ids.setdefault(kind, person.id)
        email = next((value for value in ids.values() if "@" in value), "")
        user = next(
            (v for h, v in ids.items() if re.search("user(name|$)|login|net|用户|账号", h)), ""
        )
        number = next((v for h, v in ids.items() if h != CANVAS_ID and v not in (email, user)), "")
        cells = {
            "canvas": [person.name or student, ids.get(CANVAS_ID, ""), number, user, ""],
            "moodle": [person.name, number, user, email] * any((number, user, email)),
            "blackboard": [user or number] * any((number, user)),
            "brightspace": [number, user] * any((number, user)),
        }[platform]
        if cells:
            places[student] = len(top)
            top.append(cells + [""] * len(labs) + ["#"] * (platform == "brightspace"))
    if not places and platform == "moodle" and len(labs) == 1:
        tickets = {c.student: c.origin.ticket for c in store.copies() if c.lab == labs[0]}
        tickets = {student: ticket for student, ticket in tickets.items() if ticket.isdigit()}
        header = ["Identifier", "Full name", "Grade", "Last modified (grade)"]
        top = [[f"Participant {t}", people[s].name, "", "-"] for s, t in tickets.items()]
        places = {student: k for k, student in enumerate(tickets)}
    if not places:
        raise ValueError(
            f"{platform.title()} knows students by an id that the export lacks; grade with "
            f"--roster, or {DOWNLOAD}"
        )
    return Table(header, top), places


def _column(table: Table, lab: str, heading: str | None) -> int:
    """The place of a lab's column, which is added if there is none."""
    titles = [re.sub(r" ?(\(\d+\)$|\[Total Pts.*| Points Grade.*)", "", h) for h in table.header]
    if heading:
        found = [
            k for k, pair in enumerate(zip(titles, table.header, strict=True)) if heading in pair
        ]
    elif _is_worksheet(table):
        found = [table.header.index(_grade_heading(table))]
    else:
        found = [
            k
            for k, title in enumerate(titles)
            if reading.lab_by_name(title, [lab]) and not NOT_FOR_MARKS.fullmatch(title)
        ]
        if reading.is_numbered(lab):  # "Week 3 quiz" has the lab's number, and marks of its own
            found = [k for k in found if not OTHER_WORK.search(titles[k])]
        found = [k for k in found if "lab" in titles[k].lower()] or found
    if len(found) == 1:
        return found[0]
    if found or heading:
        choices = "; ".join(table.header[k] for k in found or range(len(titles)))
        raise ValueError(f"choose the column for {lab} with --labs {lab} --column TITLE: {choices}")
    print(f"{lab} has no column yet, so one is added. To fill another, give --labs and --column.")
    is_brightspace = END_OF_LINE in table.header
    place = table.header.index(END_OF_LINE) if is_brightspace else len(titles)
    table.header.insert(place, lab + " Points Grade" * is_brightspace)
    for row in table.rows:
        row.insert(place, "")
    return place


def _fill(
    table: Table, column: int, places: dict[str, int], rows: Sequence[Row], full: float
) -> None:
    """Enter one lab's marks, as shares of what the column is worth, and say what needs a look."""
    worth = _worth(table, column, full)
    has_commas = table.separator != "," and any(
        re.fullmatch(r"\d+,\d+", cell) for row in table.rows for cell in row
    )
    notes: dict[str, list[str]] = {}
    entered = 0
    for row in rows:
        if ABSENT in row.status:
            note = "handed in nothing, so left as it was"
        elif row.student not in places:
            note = "NOT ENTERED, because no row is surely theirs"
        elif row.score is None or table.rows[places[row.student]][column].strip().upper() == "EX":
            note = "excused or waiting to run, so left as it was"
        else:
            mark = as_number(round(row.score * worth / (row.max_score or 1), 2))
            table.rows[places[row.student]][column] = mark.replace(".", ",") if has_commas else mark
            entered += 1
            note = {
                "to mark": "still to mark, so entered with 0 for that part",
                "not graded": "could not be graded, so entered as 0",
            }.get(row.status.partition(";")[0], "")
            if row.max_score != worth:
                scaled = f"scaled from {as_number(row.max_score)} to {as_number(worth)} points"
                notes.setdefault(scaled, []).append(row.student)
        notes.setdefault(note, []).append(row.student)
    print(f"{rows[0].lab}: {entered} marks are in the column {table.header[column]}")
    for note, students in notes.items():
        if note:
            who = "everyone" if len(students) == len(rows) > 5 else ", ".join(students)
            print(f"  {note}: {who}")


def _worth(table: Table, column: int, full: float) -> float:
    """What the platform says that a column is worth, or else the lab's own points."""
    stated = STATED_POINTS.findall(table.header[column])
    for row in table.rows[:3]:
        if "pointspossible" in map(key, row):
            row[column] = row[column] or as_number(full)
            stated.append(row[column])
    if _is_worksheet(table):  # the maximum follows the grade
        cells = ("".join(row[column + 1 : column + 2]) for row in _participants(table).values())
        stated += [cell for cell in cells if cell[:1].isdigit()]
    try:
        worth = float(stated[0].replace(",", ".")) if stated else 0
    except ValueError:
        worth = math.nan
    if not 0 <= worth < math.inf:
        raise ValueError(
            f"{table.header[column]} is said to be worth {stated[0]!r}; make that a number"
        )
    return worth or full
