"""Who is in the class, and which of them each student of an export is."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from diplib.course.grading.names import NUMBER, Person, spellings, words_of
from diplib.course.grading.tables import ID, NAME, Table, key, read_table
from diplib.course.grading.text import one_line

FAMILY_NAME = re.compile(r"(last|family|sur|nach)name|apellidos?|nom|姓|фамилия")
NOBODY = re.compile(r"#\D.*|points possible|student, test|test student|total|sum|合计|总计", re.I)
TITLE_LINE = re.compile(r".*(\b(roster|list|class|course|semester)\b|名单|名册|[:：]$).*", re.I)
CANVAS_ID = "canvas"
IN_THOUSANDS = re.compile(r"\d{1,3}([,. ]\d{3})+")
ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+", re.I)  # how a spreadsheet saves a long number


class Member(NamedTuple):
    """A row of a roster: a name, and ids by the heading of their column."""

    name: str
    ids: dict[str, str]

    @property
    def person(self) -> Person:
        """The member, for someone whom no export has named yet."""
        own = [value for heading, value in self.ids.items() if heading != CANVAS_ID]
        number = next(filter(NUMBER.fullmatch, own), "")
        label = "_".join(filter(None, (number, self.name))) or next(iter(self.ids.values()))
        return Person(label, self.name, number or next(iter(own), ""), "roster")


class Roster:
    """The members of a class, indexed by id and by name."""

    def __init__(self, members: Iterable[Member] = ()) -> None:
        self.members = list(members)
        self._by_id: dict[str, set[int]] = {}
        self._by_name: dict[str, set[int]] = {}
        for k, member in enumerate(self.members):
            for heading, value in member.ids.items():
                forms = (
                    [f"{CANVAS_ID} {value}"]
                    if heading == CANVAS_ID
                    else [value, value.partition("@")[0]]
                )
                for form in forms:
                    self._by_id.setdefault(_plain(form), set()).add(k)
            for spelling in spellings(member.name):
                self._by_name.setdefault(spelling, set()).add(k)
        self._is_from_canvas = any(CANVAS_ID in member.ids for member in self.members)

    def find_in(self, text: str) -> Person | None:
        """The one member whose id or whole name is among a text's words."""
        words = words_of(text)
        runs = {"".join(words[i : i + n]) for i in range(len(words)) for n in range(1, 6)}
        ids = {_plain(word) for word in [*words, *re.split(r"[\s_]+", text)] if len(word) > 2}
        found = _lookup(self._by_id, ids) or _lookup(self._by_name, runs)
        return self.members[found.pop()].person if len(found) == 1 else None

    def match(self, people: Mapping[str, Person]) -> dict[str, int]:
        """Each person's place in the roster: by id, else by name, and never if there is doubt."""
        places: dict[str, int] = {}
        for way in (self._by_both, self._by_number, self._by_exact_name, self._by_any_name):
            taken = set(places.values())
            claims: dict[int, list[str]] = {}
            for student, person in people.items():
                found = set() if student in places else way(person) - taken
                for place in found:
                    claims.setdefault(place, []).extend([student] * len(found))
            places |= {who[0]: place for place, who in claims.items() if len(who) == 1}
        return places

    def _by_both(self, person: Person) -> set[int]:
        return self._by_number(person) & _lookup(self._by_name, spellings(person.name))

    def _by_number(self, person: Person) -> set[int]:
        if person.platform in ("anonymous", "nobody"):
            return set()
        if person.platform == "Canvas" and self._is_from_canvas:
            return _lookup(self._by_id, [f"{CANVAS_ID} {person.id}"])
        found = _lookup(self._by_id, [_plain(person.id or person.name)])
        # A mistyped number, or one of another kind, may be that of a classmate.
        by_name = _lookup(self._by_name, spellings(person.name))
        return found & by_name if by_name else found

    def _by_exact_name(self, person: Person) -> set[int]:
        words = words_of(person.name)
        return {k for k in self._by_any_name(person) if words_of(self.members[k].name) == words}

    def _by_any_name(self, person: Person) -> set[int]:
        if person.platform == "Canvas" and self._is_from_canvas:
            return set()
        if person.platform == "Brightspace" and not person.id:  # the user name may come first
            user = _lookup(self._by_id, [_plain(person.name.partition(" ")[0])])
            if user := user & _lookup(self._by_name, spellings(person.name.partition(" ")[2])):
                return user
        return _lookup(self._by_name, spellings(person.name))


