"""Read a chapter's slides, and find the parts of the chapter that they borrow.

docs/slides.md describes the markup.
"""

import ast
import re
import textwrap
from collections.abc import Iterator
from html import unescape
from typing import NamedTuple

from markdown_it import MarkdownIt
from nbformat import NotebookNode

from diplib.course.numbering import DISPLAYED

SLIDE = re.compile(r"\n*^<!-- slide:((?:(?!<!--).)*?)-->", re.M | re.S)
SECTION = re.compile(r"^## (.+)", re.M)
FENCE = re.compile(r"^(`{3,})python\n(.*?)^\1", re.M | re.S)


class Slide(NamedTuple):
    """One comment, and the heading of the section in which it stands."""

    section: str
    title: str
    lines: list[str]
    notes: str


def without_slides(text: str) -> str:
    """A Markdown cell as its readers see it."""
    return SLIDE.sub("", text)


def slides_of(notebook: NotebookNode) -> Iterator[Slide]:
    """The slides, in the order of the notebook."""
    text = "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    if unclosed := re.search(r"<!-- slide: *(.*)", without_slides(text)):
        raise ValueError(f"the slide {unclosed[1]!r} does not end with -->")
    for comment in SLIDE.finditer(text):
        section = ["", *SECTION.findall(text, 0, comment.start())][-1]
        shown, _, notes = comment[1].partition("\nNotes:")
        title, *lines = shown.split("\n")
        yield Slide(section, title.strip(), [line for line in lines if line.strip()], notes.strip())


class Chapter:
    """What slides can borrow from a notebook that has been run."""

    def __init__(self, notebook: NotebookNode) -> None:
        texts = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
        self.prose = "\n\n".join(map(without_slides, texts))
        self.title = self.prose.partition("\n")[0].lstrip("# ")
        outputs = [
            out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])
        ]
        self.figures = [data["text/html"] for data in outputs if "text/html" in data]
        listings = [self.prose, *(data.get("text/markdown", "") for data in outputs)]
        self.programs = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
        self.programs += [code for text in listings for _, code in FENCE.findall(text)]

    def figure(self, number: str) -> tuple[str, str]:
        """A figure's HTML, and its caption as plain text."""
        for html in self.figures:
            if caption := re.search(f"<b>Figure {re.escape(number)}:</b>(.*?)</figcaption>", html):
                return html.replace(caption[1], "").replace(":</b>", "</b>"), unescape(caption[1])
        raise ValueError(f"this chapter has no Figure {number}")

    def equation(self, number: str) -> str:
        """A displayed equation's TeX, with its tag."""
        for opened, _ in DISPLAYED.findall(self.prose):
            if rf"\tag{{{number}}}" in opened:
                return re.sub(r"^> ?", "", opened.removeprefix("$$"), flags=re.M)
        raise ValueError(f"this chapter has no equation ({number})")

    def code(self, wanted: str) -> str:
        """The functions with these names, or else the run of lines that starts with these words."""
        if all(name.isidentifier() for name in wanted.split()):
            return "\n\n".join(map(self._function, wanted.split()))
        runs = re.findall(rf"^ *{re.escape(wanted)}.*(?:\n.+)*", "\n\n".join(self.programs), re.M)
        return textwrap.dedent(_only(runs, "lines of code", wanted))

    def _function(self, name: str) -> str:
        for program in (program for program in self.programs if f"def {name}(" in program):
            for node in ast.walk(ast.parse(program)):
                if isinstance(node, ast.FunctionDef) and node.name == name:
                    lines = program.split("\n")[node.lineno - 1 : node.end_lineno]
                    return textwrap.dedent("\n".join(lines))
        raise ValueError(f"this chapter shows no function {name}")

    def passage(self, words: str) -> str:
        """The paragraph, list, table or quotation that starts with these words."""
        lines = self.prose.split("\n")
        spans = [t.map for t in MarkdownIt().enable("table").parse(self.prose) if not t.level]
        blocks = ("\n".join(lines[slice(*span)]) for span in spans if span)
        return _only([b for b in blocks if _bare(b).startswith(_bare(words))], "passages", words)


def _bare(text: str) -> str:
    """Without the marks of Markdown, so that a passage can be named as it reads."""
    return " ".join(re.sub(r"^(1\.|-) |[>*|]|:?---+:?", " ", text).split())


def _only(found: list[str], kind: str, words: str) -> str:
    if len(found) != 1:
        raise ValueError(f"{len(found)} {kind} start with {words!r}, and exactly one must")
    return found[0]
