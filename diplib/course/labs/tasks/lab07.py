"""Lab 7: pyramids, the Haar transform and its inverse, and edges from its subbands."""

from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from diplib import spatial, wavelets
from diplib.core import Array, Border, Image
from diplib.course.labs.cases import (
    FRACTIONS,
    SIGNED,
    THIN,
    WIDE_WINDOW,
    any_image,
    any_number,
    any_of,
    any_shape,
    float_cases,
    fractions,
    speckled,
    u8,
    windows,
)
from diplib.course.labs.pencil import Part, on_paper
from diplib.course.labs.task import Case, Function, Task

FILTERS = (spatial.correlate, spatial.convolve, spatial.correlate_separable)
BINOMIAL = np.array([1, 4, 6, 4, 1]) / 16
SUBBANDS = {"h": "horizontal", "v": "vertical", "d": "diagonal"}
HARD = "Large values are kept as they are, which is hard thresholding. Move them toward 0 too."
EXCHANGED = "The horizontal and vertical subbands are exchanged. Horizontal is top minus bottom."


class Subbands(NamedTuple):
    """One scale of a transform, with names for the feedback."""

    approximation: Image
    horizontal: Image
    vertical: Image
    diagonal: Image


def _smooth(image: Image, border: Border = "symmetric") -> Array:
    return spatial.correlate_separable(image, BINOMIAL, BINOMIAL, border=border)


def _pyramid(image: Image, scales: int, sign: int = 1) -> tuple[Image, ...]:
    levels = wavelets.approximation_pyramid(image, scales)
    residuals = [
        sign * (fine - np.kron(coarse, np.ones((2, 2)))[: len(fine), : fine.shape[1]])
        for coarse, fine in pairwise(levels)
    ]
    return levels[0], *residuals


def _haar(image: Image) -> Subbands:
    transform = wavelets.dwt2(image, "haar", 1)
    return Subbands(transform.approximation, *transform.details[0])


def _unhaar(a: Array, h: Array, v: Array, d: Array) -> Image:
    shape = (2 * a.shape[0], 2 * a.shape[1])
    details = [wavelets.Details(h, v, d)]
    return wavelets.idwt2(wavelets.Decomposition(a, details, shape, "haar", "symmetric"))


def _side_by_side(*bands: Array) -> Image:
    return np.block([[_unhaar(*bands)[x::2, y::2] for y in (0, 1)] for x in (0, 1)])


def _kept(image: Image, scales: int, names: list[str]) -> Image:
    return wavelets.idwt2(wavelets.keep_subbands(wavelets.dwt2(image, "haar", scales), names))


def _edges(image: Image, scales: int, keep: str) -> Image:
    return _kept(image, scales, [SUBBANDS[letter] for letter in keep])


