"""Representation and description."""

from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from itertools import chain, product

from diplib.course.problems.chance import Random
from diplib.course.problems.model import Drawing, Part, Problem, Step, kind, require
from diplib.course.problems.numbers import (
    added,
    dot,
    factor,
    linear,
    listed,
    number,
    point,
    products,
)
from diplib.course.problems.tables import Cell, Position, array, grid, matrix, series, table

STEPS = [(0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0), (1, 1)]  # by direction


def _neighbors(p: Position) -> list[Position]:
    return [(p[0] + dx, p[1] + dy) for dx, dy in STEPS]


def _digits(code: Iterable[int]) -> str:
    return " ".join(map(str, code))


def _walk(region: Collection[Position]) -> tuple[list[Position], list[int]]:
    """The boundary pixels, clockwise from the first, and the direction in which each is left."""
    path, code, direction = [min(region)], [], 7
    while len(path) == 1 or path[-1] != path[0]:
        around = _neighbors(path[-1])
        from_the_left = ((direction + 2 - turn) % 8 for turn in range(8))
        direction = next(d for d in from_the_left if around[d] in region)
        path.append(around[direction])
        code.append(direction)
    return path[:-1], code


@kind("11.1", "A chain code")
def chain_code(rng: Random) -> Problem:
    region = {(x, y) for x in range(4) for y in range(rng.integer(0, 2), rng.integer(3, 5))}
    path, code = _walk(region)
    boundary = [p for p in region if not region.issuperset(_neighbors(p)[::2])]
    require(sorted(path) == sorted(boundary) and len(code) in (10, 11))
    require(len(region) >= len(path) + 2)  # thick enough to leave no doubt about the walk
    changes = [digit - code[k - 1] for k, digit in enumerate(code)]
    turns = [change % 8 for change in changes]
    shifts = [turns[k:] + turns[:k] for k in range(len(turns))]
    normal = min(shifts)
    require(normal != turns and shifts.count(normal) == 1)
    turned = [(digit + 2) % 8 for digit in code]
    leaving = dict(zip(path, code, strict=True))
    return Problem(
        [
            "A boundary pixel of this region has background above, below, left or right of it. "
            "Everything outside the grid is background. The small square gives the digit for a "
            "step from its center to each neighbor.",
            grid(region, (4, 5), "The region", marked=[path[0]]),
            array([[3, 2, 1], [4, None, 0], [5, 6, 7]], "Directions", indices=False),
        ],
        [
            Part(
                f"Start at ${point(path[0])}$, and walk clockwise along the outline, visiting each "
                "boundary pixel once, until you are back. Write down the 8-direction chain code.",
                Step(1, f"The walk visits {', '.join(point(p) for p in path)}."),
                Step(
                    3,
                    "Write in each of these pixels the direction of the step that leaves it.",
                    array(
                        [[leaving.get((x, y)) for y in range(5)] for x in range(4)], shaded=region
                    ),
                ),
                result=f"The chain code is {_digits(code)}.",
                room=3,
            ),
            Part(
                r"Find the first difference, $d_k = (c_k - c_{k-1}) \bmod 8$, of the code's digits "
                "$c_k$. The digit before the first digit is the last one.",
                Step(
                    1,
                    f"Subtract from each digit the one before it, starting with "
                    f"${code[0]} − {code[-1]}$. This gives {listed(changes)}.",
                ),
                Step(1, "Add 8 to each negative number."),
                result=f"The first difference is {_digits(turns)}.",
                room=3,
            ),
            Part(
                "Normalize the first difference: find its circular shift that reads as the "
                "smallest number. Why is this done?",
                Step(
                    1,
                    f"Try each shift that starts with the smallest digit, {normal[0]}. The best "
                    f"one takes {_digits(turns[: shifts.index(normal)])} off the front, and puts "
                    "it at the end.",
                ),
                Step(
                    1, "Another starting point only shifts the digits, so it gives the same result."
                ),
                result=f"The normalized code is {_digits(normal)}.",
                room=3,
            ),
            Part(
                "The region is turned by 90° counterclockwise, and the walk starts at the same "
                "pixel of the region. Give the new chain code. What happens to (b), and why?",
                Step(1, "Every step turns with the region, so add 2 to each digit, modulo 8."),
                Step(1, "The added 2 cancels in each difference."),
                result=f"The code becomes {_digits(turned)}. The first difference stays the same.",
                room=3,
            ),
        ],
        given={"region": sorted(region)},
        answer={"code": code, "normal": normal},
    )


