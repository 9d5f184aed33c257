import numpy as np
from scipy import ndimage

from diplib import morphology
from tests.problems.reading import draws, key, results, sheet


def masks(printed):
    return [np.array(table) == 1 for table in printed.tables]


def pixels(mask):
    return {(x, y) for x, y in np.argwhere(mask).tolist()}


def test_erode_and_dilate():
    for problem in draws("9-erode-and-dilate"):
        A, B, *_ = masks(sheet(problem))
        a, b, c = results(problem)
        offsets = np.argwhere(B) - 1
        assert a.numbers == [*offsets.ravel(), *-offsets[::-1].ravel()]
        assert b.sets == [pixels(ndimage.binary_erosion(A, B))] == [pixels(morphology.erode(A, B))]
        assert c.sets == [pixels(ndimage.binary_dilation(A, B))]
        assert len(b.sets[0]) >= 3 and not np.array_equal(B, B[::-1, ::-1])


def test_open_and_close():
    for problem in draws("9-open-and-close"):
        A, B, *_ = masks(sheet(problem))
        eroded, opened, dilated, closed = key(problem).sets
        assert eroded == pixels(ndimage.binary_erosion(A, B))
        assert dilated == pixels(ndimage.binary_dilation(A, B))
        assert opened == pixels(ndimage.binary_opening(A, B)) == pixels(morphology.opening(A, B))
        assert closed == pixels(ndimage.binary_closing(A, B)) == pixels(morphology.closing(A, B))
        assert results(problem)[2].numbers == [len(opened)]
        assert set() < opened < pixels(A) < closed < dilated


def test_hit_or_miss():
    corners = {(0, 0): "upper left", (0, 2): "upper right", (2, 0): "lower left"}
    corners[2, 2] = "lower right"
    for problem in draws("9-hit-or-miss"):
        A, B1, B2, _ = masks(sheet(problem))
        found = ndimage.binary_hit_or_miss(A, B1, B2)
        [in_a_square] = pixels(
            ndimage.binary_hit_or_miss(np.pad(np.ones((3, 3)), 1), B1, B2)[1:, 1:]
        )
        a, b, c = results(problem)
        assert a.sets == [pixels(ndimage.binary_erosion(A, B1))]
        assert b.numbers == np.argwhere(found).ravel().tolist()
        assert corners[in_a_square] in c.text
        assert set() < pixels(found) < a.sets[0]


def test_top_hat():
    for problem in draws("9-top-hat"):
        printed = sheet(problem)
        f = np.array(printed.rows[1], int)
        filters = (
            (ndimage.grey_erosion, ndimage.grey_opening, ndimage.white_tophat)
            if "top-hat" in printed.text
            else (ndimage.grey_dilation, ndimage.grey_closing, ndimage.black_tophat)
        )
        expected = [each(f, size=3, mode="nearest").tolist() for each in filters]
        assert [result.rows[1] for result in results(problem)] == expected
        assert np.count_nonzero(expected[2]) >= 3
