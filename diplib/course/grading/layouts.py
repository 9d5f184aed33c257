"""Find the people in an export: which folders hold a class, and which one student's work."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, auto
from hashlib import sha256

from diplib.course.grading import platforms, submissions
from diplib.course.grading.archives import ARCHIVE, Node, in_archive
from diplib.course.grading.names import (
    COPY,
    DATE,
    SECTION,
    SHORT_DATE,
    TITLE,
    Person,
    person_in,
    words_of,
)
from diplib.course.grading.platforms import HandIn
from diplib.course.grading.roster import Roster

DEEPEST = 3  # archives around the students, besides the export itself
DOCUMENT = re.compile(r".*\.(pdf|docx?|odt|rtf|wps|pages|pptx?|html?|py|png|jpe?g|heic)", re.I)
PAPERWORK = re.compile(r"index|read_?me|syllabus|instructions|rubric|roster|.*名单|.*说明", re.I)
UNNAMED, BY_NAME = "files that name nobody", "files named after the students"
BY_NUMBER = "files named with the students' numbers"
ADVICE = (
    "Put each student's work in a folder with their name, or have their name or number in each "
    "file's name. If the names do tell, add --roster FILE, or a --pattern such as '{name}_*'"
)


class Verdict(IntEnum):
    """What a folder holds. The two in the middle go with the folders beside it."""

    PERSON = auto()
    LIKE_THE_REST = auto()
    MAYBE_CLASS = auto()
    CLASS = auto()


@dataclass
class Search:
    """One search through an export. `lab_in` tells which lab a notebook is, if any."""

    known: Collection[str]
    lab_in: Callable[[Node], str]
    roster: Roster
    pattern: str | None = None
    found: list[HandIn] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)

    def run(self, export: Node, nodes: Sequence[Node]) -> list[HandIn]:
        """Everything handed in. Raises `ValueError` if the names do not tell by whom."""
        self._folder(export.stem, nodes, "", 0)
        if not self.found:
            raise ValueError(f"found no submissions in {export.name}. {ADVICE}")
        unnamed = [each.node for each in self.found if each.layout == UNNAMED]
        loose = [each for each in self.found if each.layout == BY_NAME]
        guesses = {each.person.label for each in loose}
        sure = {each.person for each in self.found if each.layout not in (UNNAMED, BY_NAME)}
        if len(guesses) == 1 and any(COPY.search(each.node.stem) for each in loose) and not sure:
            unnamed += [each.node for each in loose]  # filters.ipynb, filters(1).ipynb, …
        dated = [
            each.node for each in self.found if each.layout == BY_NUMBER and self._is_date(each)
        ]
        if sure <= {each.person for each in self.found if each.node in dated}:
            unnamed, sure = unnamed + dated, set()  # no other number shows that these are ids
        if len(unnamed) > len(sure) and 3 * len(unnamed) >= len(guesses):
            names = ", ".join(node.path for node in unnamed[:3]) + ", …" * (len(unnamed) > 3)
            raise ValueError(f"these names do not tell whose work it is: {names}. {ADVICE}")
        odd = _odd_names(loose, len(sure))
        return [each._replace(doubtful=each.node in odd) for each in self.found]

    def _is_date(self, each: HandIn) -> bool:
        """Whether all that names somebody may be a date, as in ``03-lab_20261005``."""
        number, stem = each.person.label, each.node.stem
        is_known = number in self.known or self.roster.find_in(stem)
        return bool(SHORT_DATE.fullmatch(number)) and not (stem.startswith(number) or is_known)

    def _folder(self, name: str, nodes: Sequence[Node], section: str, depth: int) -> None:
        """Go through a folder that holds several people, or may."""
        named = self._by_pattern(nodes) if self.pattern else self._by_platform(name, nodes)
        self.found += named
        taken = {each.node for each in named}
        rest = [node for node in nodes if node not in taken]
        bundles = [node for node in rest if not node.open or node.is_archive]
        is_alone = not named and len(list(filter(_holds_work, rest))) <= 1
        verdicts = {node: self._is_class(node, is_alone, depth) for node in bundles}
        ayes = sum(v in (Verdict.CLASS, Verdict.MAYBE_CLASS) for v in verdicts.values())
        noes = sum(verdict is Verdict.PERSON for verdict in verdicts.values())
        is_carried = ayes > noes and 2 * ayes >= len(verdicts)
        least = Verdict.LIKE_THE_REST if is_carried else Verdict.CLASS
        classes = {node for node, verdict in verdicts.items() if verdict >= least}
        for node in rest:
            if node in classes:
                is_section = len(classes) > 1 and _is_section(node)
                part = TITLE.sub("", node.stem).strip("-_ ") if is_section else section
                inside = self._inside(node, True, depth)
                self._folder(node.stem, inside, part, depth + node.is_archive)
            else:
                self._one(node, section)

    def _by_platform(self, name: str, nodes: Sequence[Node]) -> list[HandIn]:
        return platforms.recognize(name, nodes, self.known)

    def _by_pattern(self, nodes: Sequence[Node]) -> list[HandIn]:
        pattern, found = as_regex(self.pattern or ""), []
        for node in nodes:
            whole = node.path if "/" in (self.pattern or "") else node.name
            short = whole.removesuffix(node.name) + node.stem
            match = pattern.fullmatch(short) or pattern.fullmatch(whole)
            if match and (not node.open or _is_hand_in(node)):
                name, number = (match.groupdict().get(part, "").strip() for part in ("name", "id"))
                person = Person("_".join(filter(None, (number, name))), name, number)
                found.append(HandIn(person, node, "names that fit the pattern"))
        return found

    def _one(self, node: Node, section: str) -> None:
        """Add a file or folder that is one person's."""
        person = None if self.pattern else person_in(node.stem)
        listed = None if self.pattern or (person and person.id) else self.roster.find_in(node.stem)
        layout = "a folder for each student"
        if not node.is_file:
            if not (person and (TITLE.search(node.name) or DATE.search(node.name))):
                number = person.id if person else ""  # the folder's name is kept as it is
                name = person.name if person and number else node.name
                person = Person(node.name, name, number, "" if number else "folder")
        elif not _is_hand_in(node) and not (person and person.id):
            self.left_out.append(node.path)
            return
        elif listed:
            person, layout = listed, "files named as in the roster"
        elif person:
            layout = BY_NUMBER if person.id else BY_NAME
        else:
            mark = sha256(f"{node.path} {node.size}".encode()).hexdigest()[:6]
            person, layout = Person(f"unnamed-{mark}", id=mark, platform="nobody"), UNNAMED
        layout += ", in sections" * (bool(section) and layout not in (UNNAMED, BY_NAME))
        seat = re.match(r"\d+[-_ ]", TITLE.sub("", node.stem)) if TITLE.search(node.stem) else None
        ticket = section + (seat[0][:-1] if seat and not person.id else "")  # as in 07_Name_lab3
        self.found.append(HandIn(person._replace(ticket=ticket), node, layout))

    def _is_class(self, node: Node, is_alone: bool, depth: int) -> Verdict:
        """Whether a folder or archive holds several people, going by its name and theirs."""
        owner, has_title = person_in(node.stem), bool(TITLE.search(node.stem))
        is_section, has_id = bool(SECTION.search(node.stem)), bool(owner and owner.id)
        if node.is_file and has_id and not (is_section or is_alone):
            return Verdict.PERSON
        inside = self._inside(node, is_section or not owner or (is_alone and not has_id), depth)
        if self.pattern:
            return _sure(bool(inside) or not node.open)
        named = self._by_platform(node.stem, inside)
        work = [child for child in inside if _holds_work(child) or _is_hand_in(child)]
        people = {child: self.roster.find_in(child.stem) or person_in(child.stem) for child in work}
        people |= {each.node: each.person for each in named}
        others = {child: p for child, p in people.items() if p and not _is_echo(p, owner)}
        numbers = {p.id for p in others.values() if p.id and (p.name or not owner)}
        is_exported = any(each.person.platform not in ("Google", "GitHub") for each in named)
        if is_exported or len(named) > (has_id or not has_title) or len(numbers) > 1 + has_id:
            return Verdict.CLASS
        if named and node.stem.endswith("-submissions"):
            return Verdict.CLASS
        if (has_id and not is_section) or (node.stem in self.known and not has_title):
            return Verdict.PERSON
        if has_title and not owner:
            return _sure(bool(work) or not node.open)

        # The names have not told, so count the notebooks that are the same lab.
        notebooks = [child for child in work if child.is_notebook]
        labs = {child: self.lab_in(child) for child in notebooks[:50] if len(notebooks) > 1}
        copies = max(Counter(filter(None, labs.values())).values(), default=0)
        authors = {others[child].label for child, lab in labs.items() if lab and child in others}
        bundles = {n: p.label for n, p in others.items() if _holds_work(n) and not n.is_notebook}
        leads_on = is_alone and not notebooks and self._leads_on(work, depth)
        if is_section or (is_alone and not owner):
            return _sure(bool(others) or copies > 1 or leads_on)
        if len(set(bundles.values())) > max(1, len(notebooks)) or (copies > 1 and len(authors) > 1):
            return Verdict.MAYBE_CLASS
        if is_alone:
            has_folder = not notebooks and any(not bundle.is_file for bundle in bundles)
            return _sure(copies > 2 - has_title or bool(numbers) or has_folder or leads_on)
        if not notebooks and any(others[bundle].id in numbers for bundle in bundles):
            return Verdict.MAYBE_CLASS
        return Verdict.LIKE_THE_REST if len(others) >= max(1, len(notebooks)) else Verdict.PERSON

    def _leads_on(self, nodes: Sequence[Node], depth: int) -> bool:
        """Whether people are named further down, below folders such as "Section A" or "lab3"."""
        for node in nodes:
            if not (node.is_notebook or person_in(node.stem)) or SECTION.search(node.stem):
                inside = self._inside(node, True, depth)
                work = list(filter(_holds_work, inside))
                named = [n for n in work if person_in(n.stem)]
                if len(named) > 1 or any(not n.is_notebook for n in named):
                    return True
                if self._by_platform(node.stem, inside) or self._leads_on(
                    work, depth + node.is_archive
                ):
                    return True
        return False

    def _inside(self, node: Node, may_be_large: bool, depth: int) -> list[Node]:
        """What is in a folder or archive. One that cannot be read gets its reason later."""
        if not node.is_archive:
            return node.children
        most = submissions.MOST_PER_EXPORT if may_be_large else submissions.MOST_PER_FILE
        try:
            return in_archive(node, most) if node.size <= most and depth < DEEPEST else []
        except Exception:  # damage shows up as almost any kind of error
            return []