@kind("11.3", "The moments of a region")
def moments(rng: Random) -> Problem:
    area, cells = 10, set(product(range(5), range(6)))
    region = {(rng.integer(0, 4), rng.integer(0, 5))}
    while len(region) < area:
        free = sorted(cells.intersection(chain(*map(_neighbors, region))) - region)
        if len(region) == area - 1:  # the last pixel must put the centroid on a pixel
            totals = [sum(axis) for axis in zip(*region, strict=True)]
            free = [
                (x, y) for x, y in free if (totals[0] + x) % area == (totals[1] + y) % area == 0
            ]
            require(free)
        region.add(rng.choice(free))
    xs, ys = zip(*sorted(region), strict=True)
    cx, cy = sum(xs) // area, sum(ys) // area
    X, Y = [x - cx for x in xs], [y - cy for y in ys]
    terms = [[a * b for a, b in zip(u, v, strict=True)] for u, v in ((X, X), (Y, Y), (X, Y))]
    mu20, mu02, mu11 = map(sum, terms)
    require(mu20 != mu02 and mu11 and cx != cy)
    phi = Fraction(mu20 + mu02, area**2)
    return Problem(
        [
            "In this image, $f$ is 1 on the shaded region and 0 elsewhere. Treat each pixel as a "
            r"point at $(x, y)$. The moments are $m_{pq} = \sum x^p y^q f(x, y)$.",
            grid(region, (5, 6)),
        ],
        [
            Part(
                r"Find the area and the centroid $(\bar x, \bar y)$.",
                Step(1, f"The area is the number of pixels, $m_{{00}} = {area}$."),
                Step(
                    2,
                    f"Add their rows, $m_{{10}} = {added(xs)} = {sum(xs)}$, and their columns, "
                    f"$m_{{01}} = {added(ys)} = {sum(ys)}$. Divide both by the area.",
                ),
                result=f"The area is {area}, and the centroid is ${point((cx, cy))}$.",
            ),
            Part(
                r"Find the central moments $\mu_{20}$, $\mu_{02}$ and $\mu_{11}$.",
                Step(
                    2,
                    rf"Measure each pixel from the centroid: $X = x - {cx}$ and $Y = y - {cy}$.",
                    series(
                        ("$X$", X), ("$Y$", Y), *zip(("$X^2$", "$Y^2$", "$XY$"), terms, strict=True)
                    ),
                ),
                Step(1, "The three moments are the sums of the last three rows."),
                result=f"In that order, they are {listed([mu20, mu02, mu11])}.",
                room=8,
            ),
            Part(
                r"Find Hu's first invariant, $\phi_1 = \eta_{20} + \eta_{02}$. Here $\eta_{pq}$ "
                "is the central moment normalized for size.",
                Step(1, r"For $p + q = 2$, the normalized moment is $\mu_{pq}/\mu_{00}^2$."),
                Step(1, rf"So $\phi_1 = ({mu20} + {mu02})/{area}^2$."),
                result=f"The invariant is {number(phi)}.",
                room=3,
            ),
            Part(
                r"The region is turned by 90° and moved. What do $\mu_{20}$, $\mu_{02}$, "
                r"$\mu_{11}$ and $\phi_1$ become?",
                Step(1, "The centroid moves with the region, so the move changes nothing."),
                Step(
                    1,
                    "The turn sends $(X, Y)$ to $(-Y, X)$ or to $(Y, -X)$. Either way, the squares "
                    "change places, and the product changes sign.",
                ),
                result=f"They become {listed([mu02, mu20, -mu11])} and {number(phi)}.",
                room=3,
            ),
        ],
        given={"region": sorted(region)},
        answer={"centroid": (cx, cy), "mu": (mu20, mu02, mu11)},
    )


