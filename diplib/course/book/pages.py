"""Turn the course's plain notebooks and files into the pages that Jupyter Book reads."""

import re
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from diplib.course import labs, notebooks
from diplib.course.book import lite
from diplib.course.book.downloads import Repository, colab_link, links
from diplib.course.book.execution import Run
from diplib.course.book.slides.markup import without_slides
from diplib.course.problems import browser as practice
from diplib.course.problems import exam
from diplib.data.catalog import ASSETS

CONTENTS_ENTRY = re.compile(r"^- \[(.+)\]\((\d\d-[\w-]+)\.ipynb\): (.+)$", re.M)
NOTEBOOK_ONLY = re.compile(r"^> \*\*Start here.*\n(?:>.*\n?)*", re.M)  # how to run the front page
NO_PRACTICE = (
    "*This copy of the page cannot draw problems. Use the course's site, or the command below.*"
)
LAB_LINK = re.compile(r"\[([^\]]+)\]\(\.\./(?:labs|projects)/([\w-]+\.ipynb)\)")


def write_pages(
    paths: list[Path],
    runs: dict[Path, Run],
    settings: dict[str, Any],
    source: Path,
    *,
    decks: set[str],
    stills: bool,
) -> None:
    """Write every notebook, the references and the credits into `source`.

    `decks` has the stems of the chapters that have slides.
    """
    repository = Repository.named_in(settings)
    pages = {path: runs[path].notebook if path in runs else notebooks.read(path) for path in paths}
    chapters = {path.stem: page for path, page in pages.items() if path.name[0].isdigit()}
    (source / "references.md").write_text(_references(chapters), "utf-8")
    (source / "credits.md").write_text(_credits(), "utf-8")
    for listing in (source / "labs.md", source / "projects.md"):
        text = listing.read_text("utf-8")
        text = LAB_LINK.sub(lambda m: _lab_links(m[2], repository, stills), text)
        listing.write_text(text, "utf-8")
    titles = {stem: page.cells[0].source.split("\n")[0][2:] for stem, page in chapters.items()}
    if not stills:
        _fill(source / "practice.md", NO_PRACTICE, practice.element(titles))
    listed = (f'- <a href="slides/{stem}.html">{titles[stem]}</a>' for stem in sorted(decks))
    _fill(source / "lecturers.md", "<!-- decks -->", "\n".join(listed))
    for path, page in pages.items():
        for cell in page.cells:
            if cell.cell_type == "markdown":
                cell.source = _with_labels(
                    _with_cards(without_slides(cell.source), chapters, settings.get("covers", {}))
                )
            for output in cell.get("outputs", []):
                if html := output.get("data", {}).get("text/html"):
                    output.data["text/html"] = _for_page(html, stills)
        opening = page.cells[0]
        row = links(path, repository) if stills else _with_runners(links(path, repository), path)
        if path.stem in decks:
            row = _with_link(row, f"slides/{path.stem}.html", "Slides")
        if not stills and path.stem in chapters and (n := int(path.name[:2])) in exam.chapters():
            row = _with_link(row, f"practice.html?chapter={n}", "Practice problems")
        opening.source = NOTEBOOK_ONLY.sub("", opening.source).replace(notebooks.HOW_TO_SEE, row)
        notebooks.write(page, source / path.name)


def _fill(page: Path, place: str, text: str) -> None:
    page.write_text(page.read_text("utf-8").replace(place, text), "utf-8")


def _with_link(row: str, address: str, words: str) -> str:
    return row.replace("</p>", f' <a href="{address}">{words}</a></p>')


def _with_runners(row: str, path: Path) -> str:
    """Put the links that run a chapter, and its lab, in the browser at the head of its links."""
    lab = labs.SOURCES / f"{path.name[:2]}-lab.ipynb"
    targets = {"Edit and run in your browser": path} | ({"Do the lab": lab} if lab.exists() else {})
    anchors = (
        f'<a href="{lite.address(file.name)}">{words}</a> ' for words, file in targets.items()
    )
    return row.replace("<a ", f"{''.join(anchors)}<a ", 1)


def _lab_links(name: str, repository: Repository | None, stills: bool) -> str:
    """Every way to open a lab or a project."""
    ways = [] if stills else [f'<a href="{lite.address(name)}">Open in your browser</a>']
    ways += [colab_link(name, repository)] if repository else []
    return "<br>".join([*ways, f'<a href="notebooks/{name}" download>Download</a>'])


def _for_page(figure: str, stills: bool) -> str:
    """Give a figure the address that its number says, and tell it if there is no Python."""
    if number := re.search(r"<b>Figure (\d+)\.(\w+):</b>", figure):
        figure = figure.replace("<figure ", f'<figure id="figure-{number[1]}-{number[2]}" ', 1)
    return figure.replace("<dip-explorer ", "<dip-explorer data-stills ") if stills else figure


def _with_labels(text: str) -> str:
    """Name each chapter and numbered section, so that other pages can point to it."""
    text = re.sub(r"\A# (\d+) ", r"(chapter-\1)=\n\g<0>", text)
    return re.sub(r"^## (\d+)\.(\d+) ", r"(section-\1-\2)=\n\g<0>", text, flags=re.M)


def _with_cards(text: str, chapters: dict[str, NotebookNode], covers: dict[int, str]) -> str:
    """Turn a list of the chapters into cards, each with its chapter's cover picture."""

    def card(entry: re.Match[str]) -> str:
        title, stem, words = entry.groups()
        outputs = (output for cell in chapters[stem].cells for output in cell.get("outputs", []))
        figures = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
        cover = covers.get(int(stem[:2]), "")
        url = re.search(f'src="([^"]+)" alt="{re.escape(escape(cover))}', figures)
        if figures and cover and not url:
            raise ValueError(f"book.yml wants a cover titled {cover!r}, which {stem} lacks")
        picture = f'<img loading="lazy" src="{url[1]}" alt="">' if url else ""
        return (
            f'<a class="dip-card" href="{stem}.html">{picture}'
            f"<b>{escape(title)}</b><span>{escape(words)}</span></a>"
        )

    cards = CONTENTS_ENTRY.sub(card, text)
    return re.sub(r'(?:<a class="dip-card".*\n?)+', '<div class="dip-cards">\\g<0></div>\n', cards)


def _references(chapters: dict[str, NotebookNode]) -> str:
    parts = ["# References", "The further reading of every chapter, in one place."]
    for page in chapters.values():
        text = "\n\n".join(cell.source for cell in page.cells if cell.cell_type == "markdown")
        parts += ["#" + text.partition("\n")[0], text.partition("## Further reading")[2].strip()]
    return "\n\n".join(parts) + "\n"


def _credits() -> str:
    text = (ASSETS / "CREDITS.md").read_text(encoding="utf-8")
    licenses = [
        f"### {file.stem}\n\n````text\n{file.read_text(encoding='utf-8').strip()}\n````"
        for file in sorted((ASSETS / "licenses").iterdir())
    ]
    unlinked = re.sub(r"\[([^\]]+)\]\(licenses/?[^)]*\)", r"\1", text)
    return "\n\n".join([unlinked, "## License texts", *licenses]) + "\n"
