"""Image compression."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import accumulate, count, product

from diplib.course.problems.chance import Random
from diplib.course.problems.charts import tree
from diplib.course.problems.model import Part, Problem, Step, kind, require
from diplib.course.problems.numbers import (
    added,
    equals,
    listed,
    log,
    number,
    point,
    products,
    rounded,
)
from diplib.course.problems.tables import Cell, array, blank, series, table


@kind("8.2", "A Huffman code and the entropy")
def huffman(rng: Random) -> Problem:
    p = {s: Fraction(n, 100) for s, n in zip("ABCDEF", rng.split(100, 6, least=3), strict=True)}
    require(max(p.values()) <= Fraction(1, 2))
    groups, words = dict(p), dict.fromkeys(p, "")
    joins: list[list[Cell]] = []
    while len(groups) > 1:
        require(len(set(groups.values())) == len(groups))  # without ties, the lengths are unique
        light, heavy = sorted(groups, key=groups.__getitem__)[:2]
        for bit, group in ("0", heavy), ("1", light):
            words |= {symbol: bit + words[symbol] for symbol in group}
        pair = groups.pop(light), groups.pop(heavy)
        groups[heavy + light] = Fraction(sum(pair))
        joins.append([f"{light} and {heavy}", f"${added(pair)} = {number(sum(pair))}$"])
    lengths = [len(word) for word in words.values()]
    spent = list(zip(p.values(), lengths, strict=True))
    information = [(share, rounded(log(1 / share, 2), 2)) for share in p.values()]
    mean, H = (sum(a * b for a, b in pairs) for pairs in (spent, information))
    require(rounded(H, 2) == rounded(sum(a * log(1 / a, 2) for a in p.values()), 2) < mean)
    return Problem(
        [
            "The pixels of an image take six values, A to F, with the probabilities $p$.",
            series(
                ("Symbol", p),
                ("$p$", [number(share, 2) for share in p.values()]),
                (r"$\log_2(1/p)$", [number(bits, 2) for _, bits in information]),
            ),
        ],
        [
            Part(
                "Build a binary Huffman code. Show each source reduction, and give each code word.",
                Step(
                    3,
                    "Join the two least probable symbols or groups, until only one is left.",
                    table(["Join", "Probability"], *joins),
                ),
                Step(
                    2,
                    "At each join, write 0 on the more probable branch and 1 on the other. Read "
                    "each word from the root down.",
                    tree(words),
                ),
                result="; ".join(f"{symbol} is {word}" for symbol, word in words.items()) + ".",
                room=9,
            ),
            Part(
                "Find the mean length of a code word.",
                Step(1, f"The words of A to F have the lengths {listed(lengths)}."),
                Step(1, rf"Weight them by $p$: $\bar l = {products(spent)} = {number(mean)}$."),
                result=f"The mean length is {number(mean)} bits per pixel.",
                room=3,
            ),
            Part(
                "Find the entropy, to two decimal places. Why is the mean length larger?",
                Step(
                    2,
                    r"The entropy is $H = \sum p \log_2(1/p)$. Multiply the two rows of the table, "
                    f"and add: ${added(a * b for a, b in information)} = {number(H)}$.",
                ),
                Step(
                    1,
                    r"To reach the entropy, each word would need exactly $\log_2(1/p)$ bits. But "
                    "a word has a whole number of bits.",
                ),
                result=f"The entropy is {number(H, 2)} bits per pixel.",
            ),
        ],
        given={"p": p},
        answer={"words": words, "mean": mean, "entropy": rounded(H, 2)},
        also="In (a), 0 and 1 may be exchanged at any join. Accept every code in which no word "
        f"begins another, and A to F have the lengths {listed(lengths)}. In (c), rounding each "
        "product may change the sum by up to 0.03.",
    )


@kind("8.2", "Arithmetic coding")
def arithmetic(rng: Random) -> Problem:
    p = {s: Fraction(n, 10) for s, n in zip("ABC", rng.split(10, 3), strict=True)}
    P = dict(zip(p, accumulate(p.values(), initial=Fraction(0)), strict=False))
    message, secret = ("".join(rng.choice(p) for _ in range(length)) for length in (4, 3))
    require(len(set(message)) == 3 and len(set(secret)) > 1 and secret != message[:3])
    s, w = Fraction(0), Fraction(1)
    narrowing = []
    for k in message:
        start = f"${number(s)} + {products([(w, P[k])])} = {number(s + w * P[k])}$"
        narrowing.append([k, start, f"${products([(w, p[k])])} = {number(w * p[k])}$"])
        s, w = s + w * P[k], w * p[k]
    bits = next(m for m in count() if w * 2**m >= 1)
    # Build the number from its last symbol back, so that every division comes out exactly.
    v = Fraction(rng.integer(1, 9), 10)
    magnifying: list[list[Cell]] = []
    for k in reversed(secret):
        v, after = P[k] + p[k] * v, v
        rest = f"$({number(v)} − {number(P[k])})/{number(p[k])} = {number(after)}$"
        magnifying.insert(0, [v, k, rest if magnifying else None])
    return Problem(
        [
            "An arithmetic coder divides the interval $[0, 1)$ among three symbols, in the order "
            "A, B, C from 0 upward. Each part includes its lower end, but not its upper end.",
            series(("Symbol", p), ("Probability", p.values())),
        ],
        [
            Part(
                f"Find the interval that stands for the message {message}. Do not round.",
                Step(
                    1,
                    "The part of symbol $k$ is as wide as its probability $p_k$. The parts of A, B "
                    f"and C begin at $P_k = {listed(P.values())}$.",
                ),
                Step(
                    4,
                    "Begin with the start $s = 0$ and the width $w = 1$. Each symbol $k$ moves the "
                    "start to $s + w P_k$, and shrinks the width to $w p_k$.",
                    table(["Symbol", "New start", "New width"], *narrowing),
                ),
                result=f"The interval is $[{number(s)}, {number(s + w)})$.",
                room=7,
            ),
            Part(
                "The binary fractions with $m$ bits are $2^{-m}$ apart. Find the smallest $m$ for "
                "which this spacing is no larger than the width of your interval.",
                Step(1, rf"We need $2^m \ge 1/w = 1/{number(w)} {equals(1 / w, 1)}$."),
                Step(
                    1,
                    f"The first power of 2 that reaches this is $2^{{{bits}}} = {2**bits}$. So a "
                    f"fraction of {bits} bits is sure to lie in the interval, and can be sent.",
                ),
                result=f"The smallest $m$ is {bits}.",
                room=3,
            ),
            Part(
                f"Another message has three symbols, and is sent as {number(v)}. Decode it.",
                Step(
                    3,
                    "Find the part in which the number lies. Then magnify that part to the whole "
                    "interval: subtract $P_k$, and divide by $p_k$.",
                    table(["Number", "Lies in", "Next number"], *magnifying),
                ),
                result=f"The decoded message is {secret}.",
                room=6,
            ),
        ],
        given={"p": p, "message": message, "number": v},
        answer={"interval": (s, s + w), "bits": bits, "decoded": secret},
        also="In (c), the decoder may keep the number fixed and narrow the interval, as in (a).",
    )


FREE = 256  # the first code after those of the single pixels
String = tuple[int, ...]


def _spaced(values: Iterable[int]) -> str:
    return " ".join(map(str, values))


def _lzw(pixels: Sequence[int]) -> tuple[list[int], list[String], list[String]]:
    """The codes, the strings that they stand for, and the new entries of the dictionary."""
    strings: list[String] = [(pixels[0],)]
    entries: list[String] = []
    for pixel in pixels[1:]:
        longer = (*strings[-1], pixel)
        if longer in entries:
            strings[-1] = longer
        else:
            entries.append(longer)
            strings.append((pixel,))
    return [FREE + entries.index(s) if s in entries else s[0] for s in strings], strings, entries


@kind("8.2", "LZW coding")
def lzw(rng: Random) -> Problem:
    levels = rng.sample(range(10, 100), 4)
    row = [rng.choice(levels[:2]) for _ in range(rng.integer(13, 15))]
    codes, strings, entries = _lzw(row)
    require(len(codes) in (7, 8) and len(set(row)) == 2)
    other = [rng.choice(levels[2:]) for _ in range(9)]
    sent, pieces, rebuilt = _lzw(other)
    early = [i for i, code in enumerate(sent) if code == FREE + i - 1]
    require(len(sent) == 5 and len(early) == 1 and len(set(other)) == 2)
    before, after = 8 * len(row), 9 * len(codes)

    def made(strings: Sequence[String]) -> list[str]:
        return [f"{FREE + i} is {_spaced(string)}" for i, string in enumerate(strings)]

    encoding = zip(map(_spaced, strings), codes, [*made(entries), None], strict=True)
    decoding = zip(sent, map(_spaced, pieces), [None, *made(rebuilt)], strict=True)
    return Problem(
        [
            "An LZW dictionary starts with the single 8-bit pixels, as the codes 0 to 255. New "
            f"entries get the codes from {FREE} upward. Every code is sent in 9 bits, and there is "
            "no code for the start or the end. Here is a row of pixels.",
            array([row], indices=False),
        ],
        [
            Part(
                "Encode the row. List the codes that are sent, and the new entries.",
                Step(
                    3,
                    "Send the code of the longest known string. Then add that string, extended by "
                    "the next pixel, to the dictionary.",
                    table(["Longest known string", "Code", "New entry"], *encoding),
                ),
                Step(1, "The last string is sent too. No pixel follows, so it makes no entry."),
                result=f"The codes are {listed(codes)}.",
                room=10,
            ),
            Part(
                "Find the compression ratio, to two decimal places.",
                Step(1, f"The row has {len(row)} pixels of 8 bits, which make {before} bits."),
                Step(1, f"We send {len(codes)} codes of 9 bits, which make {after} bits."),
                result=f"The ratio is ${before}/{after} {equals(Fraction(before, after), 2)}$.",
                room=2,
            ),
            Part(
                f"Start again with a fresh dictionary, and decode the codes {listed(sent)}.",
                Step(
                    2,
                    "Each new entry is the previous string plus the first pixel of this one.",
                    table(["Code", "String", "New entry"], *decoding),
                ),
                Step(
                    2,
                    f"The code {sent[early[0]]} arrives before its entry is made. So it stands for "
                    f"the previous string, {_spaced(pieces[early[0] - 1])}, plus that string's own "
                    "first pixel.",
                ),
                result=f"The pixels are {listed(other)}.",
                room=7,
            ),
        ],
        given={"row": row, "sent": sent},
        answer={"codes": codes, "decoded": other},
    )


SIDE = range(4)
ZIGZAG = sorted(product(SIDE, SIDE), key=lambda at: (sum(at), at[1 - sum(at) % 2]))


@kind("8.3", "Quantization and the zigzag order")
def quantize(rng: Random) -> Problem:
    step, previous = rng.choice([4, 5, 6, 8, 10]), rng.integer(5, 25)
    places = sorted(rng.sample(range(1, 10), 4))
    scan = [rng.integer(5, 25)] + [0] * 15
    for i in places:
        scan[i] = rng.choice([-1, 1]) * rng.integer(1, 4 if i < 3 else 2)
    Z = [[step * (1 + u + v) for v in SIDE] for u in SIDE]
    q = [[scan[ZIGZAG.index((u, v))] for v in SIDE] for u in SIDE]
    slack = [[(z - 1) // 2 for z in row] for row in Z]  # under half a step, so there is no tie
    T = [[q[u][v] * Z[u][v] + rng.integer(-slack[u][v], slack[u][v]) for v in SIDE] for u in SIDE]
    # Cutting off the decimals, or starting the zigzag downward, must give another answer.
    u, v = at = ZIGZAG[rng.choice(places)]
    back = q[u][v] * Z[u][v]
    require(abs(T[u][v]) < abs(back) and scan != [q[j][i] for i, j in ZIGZAG])
    runs = [(i - last - 1, scan[i]) for last, i in zip([0, *places], places, strict=False)]
    require(max(runs)[0] >= 2 and scan[0] != previous)
    quotients = [[number(Fraction(T[i][j], Z[i][j]), 2) for j in SIDE] for i in SIDE]
    return Problem(
        [
            "A coder works like JPEG, but on 4 × 4 blocks. Here are the DCT coefficients $T(u, v)$ "
            "of one block, and the quantization matrix $Z$. The row is $u$ and the column is $v$, "
            "both counted from 0.",
            array(T, "$T$", indices=False),
            array(Z, "$Z$", indices=False),
        ],
        [
            Part(
                "Find the quantized values $q(u, v)$. Round to the nearest integer.",
                Step(
                    2,
                    "Divide each coefficient by its own step.",
                    array(quotients, "$T/Z$, to two places", indices=False),
                ),
                Step(1, "Round. A coefficient whose size is under half of its step becomes 0."),
                result=array(q, "$q$", indices=False),
                blank=[blank((4, 4), "$q$", indices=False)],
                room=1,
            ),
            Part(
                "List $q$ in zigzag order, which begins (0, 0), (0, 1), (1, 0), (2, 0).",
                Step(
                    2,
                    "Go back and forth along the diagonals, from low frequencies to high ones.",
                    array(
                        [[ZIGZAG.index((i, j)) + 1 for j in SIDE] for i in SIDE],
                        "The order",
                        indices=False,
                    ),
                ),
                result=f"The list is {listed(scan)}.",
                room=2,
            ),
            Part(
                f"The previous block had the quantized DC value {previous}. Give the DC difference "
                "that is sent. Then write each nonzero AC value as a pair (run, value), where the "
                "run is the number of zeros just before it in your list. End with EOB, the mark "
                "for the end of the block.",
                Step(1, f"This DC value minus the previous one is ${scan[0]} − {previous}$."),
                Step(
                    2,
                    "In the list, count the zeros before each nonzero AC value. EOB stands for the "
                    f"last {15 - places[-1]} zeros.",
                ),
                result=f"The difference is {number(scan[0] - previous)}, and then come "
                f"{', '.join(point(run) for run in runs)}, EOB.",
                room=3,
            ),
            Part(
                f"What does the decoder get for $T{point(at)}$? Which of (a), (b) and (c) loses "
                "information?",
                Step(1, f"The decoder multiplies by the step: ${products([(q[u][v], Z[u][v])])}$."),
                Step(1, "The zigzag order, the difference and the runs can be undone exactly."),
                result=f"It gets {number(back)} in place of {number(T[u][v])}. Only the rounding "
                "in (a) loses information.",
                room=3,
            ),
        ],
        given={"T": T, "Z": Z, "previous": previous, "at": at},
        answer={"q": q, "runs": runs, "back": back},
    )
