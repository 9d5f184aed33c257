"""Lab 11: follow a boundary, and describe it by codes, a ratio and Fourier descriptors."""

from functools import partial

import numpy as np
from numpy.random import Generator

from diplib import description
from diplib.core import Array, Image
from diplib.course.labs.cases import (
    FRACTIONS,
    LONG,
    SIGNED,
    any_of,
    any_shape,
    bits,
    fractions,
)
from diplib.course.labs.pencil import Part, on_paper
from diplib.course.labs.task import Case, Function, Task

TRIANGLE = np.array([[0, 0], [1, 1], [2, 2], [2, 1], [2, 0], [1, 0]])
OPEN = "The step from the last point back to the first is missing."
ONE_MEAN = "The rows and the columns each need a mean of their own. Use points.mean(axis=0)."
NOT_WRAPPED = "A turn is negative. Directions go round, so take the differences % 8."


def _any_blob(rng: Generator) -> Image:
    while True:
        mask = description.largest_component(rng.random(any_shape(rng, 3, 5)) < 0.6)
        if mask.sum() > 4:
            return mask


def _any_boundary(rng: Generator) -> Image:
    return description.trace_boundary(_any_blob(rng)) + rng.integers(0, 20, 2)


def _until_start(mask: Image) -> Image:
    points = description.trace_boundary(mask)
    visits = np.flatnonzero((points == points[0]).all(axis=1))
    return points[: visits[1]] if len(visits) > 1 else points


def _turns(code: Image) -> Image:
    return description.normalize_start(description.first_difference(code))


def _least_shift(digits: Image) -> list[int]:
    return min(np.roll(digits, k).tolist() for k in range(len(digits)))


def _area(points: Image) -> float:
    (x, y), (next_x, next_y) = points.T, np.roll(points, -1, axis=0).T
    return (x @ next_y - next_x @ y) / 2


def _circularity(points: Image, length: float | None = None) -> float:
    return 4 * np.pi * abs(_area(points)) / (length or description.boundary_length(points)) ** 2


def _any_polygon(rng: Generator) -> Case:
    return (_any_boundary(rng)[:: any_of(rng, 1, -1)] * rng.integers(1, 4, 2),)


def _smooth(points: Image, highest: int) -> Array:
    k = np.arange(len(points))
    s = np.fft.ifft(np.fft.fft(points @ [1, 1j]) * (np.minimum(k, len(k) - k) <= highest))
    return np.column_stack([s.real, s.imag])


def _smoothing_case(rng: Generator) -> Case:
    # With 10 points, fftfreq(10) * 10 holds 3.0000000000000004, and rounding would decide.
    return rng.integers(0, 50, (any_of(rng, 7, 8, 9, 11, 12), 2)), any_of(rng, 1, 2, 3)


def _chipped_square(start: int) -> Image:
    """The chain code of a large square that lacks one corner."""
    return np.roll(np.repeat([0, 6, 4, 3, 2], [24, 24, 23, 1, 23]), start)


def _only_positive(points: Image, highest: int) -> Array:
    a = description.fourier_descriptors(points)
    return description.from_descriptors(a * (np.arange(len(a)) <= highest))


def _axis_ratio(mask: Image) -> float:
    small, large = np.linalg.eigvalsh(np.cov(np.nonzero(mask), bias=True))
    return np.sqrt(max(small, 0) / large) if large else 1


def _axis_ratio_about_one_mean(mask: Image) -> float:
    d = np.argwhere(mask) - np.argwhere(mask).mean()
    small, large = np.linalg.eigvalsh(d.T @ d)
    return np.sqrt(max(small, 0) / large)


def _rms(vectors: Array) -> float:
    return np.sqrt((vectors**2).sum(axis=1).mean())


def _ellipse_error(points: Image, length: Function = _rms, highest: int = 1) -> float:
    return length(points - _smooth(points, highest)) / length(points - points.mean(axis=0))


