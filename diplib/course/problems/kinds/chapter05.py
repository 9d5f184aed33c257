"""Image restoration and reconstruction."""

from fractions import Fraction
from itertools import combinations, product

from diplib.course.problems.chance import Random
from diplib.course.problems.model import Part, Problem, Step, kind, require
from diplib.course.problems.numbers import added, equals, listed, number, point, products
from diplib.course.problems.tables import array, blank, series


@kind("5.3", "Estimating and reducing noise")
def noise(rng: Random) -> Problem:
    pepper, gap, middle = rng.integer(2, 8), rng.choice([4, 5]), 10 * rng.integer(6, 18)
    salt = 10 - pepper
    outer, inner = rng.integers(2, 1, 5), rng.integers(2, 6, 12)
    counts = [outer[0], inner[0], 40 - sum(outer + inner), inner[1], outer[1]]
    offsets = [gap * k for k in range(-2, 3)]
    moment = sum(n * offset for n, offset in zip(counts, offsets, strict=True))
    require(pepper != salt and counts[2] > max(inner) and moment in (-40, 40))
    levels, mean = [middle + offset for offset in offsets], middle + moment // 40
    squares = [n * (z - mean) ** 2 for n, z in zip(counts, levels, strict=True)]
    variance = Fraction(sum(squares), 40)
    times, local_mean = rng.choice([4, 5, 10]), 10 * rng.integer(6, 18)
    local_variance, difference = times * variance, rng.choice([-20, -10, 10, 20])
    require(local_variance.denominator == 1 and difference**2 <= 4 * local_variance)
    g = local_mean + difference
    estimate = g - Fraction(difference, times)
    shares = Fraction(pepper, 50), Fraction(salt, 50)
    return Problem(
        [
            "A strip of 50 pixels in a noisy picture ought to be one flat gray. The table gives "
            "its histogram. Noise with the mean 0 was added, and then salt and pepper struck.",
            series(("Level $z$", [0, *levels, 255]), ("Pixels $n$", [pepper, *counts, salt])),
        ],
        [
            Part(
                "Estimate the probabilities $P_p$ of pepper and $P_s$ of salt.",
                Step(2, f"Of the 50 pixels, {pepper} are black (pepper) and {salt} white (salt)."),
                result=f"$P_p = {number(shares[0])}$ and $P_s = {number(shares[1])}$.",
                room=2,
            ),
            Part(
                "Leave out the salt and pepper. Estimate the true level of the strip, and the "
                r"variance $\sigma_\eta^2$ of the additive noise. For the variance, divide by the "
                "number of pixels that you use, not by one less.",
                Step(
                    2,
                    "Estimate the level by the mean of the other 40 pixels. Measured from "
                    f"{middle}, they add up to ${products(zip(counts, offsets, strict=True))} = "
                    f"{moment}$. So the mean is ${added([middle, moment // 40])} = {mean}$.",
                ),
                Step(
                    3,
                    "The variance is the mean squared difference from that level.",
                    series(
                        ("$z$", levels),
                        (f"$z - {mean}$", [z - mean for z in levels]),
                        (f"$n(z - {mean})^2$", squares),
                    ),
                    f"The last row adds up to {sum(squares)}. Divide that by 40.",
                ),
                result=f"The level is {mean}, and the variance is {number(variance)}.",
                room=7,
            ),
            Part(
                "Elsewhere in the picture, a window without salt or pepper has the mean "
                rf"$m_L = {local_mean}$ and the variance $\sigma_L^2 = {number(local_variance)}$. "
                f"Its center is $g = {g}$. Find the output of the adaptive local noise reduction "
                "filter, without rounding. Why is it nearer to $g$ than to $m_L$?",
                Step(
                    2,
                    r"The rule is $\hat f = g - (\sigma_\eta^2/\sigma_L^2)(g - m_L)$. The ratio is "
                    f"${number(variance)}/{number(local_variance)} = {number(Fraction(1, times))}$"
                    rf", so $\hat f = {g} - {products([(Fraction(1, times), difference)])}$.",
                ),
                Step(
                    1,
                    f"The window's variance is {times} times that of the noise. So most of it "
                    "comes from true detail, which the filter keeps.",
                ),
                result=f"The output is {number(estimate)}.",
            ),
        ],
        given={"levels": levels, "counts": counts, "window": (local_mean, local_variance, g)},
        answer={"shares": shares, "mean": mean, "variance": variance, "estimate": estimate},
    )


