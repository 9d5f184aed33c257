"""The names that learning platforms give to what students hand in. docs/exports.md lists them."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from os.path import commonprefix
from typing import NamedTuple

from diplib.course.grading.archives import Node
from diplib.course.grading.names import FILLER, NUMBER, SECTION, TITLE, Person, person_in
from diplib.course.grading.text import decode, one_line

CANVAS = re.compile(
    r"(?P<name>[^_\s]*)_(?P<late>LATE_|late_)?(?P<id>\d+)"
    r"_((?P<time>\d+)_(?P<file>.+)|(text|link)\.html)"
)
CANVAS_ANONYMOUS = re.compile(
    r"(?P<late>LATE_)?anon_(?P<id>[A-Za-z\d]+)_((?P<time>\d+)_(?P<file>.+)|(text|link)\.html)"
)
MOODLE = re.compile(r"(?P<name>.*?)_(?P<ticket>\d+)_assignsubmission_[a-z]+(_(?P<file>.*))?")
BLACKBOARD = re.compile(r"(?P<head>.+_.+?)_attempt_(?P<time>\d{4}(-\d\d){5})(_(?P<file>.+)|\.txt)?")
BLACKBOARD_RECORD = re.compile(r"\W*\w+ ?: *(?P<name>.*) \((?P<id>[^()]+)\)\s*")
BRIGHTSPACE = re.compile(
    r"(?P<ticket>\d+-\d+) - (?P<name>.+?) - (?P<time>((?! - ).)*\b20\d\d\b((?! - ).)*)"
    r"( - (?P<file>.*))?"
)
HANDED_IN = re.compile(r"\.(ipynb|zip|rar|7z|pdf|docx?|html)", re.I)
USER_WORD = re.compile(r"students?|stu|user|team|group|[a-z]")  # may start many user names
GOOGLE = re.compile(r"(?P<name>.+?) - (?P<title>.+?) ?(\((?P<ticket>\d+)\))?")


class HandIn(NamedTuple):
    """A file or folder of an export, and whose it is. `file` is the name that they gave it."""

    person: Person
    node: Node
    layout: str
    file: str = ""
    time: str = ""  # orders one person's attempts
    late: bool = False
    doubtful: bool = False  # the name may be nobody's, as in banana.ipynb


def recognize(folder: str, nodes: Sequence[Node], known: Collection[str]) -> list[HandIn]:
    """Those of a folder's contents that a platform has named. `known` are earlier students."""
    found = [*_moodle(nodes), *_blackboard(nodes, known), *_brightspace(nodes)]
    return found or _canvas(nodes) or _github(folder, nodes, known) or _google(nodes)


def _matches(pattern: re.Pattern[str], nodes: Sequence[Node]) -> list[tuple[Node, re.Match[str]]]:
    return [(node, match) for node in nodes if (match := pattern.fullmatch(node.name))]


def _canvas(nodes: Sequence[Node]) -> list[HandIn]:
    found = []
    for node in filter(lambda node: node.is_file, nodes):
        if match := CANVAS_ANONYMOUS.fullmatch(node.name):
            person = Person(match["id"], id=match["id"], platform="anonymous")
            layout = "Canvas, anonymous"
        elif (match := CANVAS.fullmatch(node.name)) and _is_canvas_name(match["name"]):
            label = f"{match['name']}_{match['id']}".lstrip("_")
            person, layout = Person(label, match["name"], match["id"], "Canvas"), "Canvas"
        else:
            continue
        file, time = match["file"] or node.name[-9:], (match["time"] or "").zfill(20)
        found.append(HandIn(person, node, layout, file, time, bool(match["late"])))
    # A student's own fig_3_1_blurred.png has the same shape.
    is_sure = any(len(each.person.id) > 2 or HANDED_IN.search(each.file) for each in found)
    return found if is_sure and 2 * len(found) >= len(nodes) else []


def _is_canvas_name(name: str) -> bool:
    is_other = FILLER.fullmatch(name) or TITLE.search(name) or NUMBER.fullmatch(name)
    return name == name.lower() and not is_other


def _moodle(nodes: Sequence[Node]) -> Iterator[HandIn]:
    matches = _matches(MOODLE, nodes)
    names, tickets = ({match[part] for _, match in matches} for part in ("name", "ticket"))
    is_blind = len(names) == 1 and len(tickets) > 2  # "Participant", in the site's language
    for node, match in matches:
        name, ticket = match["name"].strip(), match["ticket"]
        if is_blind or name in ("Participant", ""):
            person, layout = Person(ticket, "", ticket, "anonymous", ticket), "Moodle, anonymous"
        else:
            person, layout = Person(name, name, "", "Moodle", ticket), "Moodle"
        yield HandIn(person, node, layout, match["file"] or "")


