"""An error message that gives advice is only of use if the advice works."""

import re

import numpy as np
import pytest

from diplib import (
    description,
    frequency,
    histogram,
    intensity,
    morphology,
    noise,
    pixels,
    recognition,
    rescale,
    restoration,
    sampling,
    segmentation,
    spatial,
    to_gray,
    to_uint8,
)
from tests.conventions.discovery import ON_IMAGES, picture

F = picture()
MASK, SIGNED, DEEP = F > 127, F - 100.0, F * np.uint16(257)
RGB = np.dstack([F, F[::-1], F[:, ::-1]])
PSF = np.ones((3, 3)) / 9
CORNERS = [(0, 0), (0, 5), (4, 5)]
X, Y = [[0, 0], [0, 9], [9, 0], [9, 9]], ["a", "a", "b", "b"]


def on(function, *arguments, **options):
    """A function of the first argument alone."""
    return lambda first: function(first, *arguments, **options)


def trained(X=X, y=Y):
    return recognition.MinimumDistance().fit(X, y)


def delta_rule(X=X, rate=0.1):
    return recognition.Perceptron(rule="delta", rate=rate, epochs=1).fit(X, Y)


def blurred_by(H):
    return restoration.wiener(F, H, 0.01)


def described(offset):
    return description.cooccurrence_descriptors(description.cooccurrence(F, offset))


def mapped_by(source):
    return sampling.warp(F, source)


def raised_by(heights, element):
    return morphology.erode(F, element, heights=heights)


