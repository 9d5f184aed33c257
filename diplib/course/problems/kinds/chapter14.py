"""Corners, matching, registration and motion."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import ceil, isqrt
from operator import mul

from diplib.course.problems.chance import Random
from diplib.course.problems.model import Drawing, Part, Problem, Step, kind, require
from diplib.course.problems.numbers import (
    added,
    equals,
    factor,
    linear,
    listed,
    log,
    number,
    point,
    products,
    rounded,
)
from diplib.course.problems.tables import Cell, Position, matrix, series, table

K, RATIO = Fraction(1, 20), Fraction(4, 5)
SAMPLES = {"an affine map": 3, "a homography": 4}


def _by_name(head: Sequence[Cell], rows: Mapping[str, Iterable[Cell]]) -> Drawing:
    cells: list[list[Cell]] = [[name, *row] for name, row in rows.items()]
    return table(head, *cells)


def _summed(a: Sequence[int], b: Sequence[int]) -> tuple[int, str]:
    """The sum of the products of two lists, and its terms written out."""
    terms = [p * q for p, q in zip(a, b, strict=True)]
    return sum(terms), added(terms)


def _tensor(gx: Sequence[int], gy: Sequence[int]) -> tuple[list[int], str]:
    """A, B and C for four even gradients, and their calculation."""
    sums = {"A": _summed(gx, gx), "B": _summed(gx, gy), "C": _summed(gy, gy)}
    lines = (f"${name} = ({terms})/4 = {number(n // 4)}$" for name, (n, terms) in sums.items())
    return [n // 4 for n, _ in sums.values()], ", ".join(lines)


@kind("14.1", "The Harris response")
def harris(rng: Random) -> Problem:
    corner = [[2 * n for n in row] for row in rng.array(2, 4, -2, 2)]
    A, B, C = _tensor(*corner)[0]
    gap = isqrt((A - C) ** 2 + 4 * B * B)
    require(B and gap**2 == (A - C) ** 2 + 4 * B * B and 3 * gap <= 2 * (A + C) - 6)
    direction = rng.choice([(2, 2), (2, -2), (2, 4), (4, 2), (-2, 4), (4, -2)])
    strengths = rng.sample([0, 1, 1, 1, 2, 2], 4)
    edge = [[d * n for n in strengths] for d in direction]
    windows = dict(zip("PQ", rng.sample([corner, edge], 2), strict=True))
    tensors, summing, responding, solving = {}, [], [], []
    responses, eigenvalues = {}, {}
    for name, window in windows.items():
        (A, B, C), working = _tensor(*window)
        det, trace, gap = A * C - B * B, A + C, isqrt((A - C) ** 2 + 4 * B * B)
        tensors[name], responses[name] = [A, B, C], det - K * trace**2
        eigenvalues[name] = (trace + gap) // 2, (trace - gap) // 2
        summing.append(f"For {name}: {working}.")
        responding.append(
            rf"For {name}: $R = {A} \cdot {C} - {factor(B)}^2 - {number(K)} \cdot {trace}^2 = "
            f"{added([det, -K * trace**2])}$."
        )
        equation = linear((1, r"\lambda^2"), (-trace, r"\lambda"), (det, ""))
        solving.append(f"For {name}, solve ${equation} = 0$.")
    on_edge, on_corner = sorted(responses, key=responses.__getitem__)
    return Problem(
        [
            "Two windows P and Q hold four pixels each, and every pixel has the weight 1/4. The "
            "table gives the gradients $(g_x, g_y)$ of the pixels.",
            series(*((name, map(point, zip(*w, strict=True))) for name, w in windows.items())),
        ],
        [
            Part(
                "Find the structure tensor of each window. Call its rows $(A, B)$ and $(B, C)$.",
                Step(1, "$A$, $B$ and $C$ are the means of $g_x^2$, $g_x g_y$ and $g_y^2$."),
                Step(3, *summing),
                result=_by_name(["Window", "$A$", "$B$", "$C$"], tensors),
                room=6,
            ),
            Part(
                f"Find the Harris response $R$ of each window, with $k = {number(K)}$. Say whether "
                "each window is on an edge or at a corner.",
                Step(2, "The response is $R = AC - B^2 - k(A + C)^2$.", *responding),
                Step(1, "It is positive at a corner, and negative on an edge."),
                result=f"P has $R = {number(responses['P'])}$ and Q has $R = "
                f"{number(responses['Q'])}$. So {on_corner} is at a corner, and {on_edge} is on "
                "an edge.",
                room=5,
            ),
            Part(
                "Find the eigenvalues of each tensor. What does the smaller one say about "
                "shifting the window?",
                Step(2, "Their sum is $A + C$, and their product is $AC - B^2$.", *solving),
                Step(
                    1,
                    "The smaller one is the least change that a shift of one pixel can cause. "
                    f"So {on_edge} can slide along its edge with no change, but every shift "
                    f"changes {on_corner}.",
                ),
                result=_by_name(["Window", r"$\lambda_1$", r"$\lambda_2$"], eigenvalues),
                room=5,
            ),
        ],
        given={"windows": windows},
        answer={"responses": responses, "eigenvalues": eigenvalues},
    )


@kind("14.3", "Matching with the ratio test")
def ratio_test(rng: Random) -> Problem:
    theirs = dict(zip("PQR", rng.array(3, 3, 0, 6), strict=True))
    ours = dict(zip("abc", rng.array(3, 3, 0, 6), strict=True))
    terms = {
        a: {b: [(p - q) ** 2 for p, q in zip(ours[a], theirs[b], strict=True)] for b in theirs}
        for a in ours
    }
    squares = {a: {b: sum(terms[a][b]) for b in theirs} for a in ours}
    best = {a: sorted(squares[a].values())[:2] for a in ours}
    require(all(0 < first < second for first, second in best.values()))
    ratios = {a: Fraction(*best[a]) for a in ours}
    low, middle, high = sorted(ratios.values())
    # A student who forgets to square the 0.8 must get another answer.
    require(low < Fraction(1, 2) and Fraction(2, 3) <= high < RATIO and middle != RATIO**2)
    nearest = {a: min(squares[a], key=squares[a].__getitem__) for a in ours}
    require(len(set(nearest.values())) > 1)
    matches = {a: nearest[a] if ratios[a] < RATIO**2 else "no match" for a in ours}
    return Problem(
        [
            "One picture has the keypoints a, b and c, and another has the keypoints P, Q and R. "
            "To keep the work short, a descriptor has only three numbers.",
            table(["Keypoint", "Descriptor"], *([a, point(d)] for a, d in ours.items())),
            table(["Keypoint", "Descriptor"], *([b, point(d)] for b, d in theirs.items())),
        ],
        [
            Part(
                "Find the nine squared Euclidean distances from a, b and c to P, Q and R.",
                Step(
                    4,
                    "Square the three differences, and add.",
                    table(["", *theirs], *([a, *map(added, terms[a].values())] for a in ours)),
                ),
                result=_by_name(["", *theirs], {a: squares[a].values() for a in ours}),
                room=6,
            ),
            Part(
                "Match a, b and c by the ratio test. It accepts the nearest descriptor if "
                f"$d_1 < {number(RATIO)} d_2$, where $d_1$ and $d_2$ are the distances to the "
                "nearest and the second nearest. You need no square roots.",
                Step(1, f"Square both sides of the test: $d_1^2 < {number(RATIO**2)} d_2^2$."),
                Step(
                    3,
                    _by_name(
                        ["", "Nearest", "$d_1^2$", "$d_2^2$", f"${number(RATIO**2)} d_2^2$"],
                        {a: [nearest[a], *best[a], RATIO**2 * best[a][1]] for a in ours},
                    ),
                ),
                result=series(("Keypoint", list(ours)), ("Partner", matches.values())),
                room=6,
            ),
            Part(
                "Two pictures show a wall with many identical windows. What does the test do with "
                "a keypoint on one such window, and why is that useful?",
                Step(1, "Several descriptors are almost equally near, so $d_1/d_2$ is close to 1."),
                Step(1, "Noise decides which of them is nearest, so the match is often wrong."),
                result="The test rejects the keypoint, and so avoids a match that is only a guess.",
                room=3,
            ),
        ],
        given={"ours": ours, "theirs": theirs},
        answer={"squares": squares, "matches": matches},
    )


def _trial(shifts: Sequence[Position], drawn: int) -> tuple[list[int], list[int]]:
    """Each pair's squared error under one pair's shift, and the numbers of those that agree."""
    u, v = shifts[drawn - 1]
    errors = [(s - u) ** 2 + (t - v) ** 2 for s, t in shifts]
    return errors, [k for k, error in enumerate(errors, 1) if error <= 4]


@kind("14.4", "RANSAC")
def ransac(rng: Random) -> Problem:
    u, v, far_u, far_v = rng.integers(4, -6, 6)
    require(abs(u - far_u) + abs(v - far_v) >= 7)
    near = rng.sample([(s, t) for s in (-1, 0, 1) for t in (-1, 0, 1) if s or t], 3)
    just_outside = rng.choice([-2, 2]), rng.choice([-2, -1, 1, 2])
    shifts = [(u + s, v + t) for s, t in [(0, 0), *near, just_outside]]
    shifts = rng.sample([*shifts, (far_u, far_v), (far_u + rng.choice([-1, 1]), far_v)], 7)
    points = rng.sample([(x, y) for x in range(8, 21) for y in range(8, 21)], 7)
    targets = [(x + s, y + t) for (x, y), (s, t) in zip(points, shifts, strict=True)]
    drawn = sorted(shifts.index(shift) + 1 for shift in [(u, v), (far_u, far_v)])
    trials = {k: _trial(shifts, k) for k in drawn}
    smaller, inliers = sorted((agreeing for _, agreeing in trials.values()), key=len)
    columns = [[shifts[k - 1][axis] for k in inliers] for axis in (0, 1)]
    fitted = [Fraction(sum(column), len(inliers)) for column in columns]
    require(len(smaller) == 2 and fitted != [u, v])

    model, share, nines = rng.choice(SAMPLES), Fraction(rng.integer(5, 8), 10), rng.integer(2, 3)
    n, P = SAMPLES[model], 1 - Fraction(1, 10**nines)
    logs = {k: rounded(log(1 - share**k, 10), 3) for k in range(1, 6)}
    T = ceil(-nines / logs[n])
    require((1 - share**n) ** T <= 1 - P < (1 - share**n) ** (T - 1))  # the table is fine enough
    pairs = "Pair", range(1, 8)
    return Problem(
        [
            "Seven points of one picture were matched to targets in another. We use RANSAC to fit "
            "a translation $(u, v)$, so a sample is one pair. A pair agrees with a translation if "
            "the moved point is at most 2 pixels from its target, by Euclidean distance.",
            series(pairs, ("Point", map(point, points)), ("Target", map(point, targets))),
        ],
        [
            Part(
                f"One trial draws pair {drawn[0]}, and another draws pair {drawn[1]}. Find the "
                "consensus set of each trial, the drawn pair included.",
                Step(
                    2,
                    "Subtract each point from its target, to get the pair's shift $(u, v)$. A "
                    "trial's model is the shift of the pair that it drew.",
                    series(pairs, ("$u$", [s for s, _ in shifts]), ("$v$", [t for _, t in shifts])),
                ),
                Step(
                    3,
                    "A pair agrees if its shift's squared distance from the model is at most 4.",
                    series(
                        pairs, *((f"Model ${point(shifts[k - 1])}$", trials[k][0]) for k in drawn)
                    ),
                ),
                result=" ".join(
                    f"Pair {k} gives the set {{{listed(trials[k][1])}}}." for k in drawn
                ),
                room=7,
            ),
            Part(
                "RANSAC stops after these two trials, and makes one final fit by least squares. "
                "Which translation does it return?",
                Step(1, f"It keeps the larger consensus set, the pairs {listed(inliers)}."),
                Step(
                    1,
                    "The least-squares translation is the mean of their shifts: "
                    f"$u = ({added(columns[0])})/4$ and $v = ({added(columns[1])})/4$.",
                ),
                result=f"$(u, v) = {point(fitted)}$.",
                room=3,
            ),
            Part(
                f"For two other pictures we fit {model}. There are many pairs, and the share "
                rf"$\varepsilon = {number(share)}$ of them are inliers. How many trials are needed "
                f"to draw a sample of inliers alone with a probability of at least {number(P)}? "
                "A sample has $n$ pairs, as few as the model needs. For $n$ from 1 to 5, the "
                rf"values of $\log_{{10}}(1 - \varepsilon^n)$ are {listed(logs.values(), 3)}.",
                Step(
                    1,
                    f"Each pair gives two equations, and {model} has {2 * n} unknowns: $n = {n}$.",
                ),
                Step(
                    2,
                    r"All $T$ trials fail with the probability $(1 - \varepsilon^n)^T$, which must "
                    rf"not exceed {number(1 - P)}. Take logarithms: ${number(logs[n], 3)} \, T \le "
                    rf"-{nines}$. So $T \ge {nines}/{number(-logs[n], 3)} "
                    f"{equals(-nines / logs[n], 2)}$. Round up.",
                ),
                result=f"We need {T} trials.",
            ),
        ],
        given={"points": points, "targets": targets, "drawn": drawn},
        answer={"inliers": inliers, "translation": fitted, "trials": T},
    )


@kind("14.5", "Lucas–Kanade optical flow")
def lucas_kanade(rng: Random) -> Problem:
    gx, gy = rng.array(2, 4, -2, 3)
    require(gx[0] and gy[0] and all(p or q for p, q in zip(gx, gy, strict=True)))
    u, v = rng.sample([-2, -1, 1, 2], 2)
    # Noise at right angles to both rows of gradients leaves the least-squares motion whole.
    noises = [e for e in product((-1, 0, 1), repeat=4) if e[0] and not sum(map(mul, e, gx))]
    noises = [e for e in noises if not sum(map(mul, e, gy))]
    require(noises)
    gt = [e - p * u - q * v for e, p, q in zip(rng.choice(noises), gx, gy, strict=True)]
    factors = [("g_x^2", gx, gx), ("g_x g_y", gx, gy), ("g_y^2", gy, gy)]
    factors += [("g_x g_t", gx, gt), ("g_y g_t", gy, gt)]
    sums = {name: _summed(a, b) for name, a, b in factors}
    A, B, C, xt, yt = (total for total, _ in sums.values())
    det = A * C - B * B
    require(B and 20 <= det <= 150 and max(map(abs, gt)) <= 7)
    constraint = linear((gx[0], "u"), (gy[0], "v"), (gt[0], ""))
    return Problem(
        [
            "The table gives the gradient $(g_x, g_y)$ at the four pixels of a window, and the "
            "change $g_t$ of their gray levels from one frame to the next. What the window shows "
            "has moved by $u$ rows and $v$ columns. The measurements are noisy.",
            series(("Pixel", range(1, 5)), ("$g_x$", gx), ("$g_y$", gy), ("$g_t$", gt)),
        ],
        [
            Part(
                "Write the optical flow constraint of pixel 1. Why can it not give the motion, "
                "even without noise?",
                Step(1, "Brightness constancy gives $g_x u + g_y v + g_t = 0$."),
                Step(
                    2,
                    "It is one equation for two unknowns, and fixes only the motion along the "
                    f"gradient. Adding any multiple of ${point([gy[0], -gx[0]])}$ to $(u, v)$ does "
                    "not change its left side.",
                ),
                result=f"The constraint is ${constraint} = 0$. This is the aperture problem.",
            ),
            Part(
                "Set up the two Lucas–Kanade equations for the window. Give every pixel the "
                "weight 1.",
                Step(
                    3,
                    *(
                        rf"$\sum {name} = {terms} = {number(n)}$"
                        for name, (n, terms) in sums.items()
                    ),
                ),
                Step(
                    1,
                    "The first three sums make the structure tensor. The last two go to the right "
                    "side, with a minus sign.",
                    matrix([[A, B], [B, C]]),
                    matrix([["$u$"], ["$v$"]]),
                    matrix([[-xt], [-yt]], "$=$"),
                ),
                result=f"${linear((A, 'u'), (B, 'v'))} = {number(-xt)}$ and "
                f"${linear((B, 'u'), (C, 'v'))} = {number(-yt)}$.",
                room=7,
            ),
            Part(
                "Solve them for the motion.",
                Step(1, rf"The determinant is ${A} \cdot {C} - {factor(B)}^2 = {det}$."),
                Step(
                    2,
                    f"By Cramer's rule, $u = ({products([(C, -xt), (-B, -yt)])})/{det}$ and "
                    f"$v = ({products([(A, -yt), (-B, -xt)])})/{det}$.",
                ),
                result=f"$(u, v) = {point([u, v])}$.",
                room=5,
            ),
        ],
        given={"gx": gx, "gy": gy, "gt": gt},
        answer={"tensor": (A, B, C), "motion": (u, v)},
        also="Multiples of the equations, and any other way to solve them.",
    )