def _even_image(rng: Generator, unit: int) -> Image:
    return rng.integers(0, 256, np.multiply(unit, any_shape(rng, 1, 6 // unit + 1)), np.uint8)


def _edges_case(rng: Generator) -> Case:
    scales = any_of(rng, 1, 2, 2, 3)
    shape = np.multiply(2**scales, any_shape(rng, 1, 2))
    return rng.integers(0, 256, shape, np.uint8), scales, any_of(rng, "h", "v", "vd", "hvd")


def _shrink(band: Array, threshold: float) -> Array:
    return band - band.clip(-threshold, threshold)


def _hard(band: Array, threshold: float) -> Array:
    return band * (abs(band) > threshold)


def _denoise(
    image: Image,
    scales: int,
    threshold: float,
    rule: Function = _shrink,
    last: Function = lambda a, _: a,
) -> Image:
    if scales == 0:
        return last(image, threshold)
    a, *details = _haar(image)
    return _unhaar(
        _denoise(a, scales - 1, threshold, rule, last), *(rule(band, threshold) for band in details)
    )


TASKS = {
    "halve": Task(
        "image",
        lambda f: _smooth(f)[::2, ::2],
        examples=[(u8([[0, 0, 0, 0, 160, 0, 0, 0, 0]]),), (u8([[160, 0, 0, 0], [0, 0, 0, 0]]),)],
        draw=lambda rng: (any_image(rng, 5, 9),),
        edge_cases={
            **float_cases(shape=(5, 6)),
            THIN: (speckled(7, 1),),
            WIDE_WINDOW: (speckled(2, 3),),
        },
        mistakes={
            "Nothing is smoothed, so fine detail will alias.": lambda f: f[::2, ::2],
            "Off by one: keep rows and columns 0, 2, 4, …": lambda f: _smooth(f)[1::2, 1::2],
            "The samples are dropped before smoothing. By then the aliasing has happened.": (
                lambda f: _smooth(f[::2, ::2])
            ),
            'The border is replicated. This task mirrors it: mode="symmetric".': (
                lambda f: _smooth(f, "replicate")[::2, ::2]
            ),
            'mode="reflect" leaves out the edge pixel. Use mode="symmetric".': lambda f: (
                windows(f, (5, 5), "reflect") @ BINOMIAL @ BINOMIAL
            )[::2, ::2],
            "The image is padded with zeros. This task mirrors it.": lambda f: _smooth(f, "zero")[
                ::2, ::2
            ],
        },
        tools=FILTERS,
    ),
    "residual_pyramid": Task(
        "image, scales",
        _pyramid,
        examples=[(u8([[0, 0, 160, 0, 0]]), 1)],
        draw=lambda rng: (any_image(rng, 5, 9), any_of(rng, 1, 2, 3)),
        edge_cases={
            **float_cases(2, shape=(5, 6)),
            "A level with a single row or column goes wrong. Halve `scales` times, however small "
            "the levels get.": (
                speckled(3, 5),
                3,
            ),
            "Even sides go wrong. Cut the prediction only where it is too large.": (
                speckled(4, 8),
                2,
            ),
        },
        mistakes={
            "The list is backward. It starts with the smallest picture.": (
                lambda f, scales: _pyramid(f, scales)[::-1]
            ),
            "The residuals run from fine to coarse. Reverse them, so that the largest is last.": (
                lambda f, scales: ((parts := _pyramid(f, scales))[0], *parts[:0:-1])
            ),
            "The residuals have the wrong sign: level minus prediction.": (
                lambda f, scales: _pyramid(f, scales, -1)
            ),
            "These are the levels themselves. Subtract the prediction from all but the smallest.": (
                lambda f, scales: tuple(wavelets.approximation_pyramid(f, scales))
            ),
        },
        tools=FILTERS,
    ),
    "haar2": Task(
        "image",
        _haar,
        examples=[(u8([[10, 6], [4, 2]]),)],
        draw=lambda rng: (_even_image(rng, 2),),
        edge_cases={
            **float_cases(shape=(4, 6)),
            "The sum of four bright pixels goes wrong. Convert to floats before adding.": (
                u8([[255, 255], [255, 254], [0, 255], [255, 0]]),
            ),
        },
        mistakes={
            EXCHANGED: lambda f: tuple(_haar(f)[k] for k in (0, 2, 1, 3)),
            "The sums are divided by 4. Divide by 2, which keeps the energy.": (
                lambda f: tuple(band / 2 for band in _haar(f))
            ),
            "The differences run backward: top minus bottom, and left minus right.": (
                lambda f: tuple(np.multiply(_haar(f), np.reshape([1, -1, -1, 1], (4, 1, 1))))
            ),
        },
    ),
    "ihaar2": Task(
        "a, h, v, d",
        _unhaar,
        examples=[tuple(np.array([[value]]) for value in (11.0, 5.0, 3.0, 1.0))],
        draw=lambda rng: tuple(rng.integers(-99, 100, (4, *any_shape(rng, 1, 3))) / 2),
        edge_cases={
            FRACTIONS: tuple(fractions(4, 2, 3)),
            SIGNED: tuple(fractions(4, 3, 1, low=-600, high=600)),
        },
        mistakes={
            EXCHANGED: lambda a, h, v, d: _unhaar(a, v, h, d),
            "The four results lie side by side. Interleave them, as in f[0::2, 1::2].": (
                _side_by_side
            ),
        },
    ),
    "wavelet_edges": Task(
        "image, scales, keep",
        _edges,
        examples=[(u8([[10, 6], [4, 2]]), 1, "v")],
        draw=_edges_case,
        edge_cases={
            **float_cases(2, "hd", shape=(4, 8)),
            "The letters of `keep` may come in any order.": (speckled(4, 6), 1, "dh"),
            "The diagonal subband alone goes wrong.": (speckled(8, 4), 2, "d"),
            "With no letters in `keep`, nothing is left, and the result is 0.": (
                speckled(2, 4),
                1,
                "",
            ),
            "Three scales or more go wrong. Treat every scale alike.": (speckled(16, 16), 4, "hv"),
        },
        mistakes={
            "The approximation is still there. Set it to zero at the coarsest scale.": (
                lambda f, scales, keep: (
                    _edges(f, scales, keep) + _kept(f, scales, ["approximation"])
                )
            ),
            "Only the finest scale is used. Transform the approximation again, `scales` times.": (
                lambda f, scales, keep: _edges(f, 1, keep)
            ),
            "The subbands named in `keep` are the ones removed.": (
                lambda f, scales, keep: _edges(f, scales, "hvd") - _edges(f, scales, keep)
            ),
        },
    ),
    "shrink": Task(
        "band, threshold",
        _shrink,
        examples=[(np.array([[-9.0, -2, 0, 3, 7]]), 3)],
        draw=lambda rng: (
            rng.uniform(-30, 30, any_shape(rng, 2, 5)).round(1),
            any_number(rng, 3, 15),
        ),
        edge_cases={
            "A value of 0, or one exactly at the threshold, must give 0.": (
                np.array([[0, 2.5, -2.5]]).T,
                2.5,
            ),
            "A threshold of 0 must change nothing.": (np.array([[0, -1.5, 4]]), 0),
            SIGNED: (fractions(2, 3, low=-600, high=600), 5),
        },
        mistakes={
            "Negative values move away from 0. They must move toward it, so add the threshold to "
            "them.": lambda band, t: np.where(abs(band) > t, band - t, 0),
            "Negative values are lost. A detail of −50 is as strong as one of 50.": (
                lambda band, t: _shrink(band, t).clip(0)
            ),
            HARD: _hard,
        },
    ),
    "denoise": Task(
        "image, scales, threshold",
        _denoise,
        examples=[(u8([[10, 6], [4, 2]]), 1, 3)],
        draw=lambda rng: (*_edges_case(rng)[:2], any_number(rng, 10, 60)),
        edge_cases={
            **float_cases(2, 15, shape=(8, 4)),
            "A threshold of 0 must give back the image.": (speckled(4, 12), 2, 0),
            "A huge threshold must leave the mean of each block.": (speckled(8, 16), 3, 5000),
        },
        mistakes={
            "The last approximation is shrunk too. Leave it as it is.": partial(
                _denoise, last=_shrink
            ),
            "The last approximation is set to zero, as in task 5. Here it must stay.": partial(
                _denoise, last=lambda a, _: 0 * a
            ),
            "Only the finest scale is cleaned. Go on with the approximation, `scales` times.": (
                lambda f, scales, t: _denoise(f, 1, t)
            ),
            HARD: partial(_denoise, rule=_hard),
        },
    ),
    "pencil_pyramid": on_paper(
        Part(
            10,
            "List the rows that are kept: 0, 2, 4, …",
            {9: "An odd number of rows is rounded up, since the first and the last are both kept."},
        ),
        Part(
            40,
            "Smooth first, and then take position 2.",
            {0: "Smooth the row before you drop samples."},
        ),
        Part(
            120,
            "Position 3 is predicted by sample 1 of the halved row.",
            {-120: "Subtract the prediction from the level."},
        ),
    ),
    "pencil_haar": on_paper(
        Part(12, "Add the four pixels, and divide by 2.", {6: "Divide by 2, not by 4."}),
        Part(4, "Take left minus right, and divide by 2.", {2: EXCHANGED}),
        Part(6, "Each pixel gets a / 2.", {12: "The inverse divides by 2 as well."}),
    ),
}