@kind("5.3", "Mean and order-statistic filters")
def order_statistics(rng: Random) -> Problem:
    impulse, lowest = rng.choice([0, 255]), 10 * rng.integer(6, 12)
    values = rng.sample([impulse, impulse, *rng.sample(range(lowest, lowest + 30), 7)], 9)
    z, center = sorted(values), values[4]
    mean, midpoint = Fraction(sum(z), 9), Fraction(z[0] + z[8], 2)
    median, trimmed = z[4], Fraction(sum(z[2:7]), 5)
    require(mean.denominator == 1 and len({mean, midpoint, median, trimmed, center}) == 5)
    trusted = z[0] < center < z[8]
    adaptive = center if trusted else median
    window = [values[0:3], values[3:6], values[6:9]]
    return Problem(
        [
            f"This 3 × 3 window has some grain and two pixels of {'salt' if impulse else 'pepper'}"
            ". Every filter below works at its center. Do not round.",
            array(window, marked=[(1, 1)], indices=False),
        ],
        [
            Part(
                "Find the outputs of the arithmetic mean filter and of the midpoint filter.",
                Step(1, f"The nine values add up to {sum(z)}, and ${sum(z)}/9 = {number(mean)}$."),
                Step(2, f"The midpoint is halfway between the extremes: $({z[0]} + {z[8]})/2$."),
                result=f"The mean is {number(mean)}, and the midpoint is {number(midpoint)}.",
                room=3,
            ),
            Part(
                "Find the outputs of the median filter, and of the alpha-trimmed mean filter that "
                "drops $d = 4$ values in all.",
                Step(1, f"Sort the values: {listed(z)}. The median is the fifth."),
                Step(2, f"Drop two values at each end, and average: $({added(z[2:7])})/5$."),
                result=f"The median is {median}, and the trimmed mean is {number(trimmed)}.",
            ),
            Part(
                "Find the output of the adaptive median filter, which starts with this window. "
                "Show its two tests.",
                Step(
                    1,
                    "The median is strictly between the minimum and the maximum: "
                    f"${z[0]} < {median} < {z[8]}$. So the window need not grow.",
                ),
                Step(
                    1,
                    f"The center, {center}, is also strictly between them, so it is kept."
                    if trusted
                    else f"The center, {center}, is itself an extreme, so the median replaces it.",
                ),
                result=f"The adaptive median gives {adaptive}.",
                room=3,
            ),
            Part(
                "To remove these two impulses with a contraharmonic mean, should its order $Q$ be "
                "positive or negative? Say why. You need not compute the output.",
                Step(
                    1, "This filter is a weighted mean, in which a value $z$ has the weight $z^Q$."
                ),
                Step(
                    1,
                    "Salt is the largest value, and a negative power gives it the least weight."
                    if impulse
                    else "Pepper is 0, and a positive power gives it the weight 0.",
                ),
                result=f"The order must be {'negative' if impulse else 'positive'}.",
                room=2,
            ),
        ],
        given={"window": window},
        answer={"mean": mean, "midpoint": midpoint, "trimmed": trimmed, "adaptive": adaptive},
    )


# In hundredths: K, and three values of H whose Wiener gains are short decimals.
BLURS = [
    (1, [70, 30, 10]),
    (1, [70, 20, 5]),
    (4, [60, 40, 10]),
    (4, [60, 20, 10]),
    (9, [90, 40, 10]),
]


@kind("5.8", "Inverse and Wiener filters")
def wiener(rng: Random) -> Problem:
    hundredths, blur = rng.choice(BLURS)
    K, H = Fraction(hundredths, 100), [Fraction(h, 100) for h in blur]
    inverse = [10 * rng.integer(low, high) for low, high in [(11, 20), (5, 10), (3, 6)]]
    G = [h * value for h, value in zip(H, inverse, strict=True)]
    W = [h / (h * h + K) for h in H]
    estimate = [w * g for w, g in zip(W, G, strict=True)]
    true = rng.integer(4, 15)
    N, errors = G[2] - H[2] * true, (inverse[2] - true, estimate[2] - true)
    require(0 < 2 * abs(errors[1]) < errors[0])
    names = ("Frequency", ["low", "middle", "high"])
    return Problem(
        [
            "A picture was blurred and noise was added, so that its transform $F$ became "
            "$G = HF + N$. The table gives $H$ and $G$ at three frequencies, where all the values "
            "are real. Do not round.",
            series(names, ("$H$", H), ("$G$", G)),
        ],
        [
            Part(
                "Estimate $F$ at the three frequencies with the inverse filter.",
                Step(
                    2,
                    r"The inverse filter is $\hat F = G/H$. So we need "
                    + ", ".join(f"${number(g)}/{number(h)}$" for g, h in zip(G, H, strict=True))
                    + ".",
                ),
                result=f"The inverse filter gives {listed(inverse)}.",
                room=3,
            ),
            Part(
                "Estimate $F$ with the Wiener filter. Take the ratio of the noise's power to the "
                f"picture's power to be $K = {number(K)}$ at every frequency.",
                Step(
                    3,
                    "For a real $H$, the gain of the Wiener filter is $W = H/(H^2 + K)$.",
                    series(names, ("$H^2 + K$", [h * h + K for h in H]), ("$W$", W)),
                ),
                Step(
                    2,
                    r"The estimate is $\hat F = WG$. So we need "
                    + ", ".join(f"${products([pair])}$" for pair in zip(W, G, strict=True))
                    + ".",
                ),
                result=f"The Wiener filter gives {listed(estimate)}.",
                room=6,
            ),
            Part(
                f"At the high frequency, the true value is $F = {true}$. Find the noise $N$ there, "
                r"and the error $\hat F - F$ of each filter. Why does the inverse filter fail?",
                Step(
                    2,
                    f"The noise is $G - HF = {number(G[2])} - {products([(H[2], true)])}$. The "
                    f"errors are ${inverse[2]} - {true}$ and ${number(estimate[2])} - {true}$.",
                ),
                Step(
                    1,
                    "The inverse filter returns $F + N/H$. Here $H$ is small, so the noise is "
                    f"multiplied by $1/H {equals(1 / H[2], 2)}$. The Wiener filter multiplies it "
                    f"by only {number(W[2])}.",
                ),
                result=f"$N = {number(N)}$. The error is {number(errors[0])} for the inverse "
                f"filter, and {number(errors[1])} for the Wiener filter.",
            ),
        ],
        given={"H": H, "G": G, "K": K, "F": true},
        answer={"inverse": inverse, "wiener": estimate, "noise": N, "errors": errors},
    )


