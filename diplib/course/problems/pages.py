"""Problems as HTML: the statement, the solution, and the two pages that hold them."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby
from string import ascii_lowercase, ascii_uppercase

from diplib.course.problems import tex
from diplib.course.problems.model import POINTS, Block, Drawing, Kind, Part, Problem
from diplib.course.problems.style import PAGE_STYLE, STYLE

Paper = Sequence[tuple[Kind, Problem]]  # one version of an exam


def _div(name: str, *contents: str) -> str:
    return f'<div class="{name}">{"".join(contents)}</div>\n'


def blocks(items: Iterable[Block]) -> str:
    html = ""
    for drawn, run in groupby(items, lambda item: isinstance(item, Drawing)):
        inner = [b.html if isinstance(b, Drawing) else f"<p>{tex.html(b)}</p>" for b in run]
        html += _div("dp-row", *inner) if drawn else "".join(inner)
    return html


def _points(points: int) -> str:
    return f'<span class="dp-points">{points} point{"s" * (points != 1)}</span>'


def _line(label: str, html: str, points: int = 0) -> str:
    return _div("dp-line", f"<p>{label}</p><div>{html}</div>", _points(points) if points else "")


def _lettered(problem: Problem) -> Iterable[tuple[str, Part]]:
    return ((f"({ascii_lowercase[i]})", part) for i, part in enumerate(problem.parts))


def statement(problem: Problem, *, room: bool = False) -> str:
    """What the student reads, with or without room to work."""
    html = _div("dp-statement", blocks(problem.statement))
    for label, part in _lettered(problem):
        space = f'{blocks(part.blank)}<div style="height: {6 * part.room}mm"></div>' if room else ""
        html += _div("dp-part", _line(label, blocks([part.question]), part.points), space)
    return html


def solution(problem: Problem) -> str:
    """Each step with its points, and each part's result, which stays with the step before it."""
    html = ""
    for label, part in _lettered(problem):
        *steps, last = (
            _line("" if i else f"<b>{label}</b>", blocks(step.blocks), step.points)
            for i, step in enumerate(part.steps)
        )
        result = part.result
        shown: list[Block] = (
            [f"**Answer.** {result}"] if isinstance(result, str) else ["**Answer.**", result]
        )
        html += "".join(steps) + _div("dp-whole", last, _line("", _div("dp-result", blocks(shown))))
    if problem.also:
        html += _div("dp-also", blocks([f"**Also right.** {problem.also}"]))
    return html


def _problem(label: str, kind: Kind, problem: Problem, key: bool) -> str:
    title = f"{label}. {tex.html(kind.title)}" + f" (section {kind.section})" * key
    heading = f"<h2><span>{title}</span> {_points(POINTS)}</h2>\n"
    if not key:
        return _div("dip-problem", heading, statement(problem, room=True))
    question = _div("dp-whole", heading, statement(problem))
    return _div("dip-problem", question, "<h3>Solution</h3>", solution(problem))


def page(title: str, papers: Sequence[Paper], *, key: bool) -> str:
    """The problem sheet or the key, with each version starting on a new page."""
    title = escape(title) + ": key" * key
    body = ""
    for letter, paper in zip(ascii_uppercase, papers, strict=False):
        version = f"<b>Version {letter}.</b> " * (len(papers) > 1)
        size = f"{len(paper)} problem{'s' * (len(paper) != 1)}, {POINTS * len(paper)} points."
        advice = (
            "Take points off for a slip only once: later steps that use it correctly earn theirs."
            if key
            else "Show your steps, because they earn points."
        )
        name = '<p class="name">Name <span></span> Student number <span></span></p>' * (not key)
        body += (
            f'<section>\n<header><h1 dir="auto">{title}</h1><p>{version}{size} {advice}</p>'
            f"<p>In an image, a position is {tex.html('$(x, y)$')}: the row and then the column, "
            f"both counted from 0 at the top left.</p>{name}</header>\n"
        )
        for place, (kind, problem) in enumerate(paper, 1):
            # Loose pages must still tell which version they belong to.
            body += _problem(f"Problem {letter if version else ''}{place}", kind, problem, key)
        body += "</section>\n"
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}</title>\n<style>\n{STYLE}{PAGE_STYLE}</style>\n</head>\n"
        f'<body>\n<main class="{"key" if key else "sheet"}">\n{body}</main>\n</body>\n</html>\n'
    )
