"""The check for methods that take gray levels as amounts of light, which cannot be negative."""

import numpy as np

from diplib.core import Array

ROUND_OFF = 1e-12  # a value below this share of the brightest one counts as black


def as_light(values: Array, name: str = "image") -> Array:
    """The values as floats of 0 or more. Only round-off may lie below 0, and it becomes 0."""
    if values.min() < -ROUND_OFF * values.max():
        raise ValueError(
            f"this method needs amounts of light, but {name} goes down to {values.min():g}; "
            f"clip it with np.maximum({name}, 0)"
        )
    return np.maximum(values, 0, dtype=np.float64)
