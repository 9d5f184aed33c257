import numpy as np
import pytest
from scipy import ndimage, signal, stats

from diplib import data, metrics, noise, restoration, spatial

F = np.random.default_rng(0).integers(1, 256, (9, 13)).astype(np.uint8)
BORDERS = {"symmetric": "reflect", "replicate": "nearest", "circular": "wrap"}


@pytest.mark.parametrize("border", BORDERS)
@pytest.mark.parametrize(
    ("name", "arguments", "definition"),
    [
        ("geometric_mean", (), lambda z: z.prod() ** (1 / z.size)),
        ("harmonic_mean", (), lambda z: z.size / (1 / z).sum()),
        ("contraharmonic_mean", (1.5,), lambda z: (z**2.5).sum() / (z**1.5).sum()),
        ("contraharmonic_mean", (-2.5,), lambda z: (z**-1.5).sum() / (z**-2.5).sum()),
        ("contraharmonic_mean", (0,), np.mean),
        ("midpoint", (), lambda z: (z.min() + z.max()) / 2),
        ("alpha_trimmed_mean", (6,), lambda z: stats.trim_mean(z, 0.21)),
        ("alpha_trimmed_mean", (14,), np.median),
    ],
)
def test_each_mean_is_its_definition(name, arguments, definition, border):
    expected = ndimage.generic_filter(F * 1.0, definition, (3, 5), mode=BORDERS[border])
    actual = getattr(restoration, name)(F, (3, 5), *arguments, border=border)
    np.testing.assert_allclose(actual, expected)


def test_a_zero_blackens_its_window_in_the_means_that_favor_dark():
    f = np.full((5, 6), 200)
    f[2, 2] = 0
    expected = np.full((5, 6), 200)
    expected[1:4, 1:4] = 0
    np.testing.assert_allclose(restoration.geometric_mean(f, 3), expected)
    for order in (-0.1, -1, -20):
        np.testing.assert_allclose(restoration.contraharmonic_mean(f, 3, order), expected)


@pytest.mark.parametrize("order", [0, 0.1, 0.5, 2, 20])
def test_a_zero_counts_as_in_the_formula_when_the_order_is_not_negative(order):
    z = np.array([0.0, 40, 65535])
    expected = (z ** (order + 1)).sum() / (z**order).sum()
    assert restoration.contraharmonic_mean([z], (1, 3), order)[0, 1] == pytest.approx(expected)
    assert not restoration.contraharmonic_mean([[0, 0, 0, 9]], 3, order)[0, :2].any()


def test_the_zero_border_is_black_too():
    for g in (restoration.geometric_mean, restoration.harmonic_mean):
        result = g(np.full((3, 4), 50), 3, border="zero")
        np.testing.assert_allclose(result, np.pad([[50, 50]], 1))


def test_bad_input_is_explained():
    with pytest.raises(ValueError, match="image goes down to -1"):
        restoration.geometric_mean([[5, -1]], 3)
    with pytest.raises(ValueError, match="even"):
        restoration.alpha_trimmed_mean(F, 3, 3)
    with pytest.raises(ValueError, match="from 0 to 8"):
        restoration.alpha_trimmed_mean(F, 3, 10)
    with pytest.raises(ValueError, match="odd"):
        restoration.adaptive_median(F, 6)


def test_the_adaptive_local_filter_is_scipys_wiener():
    actual = restoration.adaptive_local(F, (3, 5), 4000, border="zero")
    np.testing.assert_allclose(actual, signal.wiener(F * 1.0, (3, 5), 4000))


@pytest.mark.parametrize("variance", [0, 25])
def test_the_adaptive_local_filter_leaves_flat_input_flat(variance):
    assert not restoration.adaptive_local(np.zeros((4, 5)), 3, variance).any()


def test_the_adaptive_median_is_the_pixel_by_pixel_algorithm():
    g = noise.salt_and_pepper(F, 0.7, rng=0)
    padded, expected = np.pad(g, 3, "symmetric"), np.empty_like(g)
    for x, y in np.ndindex(g.shape):
        for r in (1, 2, 3):
            z = padded[x + 3 - r : x + 4 + r, y + 3 - r : y + 4 + r]
            expected[x, y] = np.median(z)
            if z.min() < np.median(z) < z.max():
                if z.min() < g[x, y] < z.max():
                    expected[x, y] = g[x, y]
                break
    actual = restoration.adaptive_median(g, 7)
    assert actual.dtype == np.uint8 and np.array_equal(actual, expected)


def test_the_adaptive_median_beats_every_plain_one_on_dense_impulses():
    f = data.load("circuit")
    g = noise.salt_and_pepper(f, 0.5, rng=0)
    best_plain = min(metrics.rmse(f, spatial.median(g, size)) for size in (3, 5, 7))
    assert metrics.rmse(f, restoration.adaptive_median(g, 7)) < 0.8 * best_plain
