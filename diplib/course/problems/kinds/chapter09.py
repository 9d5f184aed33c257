"""Morphology. A binary image is the set of its pixels, and an element is the set of its offsets."""

from collections.abc import Callable, Iterable
from itertools import product

from diplib.course.problems.chance import Random
from diplib.course.problems.model import Drawing, Part, Problem, Step, kind, require
from diplib.course.problems.numbers import listed, point
from diplib.course.problems.tables import Position, blank, grid, series

Set = set[Position]
NEIGHBORS = [(s, t) for s in (-1, 0, 1) for t in (-1, 0, 1) if s or t]
CONVENTIONS = (
    "Shaded cells belong to a set, and a ring marks an element's origin. Everything outside the "
    "grid is background."
)


def _shape(rng: Random, shape: Position, margin: int, pixels: int) -> Set:
    """So many pixels, which keep away from the border."""
    rows, columns = (range(margin, side - margin) for side in shape)
    return set(rng.sample(product(rows, columns), pixels))


def _dilate(A: Set, B: Set) -> Set:
    return {(x + s, y + t) for x, y in A for s, t in B}


def _reflect(B: Set) -> Set:
    return {(-s, -t) for s, t in B}


def _erode(A: Set, B: Set) -> Set:
    """The erosion by an element that holds its origin."""
    return {z for z in A if _dilate({z}, B) <= A}


def _element(B: Set, caption: str) -> Drawing:
    return grid(_dilate(B, {(1, 1)}), (3, 3), caption, origin=(1, 1), indices=False)


def _points(cells: Iterable[Position]) -> str:
    return ", ".join(f"${point(cell)}$" for cell in sorted(cells))


@kind("9.2", "Erosion and dilation")
def erode_and_dilate(rng: Random) -> Problem:
    shape = 6, 7
    A, B = _shape(rng, shape, margin=1, pixels=12), {(0, 0), *rng.sample(NEIGHBORS, 2)}
    eroded, dilated = _erode(A, B), _dilate(A, B)
    require(3 <= len(eroded) <= 6 and len(dilated) <= 24)
    # Reflecting the element by mistake must show.
    require(eroded != _erode(A, _reflect(B)) and dilated != _dilate(A, _reflect(B)))
    moves = sorted(B - {(0, 0)})
    return Problem(
        [
            f"Here are a set $A$ and a structuring element $B$. {CONVENTIONS}",
            grid(A, shape, "$A$"),
            _element(B, "$B$"),
        ],
        [
            Part(
                r"List the offsets $(x, y)$ of the cells of $B$, and of its reflection $\hat B$.",
                Step(1, "Count rows down and columns to the right, from the origin."),
                Step(1, "The reflection changes the sign of both coordinates."),
                result=rf"$B$ has {_points(B)}, and $\hat B$ has {_points(_reflect(B))}.",
                room=2,
            ),
            Part(
                r"Draw the erosion $A \ominus B = \{z \mid B_z \subseteq A\}$.",
                Step(
                    2,
                    "The origin is in $B$, so only pixels $z$ of $A$ can stay. For each of the "
                    "other two offsets, frame the pixels that have a pixel of $A$ at that offset.",
                    *(grid(A, shape, f"Offset ${point(b)}$", marked=_erode(A, {b})) for b in moves),
                ),
                Step(2, f"The element fits at the {len(eroded)} pixels that are framed twice."),
                result=grid(eroded, shape, r"$A \ominus B$"),
                blank=[blank(shape, "For your work"), blank(shape, r"$A \ominus B$")],
                room=0,
            ),
            Part(
                r"Draw the dilation $A \oplus B = \{a + b \mid a \in A, b \in B\}$.",
                Step(
                    2,
                    "Move a copy of $A$ by each offset of $B$. The origin gives $A$ itself.",
                    *(grid(_dilate(A, {b}), shape, f"$A$ moved by ${point(b)}$") for b in moves),
                ),
                Step(2, "Take the union of $A$ and the two copies. The new pixels are framed."),
                result=grid(dilated, shape, r"$A \oplus B$", marked=dilated - A),
                blank=[blank(shape, "For your work"), blank(shape, r"$A \oplus B$")],
                room=0,
            ),
        ],
        given={"A": A, "B": B, "shape": shape},
        answer={"eroded": eroded, "dilated": dilated},
        also="Trying $B$ at each pixel in (b), and putting a copy of $B$ on each pixel of $A$ in "
        "(c), give the same sets and earn all the points.",
    )


