"""Digital image fundamentals."""

from collections.abc import Collection
from fractions import Fraction
from itertools import product

from diplib.course.problems.chance import Random
from diplib.course.problems.model import Part, Problem, Step, kind, require
from diplib.course.problems.numbers import (
    added,
    equals,
    factor,
    linear,
    listed,
    nearest,
    number,
    point,
    products,
)
from diplib.course.problems.tables import Position, array, matrix, series


@kind("2.4", "Storage and quantization")
def quantize(rng: Random) -> Problem:
    M, N = 100 * rng.integer(2, 9), 200 * rng.integer(2, 6)
    k, fewer = rng.choice([(6, 2), (6, 3), (8, 4)])  # the step is whole and odd, so nothing ties
    white, Q = 2**k - 1, 2**fewer
    step = white // (Q - 1)
    values = rng.sample(range(1, white), 5)
    steps = [nearest(Fraction(v, step)) for v in values]
    new = [step * n for n in steps]
    errors = [b - a for a, b in zip(values, new, strict=True)]
    require(min(errors) < 0 < max(errors) and len(set(new)) >= 3)
    squares = [e * e for e in errors]
    mean, expected = Fraction(sum(squares), 5), Fraction(step**2, 12)
    return Problem(
        [
            f"A gray image has {M} rows and {N} columns. Its gray levels run from 0 to {white}. "
            "Here are five of its pixels.",
            series(("Value $v$", values)),
        ],
        [
            Part(
                "How many bytes does the image need, with as few bits per pixel as its levels "
                "allow? The bits are packed without gaps, and there is no header or compression.",
                Step(1, f"There are ${white + 1} = 2^{k}$ levels, so a pixel needs {k} bits."),
                Step(2, f"That makes ${M} · {N} · {k} = {M * N * k}$ bits, and 8 bits are a byte."),
                result=f"It needs {M * N * k // 8} bytes.",
                room=3,
            ),
            Part(
                f"The image is quantized to {fewer} bits. The new levels are spread evenly from 0 "
                f"to {white}, with both ends included, and each pixel takes the nearest one. Find "
                f"the new values of the five pixels, on the scale from 0 to {white}.",
                Step(
                    2,
                    f"There are $2^{fewer} = {Q}$ levels with {Q - 1} gaps between them, so the "
                    rf"step is $\Delta = {white}/{Q - 1} = {step}$.",
                ),
                Step(
                    2,
                    r"Divide each value by $\Delta$, round, and multiply by $\Delta$ again.",
                    series(
                        ("$v$", values),
                        (r"$v/\Delta$", [number(Fraction(v, step), 2) for v in values]),
                        ("Rounded", steps),
                    ),
                ),
                result=f"The new values are {listed(new)}.",
            ),
            Part(
                "Find the mean squared error of these five pixels. What mean squared error do you "
                "expect over a whole picture with many different grays? Give one decimal place, "
                "with halves going up.",
                Step(
                    2,
                    f"The errors, new minus old, are {listed(errors)}. The mean of their squares "
                    f"is $({added(squares)})/5 = {number(mean)}$.",
                ),
                Step(
                    1,
                    r"Errors that are spread evenly from $-\Delta/2$ to $\Delta/2$ have the mean "
                    rf"square $\Delta^2/12 = {step**2}/12 {equals(expected, 2)}$.",
                ),
                result=f"These pixels give {number(mean, 1)}, and we expect {number(expected, 1)}.",
            ),
        ],
        given={"shape": (M, N), "bits": k, "fewer": fewer, "values": values},
        answer={"bytes": M * N * k // 8, "new": new, "error": mean},
        also=r"In (c), counting only whole errors gives $(\Delta^2 - 1)/12 "
        f"{equals(Fraction(step**2 - 1, 12), 1)}$ for the whole picture.",
    )


@kind("2.4", "Bilinear interpolation")
def bilinear(rng: Random) -> Problem:
    f = [[10 * value for value in row] for row in rng.array(3, 4, 1, 12)]
    x, y = rng.integer(0, 1), rng.integer(0, 2)
    a, b = rng.sample([Fraction(rng.choice([1, 3]), 4), Fraction(rng.integer(1, 4), 5)], 2)
    corners = [(x + i, y + j) for i, j in product((0, 1), repeat=2)]
    f00, f01, f10, f11 = values = [f[i][j] for i, j in corners]
    upper, lower = (1 - b) * f00 + b * f01, (1 - b) * f10 + b * f11
    p = (1 - a) * upper + a * lower
    pairs = list(product((1 - a, a), (1 - b, b)))
    weights = [down * across for down, across in pairs]
    near = nearest(x + a), nearest(y + b)
    # With four different values, exchanging a and b gives another result.
    require(len({*values, p, Fraction(sum(values), 4)}) == 6 and upper != lower)
    return Problem(
        [
            f"We need the value of the image $f$ at $(x, y) = {point((x + a, y + b))}$, between "
            "its pixels. Each pixel's value belongs to its whole-number position. Do not round "
            "any value.",
            array(f, "$f$"),
        ],
        [
            Part(
                "Find the value by nearest-neighbor interpolation.",
                Step(2, f"Round each coordinate. The nearest pixel is ${point(near)}$."),
                result=f"The nearest neighbor gives {f[near[0]][near[1]]}.",
                room=2,
            ),
            Part(
                "Find the value by bilinear interpolation.",
                Step(
                    1,
                    f"The point lies $a = {number(a)}$ below row {x}, and $b = {number(b)}$ to "
                    f"the right of column {y}. These four pixels surround it.",
                    array(f, marked=corners),
                ),
                Step(
                    2,
                    "Interpolate along both rows, with the weights $1 - b$ and $b$. "
                    f"Row {x} gives ${products([(1 - b, f00), (b, f01)])} = {number(upper)}$, and "
                    f"row {x + 1} gives ${products([(1 - b, f10), (b, f11)])} = {number(lower)}$.",
                ),
                Step(
                    2,
                    "Interpolate between these two, with the weights $1 - a$ and $a$: "
                    f"${products([(1 - a, upper), (a, lower)])} = {number(p)}$.",
                ),
                result=f"Bilinear interpolation gives {number(p)}.",
                room=5,
            ),
            Part(
                "The bilinear value is a weighted sum of four pixels. Find their weights. Why can "
                "the value never exceed the largest of the four pixels?",
                Step(
                    2,
                    "A pixel's weight is that of its row times that of its column: "
                    f"{', '.join(f'${products([pair])}$' for pair in pairs)}.",
                ),
                Step(
                    1,
                    f"No weight is negative, and ${added(weights)} = 1$. So the value is an "
                    "average, which lies between the smallest and the largest of the four pixels.",
                ),
                result=series(("Pixel", map(point, corners)), ("Weight", weights)),
            ),
        ],
        given={"f": f, "at": (x + a, y + b)},
        answer={"nearest": f[near[0]][near[1]], "bilinear": p, "weights": weights},
        also="In (b), interpolating down the columns first gives the same value.",
    )


SIDE = 5
RULES = {
    "4": "A step goes up, down, left or right, to a pixel with a value in $V$.",
    "8": "A step may now also be diagonal.",
    "m": "A diagonal step is allowed only if neither of the two pixels that share a side with "
    "both of its ends has a value in $V$.",
}


def _paths(
    mask: Collection[Position], start: Position, rule: str
) -> dict[Position, list[Position]]:
    """A shortest path to each pixel that can be reached, by breadth-first search."""
    paths, queue = {start: [start]}, [start]
    for x, y in queue:
        for i, j in product((x - 1, x, x + 1), (y - 1, y, y + 1)):
            around = (i, y) in mask or (x, j) in mask
            allowed = i == x or j == y or rule == "8" or (rule == "m" and not around)
            if allowed and (i, j) in mask and (i, j) not in paths:
                paths[i, j] = [*paths[x, y], (i, j)]
                queue.append((i, j))
    return paths


def _path_part(rule: str, paths: dict[Position, list[Position]], q: Position) -> Part:
    path = paths.get(q, [])
    steps = [
        [len(paths[x, y]) - 1 if (x, y) in paths else None for y in range(SIDE)]
        for x in range(SIDE)
    ]
    return Part(
        f"Find a shortest {rule}-path from $p$ to $q$ and its length, or show that there is none.",
        Step(
            3 if rule == "m" else 2,
            f"{RULES[rule]} Spread out from $p$, and write down the fewest steps to each pixel. "
            + ("One shortest path is shaded." if path else "The numbers never reach $q$."),
            array(steps, shaded=path, marked=[q]),
        ),
        result=f"Its length is {len(path) - 1}." if path else "No such path exists.",
    )


@kind("2.5", "Distances and shortest paths")
def paths(rng: Random) -> Problem:
    levels = rng.sample(range(4), 4)
    V = sorted(levels[:2])
    f = [rng.sample(levels + [rng.choice(V)], SIDE) for _ in range(SIDE)]
    mask = [(x, y) for x, y in product(range(SIDE), repeat=2) if f[x][y] in V]
    p, q = rng.choice(mask[:3]), rng.choice(mask[-6:])
    dx, dy = abs(p[0] - q[0]), abs(p[1] - q[1])
    require(min(dx, dy) >= 2)
    found = {rule: _paths(mask, p, rule) for rule in RULES}
    lengths = {rule: len(each[q]) - 1 if q in each else None for rule, each in found.items()}
    require(len(set(lengths.values())) == 3 and len(found["4"]) >= 4)
    return Problem(
        [
            f"In this image, the pixels $p = {point(p)}$ and $q = {point(q)}$ have heavy frames. A "
            rf"path may use only pixels whose values are in $V = \{{{listed(V)}\}}$. The length of "
            "a path is its number of steps, and a diagonal step counts as one.",
            array(f, marked=[p, q]),
        ],
        [
            Part(
                "Find the city-block distance $D_4$, the chessboard distance $D_8$ and the "
                "Euclidean distance $D_e$ between $p$ and $q$. You may leave a root as it is.",
                Step(
                    1,
                    f"The pixels are {dx} rows and {dy} columns apart. A distance depends only on "
                    f"that, and not on $V$. So $D_4 = {dx} + {dy}$.",
                ),
                Step(2, rf"Likewise, $D_8 = \max({dx}, {dy})$ and $D_e^2 = {dx}^2 + {dy}^2$."),
                result=f"$D_4 = {dx + dy}$, $D_8 = {max(dx, dy)}$ and "
                rf"$D_e = \sqrt{{{dx**2 + dy**2}}}$.",
                room=3,
            ),
            *(_path_part(rule, found[rule], q) for rule in RULES),
        ],
        given={"f": f, "V": V, "p": p, "q": q},
        answer={"distances": (dx + dy, max(dx, dy), dx**2 + dy**2), "lengths": lengths},
        also="A root in a simpler form, and any other path of the same length that obeys the rule.",
    )


@kind("2.6", "An affine transform")
def affine(rng: Random) -> Problem:
    sx, sy = rng.sample([2, 3, 4, 5], 2)
    sin = rng.choice([-1, 1])
    tx, ty = (5 * n for n in rng.sample(range(2, 10), 2))
    A = [[0, -sin * sy, tx], [sin * sx, 0, ty], [0, 0, 1]]
    x, y = rng.sample(range(1, 8), 2)
    moved = A[0][1] * y + tx, A[1][0] * x + ty
    u, v = tx - sin * rng.integer(3, 20), ty + sin * rng.integer(3, 20)
    source = Fraction(v - ty, A[1][0]), Fraction(u - tx, A[0][1])
    denominators = {value.denominator for value in source}
    require(min(*moved, u, v) >= 0 and denominators != {1} and 3 not in denominators)
    new_x, new_y = linear((A[0][1], "y"), (tx, "")), linear((A[1][0], "x"), (ty, ""))
    return Problem(
        [
            f"An image is first scaled by {sx} along $x$ and by {sy} along $y$. Then it is rotated "
            f"by {number(90 * sin)}°. Last, it is translated by ${point((tx, ty))}$. The scaling "
            "and the rotation keep the origin fixed, and a positive angle turns the $x$ axis "
            "toward the $y$ axis."
        ],
        [
            Part(
                "Find the 3 × 3 matrix $A$ that does all three steps when it multiplies the "
                "column $(x, y, 1)$.",
                Step(
                    3,
                    rf"Write one matrix for each step. Here $\cos\theta = 0$ and "
                    rf"$\sin\theta = {sin}$.",
                    matrix([[sx, 0, 0], [0, sy, 0], [0, 0, 1]], "$S =$"),
                    matrix([[0, -sin, 0], [sin, 0, 0], [0, 0, 1]], "$R =$"),
                    matrix([[1, 0, tx], [0, 1, ty], [0, 0, 1]], "$T =$"),
                ),
                Step(
                    2,
                    "The first step stands on the right, so $A = TRS$. Find $RS$ first. Then $T$ "
                    "only fills in the last column.",
                    matrix([[*A[0][:2], 0], [*A[1][:2], 0], A[2]], "$RS =$"),
                ),
                result=matrix(A, "$A =$"),
                room=7,
            ),
            Part(
                f"Where does the point ${point((x, y))}$ go?",
                Step(
                    2,
                    f"The first two rows of $A$ say that $x' = {new_x}$ and $y' = {new_y}$. So "
                    f"$x' = {products([(A[0][1], y)])} + {tx}$ and "
                    f"$y' = {products([(A[1][0], x)])} + {ty}$.",
                ),
                result=f"It goes to ${point(moved)}$.",
                room=3,
            ),
            Part(
                f"From which position of the input does the output pixel ${point((u, v))}$ take "
                "its value? Do not round. How is a value found at such a position?",
                Step(
                    2,
                    f"Solve ${new_y} = {v}$ and ${new_x} = {u}$. This gives "
                    f"$x = ({v} - {ty})/{factor(A[1][0])}$ and "
                    f"$y = ({u} - {tx})/{factor(A[0][1])}$.",
                ),
                Step(1, "The position lies between pixels, so we interpolate from those near it."),
                result=f"Its value is interpolated at ${point(source)}$.",
            ),
        ],
        given={"scale": (sx, sy), "angle": 90 * sin, "shift": (tx, ty), "points": [(x, y), (u, v)]},
        answer={"A": A, "moved": moved, "source": source},
        also="In (a), following $(x, y)$ through the three steps and reading off $A$ earns all "
        "the points. In (c), so does multiplying by the inverse of $A$.",
    )
