"""Lab 6: RGB to HSI and back, color balance, and selecting by color."""

from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from diplib import color
from diplib.core import Array, Image
from diplib.course.labs.cases import (
    FRACTIONS,
    MANY,
    THIN,
    any_number,
    any_shape,
    fractions,
    speckled,
    u8,
)
from diplib.course.labs.comparison import as_numbers, same
from diplib.course.labs.pencil import Part, on_paper
from diplib.course.labs.task import Case, Function, Task


def _any_colors(rng: Generator) -> Image:
    return rng.integers(1, 256, (*any_shape(rng, 2, 3), 3), np.uint8)


def _judge_hsi(result: Any, rgb: Image) -> str:
    """A gray may have any hue, and 360° is 0°."""
    hsi, right = as_numbers(result), color.rgb_to_hsi(rgb)
    if hsi is None or hsi.shape != right.shape:
        return "Return one array of shape (M, N, 3): np.dstack([H, S, I])."
    if not np.isfinite(hsi).all():
        return "There is a NaN. Gray and black divide 0 by 0; arccos refuses 1.0000001."
    H = hsi[..., 0].real
    if H.min() < -0.05 or H.max() > 360.05:
        return "The hue must lie in 0…360°. A negative angle needs % 360."
    if (np.abs((H - right[..., 0] + 180) % 360 - 180)[right[..., 1] > 0] > 0.05).any():
        return "The hue is wrong."
    for k, name in ((2, "intensity"), (1, "saturation")):
        if not same(hsi[..., k], right[..., k], 1e-3):
            return f"The {name} is wrong."
    return ""


def _with(channel: int, change: Function) -> Function:
    """RGB to HSI with one component replaced by change(that component, rgb)."""

    def convert(rgb: Image) -> Image:
        hsi = color.rgb_to_hsi(rgb)
        hsi[..., channel] = change(hsi[..., channel], rgb)
        return hsi

    return convert


def _gray_world(rgb: Image, axis: int | tuple[int, int] = (0, 1)) -> Array:
    return rgb * (rgb.mean() / rgb.mean(axis=axis, keepdims=True))


def _distance(rgb: Image, sample: Image, matrix: Function = np.linalg.inv, ddof: int = 0) -> Array:
    d = rgb - sample.mean(axis=0)
    return np.sqrt((d @ matrix(np.cov(sample.T, ddof=ddof)) * d).sum(axis=-1))


def _hue_case(rng: Generator) -> Case:
    hsi = rng.integers(0, (360, 101, 256), (*any_shape(rng, 3, 4), 3)) / (1, 100, 1)
    # The last half-thousandth keeps every hue off the limit, where rounding could decide.
    return hsi, any_number(rng, -40, 40) % 360, any_number(rng, 40, 90) + 5e-4


def _vivid(*hues: float) -> Array:
    return np.array([[[hue, 0.8, 90] for hue in hues]])


def _near(hsi: Array, hue: float, tolerance: float) -> Image:
    return np.abs((hsi[..., 0] - hue + 180) % 360 - 180) <= tolerance


NO_WRAP = "Hue is an angle: 350° is 20° from 10°, not 340°. Take the shorter way round."
CORNERS = u8([[x, y, z] for x in (80, 120) for y in (90, 110) for z in (95, 105)])


def _hue_weight(
    hsi: Array, hue: float, tolerance: float, fade: float, wrap: bool = True, least: float = 0.2
) -> Array:
    d = np.abs(hsi[..., 0] - hue)
    d = np.minimum(d, 360 - d) if wrap else d
    weight = (1 - (d - tolerance) / fade).clip(0, 1) if fade else d <= tolerance
    return weight * (hsi[..., 1] >= least)


def _keep_color(rgb: Image, weight: Array, shares: Any = (1 / 3,) * 3) -> Array:
    gray = (rgb @ np.array(shares))[..., None]
    return gray + weight[..., None] * (rgb - gray)


