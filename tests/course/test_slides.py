"""The slides' markup, and the shape that every deck keeps."""

import re
from pathlib import Path

import pytest
from markdown_it import MarkdownIt
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from diplib.course import notebooks, numbering
from diplib.course.book.slides.deck import deck
from diplib.course.book.slides.markup import slides_of, without_slides
from diplib.ui.layout import view_html

CHAPTERS = sorted((Path(__file__).parents[2] / "chapters").glob("[01][0-9]-*.ipynb"))
every_chapter = pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
FRAME = "frames/0123456789abcdef0123.webp"
PROSE = r"""# 7 Sums & signs

## 7.1 Adding

> **Key result: adding.** The order is free:
>
> $$a < b + 1. \tag{7.1}$$

| Step | Sum |
|---|---|
| 1 | 3 |

Steps are short.

Steps are few."""
CODE = """def add(a, b):
    return a + b


total = add(1, 2)  # first
total += 1

print(total)"""


def chapter(*lines):
    comment = "\n".join(["<!-- slide: A title", *lines, "-->"])
    figure = view_html(f'<img src="{FRAME}">', "Figure 7.1: One < two.")
    source = "````python\ndef negate(a):\n    return -a\n````"
    outputs = [
        new_output("display_data", data={"text/html": figure}),
        new_output("display_data", data={"text/markdown": source}),
    ]
    cells = [new_markdown_cell(f"{PROSE}\n\n{comment}"), new_code_cell(CODE, outputs=outputs)]
    return new_notebook(cells=cells)


def slide(*lines):
    """The HTML of what a slide shows, and of its notes."""
    page = deck("07-sums", chapter(*lines))
    return re.search(r"<h2>(.*)<aside class=\"notes\">(.*?)</aside>", page, re.S).groups()


def words(html):
    return " ".join(re.sub("<.*?>", "", html.replace('<span class="line"', " <")).split())


def test_readers_get_the_cell_without_its_slides():
    assert without_slides(chapter("@pause", "Notes: x").cells[0].source) == PROSE


def test_the_cover_has_the_title_and_a_link_to_each_section():
    page = deck("07-sums", chapter())
    assert "<h1>7 Sums &amp; signs</h1>" in page
    assert '<a href="#/1">7.1 Adding</a>' in page
    assert 'href="../07-sums.html#section-7-1"' in page


def test_a_figure_keeps_its_number_and_its_caption_goes_to_the_notes():
    shown, notes = slide(
        "@Figure 7.1, panels 1 3, 2 columns, without a b", "Notes: Look.", "Then ask."
    )
    assert "<b>Figure 7.1</b>" in shown and "One" not in shown
    assert f'src="../{FRAME}"' in shown
    assert 'data-panels=" 1 3" data-columns="2" data-without=" a b"' in shown
    assert words(notes) == "Look. Then ask. Figure 7.1: One &lt; two."


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("@equation (7.1)", r"a &lt; b + 1. \tag{7.1}"),
        ("@code add", "def add(a, b): return a + b"),
        ("@code negate add", "def negate(a): return -a def add(a, b): return a + b"),
        ("@code total = add", "total = add(1, 2) # first total += 1"),
        ("@quote Step Sum", "Step Sum 1 3"),
        ("@quote Steps are f", "Steps are few."),
        (
            "@quote Key result: add",
            r"Key result: adding. The order is free: a &lt; b + 1. \tag{7.1}",
        ),
    ],
)
def test_a_slide_borrows_from_its_chapter(line, expected):
    shown = words(slide(line)[0]).removeprefix("A title").removesuffix("7.1 Adding")
    assert shown.strip() == expected


def test_lines_stand_alone_but_lists_and_tables_stay_whole():
    shown, _ = slide("One", "Two", "- a", "- b", "@pause", "| x |", "|---|", "| y |", "@pause", "z")
    assert [shown.count(tag) for tag in ("<p>", "<ul>", "<li>", "<table>")] == [3, 1, 2, 1]
    assert re.findall(r'fragment-index="(\d)"><(\w+)', shown) == [("1", "table"), ("2", "p")]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("@Figure 7.2", "no Figure 7.2"),
        ("@equation (7.11)", r"no equation \(7.11\)"),
        ("@code subtract", "no function subtract"),
        ("@code total -= 1", "0 lines of code start with"),
        ("@quote Steps are", "2 passages start with"),
        ("@figure 7.1", "is none of @Figure"),
        ("$$x$$", "belongs in the chapter"),
    ],
)
def test_a_mistake_names_its_slide(line, message):
    with pytest.raises(ValueError, match=f"07-sums, slide 'A title': .*{message}"):
        slide(line)


@pytest.mark.parametrize("after", ["", "\n\n<!-- slide: Next\n-->"])
def test_a_slide_that_is_never_closed_is_noticed(after):
    notebook = new_notebook(cells=[new_markdown_cell(f"# 7 X\n\n<!-- slide: Open\nWords{after}")])
    with pytest.raises(ValueError, match="'Open' does not end with -->"):
        list(slides_of(notebook))


def test_renumbering_reaches_the_slides(tmp_path):
    notebook = chapter("@Figure 7.1, panels 1 3, 2 columns", "@equation (7.1)")
    notebook.cells[0].source = notebook.cells[0].source.replace("> **K", "$$x$$\n\n> **K")
    notebook.cells[1].source = 'show(caption="Figure 7.new: A")\nshow(caption="Figure 7.1: B")'
    notebooks.write(notebook, tmp_path / "07-sums.ipynb")
    (path,) = numbering.renumber(tmp_path)
    (only,) = slides_of(notebooks.read(path))
    assert only.lines == ["@Figure 7.2, panels 1 3, 2 columns", "@equation (7.2)"]


@every_chapter
def test_a_deck_is_a_lecture(path):
    slides = list(slides_of(notebooks.read(path)))
    assert 25 <= len(slides) + 1 <= 60
    assert [slide.title for slide in slides if len(slide.notes.split()) < 8] == []
    for slide in slides:
        own = " ".join(line for line in slide.lines if line[0] != "@")
        assert len(re.findall(r"[A-Za-z]{2,}", re.sub(r"\$.*?\$", "", own))) <= 55, slide.title
    lines = "\n".join(line for slide in slides for line in slide.lines)
    assert "@code " in lines and "@equation " in lines
    sections = re.findall(r"^## (\d.*)", numbering.text_of(notebooks.read(path)), re.M)
    assert set(sections) - {slide.section for slide in slides} == set()


@every_chapter
def test_most_explorers_are_on_slides_and_each_comes_with_a_question(path):
    notebook = notebooks.read(path)
    explorers = re.findall(
        rf"(?s)@dip\.explore\(.*?{numbering.FIGURE.given}", numbering.text_of(notebook)
    )
    titles = {
        (number, slide.title)
        for slide in slides_of(notebook)
        for number in re.findall(r"@Figure ([\d.]+)", "\n".join(slide.lines))
        if number in explorers
    }
    assert len({number for number, _ in titles}) >= 2 / 3 * len(explorers)
    assert [title for _, title in titles if not title.endswith("?")] == []


@every_chapter
def test_slides_leave_no_trace_in_the_rendered_notebook(path):
    """Each comment is one block of HTML, so it does not break up the text around it."""
    for cell in notebooks.read(path).cells:
        if cell.cell_type == "markdown":
            rendered = re.sub(r"(?s)<!-- slide:.*?-->\n?", "", MarkdownIt().render(cell.source))
            assert rendered.strip() == MarkdownIt().render(without_slides(cell.source)).strip()