# The advice, a function, what it refuses, and what it accepts once the advice is followed.
MENDED_ARGUMENT = [
    ("as in (512, 512) or image.shape", on(sampling.storage_bits, 8), 512, F.shape),
    (
        "three points that do not lie on one line",
        on(sampling.fit_affine, CORNERS),
        [(0, 0), (1, 1), (2, 2)],
        CORNERS,
    ),
    ("lambda x, y: (x, y + 5)", mapped_by, lambda x, y: x, lambda x, y: (x, y + 5)),
    (
        "is one of its scales 0",
        lambda A: sampling.affine(F, A),
        sampling.scaling(0, 1),
        sampling.scaling(2, 1),
    ),
    ("round it first", pixels.neighbors, (1.4, 2), np.round((1.4, 2))),
    ("give (row, column)", lambda p: pixels.adjacent(MASK, p), (25, 3), (3, 25)),
    ("clip it with to_uint8", intensity.log, SIGNED, to_uint8(SIGNED)),
    ("stretch it with rescale", intensity.log, SIGNED, rescale(SIGNED)),
    (
        "one entry for every level from 0",
        lambda t: intensity.apply_table(F, t),
        [0, 1],
        range(F.max() + 1),
    ),
    (
        "in order of rising r",
        lambda p: intensity.piecewise(F, p),
        [(9, 0), (0, 9)],
        [(0, 9), (9, 0)],
    ),
    ("swap them", lambda ends: intensity.window(F, *ends), (9, 1), (1, 9)),
    ("image.astype(int)", on(histogram.equalize, levels=1024), F, F.astype(int)),
    ("image.astype(int)", on(histogram.match, DEEP), F, F.astype(int)),
    ("convert it with to_gray", lambda r: histogram.match(F, r), RGB, to_gray(RGB)),
    ("pass levels=256", lambda L: histogram.equalize(F, levels=L), 64, 256),
    ("clip it with to_uint8", histogram.equalize, SIGNED, to_uint8(SIGNED)),
    ("stretch it with rescale", segmentation.otsu, SIGNED, rescale(SIGNED)),
    ("take one row, as in f[0]", spatial.difference, F, F[0]),
    ("use output='same'", lambda o: spatial.correlate([[1]], PSF, output=o), "valid", "same"),
    ("such as '1 2 1'", spatial.parse_kernel, [1, 2, 1], "1 2 1"),
    ("as in 0 1 0; 1 -4 1; 0 1 0", spatial.parse_kernel, "", "0 1 0; 1 -4 1; 0 1 0"),
    ("such as 1.5 or 3/2", spatial.parse_kernel, "1½", "1.5 3/2"),
    ("write 1/4 without spaces", spatial.parse_kernel, "1 2 1 / 4", "1 2 1/4"),
    ("[1 2 1] / 4 for all", spatial.parse_kernel, "1 2 1 / 4", "[1 2 1] / 4"),
    ("or ; to end a row", spatial.parse_kernel, "1 2 / 3 4", "1 2 ; 3 4"),
    ("close each one", spatial.parse_kernel, "[1 2", "[1 2]"),
    ("as in 1/9 * […]", spatial.parse_kernel, "ninth [1 2]", "1/9 * [1 2]"),
    ("or […] / 16", spatial.parse_kernel, "[1 2] over 16", "[1 2] / 16"),
    ("in parentheses", spatial.parse_kernel, "[1 2] / 1/2", "[1 2] / (1/2)"),
    ("as [[1, 2], [3, 4]]", spatial.parse_kernel, "[[[1, 2]], [[3, 4]]]", "[[1, 2], [3, 4]]"),
    ("write 0.5 for one", spatial.parse_kernel, "0,5 1", "0.5 1"),
    ("or 0, 5 for two", spatial.parse_kernel, "0,5 1", "0, 5 1"),
    ("put a 0 there", spatial.parse_kernel, "1,,1", "1,0,1"),
    ("such as 2, -0.5 or 1/9", spatial.parse_kernel, "two", "2, -0.5, 1/9"),
    ("pass image.shape", frequency.grid, RGB, RGB.shape),
    ("pad them to a power of two", frequency.fft, [1, 2, 3], [1, 2, 3, 0]),
    (
        "choose a smooth kind",
        lambda k: frequency.lowpass(9, 2, kind=k, half_power=True),
        "ideal",
        "gaussian",
    ),
    ("make it that large", lambda H: frequency.apply(F, H), PSF, np.ones(F.shape)),
    (
        "convert it with transfer_function",
        lambda H: frequency.apply(F, H),
        PSF,
        frequency.transfer_function(PSF, F.shape),
    ),
    ("one H serves every band", lambda H: frequency.apply(RGB, H), RGB, F),
    ("with np.maximum", on(frequency.homomorphic, 2), SIGNED, np.maximum(SIGNED, 0)),
    ("takes a= and b=", lambda p: noise.density(1, "uniform", **p), {"sigma": 1}, {"a": 0, "b": 2}),
    ("take another", on(noise.fit, "gaussian"), [[5, 5]], [[5, 6]]),
    ("clip it first", on(noise.poisson, 1), SIGNED, SIGNED.clip(0)),
    (
        "transfer_function(psf, (19, 26))",
        blurred_by,
        PSF,
        frequency.transfer_function(PSF, (19, 26)),
    ),
    ("16 pixels each way", restoration.estimate_motion, F[:15, :16], F[:16, :16]),
    ("np.maximum(image, 0)", on(restoration.geometric_mean, 3), SIGNED, np.maximum(SIGNED, 0)),
    ("np.maximum(image, 0)", on(restoration.harmonic_mean, 3), SIGNED, np.maximum(SIGNED, 0)),
    ("use rectangle(size)", lambda B: morphology.erode(F, B), (3, 5), morphology.rectangle((3, 5))),
    ("disk(radius)", lambda B: morphology.erode(F, B), 3, morphology.disk(3)),
    (
        "values as heights=",
        lambda pair: raised_by(*pair),
        (None, [1, 2, 1]),
        ([1, 2, 1], [1, 1, 1]),
    ),
    ("set at least one cell to 1", morphology.reflect, [0, 0], [0, 1]),
    ("set the cell at shape // 2", lambda B: raised_by([1, 2, 1], B), [1, 0, 1], [1, 1, 1]),
    ("as in 'x0x 011 x1x'", morphology.pattern, "x0x,011", "x0x 011 x1x"),
    ("np.minimum(marker, mask)", on(morphology.reconstruct, F), F[::-1], np.minimum(F[::-1], F)),
    ("np.maximum(marker, mask)", on(morphology.geodesic_erode, F), F[::-1], np.maximum(F[::-1], F)),
    (
        "as skeleton returns them",
        lambda d: morphology.from_skeleton(MASK, d),
        SIGNED,
        morphology.skeleton(MASK).depth,
    ),
    ("as in image > 127", morphology.skeleton, F, F > 127),
    (
        "whole result of hough_lines",
        on(segmentation.hough_peaks, 1),
        segmentation.hough_lines(MASK).votes,
        segmentation.hough_lines(MASK),
    ),
    (
        "lambda region: region.std < 10",
        lambda Q: segmentation.quadtree(F, Q),
        10,
        lambda region: region.std < 10,
    ),
    ("[int(c) for c in code]", description.follow_chain, "0642", [int(c) for c in "0642"]),
    (
        "grid_nodes(points, 1, directions=4)",
        on(description.chain_code, directions=4),
        CORNERS,
        description.grid_nodes(CORNERS, 1, directions=4),
    ),
    (
        "grid_nodes(points, 1, directions=8)",
        description.chain_code,
        CORNERS,
        description.grid_nodes(CORNERS, 1, directions=8),
    ),
    ("shift it with rescale", description.hu_moments, F - 999.0, rescale(F - 999.0)),
    ("use fewer rounds", lambda n: description.rewrite("a", {"a": "a" * 100}, n), 4, 2),
    ("as to_uint8 does", on(description.cooccurrence, (0, 1)), DEEP, to_uint8(DEEP)),
    ("an offset smaller than the image", described, (19, 0), (18, 25)),
    ("write one pattern as [x]", trained().predict, X[0], [X[0]]),
    ("X.reshape(len(X), -1)", trained, np.ones((4, 2, 3)), np.ones((4, 2, 3)).reshape(4, -1)),
    ("give one for each", lambda y: trained(y=y), Y[:3], Y),
    (
        "leave out the patterns that have no label",
        lambda n: trained(X[:n], [1, 2, 2, None][:n]),
        4,
        3,
    ),
    (
        "one kind of label throughout",
        lambda y: trained(y=y),
        [1, 1, "b", "b"],
        ["1", "1", "b", "b"],
    ),
    (
        "call fit(X, y) first",
        lambda model: model.predict(X),
        recognition.MinimumDistance(),
        trained(),
    ),
    (
        "GaussianBayes().fit(X, y)",
        lambda model: recognition.classify_pixels(RGB[..., :2], model),
        recognition.GaussianBayes,
        recognition.GaussianBayes().fit(X, Y),
    ),
    ("change it", lambda share: recognition.split(X, Y, share), 0.1, 0.5),
    ("add patterns", lambda n: recognition.split(X * n, Y * n, 0.1), 1, 5),
    ("keep it below 0.0123", lambda rate: delta_rule(rate=rate), 0.1, 0.0122),
    ("scale them down", delta_rule, X, np.divide(X, 9)),
    (
        '"".join(map(str, …))',
        on(recognition.edit_distance, "12"),
        [1, 2],
        "".join(map(str, [1, 2])),
    ),
]

