import re

import numpy as np
import pytest
from scipy import stats

from diplib import restoration
from tests.problems.reading import draws, results, sheet


def test_noise():
    for problem in draws("5-noise"):
        printed = sheet(problem)
        strip = np.repeat(*np.array(printed.rows, int))
        grain = strip[(strip > 0) & (strip < 255)]
        mean, variance, g = map(int, re.findall(r" = (\d+)", printed.text))
        signal = variance - grain.var()
        a, b, c = results(problem)
        assert strip.size == 50
        assert a.numbers == pytest.approx([np.mean(strip == 0), np.mean(strip == 255)])
        assert b.numbers == pytest.approx([grain.mean(), grain.var()])
        assert c.numbers == pytest.approx([mean + signal / variance * (g - mean)])
        assert 0 < abs(c.numbers[0] - g) < abs(c.numbers[0] - mean)
        assert grain.mean() != np.median(grain)


def test_order_statistics():
    kept = 0
    for problem in draws("5-order-statistics"):
        z = np.array(sheet(problem).tables[0], float)
        a, b, c, d = results(problem)
        assert a.numbers == pytest.approx([z.mean(), restoration.midpoint(z, 3)[1, 1]])
        assert b.numbers == pytest.approx([np.median(z), stats.trim_mean(z.ravel(), 0.23)])
        assert c.numbers == [restoration.adaptive_median(z, 7)[1, 1]]
        assert len({*a.numbers, *b.numbers, z[1, 1]}) == 5
        order = 1.5 if "positive" in d.text else -1.5
        clean = z[(z > 0) & (z < 255)].mean()
        right, wrong = (restoration.contraharmonic_mean(z, 3, Q)[1, 1] for Q in (order, -order))
        assert abs(right - clean) < abs(wrong - clean)
        kept += c.numbers == [z[1, 1]]
    assert 0 < kept < 100


def test_wiener():
    for problem in draws("5-wiener"):
        printed = sheet(problem)
        H, G = np.array(printed.rows[1:], float)
        K, F = (float(re.search(rf"{name} = ([\d.]*\d)", printed.text)[1]) for name in "KF")
        # The Wiener estimate makes |G − HF|² + K|F|² least.
        system = np.vstack([np.diag(H), np.sqrt(K) * np.eye(3)])
        estimate = np.linalg.lstsq(system, [*G, 0, 0, 0], rcond=None)[0]
        a, b, c = results(problem)
        assert a.numbers == pytest.approx(G / H)
        assert b.numbers == pytest.approx(estimate)
        assert c.numbers == pytest.approx([G[2] - H[2] * F, G[2] / H[2] - F, estimate[2] - F])
        assert 0 < abs(c.numbers[2]) < abs(c.numbers[1])
        assert all((10 * n).denominator == 1 for n in b.numbers)


def test_projections():
    x, y = np.indices((3, 4)).reshape(2, -1)
    rays = np.array([*(x == rho for rho in range(3)), *(y == rho for rho in range(4))], int)
    for problem in draws("5-projections"):
        f = np.array(sheet(problem).tables[0], int).ravel()
        back = rays.T @ rays @ f
        [ghost] = np.flatnonzero((f == 0) & (back == back[f == 0].max()))
        a, b, c, d = results(problem)
        other = np.array(d.rows, int).ravel()
        assert a.numbers == (rays @ f).tolist() == (rays @ other).tolist()
        assert b.rows == back.reshape(3, 4).tolist()
        assert c.numbers == [x[ghost], y[ghost], back[ghost]]
        assert other.min() >= 0 and (other != f).any()
