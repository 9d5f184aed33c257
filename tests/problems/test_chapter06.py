import re

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from diplib import color
from tests.problems.reading import draws, results, sheet


def colors(table):
    return np.array([row[1:] for row in table], float)


def test_mixing():
    def xy(XYZ):
        return list(color.chromaticity(XYZ)[:2])

    for problem in draws("6-mixing"):
        printed = sheet(problem)
        first, second = colors(printed.rows)
        target = re.search(r"chromaticity \(([\d.]+), ([\d.]+)\)", printed.text).groups()
        a, b, c = results(problem)
        [factor] = c.numbers
        assert a.numbers == pytest.approx(xy(first) + xy(second))
        assert b.numbers == pytest.approx(xy(first + second))
        assert xy(first + float(factor) * second) == pytest.approx([float(n) for n in target])
        assert first.sum() != second.sum() and factor != 1


def test_models():
    for problem in draws("6-models"):
        printed = sheet(problem)
        pixel = np.array([[printed.numbers[:3]]], float)
        hue, saturation, intensity = color.rgb_to_hsi(pixel)[0, 0]
        a, b, c = results(problem)
        assert a.numbers == np.floor(color.rgb_to_cmyk(pixel)[0, 0] + 0.5 + 1e-9).tolist()
        assert b.numbers == pytest.approx([intensity, saturation], abs=0.00501)
        assert c.numbers == [round(hue)]
        assert len(np.unique(pixel)) == 3 and pixel.max() < 255
    cosines, angles = printed.rows
    assert angles == [f"{np.degrees(np.arccos(float(c))):.0f}°" for c in cosines]


def test_white_balance():
    for problem in draws("6-white-balance"):
        light = colors(sheet(problem).rows)
        picture = color.linear_to_srgb(light[None] / 1000)
        balanced = 1000 * color.srgb_to_linear(color.white_balance(picture))[0]
        gains, corrected, card_gains = (np.array(r.numbers, float) for r in results(problem))
        assert np.allclose(gains * light, balanced)
        assert np.allclose(corrected, balanced[0])
        assert np.allclose(card_gains * light[0], light[0, 1])
        assert len(set(corrected)) == len(set(gains)) == 3


def test_distance():
    for problem in draws("6-distance"):
        printed = sheet(problem)
        samples, pixels = map(colors, printed.tables)
        limits = map(int, re.findall(r"at most (\d+)", printed.text))
        mean, inverse = [samples.mean(axis=0)], np.linalg.inv(np.cov(samples.T, bias=True))
        distances = cdist(mean, pixels)[0], cdist(mean, pixels, "mahalanobis", VI=inverse)[0]
        a, *rules = results(problem)
        assert a.numbers == pytest.approx([*mean[0], *samples.std(axis=0)])
        accepted = []
        for rule, D, limit in zip(rules, distances, limits, strict=True):
            accepted.append({name for name, d in zip("pqr", D, strict=True) if d <= limit})
            assert rule.numbers == pytest.approx(D**2)
            assert set(re.findall(r"\b[pqr]\b", rule.text)) == accepted[-1]
            assert not np.isclose(D, limit).any()
        assert accepted[0] - accepted[1] and accepted[1] - accepted[0]
