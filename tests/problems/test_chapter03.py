import numpy as np
import pytest
from scipy import ndimage

from diplib import histogram
from tests.problems.reading import draws, results, sheet

MODES = {"zero": "constant", "replicate": "nearest", "circular": "wrap"}


def test_equalize():
    for problem in draws("3-equalize"):
        counts = problem.given["counts"]
        image = np.repeat(np.arange(8), counts).reshape(5, 10)
        equalized = histogram.equalize(image, levels=8)
        new_counts = np.bincount(equalized.ravel(), minlength=8).tolist()
        a, b, c = results(problem)
        assert counts in sheet(problem).rows
        assert a.rows[1] == pytest.approx([np.mean(image <= k) for k in range(8)])
        assert b.rows[1] == [equalized[image == k][0] for k in range(8)]
        assert c.alts == [
            "Bar chart: " + ", ".join(f"{n} at {k}" for k, n in enumerate(new_counts))
        ]
        assert new_counts != counts and 5 <= np.count_nonzero(new_counts) <= 6


def test_specify():
    for problem in draws("3-specify"):
        counts, levels, shares = (problem.given[name] for name in ("counts", "levels", "shares"))
        image = np.repeat(np.arange(8), counts).reshape(5, 10)
        target = np.zeros(8)
        target[levels] = shares
        specified = histogram.specify(image, target, levels=8)
        a, b, c = results(problem)
        assert sheet(problem).rows[1:] == [counts, levels, shares]
        assert a.numbers == pytest.approx([*np.cumsum(counts) / 50, *np.cumsum(target)[levels]])
        assert b.rows[1] == [specified[image == k][0] for k in range(8)]
        assert c.rows[1] == pytest.approx([np.mean(specified == z) for z in levels])
        assert min(c.rows[1]) > 0


def test_convolve():
    for problem in draws("3-convolve"):
        inner, corner, border = (problem.given[name] for name in ("inner", "corner", "border"))
        printed = sheet(problem)
        f, w = (np.array(table, int) for table in printed.tables)
        padded = {name: ndimage.correlate(f, w, mode=mode)[corner] for name, mode in MODES.items()}
        expected = ndimage.correlate(f, w)[inner], ndimage.convolve(f, w)[inner], padded[border]
        assert [result.numbers for result in results(problem)] == [[n] for n in expected]
        assert f"at {inner}" in printed.text
        assert f"at {corner}. Use {border.replace('circular', 'periodic')} pad" in printed.text
        assert expected[0] != expected[1] and len(set(padded.values())) == 3


def test_median():
    for problem in draws("3-median"):
        noisy, edge = problem.given["noisy"], problem.given["edge"]
        printed = sheet(problem)
        f = np.array(printed.tables[0], float)
        darker = f.copy()
        darker[noisy] -= 90
        mean, new_mean = (round(ndimage.uniform_filter(g, 3)[noisy]) for g in (f, darker))
        median, new_median = (ndimage.median_filter(g, 3, mode="nearest") for g in (f, darker))
        expected = [[mean], [median[noisy]], [median[edge]], [new_mean, new_median[noisy]]]
        assert [result.numbers for result in results(problem)] == expected
        assert f"filter at {noisy}" in printed.text and f"median at {edge}" in printed.text
        assert median[edge] != f[edge] and mean > median[noisy]
