"""The site's decks, as a lecturer uses them."""

import os
from io import BytesIO

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

from diplib.course.book import SOURCES
from diplib.course.book.slides.preview import FAULTS, SCREENS, count_slides

expect.set_options(timeout=120_000)
WHOLE_SITE = os.environ.get("DIP_COURSE_SITE")
DRAWN = [path.stem for path in sorted(SOURCES.glob("[01]*.ipynb" if WHOLE_SITE else "03*.ipynb"))]
CHAPTER_3 = "03-intensity-and-spatial-filtering"
TURN_TO = """(selector) => {
  const slide = document.querySelector(selector).closest("section");
  const index = Reveal.getSlides().indexOf(slide);
  Reveal.slide(index, 0, 99);
  return index;
}"""
CURRENT = "Reveal.getIndices().h"


@pytest.fixture
def deck(visit):
    def open_deck(name=CHAPTER_3, query=""):
        page = visit(f"slides/{name}.html{query}")
        count_slides(page)
        return page

    return open_deck


def resize(page, screen):
    page.set_viewport_size(screen)
    page.wait_for_function("(width) => Reveal.getConfig().width === width", arg=screen["width"])


@pytest.mark.parametrize("name", DRAWN)
def test_nothing_overflows_or_is_too_small_on_either_screen(deck, site, name):
    assert f'href="slides/{name}.html"' in (site / f"{name}.html").read_text(encoding="utf-8")
    page, faults = deck(name), []
    for screen in SCREENS.values():
        resize(page, screen)
        for index in range(count_slides(page)):
            faults += page.evaluate(FAULTS, index)
    assert faults == []
    assert page.locator(".page", has_text="$").all_text_contents() == []
    assert page.locator(".notes merror").all_text_contents() == []
    assert not page.workers


@pytest.mark.parametrize(
    ("html", "fault"),
    [
        ("<p>A line</p>" * 30, "too tall"),
        (f"<p>{'W' * 200}</p>", "too wide"),
        ("<p style='font-size: 19px'>Small</p>", "words of 19.0"),
        ("<div class='dip'><svg width=50 viewBox='0 0 500 9'><text>x</text></svg></div>", "labels"),
    ],
    ids=["tall", "wide", "small words", "small labels"],
)
def test_the_check_notices_a_spoiled_slide(deck, html, fault):
    page = deck()
    page.locator(".cover .words").evaluate("(words, html) => (words.innerHTML = html)", html)
    assert fault in " ".join(page.evaluate(FAULTS, 0))


def test_arrow_keys_move_a_slider_and_a_clicker_still_turns_the_slide(deck):
    page = deck()
    index = page.evaluate(TURN_TO, "dip-explorer:has([type=range]):has(select):has(.dip-port)")
    explorer = page.locator(".present dip-explorer")
    slider, menu = explorer.get_by_role("slider").first, explorer.locator("select").first
    before = slider.input_value()
    slider.press("ArrowRight")
    expect(explorer).to_have_attribute("data-engine", "python")
    menu.press("ArrowDown")
    menu.press("ArrowRight")
    explorer.locator(".dip-port").first.press("ArrowRight")
    expect(explorer).to_have_attribute("aria-busy", "false")
    moved = slider.input_value()
    assert moved != before and page.evaluate(CURRENT) == index
    assert page.evaluate(FAULTS, index) == []

    slider.press("PageDown")
    assert page.evaluate(CURRENT) == index + 1
    page.keyboard.press("ArrowLeft")
    assert page.evaluate(CURRENT) == index and slider.input_value() == moved
    slider.press("Escape")
    page.keyboard.press("ArrowRight")
    assert page.evaluate(CURRENT) == index + 1


def test_an_answer_waits_for_a_key_press(deck):
    page = deck()
    index = page.evaluate(TURN_TO, ".question + .body > .figure:not(.fragment) + .fragment")
    page.evaluate("(index) => Reveal.slide(index, 0, -1)", index)
    answer = page.locator("section.present .fragment").first
    expect(answer).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(answer).to_be_visible()


def test_the_speakers_window_shows_the_notes_with_their_math(deck):
    page = deck()
    page.evaluate(TURN_TO, ".notes math")
    words = page.locator("section.present .notes").text_content().split()
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    notes = opened.value.locator(".speaker-controls-notes .value")
    expect(notes).to_contain_text(" ".join(words[:3]))
    expect(notes.locator("math").first).to_be_visible()
    for preview in ("#current-slide", "#upcoming-slide"):
        deck_in_it = opened.value.frame_locator(f"{preview} iframe")
        expect(deck_in_it.locator("body[data-ready] section.present h2")).to_be_visible()


def test_a_deck_prints_one_page_for_each_slide_with_its_answer(deck):
    page = deck(query="?print-pdf")
    titles = page.locator(".page > :is(h1, h2)").all_text_contents()
    answer = page.locator(".fragment p:not(:has(.math))").first.text_content()
    pdf = PdfReader(BytesIO(page.pdf(prefer_css_page_size=True, print_background=True)))
    texts = ["".join(sheet.extract_text().split()) for sheet in pdf.pages]
    assert len(texts) == len(titles) >= 25
    assert "".join(answer.split()) in "".join(texts).replace("ﬁ", "fi").replace("ﬂ", "fl")
    assert "Whattoremember" in texts[-1] and "Reset" not in "".join(texts)
    assert sum(bool(sheet.images) for sheet in pdf.pages) >= page.locator(".page:has(img)").count()


def test_a_slide_with_an_explorer_is_accessible(deck):
    page = deck()
    page.evaluate(TURN_TO, "dip-explorer")
    findings = Axe().run(page, "section.present", {"preload": False}).response["violations"]
    serious = [f for f in findings if f["impact"] in ("serious", "critical")]
    assert [(f["id"], f["nodes"][0]["html"]) for f in serious] == []


@pytest.mark.skipif(not WHOLE_SITE, reason="chapter 3 has no stored explorer")
def test_an_explorer_that_is_stored_finds_its_frames_from_a_deck(deck, site):
    name = next(
        n for n in DRAWN if "&quot;needs&quot;" in (site / f"slides/{n}.html").read_text("utf-8")
    )
    page = deck(name)
    page.evaluate(TURN_TO, """dip-explorer[data-manifest*='"needs"']""")
    explorer = page.locator(".present dip-explorer")
    before = explorer.locator(".dip-settings").text_content()
    explorer.locator("input, select").last.press("End")
    expect(explorer.locator(".dip-settings")).not_to_have_text(before)
    assert page.evaluate(FAULTS, page.evaluate(CURRENT)) == []
