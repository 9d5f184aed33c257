"""Exact arithmetic, and the one way in which a number is written. Floats are refused."""

import math
from collections.abc import Callable, Iterable
from decimal import ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction

Number = int | Fraction
_CONTEXT = Context(prec=50, rounding=ROUND_HALF_EVEN)
PI = Fraction("3.141592653589793238462643383280")


def _exact(value: Number) -> Fraction:
    if not isinstance(value, int | Fraction):
        raise TypeError(f"{value!r} is not exact: use int or Fraction")
    return Fraction(value)


def size(value: Number) -> Number:
    """The absolute value. Type checkers cannot follow ``abs`` of a ``Number``."""
    return -value if value < 0 else value


def nearest(value: Number) -> int:
    """The nearest integer. Halves go up, so 2.5 gives 3 and −2.5 gives −2."""
    return math.floor(_exact(value) + Fraction(1, 2))


def rounded(value: Number, places: int) -> Fraction:
    return Fraction(nearest(value * 10**places), 10**places)


def _evaluate(function: Callable[[Decimal], Decimal], value: Number) -> Fraction:
    argument = _CONTEXT.divide(*_exact(value).as_integer_ratio())
    return Fraction(function(argument))


# Cutting 50 digits to 30 places makes a result such as log2(8) exact.
def sqrt(value: Number) -> Fraction:
    return rounded(_evaluate(_CONTEXT.sqrt, value), 30)


def exp(value: Number) -> Fraction:
    return rounded(_evaluate(_CONTEXT.exp, value), 30)


def log(value: Number, base: int | None = None) -> Fraction:
    """The logarithm, which is the natural one unless a base is given."""
    return rounded(
        _evaluate(_CONTEXT.ln, value) / (_evaluate(_CONTEXT.ln, base) if base else 1), 30
    )


def number(value: Number, places: int | None = None) -> str:
    """Write a number to so many places, or else exactly: −3, 0.375 or 2/3."""
    if isinstance(value, int) and not places:
        return f"{value:d}".replace("-", "−")
    value = _exact(value)
    if places is None:
        places = next((n for n in range(7) if 10**n % value.denominator == 0), None)
    if places is None:
        if value.denominator > 10**9:
            raise TypeError("give the number of places for a root or a logarithm")
        return f"{number(value.numerator)}/{value.denominator}"
    scaled = nearest(value * 10**places)
    whole, decimals = divmod(abs(scaled), 10**places)
    return "−" * (scaled < 0) + str(whole) + (f".{decimals:0{places}}" if places else "")


def fraction(value: Number) -> str:
    """TeX for a fraction in its lowest terms, or for an integer."""
    top, bottom = _exact(value).as_integer_ratio()
    return number(top) if bottom == 1 else "−" * (top < 0) + rf"\frac{{{abs(top)}}}{{{bottom}}}"


def equals(value: Number, places: int) -> str:
    """The end of a calculation: "= 0.5" if that is exact, and otherwise "≈ 0.33"."""
    return f"= {number(value)}" if rounded(value, places) == value else f"≈ {number(value, places)}"


def factor(value: Number) -> str:
    """A number that follows an operator or is raised to a power: 3, (−3) or (2/3)."""
    text = number(value)
    return f"({text})" if value < 0 or "/" in text else text


def listed(values: Iterable[Number], places: int | None = None) -> str:
    """1, −2, 3."""
    return ", ".join(number(value, places) for value in values)


def point(values: Iterable[Number]) -> str:
    """(1, −2)."""
    return f"({listed(values)})"


def _joined(terms: Iterable[tuple[Number, str]]) -> str:
    """Add up terms, each given as its sign and the text of its size."""
    text = "".join(f" {'−' if sign < 0 else '+'} {term}" for sign, term in terms)
    return "−" * text.startswith(" −") + text[3:] or "0"


def added(values: Iterable[Number]) -> str:
    """A sum written out: 3 − 2 + 0."""
    return _joined((value, number(size(value))) for value in values)


def products(pairs: Iterable[tuple[Number, Number]]) -> str:
    """A sum of products written out: 2 · 3 − 1 · (−4)."""
    return _joined((a, f"{factor(size(a))} · {factor(b)}") for a, b in pairs)


def linear(*terms: tuple[Number, str]) -> str:
    """2x − y + 3, from (2, "x"), (−1, "y"), (0, "z") and (3, "")."""
    return _joined(
        (a, ("" if size(a) == 1 else factor(size(a))) + symbol if symbol else number(size(a)))
        for a, symbol in terms
        if a
    )


def dot(a: Iterable[int], b: Iterable[int]) -> int:
    return sum(p * q for p, q in zip(a, b, strict=True))
