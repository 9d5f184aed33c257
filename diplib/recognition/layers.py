"""The layers of a convolutional network, each with its forward and its backward step.

A batch of K stacks of C feature maps is a ``(K, M, N, C)`` array. A layer remembers nothing about
its last input, so the backward steps are given that input again. Sections 15.1 and 15.2 derive
every formula here, and show it as plain loops.
"""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from diplib.core import Array, Seed, whole


class Layer:
    """One step of a network. A new kind of layer defines `forward` and `backward` (section 15.2).

    Attributes
    ----------
    weights : sequence of ndarray
        The arrays that training changes in place. A layer that has any also defines `gradients`.
    """

    weights: Sequence[Array] = ()

    def forward(self, a: Array) -> Array:
        """Compute the layer's output.

        Parameters
        ----------
        a : ndarray of float, shape (K, ...)
            A batch of K inputs. Each kind of layer says which shape it takes.

        Returns
        -------
        ndarray of float, shape (K, ...)
            The output for each input.
        """
        raise NotImplementedError

    def backward(self, a: Array, delta: Array) -> Array:
        """Carry the loss's derivative back from the output to the input, by the chain rule.

        Parameters
        ----------
        a : ndarray of float, shape (K, ...)
            The input that `forward` was given.
        delta : ndarray of float, shaped like ``forward(a)``
            The loss's derivative for each number of the output.

        Returns
        -------
        ndarray of float, shaped like a
            The loss's derivative for each number of the input.
        """
        raise NotImplementedError

    def gradients(self, a: Array, delta: Array) -> list[Array]:
        """Find how the loss changes with the layer's weights.

        Parameters
        ----------
        a : ndarray of float, shape (K, ...)
            The input that `forward` was given.
        delta : ndarray of float, shaped like ``forward(a)``
            The loss's derivative for each number of the output.

        Returns
        -------
        list of ndarray
            The loss's derivative for each array in `weights`, in that array's shape, and summed
            over the batch. The list is empty if the layer has no weights.
        """
        return []


def first_weights(shape: tuple[int, ...], rng: Seed) -> list[Array]:
    """He's initialization: weights of variance 2 / (inputs of one unit), and biases of zero.

    Parameters
    ----------
    shape : tuple of int
        The shape of the weights. The last axis counts the units, and the others one unit's inputs.
    rng : int or numpy.random.Generator
        The seed for the weights.

    Returns
    -------
    list of two ndarrays of float32
        The weights, in that shape, and the biases, in the shape ``(shape[-1],)``.
    """
    w = np.random.default_rng(rng).normal(0, np.sqrt(2 / np.prod(shape[:-1])), shape)
    return [w.astype(np.float32), np.zeros(shape[-1], np.float32)]


def window_rows(a: Array, size: int) -> Array:
    """The zero-padded window around each pixel, as one row of a matrix (known as im2col).

    Parameters
    ----------
    a : ndarray, shape (K, M, N, C)
        A batch of feature maps.
    size : int
        The side of the window, in pixels. It is odd.

    Returns
    -------
    ndarray, shape (K * M * N, size * size * C)
        One row for each pixel, in reading order. Along a row, the map changes fastest, then the
        window's column, and then the window's row.
    """
    K, M, N, C = a.shape
    r = size // 2
    padded = np.zeros((K, M + 2 * r, N + 2 * r, C), a.dtype)
    padded[:, r : r + M, r : r + N] = a
    windows = sliding_window_view(padded, (size, size), axis=(1, 2))
    if C == 1:  # the same matrix, copied along the picture's rows, which is faster
        return windows.transpose(4, 5, 3, 0, 1, 2).reshape(size * size, -1).T
    return windows.transpose(0, 1, 2, 4, 5, 3).reshape(K * M * N, -1)


def _correlate(a: Array, w: Array) -> Array:
    return (window_rows(a, len(w)) @ w.reshape(-1, w.shape[3])).reshape(*a.shape[:3], -1)


