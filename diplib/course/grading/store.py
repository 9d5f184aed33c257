"""The results folder. Every file appears whole or not at all, so a run can be killed at any time.

docs/results.md describes format 1, which every later release must open.
"""

import json
import os
import secrets
import shutil
import sqlite3
from collections.abc import Collection, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbformat import NotebookNode

from diplib.course import notebooks
from diplib.course.grading.platforms import HandIn
from diplib.course.grading.process import Limits
from diplib.course.grading.register import Register
from diplib.course.grading.restoring import Lab
from diplib.course.grading.submissions import File
from diplib.course.labs import handouts

FORMAT = 1
OURS = (
    *("grades.csv", "class.html", "gradebook.db"),
    *("received", "autograded", "feedback", "source", "history"),
)


def save(path: Path, content: bytes | str | dict[str, Any]) -> None:
    """Write bytes, text, a notebook or JSON, in one step."""
    data = as_bytes(content)
    if holds(path, data):
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.part")
    with unfinished.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    unfinished.replace(path)


def as_bytes(content: bytes | str | dict[str, Any]) -> bytes:
    """What `save` would write."""
    if isinstance(content, dict):
        content = json.dumps(content, ensure_ascii=False, indent=1, sort_keys=True) + "\n"
    return content.encode() if isinstance(content, str) else content


def holds(path: Path, content: bytes | str | dict[str, Any]) -> bool:
    """Whether saving this would change nothing."""
    return path.exists() and path.read_bytes() == as_bytes(content)


def load(path: Path) -> NotebookNode:
    """A JSON file or notebook that `save` wrote."""
    try:
        return nbformat.from_dict(json.loads(path.read_bytes()))
    except ValueError as error:
        raise ValueError(f"{path} is damaged ({error}); restore it from a backup") from None


class Origin(NamedTuple):
    """How a copy came: its place in the export, what that told, and the documents beside it."""

    path: str = ""
    name: str = ""
    ticket: str = ""
    time: str = ""
    late: bool = False
    beside: Sequence[str] = ()
    doubtful: bool = False

    @classmethod
    def of(cls, hand_in: HandIn, beside: Sequence[str]) -> "Origin":
        path, person = hand_in.node.path, hand_in.person
        return cls(
            path, person.name, person.ticket, hand_in.time, hand_in.late, beside, hand_in.doubtful
        )


@dataclass(frozen=True)
class Copy:
    """One file that a student handed in. `arrival` counts the runs that brought something new."""

    folder: Path
    student: str
    lab: str
    file: str
    problem: str
    arrival: int

    @property
    def original(self) -> Path:
        return self.folder / "original.ipynb"

    @property
    def result(self) -> Path:
        return self.folder / "result.ipynb"

    @property
    def origin(self) -> Origin:
        file = self.folder / "origin.json"
        return Origin(**load(file)) if file.exists() else Origin()