LEVELS = range(4)
OFFSETS = {
    (0, 1): "one step to the right",
    (1, 0): "one step down",
    (1, 1): "one step down and one to the right",
}


def _pair_table(rows: Sequence[Sequence[Cell]]) -> Drawing:
    return table(
        ["$G$", *(f"$j = {j}$" for j in LEVELS)], *((f"$i = {i}$", *rows[i]) for i in LEVELS)
    )


@kind("11.3", "A co-occurrence matrix")
def cooccurrence(rng: Random) -> Problem:
    dx, dy = offset = rng.choice(OFFSETS)
    f = rng.array(4 + dx, 5 + dy, 0, 3)  # so that there are always 20 pairs
    lines = [[(f[x][y], f[x + dx][y + dy]) for y in range(5)] for x in range(4)]
    pairs = list(chain(*lines))
    G = [[pairs.count((i, j)) for j in LEVELS] for i in LEVELS]
    require(any(G[i][j] != G[j][i] for i, j in pairs))
    n, counts = len(pairs), sorted(filter(None, chain(*G)), reverse=True)
    require(counts[0] >= 3)
    gaps = [sum(abs(i - j) == gap for i, j in pairs) for gap in LEVELS]
    weighted = [(gap * gap, gaps[gap]) for gap in LEVELS]
    contrast = Fraction(sum(a * b for a, b in weighted), n)
    squares = [count * count for count in counts]
    largest, uniformity = Fraction(counts[0], n), Fraction(sum(squares), n * n)
    return Problem(
        [
            "This image has the levels 0 to 3. The entry $G(i, j)$ of its co-occurrence matrix "
            f"counts the pixels of level $i$ that have a pixel of level $j$ {OFFSETS[offset]}. So "
            f"the offset is ${point(offset)}$. Count only pairs that lie inside the image, and do "
            "not make $G$ symmetric.",
            array(f),
        ],
        [
            Part(
                "Find $G$.",
                Step(
                    2,
                    "List the pairs $i, j$, each at the place of its first pixel.",
                    array([[f"{i},\xa0{j}" for i, j in line] for line in lines]),
                ),
                Step(2, f"Count each kind of pair. The entries must add up to $4 · 5 = {n}$."),
                result=_pair_table(G),
                blank=[_pair_table([[None] * 4] * 4)],
                room=1,
            ),
            Part(
                "Turn $G$ into probabilities $p_{ij}$. Find the maximum probability, and the "
                r"uniformity $\sum p_{ij}^2$.",
                Step(1, f"Divide by the {n} pairs. The largest entry gives ${counts[0]}/{n}$."),
                Step(1, f"The uniformity is $({added(squares)})/{n}^2 = {sum(squares)}/{n * n}$."),
                result=f"The maximum probability is {number(largest)}, and the uniformity is "
                f"{number(uniformity)}.",
            ),
            Part(
                r"Find the contrast, $\sum (i - j)^2 p_{ij}$.",
                Step(1, f"The numbers of pairs that differ by 0, 1, 2 and 3 are {listed(gaps)}."),
                Step(1, f"Weight them by the squared differences: $({products(weighted)})/{n}$."),
                result=f"The contrast is {number(contrast)}.",
            ),
            Part(
                f"What happens to $G$ and to the contrast if the offset is ${point((-dx, -dy))}$?",
                Step(1, "The pairs are the same, but their two pixels change places."),
                Step(1, "The weight $(i - j)^2$ does not change when $i$ and $j$ change places."),
                result=f"The matrix is transposed, and the contrast stays {number(contrast)}.",
                room=3,
            ),
        ],
        given={"f": f, "offset": offset},
        answer={"G": G, "contrast": contrast, "uniformity": uniformity},
    )