class Convolution(Layer):
    """A layer that correlates its input maps with learned kernels, and adds a bias (section 15.1).

    It takes a ``(K, M, N, inputs)`` array and gives a ``(K, M, N, outputs)`` array: zero padding
    keeps the size. As is usual in networks, the kernels are not flipped.

    Parameters
    ----------
    size : int
        The side of a kernel, in pixels. It must be odd.
    inputs, outputs : int
        How many feature maps come in, and how many go out.
    rng : int or numpy.random.Generator
        The seed for the first weights.

    Attributes
    ----------
    weights : list of two ndarrays of float32
        The kernels w, of shape (size, size, inputs, outputs), and the biases, of shape (outputs,).
        The kernel ``w[:, :, c, d]`` leads from input map c to output map d.

    Examples
    --------
    >>> Convolution(3, 1, 8).forward(np.ones((2, 5, 7, 1))).shape
    (2, 5, 7, 8)
    """

    def __init__(self, size: int, inputs: int, outputs: int, *, rng: Seed = 0) -> None:
        if whole(size, "size") % 2 == 0:
            raise ValueError(f"size must be odd, so that the kernel has a center, not {size}")
        shape = size, size, whole(inputs, "inputs"), whole(outputs, "outputs")
        self.weights = first_weights(shape, rng)

    def forward(self, a: Array) -> Array:
        w, b = self.weights
        if a.ndim != 4 or a.shape[3] != w.shape[2]:
            raise ValueError(f"this layer takes a (K, M, N, {w.shape[2]}) array, not {a.shape}")
        return _correlate(a, w) + b

    def backward(self, a: Array, delta: Array) -> Array:
        return _correlate(delta, self.weights[0][::-1, ::-1].swapaxes(2, 3))

    def gradients(self, a: Array, delta: Array) -> list[Array]:
        w, rows = self.weights[0], delta.reshape(-1, delta.shape[3])
        return [(window_rows(a, len(w)).T @ rows).reshape(w.shape), np.einsum("pd->d", rows)]


class ReLU(Layer):
    """The rectified linear unit, max(0, a), applied to each number (section 15.1).

    It takes an array of any shape, and keeps that shape. Its derivative at 0 is taken to be 0.

    Examples
    --------
    >>> ReLU().forward(np.array([[-2.0, 0.0, 3.0]]))
    array([[0., 0., 3.]])
    """

    def forward(self, a: Array) -> Array:
        return np.maximum(a, 0)

    def backward(self, a: Array, delta: Array) -> Array:
        return delta * (a > 0)


def _corners(a: Array) -> Array:
    """The pixels of the 2 × 2 blocks, as four arrays. An odd side is first made even."""
    K, M, N, C = a.shape
    if M % 2 or N % 2:
        a = np.pad(a, ((0, 0), (0, M % 2), (0, N % 2), (0, 0)), constant_values=-np.inf)
    blocks = a.reshape(K, (M + 1) // 2, 2, (N + 1) // 2, 2, C)
    return np.ascontiguousarray(blocks.transpose(2, 4, 0, 1, 3, 5)).reshape(
        4, *blocks.shape[:2], -1, C
    )


class MaxPool(Layer):
    """Max pooling: the largest value of each 2 × 2 block (section 15.1).

    It takes a ``(K, M, N, C)`` array and gives a ``(K, (M + 1) // 2, (N + 1) // 2, C)`` array, so
    the last row or column of an odd side makes blocks of its own. The backward step gives a block's
    derivative to its largest pixel. At a tie, that is the first in reading order.

    Examples
    --------
    >>> a = np.array([[1.0, 5.0, 2.0], [3.0, 4.0, 0.0]]).reshape(1, 2, 3, 1)
    >>> MaxPool().forward(a)[0, :, :, 0]
    array([[5., 2.]])
    """

    def forward(self, a: Array) -> Array:
        return _corners(a).max(axis=0)

    def backward(self, a: Array, delta: Array) -> Array:
        corners, (K, m, n, C) = _corners(a), delta.shape
        winners = corners == corners.max(axis=0)
        for k in range(3):
            winners[k + 1 :] &= ~winners[k]
        blocks = (winners * delta).reshape(2, 2, K, m, n, C).transpose(2, 3, 0, 4, 1, 5)
        return blocks.reshape(K, 2 * m, 2 * n, C)[:, : a.shape[1], : a.shape[2]]


class Dense(Layer):
    """A fully connected layer: each output is a weighted sum of one input, plus a bias.

    It takes a ``(K, ...)`` array, flattens each input, and gives a ``(K, outputs)`` array.

    Parameters
    ----------
    inputs : int
        How many numbers one input has: M × N × C for a stack of feature maps.
    outputs : int
        How many numbers go out, such as one score for each class.
    rng : int or numpy.random.Generator
        The seed for the first weights.

    Attributes
    ----------
    weights : list of two ndarrays of float32
        The weights, of shape (inputs, outputs), and the biases, of shape (outputs,).

    Examples
    --------
    >>> Dense(3 * 4 * 8, 10).forward(np.ones((2, 3, 4, 8))).shape
    (2, 10)
    """

    def __init__(self, inputs: int, outputs: int, *, rng: Seed = 0) -> None:
        self.weights = first_weights((whole(inputs, "inputs"), whole(outputs, "outputs")), rng)

    def forward(self, a: Array) -> Array:
        w, b = self.weights
        return a.reshape(len(a), -1) @ w + b

    def backward(self, a: Array, delta: Array) -> Array:
        return (delta @ self.weights[0].T).reshape(a.shape)

    def gradients(self, a: Array, delta: Array) -> list[Array]:
        return [a.reshape(len(a), -1).T @ delta, delta.sum(axis=0)]
