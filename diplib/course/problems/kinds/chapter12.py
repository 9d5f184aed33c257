"""Recognition: three classifiers, and the matching of strings."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from operator import mul

from diplib.course.problems.chance import Random
from diplib.course.problems.charts import plane
from diplib.course.problems.model import Drawing, Part, Problem, Step, kind, require
from diplib.course.problems.numbers import (
    added,
    dot,
    linear,
    listed,
    number,
    point,
    products,
    rounded,
)
from diplib.course.problems.tables import Cell, Position, array, series, table

AXES = "x₁", "x₂"


def _plane_sum(a: int, b: int, c: int | Fraction) -> str:
    return linear((a, "x_1"), (b, "x_2"), (c, ""))


def _patterns_around(rng: Random, mean: Position) -> list[Position]:
    """Three patterns with this mean."""
    a, b, c, d = rng.integers(4, -1, 1)
    require(a * d != b * c)  # not on one line, so none of them is the mean
    return [(mean[0] + s, mean[1] + t) for s, t in [(a, b), (-a - c, -b - d), (c, d)]]


@kind("12.2", "The minimum-distance classifier")
def minimum_distance(rng: Random) -> Problem:
    m1, m2, x = ((rng.integer(1, 7), rng.integer(1, 7)) for _ in range(3))
    means = {1: m1, 2: m2}
    a, b = m1[0] - m2[0], m1[1] - m2[1]
    require(a and b and a * a + b * b >= 17)
    offsets = {j: Fraction(-dot(m, m), 2) for j, m in means.items()}
    scores = {j: dot(m, x) + offsets[j] for j, m in means.items()}
    c, winner = offsets[1] - offsets[2], max(scores, key=scores.__getitem__)
    require(c and 0 < abs(scores[1] - scores[2]) <= 6)  # too near to judge at a glance
    classes = {j: _patterns_around(rng, m) for j, m in means.items()}
    patterns = [*classes[1], *classes[2]]
    require(len({x, *patterns}) == 7 and all(0 <= v <= 8 for p in patterns for v in p))
    common = gcd(2 * a, 2 * b, int(2 * c)) * (1 if a > 0 else -1)
    line = 2 * a // common, 2 * b // common, int(2 * c) // common
    middle = Fraction(m1[0] + m2[0], 2), Fraction(m1[1] + m2[1], 2)
    functions = [f"$d_{j} = {_plane_sum(*m, offsets[j])}$" for j, m in means.items()]
    return Problem(
        [
            r"A pattern $\mathbf{x} = (x_1, x_2)$ has two features. A minimum-distance classifier, "
            "with the Euclidean distance, is trained on three patterns of each class.",
            series(*((rf"Class $\omega_{j}$", map(point, classes[j])) for j in means)),
        ],
        [
            Part(
                r"Find the class means $\mathbf{m}_j$, and the linear decision functions "
                r"$d_j(\mathbf{x})$, of which the largest wins.",
                Step(
                    2,
                    *(
                        rf"$\mathbf{{m}}_{j} = ({added(p[0] for p in classes[j])}, "
                        f"{added(p[1] for p in classes[j])})/3 = {point(m)}$."
                        for j, m in means.items()
                    ),
                ),
                Step(
                    2,
                    r"The rule is $d_j = \mathbf{m}_j^T \mathbf{x} - \frac{1}{2} \mathbf{m}_j^T "
                    r"\mathbf{m}_j$. The squared lengths of the means are "
                    + " and ".join(f"${m[0]}^2 + {m[1]}^2 = {dot(m, m)}$" for m in means.values())
                    + ".",
                ),
                result=f"The means are ${point(m1)}$ and ${point(m2)}$, so {functions[0]} and "
                f"{functions[1]}.",
            ),
            Part(
                "Find the equation of the decision boundary. Draw it together with the two means, "
                "and say how it lies between them.",
                Step(2, f"On the boundary, $d_1 - d_2 = {_plane_sum(a, b, c)} = 0$."),
                Step(
                    2,
                    f"It passes through the midpoint ${point(middle)}$ of the means, at right "
                    "angles to the segment that joins them.",
                    plane(
                        (0, 8),
                        (0, 8),
                        dots=[m1, m2],
                        labels={m1: "m₁", m2: "m₂"},
                        lines=[line],
                        names=AXES,
                    ),
                ),
                result=f"The boundary is ${_plane_sum(*line)} = 0$, the perpendicular bisector.",
                blank=[plane((0, 8), (0, 8), names=AXES)],
                room=1,
            ),
            Part(
                f"Use the decision functions to classify the pattern ${point(x)}$.",
                Step(
                    2,
                    *(
                        f"$d_{j} = {products(zip(m, x, strict=True))} - {number(-offsets[j])} = "
                        f"{number(scores[j])}$."
                        for j, m in means.items()
                    ),
                ),
                result=rf"$d_{winner}$ is larger, so the pattern goes to class $\omega_{winner}$.",
                room=3,
            ),
        ],
        given={"classes": classes, "x": x},
        answer={"means": means, "line": line, "class": winner},
        also="Any multiple of the boundary's equation, other than 0. Both decision functions may "
        "be multiplied by one positive number, or have one constant added.",
    )


@kind("12.2", "The Bayes classifier")
def bayes(rng: Random) -> Problem:
    counts, prior = range(4), Fraction(rng.integer(2, 4), 10)
    sound = [Fraction(n, 10) for n in sorted(rng.split(10, 4), reverse=True)]
    faulty = [Fraction(n, 10) for n in rng.split(10, 4)]
    d1, d2 = [(1 - prior) * p for p in sound], [prior * p for p in faulty]
    rejected = [d2[k] > d1[k] for k in counts]
    require(any(rejected) and not any(d1[k] == d2[k] for k in counts))
    require(rejected == sorted(rejected))  # more spots never make a part look better
    require(any(faulty[k] > sound[k] and not rejected[k] for k in counts))  # the priors matter
    x, cost = rng.choice(k for k in counts if not rejected[k]), rng.integer(2, 9)
    posterior = d2[x] / (d1[x] + d2[x])
    passing, rejecting = cost * posterior, 1 - posterior
    require(rounded(posterior, 3) == posterior and passing != rejecting)
    lost = [min(d1[k], d2[k]) for k in counts]
    answers = ["faulty" if each else "sound" for each in rejected]
    cheaper = "faulty" if rejecting < passing else "sound"
    return Problem(
        [
            f"Of the parts that a factory makes, {number(100 * prior)}% are faulty and the rest "
            "are sound. A camera counts the spots $x$ on each part. The table gives the "
            "probability of each count in each class.",
            series(
                ("$x$", counts),
                (r"$p(x \mid \text{sound})$", sound),
                (r"$p(x \mid \text{faulty})$", faulty),
            ),
        ],
        [
            Part(
                "For each $x$, find the answer of the classifier that makes the fewest mistakes.",
                Step(
                    2,
                    "Multiply each likelihood by the prior of its class.",
                    series(
                        ("$x$", counts),
                        (rf"${number(1 - prior)} \, p(x \mid \text{{sound}})$", d1),
                        (rf"${number(prior)} \, p(x \mid \text{{faulty}})$", d2),
                    ),
                ),
                Step(1, "In each column, the class with the larger product wins."),
                result=series(("$x$", counts), ("Class", answers)),
                room=5,
            ),
            Part(
                "What is the probability that this classifier is wrong about a random part?",
                Step(
                    2,
                    "Each product is the share of all parts that have this class and this count. "
                    f"The class that loses is labeled wrongly, so add its shares: ${added(lost)}$.",
                ),
                result=f"The probability of a mistake is {number(sum(lost))}.",
                room=3,
            ),
            Part(
                f"A part has $x = {x}$. Find the posterior probability that it is faulty.",
                Step(1, f"$p(x) = {added([d1[x], d2[x]])} = {number(d1[x] + d2[x])}$."),
                Step(1, f"By Bayes' rule, divide: ${number(d2[x])}/{number(d1[x] + d2[x])}$."),
                result=f"The posterior probability is {number(posterior)}.",
                room=3,
            ),
            Part(
                f"Calling a faulty part sound costs {cost}, calling a sound part faulty costs 1, "
                "and a right answer costs nothing. Find the conditional risk of each answer for "
                "the part in (c). Which answer should we give?",
                Step(
                    1,
                    "The answer “sound” is wrong if the part is faulty, so its risk is "
                    f"${products([(cost, posterior)])} = {number(passing)}$.",
                ),
                Step(
                    1,
                    "The answer “faulty” is wrong if the part is sound, so its risk is "
                    rf"$1 \cdot (1 - {number(posterior)}) = {number(rejecting)}$.",
                ),
                Step(1, "The Bayes classifier gives the answer with the smaller risk."),
                result=f"The risks are {number(passing)} for “sound” and {number(rejecting)} for "
                f"“faulty”, so we answer “{cheaper}”.",
            ),
        ],
        given={"prior": prior, "sound": sound, "faulty": faulty, "x": x, "cost": cost},
        answer={"classes": answers, "error": sum(lost), "risks": (passing, rejecting)},
    )


def _epoch(
    w: list[int], patterns: Sequence[Position], targets: Sequence[int]
) -> tuple[list[int], list[list[Cell]]]:
    """The weights after one pass, and a row of the working for each pattern."""
    rows: list[list[Cell]] = []
    for pattern, r in zip(patterns, targets, strict=True):
        x = [*pattern, 1]
        d, working, action = dot(w, x), added(map(mul, w, x)), "none"
        if r * d <= 0:
            w = [weight + r * value for weight, value in zip(w, x, strict=True)]
            action = "add" if r > 0 else "subtract"
        rows.append([point(x), r, f"${working} = {number(d)}$", action, point(w)])
    return w, rows


@kind("12.2", "Training a perceptron")
def perceptron(rng: Random) -> Problem:
    patterns = rng.sample([(a, b) for a in range(-2, 4) for b in range(-2, 4) if a or b], 4)
    targets = rng.sample([1, 1, -1, -1], 4)
    w1, first = _epoch([0, 0, 0], patterns, targets)
    w2, second = _epoch(w1, patterns, targets)
    w3, third = _epoch(w2, patterns, targets)
    corrections = [sum(row[3] != "none" for row in rows) for rows in (first, second, third)]
    require(corrections in ([3, 1, 0], [2, 2, 0], [3, 2, 0]) and all(w3))
    sums = [dot(w2, [*pattern, 1]) for pattern in patterns]
    d = r"\mathbf{w}^T \mathbf{x}"
    head = [r"$\mathbf{x}$", "$r$", f"${d}$", "Correction", r"New $\mathbf{w}$"]
    return Problem(
        [
            "A perceptron learns from these four patterns, in this order. Their targets are $r$.",
            series(("$(x_1, x_2)$", map(point, patterns)), ("$r$", targets)),
            r"Use augmented vectors $\mathbf{x} = (x_1, x_2, 1)$ and $\mathbf{w} = (w_1, w_2, b)$. "
            r"Start with $\mathbf{w} = (0, 0, 0)$, and use the learning rate $\alpha = 1$. "
            "A pattern that lies exactly on the boundary counts as a mistake.",
        ],
        [
            Part(
                r"Carry out the first epoch. Give $\mathbf{w}$ after each pattern.",
                Step(
                    1,
                    rf"If $r \, {d} \le 0$, replace $\mathbf{{w}}$ by $\mathbf{{w}} + r \, "
                    r"\mathbf{x}$: add the pattern if $r = 1$, and subtract it if $r = -1$.",
                ),
                Step(3, table(head, *first)),
                result=rf"After the first epoch, $\mathbf{{w}} = {point(w1)}$.",
                room=6,
            ),
            Part(
                "Carry out the second epoch.",
                Step(3, "Go on from the weights that the first epoch left.", table(head, *second)),
                result=rf"After the second epoch, $\mathbf{{w}} = {point(w2)}$.",
                room=6,
            ),
            Part(
                "Would a third epoch change the weights? Give the reason, and the equation of the "
                "decision boundary.",
                Step(
                    2,
                    f"The four values of ${d}$ are now {listed(sums)}. Each has the sign of its "
                    "target, so no pattern causes a correction.",
                ),
                Step(1, f"The boundary is the line on which ${d} = 0$."),
                result=f"The weights stay, and the boundary is ${_plane_sum(*w2)} = 0$.",
            ),
        ],
        given={"patterns": patterns, "targets": targets},
        answer={"first": w1, "second": w2},
    )


def _edits(a: str, b: str, D: list[list[int]]) -> tuple[list[Position], list[str]]:
    """A cheapest route through the table, and its edits from right to left."""
    i, j = len(a), len(b)
    route, edits = [(i, j)], []
    while i or j:
        after = a[:i] + b[j:]  # the string after the edits so far
        if i and j and D[i][j] == D[i - 1][j - 1] + (a[i - 1] != b[j - 1]):
            i, j, edit = i - 1, j - 1, f"replace {a[i - 1]} by {b[j - 1]}"
        elif i and D[i][j] == D[i - 1][j] + 1:
            i, edit = i - 1, f"delete {a[i - 1]}"
        else:
            j, edit = j - 1, f"insert {b[j - 1]}"
        route.append((i, j))
        if a[:i] + b[j:] != after:
            edits.append(f"{edit} to get **{a[:i]}{b[j:]}**")
    return route, edits


def _between(
    a: str, b: str, D: Sequence[Sequence[Cell]], route: Sequence[Position] = ()
) -> Drawing:
    """The table, with the symbols of a down its side and those of b along its top."""
    rows = [[symbol, *row] for symbol, row in zip([None, *a], D, strict=True)]
    heads = [(0, k) for k in range(len(b) + 2)] + [(k, 0) for k in range(len(a) + 2)]
    marked = [(i + 1, j + 1) for i, j in route]
    return array([[None, None, *b], *rows], shaded=heads, marked=marked, indices=False)


@kind("12.3", "The edit distance")
def edit_distance(rng: Random) -> Problem:
    a, b = ("".join(rng.choice("pqrs") for _ in range(5)) for _ in range(2))
    differing = sum(p != q for p, q in zip(a, b, strict=True))
    require(differing >= 4 and min(len(set(a)), len(set(b))) >= 3)
    D = [[i + j for j in range(6)] for i in range(6)]
    for i, p in enumerate(a):
        for j, q in enumerate(b):
            D[i + 1][j + 1] = min(D[i][j + 1] + 1, D[i + 1][j] + 1, D[i][j] + (p != q))
    require(D[5][5] in (2, 3))
    route, edits = _edits(a, b, D)
    return Problem(
        [
            f"Two outlines are coded as the strings $a$ = **{a}** and $b$ = **{b}**. An edit "
            "deletes one symbol, inserts one symbol, or replaces one symbol by another. Each edit "
            "costs 1."
        ],
        [
            Part(
                "Fill in the table of the edit distances $D_{ij}$ between the first $i$ symbols of "
                "$a$ (down) and the first $j$ symbols of $b$ (across). Both counts start at 0.",
                Step(1, "The first row and column count up: one edit for each symbol."),
                Step(
                    4,
                    "Every other entry is the least of three numbers: the entry above plus 1, the "
                    "entry to the left plus 1, and the entry above and to the left, plus 1 if the "
                    "two symbols differ. For example, $D_{55} = "
                    rf"\min({D[4][5]} + 1, {D[5][4]} + 1, {D[4][4]} + {int(a[4] != b[4])}) "
                    f"= {D[5][5]}$.",
                ),
                result=_between(a, b, D, route),
                blank=[_between(a, b, [[None] * 6] * 6)],
                room=1,
            ),
            Part(
                "Give the edit distance, and a shortest list of edits that turns $a$ into $b$.",
                Step(1, "The distance is the last entry of the table."),
                Step(
                    2,
                    "Follow the framed route back from there. A step up deletes, a step to the "
                    "left inserts, and a diagonal step replaces a symbol or keeps it.",
                ),
                result=f"The distance is {D[5][5]}: {', then '.join(edits)}.",
                room=3,
            ),
            Part(
                "How many edits are needed if symbols may only be replaced? Why is that more?",
                Step(
                    2,
                    "Each place where the strings differ needs its own replacement. A deletion "
                    "or an insertion moves all the later symbols, so it can bring several of them "
                    "into line at once.",
                ),
                result=f"It takes {differing} replacements.",
                room=3,
            ),
        ],
        given={"a": a, "b": b},
        answer={"table": D, "replacements": differing},
        also=f"In (b), any list of {D[5][5]} edits that turns $a$ into $b$.",
    )
