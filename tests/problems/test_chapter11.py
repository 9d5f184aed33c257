import numpy as np
import pytest
from skimage import measure
from skimage.feature import graycomatrix, graycoprops
from sklearn.decomposition import PCA

from diplib import description
from tests.problems.reading import draws, results, sheet


def mask(printed):
    return np.array([[cell == 1 for cell in row] for row in printed.tables[0]])


def test_chain_code():
    for problem in draws("11-chain-code"):
        printed = sheet(problem)
        points = description.trace_boundary(mask(printed))
        code = description.chain_code(points)
        turns = description.first_difference(code)
        turned = np.column_stack([4 - points[:, 1], points[:, 0]])  # as np.rot90 moves them
        a, b, c, d = results(problem)
        assert f"Start at {tuple(points[0].tolist())}" in printed.text
        assert a.numbers == code.tolist()
        assert b.numbers == turns.tolist()
        assert c.numbers == description.normalize_start(turns).tolist() != b.numbers
        assert d.numbers == description.chain_code(turned).tolist()
        assert len(np.unique(points, axis=0)) == len(points)


def test_moments():
    def described(f):
        mu = measure.moments_central(f)
        return [mu[2, 0], mu[0, 2], mu[1, 1], measure.moments_hu(measure.moments_normalized(mu))[0]]

    for problem in draws("11-moments"):
        f = mask(sheet(problem)).astype(float)
        a, b, c, d = results(problem)
        assert a.numbers == pytest.approx([f.sum(), *measure.centroid(f)])
        assert b.numbers + c.numbers == pytest.approx(described(f))
        assert d.numbers == pytest.approx(described(np.pad(np.rot90(f), (2, 0))))
        assert b.numbers[0] != b.numbers[1] and b.numbers[2] != 0


def test_cooccurrence():
    for problem in draws("11-cooccurrence"):
        printed = sheet(problem)
        f = np.array(printed.tables[0], np.uint8)
        dx, dy = problem.given["offset"]
        assert f"So the offset is {(dx, dy)}" in printed.text
        angle = np.arctan2(dx, dy)
        both = graycomatrix(f, [1], [angle, angle + np.pi], levels=4)
        G, [contrasts] = both[:, :, 0, 0], graycoprops(both, "contrast")
        a, b, c, d = results(problem)
        assert [row[1:] for row in a.rows] == G.tolist() != G.T.tolist()
        assert b.numbers == pytest.approx([G.max() / G.sum(), graycoprops(both, "ASM")[0, 0]])
        assert c.numbers + d.numbers == pytest.approx(contrasts)


def test_principal_components():
    for problem in draws("11-principal-components"):
        points = np.array(sheet(problem).rows[1:], float).T
        C = np.cov(points.T, ddof=0)
        pca = PCA(1).fit(points)
        axis = pca.components_[0] * np.sign(pca.components_[0, 0])
        rebuilt = pca.inverse_transform(pca.transform(points))
        error = np.sum((points - rebuilt) ** 2) / len(points)
        a, b, c = results(problem)
        assert a.numbers == pytest.approx([*pca.mean_, *C.ravel()])
        assert b.numbers == pytest.approx([*np.linalg.eigvalsh(C)[::-1], *axis * np.sqrt(5), 5])
        assert c.numbers == pytest.approx([*rebuilt[0], error])
        assert C[0, 1] != 0 and not np.allclose(rebuilt[0], points[0])
