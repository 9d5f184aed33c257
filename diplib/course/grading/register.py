"""The students of a results folder: the same person gets the same name, week after week."""

import re
import unicodedata
from collections.abc import Collection, Iterable
from itertools import count
from typing import Any

from diplib.course.grading.names import Person, spellings, words_of
from diplib.course.grading.roster import Member, Roster

WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.I)


class Register:
    """Works on the entries ``students``, ``people`` and ``roster`` of grading.json."""

    def __init__(self, state: dict[str, Any]) -> None:
        self.folders: dict[str, str] = state["students"]  # safe in a path, a URL and a page
        self.people: dict[str, dict[str, Any]] = state.setdefault("people", {})
        self._rows: list[dict[str, Any]] = state.setdefault("roster", [])
        self.roster = Roster(Member(row["name"], row["ids"]) for row in self._rows)
        self._taken = {folder.casefold() for folder in self.folders.values()}
        self._alike: dict[str, list[str]] = {}
        for student in self.people:
            self._index(student)

    @property
    def listed(self) -> dict[str, Member]:
        """The students who are in the roster."""
        pairs = zip(self._rows, self.roster.members, strict=True)
        return {row["student"]: member for row, member in pairs if row["student"]}

    def person(self, student: str) -> Person:
        """What is known of a student."""
        facts = self.people.get(student, {"name": student, "id": "", "platform": ""})
        return Person(student, facts["name"], facts["id"], facts["platform"])

    def is_guess(self, student: str) -> bool:
        """Whether there is no id, platform or roster to say that a student is real."""
        person = self.person(student)
        return not (person.id or person.platform or self.roster.members)

    def use_roster(self, roster: Roster) -> None:
        """Replace the roster. `settle` will tell which student each member is."""
        before = {str(member): student for student, member in self.listed.items()}
        self.roster = roster
        self._rows[:] = [{**m._asdict(), "student": before.pop(str(m), "")} for m in roster.members]

    def enroll(self, people: Iterable[Person]) -> dict[Person, str]:
        """The student that each person of one export is. Newcomers are added."""
        people = sorted(dict.fromkeys(people), key=lambda p: (not p.name, len(p.ticket), p.ticket))
        places = self.roster.match({str(_who(p)): p for p in reversed(people)})
        # Brightspace's first number is probably the student's own. Those who return show if it is.
        owners = {(_owner(p.ticket), p.name) for p in people if p.platform == "Brightspace"}
        varies = len(owners) == len(dict(owners)) > 0
        is_stable = (
            varies
            and len(owners) > 1
            and any(
                self._holds(student, p)
                for p in people
                for student in self._candidates(p)
                if p.platform == "Brightspace"
            )
        )
        students: dict[Person, str] = {}
        seated: dict[str, str] = {}  # the ticket that each student has in this export
        for by_ticket in (True, False):
            for person in (p for p in people if p not in students):
                seat = _owner(person.ticket) if varies else person.ticket
                free = [
                    student
                    for student in self._candidates(person)
                    if person.id or seated.get(student, seat) == seat or not seat
                ]
                holders = [student for student in free if self._holds(student, person)]
                if by_ticket and not holders:
                    continue
                if is_stable and not person.id:
                    free = [student for student in free if not self.people[student]["tickets"]]
                place = places.get(str(_who(person)))
                waiting = [self._rows[place]["student"]] if place is not None else []
                waiting = [
                    s
                    for s in waiting
                    if s and self._may_be(s, person) and s not in students.values()
                ]
                student = next(iter(holders + free + waiting), None) or self._add(person)
                self._learn(student, person)
                students[person] = student
                if seat:
                    seated[student] = seat
        return students

    def settle(self, active: Collection[str]) -> None:
        """Match the roster with the `active` students, and add the members who are left over."""
        linked = self.listed
        open_rows = [k for k, row in enumerate(self._rows) if row["student"] not in active]
        rest = Roster(self.roster.members[k] for k in open_rows)
        unlisted = {student: self.person(student) for student in active if student not in linked}
        for student, place in rest.match(unlisted).items():
            self._rows[open_rows[place]]["student"] = student
        for row, member in zip(self._rows, self.roster.members, strict=True):
            row["student"] = row["student"] or self._add(member.person)

    def namesakes(self, students: Iterable[str]) -> dict[str, list[str]]:
        """For each of these students, the others with the same number, or nearly the same name."""
        groups: dict[str, list[str]] = {}
        for student in students:
            person = self.person(student)
            plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", person.name))
            loosely = " ".join(sorted(words_of(plain)))  # "Núñez, José" may be "Jose Nunez"
            for mark in [*_marks(person), *[f"words {loosely}"] * bool(loosely)]:
                groups.setdefault(mark, []).append(student)
        others: dict[str, list[str]] = {}
        for group in groups.values():
            for student in group:
                others.setdefault(student, []).extend(s for s in group[:4] if s != student)
        return others

    def _candidates(self, person: Person) -> list[str]:
        """The known students who may be this person."""
        alike = dict.fromkeys(s for mark in _marks(person) for s in self._alike.get(mark, ()))
        found = [student for student in alike if _is_same(self.person(student), person)]
        # A name alone does not choose between two students with different numbers.
        numbered = [student for student in found if self.people[student]["id"]]
        if len(numbered) > 1 and not person.id:
            found = [student for student in found if student not in numbered]
        return sorted(found, key=lambda student: self.people[student]["id"] != person.id)

    def _may_be(self, student: str, person: Person) -> bool:
        """Whether the student whom the roster suggests has no other id from the same source."""
        known = self.person(student)
        return not (known.id and person.id and known.platform == person.platform)

    def _holds(self, student: str, person: Person) -> bool:
        tickets = self.people[student]["tickets"]
        if person.platform == "Brightspace":
            return _owner(person.ticket) in map(_owner, tickets)
        return person.platform != "Google" and person.ticket in tickets

    def _add(self, person: Person) -> str:
        labels = (person.label + f" ({k})" * (k > 1) for k in count(1))
        if person.platform == "roster":
            student = next(label for label in labels if label not in self.folders)
        else:  # a student from before `people` was kept is taken over
            student = next(label for label in labels if label not in self.people)
        if student not in self.folders:
            plain = re.sub(r"[^\w-]+", "_", student)[:50].strip("_-") or "student"
            folders = (plain + f"-{k}" * (k > 1) for k in count(1))
            self.folders[student] = next(
                folder
                for folder in folders
                if folder.casefold() not in self._taken and not WINDOWS_DEVICE.fullmatch(folder)
            )
            self._taken.add(self.folders[student].casefold())
        self.people[student] = {"name": "", "id": "", "platform": "roster", "tickets": []}
        self._learn(student, person)
        return student

    def _learn(self, student: str, person: Person) -> None:
        facts = self.people[student]
        if facts["platform"] == "roster" or (person.id and not facts["id"]):
            facts |= {"id": person.id, "platform": person.platform}
            facts["name"] = person.name or facts["name"]
        facts["name"] = facts["name"] or person.name
        if person.ticket and person.ticket not in facts["tickets"]:
            facts["tickets"].append(person.ticket)
        self._index(student)

    def _index(self, student: str) -> None:
        for mark in _marks(self.person(student)):
            if student not in self._alike.setdefault(mark, []):
                self._alike[mark].append(student)


def _who(person: Person) -> tuple[str, ...]:
    return (person.id,) if person.id and person.platform else (person.label, person.ticket)


def _owner(ticket: str) -> str:
    return ticket.partition("-")[0]


def _marks(person: Person) -> list[str]:
    name = "".join(words_of(person.name)) or person.name
    return [f"id {person.id.casefold()}"] * bool(person.id) + [f"name {name}"] * bool(name)


def _is_same(known: Person, person: Person) -> bool:
    if known.id and person.id:
        if "anonymous" in (known.platform, person.platform):
            return (known.id, known.platform) == (person.id, person.platform)
        if known.id.casefold() != person.id.casefold():
            return False
        if known.platform == person.platform != "":
            return True
        # Students type their own numbers, and sometimes a classmate's.
        ours, theirs = (spellings(p.name) or {""} for p in (known, person))
        return any(a in b or b in a for a in ours for b in theirs)
    if known.platform == person.platform == "folder":  # these names were chosen with care
        return known.name == person.name
    return words_of(known.name) == words_of(person.name) != []
