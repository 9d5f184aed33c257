"""Panoramas: register overlapping pictures, and hide the seams with a Laplacian pyramid."""

import warnings
from collections.abc import Sequence
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from diplib import sampling, wavelets
from diplib.core import Array, Image, Seed, as_float, one_of, to_gray, whole
from diplib.features.homography import project, warp_perspective
from diplib.features.matching import match
from diplib.features.sample_consensus import MODELS, ransac
from diplib.features.sift_keypoints import Keypoints, sift

FEWEST_INLIERS = 10
LARGEST_GROWTH = 10  # the panorama's area, over that of all its pictures


def stitch(
    images: Sequence[ArrayLike], *, model: str = "homography", scales: int = 4, rng: Seed = 0
) -> Image:
    """Join overlapping pictures into a panorama (section 14.4).

    The pictures are registered with `sift`, `match` and `ransac`. Each pixel is given to the
    picture in which it lies farthest from the frame, and the seams are blended band by band, as
    Burt and Adelson proposed. The scene must be flat or distant, or the camera must only turn.

    Parameters
    ----------
    images : sequence of array_like, each of shape (M, N) or (M, N, 3)
        Two or more pictures, all gray or all RGB, of any sizes. The first keeps its perspective, so
        put the middle one first. The others may come in any order.
    model : {"homography", "affine", "similarity", "translation"}
        The kind of map between two pictures.
    scales : int
        The depth of the pyramid. A change in brightness is spread over about 2 ** (scales + 2)
        pixels. With 0 the seams are hard cuts.
    rng : int or numpy.random.Generator, optional
        The seed for `ransac`.

    Returns
    -------
    ndarray of float, shape (rows, columns) or (rows, columns, 3)
        The panorama in the pictures' units, and 0 where none of them reaches.

    Raises
    ------
    ValueError
        If the view is too wide to lie on one plane.

    Warns
    -----
    UserWarning
        If a picture cannot be joined to the first, directly or by way of others, as a blank one
        cannot. The warning names it, and it is left out. The first picture is always kept.

    Examples
    --------
    >>> from diplib import data
    >>> f = data.load("camera")[100:250, 150:400]
    >>> stitch([f[:, :170], f[:, 80:]]).shape
    (150, 250)
    """
    pictures = [as_float(image) for image in images]
    if len(pictures) < 2 or {f.shape[2:] for f in pictures} not in ({()}, {(3,)}):
        raise ValueError("give a list of two or more pictures, all gray or all RGB")
    one_of(model, "model", MODELS)
    scales = whole(scales, "scales", 0)
    placed = _register([sift(to_gray(f)) for f in pictures], model, np.random.default_rng(rng))
    if lost := [f"images[{k}]" for k in range(len(pictures)) if k not in placed]:
        warnings.warn(
            f"the panorama leaves out {', '.join(lost)}: too little detail is shared with "
            "images[0] and the pictures joined to it; let them overlap more",
            stacklevel=2,
        )
    pictures = [pictures[k] for k in placed]
    maps, shape = _canvas(pictures, list(placed.values()))
    views, depths = [], []
    for f, H in zip(pictures, maps, strict=True):
        views.append(warp_perspective(f, H, shape=shape, border="replicate"))
        depths.append(warp_perspective(_depth_inside(f), H, shape=shape, method="nearest"))
    panorama = _blend(views, np.argmax(depths, axis=0), scales)
    panorama[np.max(depths, axis=0) == 0] = 0
    return panorama


def _map_between(a: Keypoints, b: Keypoints, model: str, rng: Seed) -> Array | None:
    """The matrix from one picture to another, if enough different points agree on it."""
    i, j = match(a.descriptors, b.descriptors).T
    matrix, inliers = ransac(a.points[i], b.points[j], model=model, rng=rng)
    return matrix if len(np.unique(b.points[j[inliers]], axis=0)) >= FEWEST_INLIERS else None


def _register(found: list[Keypoints], model: str, rng: Seed) -> dict[int, Array]:
    """The matrix to the first picture from each that reaches it, directly or by way of others."""
    maps, placed = {0: np.eye(3)}, [0]
    for known in placed:  # the list grows on the way
        for new in sorted(set(range(len(found))) - set(placed)):
            if (H := _map_between(found[new], found[known], model, rng)) is not None:
                maps[new] = maps[known] @ H
                placed.append(new)
    return dict(sorted(maps.items()))


def _canvas(pictures: list[Image], maps: list[Array]) -> tuple[list[Array], tuple[int, int]]:
    """The maps onto the smallest canvas that holds every picture, and the shape of that canvas."""
    reached, in_front = [], True
    for f, H in zip(pictures, maps, strict=True):
        corners = np.array([*product((0, f.shape[0] - 1), (0, f.shape[1] - 1))])
        in_front &= np.ptp(np.sign(corners @ H[2, :2] + H[2, 2])) == 0
        reached.append(np.rint(project(H, corners)))
    first, last = np.min(reached, axis=(0, 1)), np.max(reached, axis=(0, 1))
    rows, columns = last - first + 1
    if not in_front or rows * columns > LARGEST_GROWTH * sum(
        f.shape[0] * f.shape[1] for f in pictures
    ):
        raise ValueError("the view is too wide for one plane; put the middle picture first")
    return [sampling.translation(*-first) @ H for H in maps], (int(rows), int(columns))


def _depth_inside(f: Image) -> Image:
    """A weight that is largest in the middle of a picture, and is 0 just outside its frame."""
    down, across = (np.bartlett(n + 2)[1:-1] for n in f.shape[:2])
    return np.outer(down, across)


def _blend(views: list[Image], owner: Array, scales: int) -> Image:
    """Mix each band of the views by their masks, blurred as much as that band is."""
    total = np.zeros(views[0].shape)
    for k, view in enumerate(views):
        mask = owner == k if view.ndim == 2 else (owner == k)[..., None]
        if scales == 0:
            total += mask * view
            continue
        weights = wavelets.approximation_pyramid(mask, scales)
        bands = wavelets.residual_pyramid(view, scales)
        residuals = [w * band for w, band in zip(weights[1:], bands.residuals, strict=True)]
        total += wavelets.collapse(
            bands._replace(approximation=weights[0] * bands.approximation, residuals=residuals)
        )
    return total
