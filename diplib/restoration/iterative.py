"""Richardson–Lucy deconvolution, which corrects an estimate again and again."""

import numpy as np
from numpy.typing import ArrayLike

from diplib import spatial
from diplib.core import Border, Image, as_float, as_kernel, whole
from diplib.restoration.light import ROUND_OFF, as_light


def richardson_lucy(
    image: ArrayLike, psf: ArrayLike, iterations: int, *, border: Border = "symmetric"
) -> Image:
    """Undo a blur under photon noise, with a result that is never negative (section 5.9).

    The estimate starts flat. Each iteration blurs it, divides the image by that prediction, and
    multiplies the estimate by the correlation of this ratio with the PSF.

    Parameters
    ----------
    image : (M, N) or (M, N, 3) array
        The blurred picture, with no negative values. Each channel is restored alone.
    psf : (m, n) array
        The point spread function, not the transfer function H. Its origin is at ``shape // 2``.
        It must have no negative values, and is divided by its sum.
    iterations : int
        How many corrections to make. More give a sharper picture, and in the end a noisier one.
    border : {"symmetric", "replicate", "zero", "circular"}
        What lay outside the picture when it was blurred. scikit-image assumes ``"zero"``.

    Returns
    -------
    array of floats, shaped like the image
        The estimate, in the image's units. Bright points may rise above white.

    See Also
    --------
    wiener, constrained_least_squares : Linear, and done in one step, but they can go below zero.

    Examples
    --------
    >>> richardson_lucy([[0, 2, 4, 2, 0]], [[1, 2, 1]], 50).round()
    array([[0., 0., 8., 0., 0.]])
    """
    g, h = as_light(as_float(image)), as_light(as_kernel(psf, "psf"), "psf")
    if not h.any():
        raise ValueError("psf is zero everywhere; it needs at least one positive value")
    h, darkest = h / h.sum(), ROUND_OFF * g.max()
    f = np.full(g.shape, g.mean())
    for _ in range(whole(iterations, "iterations")):
        predicted = spatial.convolve(f, h, border=border)
        ratio = np.divide(g, predicted, out=np.zeros_like(g), where=predicted > darkest)
        f *= np.maximum(spatial.correlate(ratio, h, border=border), 0)  # an FFT's 0 may be -1e-17
    return f