def as_regex(pattern: str) -> re.Pattern[str]:
    """A pattern such as ``{id}_{name}_*`` as a regular expression."""
    fields = {"{name}": "(?P<name>[^/]+?)", "{id}": "(?P<id>[^/]+?)", "*": "[^/]*?"}
    parts = re.split(r"(\{name\}|\{id\}|\*)", pattern)
    if max(parts.count("{name}"), parts.count("{id}")) != 1:
        raise ValueError("--pattern needs {name} or {id} or both, once each, as in '{id}_{name}_*'")
    return re.compile("".join(fields.get(part) or re.escape(part) for part in parts))


def _odd_names(loose: Sequence[HandIn], others: int) -> set[Node]:
    """The files that are not named as the class names its work, so perhaps not after a student.

    Nothing tells "banana" from a name of one word, except that the rest do not look like it.
    `others` counts the people who are known from more than a name in a file's name.
    """
    names = {each.person.label for each in loose}
    if len(names) <= others:
        return {each.node for each in loose}
    bare = {
        each.node: each.person.label
        for each in loose
        if len(words_of(each.person.name)) == 1 and not TITLE.search(each.node.stem)
    }
    is_the_custom = len(set(bare.values())) > max(2, (len(names) + others) / 2)
    return set() if is_the_custom else set(bare)


def _sure(is_class: bool) -> Verdict:
    return Verdict.CLASS if is_class else Verdict.PERSON


def _is_echo(person: Person, owner: Person | None) -> bool:
    """Whether a file's name only repeats the name of the folder that it is in."""
    words = set(words_of(owner.name)) if owner else set()
    return bool(words) and words <= set(words_of(person.name))


def _holds_work(node: Node) -> bool:
    return any(file.is_notebook or file.is_archive for file in node.files())


def _is_hand_in(node: Node) -> bool:
    is_document = DOCUMENT.fullmatch(node.name) and not PAPERWORK.fullmatch(node.stem)
    return node.is_notebook or bool(node.is_file and (is_document or ARCHIVE.search(node.name)))


def _is_section(node: Node) -> bool:
    """A folder for each lab or week holds the same people again, and a section holds others."""
    return bool(SECTION.search(node.stem) or (person_in(node.stem) and not TITLE.search(node.stem)))