# The advice, a call that is refused, and the other call that the advice names.
OTHER_FUNCTION = [
    ("zoom(image, 0.5)", lambda: sampling.resize(F, 0.5), lambda: sampling.zoom(F, 0.5)),
    (
        "use interpolate",
        lambda: sampling.warp(F, ([1], [2])),
        lambda: sampling.interpolate(F, [1], [2]),
    ),
    (
        "use warp",
        lambda: sampling.affine(F, np.ones((3, 3))),
        lambda: sampling.warp(F, lambda x, y: (x / (1 + y), y / (1 + y))),
    ),
    (
        "use np.rot90",
        lambda: morphology.rotations("01 11"),
        lambda: morphology.hit_or_miss(MASK, np.rot90(morphology.pattern("01 11"))),
    ),
]


def refused_with(advice):
    return pytest.raises((ValueError, TypeError), match=re.escape(advice))


@pytest.mark.parametrize(
    ("advice", "function", "refused", "mended"),
    MENDED_ARGUMENT,
    ids=[row[0] for row in MENDED_ARGUMENT],
)
def test_the_mended_argument_is_accepted(advice, function, refused, mended):
    with refused_with(advice):
        function(refused)
    function(mended)


@pytest.mark.parametrize(("advice", "refused", "named"), OTHER_FUNCTION)
def test_the_function_that_is_named_does_the_job(advice, refused, named):
    with refused_with(advice):
        refused()
    assert named().size


@pytest.mark.parametrize("public", [p for p in ON_IMAGES if p.first != "rgb"], ids=str)
def test_the_advice_on_alpha_works(public):
    gray = public.suited(picture())
    f = np.dstack([gray] * 4)
    try:
        public(f)
    except ValueError as error:
        mended = re.search(r"(to_gray\()?f\[\.\.\., :3\]|pick one band, or three", str(error))
        assert mended, error
        public(to_gray(f[..., :3]) if mended[1] else f[..., :3])
