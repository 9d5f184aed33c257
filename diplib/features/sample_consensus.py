"""Random sample consensus, RANSAC: fit a map to pairs of points of which many are wrong."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from diplib import sampling
from diplib.core import Array, Seed, as_points, one_of, positive, same_shape, whole, within
from diplib.features.homography import fit_homography, project


class Consensus(NamedTuple):
    """The map that `ransac` found, and which pairs agree with it."""

    matrix: Array
    inliers: Array


def _fit_translation(p: Array, q: Array) -> Array:
    return sampling.translation(*(q - p).mean(axis=0))


def _fit_similarity(p: Array, q: Array) -> Array:
    """With points as complex numbers, a turn, a zoom and a shift are w = a z + b."""
    z, w = p @ (1, 1j), q @ (1, 1j)
    if (z == z[0]).all():
        raise ValueError("the points coincide")
    a = np.vdot(z - z.mean(), w) / np.vdot(z - z.mean(), z - z.mean())
    b = w.mean() - a * z.mean()
    return np.array([[a.real, -a.imag, b.real], [a.imag, a.real, b.imag], [0, 0, 1]])


MODELS: dict[str, tuple[int, Callable[[Array, Array], Array]]] = {
    "translation": (1, _fit_translation),
    "similarity": (2, _fit_similarity),
    "affine": (3, sampling.fit_affine),
    "homography": (4, fit_homography),
}


def _trials_needed(share: float, size: int, confidence: float) -> float:
    """How many samples it takes to draw one of inliers alone, given the share of inliers."""
    return math.log(1 - confidence) / math.log1p(-(share**size)) if share < 1 else 0


def _points_or_none(points: ArrayLike, name: str) -> Array:
    return as_points(points, name) if np.size(points) else np.empty((0, 2))


def ransac(
    points: ArrayLike,
    targets: ArrayLike,
    *,
    model: str = "homography",
    threshold: float = 3,
    confidence: float = 0.999,
    max_trials: int = 5000,
    rng: Seed = None,
) -> Consensus:
    """Fit the map that the most pairs agree with, by Fischler and Bolles's RANSAC (section 14.4).

    Each trial fits the model to as few random pairs as fix it, and counts the pairs that agree.
    Whenever a trial sets a record, it is fitted again to all that agree, while their number grows.

    Parameters
    ----------
    points, targets : array_like, shape (K, 2)
        The (row, column) points in one picture, and their supposed partners in the other.
        K may be 0.
    model : {"homography", "affine", "similarity", "translation"}
        The kind of map. They need 4, 3, 2 and 1 pairs. A similarity turns, zooms and shifts.
    threshold : float
        A pair agrees if the point lands at most this many pixels from its target.
    confidence : float
        The trials stop when a sample of inliers alone has been drawn with this probability.
    max_trials : int
        They stop after this many in any case.
    rng : int or numpy.random.Generator, optional
        A seed, for a result that can be repeated.

    Returns
    -------
    matrix : ndarray of float, shape (3, 3)
        The map from points to targets. It acts on (row, column, 1). If no map was found, this is
        the identity, which moves nothing.
    inliers : ndarray of bool, shape (K,)
        The pairs that agree with it. Count them: even unrelated pictures give a few. All are
        False if no map was found: there are too few pairs for the model, as with a blank picture,
        or no sample of them fixes it, as when they lie on one line.

    See Also
    --------
    warp_perspective : Apply the matrix to a picture.

    Examples
    --------
    >>> points = [(0, 0), (0, 10), (10, 0), (10, 10)]
    >>> targets = [(2, 5), (2, 15), (40, 40), (12, 15)]
    >>> matrix, inliers = ransac(points, targets, model="translation", rng=0)
    >>> matrix[:2, 2], inliers
    (array([2., 5.]), array([ True,  True, False,  True]))
    """
    size, fit = MODELS[one_of(model, "model", MODELS)]
    p, q = _points_or_none(points, "points"), _points_or_none(targets, "targets")
    same_shape(points=p, targets=q)
    threshold, confidence = (
        positive(threshold, "threshold"),
        within(confidence, "confidence", 0, 1 - 1e-12),
    )
    max_trials, generator = whole(max_trials, "max_trials"), np.random.default_rng(rng)
    nothing = Consensus(np.eye(3), np.zeros(len(p), bool))
    if len(p) < size:
        return nothing

    def consensus(chosen: Array) -> Consensus:
        matrix = fit(p[chosen], q[chosen])
        if abs(np.linalg.det(matrix)) < 1e-9:  # many points were matched to one target
            raise ValueError("the map flattens the picture")
        return Consensus(matrix, np.hypot(*(project(matrix, p) - q).T) <= threshold)

    best, record = None, size - 1
    for trial in range(1, max_trials + 1):
        with suppress(ValueError):  # these pairs do not fix the model, so draw again
            found = consensus(generator.choice(len(p), size, replace=False))
            while found.inliers.sum() > record:
                record = found.inliers.sum()
                best = found = consensus(found.inliers)
        if best and trial >= _trials_needed(record / len(p), size, confidence):
            break
    return best or nothing