def read_roster(path: Path) -> Roster:
    """The class in a file: a list of names or ids, or a table with such columns."""
    found = [member for member in members_of(read_table(path)) if member]
    if not found:
        raise ValueError(f"{path} lists nobody; it needs a column of names or of ids")
    # The same row twice is one person if it has an id, and otherwise two of the same name.
    return Roster({str(m) if m.ids else k: m for k, m in enumerate(found)}.values())


def members_of(table: Table) -> list[Member | None]:
    """Whom each row of a table is about, if anybody."""
    headings = [key(heading) for heading in table.header] or _headings_by_content(table.rows)
    is_canvas = {"student", "id", "section"} <= set(headings)
    names = [k for k, heading in enumerate(headings) if NAME.fullmatch(heading)]
    whole = [k for k in names if re.match("full|student|学生|姓名|vollst", headings[k])]
    names = whole[:1] or sorted(names, key=lambda k: bool(FAMILY_NAME.fullmatch(headings[k])))
    ids = {k: heading for k, heading in enumerate(headings) if ID.fullmatch(heading)}
    if not ids:  # under a heading that is not known here
        guessed = _headings_by_content(table.rows)[: len(headings)]
        ids = {k: "id" for k, heading in enumerate(guessed) if heading == "id" and k not in names}
    members: list[Member | None] = []
    for row in table.rows:
        cells = [" ".join(one_line(cell).split()) for cell in row]
        name = " ".join(cells[k] for k in names if cells[k])
        own = {
            CANVAS_ID if is_canvas and heading == "id" else heading: _as_typed(cells[k])
            for k, heading in ids.items()
            if words_of(cells[k])
        }
        if rounded := next(filter(ROUNDED.fullmatch, own.values()), None):
            raise ValueError(
                f"a spreadsheet has turned an id into {rounded}, which can lose digits; use the "
                "file as it was downloaded, or format that column as text and enter the ids again"
            )
        if not own and (number := NUMBER.search(name)):  # "2026001 Jane Doe" in one cell
            name, own = name.replace(number[0], "").strip(" _-"), {"id": number[0]}
        is_note = bool(NOBODY.fullmatch(name) or (not own and TITLE_LINE.fullmatch(name)))
        is_note |= 0 in ids and " " in cells[0] and not any(cells[1:])  # a sentence, and no id
        members.append(Member(name, own) if (name or own) and not is_note else None)
    if not table.header and len(members) > 1 and members[0] and members[1]:
        first, second = ("".join(member.ids.values()) for member in members[:2] if member)
        if re.search(r"[\d@]", second) and not re.search(r"[\d@]", first):
            members[0] = None  # headings in another language
    return members


def _headings_by_content(rows: list[list[str]]) -> list[str]:
    headings = []
    for column in zip(*rows, strict=False):
        cells = [_as_typed(cell.strip()) for cell in column if cell.strip()]
        is_distinct = 2 * len(set(cells)) > len(cells)
        if 2 * sum(bool(re.fullmatch(r"[!-~]+@\S+", cell)) for cell in cells) > len(cells):
            headings.append("email")
        elif 2 * sum(bool(re.fullmatch(r"[!-~]*\d{3}[!-~]*", c)) for c in cells) > len(cells):
            headings.append("id" if is_distinct else "")
        else:
            is_name = is_distinct and not all(cell.isdigit() for cell in cells)
            headings.append("name" if is_name and headings.count("name") < 2 else "")
    return headings


def _as_typed(cell: str) -> str:
    """An id without what platforms and spreadsheets put around it."""
    value = unicodedata.normalize("NFKC", cell).strip("#'=\"")
    if IN_THOUSANDS.fullmatch(value):
        return re.sub("[, ]", "", value)  # points stay, since some real ids have them
    return re.sub(r"(?<=\d)\.0$", "", value)


def _plain(value: str) -> str:
    """An id as it survives a spreadsheet, which drops leading zeros and may add points."""
    plain = value.replace(".", "") if IN_THOUSANDS.fullmatch(value) else value
    return plain.casefold().lstrip("0")


def _lookup(index: dict[str, set[int]], keys: Iterable[str]) -> set[int]:
    return {place for each in keys if each for place in index.get(each, ())}
