import re

import numpy as np
import pytest
from scipy import ndimage
from scipy.spatial import distance

from diplib import pixels, sampling
from tests.problems.reading import draws, key, results, sheet


def test_quantize():
    for problem in draws("2-quantize"):
        printed = sheet(problem)
        M, N, _, white = map(int, printed.numbers[:4])
        values, fewer = np.array(printed.rows[0], int), problem.given["fewer"]
        levels = np.linspace(0, white, 2**fewer)
        gaps = abs(values[:, None] - levels)
        new = levels[gaps.argmin(axis=1)]
        a, b, c = results(problem)
        assert f"quantized to {fewer} bits" in printed.text
        assert a.numbers == [M * N * white.bit_length() / 8]
        assert b.numbers == new.tolist()
        errors = [np.mean((new - values) ** 2), levels[1] ** 2 / 12]
        assert c.numbers == pytest.approx(errors, abs=0.0501)
        whole = np.arange(levels[1]) - levels[1] // 2
        assert float(re.findall(r"\d+\.?\d*", problem.also)[-1]) == round(np.mean(whole**2), 1)
        assert np.diff(np.sort(gaps)[:, :2]).all()  # no ties
        assert (new > values).any() and (new < values).any()


def interpolate(f, at, order=1):
    return ndimage.map_coordinates(f, np.array(at, float)[:, None], order=order)[0]


def test_bilinear():
    for problem in draws("2-bilinear"):
        printed = sheet(problem)
        f, at = np.array(printed.tables[0], float), printed.numbers[:2]
        a, b, c = results(problem)
        assert a.numbers == [interpolate(f, at, order=0)]
        assert b.numbers == pytest.approx([interpolate(f, at)])
        assert a.numbers != b.numbers and sum(c.rows[1]) == 1
        for pixel, weight in zip(*c.rows, strict=True):
            impulse = np.zeros_like(f)
            impulse[int(pixel[1]), int(pixel[4])] = 1
            assert interpolate(impulse, at) == pytest.approx(weight)


def test_paths():
    blocked = 0
    for problem in draws("2-paths"):
        printed = sheet(problem)
        x, y, u, v, *V = map(int, printed.numbers[:6])
        p, q, mask = (x, y), (u, v), np.isin(np.array(printed.tables[0], int), V)
        a, *answers = results(problem)
        assert a.text == (
            f"D4 = {distance.cityblock(p, q)}, D8 = {distance.chebyshev(p, q)} "
            f"and De = √{distance.sqeuclidean(p, q):.0f}."
        )
        lengths = [len(pixels.shortest_path(mask, p, q, adjacency=k)) - 1 for k in (4, 8, "m")]
        assert [answer.numbers for answer in answers] == [[n] if n > 0 else [] for n in lengths]
        assert [steps[u][v] or -1 for steps in key(problem).tables] == lengths
        assert len(set(lengths)) == 3
        blocked += lengths[0] < 0
    assert 0 < blocked < 100


def test_affine():
    for problem in draws("2-affine"):
        printed = sheet(problem)
        sx, sy, angle, tx, ty = map(int, printed.numbers[:5])
        p, q = problem.given["points"]
        A = sampling.translation(tx, ty) @ sampling.rotation(angle) @ sampling.scaling(sx, sy)
        a, b, c = results(problem)
        assert f"point {p} go" in printed.text and f"output pixel {q}" in printed.text
        assert np.allclose(np.array(a.rows, float), A)
        assert b.numbers == pytest.approx((A @ [*p, 1])[:2], abs=1e-9)
        assert c.numbers == pytest.approx(np.linalg.solve(A, [*q, 1])[:2])
        assert sx != sy and min(c.numbers) > 0 and any(n % 1 for n in c.numbers)
