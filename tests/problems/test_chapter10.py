import re

import numpy as np
import pytest
from scipy import ndimage
from skimage.filters import threshold_otsu
from skimage.segmentation import flood

from diplib import segmentation
from tests.problems.reading import draws, results, sheet


def cells(mask):
    return set(map(tuple, np.argwhere(mask).tolist()))


def test_canny():
    verdicts = set()
    for problem in draws("10-canny"):
        printed = sheet(problem)
        f, m, g = printed.tables[:3]
        gx, gy = (ndimage.sobel(np.array(f, float), axis)[1, 1] for axis in (0, 1))
        angle = np.round(np.arctan2(gy, gx) / (np.pi / 4)) * np.pi / 4
        dx, dy = round(np.cos(angle)), round(np.sin(angle))
        rivals = sorted([(1 + dx, 1 + dy), (1 - dx, 1 - dy)])
        kept = all(np.hypot(gx, gy) > m[x][y] for x, y in rivals)
        g = np.array([[value or 0 for value in row] for row in g], float)
        low, high = map(int, re.search(r"thresholds (\d+) and (\d+)", printed.text).groups())
        edges = ndimage.binary_propagation(g > high, np.ones((3, 3)), g > low)
        a, b, c = results(problem)
        assert a.numbers == [gx, gy, np.hypot(gx, gy)]
        assert b.numbers == [*rivals[0], *rivals[1]] and ("kept" in b.text) == kept
        assert c.sets == [cells(edges)]
        assert np.sum(g > high) < edges.sum() < np.sum(g > low)
        assert not np.isin(g, [low, high]).any() and all(a.numbers[2] not in row for row in m)
        verdicts.add(kept)
    assert verdicts == {True, False}


def test_hough():
    angles = np.array([-90, -45, 0, 45])
    for problem in draws("10-hough"):
        x, y = np.array(sheet(problem).numbers[:12], int).reshape(6, 2).T
        edges = np.zeros((7, 7), bool)
        edges[x, y] = True
        hough = segmentation.hough_lines(edges)
        votes = hough.votes[:, angles + 90]
        [[i, j]] = np.argwhere(votes == votes.max())
        theta = np.radians(angles)[:, None]
        rhos = np.rint(x * np.cos(theta) + y * np.sin(theta))
        a, b, c, _ = results(problem)
        left = re.match("The line is (.+) =", c.text)[1]
        on_line = {"x": x, "y": y, "x + y": x + y, "x − y": x - y}[left] == c.numbers[0]
        assert a.rows[1:] == rhos.tolist()
        assert b.numbers == [hough.rhos[i], angles[j], votes.max()]
        assert on_line.tolist() == (rhos[j] == hough.rhos[i]).tolist()


def test_otsu():
    for problem in draws("10-otsu"):
        printed = sheet(problem)
        f = np.array(printed.tables[0], int)
        within = [
            np.mean(f <= k) * f[f <= k].var() + np.mean(f > k) * f[f > k].var() for k in range(4)
        ]
        between, T = f.var() - np.array(within), threshold_otsu(f)
        a, b, c, d = results(problem)
        assert f"whole image is {f.var():g}." in printed.text
        assert a.rows[1] == pytest.approx([np.mean(f <= k) for k in range(5)])
        assert a.rows[2] == pytest.approx([np.mean(f * (f <= k)) for k in range(5)])
        assert b.numbers == pytest.approx(between, abs=0.00501)
        assert c.numbers == [T, np.sum(f > T)]
        assert d.numbers == pytest.approx([between[T] / f.var()], abs=0.00501)
        assert b.numbers.count(max(b.numbers)) == 1


def test_grow():
    for problem in draws("10-grow"):
        printed = sheet(problem)
        f = np.array(printed.tables[0], int)
        x, y, T = map(int, printed.numbers[:3])
        seed = x, y
        four, eight = (flood(f, seed, connectivity=n, tolerance=T) for n in (1, 2))
        chained = segmentation.grow_region(f, [seed], T, compare="neighbor", connectivity=4)
        missed = np.argwhere((abs(f - f[seed]) <= T) & ~eight)
        *regions, d = results(problem)
        assert [r.sets[0] for r in regions] == [cells(four), cells(eight), cells(chained)]
        assert d.numbers == missed.ravel().tolist() != []
        assert four.sum() < eight.sum() and np.any(chained & ~eight)
