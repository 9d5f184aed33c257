"""Wavelets and multiresolution processing."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, chain, pairwise, product

from diplib.course.problems.chance import Random
from diplib.course.problems.model import Drawing, Part, Problem, Step, kind, require
from diplib.course.problems.numbers import added, factor, listed, number, point, products, sqrt
from diplib.course.problems.tables import array, blank, series, table

Array = list[list[int]]
HAAR = (
    r"One Haar step turns each pair $a, b$ into the approximation $(a + b)/\sqrt{2}$ and the "
    r"detail $(a - b)/\sqrt{2}$."
)


def _squares(values: Sequence[int]) -> str:
    return " + ".join(f"{factor(value)}^2" for value in values)


def _energy(values: Sequence[int]) -> int:
    return sum(value * value for value in values)


def _expanded(small: Sequence[int]) -> list[int]:
    return [small[0], *chain(*(((a + b) // 2, b) for a, b in pairwise(small)))]


@kind("7.1", "A Laplacian pyramid")
def pyramid(rng: Random) -> Problem:
    f = [8 * k for k in accumulate(rng.integers(8, -2, 2), initial=rng.integer(2, 7))]
    require(min(f) >= 0 and max(f) < 100)  # multiples of 8 keep every step whole
    padded = [f[0], *f, f[-1]]
    windows = [padded[n : n + 3] for n in range(0, len(f), 2)]
    small = [(a + 2 * b + c) // 4 for a, b, c in windows]
    prediction = _expanded(small)
    residual = [a - b for a, b in zip(f, prediction, strict=True)]
    require(residual.count(0) <= 2 and residual[0] and residual[-1])  # the padding matters
    top, stored = [2 * k for k in rng.sample(range(5, 30), 3)], rng.sample(range(-6, 7), 5)
    rebuilt = [a + b for a, b in zip(_expanded(top), stored, strict=True)]
    smoothing = [
        (2 * i, f"$({a} + 2 · {b} + {c})/4 = {small[i]}$") for i, (a, b, c) in enumerate(windows)
    ]
    return Problem(
        [
            "To **reduce** a row, smooth it with the weights $(1, 2, 1)/4$, and keep the samples "
            "with even $n$. A sample outside the row equals the nearest one inside. To "
            "**expand** a row, put the mean of each two neighbors between them.",
            series(("$n$", range(len(f))), ("$f_0$", f)),
        ],
        [
            Part(
                "Reduce $f_0$, to get the next level $f_1$ of the pyramid.",
                Step(1, f"The padding puts {f[0]} before the row, and {f[-1]} after it."),
                Step(
                    2,
                    "Only the samples that are kept need to be smoothed.",
                    table(["$n$", "Smoothed sample"], *smoothing),
                ),
                result=f"The next level is ${point(small)}$.",
                room=5,
            ),
            Part(
                "Find the residual $r_0$ that the Laplacian pyramid stores for $f_0$: the row "
                "minus its prediction from $f_1$.",
                Step(2, f"Expand $f_1$, to get the prediction ${point(prediction)}$."),
                Step(1, "Subtract the prediction from $f_0$, sample by sample."),
                result=f"The residual is ${point(residual)}$.",
            ),
            Part(
                f"The pyramid of another row holds the level ${point(top)}$ and the residual "
                f"${point(stored)}$. Rebuild that row.",
                Step(2, f"Expand the level, to get ${point(_expanded(top))}$."),
                Step(1, "Add the residual, sample by sample."),
                result=f"The row is ${point(rebuilt)}$.",
            ),
            Part(
                "Suppose that both the coder and the decoder expanded in a cruder way, by "
                "repeating samples. Would a row still be rebuilt exactly? Say why.",
                Step(1, "The residual is defined as whatever the prediction misses."),
                result="Yes: adding the residual back gives the row, for any prediction.",
                room=2,
            ),
        ],
        given={"f": f, "top": top, "stored": stored},
        answer={"small": small, "residual": residual, "rebuilt": rebuilt},
    )


@kind("7.1", "An orthonormal filter bank")
def filter_bank(rng: Random) -> Problem:
    g0 = rng.choice([[3, 6, 2, -1], [2, 6, 3, -1], [-1, 2, 6, 3], [-1, 3, 6, 2]])
    g1 = [(-1) ** n * tap for n, tap in enumerate(reversed(g0))]
    h0, h1 = g0[::-1], g1[::-1]
    f = rng.integers(4, 1, 5)
    require(len(set(f)) >= 3 and f != f[::-1])

    def analyze(h: Sequence[int]) -> tuple[list[int], Drawing]:
        terms = {n: [(h[m], f[n - m]) for m in range(4) if 0 <= n - m < 4] for n in (1, 3, 5)}
        band = {n: sum(a * b for a, b in pairs) for n, pairs in terms.items()}
        sums = ((n, f"${products(terms[n])} = {number(band[n])}$") for n in terms)
        return list(band.values()), table(["$n$", r"Output times $\sqrt{50}$"], *sums)

    def scaled(values: Sequence[int]) -> str:
        return rf"{point(values)}/\sqrt{{50}}"

    (low, lowering), (high, raising) = analyze(h0), analyze(h1)
    return Problem(
        [
            "An orthonormal two-band filter bank has this synthesis low-pass filter:",
            f"$g_0 = {scaled(g0)}$, for $n = 0$ to 3.",
            "Its other filters are $g_1(n) = (-1)^n g_0(3 - n)$, $h_0(n) = g_0(3 - n)$ and "
            r"$h_1(n) = g_1(3 - n)$. Leave $\sqrt{50}$ as it is. "
            "The signal $f$ is 0 outside this table.",
            series(("$n$", range(4)), ("$f(n)$", f)),
        ],
        [
            Part(
                "Write out the analysis filters $h_0$ and $h_1$.",
                Step(1, "Reverse $g_0$, to get $h_0$."),
                Step(1, f"Negate $h_0(1)$ and $h_0(3)$, to get $g_1 = {scaled(g1)}$."),
                Step(1, "Reverse $g_1$, to get $h_1$."),
                result=f"They are ${scaled(h0)}$ and ${scaled(h1)}$, in that order.",
                room=3,
            ),
            Part(
                "Find the two subbands: convolve $f$ with each analysis filter, and keep the "
                "outputs at $n = 1, 3, 5$.",
                Step(2, r"The low band is $\sum_m h_0(m) f(n - m)$.", lowering),
                Step(2, r"The high band is $\sum_m h_1(m) f(n - m)$.", raising),
                result=f"The subbands are ${scaled(low)}$ and ${scaled(high)}$.",
                room=8,
            ),
            Part(
                "The energy is the sum of the squared values. Find the energy of each subband, and "
                "compare with that of $f$. What do you find, and why?",
                Step(
                    2,
                    f"The low band has $({_squares(low)})/50 = {_energy(low)}/50$, and the high "
                    f"band has $({_squares(high)})/50 = {_energy(high)}/50$.",
                ),
                Step(
                    1,
                    f"The signal has ${_squares(f)} = {_energy(f)}$. An orthonormal bank only "
                    "turns the axes, so it keeps the energy.",
                ),
                result=f"The energies of the bands add up to that of the signal: "
                f"${added(Fraction(_energy(band), 50) for band in (low, high))} = {_energy(f)}$.",
                room=5,
            ),
        ],
        given={"g0": g0, "f": f},
        answer={"low": low, "high": high},
    )


def _spread(centers: Sequence[int], offsets: Sequence[int]) -> list[int]:
    """The sum and the difference of each center and its offset."""
    return [value for c, d in zip(centers, offsets, strict=True) for value in (c + d, c - d)]


@kind("7.4", "The Haar transform and a threshold")
def haar(rng: Random) -> Problem:
    T = rng.choice([3, 5])
    means = rng.sample(range(8, 21), 2)
    coarse, fine = ([rng.choice([-1, 1]) * rng.integer(1, 5) for _ in range(n)] for n in (2, 4))
    f = _spread(_spread(means, coarse), fine)
    sums, differences, c1, d1 = (
        [2 * k for k in halves] for halves in (_spread(means, coarse), fine, means, coarse)
    )
    new_differences = [k if k * k > 2 * T * T else 0 for k in differences]
    new_d1 = [d if abs(d) > T else 0 for d in d1]
    require(min(f) >= 0 and new_d1.count(0) == 1 and new_differences.count(0) in (2, 3))
    require(T + 1 in map(abs, differences))  # forgetting the root would keep this one
    new_sums = _spread(c1, new_d1)
    g = [twice // 2 for twice in _spread(new_sums, new_differences)]
    lost = [k for k in differences if k not in new_differences]
    [lost_d1] = [d for d in d1 if d not in new_d1]
    error = _energy(lost) // 2 + lost_d1**2

    def over(values: Sequence[int]) -> str:
        return rf"{point(values)}/\sqrt{{2}}"

    return Problem(
        [
            rf"{HAAR} The pairs do not overlap. Leave $\sqrt{{2}}$ as it is, and use "
            r"$\sqrt{2} ≈ 1.41$ only to compare sizes. The signal is $c_3$.",
            series(("$n$", range(8)), ("$c_3$", f)),
        ],
        [
            Part(
                "Find the fast wavelet transform with two scales: the approximation $c_1$, the "
                "coarse details $d_1$ and the fine details $d_2$.",
                Step(
                    2,
                    f"The sums of the pairs give $c_2 = {over(sums)}$, and their differences give "
                    f"$d_2 = {over(differences)}$.",
                ),
                Step(
                    2,
                    r"Split $c_2$ again. The two factors $\sqrt{2}$ make 2, so "
                    f"$c_1 = ({added(sums[:2])}, {added(sums[2:])})/2$ and "
                    f"$d_1 = ({sums[0]} − {sums[1]}, {sums[2]} − {sums[3]})/2$.",
                ),
                result=f"The approximation is ${point(c1)}$, the coarse details are "
                f"${point(d1)}$, and the fine details are ${over(differences)}$.",
                room=6,
            ),
            Part(
                f"Apply a hard threshold: set each detail to 0 unless its absolute value is above "
                f"{T}. Leave $c_1$ alone. Then invert the transform.",
                Step(
                    2,
                    rf"A fine detail stays if the size of its numerator is above ${T}\sqrt{{2}} ≈ "
                    f"{number(T * sqrt(2), 1)}$. So $d_2$ becomes ${over(new_differences)}$, and "
                    f"$d_1$ becomes ${point(new_d1)}$.",
                ),
                Step(
                    1,
                    r"A pair comes back as $(c + d)/\sqrt{2}$ and $(c - d)/\sqrt{2}$. From $c_1$ "
                    f"and the new $d_1$, this gives $c_2 = {over(new_sums)}$.",
                ),
                Step(
                    1,
                    "Do the same with this $c_2$ and the new $d_2$. The first pair is "
                    rf"$({new_sums[0]} \pm {factor(new_differences[0])})/2$.",
                ),
                result=f"The signal becomes ${point(g)}$.",
                room=7,
            ),
            Part(
                "Find the sum of the squared changes of the eight samples, from the coefficients "
                "alone. Why is that possible?",
                Step(1, "The transform is orthonormal, so it keeps the energy of the change."),
                Step(
                    1,
                    "Add the squares of the dropped details: "
                    f"$({_squares(lost)})/2 + {_squares([lost_d1])} = {error}$.",
                ),
                result=f"The squared changes add up to {error}.",
                room=3,
            ),
        ],
        given={"f": f, "T": T},
        answer={"c1": c1, "d1": d1, "g": g, "error": error},
        also=r"In (a), a fine detail may be written as a multiple of $\sqrt{2}$.",
    )


# The signs of the pixels of a 2 × 2 block, read row by row.
SIGNS = {"c": (1, 1, 1, 1), "d^H": (1, 1, -1, -1), "d^V": (1, -1, 1, -1), "d^D": (1, -1, -1, 1)}


def _signed(f: Array, x: int, y: int, name: str) -> list[int]:
    block = f[x][y : y + 2] + f[x + 1][y : y + 2]
    return [sign * pixel for sign, pixel in zip(SIGNS[name], block, strict=True)]


def _subbands(f: Array) -> dict[str, Array]:
    starts = range(0, len(f), 2)
    return {
        name: [[sum(_signed(f, x, y, name)) // 2 for y in starts] for x in starts] for name in SIGNS
    }


def _worked(f: Array, x: int, y: int) -> Drawing:
    """The sums that give the four coefficients of one block."""
    terms = {name: _signed(f, x, y, name) for name in SIGNS}
    sums = ((f"$2{name}$", [f"${added(t)} = {number(sum(t))}$"]) for name, t in terms.items())
    return series(*sums, caption=f"The block at {point((x, y))}")


@kind("7.5", "The Haar transform of an image")
def subbands(rng: Random) -> Problem:
    axis, edge, jump = rng.integer(0, 1), rng.choice([1, 3]), rng.integer(8, 14)
    before, after = rng.sample([0, jump], 2)
    f = [
        [rng.integer(1, 5) + (before if (x, y)[axis] < edge else after) for y in range(4)]
        for x in range(4)
    ]
    corners = list(product((0, 2), (0, 2)))
    for x, y in corners:  # even sums make whole coefficients
        f[x][y] += sum(_signed(f, x, y, "c")) % 2
    first = _subbands(f)
    require(sum(chain(*first["c"])) % 2 == 0)
    second = {name: band[0][0] for name, band in _subbands(first["c"]).items()}
    energies = {name: _energy([*chain(*first[name])]) for name in ("d^H", "d^V", "d^D")}
    strongest = ("d^H", "d^V")[axis]
    require(2 * energies[strongest] > sum(energies.values()) and min(energies.values()))
    direction, lines = (("horizontal", "rows"), ("vertical", "columns"))[axis]
    return Problem(
        [
            f"{HAAR} Here $a$ is the left or the upper pixel. One scale of the two-dimensional "
            "transform does this along the rows, and then down the columns. The detail $d^H$ takes "
            "differences only down the columns, $d^V$ only along the rows, and $d^D$ in both "
            "directions.",
            array(f, "$f$"),
        ],
        [
            Part(
                "Find the four subbands of the first scale.",
                Step(
                    2,
                    r"The two factors $\sqrt{2}$ make 2. So each 2 × 2 block gives one number to "
                    "each subband: half of its sum, of top minus bottom, of left minus right, and "
                    "of the main diagonal minus the other one.",
                ),
                Step(
                    3,
                    "Work out these sums for each block, and halve them.",
                    *(_worked(f, x, y) for x, y in corners),
                ),
                result=Drawing(
                    "".join(array(b, f"${name}$", indices=False).html for name, b in first.items())
                ),
                blank=[blank((2, 2), f"${name}$", indices=False) for name in SIGNS],
                room=6,
            ),
            Part(
                "Find the four coefficients of the second scale.",
                Step(1, "Only the approximation $c$ is split again. It is one 2 × 2 block."),
                Step(2, "Work out its four sums, and halve them.", _worked(first["c"], 0, 0)),
                result=table([f"${name}$" for name in second], list(second.values())),
            ),
            Part(
                "Which detail of the first scale has the most energy (sum of squares)? What in the "
                "image causes it?",
                Step(1, f"The energies of $d^H$, $d^V$ and $d^D$ are {listed(energies.values())}."),
                Step(1, f"The level jumps between two {lines} that lie in the same blocks."),
                result=f"It is ${strongest}$, because of the {direction} edge between {lines} "
                f"{edge - 1} and {edge}.",
                room=3,
            ),
        ],
        given={"f": f},
        answer={"first": first, "second": second, "strongest": strongest},
        also="In (c), comparing the sizes of the details is enough, without the exact energies.",
    )
