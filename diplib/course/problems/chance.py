"""Random numbers that are the same in every version of Python, unlike those of ``random``."""

import hashlib
import json
from collections.abc import Iterable
from itertools import count, pairwise
from typing import TypeVar

T = TypeVar("T")


class Random:
    """Draws from SHA-256 of a key and a counter. Every range includes both of its ends."""

    def __init__(self, *key: str | int) -> None:
        self._key = json.dumps(key).encode("ascii")
        self._counter = count()

    def integer(self, low: int, high: int) -> int:
        if high < low:
            raise ValueError(f"there is no integer from {low} to {high}")
        digest = hashlib.sha256(b"%s%d" % (self._key, next(self._counter))).digest()
        return low + int.from_bytes(digest, "big") % (high - low + 1)

    def integers(self, length: int, low: int, high: int) -> list[int]:
        return [self.integer(low, high) for _ in range(length)]

    def array(self, rows: int, columns: int, low: int, high: int) -> list[list[int]]:
        return [self.integers(columns, low, high) for _ in range(rows)]

    def sample(self, items: Iterable[T], length: int) -> list[T]:
        """Some of the items, none of them twice, in a random order."""
        if isinstance(items, set | frozenset):
            raise TypeError("a set has no fixed order: sort it first")
        left = list(items)
        return [left.pop(self.integer(0, len(left) - 1)) for _ in range(length)]

    def choice(self, items: Iterable[T]) -> T:
        return self.sample(items, 1)[0]

    def split(self, total: int, parts: int, least: int = 1) -> list[int]:
        """So many integers that add up to ``total``, none of them below ``least``."""
        spare = total - parts * (least - 1)
        cuts = sorted(self.sample(range(1, spare), parts - 1))
        return [b - a + least - 1 for a, b in pairwise([0, *cuts, spare])]
