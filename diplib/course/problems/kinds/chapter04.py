"""Filtering in the frequency domain."""

from collections.abc import Sequence
from fractions import Fraction

from diplib.course.problems.chance import Random
from diplib.course.problems.model import Drawing, Part, Problem, Step, kind, require
from diplib.course.problems.numbers import Number, added, linear, listed, nearest, number, products
from diplib.course.problems.tables import series, table

Complex = tuple[int, int]  # the real and the imaginary part


@kind("4.1", "Sampling and aliasing")
def aliasing(rng: Random) -> Problem:
    rate = 2 * rng.integer(8, 25)
    half = rate // 2
    slow, *fast = waves = [
        rng.integer(2, half - 1),
        rng.integer(half + 1, rate - 1),
        rng.integer(rate + 1, 3 * rate - 1),
    ]
    multiples = [rate * nearest(Fraction(mu, rate)) for mu in waves]
    differences = [mu - multiple for mu, multiple in zip(waves, multiples, strict=True)]
    seen = [abs(difference) for difference in differences]
    require(len({0, half, *seen}) == 5)
    cosines = " + ".join(rf"\cos(2\pi · {mu}t)" for mu in waves)
    return Problem(
        [
            f"Along a line, the brightness of a striped cloth is $f(t) = 3 + {cosines}$, where "
            rf"$t$ is in centimeters. A scanner takes $\mu_s = {rate}$ point samples per "
            "centimeter. Give every frequency in cycles per centimeter."
        ],
        [
            Part(
                "For which sampling rates does the sampling theorem promise that $f$ can be "
                "recovered from its samples?",
                Step(1, f"The highest frequency in $f$ is $B = {waves[-1]}$."),
                Step(1, "The sampling theorem asks for a rate above $2B$. Equal is not enough."),
                result=f"Any rate above {2 * waves[-1]} samples per centimeter.",
                room=2,
            ),
            Part(
                "At which frequency is each of the three waves seen in the scan? That is the "
                "lowest frequency, without a sign, of a cosine that has the same samples.",
                Step(
                    4,
                    r"Frequencies that differ by a multiple of $\mu_s$ have the same samples. So "
                    "subtract the multiple that is nearest.",
                    series(
                        (r"Frequency $\mu$", waves),
                        (f"Nearest multiple of {rate}", multiples),
                        ("Difference", differences),
                    ),
                ),
                Step(1, r"Drop any minus sign, because $\cos(-\theta) = \cos\theta$."),
                result=f"They are seen at {listed(seen)}, in that order.",
                room=5,
            ),
            Part(
                "The scanner gets an ideal low-pass filter, with the highest cutoff that prevents "
                "aliasing for any cloth. Give the cutoff, and the waves that pass. Why must the "
                "filter act before the sampling?",
                Step(
                    2,
                    rf"The samples can hold only frequencies below $\mu_s/2 = {half}$. The waves "
                    f"at {fast[0]} and {fast[1]} are above that, so the filter removes them.",
                ),
                Step(
                    1,
                    f"After the sampling, those two have become waves at {seen[1]} and {seen[2]}. "
                    "No filter can tell them from true stripes of those frequencies.",
                ),
                result=f"The cutoff is {half}. Only the constant and the wave at {slow} pass.",
            ),
        ],
        given={"rate": rate, "waves": waves},
        answer={"seen": seen, "cutoff": half},
    )


def _complex(z: Complex) -> str:
    return linear((z[0], ""), (z[1], "j"))


def _spectrum(name: str, values: Sequence[Complex]) -> Drawing:
    return series(("$u$", range(4)), (f"${name}(u)$", [f"${_complex(z)}$" for z in values]))


def _turned(z: Complex, quarters: int) -> Complex:
    """The product of z and (−j) to this power."""
    real, imaginary = z
    for _ in range(quarters % 4):
        real, imaginary = imaginary, -real
    return real, imaginary