class Store:
    """The settings, the students, the labs as first graded, and every copy ever handed in."""

    def __init__(
        self,
        root: Path,
        labs: Sequence[str] | None = None,
        *,
        is_dry: bool = False,
        **settings: Any,
    ) -> None:
        """Open or start a folder, perhaps for some labs only. A setting that is None stays."""
        self.root, self.file, self.is_dry = root, root / "grading.json", is_dry
        new = {"format": FORMAT, "seed": secrets.token_hex(8), "students": {}, **Limits()._asdict()}
        self.state: dict[str, Any] = load(self.file) if self.file.exists() else new
        if self.state.get("format") != FORMAT:
            raise ValueError(f"{root} has format {self.state.get('format')!r}; update dip-course")
        if self.file.exists() and settings.get("seed") not in (None, self.seed):
            print("The seed has changed, so every notebook will run again")
        self.state |= {name: value for name, value in settings.items() if value is not None}
        self.register = Register(self.state)
        self._labs: dict[str, Lab] = {}
        self._kept = {path.stem for path in root.glob("source/*/*.ipynb")}
        self._arrival = 1 + max((copy.arrival for copy in self.copies()), default=0)
        again = [
            name for choice in labs or () if (name := handouts.named(choice, list(self._kept)))
        ]
        given = handouts.sources([c for c in labs or () if not handouts.named(c, again)])
        self.sources = handouts.sources() | given
        self.chosen = None if labs is None else sorted({*again, *given})
        self.lab_names = sorted({*self.sources, *self._kept})

    @property
    def seed(self) -> str:
        return self.state["seed"]

    @property
    def limits(self) -> Limits:
        return Limits(self.state["seconds"], self.state["megabytes"])

    @property
    def students(self) -> dict[str, str]:
        """Each student's id, by name. An id is safe in a path, a URL and a page, on any system."""
        return self.register.folders

    def keep_state(self) -> None:
        """Write down the settings and the students."""
        if not self.is_dry:
            save(self.file, self.state)

    def receive(self, student: str, lab: str, file: File, origin: Origin) -> None:
        """Keep a file, unless it has been kept before. One that was refused gets a new chance."""
        content = file.data or f"{file.name}\n{file.problem}".encode()
        name = f"{lab or 'other'}-{sha256(content).hexdigest()[:12]}"
        folder = self.root / "received" / self.students[student] / name
        if lab:
            self.lab(lab)  # a later run may not be told where an instructor's own lab is
        if (place := folder / "origin.json").exists() and load(place).ticket != origin.ticket:
            folder = folder.with_name(f"{name}-{sha256(origin.ticket.encode()).hexdigest()[:4]}")
        if not (folder / "origin.json").exists():
            save(folder / "origin.json", origin._asdict())
        if (kept := folder / "receipt.json").exists() and (file.problem or not load(kept).problem):
            return
        if file.data:
            save(folder / "original.ipynb", file.data)
        receipt = {"student": student, "lab": lab, "file": file.name, "problem": file.problem}
        save(kept, receipt | {"arrival": self._arrival})

    def move(self, copy: Copy, student: str, origin: Origin) -> None:
        """File a copy under another student. If this is cut short, it can be done again."""
        folder = self.root / "received" / self.students[student] / copy.folder.name
        if not (folder / "receipt.json").exists():
            for file in copy.folder.glob("*.ipynb"):
                save(folder / file.name, file.read_bytes())
            save(folder / "origin.json", origin._asdict())
            save(folder / "receipt.json", load(copy.folder / "receipt.json") | {"student": student})
        (copy.folder / "receipt.json").unlink()
        shutil.rmtree(copy.folder)

    def copies(self) -> list[Copy]:
        """Everything received, the oldest first."""
        receipts = self.root.glob("received/*/*/receipt.json")
        copies = [Copy(path.parent, **load(path)) for path in receipts]
        return sorted(copies, key=lambda copy: (copy.arrival, copy.student, copy.file))

    def by_row(self) -> dict[tuple[str, str], list[Copy]]:
        """The copies of each student and lab."""
        groups: dict[tuple[str, str], list[Copy]] = {}
        copies = self.copies()
        latest_lab = {copy.student: copy.arrival for copy in copies if not copy.problem}
        for copy in copies:
            if copy.lab or copy.arrival >= latest_lab.get(copy.student, 0):  # else it was made good
                groups.setdefault((copy.student, copy.lab), []).append(copy)
        return groups

    def is_due(self, copy: Copy) -> bool:
        """Whether a copy has yet to run with this seed, or was held back by what has changed."""
        if copy.problem or not copy.result.exists():
            return not copy.problem
        run = load(copy.result).metadata.run
        raised = self.limits.seconds > run.seconds or self.limits.megabytes > run.megabytes
        installed = any(map(find_spec, run.get("missing", ())))
        return run.seed != self.seed or (run.limited and raised) or installed

    def choose(self, choices: Sequence[str] | None, graded: Collection[str]) -> list[str]:
        """The names of some of the `graded` labs, or of all."""
        names = {choice: handouts.named(choice, list(graded)) for choice in choices or ()}
        if unknown := [choice for choice, name in names.items() if not name]:
            raise ValueError(
                f"{unknown[0]} is not among the labs here: {', '.join(sorted(graded))}"
            )
        if not graded:
            raise ValueError(f"no lab has been graded in {self.root}")
        return sorted(set(names.values()) or graded)

    def peek(self, name: str) -> Lab:
        """A lab as it was when first graded here, so that an update cannot shift its marks."""
        if name not in self._labs:
            installed = notebooks.read(self.sources[name]) if name in self.sources else None
            if installed and name not in self._kept:
                self._labs[name] = Lab(name, installed, handouts.handout(self.sources[name]))
            else:
                source, handout = self._paths(name)
                self._labs[name] = Lab(name, notebooks.read(source), notebooks.read(handout))
                if installed and installed != self._labs[name].source:
                    print(
                        f"{name} has changed since it was first graded here; still using {source}"
                    )
        return self._labs[name]

    def lab(self, name: str) -> Lab:
        """The same, and from now on it stays as it is."""
        lab = self.peek(name)
        if name not in self._kept:
            source, handout = self._paths(name)
            save(handout, lab.handout)
            save(source, lab.source)
            self._kept.add(name)
        return lab

    def _paths(self, lab: str) -> list[Path]:
        return [self.root / folder / lab / f"{lab}.ipynb" for folder in ("source", "release")]


@contextmanager
def opened(root: Path) -> Iterator[Store]:
    """A folder in which something has been graded."""
    if not (root / "grading.json").exists():
        raise ValueError(f"nothing has been graded in {root}")
    with claimed(root):
        yield Store(root)


@contextmanager
def claimed(root: Path) -> Iterator[None]:
    """Have the folder to ourselves. SQLite's lock works everywhere, and dies with its process."""
    if not (root / "grading.json").exists() and any((root / name).exists() for name in OURS):
        raise FileExistsError(f"{root} holds files that grading would replace; choose a new folder")
    root.mkdir(parents=True, exist_ok=True)
    with closing(sqlite3.connect(root / ".lock", timeout=0)) as lock:
        try:
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError:
            raise OSError(f"another `dip-course grade` is at work in {root}") from None
        yield