TASKS = {
    "trace_boundary": Task(
        "mask",
        description.trace_boundary,
        examples=[
            (bits("#..", "##.", "###"),),
            (bits(".#.", "#.#"),),
            (bits("....", ".###", ".#.#", ".###"),),
        ],
        draw=lambda rng: (_any_blob(rng),),
        edge_cases={
            "An object of two pixels has a boundary of two points.": (bits(".#", "#."),),
            "A line one pixel wide is walked out and back, so its inner pixels are listed twice.": (
                bits(".#..", "####", ".#..", ".#.."),
            ),
            "An object that fills the frame goes wrong. Everything outside is background.": (
                bits("###", "###", "###", "###"),
            ),
            "A deep notch goes wrong. Start each search from c.": (
                bits("##.##", "#...#", "#.#.#", "#####"),
            ),
            "A long boundary goes wrong. Keep the points in int, and do not limit the number of "
            "steps.": (np.ones((1, 270), bool),),
        },
        mistakes={
            "The start is repeated at the end. Leave it off.": lambda mask: np.vstack(
                [points := description.trace_boundary(mask), points[:1]]
            ),
            "The walk stops on first meeting the start again, and misses an arm. Stop only when "
            "the first step is about to be repeated.": _until_start,
            "The walk runs counterclockwise. Look at the order of your neighbors.": (
                lambda mask: np.roll(description.trace_boundary(mask)[::-1], 1, axis=0)
            ),
            "The axes are swapped. A point is (row, column).": (
                lambda mask: description.trace_boundary(mask)[:, ::-1]
            ),
        },
    ),
    "chain_code": Task(
        "points",
        description.chain_code,
        examples=[(TRIANGLE,)],
        draw=lambda rng: (_any_boundary(rng),),
        edge_cases={
            "One of the eight directions has the wrong digit. Compare yours with the table.": (
                np.array([[0, 1], [0, 2], [1, 3], [2, 3], [3, 2], [3, 1], [2, 0], [1, 0]]),
            ),
            "A point may be visited twice, and each visit has its own step.": (
                np.array([[0, 0], [0, 1], [0, 2], [0, 1]]),
            ),
            "Two points make two steps, there and back.": (np.array([[4, 4], [5, 3]]),),
            LONG: (TRIANGLE + 255,),
        },
        mistakes={
            OPEN: lambda p: description.chain_code(p)[:-1],
            "Up and down are exchanged. Direction 2 is up, where the row gets smaller.": (
                lambda p: -description.chain_code(p) % 8
            ),
            "The steps point backward. Subtract each point from the next one.": (
                lambda p: (description.chain_code(p) + 4) % 8
            ),
            "Off by one: digit k is the step that leaves point k, not the one that reaches it.": (
                lambda p: np.roll(description.chain_code(p), 1)
            ),
        },
    ),
    "turn_code": Task(
        "code",
        _turns,
        examples=[
            (np.array([7, 7, 4, 4, 2, 2]),),
            (np.array([0, 7, 7, 4, 4, 4, 2, 2]),),
            (np.array([2, 7, 7, 4, 4, 2]),),
            (np.array([2, 2, 7, 7, 4, 4]),),
        ],
        draw=lambda rng: (np.roll(description.chain_code(_any_boundary(rng)), rng.integers(9)),),
        edge_cases={
            "Several shifts may be equally small. Return one of them, with all its digits.": (
                np.array([0, 0, 6, 6, 4, 4, 2, 2]),
            ),
            "A code of two steps goes wrong.": (np.array([1, 5]),),
            "A run of zeros may go round the end of the code.": (
                np.array([0, 0, 6, 4, 4, 4, 4, 2, 0, 0]),
            ),
            "A long code does not fit into one NumPy number or float. Compare the shifts as "
            "lists.": (_chipped_square(0),),
            "Two shifts can agree for many digits. Compare them to the end, as lists.": (
                _chipped_square(-24),
            ),
        },
        mistakes={
            f"{NOT_WRAPPED} One more bug will remain.": lambda code: np.roll(
                turns := code - np.roll(code, 1), -turns.argmin()
            ),
            NOT_WRAPPED: lambda code: _least_shift(code - np.roll(code, 1)),
            "The code starts at the first of its smallest digits, but another of them gives a "
            "smaller number. Compare whole shifts.": lambda code: np.roll(
                turns := description.first_difference(code), -turns.argmin()
            ),
            "The turn from the last step into the first is missing.": (
                lambda code: _least_shift(np.diff(code) % 8)
            ),
            "The turns are counted clockwise. Subtract the digit before from each digit.": (
                lambda code: _least_shift((np.roll(code, 1) - code) % 8)
            ),
        },
    ),
    "circularity": Task(
        "points",
        _circularity,
        examples=[(np.array([[0, 0], [0, 4], [3, 4]]),), (TRIANGLE,)],
        draw=_any_polygon,
        edge_cases={
            FRACTIONS: (np.array([[0.5, 0.25], [0.75, 2.5], [1.9, 1.1]]),),
            "A shape with a dent goes wrong. Take the absolute value of the whole sum, not of each "
            "term.": (np.array([[1, 1], [1, 9], [7, 9], [2, 7], [2, 3], [7, 1]]),),
            "Points on one line enclose no area, so their circularity is 0.": (
                np.array([[0, 0], [1, 2], [2, 4], [1, 2]]),
            ),
            "Large or negative coordinates go wrong. Compute in floats.": (TRIANGLE * 400 - 300,),
        },
        mistakes={
            "The shoelace sum is negative on a clockwise boundary. Take its absolute value.": (
                lambda p: np.sign(_area(p)) * _circularity(p)
            ),
            "The perimeter counts the points. Add up the lengths of the sides.": (
                lambda p: _circularity(p, len(p))
            ),
            OPEN: lambda p: _circularity(p, np.hypot(*np.diff(p, axis=0).T).sum()),
        },
        tolerance=1e-4,
    ),
    "smooth_boundary": Task(
        "points, highest",
        _smooth,
        examples=[(np.array([[0, 0], [0, 4], [4, 4], [4, 8]]), 1), (TRIANGLE, 0), (TRIANGLE, 3)],
        draw=_smoothing_case,
        edge_cases={
            FRACTIONS: (fractions(7, 2, high=9), 2),
            SIGNED: (fractions(8, 2, low=-600, high=600), 1),
            "When `highest` is more than K / 2, every descriptor is kept, once.": (TRIANGLE[:5], 7),
        },
        mistakes={
            "The negative frequencies are lost. They are at the array's end: a[-1] is a(−1).": (
                _only_positive
            ),
            "Off by one: keep |u| = highest too.": lambda p, highest: _smooth(p, highest - 1),
            "The axes are swapped. The row x is the real part.": (
                lambda p, highest: _smooth(p, highest)[:, ::-1]
            ),
        },
        tools=("scipy.fft",),
    ),
    "axis_ratio": Task(
        "mask",
        _axis_ratio,
        examples=[(bits("###", "###"),)],
        draw=lambda rng: (_any_blob(rng),),
        edge_cases={
            "A single pixel divides 0 by 0. Its ratio is 1.": (bits("..", ".#"),),
            "A straight line has the ratio 0. Rounding can make its smaller eigenvalue negative, "
            "so use max(0, …) before the root.": (np.eye(7, dtype=bool)[::-1],),
            "A square has two equal eigenvalues, and the ratio 1.": (bits("###", "###", "###"),),
            LONG: (np.pad(np.ones((9, 40), bool), ((1, 0), (240, 0))),),
        },
        mistakes={
            "The square root is missing. An eigenvalue is a variance, the square of a length.": (
                lambda mask: _axis_ratio(mask) ** 2
            ),
            "The ratio is upside down. Divide the smaller eigenvalue by the larger.": (
                lambda mask: 1 / _axis_ratio(mask)
            ),
            "These are the variances of the rows and the columns, which change when the object "
            "turns. Take the eigenvalues of the covariance matrix.": lambda mask: np.divide(
                *np.sort(np.std(np.nonzero(mask), axis=1))
            ),
            ONE_MEAN: _axis_ratio_about_one_mean,
        },
    ),
    "ellipse_error": Task(
        "points",
        _ellipse_error,
        examples=[(np.array([[0, 0], [0, 4], [4, 4], [4, 8]]),)],
        draw=_any_polygon,
        edge_cases={
            "Three points always lie on their ellipse, so their error is 0.": (
                np.array([[0, 0], [0, 4], [3, 4]]),
            ),
            FRACTIONS: (fractions(7, 2, high=3),),
            SIGNED: (TRIANGLE * 400 - 300,),
        },
        mistakes={
            "The square root is missing.": lambda p: _ellipse_error(p) ** 2,
            "The distances are added as they are. Add their squares, and take the root at the "
            "end.": partial(_ellipse_error, length=lambda v: np.hypot(*v.T).sum()),
            "The size is measured from the origin, so it changes when the shape moves. Measure it "
            "from the mean point.": lambda p: _rms(p - _smooth(p, 1)) / _rms(p),
            ONE_MEAN: lambda p: _rms(p - _smooth(p, 1)) / _rms(p - p.mean()),
            "Too many descriptors are kept. The ellipse has highest = 1.": partial(
                _ellipse_error, highest=2
            ),
        },
        tools=("scipy.fft",),
    ),
    "pencil_walk": on_paper(
        Part(
            10,
            "Draw the rectangle, and count the pixels on its rim.",
            {
                14: "Each corner is visited once, not twice.",
                11: "The start is not repeated at the end.",
            },
        ),
        Part(
            6,
            "The walk is clockwise. Look its next step up in the table.",
            {2: "The step goes down, and 2 is up."},
        ),
        Part(
            6,
            "Subtract the digit before from this digit.",
            {2: "Turns are counted counterclockwise."},
        ),
    ),
    "pencil_circularity": on_paper(
        Part(np.pi / 4, "A square of side s has A = s² and P = 4s."),
        Part(0.16 * np.pi, "The perimeter has four sides."),
        Part(0.16 * np.pi, "By what factor does A grow, and by what factor P²?"),
    ),
}
