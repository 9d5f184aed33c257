"""Clustering, graph cuts and active contours."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, pairwise, product

from diplib.course.problems.chance import Random
from diplib.course.problems.charts import graph
from diplib.course.problems.model import Part, Problem, Step, kind, require
from diplib.course.problems.numbers import added, equals, listed, number, point, products, rounded
from diplib.course.problems.tables import array, series, table

Links = dict[tuple[str, str], int]
SPREAD = Fraction(7, 5)  # so that each weight is clearly nearest to its own link


def _squares(values: Sequence[int], center: int) -> tuple[int, str]:
    """The sum of the squared distances from a center, and its calculation."""
    squares = [(value - center) ** 2 for value in values]
    return sum(squares), f"${added(squares)} = {sum(squares)}$"


def _mean(values: Sequence[int]) -> str:
    return f"$({added(values)})/{len(values)} = {number(Fraction(sum(values), len(values)))}$"


def _round(levels: list[int], centers: list[int]) -> tuple[list[list[int]], list[int], str]:
    """The clusters, their means, and the reason for the assignment."""
    halfway = Fraction(sum(centers), 2)
    clusters = [[z for z in levels if z < halfway], [z for z in levels if z > halfway]]
    require(halfway not in levels and all(len(c) > 1 and sum(c) % len(c) == 0 for c in clusters))
    reason = (
        f"Halfway between the centers {centers[0]} and {centers[1]} is {number(halfway)}. The "
        "levels below it are nearer to the first center, and the others to the second."
    )
    return clusters, [sum(c) // len(c) for c in clusters], reason


@kind("13.1", "Clustering with k-means")
def k_means(rng: Random) -> Problem:
    pixels = rng.sample(range(25), 7)
    levels = sorted(pixels)
    # Choose the start last, from those that give whole means, or too few draws would pass.
    whole = [n for n in range(2, 6) if sum(levels[:n]) % n == sum(levels[n:]) % (7 - n) == 0]
    require(len(whole) >= 2)
    n = rng.choice(whole)
    starts = [[a, b] for a, b in combinations(range(25), 2) if b - a in (5, 6)]
    starts = [pair for pair in starts if 2 * levels[n - 1] < sum(pair) < 2 * levels[n]]
    require(starts)
    start = rng.choice(starts)
    first = _round(levels, start)
    second = _round(levels, first[1])
    clusters, centers, reason = _round(levels, second[1])
    require(first[0] != second[0] == clusters)
    (low, low_sum), (high, high_sum) = map(_squares, clusters, centers)
    questions = [
        "Carry out one round: assign the pixels, and then update the centers.",
        "Carry out the second round.",
    ]
    return Problem(
        [
            "Divide these seven pixels into two clusters by their gray levels, with the k-means "
            f"method (Lloyd's algorithm). Start with the centers {start[0]} and {start[1]}.",
            series(("Gray level", pixels)),
        ],
        [
            *(
                Part(
                    question,
                    Step(2, why),
                    Step(1, f"Each center moves to its cluster's mean: {_mean(a)} and {_mean(b)}."),
                    result=f"The clusters are {{{listed(a)}}} and {{{listed(b)}}}, with the new "
                    f"centers {means[0]} and {means[1]}.",
                )
                for question, ((a, b), means, why) in zip(questions, [first, second], strict=True)
            ),
            Part(
                "Show that the method now stops, and find the within-cluster sum of squares $E$.",
                Step(1, f"{reason} These are the same clusters, so no center moves."),
                Step(2, f"The squared distances to the centers are {low_sum} and {high_sum}."),
                result=f"$E = {low} + {high} = {low + high}$.",
            ),
            Part(
                "When k-means stops, must it have found the least possible $E$? Give the reason.",
                Step(
                    1,
                    "It stops as soon as neither step can lower $E$, and it never compares all "
                    "the clusterings. On some data, another start ends with a lower $E$.",
                ),
                result="No. It may have stopped at a local minimum.",
                room=2,
            ),
        ],
        given={"pixels": pixels, "start": start},
        answer={"first": first[1], "second": centers, "E": low + high},
    )


def _broken(links: Links, side: Sequence[str]) -> Links:
    return {(p, q): w for (p, q), w in links.items() if (p in side) != (q in side)}


def _cut(links: Links, side: Sequence[str]) -> int:
    return sum(_broken(links, side).values())


def _cutting(links: Links, side: Sequence[str]) -> str:
    broken = _broken(links, side)
    names = ", ".join(f"{p}–{q}" for p, q in broken)
    return f"breaks the links {names}, and costs ${added(broken.values())} = {_cut(links, side)}$"


def _set(nodes: Sequence[str]) -> str:
    return f"{{{', '.join(nodes)}}}"


def _maximum_flow(links: Links) -> tuple[dict[str, int], list[str]]:
    """Shortest augmenting paths with their amounts, and the nodes that s reaches in the end."""
    spare = links | {(q, p): w for (p, q), w in links.items()}
    amounts: dict[str, int] = {}
    while True:
        paths, queue = {"s": "s"}, ["s"]
        for node in queue:
            for (p, q), left in spare.items():
                if p == node and left and q not in paths:
                    paths[q] = paths[p] + q
                    queue.append(q)
        if "t" not in paths:
            return amounts, sorted(queue[1:])
        amount = amounts[paths["t"]] = min(spare[link] for link in pairwise(paths["t"]))
        for p, q in pairwise(paths["t"]):
            spare[p, q] -= amount
            spare[q, p] += amount


@kind("13.3", "Maximum flow and minimum cut")
def minimum_cut(rng: Random) -> Problem:
    spots = [(0, 1), *product((1, 2), range(3))]
    places = {p: (x * SPREAD, y * SPREAD) for p, (x, y) in zip("sabcdef", spots, strict=True)}
    places["t"] = 2 * SPREAD + 2, SPREAD  # lower still, to keep the key's labels apart
    links = {("s", p): rng.integer(1, 9) for p in "abc"}
    links |= {(p, q): rng.integer(1, 5) for p, q in zip("abcabde", "defbcef", strict=True)}
    links |= {(p, "t"): rng.integer(1, 9) for p in "def"}
    amounts, inside = _maximum_flow(links)
    used = {link for path in amounts for link in pairwise(path)}
    require(len(amounts) == 5 and 2 <= len(inside) <= 4 and inside != list("abc"))
    require(not any((q, p) in used for p, q in used))  # no path takes water back
    total, side = sum(amounts.values()), ["s", *inside]
    others = (["s", *pixels] for n in range(7) for pixels in combinations("abcdef", n))
    require(all(_cut(links, other) > total for other in others if other != side))
    flows = {
        link: sum(amount for path, amount in amounts.items() if link in pairwise(path))
        for p, q in links
        for link in [(q, p) if (q, p) in used else (p, q)]
    }
    labels = {(p, q): f"{n}/{links.get((p, q)) or links[q, p]}" for (p, q), n in flows.items()}
    return Problem(
        [
            "This is the graph of a picture with the six pixels a to f. The source s stands for "
            "the object, and the sink t for the background. Each link shows its weight, which is "
            "also its capacity in either direction.",
            graph(places, links, shaded="st"),
        ],
        [
            Part(
                "Find the cost of the cut that makes the top row of pixels the object.",
                Step(2, f"With s, a, b and c on one side, the cut {_cutting(links, 'sabc')}."),
                result=f"This cut costs {_cut(links, 'sabc')}.",
                room=2,
            ),
            Part(
                "Find a maximum flow from s to t. List your augmenting paths with their amounts.",
                Step(
                    4,
                    "Send along each path as much as its narrowest link has to spare.",
                    table(["Path", "Amount"], *((" → ".join(p), n) for p, n in amounts.items())),
                    graph(places, labels, "Flow/capacity", directed=True, shaded=side),
                ),
                Step(1, f"No path is left. Add the amounts: ${added(amounts.values())}$."),
                result=f"The maximum flow is {total}.",
                room=6,
            ),
            Part(
                "Which pixels form the object in the minimum cut? Show that no cut is cheaper.",
                Step(
                    1,
                    "Take the nodes that s still reaches, which are shaded in (b). A path may use "
                    "a link that is not full, or go against the arrow of any link.",
                ),
                Step(
                    2,
                    f"This cut {_cutting(links, side)}. The whole flow of {total} must cross every "
                    "cut, so no cut can cost less.",
                ),
                result=f"The object is {_set(inside)}.",
                room=3,
            ),
        ],
        given={"links": links},
        answer={"flow": total, "object": inside},
        also="In (b), any other paths that keep within the capacities and reach the same total.",
    )


@kind("13.3", "The normalized cut")
def normalized_cut(rng: Random) -> Problem:
    places = {"a": (0, 0), "b": (0, 1), "c": (0, 2), "d": (1, 1), "e": (1, 2)}
    links = {("a", "b"): rng.integer(1, 3)}
    links |= {(p, q): rng.integer(1, 9) for p, q in zip("bbcd", "cdee", strict=True)}
    degrees = {p: _cut(links, p) for p in places}
    total, sides = sum(degrees.values()), ["a", "abc", "abd"]
    cuts = {A: _cut(links, A) for A in sides}
    volumes = {A: sum(degrees[p] for p in A) for A in sides}
    ncuts = {A: Fraction(cuts[A], v) + Fraction(cuts[A], total - v) for A, v in volumes.items()}
    best, second, _ = sorted(sides, key=ncuts.__getitem__)
    require(cuts["a"] < min(cuts["abc"], cuts["abd"]) and best != "a")
    require(ncuts[second] - ncuts[best] >= Fraction(1, 5))
    names = "$A$", [_set(A) for A in sides]
    return Problem(
        [
            "Each link of this graph shows its weight. We compare three ways to cut the nodes "
            f"into a set $A$ and the rest $B$: $A$ = {_set('a')}, $A$ = {_set('abc')} and "
            f"$A$ = {_set('abd')}.",
            graph(places, links),
        ],
        [
            Part(
                "Find the (weighted) degree of each node.",
                Step(
                    2,
                    "Add the weights of the node's links. For example, b has "
                    f"${added(_broken(links, 'b').values())} = {degrees['b']}$.",
                ),
                result=series(("Node", list(degrees)), ("Degree", degrees.values())),
                room=2,
            ),
            Part(
                r"Find $\operatorname{cut}(A, B)$ for each of the three.",
                Step(
                    2,
                    f"The set {_set('a')} breaks only the link a–b.",
                    *(f"The set {_set(A)} {_cutting(links, A)}." for A in sides[1:]),
                ),
                result=series(names, ("cut", cuts.values())),
                room=3,
            ),
            Part(
                r"Find $\operatorname{Ncut}(A, B)$ for each of the three, to two decimal places.",
                Step(
                    2,
                    f"A volume is a sum of degrees, and all five add up to {total}.",
                    series(
                        names,
                        ("vol $A$", volumes.values()),
                        ("vol $B$", [total - v for v in volumes.values()]),
                    ),
                ),
                Step(
                    2,
                    "Divide the cut by each of the two volumes, and add.",
                    *(
                        rf"For {_set(A)}: $\frac{{{cuts[A]}}}{{{v}}} + "
                        rf"\frac{{{cuts[A]}}}{{{total - v}}} {equals(ncuts[A], 2)}$."
                        for A, v in volumes.items()
                    ),
                ),
                result=series(names, ("Ncut", [number(n, 2) for n in ncuts.values()])),
                room=6,
            ),
            Part(
                "Which of the three does the plain cut prefer, and which does Ncut prefer? Why do "
                "they disagree?",
                Step(
                    2,
                    "A lone node has few links, so it is cheap to cut off. But that cut takes all "
                    "of its volume, so the first fraction is already 1. The normalized cut "
                    "prefers a cut that is small compared with the volumes of both sides.",
                ),
                result=f"The plain cut prefers {_set('a')}, and Ncut prefers {_set(best)}.",
                room=3,
            ),
        ],
        given={"links": links},
        answer={"ncuts": [rounded(n, 2) for n in ncuts.values()], "best": best},
        also="In (c), exact fractions, or values that are off by 0.01 from rounding each fraction.",
    )


def _scattered(rng: Random, count: int, total: int) -> list[int]:
    """So many of −1, 0 and 1, with this sum."""
    values = rng.integers(count - 1, -1, 1)
    require(abs(total - sum(values)) <= 1)
    return [*values, total - sum(values)]


@kind("13.5", "The Chan–Vese energy")
def chan_vese(rng: Random) -> Problem:
    notch = rng.integer(1, 2)
    widths = rng.integer(notch + 1, 3), notch, rng.integer(notch + 1, 3)
    inside, pixel = [(x, y) for x in range(3) for y in range(widths[x])], (1, notch)
    outside = [pixel, *((x, y) for x in range(3) for y in range(widths[x], 4) if (x, y) != pixel)]
    c2, lift, mu = rng.integer(1, 6), rng.integer(1, 2), rng.integer(2, 12)
    c1 = c2 + rng.integer(5, 7)
    inner = [c1 + d for d in _scattered(rng, len(inside), 0)]
    outer = [c2 + d for d in [lift, *_scattered(rng, len(outside) - 1, -lift)]]
    levels = dict(zip(inside + outside, inner + outer, strict=True))
    f, level = [[levels[x, y] for y in range(4)] for x in range(3)], outer[0]
    across = sum(abs(a - b) for a, b in pairwise(widths))
    (within, within_sum), (without, without_sum) = _squares(inner, c1), _squares(outer, c2)
    length, extra = 3 + across, (level - c1) ** 2 - lift**2
    E, change = mu * length + within + without, extra - 2 * mu
    require(change and within)
    return Problem(
        [
            "A contour encloses the shaded pixels of the picture $f$. Its Chan–Vese energy is "
            r"$E = \mu \cdot \text{length} + \sum_{\text{inside}} (f - c_1)^2 + "
            rf"\sum_{{\text{{outside}}}} (f - c_2)^2$, with $\mu = {mu}$. The length is the number "
            "of pixel sides between an inside pixel and an outside pixel. The border of the "
            "picture does not count. The framed pixel is outside the contour.",
            array(f, "$f$", shaded=inside, marked=[pixel]),
        ],
        [
            Part(
                "Find the levels $c_1$ and $c_2$ that make $E$ least for this contour.",
                Step(1, f"The best $c_1$ is the mean inside: {_mean(inner)}."),
                Step(1, f"The best $c_2$ is the mean outside: {_mean(outer)}."),
                result=f"$c_1 = {c1}$ and $c_2 = {c2}$.",
                room=3,
            ),
            Part(
                "Find the length, and the energy with these levels.",
                Step(
                    1, f"The contour has one side in each of the 3 rows, and {across} between rows."
                ),
                Step(2, f"The squares are {within_sum} inside, and {without_sum} outside."),
                Step(1, f"$E = {products([(mu, length)])} + {within} + {without}$."),
                result=f"The length is {length}, and $E = {E}$.",
            ),
            Part(
                f"Keep $c_1$ and $c_2$ fixed, and move the pixel ${point(pixel)}$ to the inside. "
                "By how much does $E$ change? Should the contour take the pixel in?",
                Step(
                    1,
                    "Three of the pixel's sides leave the contour and one joins it, so the length "
                    "falls by 2.",
                ),
                Step(
                    2,
                    f"The squares grow by $({level} - {c1})^2 - ({level} - {c2})^2 = {extra}$. "
                    rf"So the change is ${extra} - 2 \cdot {mu}$.",
                ),
                result=f"$E$ changes by {number(change)}, so the pixel should "
                f"{'be taken in' if change < 0 else 'stay outside'}.",
            ),
            Part(
                r"For which values of $\mu$ does this move lower the energy?",
                Step(1, rf"The shorter contour must outweigh the worse fit: $2\mu > {extra}$."),
                result=rf"It does so for $\mu > {number(Fraction(extra, 2))}$.",
                room=2,
            ),
        ],
        given={"f": f, "inside": inside, "pixel": pixel, "mu": mu},
        answer={"levels": (c1, c2), "E": E, "change": change},
    )
