"""The random source, the numbers, the mathematics and the drawings that kinds are made from."""

import hashlib
import math
import re
from collections import Counter
from fractions import Fraction as F

import pytest

from diplib.course.problems import charts, numbers, tables, tex
from diplib.course.problems.chance import Random
from tests.problems.reading import Printed


def test_a_draw_is_the_hash_of_the_key_and_a_counter():
    digests = [hashlib.sha256(b'["\\u00e9", 2]%d' % n).hexdigest() for n in range(3)]
    assert Random("é", 2).integers(3, 5, 1004) == [5 + int(d, 16) % 1000 for d in digests]


def test_splits_are_all_reached_and_a_set_is_refused():
    rng = Random("s")
    splits = Counter(tuple(rng.split(7, 3, least=2)) for _ in range(60))
    assert set(splits) == {(3, 2, 2), (2, 3, 2), (2, 2, 3)}
    assert rng.split(0, 2, least=0) == [0, 0]
    with pytest.raises(TypeError, match="sort it"):
        rng.choice({"a", "b"})


def test_numbers_are_written_exactly_or_with_halves_going_up():
    assert numbers.listed([-3, F(3, 8), F(-2, 3), F(4, 2), True]) == "−3, 0.375, −2/3, 2, 1"
    assert numbers.listed([F(1, 8), F(-1, 8), F(-1, 200), 2], 2) == "0.13, −0.12, 0.00, 2.00"
    assert [numbers.equals(v, 2) for v in (F(1, 2), F(1, 3))] == ["= 0.5", "≈ 0.33"]
    assert numbers.fraction(F(-2, 4)) == r"−\frac{1}{2}"
    assert numbers.added([-3, -2, 0]) == "−3 − 2 + 0"
    assert numbers.products([(2, 3), (-1, -4)]) == "2 · 3 − 1 · (−4)"
    assert numbers.linear((-1, "x"), (0, "z"), (F(2, 3), "y"), (-1, "")) == "−x + (2/3)y − 1"
    assert numbers.linear((0, "x")) == "0"
    for inexact in 0.5, numbers.sqrt(2):
        with pytest.raises(TypeError):
            numbers.number(inexact)


def test_roots_and_logarithms_are_exact_where_they_can_be():
    assert (numbers.log(F(1, 8), 2), numbers.log(1000, 10), numbers.sqrt(F(9, 4))) == (-3, 3, 1.5)
    ours = [numbers.log(3), numbers.exp(F(-1, 2)), numbers.sqrt(2), numbers.PI]
    assert ours == pytest.approx([math.log(3), math.exp(-0.5), math.sqrt(2), math.pi], rel=1e-14)


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("$a-b=-c$", "a − b = −c"),
        ("$|-3|-(-x)$", "|−3| − (−x)"),
        (r"$\frac12\le\sqrt{\pi}$", "1/2 ≤ √π"),
        (r"$2\log x \bmod 4$", "2 log x mod 4"),
        (r"$\lfloor x \rfloor \text{ if <b>} 45^\circ$", "⌊x⌋ if <b>45°"),
        ("a < b & $c<d$", "a < b & c < d"),
    ],
)
def test_mathematics_is_spaced_and_escaped(source, text):
    assert Printed(tex.html(source)).text == text


def test_scripts_go_to_their_places():
    assert "<i>x</i><sub>1</sub>2<sup><i>n</i>−1</sup>" in tex.html("$x_12^{n-1}$")
    assert "<span>2</span><span><i>B</i></span>" in tex.html(r"$\sigma_B^2$")


@pytest.mark.parametrize("source", [r"$\unknown$", "$x", "${x$", "$x}$", "$x^$", r"$\frac1$"])
def test_tex_that_cannot_be_set_is_an_error(source):
    with pytest.raises(SyntaxError):
        tex.html(source)


def test_x_is_the_row_of_a_grid():
    html = tables.grid({(0, 2)}, (2, 3), marked=[(1, 0)], origin=(1, 1)).html
    assert Printed(html).tables == [[[None, None, 1], [None, None, None]]]
    looks = re.findall(r'<td(?: class="dp-(\w+))?', html)
    assert looks == ["", "", "shaded", "marked", "origin", ""]


def places(drawing):
    """Where each label of a chart is."""
    found = re.findall(r'<text x="(.*?)" y="(.*?)".*?>(.*?)<', drawing.html)
    return {label: (float(x), float(y) - 4) for x, y, label in found}


@pytest.mark.parametrize("image", [False, True])
def test_a_dot_and_a_line_land_at_their_ticks(image):
    drawing = charts.plane((0, 3), (5, 9), dots=[(1, 7)], lines=[(2, -1, 5)], image=image)
    at = places(drawing)

    def pixel(x, y):
        return (at[y][0], at[x][1]) if image else (at[x][0], at[y][1])

    assert 'cx="{:g}" cy="{:g}"'.format(*pixel("1", "7")) in drawing.html
    ends = (*pixel("0", "5"), *pixel("2", "9"))
    assert 'dashed" points="{:g},{:g} {:g},{:g}"'.format(*ends) in drawing.html
    assert (at["9"][0] > at["5"][0]) if image else (at["9"][1] < at["5"][1])


def test_bars_graphs_and_trees_put_their_labels_in_order():
    at = places(charts.bars([2, 8, 4], labels="abc"))
    assert at["2"][1] - at["8"][1] == 3 * (at["2"][1] - at["4"][1]) > 0
    assert at["8"][0] == at["b"][0]
    at = places(charts.graph({"s": (0, 0), "t": (0, 1), "u": (1, 0)}, {("s", "t"): 7}))
    assert at["s"][0] == at["u"][0] < at["7"][0] < at["t"][0] and at["s"][1] < at["u"][1]
    at = places(charts.tree({"c": "11", "a": "0", "b": "10"}))
    assert at["a"][0] < at["b"][0] < at["c"][0] and at["a"][1] < at["b"][1] == at["c"][1]