@kind("9.3", "Opening and closing")
def open_and_close(rng: Random) -> Problem:
    shape = 8, 9
    A = _shape(rng, shape, margin=2, pixels=13)
    B = {(0, 0), (rng.choice([-1, 1]), 0), (0, rng.choice([-1, 1]))}
    eroded, dilated = _erode(A, B), _dilate(A, B)
    opened, closed = _dilate(eroded, B), _erode(dilated, B)
    require(3 <= len(eroded) <= 5 and 2 <= len(A - opened) <= 5 and 2 <= len(closed - A) <= 4)
    return Problem(
        [
            f"Here are a set $A$ and a structuring element $B$. {CONVENTIONS}",
            grid(A, shape, "$A$"),
            _element(B, "$B$"),
        ],
        [
            Part(
                r"Draw the opening $A \circ B$, and the set that you find on the way to it.",
                Step(
                    2,
                    r"The opening is $(A \ominus B) \oplus B$. First erode: keep each place of "
                    "the origin at which all of $B$ lies in $A$.",
                    grid(eroded, shape, r"$A \ominus B$"),
                ),
                Step(
                    2,
                    "Then dilate: put a copy of $B$ on each of these pixels. The framed pixels "
                    "of $A$ are in no copy, and are lost.",
                ),
                result=grid(opened, shape, r"$A \circ B$", marked=A - opened),
                blank=[blank(shape, "First step"), blank(shape, r"$A \circ B$")],
                room=0,
            ),
            Part(
                r"Draw the closing $A \bullet B$, and the set that you find on the way to it.",
                Step(
                    2,
                    r"The closing is $(A \oplus B) \ominus B$. First dilate: put a copy of $B$ "
                    "on each pixel of $A$.",
                    grid(dilated, shape, r"$A \oplus B$"),
                ),
                Step(2, "Then erode this set. All of $A$ stays, and so do the framed pixels."),
                result=grid(closed, shape, r"$A \bullet B$", marked=closed - A),
                blank=[blank(shape, "First step"), blank(shape, r"$A \bullet B$")],
                room=0,
            ),
            Part(
                r"Without drawing it, say how many pixels $(A \circ B) \circ B$ has, and why.",
                Step(
                    2,
                    r"Opening is idempotent. The set $A \circ B$ is already a union of copies of "
                    "$B$, so a second opening removes nothing.",
                ),
                result=rf"It has {len(opened)} pixels, the same as $A \circ B$.",
                room=2,
            ),
        ],
        given={"A": A, "B": B, "shape": shape},
        answer={"eroded": eroded, "opened": opened, "dilated": dilated, "closed": closed},
        also="In (a), the union of all the copies of $B$ that fit in $A$ is the same set, and "
        "drawing those copies earns the first step.",
    )