def _blackboard(nodes: Sequence[Node], known: Collection[str]) -> Iterator[HandIn]:
    matches = _matches(BLACKBOARD, nodes)
    users = _without_titles({match["head"] for _, match in matches}, "_", known)
    names = {}
    for node, match in matches:
        if node.open and node.name.endswith(f"{match['time']}.txt"):
            with suppress(Exception):  # the record only helps
                line = decode(node.read(1000), "cp1252")[0].splitlines()[0]
                record = BLACKBOARD_RECORD.fullmatch(one_line(line))
                if record and match["head"].endswith(f"_{record['id']}"):
                    users[match["head"]], names[match["head"]] = record["id"], record["name"]
    for node, match in matches:
        user = users[match["head"]]
        person = Person(user, names.get(match["head"], ""), user, "Blackboard")
        yield HandIn(person, node, "Blackboard", match["file"] or "text.txt", match["time"])


def _brightspace(nodes: Sequence[Node]) -> Iterator[HandIn]:
    for node, match in _matches(BRIGHTSPACE, nodes):
        user, _, name = match["name"].strip().rpartition(" - ")
        time = ""
        with suppress(ValueError):  # another language
            padded = re.sub(r" (\d{3}) ", r" 0\1 ", match["time"])
            time = datetime.strptime(padded, "%b %d, %Y %I%M %p").isoformat()
        person = Person(name, name, user, "Brightspace", match["ticket"])
        yield HandIn(person, node, "Brightspace", match["file"] or "", time)


def _github(folder: str, nodes: Sequence[Node], known: Collection[str]) -> list[HandIn]:
    folders = [node for node in nodes if not node.is_file]
    slug = folder.removesuffix("submissions")
    users = {n.name: n.name.removeprefix(slug) for n in folders if n.name.startswith(slug)}
    if not (slug.endswith("-") and users):  # the folder has been renamed
        names = {node.name for node in folders}
        shared = commonprefix(list(names)).rpartition("-")[0]
        if not (re.fullmatch(r"[a-z\d-]+", shared) and TITLE.search(shared)):
            return []
        users = _without_titles(names, "-", known)
        is_other = [
            SECTION.search(u) or NUMBER.fullmatch(u) or not person_in(u) for u in users.values()
        ]
        if any(is_other) or (len(users) == 1 and not set(users.values()) <= set(known)):
            return []
    return [
        HandIn(Person(user, "", user, "GitHub"), node, "GitHub Classroom")
        for node in folders
        if (user := users.get(node.name))
    ]


def _google(nodes: Sequence[Node]) -> list[HandIn]:
    """Drive numbers equal names, and each student has one copy, so "(1)" is somebody else."""
    matches = [(n, match) for n in nodes if n.is_file and (match := GOOGLE.fullmatch(n.stem))]
    titles = {match["title"] for _, match in matches}
    found = [
        HandIn(
            Person(match["name"], match["name"], "", "Google", f"copy {match['ticket'] or 0}"),
            node,
            "Google Classroom",
            node.name.partition(" - ")[2],
        )
        for node, match in matches
        if person_in(match["name"])
        and not (TITLE.search(match["name"]) or NUMBER.search(node.stem))
        and (TITLE.search(match["title"]) or len(titles) < len(matches) or len(nodes) == 1)
    ]
    return found if 2 * len(found) >= len(nodes) else []


def _without_titles(heads: set[str], joint: str, known: Collection[str]) -> dict[str, str]:
    """The user name at the end of each "title, joint, user name". Both may hold the joint."""
    rests: dict[str, dict[str, list[str]]] = {}
    for head in heads:
        start = head.rpartition(joint)[0]
        sure = max(start.rfind(" "), *(title.end() for title in TITLE.finditer(start)), 0)
        cut = head.index(joint, sure)
        rests.setdefault(head[:cut], {})[head] = head[cut + 1 :].split(joint)
    users = {}
    for title, group in rests.items():
        words = commonprefix([parts[:-1] for parts in group.values()])
        # A title's further words are shared by all. With capitals, they also stand out by those.
        has_case = not title.islower()
        is_title = [
            not USER_WORD.fullmatch(word)
            and bool(FILLER.fullmatch(word) or (word.istitle() if has_case else len(group) > 1))
            for word in words
        ]
        shared = [*is_title, False].index(False)
        for head, parts in group.items():
            endings = [joint.join(parts[k:]) for k in range(len(parts))]
            users[head] = next(
                (e for e in endings[: len(words) + 1] if e in known), endings[shared]
            )
    return users