@kind("5.10", "Projections and back-projection")
def projections(rng: Random) -> Problem:
    cells = list(product(range(3), range(4)))
    dense = dict(zip(rng.sample(cells, 5), rng.sample(range(1, 10), 5), strict=True))
    f = [[dense.get((x, y), 0) for y in range(4)] for x in range(3)]
    rows, columns = [sum(row) for row in f], [sum(column) for column in zip(*f, strict=True)]
    require(all(rows))
    b = [[row + column for column in columns] for row in rows]
    (next_best, _, _), (ghost, x, y) = sorted((b[i][j], i, j) for i, j in cells if not f[i][j])[-2:]
    require(ghost > next_best and columns[y] > 0)
    p, q = next((p, q) for p, q in combinations(sorted(dense), 2) if p[0] != q[0] and p[1] != q[1])
    change = {p: -1, q: -1, (p[0], q[1]): 1, (q[0], p[1]): 1}
    other = [[f[i][j] + change.get((i, j), 0) for j in range(4)] for i in range(3)]
    return Problem(
        [
            "A scanner measures two projections of the slice $f$. At the angle $\\theta$, its rays "
            r"are the lines $x\cos\theta + y\sin\theta = \rho$, for whole numbers $\rho$. Each ray "
            "gives the sum of the pixels on it. Leave out the rays that miss the slice.",
            array(f, "$f$"),
        ],
        [
            Part(
                r"Find the projections at 0° and at 90°, each in the order of rising $\rho$.",
                Step(1, r"At 0°, a ray is the line $x = \rho$. So add up each row."),
                Step(1, r"At 90°, a ray is the line $y = \rho$. So add up each column."),
                result=f"The first is {listed(rows)}, and the second is {listed(columns)}.",
                room=2,
            ),
            Part(
                "Back-project both projections, and add the two results. Do not filter or scale.",
                Step(
                    2,
                    "Copy each ray's sum to every pixel on that ray.",
                    array([[row] * 4 for row in rows], "From 0°"),
                    array([columns] * 3, "From 90°"),
                ),
                Step(2, "Add the two arrays, pixel by pixel."),
                result=array(b),
                blank=[blank((3, 4))],
                room=1,
            ),
            Part(
                "Among the pixels where $f$ is 0, which is the brightest in the back-projection? "
                "Why is it not 0 there?",
                Step(
                    1,
                    "Of the empty pixels, the one where row "
                    f"{x} crosses column {y} gets the most: ${rows[x]} + {columns[y]}$.",
                ),
                Step(
                    1,
                    "Both of its rays pass through material elsewhere. A projection does not say "
                    "where on a ray the material lies, so the whole ray gets the sum.",
                ),
                result=f"It is the pixel ${point((x, y))}$, with the value {ghost}.",
                room=3,
            ),
            Part(
                "Show that these two projections do not determine the slice: give a different "
                "slice, with no negative value, that has the same two projections.",
                Step(
                    2,
                    f"Take 1 from each of ${point(p)}$ and ${point(q)}$. Add 1 at the other two "
                    "corners of their rectangle. Every row and every column keeps its sum.",
                ),
                result=array(other, marked=change),
                blank=[blank((3, 4))],
                room=0,
            ),
        ],
        given={"f": f},
        answer={"rows": rows, "columns": columns, "ghost": (x, y)},
        also="In (d), any other slice with no negative value and the same row and column sums.",
    )
