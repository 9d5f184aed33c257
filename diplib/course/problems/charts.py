"""Line drawings in SVG: bar charts, the plane, graphs and code trees.

They use one color, that of the text. Labels inside them are plain text, such as "ω₁", not TeX.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from html import escape
from itertools import pairwise

from diplib.course.problems.model import Drawing
from diplib.course.problems.numbers import Number, number, point, size, sqrt
from diplib.course.problems.tables import figure

Point = tuple[Number, Number]
Label = Number | str
HALF = Fraction(1, 2)


def _plain(label: Label) -> str:
    return label if isinstance(label, str) else number(label)


def _pixels(value: Number) -> str:
    return number(value, 1).replace("−", "-").removesuffix(".0")


def _path(points: Iterable[Point], style: str = "line") -> str:
    corners = " ".join(f"{_pixels(x)},{_pixels(y)}" for x, y in points)
    shape = "polygon" if style in ("area", "solid") else "polyline"
    return f'<{shape} class="dp-{style}" points="{corners}"/>'


def _circle(x: Number, y: Number, radius: int, style: str) -> str:
    return f'<circle class="dp-{style}" cx="{_pixels(x)}" cy="{_pixels(y)}" r="{radius}"/>'


def _text(x: Number, y: Number, label: Label, anchor: str = "middle") -> str:
    place = f'x="{_pixels(x)}" y="{_pixels(y + 4)}" text-anchor="{anchor}"'
    return f"<text {place}>{escape(_plain(label))}</text>"


def _beside(a: Point, b: Point, along: Number, left: Number = 0) -> Point:
    """The point so many pixels from a toward b, and so many to the left of that line."""
    dx, dy = b[0] - a[0], b[1] - a[1]
    length = sqrt(dx * dx + dy * dy)
    return a[0] + (along * dx + left * dy) / length, a[1] + (along * dy - left * dx) / length


def _arrow(a: Point, b: Point, style: str = "line") -> str:
    head = [b, _beside(b, a, 9, 4), _beside(b, a, 9, -4)]
    return _path([a, _beside(b, a, 6)], style) + _path(head, "solid")


def _svg(width: Number, height: Number, marks: Iterable[str], alt: str, caption: str) -> Drawing:
    w, h = _pixels(width), _pixels(height)
    box = f'width="{w}" height="{h}" viewBox="0 0 {w} {h}"'
    return figure(
        f'<svg role="img" aria-label="{escape(alt)}" {box}>{"".join(marks)}</svg>', caption
    )


def bars(
    heights: Sequence[Number], caption: str = "", *, labels: Sequence[Label] | None = None
) -> Drawing:
    """A bar chart of heights from 0 up. Each bar shows its value, and stands over its label."""
    pairs = list(zip(labels or range(len(heights)), heights, strict=True))
    step = max(28, *(8 * len(_plain(text)) + 4 for pair in pairs for text in pair))
    width, floor, scale = step * len(pairs) + 8, 96, Fraction(76) / (max(heights) or 1)
    marks = [_path([(0, floor), (width, floor)])]
    for i, (label, height) in enumerate(pairs):
        x, top = 4 + step * (i + HALF), floor - scale * height
        marks += [_path([(x - 9, floor), (x - 9, top), (x + 9, top), (x + 9, floor)], "area")]
        marks += [_text(x, top - 9, height), _text(x, floor + 11, label)]
    alt = ", ".join(f"{number(height)} at {_plain(label)}" for label, height in pairs)
    return _svg(width, floor + 20, marks, f"Bar chart: {alt}", caption)


def plane(
    xs: tuple[int, int],
    ys: tuple[int, int],
    caption: str = "",
    *,
    dots: Sequence[Point] = (),
    rings: Sequence[Point] = (),
    crosses: Sequence[Point] = (),
    labels: Mapping[Point, str] | None = None,
    paths: Sequence[Sequence[Point]] = (),
    arrows: Sequence[Sequence[Point]] = (),
    polygons: Sequence[Sequence[Point]] = (),
    lines: Sequence[tuple[Number, Number, Number]] = (),
    names: tuple[str, str] = ("x", "y"),
    image: bool = False,
) -> Drawing:
    """Squared paper over the ranges ``xs`` and ``ys``, with anything drawn on it, or nothing.

    A line (a, b, c) is ax + by + c = 0, and is dashed. In an ``image``, x runs down and y runs to
    the right. Otherwise x runs to the right and y runs up.
    """
    span = max(xs[1] - xs[0], ys[1] - ys[0])
    unit, every = min(Fraction(28), Fraction(260, span)), -(-span // 13)
    across, down = (ys, xs) if image else (xs, ys)
    width, height = unit * (across[1] - across[0]), unit * (down[1] - down[0])

    def at(x: Number, y: Number) -> Point:
        u, v = (y - ys[0], x - xs[0]) if image else (x - xs[0], ys[1] - y)
        return 32 + unit * u, 26 + unit * v

    def inside(p: Point) -> bool:
        return xs[0] <= p[0] <= xs[1] and ys[0] <= p[1] <= ys[1]

    marks, edge = [], 12 if image else 40 + height
    rulings = [(x, at(x, ys[0]), at(x, ys[1])) for x in range(xs[0], xs[1] + 1)]
    rulings += [(y, at(xs[0], y), at(xs[1], y)) for y in range(ys[0], ys[1] + 1)]
    for value, a, b in rulings:
        marks.append(_path([a, b], "rule" if value else "line"))
        if value % every == 0:
            marks += [_text(a[0], edge, value) if a[0] == b[0] else _text(24, a[1], value, "end")]
    marks.append(_text(width + 46, edge, names[image], "start"))
    marks.append(_text(24, 44 + height if image else 8, names[not image], "end"))

    shown = [*dots, *rings, *crosses, *(p for path in (*paths, *arrows, *polygons) for p in path)]
    if not all(map(inside, shown)):
        raise IndexError("a point is outside the plane's ranges")
    marks += [_path((at(*p) for p in polygon), "area") for polygon in polygons]
    marks += [_path((at(*p) for p in path), "heavy") for path in paths]
    marks += [_arrow(at(*p), at(*q), "heavy") for path in arrows for p, q in pairwise(path)]
    for A, B, C in lines:
        ends: list[Point] = [(x, Fraction(-C - A * x) / B) for x in xs if B]
        ends += [(Fraction(-C - B * y) / A, y) for y in ys if A]
        marks.append(_path((at(*p) for p in sorted(set(filter(inside, ends)))), "dashed"))
    marks += [_circle(*at(*p), 4, "solid") for p in dots]
    marks += [_circle(*at(*p), 6, "heavy") for p in rings]
    for u, v in (at(*p) for p in crosses):
        marks += [_path([(u - 5, v - d), (u + 5, v + d)], "heavy") for d in (-5, 5)]
    for p, label in (labels or {}).items():
        u, v = at(*p)
        marks.append(_text(u + 7, v - 10, label, "start"))

    groups = [("dots at", dots), ("rings at", rings), ("crosses at", crosses)]
    groups += [("a path through", path) for path in (*paths, *arrows)]
    groups += [("a polygon with corners", polygon) for polygon in polygons]
    alt = [f"The plane of {names[0]} and {names[1]}", *["a dashed line"] * len(lines)]
    alt += [f"{what} {', '.join(map(point, where))}" for what, where in groups if where]
    alt += [f"{label} is at {point(p)}" for p, label in (labels or {}).items()]
    return _svg(width + 68, height + 54, marks, "; ".join(alt), caption)


def graph(
    nodes: Mapping[str, Point],
    edges: Mapping[tuple[str, str], Label],
    caption: str = "",
    *,
    directed: bool = False,
    marked: Collection[tuple[str, str]] = (),
    shaded: Collection[str] = (),
) -> Drawing:
    """Named nodes at (row, column), and edges with their weights. A marked edge is dashed."""
    at = {name: (34 + 84 * column, 26 + 60 * row) for name, (row, column) in nodes.items()}
    marks = []
    for (start, end), weight in edges.items():
        a, b, aside = at[start], at[end], 4 * ((end, start) in edges)
        ends = _beside(a, b, 15, aside), _beside(b, a, 15, -aside)
        style = "dashed" if (start, end) in marked else "line"
        marks.append(_arrow(*ends, style) if directed else _path(ends, style))
        # Before the middle, so that the weights of two edges that cross stay apart.
        near = (a[0] + (b[0] - a[0]) * Fraction(2, 5), a[1] + (b[1] - a[1]) * Fraction(2, 5))
        steep = size(b[1] - a[1]) > size(b[0] - a[0]) * HALF
        clear = aside + 9 + 3 * steep * (len(_plain(weight)) - 1)
        marks.append(_text(*_beside(near, b, 0, clear), weight))
    for name, (u, v) in at.items():
        marks += [_circle(u, v, 15, "area" if name in shaded else "line"), _text(u, v, name)]
    links = (
        f"{a} {'to' if directed else 'and'} {b}: {_plain(w)}" + " (dashed)" * ((a, b) in marked)
        for (a, b), w in edges.items()
    )
    width, height = max(u for u, _ in at.values()) + 34, max(v for _, v in at.values()) + 26
    return _svg(width, height, marks, f"Graph with the edges {'; '.join(links)}", caption)


def tree(
    codes: Mapping[str, str], caption: str = "", *, weights: Mapping[str, Label] | None = None
) -> Drawing:
    """The tree of a prefix code, from each symbol's bits. ``weights`` are also by symbol."""
    leaves = sorted(codes.values())

    def at(bits: str) -> Point:
        below = [i for i, leaf in enumerate(leaves) if leaf.startswith(bits)]
        return 24 + 24 * (below[0] + below[-1]), 10 + 32 * len(bits)

    marks = [_circle(*at(""), 3, "solid")]
    for bits in sorted({leaf[: n + 1] for leaf in leaves for n in range(len(leaf))}):
        a, b = at(bits[:-1]), at(bits)
        middle = (a[0] + b[0]) * HALF, (a[1] + b[1]) * HALF
        marks += [_path([a, b]), _circle(*b, 3, "solid")]
        marks.append(_text(*_beside(middle, b, 0, 8 if bits[-1] == "1" else -8), bits[-1]))
    for symbol, bits in codes.items():
        u, v = at(bits)
        marks += [_text(u, v + 13, symbol), _text(u, v + 28, weights[symbol]) if weights else ""]
    alt = ", ".join(f"{symbol} is {bits}" for symbol, bits in codes.items())
    height = 32 * max(map(len, leaves)) + (48 if weights else 34)
    return _svg(48 * len(leaves), height, marks, f"Code tree: {alt}", caption)
