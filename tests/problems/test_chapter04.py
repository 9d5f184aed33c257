import re

import numpy as np
import pytest

from diplib import frequency
from tests.problems.reading import draws, results, sheet


def test_aliasing():
    for problem in draws("4-aliasing"):
        text = sheet(problem).text
        waves = [int(n) for n in re.findall(r"· (\d+)t", text)]
        rate = int(re.search(r"(\d+) point samples", text)[1])
        samples = np.cos(2 * np.pi * np.outer(waves, np.arange(rate) / rate))
        seen = abs(np.fft.rfft(samples)).argmax(axis=1).tolist()
        a, b, c = results(problem)
        assert a.numbers == [2 * max(waves)]
        assert b.numbers == seen
        assert c.numbers == [rate / 2, *(wave for wave in waves if wave < rate / 2)]
        assert len({0, rate / 2, *seen}) == 5


def complex_row(printed):
    return [complex(str(cell).replace("−", "-").replace(" ", "")) for cell in printed.rows[1]]


def test_dft():
    for problem in draws("4-dft"):
        printed = sheet(problem)
        f = np.array(printed.rows[1], float)
        shift = int(re.search(r"x − (\d)\) mod", printed.text)[1])
        F = np.fft.fft(f)
        a, b, c = results(problem)
        assert np.allclose(complex_row(a), F)
        assert np.allclose(complex_row(b), np.fft.fft(np.roll(f, shift)))
        assert np.allclose(np.array(c.numbers, float), np.fft.ifft(F * [1, 1, 0, 1]))
        assert F[1].real and F[1].imag and F[2]


def test_wraparound():
    for problem in draws("4-wraparound"):
        printed = sheet(problem)
        f, h = (np.array(table[1], int) for table in printed.tables)
        sizes = np.array(re.findall(r"(\d+) × (\d+)", printed.text), int).T
        a, b, c = results(problem)
        assert a.rows[1] == np.convolve(f, h).tolist()
        assert np.allclose(
            np.array(b.rows[1], float), np.fft.ifft(np.fft.fft(f) * np.fft.fft(h, 5))
        )
        assert c.numbers == [len(np.convolve(np.ones(M), np.ones(m))) for M, m in sizes]
        assert a.rows[1][0] != b.rows[1][0] and a.rows[1][1] != b.rows[1][1]


def terms(text):
    """The constant and the two amplitudes of a sum such as 120 + 30w1 + 20w2."""
    found = re.search(r"(?:(\d+) \+ )?(\d*)w1 \+ (\d*)w2", text)
    return np.array([found[1] or 0, found[2] or 1, found[3] or 1], float)


def test_butterworth():
    filters = {
        cutoff: frequency.lowpass((512, 512), cutoff, kind="butterworth", order=1)
        for cutoff in range(10, 51, 10)
    }
    for problem in draws("4-butterworth"):
        printed = sheet(problem)
        u, v = np.array([[0, 0], *(row[1:] for row in printed.rows)], int).T
        gains = filters[int(re.search(r"D0 = (\d+)", printed.text)[1])][256 + u, 256 + v]
        a, b, c = results(problem)
        assert a.numbers == pytest.approx(np.hypot(u, v)[1:])
        assert terms(b.text) == pytest.approx(gains * terms(printed.text))
        assert terms(c.text) == pytest.approx((1 - gains) * terms(printed.text))
        assert max(a.numbers) <= 100
        assert min(gains[1:]) < 0.5 < max(gains[1:])