@kind("11.4", "Principal components")
def principal_components(rng: Random) -> Problem:
    # Five points, placed along and across an axis of squared length 5, have whole eigenvalues.
    across = [1, *rng.sample(rng.choice([[-1, 0, 0, 0], [1, -1, -1, 0], [1, -2, 0, 0]]), 4)]
    along = rng.integers(4, -3, 3)
    along.append(-sum(along))
    large, small = dot(along, along), dot(across, across)
    require(dot(along, across) == 0 and 2 * small < large <= 26 and (large - small) % 5 == 0)
    u, v = axis = rng.choice([(1, 2), (2, 1), (1, -2), (2, -1)])
    d1 = [a * u - b * v for a, b in zip(along, across, strict=True)]
    d2 = [a * v + b * u for a, b in zip(along, across, strict=True)]
    m1, m2 = mean = [rng.integer(0, 3) - min(d) for d in (d1, d2)]
    x1, x2 = [m1 + d for d in d1], [m2 + d for d in d2]
    require(len(set(zip(x1, x2, strict=True))) == 5 and along[0])
    sums = [dot(a, b) for a, b in ((d1, d1), (d1, d2), (d2, d2))]
    A, B, D = (total // 5 for total in sums)
    rebuilt = m1 + along[0] * u, m2 + along[0] * v
    e = rf"{point(axis)}/\sqrt{{5}}"
    quadratic = linear((1, r"\lambda^2"), (-A - D, r"\lambda"), (A * D - B * B, ""))
    return Problem(
        [
            "Five pixels have the values $x_1$ and $x_2$ in two bands. You may leave square roots "
            "in your answers.",
            series(("Pixel", "PQRST"), ("$x_1$", x1), ("$x_2$", x2)),
        ],
        [
            Part(
                r"Find the mean vector $\mathbf{m}$ and the covariance matrix $\mathbf{C}$. Divide "
                "by the number of pixels, 5.",
                Step(
                    1,
                    f"The mean is ${point([sum(x1), sum(x2)])}/5 = {point(mean)}$.",
                ),
                Step(
                    2,
                    r"Subtract it from each pixel, to get the deviation $\mathbf{d} = (d_1, d_2)$.",
                    f"The sums of $d_1^2$, $d_1 d_2$ and $d_2^2$ are {listed(sums)}. Divide each "
                    "by 5.",
                    series(("Pixel", "PQRST"), ("$d_1$", d1), ("$d_2$", d2)),
                ),
                result=matrix(
                    [[A, B], [B, D]], rf"$\mathbf{{m}} = {point(mean)}$, $\mathbf{{C}} =$"
                ),
                room=6,
            ),
            Part(
                r"Find the eigenvalues of $\mathbf{C}$, and the unit vector $\mathbf{e}_1$ of the "
                "first principal axis. Make its first entry positive.",
                Step(
                    2,
                    rf"Solve $({A} - \lambda)({D} - \lambda) - {factor(B)}^2 = 0$. The left side "
                    rf"is ${quadratic} = (\lambda - {large})(\lambda - {small})$.",
                ),
                Step(
                    2,
                    f"The axis $(a, b)$ belongs to the larger eigenvalue. The first row of "
                    rf"$\mathbf{{C}} - {large}\mathbf{{I}}$ gives "
                    f"${linear((A - large, 'a'), (B, 'b'))} = 0$, which ${point(axis)}$ solves. "
                    "Divide that vector by its length.",
                ),
                result=f"The eigenvalues are {large} and {small}, and the axis is ${e}$.",
                room=6,
            ),
            Part(
                "Keep only the first principal component of each pixel. What is P rebuilt as? What "
                "is the mean squared distance between the five pixels and their rebuilt forms?",
                Step(
                    1,
                    r"Project the deviation of P: $y = \mathbf{e}_1^T \mathbf{d} = "
                    rf"({products([(u, d1[0]), (v, d2[0])])})/\sqrt{{5}} = "
                    rf"{number(5 * along[0])}/\sqrt{{5}}$.",
                ),
                Step(
                    1,
                    rf"Go back: $\mathbf{{m}} + y\,\mathbf{{e}}_1 = {point(mean)} + "
                    f"{point([along[0] * u, along[0] * v])}$.",
                ),
                Step(1, "The mean squared error is the eigenvalue of the axis that was dropped."),
                result=f"P becomes ${point(rebuilt)}$, and the mean squared distance is {small}.",
                room=5,
            ),
        ],
        given={"points": list(zip(x1, x2, strict=True))},
        answer={"eigenvalues": (large, small), "axis": axis, "rebuilt": rebuilt},
    )
