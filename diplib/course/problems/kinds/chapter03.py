"""Intensity transformations and spatial filtering."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, chain

from diplib.course.problems.chance import Random
from diplib.course.problems.charts import bars
from diplib.course.problems.model import Part, Problem, Step, kind, require
from diplib.course.problems.numbers import added, equals, listed, nearest, number, point, products
from diplib.course.problems.tables import array, matrix, series

L, PIXELS = 8, 50  # with 50 pixels, every share is a short decimal
LEVELS = range(L)
Array = list[list[int]]


def _histogram(rng: Random) -> list[int]:
    """Counts that fall away from one peak."""
    counts, peak = sorted(rng.split(PIXELS, L), reverse=True), rng.choice([1, 2, 3, 5, 6])
    require(12 <= counts[0] <= 20)
    nearest_first = sorted(rng.sample(LEVELS, L), key=lambda k: abs(k - peak))
    return [counts[nearest_first.index(k)] for k in LEVELS]


def _moved(counts: Sequence[int], new: Sequence[int]) -> tuple[list[int], str]:
    """The histogram after level k has gone to new[k], and the sums that make it."""
    arrivals = [[counts[k] for k in LEVELS if new[k] == level] for level in LEVELS]
    sums = (f"level {z} gets ${added(a)} = {sum(a)}$" for z, a in enumerate(arrivals) if len(a) > 1)
    return [sum(a) for a in arrivals], (
        "All the pixels of a level move together. "
        f"Where levels merge, their counts add: {'; '.join(sums)}."
    )


@kind("3.3", "Histogram equalization")
def equalize(rng: Random) -> Problem:
    counts = _histogram(rng)
    totals = list(accumulate(counts))
    P = [Fraction(total, PIXELS) for total in totals]
    s = [nearest((L - 1) * share) for share in P]
    require(len(set(s)) in (5, 6))
    new_counts, merging = _moved(counts, s)
    return Problem(
        [
            f"An image has {PIXELS} pixels and $L = {L}$ gray levels. The table gives the number "
            "$n_k$ of pixels at each level $k$.",
            series(("$k$", LEVELS), ("$n_k$", counts)),
        ],
        [
            Part(
                "Find the cumulative histogram $P(k)$, the share of the pixels at or below $k$.",
                Step(
                    2,
                    "Add up the counts from the left.",
                    series(("$k$", LEVELS), ("Running total", totals)),
                ),
                Step(1, f"Divide each running total by the {PIXELS} pixels."),
                result=series(("$k$", LEVELS), ("$P(k)$", P)),
                room=3,
            ),
            Part(
                "Equalize the image: find the new level $s_k$ of each level $k$. Round to the "
                "nearest level, with halves going up. The darkest level need not become 0.",
                Step(
                    3,
                    r"The rule is $s_k = \operatorname{round}((L - 1) P(k))$. "
                    f"First multiply by $L - 1 = {L - 1}$.",
                    series(("$k$", LEVELS), (f"${L - 1} P(k)$", [(L - 1) * share for share in P])),
                ),
                Step(1, "Round each product."),
                result=series(("$k$", LEVELS), ("$s_k$", s)),
                room=3,
            ),
            Part(
                "Give the histogram of the result, and say why it is not flat.",
                Step(2, merging),
                Step(
                    1,
                    "It is not flat because the rule can move a level or merge it with another, "
                    f"but cannot split it. The {max(counts)} pixels of the fullest level stay "
                    f"together, and a flat histogram would have {number(Fraction(PIXELS, L))} "
                    "at each level.",
                ),
                result=bars(new_counts, "Pixels at each new level"),
            ),
        ],
        given={"counts": counts},
        answer={"P": P, "s": s, "counts": new_counts},
    )


@kind("3.3", "Histogram specification")
def specify(rng: Random) -> Problem:
    counts = _histogram(rng)
    first = rng.integer(0, 4)
    used = range(first, first + 4)
    shares = [Fraction(twentieths, 20) for twentieths in rng.split(20, len(used), least=3)]
    P = [Fraction(total, PIXELS) for total in accumulate(counts)]
    G = dict(zip(used, accumulate(shares), strict=True))
    gaps = [{level: abs(G[level] - share) for level in used} for share in P]
    z = [min(gap, key=gap.__getitem__) for gap in gaps]
    require(all(sorted(gap.values())[0] < sorted(gap.values())[1] for gap in gaps))  # no ties
    require(set(z) == set(used))
    new_counts, merging = _moved(counts, z)
    return Problem(
        [
            f"An image has {PIXELS} pixels and {L} gray levels $r$. We want it to use only four "
            "levels $z$, with the shares that the target gives.",
            series(("$r$", LEVELS), ("Pixels", counts), caption="The image"),
            series(("$z$", used), ("Share", shares), caption="The target"),
        ],
        [
            Part(
                "Find the cumulative histograms $P(r)$ of the image and $G(z)$ of the target, as "
                "shares from 0 to 1.",
                Step(
                    2, f"The running totals are {listed(accumulate(counts))}. Divide by {PIXELS}."
                ),
                Step(
                    1,
                    f"Add up the target's shares from the left. They end at ${added(shares)} = 1$.",
                ),
                result=f"$P(r) = {listed(P)}$, and $G(z) = {listed(G.values())}$.",
                room=3,
            ),
            Part(
                "Send each level $r$ to the level $z$ of the target whose $G(z)$ is nearest to "
                "$P(r)$. Do not round $P$ or $G$. If two are equally near, take the higher level.",
                Step(
                    3,
                    "Compare each $P(r)$ with the four values of $G$.",
                    series(("$r$", LEVELS), ("$P(r)$", P), ("Nearest $G$", [G[k] for k in z])),
                ),
                Step(1, "Read off the level $z$ at which $G$ has that value."),
                result=series(("$r$", LEVELS), ("$z$", z)),
            ),
            Part(
                "Find the share of the pixels that each of the four levels really gets.",
                Step(2, merging),
                Step(1, f"Divide the counts {listed(new_counts[k] for k in used)} by {PIXELS}."),
                result=series(
                    ("$z$", used), ("Real share", [Fraction(new_counts[k], PIXELS) for k in used])
                ),
                room=3,
            ),
        ],
        given={"counts": counts, "levels": list(used), "shares": shares},
        answer={"P": P, "G": list(G.values()), "z": z, "counts": new_counts},
    )


PADDINGS = {
    "zero": "zero padding: every pixel outside the image is 0",
    "replicate": "replicate padding: a pixel outside the image equals the nearest pixel inside",
    "circular": "periodic padding: the image repeats in all directions",
}


def _window(f: Array, x: int, y: int, border: str = "zero") -> Array:
    """The 3 × 3 neighborhood of a pixel."""
    M, N = len(f), len(f[0])

    def read(i: int, j: int) -> int:
        if border == "replicate":
            return f[min(max(i, 0), M - 1)][min(max(j, 0), N - 1)]
        return f[i % M][j % N] if border == "circular" or (0 <= i < M and 0 <= j < N) else 0

    return [[read(x + s, y + t) for t in (-1, 0, 1)] for s in (-1, 0, 1)]


def _weighted(w: Array, window: Array) -> tuple[int, str]:
    """A sum of products, and its calculation without the weights that are 0."""
    pairs = [(a, b) for a, b in zip(chain(*w), chain(*window), strict=True) if a]
    total = sum(a * b for a, b in pairs)
    return total, f"${products(pairs)} = {added(a * b for a, b in pairs)} = {number(total)}$"


@kind("3.4", "Correlation and convolution")
def convolve(rng: Random) -> Problem:
    f = rng.array(4, 5, 1, 9)
    weights = rng.sample([0, 0, 0, 0, -2, -1, 1, 2, 3], 9)
    w = [weights[0:3], weights[3:6], weights[6:9]]
    turned = [row[::-1] for row in w[::-1]]
    inner, corner = (rng.integer(1, 2), rng.integer(1, 3)), (rng.choice([0, 3]), rng.choice([0, 4]))
    border = rng.choice(PADDINGS)
    window, padded = _window(f, *inner), _window(f, *corner, border)
    correlation, correlating = _weighted(w, window)
    convolution, convolving = _weighted(turned, window)
    at_corner, cornering = _weighted(w, padded)
    # A student who turns the wrong kernel or pads in the wrong way must get another number.
    require(correlation != convolution)
    require(len({_weighted(w, _window(f, *corner, each))[0] for each in PADDINGS}) == 3)
    return Problem(
        [
            "Here are an image $f$ and a kernel $w$, whose origin is its center. Do not scale, "
            "round or clip any result.",
            array(f, "$f$", marked=[inner, corner]),
            matrix(w, "$w =$"),
        ],
        [
            Part(
                f"Find the correlation of $w$ with $f$ at ${point(inner)}$.",
                Step(
                    1,
                    f"Lay the kernel, as it is, on the neighborhood of ${point(inner)}$.",
                    matrix(w, "", "on"),
                    matrix(window),
                ),
                Step(2, f"Multiply each weight by the pixel under it, and add: {correlating}."),
                result=f"The correlation is {number(correlation)}.",
                room=3,
            ),
            Part(
                f"Find the convolution $w * f$ at ${point(inner)}$.",
                Step(
                    2,
                    "Convolution first turns the kernel by 180°.",
                    matrix(turned, "", "on"),
                    matrix(window),
                ),
                Step(1, f"Multiply and add: {convolving}."),
                result=f"The convolution is {number(convolution)}.",
                room=3,
            ),
            Part(
                f"Find the correlation at ${point(corner)}$. Use {PADDINGS[border]}.",
                Step(
                    2,
                    "Five of the nine pixels lie outside the image, and the padding supplies them.",
                    matrix(w, "", "on"),
                    matrix(padded),
                ),
                Step(2, f"Multiply and add: {cornering}."),
                result=f"The correlation at the corner is {number(at_corner)}.",
            ),
        ],
        given={"f": f, "w": w, "inner": inner, "corner": corner, "border": border},
        answer={"correlation": correlation, "convolution": convolution, "corner": at_corner},
    )


@kind("3.5", "The median and the mean")
def median(rng: Random) -> Problem:
    f = rng.array(4, 5, 10, 29)
    x, y = noisy = rng.integer(1, 2), rng.integer(1, 3)
    f[x][y] = rng.integer(200, 255)
    edge = rng.choice([0, 3]), rng.integer(1, 3)
    around = sorted(chain(*_window(f, x, y)))
    padded = _window(f, *edge, "replicate")
    at_edge = sorted(chain(*padded))
    mean = Fraction(sum(around), 9)
    require(at_edge[4] not in (f[edge[0]][edge[1]], around[4]))
    require(at_edge[4] != sorted(chain(*_window(f, *edge, "zero")))[4])
    return Problem(
        [
            f"Noise has struck the pixel ${point(noisy)}$ of the image $f$. Every filter below "
            "uses a 3 × 3 neighborhood, and reads the image as it is shown.",
            array(f, "$f$", marked=[noisy, edge]),
        ],
        [
            Part(
                f"Find the output of the box (mean) filter at ${point(noisy)}$. Round to the "
                "nearest integer.",
                Step(
                    1, f"Add the nine pixels: ${added(chain(*_window(f, x, y)))} = {sum(around)}$."
                ),
                Step(1, f"Divide by their number: ${sum(around)}/9 {equals(mean, 2)}$."),
                result=f"The mean is {nearest(mean)}.",
                room=2,
            ),
            Part(
                f"Find the output of the median filter at ${point(noisy)}$.",
                Step(2, f"Sort the nine pixels: {listed(around)}."),
                Step(1, "The median of nine values is the fifth."),
                result=f"The median is {around[4]}.",
                room=2,
            ),
            Part(
                f"Find the median at ${point(edge)}$. Use {PADDINGS['replicate']}.",
                Step(2, f"The padding repeats row {edge[0]}.", matrix(padded)),
                Step(1, f"Sort the nine pixels, and take the fifth: {listed(at_edge)}."),
                result=f"The median at the border is {at_edge[4]}.",
                room=3,
            ),
            Part(
                "Suppose that the noisy pixel were 90 levels darker. How would the results of (a) "
                "and (b) change, and why?",
                Step(1, "Each pixel enters the mean with the weight 1/9, and $90/9 = 10$."),
                Step(
                    1,
                    f"At {f[x][y] - 90}, the noisy pixel is still the last in the sorted list, so "
                    "the fifth value is the same.",
                ),
                result=f"The mean falls to {nearest(mean) - 10}, and the median stays {around[4]}.",
                room=2,
            ),
        ],
        given={"f": f, "noisy": noisy, "edge": edge},
        answer={"mean": nearest(mean), "median": around[4], "edge": at_edge[4]},
    )
