"""Averages of a window other than the arithmetic mean. All return floats, and accept color."""

import numpy as np
from numpy.typing import ArrayLike

from diplib import spatial
from diplib.core import Border, Image, Size, as_float, as_image, stacked_neighbors, whole, within
from diplib.restoration.light import ROUND_OFF, as_light


def _as_fractions(image: ArrayLike) -> tuple[Image, float]:
    """The image as fractions of its brightest value, so that no power overflows, and that value."""
    f = as_light(as_float(image))
    brightest = f.max() or 1
    return np.where(f > ROUND_OFF * brightest, f / brightest, 0), brightest


def _has_light(f: Image, size: Size, border: Border) -> Image:
    """Where the window holds no zero. Elsewhere a mean that favors the dark tends to 0."""
    return spatial.minimum(f > 0, size, border=border)


def geometric_mean(image: ArrayLike, size: Size, *, border: Border = "symmetric") -> Image:
    """The nth root of the product of the window's n pixels. One zero makes it zero (section 5.3).

    Parameters
    ----------
    image : (M, N) or (M, N, 3) array
        With no negative values.
    size : int or (rows, columns)
        The window, in pixels.
    border : {"symmetric", "replicate", "zero", "circular"}
        What lies outside the image.

    Returns
    -------
    (M, N) or (M, N, 3) float array
        Gray levels, on the image's own scale.

    See Also
    --------
    diplib.spatial.box : The arithmetic mean.
    harmonic_mean

    Examples
    --------
    >>> geometric_mean([[1, 4, 16]], (1, 3))[0, 1].round(6).item()
    4.0
    """
    f, brightest = _as_fractions(image)
    logs = np.log(np.maximum(f, ROUND_OFF))
    return brightest * np.exp(spatial.box(logs, size, border=border)) * _has_light(f, size, border)


def harmonic_mean(image: ArrayLike, size: Size, *, border: Border = "symmetric") -> Image:
    """The reciprocal of the mean reciprocal. It removes salt, and spreads pepper (section 5.3).

    Parameters
    ----------
    image : (M, N) or (M, N, 3) array
        With no negative values.
    size : int or (rows, columns)
        The window, in pixels.
    border : {"symmetric", "replicate", "zero", "circular"}
        What lies outside the image.

    Returns
    -------
    (M, N) or (M, N, 3) float array
        Gray levels, on the image's own scale.

    See Also
    --------
    contraharmonic_mean : This is its order −1.

    Examples
    --------
    >>> harmonic_mean([[2, 3, 6]], (1, 3))[0, 1].round(6).item()
    3.0
    """
    return contraharmonic_mean(image, size, -1, border=border)


def contraharmonic_mean(
    image: ArrayLike, size: Size, order: float, *, border: Border = "symmetric"
) -> Image:
    """Σ g^(Q+1) / Σ g^Q over each window, for an order Q from −20 to 20 (section 5.3).

    A positive Q removes pepper, and a negative one salt; 0 gives the arithmetic mean.

    Parameters
    ----------
    image : (M, N) or (M, N, 3) array
        With no negative values.
    size : int or (rows, columns)
        The window, in pixels.
    order : float
        Q, from −20 to 20.
    border : {"symmetric", "replicate", "zero", "circular"}
        What lies outside the image.

    Returns
    -------
    (M, N) or (M, N, 3) float array
        Gray levels, on the image's own scale.

    See Also
    --------
    diplib.spatial.median : Removes salt and pepper together.

    Examples
    --------
    >>> contraharmonic_mean([[90, 0, 90]], (1, 3), 1.5).round(6)
    array([[90., 90., 90.]])
    """
    f, brightest = _as_fractions(image)
    if (Q := within(order, "order", -20, 20)) == 0:
        return spatial.box(image, size, border=border)
    weights = (np.maximum(f, ROUND_OFF) if Q < 0 else f) ** Q
    total = spatial.box(weights, size, border=border)
    g = brightest * spatial.box(weights * f, size, border=border) / np.where(total > 0, total, 1)
    return g * _has_light(f, size, border) if Q < 0 else g


def midpoint(image: ArrayLike, size: Size, *, border: Border = "symmetric") -> Image:
    """Halfway between the darkest and the brightest pixel of each window (section 5.3).

    Parameters
    ----------
    image : (M, N) or (M, N, 3) array
        A gray or color picture.
    size : int or (rows, columns)
        The window, in pixels.
    border : {"symmetric", "replicate", "zero", "circular"}
        What lies outside the image.

    Returns
    -------
    (M, N) or (M, N, 3) float array
        Gray levels, on the image's own scale.

    See Also
    --------
    diplib.spatial.minimum, diplib.spatial.maximum

    Examples
    --------
    >>> midpoint([[10, 12, 50]], (1, 3))
    array([[11., 30., 31.]])
    """
    darkest = spatial.minimum(image, size, border=border)
    return darkest / np.float64(2) + spatial.maximum(image, size, border=border) / np.float64(2)


def alpha_trimmed_mean(
    image: ArrayLike, size: Size, d: int, *, border: Border = "symmetric"
) -> Image:
    """The mean of each window without its d/2 darkest and d/2 brightest pixels (section 5.3).

    Parameters
    ----------
    image : (M, N) or (M, N, 3) array
        A gray or color picture.
    size : int or (rows, columns)
        The window, in pixels.
    d : int
        How many pixels are left out in all: even, and fewer than the window has.
    border : {"symmetric", "replicate", "zero", "circular"}
        What lies outside the image.

    Returns
    -------
    (M, N) or (M, N, 3) float array
        Gray levels, on the image's own scale.

    See Also
    --------
    diplib.spatial.box, diplib.spatial.median : The two extremes of d.

    Examples
    --------
    >>> alpha_trimmed_mean([[0, 10, 20, 60, 255]], (1, 5), 2)[0, 2].item()
    30.0
    """
    f, window = as_image(image), spatial.footprint(size)
    n, (cut, odd) = window.size, divmod(whole(d, "d", 0, window.size - 1), 2)
    if odd:
        raise ValueError(f"d must be even, since half is taken from each end, not {d}")
    f = f.astype(np.promote_types(f.dtype, np.float32))  # NumPy sorts these faster than bytes
    strips = stacked_neighbors(f, window, border)
    return np.concatenate([np.sort(s)[..., cut : n - cut].mean(-1, np.float64) for s in strips])
