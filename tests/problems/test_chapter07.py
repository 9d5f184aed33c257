import numpy as np
import pytest
import pywt
from scipy import ndimage

from diplib import wavelets
from tests.problems.reading import draws, results, sheet


def expand(row):
    return np.interp(np.arange(2 * len(row) - 1) / 2, range(len(row)), np.array(row, float))


def test_pyramid():
    for problem in draws("7-pyramid"):
        printed = sheet(problem)
        f = np.array(printed.rows[1], float)
        small = ndimage.correlate1d(f, [0.25, 0.5, 0.25], mode="nearest")[::2]
        top, stored = problem.given["top"], problem.given["stored"]
        a, b, c, _ = results(problem)
        assert f"{tuple(top)} and the residual {tuple(stored)}".replace("-", "−") in printed.text
        assert a.numbers == small.tolist()
        assert b.numbers == (f - expand(small)).tolist()
        assert c.numbers == (expand(top) + stored).tolist()
        assert np.count_nonzero(b.numbers) >= 7


def test_filter_bank():
    for problem in draws("7-filter-bank"):
        printed = sheet(problem)
        f = np.array(printed.rows[1], float)
        g0 = np.array(printed.numbers[1:5], float) / np.sqrt(50)
        bank = wavelets.orthonormal_bank(g0)
        peer = pywt.Wavelet(filter_bank=pywt.orthogonal_filter_bank(g0))
        low, high = pywt.dwt(f, peer, mode="zero")
        a, b, c = results(problem)
        for result, (first, second) in (a, (bank.h0, bank.h1)), (b, (low, high)):
            expected = [*first * np.sqrt(50), 50, *second * np.sqrt(50), 50]
            assert result.numbers == pytest.approx(expected)
        assert c.numbers == pytest.approx([low @ low, high @ high, f @ f])
        assert c.numbers[0] + c.numbers[1] == c.numbers[2]
        assert not np.allclose(low, np.convolve(f, g0)[1::2])


def test_haar():
    for problem in draws("7-haar"):
        printed = sheet(problem)
        f, T = np.array(printed.rows[1], float), problem.given["T"]
        assert f"absolute value is above {T}." in printed.text
        c1, d1, d2 = pywt.wavedec(f, "haar", level=2)
        g = pywt.waverec([c1, *(pywt.threshold(d, T, "hard") for d in (d1, d2))], "haar")
        a, b, c = results(problem)
        assert a.numbers == pytest.approx([*c1, *d1, *d2 * np.sqrt(2), 2])
        assert b.numbers == pytest.approx(g)
        assert c.numbers == pytest.approx([np.sum((f - g) ** 2)])
        for sizes in abs(d1), abs(d2):
            assert sizes.min() < T - 0.1 and sizes.max() > T + 0.1


def test_subbands():
    for problem in draws("7-subbands"):
        f = np.array(sheet(problem).tables[0], float)
        c1, details = pywt.dwt2(f, "haar")
        c0, coarse = pywt.dwt2(c1, "haar")
        energies = np.sum(np.square(details), axis=(1, 2))
        axis = energies.argmax()
        edge = abs(np.diff(f.mean(axis=1 - axis))).argmax()
        a, b, c = results(problem)
        assert np.array(a.tables, float) == pytest.approx(np.array([c1, *details]))
        assert b.rows[0] == pytest.approx(np.ravel([c0, *coarse]))
        assert ("dH, because of the horizontal", "dV, because of the vertical")[axis] in c.text
        assert c.numbers == [edge, edge + 1]
        assert energies[axis] > energies.sum() / 2
