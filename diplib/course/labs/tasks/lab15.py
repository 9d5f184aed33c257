"""Lab 15: the forward and backward steps of a small convolutional network that reads digits."""

from functools import partial

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.random import Generator

from diplib.core import Array, Image
from diplib.course.labs.cases import (
    THIN,
    any_image,
    any_number,
    any_of,
    any_shape,
    float_cases,
    fractions,
    speckled,
    u8,
)
from diplib.course.labs.pencil import Part, on_paper
from diplib.course.labs.task import Case, Function, Task

TINY = np.array([[1.0, 5, -2, -1], [3, 0, -4, -3]])
ODD = "An odd last row or column belongs to no block."


def _feature_map(image: Image, kernel: Array, bias: float) -> Image:
    return (sliding_window_view(image.astype(float), kernel.shape) * kernel).sum((2, 3)) + bias


def _signed(rng: Generator, *shape: int) -> Array:
    return rng.integers(-30, 31, shape) / 10


def _blocks(a: Image) -> Array:
    """The four values of each block, in reading order along the last axis."""
    return sliding_window_view(a, (2, 2))[::2, ::2].reshape(len(a) // 2, -1, 4)


def _softmax(scores: Array, axis: int | None = 1) -> Array:
    e = np.exp(scores - scores.max(axis, keepdims=True))
    return e / e.sum(axis, keepdims=True)


def _loss(
    p: Array, labels: Array, log: Function = np.log, mean: bool = True, sign: int = 1
) -> tuple[float, Array]:
    right = labels[:, None] == np.arange(p.shape[1])
    return -log(p[right]).mean(), sign * (p - right) / (len(p) if mean else 1)


def _loss_case(rng: Generator) -> Case:
    K, W = any_shape(rng, 2, 5)
    return (1 + rng.multinomial(20 - W, [1 / W] * W, K)) / 20, rng.integers(0, W, K)


def _unpool(a: Image, delta: Array, share: Function = lambda b: np.eye(4)[b.argmax(2)]) -> Image:
    (m, n), back = delta.shape, np.zeros(a.shape)
    shares = (share(_blocks(a)) * delta[..., None]).reshape(m, n, 2, 2)
    back[: 2 * m, : 2 * n] = shares.swapaxes(1, 2).reshape(2 * m, 2 * n)
    return back


def _unpool_case(rng: Generator) -> Case:
    m, n = any_shape(rng, 1, 3)
    return rng.permutation(4 * m * n).reshape(2 * m, 2 * n) - 5.0, _signed(rng, m, n)


def _gradients(image: Image, delta: Array) -> tuple[Image, float]:
    return _feature_map(image, delta, 0), delta.sum()


def _gradients_case(rng: Generator) -> Case:
    image, n = any_image(rng, 4, 6), any_of(rng, 2, 3)
    return image, _signed(rng, image.shape[0] - n + 1, image.shape[1] - n + 1)


def _step(w: Array, u: Array, g: Array, rate: float, momentum: float) -> tuple[Array, Array]:
    step = momentum * u - rate * g
    return w + step, step


TASKS = {
    "feature_map": Task(
        "image, kernel, bias",
        _feature_map,
        examples=[(u8([[0, 0, 2, 2], [0, 1, 3, 1]]), np.array([[-1.0, 1], [-1, 1]]), -1.0)],
        draw=lambda rng: (
            any_image(rng),
            _signed(rng, *any_shape(rng, 2, 3)),
            any_number(rng, 1, 9),
        ),
        edge_cases={
            **float_cases(fractions(3, 3, low=-1, high=1), 0.5),
            THIN: (speckled(1, 5), np.array([[1.0, -2]]), 0.0),
            "A kernel as large as the image gives a 1 × 1 map.": (speckled(3, 3), np.eye(3), 2.0),
        },
        mistakes={
            "The kernel is turned around. A convolution layer correlates.": (
                lambda f, w, b: _feature_map(f, w[::-1, ::-1], b)
            ),
            "The bias is left out.": lambda f, w, b: _feature_map(f, w, 0),
            "The bias is added for each weight. Add it once, after the sum.": (
                lambda f, w, b: _feature_map(f, w, b * w.size)
            ),
        },
    ),
    "max_pool": Task(
        "a",
        lambda a: _blocks(a).max(2),
        examples=[(TINY,)],
        draw=lambda rng: (_signed(rng, *(2 * side for side in any_shape(rng, 1, 4))),),
        edge_cases={
            ODD: (fractions(5, 7),),
            "A block of negative values has a negative maximum.": (-fractions(2, 4),),
        },
        mistakes={
            "That is the mean of each block. Take its largest value.": lambda a: _blocks(a).mean(2),
            "That is the first pixel of each block. Compare all four.": lambda a: _blocks(a)[
                ..., 0
            ],
        },
    ),
    "softmax": Task(
        "scores",
        _softmax,
        examples=[(np.array([[2.0, 1, 0], [5, 5, 5]]),)],
        draw=lambda rng: (_signed(rng, *any_shape(rng, 2, 5)),),
        edge_cases={
            "Large scores overflow. Subtract from each row its own largest score.": (
                np.array([[1000.0, 999, 0], [-1000, -1001, -1002]]),
            ),
            "A batch may hold a single picture.": (np.array([[0.5, -1.5]]),),
        },
        mistakes={
            "The whole array adds up to 1, but each row should.": partial(_softmax, axis=None),
            "The columns add up to 1, but the rows should.": partial(_softmax, axis=0),
        },
    ),
    "loss_and_delta": Task(
        "p, labels",
        _loss,
        examples=[(np.array([[0.5, 0.5], [0.75, 0.25]]), np.array([0, 1]))],
        draw=_loss_case,
        edge_cases={
            "A wrong class may have the probability 0. Take only the right class's logarithm.": (
                np.array([[0.0, 1, 0], [0.5, 0, 0.5]]),
                np.array([1, 2]),
            ),
            "A batch may hold a single picture.": (np.array([[0.2, 0.8]]), np.array([0])),
        },
        mistakes={
            "Use the natural logarithm.": [partial(_loss, log=f) for f in (np.log2, np.log10)],
            "The loss is a mean, so δ must be divided by K too.": partial(_loss, mean=False),
            "δ is the answer minus the target, not the reverse.": partial(_loss, sign=-1),
        },
    ),
    "pool_backward": Task(
        "a, delta",
        _unpool,
        examples=[(TINY, np.array([[10.0, 20]]))],
        draw=_unpool_case,
        edge_cases={
            "At a tie, only the first pixel in reading order gets δ.": (
                np.array([[0.0, 0, 1, 7], [0, 0, 7, 2]]),
                np.array([[3.0, 4]]),
            ),
            f"{ODD} It gets zeros.": (fractions(3, 5), np.array([[1.5, -2]])),
        },
        mistakes={
            "δ goes to all four pixels. Only the largest affects the output.": [
                partial(_unpool, share=np.ones_like),
                partial(_unpool, share=lambda b: np.ones(b.shape) / 4),
            ],
            "δ goes to the smallest pixel of the block.": lambda a, delta: _unpool(-1.0 * a, delta),
        },
    ),
    "kernel_gradients": Task(
        "image, delta",
        _gradients,
        examples=[(u8([[1, 3, 2, 0]]), np.array([[1.0, 0, -2]]))],
        draw=_gradients_case,
        edge_cases={
            **float_cases(fractions(2, 3, low=-1, high=1)),
            "The kernel need not be square.": (speckled(4, 5), fractions(3, 2, high=1)),
        },
        mistakes={
            "The kernel's gradient is turned around. Correlate the image with δ.": (
                lambda f, d: (_gradients(f, d)[0][::-1, ::-1], d.sum())
            ),
            "The bias gets the sum of δ, not its mean.": lambda f, d: (
                _gradients(f, d)[0],
                d.mean(),
            ),
        },
    ),
    "momentum_step": Task(
        "w, u, g, rate, momentum",
        _step,
        examples=[(np.array([1.0, 2]), np.array([0.0, 1]), np.array([4.0, -2]), 0.1, 0.5)],
        draw=lambda rng: (*_signed(rng, 3, 2, 3), any_number(rng, 0.1, 0.5), any_of(rng, 0.5, 0.9)),
        edge_cases={
            "With momentum 0, the last step is forgotten.": (*fractions(3, 4), 0.25, 0),
            "The arrays may have three axes.": (*fractions(3, 2, 1, 2), 0.5, 0.9),
        },
        mistakes={
            "The step goes uphill. Subtract the gradient.": lambda w, u, g, *r: _step(w, u, -g, *r),
            "The weights move by the old step. Add the new one.": (
                lambda w, u, *rest: (w + u, _step(w, u, *rest)[1])
            ),
        },
    ),
    "pencil_layer": on_paper(
        Part(
            15,
            "Pad first, and count the places of the window.",
            {14: "Count the first window too."},
        ),
        Part(
            456,
            "Each kernel has a slice for each channel.",
            {450: "Add the biases.", 156: "The input has 3 channels."},
        ),
        Part(9, "The first layer's units are 2 pixels apart.", {7: "The stride doubles the jump."}),
    ),
    "pencil_backward": on_paper(
        Part(
            -7, "Add δ times the input that w₀ multiplied.", {-1: "That is the derivative for w₁."}
        ),
        Part(1, "The bias takes part in both outputs.", {0.5: "Take the sum, not the mean."}),
        Part(
            -12,
            "The middle input is multiplied by w₁ in the first output, and by w₀ in the second.",
            {13: "The weights come in reverse order."},
        ),
    ),
}