def _weighted_case(rng: Generator) -> Case:
    rgb = _any_colors(rng)
    return rgb, rng.random(rgb.shape[:2]).round(2)


TASKS = {
    "rgb_to_hsi": Task(
        "rgb",
        color.rgb_to_hsi,
        examples=[
            (u8([[[200, 50, 50], [0, 0, 90]]]),),
            (u8([[[0, 0, 0], [128, 128, 128], [100, 10, 10], [255, 255, 0]]]),),
        ],
        draw=lambda rng: (_any_colors(rng),),
        edge_cases={
            "A color with two equal channels goes wrong. Where G = B, the hue is 0° or 180°.": (
                u8([[[20, 200, 200], [200, 20, 200], [200, 200, 20], [20, 200, 20], [255] * 3]]),
            ),
            FRACTIONS: (fractions(3, 3, 3, low=1, high=30),),
            THIN: (speckled(4, 1, 3),),
        },
        mistakes={
            "The hue is in radians. Convert it to degrees.": _with(0, lambda H, _: np.radians(H)),
            "The hue is in radians, from −π to π. Convert to degrees, then take % 360.": _with(
                0, lambda H, _: np.radians(np.where(H > 180, H - 360, H)) % 360
            ),
            "arccos reaches only 180°. Where B > G the hue is 360° − θ.": _with(
                0, lambda H, _: np.minimum(H, 360 - H)
            ),
            "The hue runs backward: G − B has the wrong sign.": _with(0, lambda H, _: -H % 360),
            "This is the saturation of HSV. HSI divides the minimum by I, not by the maximum.": (
                _with(1, lambda _, rgb: color.rgb_to_hsv(rgb)[..., 1])
            ),
            "Black gets S = 1, as it does when a tiny number is added to I. Where I is 0, set S "
            "to 0.": _with(1, lambda S, rgb: np.where(rgb.any(axis=-1), S, 1)),
            "The intensity should stay in gray levels, 0…255.": _with(2, lambda I, _: I / 255),
        },
        judge=_judge_hsi,
    ),
    "hsi_to_rgb": Task(
        "hsi",
        color.hsi_to_rgb,
        examples=[
            (np.array([[[0, 0.5, 100], [240, 1, 30]]]),),
            (np.array([[[120, 1, 50], [60, 1, 100], [300, 0, 77]]], float),),
        ],
        draw=lambda rng: (color.rgb_to_hsi(_any_colors(rng)).round(2),),
        edge_cases={
            "A hue of exactly 0°, 120°, 240° or 360° goes wrong. 360° is the same as 0°.": (
                np.array([[[hue, 0.5, 90] for hue in (0, 120, 240, 360)]]),
            ),
            "A channel above 255 goes wrong. Do not clip the result.": (
                np.array([[[10, 0.9, 200]], [[200, 1, 250]]]),
            ),
            "Black or gray goes wrong. With S = 0, all three channels equal I.": (
                np.array([[[0, 0, 0], [77, 0, 0.5], [200, 0, 255]]]),
            ),
        },
        mistakes={
            "Green and blue are exchanged. Green peaks at 120°, so it has cos(H − 120°).": (
                lambda hsi: color.hsi_to_rgb(hsi)[..., [0, 2, 1]]
            ),
            "The amplitude needs the angle within the sector, H mod 120°.": lambda hsi: (
                hsi[..., 2:]
                + hsi[..., 1:2]
                * hsi[..., 2:]
                * np.cos(np.radians(hsi[..., :1] - (0, 120, 240)))
                / np.cos(np.radians(60 - hsi[..., :1]))
            ),
        },
        tolerance=0.01,
    ),
    "gray_world": Task(
        "rgb",
        _gray_world,
        examples=[(u8([[[200, 100, 40], [100, 100, 60]]]),)],
        draw=lambda rng: (_any_colors(rng),),
        edge_cases={
            FRACTIONS: (fractions(3, 3, 3),),
            "A result above 255 goes wrong. Do not clip it.": (
                u8([[[250, 250, 200], [250, 250, 0], [250, 250, 1]]]),
            ),
            "Black pixels count in the means like any others.": (
                u8([[[0, 0, 0]], [[90, 0, 30]], [[60, 3, 0]]]),
            ),
            MANY: (speckled(17, 20, 3, low=200),),
        },
        mistakes={
            "The gains are upside down, so the cast grows. A strong channel must be turned down.": (
                lambda rgb: rgb * rgb.mean(axis=(0, 1)) / rgb.mean()
            ),
            "The means are taken over the wrong axes. Average over rows and columns, (0, 1).": (
                lambda rgb: _gray_world(rgb, 2)
            ),
            "The means are taken down each column. Average over both axes, (0, 1).": (
                lambda rgb: _gray_world(rgb, 0)
            ),
            "The channels are shifted. A colored light multiplies, so they must be scaled.": (
                lambda rgb: rgb + (rgb.mean() - rgb.mean(axis=(0, 1)))
            ),
            "The channels are brought to another level, such as 128 or the mean of green. Bring "
            "them to the mean of all three.": [
                lambda rgb: _gray_world(rgb) * 128 / rgb.mean(),
                lambda rgb: _gray_world(rgb) * rgb[..., 1].mean() / rgb.mean(),
            ],
        },
    ),
    "select_hue": Task(
        "hsi, hue, tolerance",
        lambda hsi, hue, tolerance: _near(hsi, hue, tolerance) & (hsi[..., 1] >= 0.2),
        examples=[
            (np.array([[[20, 0.8, 90], [350, 0.8, 90], [60, 0.8, 90], [10, 0.05, 90]]]), 10, 25)
        ],
        draw=_hue_case,
        edge_cases={
            "A hue exactly `tolerance` away belongs. Compare with ≤.": (
                _vivid(29, 30, 350, 351.5, 30.5, 349.5),
                10,
                20,
            ),
            "A saturation of exactly 0.2 belongs. Compare with ≥.": (
                np.array([[[50, 0.2, 90]], [[50, 0.199, 90]], [[50, 1, 3]]]),
                50,
                10,
            ),
            "The hues wrap around in both directions: 5° is near 350°, and 360° is 0°.": (
                _vivid(5, 360, 0, 335, 20, 170),
                350,
                20,
            ),
            "A tolerance above 90° goes wrong.": (_vivid(10, 70, 200, 290, 310), 180, 120),
        },
        mistakes={
            f"{NO_WRAP} One more bug will remain.": (
                lambda hsi, hue, t: (abs(hsi[..., 0] - hue) <= t) & (hsi[..., 2] >= 0.2)
            ),
            NO_WRAP: lambda hsi, hue, t: (abs(hsi[..., 0] - hue) <= t) & (hsi[..., 1] >= 0.2),
            "Nearly gray pixels get through. Saturation is channel 1.": (
                lambda hsi, hue, t: _near(hsi, hue, t) & (hsi[..., 2] >= 0.2)
            ),
        },
    ),
    "color_distance": Task(
        "rgb, sample",
        _distance,
        examples=[(u8([[[120, 100, 100], [100, 100, 120]]]), CORNERS)],
        draw=lambda rng: (_any_colors(rng), rng.integers(0, 256, (9, 3), np.uint8)),
        edge_cases={
            FRACTIONS: (fractions(3, 3, 3, high=9), fractions(6, 3, high=5)),
            "A pixel at the sample's mean has the distance 0.": (u8([[[100, 100, 100]]]), CORNERS),
            MANY: (speckled(2, 1, 3), speckled(300, 3)),
        },
        mistakes={
            "The covariance divides by K − 1, as np.cov does unless bias=True. Divide by K.": (
                lambda f, sample: _distance(f, sample, ddof=1)
            ),
            "The square root is missing.": lambda f, sample: _distance(f, sample) ** 2,
            "The covariance matrix is not inverted.": (
                lambda f, sample: _distance(f, sample, np.asarray)
            ),
            "Only the variances are used. The rest of C says how the channels vary together.": (
                lambda f, sample: _distance(f, sample, lambda C: np.diag(1 / np.diag(C)))
            ),
        },
        barred=("scipy.spatial.distance",),
    ),
    "hue_weight": Task(
        "hsi, hue, tolerance, fade",
        _hue_weight,
        examples=[(_vivid(15, 35, 345, 90), 10, 20, 10)],
        draw=lambda rng: (*_hue_case(rng), any_number(rng, 20, 80)),
        edge_cases={
            "With fade = 0 the slope divides by 0. The weight is then 1 up to the tolerance, and 0 "
            "beyond it.": (
                _vivid(0, 30, 31, 200),
                0,
                30,
                0,
            ),
            "A saturation of exactly 0.2 is enough. Compare with ≥.": (
                np.array([[[50, 0.2, 90]], [[50, 0.199, 90]]]),
                50,
                10,
                5,
            ),
            "The hues wrap around in both directions: 5° is near 350°, and 360° is 0°.": (
                _vivid(5, 360, 20),
                350,
                5,
                40,
            ),
        },
        mistakes={
            NO_WRAP: partial(_hue_weight, wrap=False),
            "Nearly gray pixels get a weight. Below a saturation of 0.2 it must be 0.": partial(
                _hue_weight, least=0
            ),
            "The weight jumps from 1 to 0. Let it fall in a straight line over `fade` degrees.": (
                lambda hsi, hue, tolerance, fade: _hue_weight(hsi, hue, tolerance, 0)
            ),
        },
    ),
    "keep_color": Task(
        "rgb, weight",
        _keep_color,
        examples=[(u8([[[200, 50, 50]] * 3]), np.array([[1, 0.5, 0]]))],
        draw=_weighted_case,
        edge_cases={
            "A 3 × 3 picture goes wrong. The weight needs a last axis: weight[..., None].": (
                speckled(3, 3, 3),
                fractions(3, 3, high=1),
            ),
            "Black and gray pixels must stay as they are.": (
                u8([[[0, 0, 0], [255, 255, 255]]]),
                np.array([[0.5, 0.25]]),
            ),
            FRACTIONS: (fractions(2, 4, 3), fractions(2, 4, high=1)),
        },
        mistakes={
            "The weights are the wrong way round. A weight of 1 keeps the color.": (
                lambda rgb, weight: _keep_color(rgb, 1 - weight)
            ),
            "The colors fade to black. They must fade to the gray of the same intensity.": partial(
                _keep_color, shares=(0, 0, 0)
            ),
            "This gray is a weighted average. I is the plain mean of R, G and B.": partial(
                _keep_color, shares=(0.299, 0.587, 0.114)
            ),
        },
        tolerance=0.01,
    ),
    "pencil_hsi": on_paper(
        Part(140, "The intensity is the mean of the three channels."),
        Part(
            4 / 7,
            "Divide the smallest channel by I, and subtract that from 1.",
            {2 / 3: "This is the saturation of HSV. Divide by I, not by the maximum."},
        ),
        Part(
            180,
            "Red is weakest, so the color lies opposite to red.",
            {0: "2R − G − B is negative, so the direction is opposite to red."},
        ),
    ),
    "pencil_balance": on_paper(
        Part(
            1.5,
            "Divide the mean of all channels by the mean of blue.",
            {2 / 3: "The gain is upside down. A weak channel must be turned up."},
        ),
        Part(75, "Find the gain of red first."),
        Part(45, "Go from 340° up to 360°, and on from 0°.", {315: NO_WRAP}),
    ),
}