@kind("4.2", "A four-point DFT")
def dft(rng: Random) -> Problem:
    a, b, c, d = f = rng.integers(4, 1, 9)
    total, fastest = sum(f), a - b + c - d
    require(a != c and b != d and fastest != 0 and fastest % 4 == 0)
    F = [(total, 0), (a - c, d - b), (fastest, 0), (a - c, b - d)]
    shift = rng.choice([1, 3])
    factors = [_turned((1, 0), u * shift) for u in range(4)]
    G = [_turned(F[u], u * shift) for u in range(4)]
    wave = [fastest // 4 * (-1) ** x for x in range(4)]
    smooth = [value - part for value, part in zip(f, wave, strict=True)]
    return Problem(
        [
            r"The DFT of four samples is $F(u) = \sum_x f(x)\,e^{-j2\pi ux/4}$, where $x$ and $u$ "
            "run from 0 to 3. The inverse DFT carries the factor 1/4.",
            series(("$x$", range(4)), ("$f(x)$", f)),
        ],
        [
            Part(
                "Find $F(u)$ for all four $u$, as real and imaginary parts.",
                Step(
                    2,
                    r"Since $e^{-j2\pi/4} = -j$, the sample $f(x)$ is multiplied by $(-j)^{ux}$. "
                    f"So $F(0) = {added(f)} = {total}$, and "
                    f"$F(2) = {added([a, -b, c, -d])} = {fastest}$.",
                ),
                Step(
                    2,
                    "For $u = 1$ the factors are $1, -j, -1, j$. So "
                    f"$F(1) = {linear((a, ''), (-b, 'j'), (-c, ''), (d, 'j'))} = "
                    f"{_complex(F[1])}$.",
                ),
                Step(1, "The samples are real, so $F(3)$ is the complex conjugate of $F(1)$."),
                result=_spectrum("F", F),
                room=6,
            ),
            Part(
                rf"The samples are shifted around the ring: $g(x) = f((x - {shift}) \bmod 4)$. "
                "Find $G(u)$ from $F(u)$. What happens to the magnitudes?",
                Step(
                    2,
                    rf"The shift multiplies $F(u)$ by $e^{{-j2\pi u · {shift}/4}}$. For $u$ from 0 "
                    f"to 3, these factors are ${', '.join(map(_complex, factors))}$. For example, "
                    f"$G(1) = {_complex(factors[1])}({_complex(F[1])}) = {_complex(G[1])}$.",
                ),
                Step(1, "Each factor has the magnitude 1, so the magnitudes stay as they were."),
                result=_spectrum("G", G),
            ),
            Part(
                "A filter sets $F(2)$ to zero, and keeps the other three values of $F$. Find the "
                "four samples of its output.",
                Step(
                    2,
                    r"In the inverse DFT, $F(2)$ contributes $\frac{1}{4}F(2)\,(-1)^x$, which is "
                    f"${listed(wave)}$. Subtract this wave from $f$.",
                ),
                result=f"The output is {listed(smooth)}.",
            ),
        ],
        given={"f": f, "shift": shift},
        answer={"F": F, "G": G, "smooth": smooth},
        also="In (c), working out the whole inverse DFT gives the same samples.",
    )


@kind("4.3", "Wraparound and padding")
def wraparound(rng: Random) -> Problem:
    f, h = rng.integers(5, 1, 6), rng.sample([-2, -1, 1, 2, 3], 3)
    rows = [[0] * s + [weight * value for value in f] + [0] * (2 - s) for s, weight in enumerate(h)]
    g = [sum(column) for column in zip(*rows, strict=True)]
    ring = [g[0] + g[5], g[1] + g[6], *g[2:5]]
    require(g[5] != 0 and len(set(f)) >= 3)
    M, N = (20 * n for n in rng.sample(range(5, 31), 2))
    m, n = rng.sample(range(5, 32, 2), 2)
    copies = ((f"${linear((h[s], f'f(x - {s})' if s else 'f(x)'))}$", rows[s]) for s in range(3))
    return Problem(
        [
            "Here are a signal $f$ and a kernel $h$. Both start at $x = 0$, so the kernel's origin "
            "is its first weight.",
            series(("$x$", range(5)), ("$f(x)$", f)),
            series(("$x$", range(3)), ("$h(x)$", h)),
        ],
        [
            Part(
                "Find the whole linear convolution of $f$ and $h$. Both are 0 outside the tables.",
                Step(
                    3,
                    r"The convolution is $\sum_s h(s)\,f(x - s)$. So each weight $h(s)$ makes a "
                    "copy of $f$, multiplied by the weight and moved $s$ places to the right.",
                    series(("$x$", range(7)), *copies),
                ),
                Step(1, "Add the three copies, column by column."),
                result=series(("$x$", range(7)), ("Linear", g)),
                room=6,
            ),
            Part(
                "A program pads $h$ with zeros to five values, multiplies the five-point DFTs of "
                "$f$ and $h$, and takes the inverse DFT. Find its result without computing a DFT.",
                Step(2, "A product of DFTs gives the circular convolution, on a ring of 5 places."),
                Step(
                    2,
                    "The linear values at $x = 5$ and $x = 6$ wrap around to $x = 0$ and $x = 1$. "
                    f"There we get ${added([g[0], g[5]])} = {ring[0]}$ and "
                    f"${added([g[1], g[6]])} = {ring[1]}$. The other three values do not change.",
                ),
                result=series(("$x$", range(5)), ("Circular", ring)),
            ),
            Part(
                f"The program is now given a {M} × {N} image and a {m} × {n} kernel. To what "
                "smallest size must it pad both with zeros, to get their whole linear convolution?",
                Step(
                    2,
                    "Nothing wraps around if the ring is as long as the linear convolution. That "
                    f"has ${M} + {m} - 1$ rows and ${N} + {n} - 1$ columns.",
                ),
                result=f"It must pad both to {M + m - 1} × {N + n - 1}.",
                room=2,
            ),
        ],
        given={"f": f, "h": h, "image": (M, N), "kernel": (m, n)},
        answer={"linear": g, "circular": ring, "padded": (M + m - 1, N + n - 1)},
    )


def _waves(constant: Number, amplitudes: Sequence[Number]) -> str:
    return linear((constant, ""), *((a, f"w_{k}") for k, a in enumerate(amplitudes, 1)))


@kind("4.5", "Low-pass and high-pass gains")
def butterworth(rng: Random) -> Problem:
    cutoff = 10 * rng.integer(1, 5)
    ratios = rng.sample([Fraction(1, rng.integer(2, 3)), Fraction(rng.integer(2, 3))], 2)
    D = [cutoff * ratio for ratio in ratios]
    require(all(distance % 5 == 0 for distance in D) and max(D) <= 100)  # squares to do by hand
    uv = [[side * distance / 5 for side in rng.sample([3, 4], 2)] for distance in D]
    mean, amplitudes = 10 * rng.integer(11, 14), [10 * a for a in rng.sample(range(2, 7), 2)]
    H = [1 / (1 + ratio**2) for ratio in ratios]
    low = [gain * a for gain, a in zip(H, amplitudes, strict=True)]
    high = [(1 - gain) * a for gain, a in zip(H, amplitudes, strict=True)]
    distances = (
        f"$D_{k}^2 = {number(u)}^2 + {number(v)}^2 = {number(u * u + v * v)}$"
        for k, (u, v) in enumerate(uv, 1)
    )

    def scaled(gains: Sequence[Number]) -> str:
        return " and ".join(f"${products([pair])}$" for pair in zip(gains, amplitudes, strict=True))

    return Problem(
        [
            f"A 512 × 512 image is $f = {_waves(mean, amplitudes)}$. Each $w_k$ is a wave "
            r"$\cos(2\pi(ux + vy)/512)$, with the frequencies in the table. The image is filtered "
            "through its DFT, with no padding, rounding or clipping.",
            table(["Wave", "$u$", "$v$"], ["$w_1$", *uv[0]], ["$w_2$", *uv[1]]),
        ],
        [
            Part(
                "How far from the center of the centered spectrum are the peaks of each wave?",
                Step(
                    2,
                    "A cosine has two peaks, at $(u, v)$ and $(-u, -v)$ from the center. Both are "
                    f"at the same distance. Here {' and '.join(distances)}.",
                ),
                result=f"The distances are {number(D[0])} and {number(D[1])}.",
                room=3,
            ),
            Part(
                "Apply the Butterworth low-pass filter of order 1 with the cutoff "
                f"$D_0 = {cutoff}$, whose gain at the cutoff is 1/2. Write the output in terms of "
                "$w_1$ and $w_2$.",
                Step(
                    3,
                    "The gain is $H = 1/(1 + (D/D_0)^2)$. The constant lies at $D = 0$.",
                    table(
                        ["Term", "$D/D_0$", "$1 + (D/D_0)^2$", "$H$"],
                        ["Constant", 0, 1, 1],
                        *((f"$w_{k + 1}$", ratios[k], 1 / H[k], H[k]) for k in (0, 1)),
                    ),
                ),
                Step(2, f"Each term is multiplied by its gain. The amplitudes become {scaled(H)}."),
                result=f"The low-pass output is ${_waves(mean, low)}$.",
                room=6,
            ),
            Part(
                "Apply the Butterworth high-pass filter of the same order and cutoff to $f$. Write "
                "the output in the same way. Why does it have negative pixels?",
                Step(
                    2,
                    "The high-pass gain is $1 - H$. So the constant is removed, and the amplitudes "
                    f"become {scaled([1 - gain for gain in H])}.",
                ),
                Step(1, "The output has the mean 0 and is not flat, so some pixels are below 0."),
                result=f"The high-pass output is ${_waves(0, high)}$.",
            ),
        ],
        given={"mean": mean, "amplitudes": amplitudes, "frequencies": uv, "cutoff": cutoff},
        answer={"D": D, "low": low, "high": high},
    )
