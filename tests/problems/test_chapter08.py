import re
from itertools import permutations, product

import numpy as np
import pytest
from scipy import stats

from diplib.compression import arithmetic, lzw
from tests.problems.reading import draws, results, sheet


def test_huffman():
    lengths = np.array(list(product(range(1, 6), repeat=6)))
    possible = lengths[np.sum(0.5**lengths, axis=1) <= 1]  # Kraft's inequality
    for problem in draws("8-huffman"):
        p, information = (np.array(row, float) for row in sheet(problem).rows[1:])
        means = possible @ p
        [best] = possible[np.isclose(means, means.min())].tolist()
        a, b, c = results(problem)
        words = re.findall("[01]+", a.text)
        assert information == pytest.approx(-np.log2(p), abs=0.005)
        assert [len(word) for word in words] == best
        assert not any(one.startswith(other) for one, other in permutations(words, 2))
        assert str(best)[1:-1] in problem.also
        assert b.numbers == pytest.approx([means.min()])
        assert c.numbers == pytest.approx([stats.entropy(p, base=2)], abs=0.005)
        assert c.numbers < b.numbers


def test_arithmetic():
    for problem in draws("8-arithmetic"):
        printed = sheet(problem)
        weights = [int(10 * p) for p in printed.rows[1]]
        sent = float(re.search(r"is sent as (0\.\d+)", printed.text)[1])
        a, b, c = results(problem)
        coded, decoded = (
            arithmetic.intervals(["ABC".index(s) for s in message], weights)[-1]
            for message in re.findall("[ABC]{3,}", printed.text + c.text)
        )
        assert a.numbers == pytest.approx([coded.low, coded.high])
        assert b.numbers == [np.ceil(-np.log2(float(coded.high - coded.low)))]
        assert decoded.low < sent < decoded.high


def test_lzw():
    for problem in draws("8-lzw"):
        printed = sheet(problem)
        row = [int(pixel) for pixel in printed.rows[0]]
        sent = problem.given["sent"]
        assert f"decode the codes {str(sent)[1:-1]}." in printed.text
        codes = list(lzw.parse(row))
        a, b, c = results(problem)
        assert a.numbers == codes
        assert b.numbers == pytest.approx([8 * len(row) / (9 * len(codes))] * 2, abs=0.005)
        assert c.numbers == [pixel for phrase in lzw.phrases(sent) for pixel in phrase]
        assert sum(code == 255 + i for i, code in enumerate(sent)) == 1


def test_quantize():
    order = np.array([[0, 1, 5, 6], [2, 4, 7, 12], [3, 8, 11, 13], [9, 10, 14, 15]]).argsort(None)
    for problem in draws("8-quantize"):
        printed = sheet(problem)
        T, Z = (np.array(table, int) for table in printed.tables[:2])
        previous, at = problem.given["previous"], problem.given["at"]
        assert f"DC value {previous}." in printed.text and f"get for T{at}" in printed.text
        q = np.rint(T / Z).astype(int)
        scan = q.ravel()[order]
        a, b, c, d = results(problem)
        difference, *pairs = map(int, c.numbers)
        unpacked = [previous + difference]
        for run, value in zip(pairs[::2], pairs[1::2], strict=True):
            unpacked += [0] * run + [value]
        assert a.tables == [q.tolist()]
        assert b.numbers == scan.tolist()
        assert unpacked == np.trim_zeros(scan, "b").tolist() and all(pairs[1::2])
        assert d.numbers == [(q * Z)[at], T[at]]
        assert np.all(abs(T / Z - q) < 0.5) and np.any(np.trunc(T / Z) != q)
