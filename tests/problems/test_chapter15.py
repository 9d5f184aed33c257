import re

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy import signal, special
from skimage.measure import block_reduce

from tests.problems.reading import draws, results, sheet


def vector(text):
    return np.array(text.replace("−", "-").strip("()").split(","), float)


def test_layer_sizes():
    for problem in draws("15-layer-sizes"):
        printed, (a, b, c) = sheet(problem), results(problem)
        side, _, channels = map(int, printed.numbers[:3])
        classes = int(re.search(r"to (\d+) scores", printed.text)[1])
        # Follow one row, in which each unit holds the set of the pixels that it sees.
        units, shapes, counts = np.eye(side, dtype=bool), [], []
        for _, name, window, stride, padding, kernels in printed.rows:
            n, padded = int(window[0]), np.pad(units, [(int(padding),) * 2, (0, 0)])
            units = sliding_window_view(padded, n, axis=0)[:: int(stride)].any(axis=2)
            if name == "Convolution":
                counts.append(np.ones((n, n, channels, int(kernels))).size + kernels)
                channels = int(kernels)
            else:
                counts.append(0)
            shapes.append(f"{len(units)} × {len(units)} × {channels}")
        assert a.rows[1] == shapes
        assert b.rows[1] == [*counts, len(units) ** 2 * channels * classes + classes]
        assert c.numbers == [units.sum(axis=1).max()] * 2


def test_forward_pass():
    for problem in draws("15-forward-pass"):
        printed, (a, b, c, _) = sheet(problem), results(problem)
        picture, kernel = (np.array(table, int) for table in printed.tables[:2])
        z = signal.correlate2d(picture, kernel, "valid") + int(printed.numbers[0])
        [q] = block_reduce(z, 2, np.max).clip(0)
        scores = [vector(weights) @ q + int(bias) for _, weights, bias in printed.tables[2]]
        assert a.rows == z.tolist() and b.numbers[2:] == q.tolist()
        assert c.numbers == [*scores, np.argmax(scores)] and scores[0] != scores[1]
        assert z.min() < 0 < q.min()


def slopes(function, at):
    steps = 1e-5 * np.eye(len(at))
    return np.array([function(at + h) - function(at - h) for h in steps]) / 2e-5


def test_softmax():
    for problem in draws("15-softmax"):
        printed, (a, b, c, _) = sheet(problem), results(problem)
        terms = np.array([cell.split(" + ln ") for cell in printed.rows[1]], float)
        z, right = (
            terms[:, 0] + np.log(terms[:, 1]),
            int(re.search(r"is class (\d)", printed.text)[1]),
        )

        def loss(z, right=right):
            return -special.log_softmax(z)[right]

        assert a.rows[1] == pytest.approx(special.softmax(z)) and len(set(z)) == 4
        assert b.numbers == pytest.approx([round(loss(z), 2), z.argmax()])
        assert np.allclose(np.array(c.rows[1], float), slopes(loss, z))


def test_back_propagation():
    for problem in draws("15-back-propagation"):
        printed, (a, b, c, d) = sheet(problem), results(problem)
        row = np.array(printed.rows[1], float)
        weights, targets = map(vector, re.findall(r"= (\([−\d, ]+\))", printed.text))

        def convolve(weights, row=row):
            return np.correlate(row, weights[:2]) + weights[2]

        def pool(z):
            return z.clip(0).reshape(3, 2).max(axis=1)

        def loss(z, targets=targets):
            return np.sum((pool(z) - targets) ** 2) / 2

        z, gradient = convolve(weights), slopes(lambda w: loss(convolve(w)), weights)
        assert a.numbers == [*z, *pool(z), loss(z)]
        assert np.allclose(np.array(b.rows[1], float), slopes(loss, z))
        assert c.numbers == pytest.approx(gradient) and all(c.numbers)
        assert d.numbers[2:] == pytest.approx(weights - 0.01 * gradient)
        assert np.count_nonzero(pool(z)) == np.count_nonzero(b.rows[1]) == 2
