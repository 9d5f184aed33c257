"""Drawings made of cells: arrays, binary grids, matrices and tables.

A cell holds a number, text with ``$mathematics$``, or None to leave it empty. A position is
(x, y), and x is the row. Screen readers read these drawings cell by cell, as the tables they are.
"""

from collections.abc import Collection, Iterable, Sequence

from diplib.course.problems import tex
from diplib.course.problems.model import Drawing
from diplib.course.problems.numbers import Number, number

Cell = Number | str | None
Position = tuple[int, int]


def _content(value: Cell) -> str:
    return "" if value is None else tex.html(value) if isinstance(value, str) else number(value)


def _cells(tag: str, values: Iterable[Cell]) -> str:
    return "".join(f"<{tag}>{_content(value)}</{tag}>" for value in values)


def figure(markup: str, caption: str) -> Drawing:
    label = f'<div class="dp-caption">{tex.html(caption)}</div>' if caption else ""
    return Drawing(f'<div class="dp-figure">{label}{markup}</div>')


def _table(style: str, rows: Iterable[str]) -> str:
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return f'<table class="dp-{style}"><tbody>{body}</tbody></table>'


def array(
    rows: Sequence[Sequence[Cell]],
    caption: str = "",
    *,
    marked: Collection[Position] = (),
    shaded: Collection[Position] = (),
    origin: Position | None = None,
    indices: bool = True,
) -> Drawing:
    """Numbers in boxes. A marked cell has a heavy frame, and the origin has a ring."""

    def cell(x: int, y: int) -> str:
        flags = {"marked": (x, y) in marked, "shaded": (x, y) in shaded, "origin": (x, y) == origin}
        names = [name for name, on in flags.items() if on]
        style = " ".join(f"dp-{name}" for name in names)
        looks = f' class="{style}" title="{", ".join(names)}"' if names else ""
        return f"<td{looks}>{_content(rows[x][y])}</td>"

    columns = range(len(rows[0]))
    lines = ["".join(cell(x, y) for y in columns) for x in range(len(rows))]
    if indices:
        corner = "$x$\\$y$"
        lines = [
            _cells("th", [corner, *columns]),
            *(_cells("th", [x]) + line for x, line in enumerate(lines)),
        ]
    wide = any(len(_content(value)) > 1 for row in rows for value in row)
    return figure(_table("array" + " dp-wide" * wide, lines), caption)


def blank(shape: Position, caption: str = "", *, indices: bool = True) -> Drawing:
    """An empty array or grid to fill in. A small one has cells that hold a written number."""
    empty = "\xa0\xa0" if max(shape) <= 4 else None
    return array([[empty] * shape[1]] * shape[0], caption, indices=indices)


def grid(
    cells: Collection[Position],
    shape: Position,
    caption: str = "",
    *,
    marked: Collection[Position] = (),
    origin: Position | None = None,
    indices: bool = True,
) -> Drawing:
    """A binary image. Its cells are shaded and hold a 1, and the background is empty."""
    M, N = shape
    if not all(0 <= x < M and 0 <= y < N for x, y in cells):
        raise IndexError(f"a cell is outside the {M} × {N} grid")
    rows = [[1 if (x, y) in cells else None for y in range(N)] for x in range(M)]
    return array(rows, caption, marked=marked, shaded=cells, origin=origin, indices=indices)


def matrix(rows: Sequence[Sequence[Cell]], before: str = "", after: str = "") -> Drawing:
    """A matrix in brackets, between optional texts such as "$H =$"."""
    table = _table("matrix", (_cells("td", row) for row in rows))
    left, right = (f"<span>{tex.html(text)}</span>" if text else "" for text in (before, after))
    return Drawing(f'<div class="dp-equation">{left}{table}{right}</div>')


def table(head: Sequence[Cell], *rows: Sequence[Cell], caption: str = "") -> Drawing:
    """A table with headings along its top."""
    if any(len(row) != len(head) for row in rows):
        raise IndexError("each row needs one cell for each heading")
    return figure(_table("table", [_cells("th", head), *(_cells("td", r) for r in rows)]), caption)


def series(*rows: tuple[str, Iterable[Cell]], caption: str = "") -> Drawing:
    """A table with headings down its side. Each row is given as its heading and its values."""
    lines = (_cells("th", [name]) + _cells("td", values) for name, values in rows)
    return figure(_table("table", lines), caption)
