"""Draw a kind over many seeds, and read back what its HTML shows."""

import re
from fractions import Fraction
from functools import cache
from xml.etree import ElementTree

from diplib.course.problems import exam, pages

SEEDS = 100


@cache
def draws(name):
    """The problems of a kind such as "3-equalize", one for each seed."""
    kind = exam.kind_named(name)
    return [next(kind.draws(f"seed {seed}")) for seed in range(SEEDS)]


def _value(text):
    try:
        return Fraction(text.replace("−", "-")) if text else None
    except ValueError:
        return text


def _text(element):
    if element.get("class") == "dp-fraction":
        return "/".join(map(_text, element))
    inner = (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
    return f" {inner} " if element.tag in ("p", "div", "td", "th", "text") else inner


def _tidy(element):
    return " ".join(_text(element).split())


class Printed:
    """What some HTML shows. Parsing it also proves that it is well formed.

    text     all the words, with single spaces and true minus signs; a fraction reads 1/2
    numbers  every number in the text, as a Fraction
    tables   each array, matrix, grid or table, as rows of cells without the headings;
             a cell is a Fraction, text, or None
    rows     the rows of all the tables
    sets     for each table, the set of the (x, y) that hold a 1: the pixels of a grid
    alts     the alt text of each chart
    """

    def __init__(self, html):
        root = ElementTree.fromstring(f"<div>{html}</div>")
        self.text = _tidy(root)
        self.numbers = [_value(n) for n in re.findall(r"−?\d+(?:\.\d+|/[1-9]\d*)?", self.text)]
        self.tables = [
            [
                [_value(_tidy(cell)) for cell in row.findall("td")]
                for row in table.iter("tr")
                if row.findall("td")
            ]
            for table in root.iter("table")
        ]
        self.rows = [row for table in self.tables for row in table]
        self.sets = [
            {(x, y) for x, row in enumerate(table) for y, cell in enumerate(row) if cell == 1}
            for table in self.tables
        ]
        self.alts = [svg.get("aria-label") for svg in root.iter("svg")]


def sheet(problem):
    return Printed(pages.statement(problem, room=True))


def key(problem):
    return Printed(pages.solution(problem))


def results(problem):
    """The result of each part, as the key prints it."""
    return [Printed(pages.blocks([part.result])) for part in problem.parts]
