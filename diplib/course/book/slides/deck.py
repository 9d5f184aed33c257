"""Write a chapter's slides as a page for reveal.js."""

import re
import shutil
from html import escape
from itertools import groupby
from pathlib import Path
from string import Template

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from nbformat import NotebookNode
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from diplib.course.book import pins
from diplib.course.book.slides.markup import Chapter, Slide, slides_of
from diplib.course.numbering import LABEL

HERE = Path(__file__).parent
FROM_REVEAL = ("dist/reveal.js", "dist/reveal.css", "dist/plugin/notes.js", "LICENSE")
MARKDOWN = MarkdownIt().enable("table").use(dollarmath_plugin, double_inline=True)
FIGURE = re.compile(
    rf"@Figure (?P<number>{LABEL})(, panels?(?P<panels>( \d+)+))?"
    r"(, (?P<columns>[1-9]) columns?)?(, without(?P<without>( \w+)+))?"
)
EQUATION = re.compile(rf"@equation \(({LABEL})\)")
# A browser would let a line start with the comma after a formula.
WITH_PUNCTUATION = re.compile(r'\(?<span class="math inline">[^<]*</span>[.,:;?)]*')


def write_decks(chapters: dict[str, NotebookNode], site: Path, cache: Path) -> None:
    """Fill the site's ``slides`` folder from notebooks that have been run, given by their stems."""
    shared = site / "slides" / "static"
    shared.mkdir(parents=True)
    (reveal,) = pins.fetch([pins.REVEAL], cache / "browser")
    pins.unpack(reveal, FROM_REVEAL, shared)
    for file in HERE.glob("slides.*"):
        shutil.copy(file, shared)
    for stem, notebook in chapters.items():
        (site / "slides" / f"{stem}.html").write_text(deck(stem, notebook), "utf-8")


def deck(stem: str, notebook: NotebookNode) -> str:
    """The whole page. Its first slide, with the title and the sections, needs no markup."""
    chapter, sections = Chapter(notebook), []
    starts: dict[str, int] = {}
    for number, slide in enumerate(slides_of(notebook), 1):
        starts.setdefault(slide.section, number)
        try:
            sections.append(_section(slide, chapter, stem))
        except ValueError as error:
            raise ValueError(f"{stem}, slide {slide.title!r}: {error}") from None
    slides = re.sub(r"frames/[0-9a-f]{20}\.", r"../\g<0>", "\n".join(sections))
    return Template((HERE / "deck.html").read_text("utf-8")).substitute(
        stem=escape(stem),
        title=escape(chapter.title),
        contents="".join(
            f'<li><a href="#/{number}">{MARKDOWN.renderInline(section)}</a></li>'
            for section, number in starts.items()
            if section[:1].isdigit()
        ),
        slides=WITH_PUNCTUATION.sub(r'<span class="unbroken">\g<0></span>', slides),
    )


def _section(slide: Slide, chapter: Chapter, stem: str) -> str:
    parts, notes, step = [], MARKDOWN.render(slide.notes), 0
    for block in _blocks(slide.lines):
        if block == "@pause":
            step += 1
            continue
        if figure := FIGURE.fullmatch(block):
            html, caption = chapter.figure(figure["number"])
            notes += f"<p><i>Figure {figure['number']}:{escape(caption)}</i></p>"
            kind, options = "figure", " data-prevent-swipe"
            for name in ("panels", "columns", "without"):
                options += f' data-{name}="{figure[name] or ""}"'
        else:
            kind, html, options = "words", _words(block, chapter), ""
        if step:
            kind, options = f"{kind} fragment", f'{options} data-fragment-index="{step}"'
        parts.append(f'<div class="{kind}"{options}>{html}</div>')
    place = re.match(r"(\d+)\.(\d+) ", slide.section)
    address = f"../{stem}.html" + (f"#section-{place[1]}-{place[2]}" if place else "")
    where = MARKDOWN.renderInline(slide.section if place else chapter.title)
    return (
        f'<section><div class="page"><h2{" class=question" * slide.title.endswith("?")}>'
        f'{MARKDOWN.renderInline(slide.title)}</h2><div class="body">{"".join(parts)}</div>'
        f'<a class="place" href="{escape(address)}">{where}</a></div>'
        f'<aside class="notes">{notes}</aside></section>'
    )


def _blocks(lines: list[str]) -> list[str]:
    """Each line stands alone, except that the lines of one list or table stay together."""

    def kind(line: str) -> str:
        return "table" if line[0] == "|" else "list" if re.match(r" *(-|\d+\.) ", line) else ""

    blocks: list[str] = []
    for together, run in groupby(lines, kind):
        alike = list(run)
        blocks += ["\n".join(alike)] if together else map(str.strip, alike)
    return blocks


def _words(block: str, chapter: Chapter) -> str:
    """Everything but a figure."""
    name, _, wanted = block.partition(" ")
    if equation := EQUATION.fullmatch(block):
        return f'<div class="math block">{escape(chapter.equation(equation[1]))}</div>'
    if name == "@code" and wanted:
        return _listing(chapter.code(wanted))
    if name == "@quote" and wanted:
        return MARKDOWN.render(chapter.passage(wanted))
    if name.startswith("@"):
        raise ValueError(
            f"{block!r} is none of @Figure 4.7, @equation (4.12), @code NAME, @quote WORDS, @pause"
        )
    if "$$" in block:
        raise ValueError("a displayed equation belongs in the chapter; show it with @equation")
    html = MARKDOWN.render(block)
    return html.replace("<p>", '<p class="formula">') if re.fullmatch(r"\$[^$]+\$", block) else html


def _listing(code: str) -> str:
    """Each line knows its indentation, so that a long one can wrap under its own start."""
    colored = highlight(code, PythonLexer(), HtmlFormatter(nowrap=True)).splitlines()
    html = ""
    for plain, line in zip(code.splitlines(), colored, strict=True):
        indent = len(plain) - len(plain.lstrip())
        html += f'<span class="line" style="--indent:{indent}">{line or " "}</span>'
    return f"<pre>{html}</pre>"