@kind("9.4", "The hit-or-miss transform")
def hit_or_miss(rng: Random) -> Problem:
    shape = 7, 8
    A = _shape(rng, shape, margin=1, pixels=19)
    down, right = rng.choice([-1, 1]), rng.choice([-1, 1])
    B1, B2 = {(0, 0), (down, 0), (0, right)}, {(-down, 0), (0, -right)}
    fits = _erode(A, B1)
    in_the_way = {z: _dilate({z}, B2) & A for z in sorted(fits)}
    found = {z for z in fits if not in_the_way[z]}
    require(6 <= len(fits) <= 7 and 2 <= len(found) <= 3)
    corner = f"{'upper' if down == 1 else 'lower'} {'left' if right == 1 else 'right'}"
    return Problem(
        [
            f"Here are a set $A$ and a pair of elements $B = (B_1, B_2)$. {CONVENTIONS}",
            grid(A, shape, "$A$"),
            _element(B1, "$B_1$"),
            _element(B2, "$B_2$"),
        ],
        [
            Part(
                r"Draw $A \ominus B_1$.",
                Step(1, f"The offsets of $B_1$ are {_points(B1)}."),
                Step(3, "Keep each pixel that has a pixel of $A$ at all three offsets."),
                result=grid(fits, shape, r"$A \ominus B_1$"),
                blank=[blank(shape)],
                room=0,
            ),
            Part(
                r"List the pixels of $A \circledast B = (A \ominus B_1) \cap (A^c \ominus B_2)$.",
                Step(
                    1,
                    f"Only the pixels of (a) need a test. The offsets {_points(B2)} of $B_2$ must "
                    "both land on background.",
                ),
                Step(
                    3,
                    "Count the pixels of $A$ under $B_2$, and keep the places where there is none.",
                    series(
                        ("Place", map(point, in_the_way)), ("Count", map(len, in_the_way.values()))
                    ),
                ),
                result=f"The transform finds {_points(found)}.",
                room=3,
            ),
            Part(
                "Which feature of a shape does this pair of elements find?",
                Step(
                    2,
                    f"The object goes on {'below' if down == 1 else 'above'} the pixel and to its "
                    f"{'right' if right == 1 else 'left'}, and ends on the other two sides.",
                ),
                result=f"It finds {corner} corners.",
                room=2,
            ),
        ],
        given={"A": A, "B1": B1, "B2": B2, "shape": shape},
        answer={"fits": fits, "found": found, "corner": corner},
    )


def _slide(f: list[int], extreme: Callable[[list[int]], int]) -> list[int]:
    return [extreme(f[max(z - 1, 0) : z + 2]) for z in range(len(f))]


@kind("9.6", "Gray-scale morphology")
def top_hat(rng: Random) -> Problem:
    f = rng.integers(10, 1, 9)
    bright = rng.choice([True, False])
    first, second = (min, max) if bright else (max, min)
    halfway = _slide(f, first)
    smooth = _slide(halfway, second)
    hat = [abs(a - b) for a, b in zip(f, smooth, strict=True)]
    require(3 <= sum(map(bool, hat)) <= 5 and max(hat) >= 4 and len(set(smooth)) >= 3)
    one, two = ("erosion", "dilation") if bright else ("dilation", "erosion")
    both, symbol = ("opening", r"f \circ B") if bright else ("closing", r"f \bullet B")
    name, rule = ("top-hat", f"f - ({symbol})") if bright else ("bottom-hat", f"({symbol}) - f")
    places = ("$z$", range(len(f)))
    return Problem(
        [
            "The table is one row $f$ of a gray-scale image. The element $B$ is flat and three "
            "pixels wide, with its origin in the middle. At the two ends, leave out the cell of "
            "$B$ that lies outside the row.",
            series(places, ("$f$", f)),
        ],
        [
            Part(
                f"Find the {one} of $f$ by $B$.",
                Step(
                    2,
                    f"Take the {first.__name__}imum of each pixel and its two neighbors. For "
                    rf"example, $z = 4$ gets $\{first.__name__}({listed(f[3:6])}) = {halfway[4]}$.",
                ),
                Step(
                    1,
                    rf"The ends use two pixels each: $\{first.__name__}({listed(f[:2])})$ and "
                    rf"$\{first.__name__}({listed(f[-2:])})$.",
                ),
                result=series(places, (one.capitalize(), halfway)),
                room=2,
            ),
            Part(
                f"Find the {both} ${symbol}$.",
                Step(1, f"The {both} is the {two} of the result of (a)."),
                Step(
                    2,
                    f"Take the {second.__name__}imum of each three values. For example, $z = 4$ "
                    rf"gets $\{second.__name__}({listed(halfway[3:6])}) = {smooth[4]}$.",
                ),
                result=series(places, (f"${symbol}$", smooth)),
                room=2,
            ),
            Part(
                f"Find the {name} transform of $f$, and say which details of the row it keeps.",
                Step(2, f"The {name} transform is ${rule}$. Subtract pixel by pixel."),
                Step(
                    2,
                    f"It keeps what the {both} removed: the "
                    f"{'bright peaks' if bright else 'dark valleys'} that are too narrow for $B$.",
                ),
                result=series(places, (name.capitalize(), hat)),
            ),
        ],
        given={"f": f, "bright": bright},
        answer={"halfway": halfway, "smooth": smooth, "hat": hat},
    )
