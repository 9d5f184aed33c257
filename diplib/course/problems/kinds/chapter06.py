"""Color image processing."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from diplib.course.problems.chance import Random
from diplib.course.problems.model import Drawing, Part, Problem, Step, kind, require
from diplib.course.problems.numbers import (
    Number,
    added,
    equals,
    factor,
    listed,
    nearest,
    number,
    point,
    products,
)
from diplib.course.problems.tables import series, table

# The ranges of x and y, in twentieths, of red, green and blue lights that really exist.
LIGHTS = [((10, 12), (6, 7)), ((4, 6), (10, 13)), ((3, 4), (2, 4))]


@kind("6.1", "Chromaticity and mixing")
def mixing(rng: Random) -> Problem:
    p, q = ([Fraction(rng.integer(*span), 20) for span in light] for light in rng.sample(LIGHTS, 2))
    T1, T2 = rng.sample(rng.choice([(20, 80), (40, 60), (40, 160), (80, 120)]), 2)
    first, second = ([T * x, T * y, T * (1 - x - y)] for T, (x, y) in [(T1, p), (T2, q)])
    both = [a + b for a, b in zip(first, second, strict=True)]
    mixed = [value / (T1 + T2) for value in both[:2]]
    share = Fraction(rng.choice([2, 4, 5, 6, 8]), 10)
    target = [a + share * (b - a) for a, b in zip(p, q, strict=True)]
    needed = T1 * share / (1 - share)
    gain = needed / T2
    require(abs(p[0] - q[0]) >= Fraction(1, 10) and gain != 1 and 4 % gain.denominator == 0)

    def divided(XYZ: Sequence[Fraction]) -> str:
        T = number(sum(XYZ))
        return f"$T = {added(XYZ)} = {T}$, so $x = {XYZ[0]}/{T}$ and $y = {XYZ[1]}/{T}$"

    return Problem(
        [
            "The table gives the tristimulus values of two lights. Do not round any result.",
            table(["Light", "$X$", "$Y$", "$Z$"], ["First", *first], ["Second", *second]),
        ],
        [
            Part(
                "Find the chromaticity $(x, y)$ of each light.",
                Step(
                    2,
                    "Divide $X$ and $Y$ by the total $T = X + Y + Z$. The first light has "
                    f"{divided(first)}.",
                ),
                Step(1, f"The second has {divided(second)}."),
                result=f"The first is at ${point(p)}$, and the second at ${point(q)}$.",
            ),
            Part(
                "Both lights shine on one spot. Find the chromaticity of the mixture. Why is it "
                "not halfway between the two?",
                Step(2, f"Tristimulus values add. The mixture has {divided(both)}."),
                Step(
                    1,
                    "The mixture is an average of the two points, with their totals as weights. "
                    f"So it lies nearer to the {'first' if T1 > T2 else 'second'} light.",
                ),
                result=f"The mixture is at ${point(mixed)}$.",
            ),
            Part(
                "The first light stays as it is. By what factor must the power of the second be "
                f"multiplied, so that the mixture has the chromaticity ${point(target)}$?",
                Step(
                    2,
                    "Find how far the target lies along the line from the first light to the "
                    f"second. By $x$, the share of the way is $({added([target[0], -p[0]])})/"
                    f"({added([q[0], -p[0]])}) = {number(share)}$.",
                ),
                Step(
                    2,
                    "The second light's new total $T$ must be that share of the whole: "
                    f"$T/({T1} + T) = {number(share)}$. So $T = {number(needed)}$, in place of "
                    f"{T2}.",
                ),
                result=f"The factor is {number(gain)}.",
                room=6,
            ),
        ],
        given={"first": first, "second": second, "target": target},
        answer={"first": p, "second": q, "mixed": mixed, "factor": gain},
        also="In (c), solving for the factor $k$ directly: "
        f"$({first[0]} + {second[0]}k)/({T1} + {T2}k) = {number(target[0])}$.",
    )


# Channels that lie 0, 3 or 5, and 8 steps above the smallest have a hue with one of these cosines.
ARCCOS = {Fraction(1, 7): 82, Fraction(11, 14): 38, Fraction(13, 14): 22}


@kind("6.2", "From RGB to CMYK and HSI")
def models(rng: Random) -> Problem:
    most, step = 5 * rng.integer(10, 50), rng.choice([3, 5, 10, 20])
    least = most - 8 * step
    require(least >= 10 and Fraction(255 * step, most).denominator <= 5)  # no long division in (a)
    R, G, B = rgb = [least + step * n for n in rng.sample([0, rng.choice([3, 5]), 8], 3)]
    cmy = [255 - value for value in rgb]
    K = min(cmy)
    inks = [Fraction(255 * (ink - K), 255 - K) for ink in cmy]
    cmyk = [*map(nearest, inks), K]
    intensity, S = Fraction(sum(rgb), 3), 1 - Fraction(3 * least, sum(rgb))
    top, root = Fraction(2 * R - G - B, 2), 7 * step
    cosine = top / root
    theta = ARCCOS[cosine] if cosine > 0 else 180 - ARCCOS[-cosine]
    hue = theta if B <= G else 360 - theta
    rescaled = (
        f"${name}' = 255 · {ink - K}/{255 - K} {equals(new, 2)}$"
        for name, ink, new in zip("CMY", cmy, inks, strict=True)
    )
    return Problem(
        [
            f"A pixel has $(R, G, B) = {point(rgb)}$, where white is 255. On the color circle, "
            r"the angle $\theta$ between its hue and red is from 0° to 180°. You may use the "
            "formula and the table below, and arccos($-c$) = 180° − arccos($c$).",
            r"$\cos\theta = \frac{1}{2}(2R - G - B)/r$, where $r^2 = (R - G)^2 + (R - B)(G - B)$.",
            series(("$c$", ARCCOS), ("arccos($c$)", [f"{angle}°" for angle in ARCCOS.values()])),
        ],
        [
            Part(
                "Convert the pixel to CMYK, from 0 to 255. Use as much black as possible, and "
                "rescale the other inks to the range that the black leaves. Round to the nearest "
                "integer, with halves going up.",
                Step(
                    2,
                    f"Subtract each channel from 255: $(C, M, Y) = {point(cmy)}$. The black is the "
                    f"smallest of these, $K = {K}$.",
                ),
                Step(
                    2,
                    "The rule is $C' = 255(C - K)/(255 - K)$, and likewise for the others. So "
                    f"{', '.join(rescaled)}.",
                ),
                result=f"$(C', M', Y', K) = {point(cmyk)}$.",
                room=5,
            ),
            Part(
                "Find the HSI intensity $I$, from 0 to 255, and the saturation $S$, from 0 to 1. "
                "Give two decimal places, with halves going up.",
                Step(1, f"The intensity is the mean: $({added(rgb)})/3 = {sum(rgb)}/3$."),
                Step(2, rf"The saturation is $1 - \min(R, G, B)/I = 1 - {3 * least}/{sum(rgb)}$."),
                result=f"$I = {number(intensity, 2)}$ and $S = {number(S, 2)}$.",
            ),
            Part(
                "Find the hue $H$, from 0° to 360°. Red is at 0°, and green is at 120°.",
                Step(
                    2,
                    f"Here $r^2 = {factor(R - G)}^2 + {factor(R - B)} · {factor(G - B)} = "
                    rf"{root**2}$, so $r = {root}$. Then $\cos\theta = {number(top)}/{root} = "
                    rf"{number(cosine)}$, and $\theta = {theta}°$.",
                ),
                Step(
                    1,
                    r"Since $B < G$, the hue is in the first half of the circle: $H = \theta$."
                    if B <= G
                    else r"Since $B > G$, the hue is in the second half: $H = 360° - \theta$.",
                ),
                result=f"The hue is {hue}°.",
                room=5,
            ),
        ],
        given={"rgb": rgb},
        answer={"cmyk": cmyk, "hsi": (hue, S, intensity)},
    )


def _colors(names: Iterable[str], colors: Iterable[Sequence[Number]], caption: str = "") -> Drawing:
    rows = ([name, *color] for name, color in zip(names, colors, strict=True))
    return table(["Pixel", "$R$", "$G$", "$B$"], *rows, caption=caption)


# Channel means whose gray-world gains are simple fractions.
CASTS = [(40, 60, 80), (60, 90, 120), (80, 120, 160), (60, 80, 100), (90, 120, 150), (50, 100, 150)]


@kind("6.5", "White balance")
def white_balance(rng: Random) -> Problem:
    means = rng.sample(rng.choice(CASTS), 3)
    channels = [[10 * n for n in rng.split(4 * mean // 10, 4, least=mean // 20)] for mean in means]
    pixels = list(zip(*channels, strict=True))
    gray = sum(means) // 3
    gains = [Fraction(gray, mean) for mean in means]
    R, G, B = card = pixels[0]
    corrected = [gain * value for gain, value in zip(gains, card, strict=True)]
    true_gains = [Fraction(G, value) for value in card]
    require(all(value.denominator == 1 for value in corrected) and max(map(max, channels)) < 255)
    require(len(set(card)) == len(set(corrected)) == 3 and max(card) <= 3 * min(card))
    sums = (f"$({added(channel)})/4$" for channel in channels)
    return Problem(
        [
            "A tiny picture of four pixels was taken under a colored lamp. Its values are linear "
            "light, so no gamma needs to be undone. Give exact results, as fractions if you like.",
            _colors("1234", pixels),
        ],
        [
            Part(
                "Find the three gains of the gray-world method. Choose them so that the mean of "
                "all twelve values does not change.",
                Step(
                    2,
                    f"The channels have the means {', '.join(sums)}, which are {listed(means)}.",
                ),
                Step(1, f"The mean of these three is $({added(means)})/3 = {gray}$."),
                Step(
                    2,
                    f"Each gain must bring its channel's mean to {gray}. So the gains are "
                    f"{', '.join(f'${gray}/{mean}$' for mean in means)}.",
                ),
                result=f"The gains of red, green and blue are {listed(gains)}.",
                room=6,
            ),
            Part(
                "Correct pixel 1 with these gains.",
                Step(
                    2,
                    "Multiply each channel by its own gain: "
                    + ", ".join(f"${products([pair])}$" for pair in zip(gains, card, strict=True))
                    + ".",
                ),
                result=f"It becomes ${point(corrected)}$.",
                room=3,
            ),
            Part(
                "In fact, pixel 1 shows a gray card. Find the gains that make it gray and leave "
                "green unchanged. Why did the gray-world method not make it gray?",
                Step(
                    2,
                    f"All three channels must become {G}. So red needs the gain ${G}/{R}$, and "
                    f"blue needs ${G}/{B}$.",
                ),
                Step(
                    1,
                    "The gray-world method assumes that the scene averages to gray. This scene "
                    "does not, so the method took some of the objects' own color for the lamp's.",
                ),
                result=f"The card gives the gains {listed(true_gains)}.",
            ),
        ],
        given={"pixels": pixels},
        answer={"gains": gains, "corrected": corrected, "card": true_gains},
    )


NAMES = "pqr"
SIGNS = [(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)]  # no two channels are correlated


def _squares(differences: Sequence[Sequence[int]], heading: str) -> Drawing:
    """A table that works out the squared length of each difference."""
    totals = [sum(value**2 for value in d) for d in differences]
    rows = (
        [name, point(d), f"${added(value**2 for value in d)} = {total}$"]
        for name, d, total in zip(NAMES, differences, totals, strict=True)
    )
    return table(["Pixel", heading, "Sum of squares"], *rows)


def _accepted(totals: Sequence[int], limit: int) -> str:
    inside = [name for name, total in zip(NAMES, totals, strict=True) if total <= limit**2]
    return f"The squared distances are {listed(totals)}. It accepts {' and '.join(inside)}."


@kind("6.7", "Segmentation by color distance")
def distance(rng: Random) -> Problem:
    sigma, scaled = rng.sample([2, 5, 10], 3), rng.array(3, 3, -3, 3)
    radius = rng.choice([15, 20])
    differences = [[z[k] * sigma[k] for k in range(3)] for z in scaled]
    plain, weighted = ([sum(v**2 for v in d) for d in each] for each in (differences, scaled))
    verdicts = [(a <= radius**2, b <= 9) for a, b in zip(plain, weighted, strict=True)]
    require((True, False) in verdicts and (False, True) in verdicts)
    require(
        radius**2 not in plain and 9 not in weighted and 0 not in plain and len(set(plain)) == 3
    )
    mean = [10 * n for n in rng.integers(3, 5, 20)]
    samples = [[mean[k] + signs[k] * sigma[k] for k in range(3)] for signs in rng.sample(SIGNS, 4)]
    pixels = [[mean[k] + d[k] for k in range(3)] for d in differences]
    widest = ["red", "green", "blue"][sigma.index(10)]
    return Problem(
        [
            "Four sample pixels were picked from an object. Their channels are uncorrelated, so "
            "the covariance matrix is diagonal. We must decide which of three new pixels belong "
            "to the object.",
            _colors("1234", samples, "The samples"),
            _colors(NAMES, pixels, "The new pixels"),
        ],
        [
            Part(
                "Find the mean color of the samples, and the standard deviation of each channel. "
                "For a variance, divide by 4, not by 3.",
                Step(
                    1,
                    "Add up each channel, and divide by 4. The sums are "
                    f"{listed(4 * m for m in mean)}.",
                ),
                Step(
                    2,
                    f"Every sample differs from the mean by ±{sigma[0]} in red, ±{sigma[1]} in "
                    f"green and ±{sigma[2]} in blue. So the variances are "
                    f"{listed(s * s for s in sigma)}. Take their roots.",
                ),
                result=f"The mean is ${point(mean)}$, and the deviations are {listed(sigma)}.",
            ),
            Part(
                "The first rule accepts a pixel if its Euclidean distance from the mean is at most "
                f"{radius}. Find the three squared distances, and the pixels that it accepts.",
                Step(
                    2,
                    "Subtract the mean, and add up the squares.",
                    _squares(differences, "Difference"),
                ),
                Step(1, f"Compare each sum with ${radius}^2 = {radius**2}$."),
                result=_accepted(plain, radius),
                room=5,
            ),
            Part(
                "The second rule accepts a pixel if its Mahalanobis distance from the mean is at "
                "most 3. Again find the three squared distances, and the pixels that it accepts. "
                "Why do the two rules disagree?",
                Step(
                    3,
                    "With a diagonal covariance matrix, divide each difference by its channel's "
                    "standard deviation. Then add up the squares, and compare with $3^2 = 9$.",
                    _squares(scaled, "Scaled difference"),
                ),
                Step(
                    1,
                    "The first rule accepts a sphere. The second accepts an ellipsoid with the "
                    f"shape of the samples' spread, which is longest along {widest}.",
                ),
                result=_accepted(weighted, 3),
                room=6,
            ),
        ],
        given={"samples": samples, "pixels": pixels, "radius": radius},
        answer={"mean": mean, "sigma": sigma, "euclidean": plain, "mahalanobis": weighted},
    )
