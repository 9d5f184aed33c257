"""Image segmentation."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, product

from diplib.course.problems.chance import Random
from diplib.course.problems.charts import plane
from diplib.course.problems.model import Drawing, Part, Problem, Step, kind, require
from diplib.course.problems.numbers import (
    equals,
    linear,
    listed,
    nearest,
    number,
    point,
    rounded,
    sqrt,
)
from diplib.course.problems.tables import Position, array, blank, grid, series, table

FOUR = [(-1, 0), (0, -1), (0, 1), (1, 0)]
EIGHT = [*FOUR, (-1, -1), (-1, 1), (1, -1), (1, 1)]
SHAPE = (5, 5)
CELLS = list(product(range(5), range(5)))


def _grown(
    seeds: Iterable[Position],
    steps: Sequence[Position],
    joins: Callable[[Position, Position], bool],
) -> dict[Position, int]:
    """The pixels that are reached from the seeds, each with the round in which it joins."""
    rounds = dict.fromkeys(seeds, 0)
    queue = list(rounds)
    for p in queue:
        for q in ((p[0] + dx, p[1] + dy) for dx, dy in steps):
            if q in CELLS and q not in rounds and joins(p, q):
                rounds[q] = rounds[p] + 1
                queue.append(q)
    return rounds


def _rounds(rounds: dict[Position, int]) -> Drawing:
    cells = [[rounds.get((x, y)) for y in range(5)] for x in range(5)]
    return array(cells, "The round in which each pixel joins")


def _places(cells: Iterable[Position]) -> str:
    return ", ".join(f"${point(cell)}$" for cell in sorted(cells))


@kind("10.2", "The steps of the Canny detector")
def canny(rng: Random) -> Problem:
    sides = rng.choice([(12, 16), (18, 24), (24, 32), (16, 30), (14, 48), (14, 48)])  # whole roots
    gx, gy = (rng.choice([-1, 1]) * side for side in rng.sample(sides, 2))
    around = (-1, 0, 1)
    f = [[15 + (gx * s + gy * t) // 8 + rng.integer(-2, 2) for t in around] for s in around]

    def sobel(rows: Sequence[Sequence[int]]) -> tuple[int, str]:
        (a, b, c), _, (p, q, r) = rows
        value = (p + 2 * q + r) - (a + 2 * b + c)
        return value, f"({p} + 2 · {q} + {r}) − ({a} + 2 · {b} + {c}) = {number(value)}"

    f[2][1] += (gx - sobel(f)[0]) // 2
    f[1][2] += (gy - sobel([*zip(*f, strict=True)])[0]) // 2
    (down, downward), (across, rightward) = sobel(f), sobel([*zip(*f, strict=True)])
    require((down, across) == (gx, gy) and min(map(min, f)) >= 0)
    size, ratio = nearest(sqrt(gx * gx + gy * gy)), Fraction(*sides)
    dx, dy = (g // abs(g) if abs(g) > Fraction(41, 100) * sides[1] else 0 for g in (gx, gy))
    m = {step: size + rng.choice([-1, -1, 1]) * rng.integer(1, 9) for step in EIGHT}
    kept = size > max(m[dx, dy], m[-dx, -dy])
    require(kept != (size > max(m[dy, -dx], m[-dy, dx])))  # looking along the edge must fail
    line = "a diagonal" if dx and dy else "the column" if dx else "the row"
    rivals = sorted([(1 + dx, 1 + dy), (1 - dx, 1 - dy)])

    low, high = 25, 65
    values = [*rng.integers(2, 7, 9), *rng.integers(7, 3, 6), *rng.integers(2, 1, 2)]
    crests = {at: 10 * v for at, v in zip(rng.sample(CELLS, 11), values, strict=True)}
    strong = [at for at, v in crests.items() if v > high]
    edges, straight = (
        _grown(strong, s, lambda _, q: crests.get(q, 0) > low) for s in (EIGHT, FOUR)
    )
    dropped = [at for at, v in crests.items() if v > low and at not in edges]
    require(len(dropped) >= 2 and max(edges.values()) >= 2 and len(straight) < len(edges))
    return Problem(
        [
            "The window $f$ is part of a smoothed image, and $m$ holds the gradient magnitudes of "
            "the eight pixels around its center. The array $e$ holds the gradient magnitudes of "
            "another image, after non-maximum suppression. Its empty cells are 0.",
            array(f, "$f$", marked=[(1, 1)]),
            array([[m.get((s, t), "?") for t in around] for s in around], "$m$", marked=[(1, 1)]),
            array([[crests.get((x, y)) for y in range(5)] for x in range(5)], "$e$"),
        ],
        [
            Part(
                "Find Sobel's $g_x$ (bottom minus top) and $g_y$ (right minus left) at the center "
                r"of $f$, and the magnitude $\sqrt{g_x^2 + g_y^2}$. Do not scale the kernels. "
                "The magnitude is a whole number.",
                Step(1, f"Use the weights 1, 2, 1 along each row: $g_x = {downward}$."),
                Step(1, f"Do the same with the columns: $g_y = {rightward}$."),
                Step(1, rf"Take $\sqrt{{{gx * gx} + {gy * gy}}} = \sqrt{{{size**2}}}$."),
                result=f"The gradient is ${point((gx, gy))}$, and its magnitude is {size}.",
            ),
            Part(
                "Does non-maximum suppression keep the center? Round the direction of the gradient "
                r"to a multiple of 45°, with $\tan 22.5° ≈ 0.41$. Which two pixels decide?",
                Step(
                    2,
                    f"The smaller of $|g_x|$ and $|g_y|$ over the larger is ${sides[0]}/{sides[1]} "
                    f"{equals(ratio, 2)}$, which is {'above' if dx and dy else 'below'} 0.41. So "
                    f"the gradient runs along {line}. By its signs, one step is "
                    f"${point((dx, dy))}$.",
                ),
                Step(
                    1,
                    f"One step ahead the magnitude is {m[dx, dy]}, and one step behind it is "
                    f"{m[-dx, -dy]}. The center stays only if {size} is above both.",
                ),
                result=f"It is compared with {point(rivals[0])} and {point(rivals[1])}, and is "
                f"{'kept' if kept else 'suppressed'}.",
                room=3,
            ),
            Part(
                f"Apply hysteresis to $e$, with the thresholds {low} and {high}, and with eight "
                "neighbors to a pixel. Shade the edge pixels.",
                Step(1, f"The strong pixels, above {high}, are {_places(strong)}."),
                Step(
                    2,
                    f"Follow the weak pixels, between {low} and {high}, outward from them.",
                    _rounds(edges),
                ),
                Step(1, f"No chain reaches the weak pixels {_places(dropped)}. Drop them."),
                result=grid(edges, SHAPE),
                blank=[blank(SHAPE)],
                room=0,
            ),
        ],
        given={"f": f, "m": m, "crests": crests},
        answer={"gradient": (gx, gy), "kept": kept, "edges": sorted(edges)},
    )


NORMALS = {-90: (0, -1), -45: (1, -1), 0: (1, 0), 45: (1, 1)}  # not yet of length 1


@kind("10.2", "The Hough transform")
def hough(rng: Random) -> Problem:
    places = list(product(range(7), range(7)))[:-1]  # at (6, 6), 0.71 would round the wrong way
    theta, (x0, y0) = rng.choice([-90, -45, -45, 0, 45, 45]), rng.choice(places)
    a, b = NORMALS[theta]
    c = a * x0 + b * y0
    line = [(x, y) for x, y in places if a * x + b * y == c]
    require(len(line) >= 4)
    voters = sorted(rng.sample(line, 4))
    pixels = sorted(voters + rng.sample([p for p in places if p not in line], 2))
    exact = {
        angle: [(u * x + v * y) * (Fraction(71, 100) if u and v else 1) for x, y in pixels]
        for angle, (u, v) in NORMALS.items()
    }
    rhos = {angle: [nearest(rho) for rho in row] for angle, row in exact.items()}
    votes = Counter((rho, angle) for angle, row in rhos.items() for rho in row)
    ((rho, _), most), (_, second) = votes.most_common(2)
    require(most == 4 and second == 2)
    sign = -1 if theta == -90 else 1
    equation = f"{linear((sign * a, 'x'), (sign * b, 'y'))} = {number(sign * c)}"
    head = ("Pixel", [point(p) for p in pixels])
    return Problem(
        [
            f"An edge image has six pixels, at {_places(pixels)}. A line is written as "
            r"$x \cos\theta + y \sin\theta = \rho$. The accumulator has the angles −90°, −45°, 0° "
            r"and 45°, and a cell for each integer $\rho$, which may be negative. Use "
            r"$\cos 45° = \sin 45° ≈ 0.71$.",
        ],
        [
            Part(
                r"Find the $\rho$ for which each pixel votes at each angle. Round to the nearest "
                "integer.",
                Step(2, r"At these angles, $\rho$ is $-y$, $0.71(x - y)$, $x$ and $0.71(x + y)$."),
                Step(
                    3,
                    "Only the two slanting angles need rounding.",
                    series(head, ("−45°", exact[-45]), ("45°", exact[45])),
                ),
                result=series(head, *((f"{number(angle)}°", row) for angle, row in rhos.items())),
                room=8,
            ),
            Part(
                "Which cell of the accumulator wins, and with how many votes?",
                Step(
                    2,
                    rf"Count equal values of $\rho$ at each angle. At {number(theta)}°, the value "
                    f"{number(rho)} comes {most} times. No other cell gets more than {second}.",
                ),
                result=rf"The cell $\rho = {number(rho)}$, $\theta = {number(theta)}°$ wins, with "
                f"{most} votes.",
                room=2,
            ),
            Part(
                "Plot the six pixels, draw the line through those that voted for the winner, and "
                "give its exact equation in $x$ and $y$.",
                Step(1, f"The voters are {_places(voters)}."),
                Step(
                    1,
                    "They lie on the dashed line.",
                    plane((0, 6), (0, 6), dots=pixels, lines=[(a, b, -c)], image=True),
                ),
                result=f"The line is ${equation}$.",
                blank=[plane((0, 6), (0, 6), image=True)],
                room=0,
            ),
            Part(
                r"Why does the accumulator use $\rho$ and $\theta$, and not the $a$ and $b$ of "
                "$y = ax + b$?",
                Step(1, "A line on which $x$ is constant would need an infinite slope $a$."),
                result="The slope has no bound, but the angle and the distance fit a finite array.",
                room=2,
            ),
        ],
        given={"pixels": pixels},
        answer={"rhos": rhos, "winner": (rho, theta)},
    )


@kind("10.3", "Otsu's threshold")
def otsu(rng: Random) -> Problem:
    counts, levels = rng.split(10, 5), range(5)
    pixels = rng.sample([k for k in levels for _ in range(counts[k])], 10)
    f = [pixels[:5], pixels[5:]]
    p = [Fraction(n, 10) for n in counts]
    P, m = list(accumulate(p)), list(accumulate(k * p[k] for k in levels))
    mean = m[-1]
    tops = [mean * P[k] - m[k] for k in levels[:-1]]
    between = [d * d / (P[k] * (1 - P[k])) for k, d in enumerate(tops)]
    second, best = sorted(between)[-2:]
    require(best - second >= Fraction(1, 20))
    T, total = between.index(best), sum(p[k] * (k - mean) ** 2 for k in levels)
    eta = rounded(best, 2) / total
    require(rounded(eta, 2) == rounded(best / total, 2))
    sums = [
        (
            k,
            f"${number(mean)} · {number(P[k])} − {number(m[k])} = {number(d)}$",
            f"${number(d * d)}/{number(P[k] * (1 - P[k]))} {equals(between[k], 2)}$",
        )
        for k, d in enumerate(tops)
    ]
    return Problem(
        [
            "This image has the gray levels 0 to 4. A threshold $k$ puts the levels 0 to $k$ in "
            "the dark class, and the others in the bright class. Where you round, keep two decimal "
            "places, with halves going up.",
            array(f),
        ],
        [
            Part(
                "Let $p(i)$ be the share of the pixels that have level $i$. For $k = 0$ to 4, find "
                r"$P_1(k) = \sum p(i)$ and $m(k) = \sum i\,p(i)$. Both sums run over the dark "
                "levels.",
                Step(
                    1,
                    "Count the pixels of each level, and divide by 10.",
                    series(
                        ("$i$", levels), ("$p(i)$", p), (r"$i\,p(i)$", [k * p[k] for k in levels])
                    ),
                ),
                Step(2, "Add up each of the last two rows from the left."),
                result=series(("$k$", levels), ("$P_1(k)$", P), ("$m(k)$", m)),
                room=5,
            ),
            Part(
                r"Find the between-class variance $\sigma_B^2(k)$ for $k = 0$ to 3.",
                Step(
                    1,
                    f"The global mean is $m_G = m(4) = {number(mean)}$, and "
                    r"$\sigma_B^2 = (m_G P_1 - m)^2/(P_1(1 - P_1))$.",
                ),
                Step(
                    3, "Put in each $k$.", table(["$k$", "$m_G P_1 - m$", r"$\sigma_B^2$"], *sums)
                ),
                result=f"The variances are {listed(between, 2)}.",
                room=9,
            ),
            Part(
                "Give Otsu's threshold, and the number of bright pixels.",
                Step(1, "Otsu's threshold is the $k$ with the largest between-class variance."),
                Step(1, f"The bright pixels are those above {T}."),
                result=f"The threshold is {T}, and {sum(counts[T + 1 :])} pixels are bright.",
                room=2,
            ),
            Part(
                f"The variance of the whole image is {number(total)}. Find the separability "
                r"$\eta$ at Otsu's threshold.",
                Step(
                    1,
                    "It is the share of the variance that lies between the classes: "
                    f"${number(best, 2)}/{number(total)} {equals(eta, 2)}$.",
                ),
                result=f"The separability is {number(eta, 2)}.",
                room=2,
            ),
        ],
        given={"f": f},
        answer={"between": between, "threshold": T},
        also=r"In (b), the formula $P_1 P_2 (m_1 - m_2)^2$ gives the same values. If the class "
        "means were rounded first, accept values in (b) and (d) that are off by 0.01.",
    )


@kind("10.4", "Region growing")
def grow(rng: Random) -> Problem:
    f, seed, T = rng.array(5, 5, 0, 12), (rng.integer(1, 3), rng.integer(1, 3)), 2
    level = f[seed[0]][seed[1]] = rng.integer(4, 8)
    similar = {(x, y) for x, y in CELLS if abs(f[x][y] - level) <= T}
    four, eight = (_grown([seed], steps, lambda _, q: q in similar) for steps in (FOUR, EIGHT))
    missed = similar - set(eight)
    require(4 <= len(four) <= len(eight) - 2 <= 9 and missed)
    chained = _grown([seed], FOUR, lambda p, q: abs(f[p[0]][p[1]] - f[q[0]][q[1]]) <= T)
    leaked = set(chained) - similar
    require(len(leaked) >= 2 and 6 <= len(chained) <= 14)
    return Problem(
        [
            f"A region grows from the seed at ${point(seed)}$, until no more pixels can join it. "
            f"Two levels are similar if they differ by {T} or less. In (a) to (c), start again "
            "from the seed, and shade the final region.",
            array(f, marked=[seed]),
        ],
        [
            Part(
                "A 4-neighbor of the region joins it if it is similar to the seed.",
                Step(1, f"The seed has the level {level}, so {level - T} to {level + T} can join."),
                Step(2, "Spread up, down, left and right, through those levels.", _rounds(four)),
                result=grid(four, SHAPE),
                room=0,
            ),
            Part(
                "An 8-neighbor of the region joins it if it is similar to the seed.",
                Step(
                    2,
                    "With diagonal steps as well, the region of (a) goes on to "
                    f"{_places(set(eight) - set(four))}.",
                ),
                result=grid(eight, SHAPE),
                room=0,
            ),
            Part(
                "A pixel joins if it is similar to one of its own 4-neighbors that is already in "
                "the region.",
                Step(2, "Compare each pixel with the one that reaches it.", _rounds(chained)),
                Step(
                    1,
                    f"Small steps add up, so the region leaks to {_places(leaked)}, which are not "
                    "similar to the seed.",
                ),
                result=grid(chained, SHAPE),
                blank=[blank(SHAPE, f"({part})") for part in "abc"],
                room=0,
            ),
            Part(
                "Suppose that we threshold the image instead, and keep every pixel that is similar "
                "to the seed. Which pixels would that add to the region of (b), and why did they "
                "not join it?",
                Step(1, f"Look outside the region for the levels {level - T} to {level + T}."),
                Step(1, "Growing needs a path of such pixels from the seed. Thresholds do not."),
                result=f"It would add {_places(missed)}.",
                room=2,
            ),
        ],
        given={"f": f, "seed": seed},
        answer={"four": sorted(four), "eight": sorted(eight), "chained": sorted(chained)},
    )
