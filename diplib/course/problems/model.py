"""What a problem is made of, and how a kind of problem is declared."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

from diplib.course.problems.chance import Random

POINTS = 10  # for every problem
PATIENCE = 5000  # draws in a row that a kind may reject


@dataclass(frozen=True)
class Drawing:
    """Finished markup. Drawings that follow one another are set side by side."""

    html: str


Block = str | Drawing  # a string is a paragraph, with $mathematics$ and **bold** words


class Step:
    """One step on the board, and the points that it earns."""

    def __init__(self, points: int, *blocks: Block) -> None:
        self.points, self.blocks = points, blocks


class Part:
    """A question, the steps that answer it, and the ``result`` that the marker looks for.

    The sheet leaves ``room`` lines to work in, after the ``blank`` drawings to fill in.
    """

    def __init__(
        self,
        question: str,
        *steps: Step,
        result: Block,
        blank: Sequence[Drawing] = (),
        room: int = 4,
    ) -> None:
        self.question, self.steps, self.result = question, steps, result
        self.blank, self.room = blank, room
        self.points = sum(step.points for step in steps)


@dataclass(frozen=True)
class Problem:
    """``also`` tells the marker what else is right. ``given`` and ``answer`` are for the tests."""

    statement: Sequence[Block]
    parts: Sequence[Part]
    given: dict[str, Any]
    answer: dict[str, Any]
    also: str = ""


class _Degenerate(Exception):
    pass


def require(condition: object) -> None:
    """Throw this draw away, and start the kind again with new numbers, unless this holds."""
    if not condition:
        raise _Degenerate


@dataclass(frozen=True)
class Kind:
    section: str
    title: str
    make: Callable[[Random], Problem]

    @property
    def chapter(self) -> int:
        return int(self.section.partition(".")[0])

    @property
    def name(self) -> str:
        return f"{self.chapter}-{self.make.__name__.replace('_', '-')}"

    def draws(self, seed: str, version: int = 0) -> Iterator[Problem]:
        """Problems of this kind, without end."""
        last = 0
        for attempt in count():
            try:
                problem = self.make(Random(seed, version, self.name, attempt))
            except _Degenerate:
                if attempt - last > PATIENCE:
                    raise RuntimeError(f"{self.name} rejects every draw") from None
            else:
                last = attempt
                yield problem


def kind(section: str, title: str) -> Callable[[Callable[[Random], Problem]], Kind]:
    """Declare a function as a kind of problem on a section of the book, such as "3.3"."""
    return lambda make: Kind(section, title, make)
