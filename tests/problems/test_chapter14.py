import re
from itertools import count

import numpy as np
import pytest
from scipy.spatial.distance import cdist
from skimage.feature import match_descriptors

from tests.problems.reading import draws, results, sheet


def vectors(cells):
    return np.array([cell.replace("−", "-").strip("()").split(",") for cell in cells], float)


def test_harris():
    for problem in draws("14-harris"):
        (a, b, c), responses = results(problem), []
        for k, gradients in enumerate(map(vectors, sheet(problem).rows)):
            S = gradients.T @ gradients / 4
            small, large = np.linalg.eigvalsh(S)
            responses.append(small * large - 0.05 * (small + large) ** 2)
            assert a.rows[k] == ["PQ"[k], S[0, 0], S[0, 1], S[1, 1]] and S[0, 1] != 0
            assert c.rows[k][1:] == pytest.approx([large, small], abs=1e-9)
        assert b.numbers == pytest.approx(responses)
        assert f"So {'PQ'[np.argmax(responses)]} is at a corner" in b.text
        assert min(responses) < -1 and max(responses) > 1


def test_ratio_test():
    for problem in draws("14-ratio-test"):
        ours, theirs = (vectors(row[1] for row in table) for table in sheet(problem).tables)
        a, b, _ = results(problem)
        matched, careless = (
            dict(match_descriptors(ours, theirs, cross_check=False, max_ratio=ratio).tolist())
            for ratio in (0.8, 0.8**0.5)
        )
        assert [row[1:] for row in a.rows] == cdist(ours, theirs, "sqeuclidean").tolist()
        assert b.rows[1] == ["PQR"[matched[k]] if k in matched else "no match" for k in range(3)]
        assert matched and matched != careless


def test_ransac():
    for problem in draws("14-ransac"):
        printed, (a, b, c) = sheet(problem), results(problem)
        points, targets = map(vectors, printed.rows[1:])
        sets = {}
        for k in map(int, re.findall(r"draws pair (\d)", printed.text)):
            moved = points + targets[k - 1] - points[k - 1]
            sets[k] = np.flatnonzero(np.linalg.norm(moved - targets, axis=1) <= 2)
        assert a.numbers == [n for k, agreeing in sets.items() for n in (k, *agreeing + 1)]
        assert sorted(map(len, sets.values())) == [2, 4]
        assert b.numbers == (targets - points)[max(sets.values(), key=len)].mean(axis=0).tolist()

        share, P = map(float, re.search(r"ε = (0\.\d+).*least (0\.\d+)", printed.text).groups())
        n = 4 if "homography" in printed.text else 3
        assert c.numbers == [next(T for T in count() if 1 - (1 - share**n) ** T >= P)]
        logs = [float(value) for value in printed.numbers if value < 0][-5:]
        assert logs == pytest.approx(np.log10(1 - share ** np.arange(1, 6)), abs=0.0005)


def coefficients(formula):
    """(a, b, c) of a printed a u + b v + c."""
    terms = re.findall(r"([+-]?)(\d*)([uv]?)", formula.replace("−", "-").replace(" ", ""))
    found = {name: int(sign + (size or "1")) for sign, size, name in terms if size or name}
    return [found.get(name, 0) for name in ("u", "v", "")]


def test_lucas_kanade():
    for problem in draws("14-lucas-kanade"):
        pixels, (a, b, c) = np.array(sheet(problem).rows[1:], int).T, results(problem)
        G, gt = pixels[:, :2], pixels[:, 2]
        motion, [residual], rank, _ = np.linalg.lstsq(G, -gt)
        assert coefficients(re.search("is (.*) = 0", a.text)[1]) == pixels[0].tolist()
        equations = [coefficients(e.replace("=", "")) for e in b.text[:-1].split(" and ")]
        assert equations == np.column_stack([G.T @ G, -G.T @ gt]).tolist()
        assert c.numbers == pytest.approx(motion) and all(c.numbers)
        assert rank == 2 and residual > 0.1
