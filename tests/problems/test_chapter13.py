import re
from itertools import product

import numpy as np
import pytest
from scipy.cluster.vq import kmeans2
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from tests.problems.reading import draws, key, results, sheet


def weights(printed, nodes):
    """The matrix of the graph that is drawn on the sheet."""
    W = np.zeros((len(nodes), len(nodes)), np.int32)
    for p, q, weight in re.findall(r"(\w) and (\w): (\d+)", printed.alts[0]):
        W[nodes.index(p), nodes.index(q)] = weight
    return W + W.T


def cut(W, side):
    return W[side][:, ~side].sum()


def test_k_means():
    for problem in draws("13-k-means"):
        printed, (*rounds, c, _) = sheet(problem), results(problem)
        levels, centers = np.sort(np.array(printed.rows[0], float)), printed.numbers[:2]
        history = []
        for _ in range(3):
            centers, labels = kmeans2(levels, np.array(centers, float), iter=1, minit="matrix")
            low, high = (", ".join(f"{z:g}" for z in levels[labels == j]) for j in (0, 1))
            history.append(
                f"The clusters are {{{low}}} and {{{high}}}, with the new centers "
                f"{centers[0]:g} and {centers[1]:g}."
            )
        assert [result.text for result in rounds] == history[:2]
        assert history[0] != history[1] == history[2]
        assert c.numbers[-1] == pytest.approx(np.sum((levels - centers[labels]) ** 2))


def test_minimum_cut():
    nodes = "sabcdeft"
    for problem in draws("13-minimum-cut"):
        W, (a, b, c) = weights(sheet(problem), nodes), results(problem)
        costs = {bits: cut(W, np.array([1, *bits, 0], bool)) for bits in product((0, 1), repeat=6)}
        flow = maximum_flow(csr_array(W), 0, 7).flow_value
        [best] = (bits for bits, cost in costs.items() if cost == flow)
        assert a.numbers == [costs[1, 1, 1, 0, 0, 0]] and a.numbers > b.numbers == [flow]
        assert c.text == f"The object is {{{', '.join(np.array([*'abcdef'])[np.equal(best, 1)])}}}."

        solution, F = key(problem), np.zeros((8, 8), int)
        for path, amount in solution.tables[0]:
            stops = [nodes.index(p) for p in path.split(" → ")]
            F[stops[:-1], stops[1:]] += int(amount)
        assert np.all(F <= W) and (F - F.T).sum(axis=1).tolist() == [flow, *[0] * 6, -flow]
        drawn = re.findall(r"(\w) to (\w): (\d+)/(\d+)", solution.alts[0])
        assert len(drawn) == 13
        for p, q, carried, capacity in drawn:
            link = nodes.index(p), nodes.index(q)
            assert (int(carried), int(capacity)) == (F[link], W[link])


def test_normalized_cut():
    for problem in draws("13-normalized-cut"):
        printed, (a, b, c, d) = sheet(problem), results(problem)
        W, names = weights(printed, "abcde"), re.findall(r"\{.*?\}", printed.text)
        sides = [np.array([p in name for p in "abcde"]) for name in names]
        D, cuts = np.diag(W.sum(axis=1)), [cut(W, side) for side in sides]
        vectors = [np.where(side, 1 / W[side].sum(), -1 / W[~side].sum()) for side in sides]
        ncuts = [y @ (D - W) @ y / (y @ D @ y) for y in vectors]  # equation (13.17)
        assert a.rows[1] == D.diagonal().tolist() and b.rows == [names, cuts]
        assert np.allclose(np.array(c.rows[1], float), ncuts, rtol=0, atol=0.005001)
        assert re.findall(r"\{.*?\}", d.text) == [names[np.argmin(cuts)], names[np.argmin(ncuts)]]
        assert np.argmin(cuts) != np.argmin(ncuts) and np.diff(sorted(ncuts))[0] > 0.1


def energy(f, inside, levels, mu):
    length = sum(np.diff(inside, axis=axis).sum() for axis in (0, 1))
    return length, mu * length + np.sum((f - np.where(inside, *levels)) ** 2)


def test_chan_vese():
    verdicts = set()
    for problem in draws("13-chan-vese"):
        printed, (a, b, c, d) = sheet(problem), results(problem)
        f, mu = np.array(printed.tables[0], int), int(re.search(r"μ = (\d+)", printed.text)[1])
        inside, pixel = np.zeros(f.shape, bool), problem.given["pixel"]
        inside[tuple(np.transpose(problem.given["inside"]))] = True
        moved, levels = inside.copy(), [f[inside].mean(), f[~inside].mean()]
        moved[pixel] = True
        before, after = (energy(f, mask, levels, mu) for mask in (inside, moved))
        assert f"pixel {pixel} to the inside" in printed.text
        assert a.numbers[1::2] == levels and b.numbers == list(before)
        assert c.numbers == [after[1] - before[1]] != [0]
        assert ("taken in" in c.text) == (after[1] < before[1])
        assert energy(f, inside, levels, *d.numbers)[1] == energy(f, moved, levels, *d.numbers)[1]
        verdicts.add(after[1] < before[1])
    assert len(verdicts) == 2
