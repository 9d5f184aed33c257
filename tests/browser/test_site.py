"""The built site's pages, served under a sub-path."""

import json
import os
import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from urllib.parse import unquote, urljoin

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

from diplib.course.book import SOURCES
from diplib.course.book.printing import print_book

expect.set_options(timeout=120_000)
WHOLE_SITE = os.environ.get("DIP_COURSE_SITE")
DRAWN = [path.stem for path in sorted(SOURCES.glob("[01]*.ipynb" if WHOLE_SITE else "03*.ipynb"))]
CHAPTER_3 = "03-intensity-and-spatial-filtering"


@pytest.mark.parametrize("name", DRAWN)
def test_a_chapter_is_light_draws_its_math_and_fits_a_phone(visit, site, name):
    page = visit(name, width=375)
    loaded = page.evaluate(
        "performance.getEntriesByType('resource').filter((r) => r.name.includes('/frames/'))"
        ".reduce((sum, r) => sum + r.decodedBodySize, 0)"
    )
    assert not page.workers  # Python waits until a visitor reaches for a control
    assert loaded + (site / f"{name}.html").stat().st_size <= 2e6
    assert page.locator("mjx-container").count() == page.locator(".math").count()
    assert page.locator("mjx-merror, mjx-mtext[style*=red]").all_text_contents() == []
    assert page.locator("article p", has_text="$").all_text_contents() == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    declared = (SOURCES / f"{name}.ipynb").read_text(encoding="utf-8").count("@dip.explore(")
    expect(page.locator("dip-explorer .dip-controls")).to_have_count(declared)


@pytest.mark.parametrize("name", DRAWN)
def test_every_explorer_leads_to_its_program_or_its_stored_frames(site, name):
    html = (site / f"{name}.html").read_text(encoding="utf-8")
    manifests = [json.loads(unescape(text)) for text in re.findall('data-manifest="(.*?)"', html)]
    assert manifests
    for url in {url for m in manifests for url in m.get("frames") or [m["program"]]}:
        for needed in re.findall(r"frames/\w+\.\w+", (site / url).read_text(encoding="utf-8")):
            assert (site / needed).exists()


@pytest.mark.parametrize("name", DRAWN)
def test_a_chapter_reads_without_scripts(visit, name):
    page = visit(name, java_script_enabled=False)
    declared = (SOURCES / f"{name}.ipynb").read_text(encoding="utf-8").count("@dip.explore(")
    expect(page.locator("dip-explorer .dip-grid:visible")).to_have_count(declared)
    expect(page.locator("dip-explorer figcaption:visible")).to_have_count(declared)
    assert page.get_by_text("@dip.explore(").filter(visible=True).count() == 0  # folded


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_our_markup_is_accessible_and_no_theme_alters_a_picture(visit, scheme):
    page = visit(CHAPTER_3, color_scheme=scheme)
    filters = "(images) => images.map((image) => getComputedStyle(image).filter)"
    assert set(page.eval_on_selector_all(".dip img", filters)) == {"none"}
    ours = ".dip, .dip-links, .dip-functions"
    # Preloading would have axe itself fetch the theme's imports from a wrong address.
    findings = Axe().run(page, ours, {"preload": False}).response["violations"]
    serious = [f for f in findings if f["impact"] in ("serious", "critical")]
    assert [
        (f["id"], f["nodes"][0]["html"], f["nodes"][0]["failureSummary"]) for f in serious
    ] == []


def test_the_glossary_is_searchable_in_both_languages(visit):
    page = visit("glossary")
    for words in ("中值滤波", "Median filter"):
        page.get_by_label("Find a term").fill(words)
        expect(page.locator("tbody tr:visible", has_text="3.5")).to_contain_text(["中值滤波"])
        assert page.locator("tbody tr:visible").count() < 6
    expect(visit("search.html?q=直方图").locator("ul.search")).to_contain_text("Glossary")


def test_chapters_and_reference_link_both_ways(site):
    chapter = (site / f"{CHAPTER_3}.html").read_text(encoding="utf-8")
    page = re.search(r'href="(library[\w-]+\.html)#diplib.spatial.median"', chapter)[1]
    assert f"{CHAPTER_3}.html#section-3-5" in (site / page).read_text(encoding="utf-8")


def test_no_link_is_broken_and_no_button_is_dead(site):
    files = [*site.glob("*.html"), *site.glob("slides/*.html"), *site.glob("_modules/**/*.html")]
    pages = {file.relative_to(site).as_posix(): file.read_text(encoding="utf-8") for file in files}
    ids = {name: set(re.findall(r'\bid="(.*?)"', html)) | {""} for name, html in pages.items()}
    broken = []
    for name, html in pages.items():
        assert "colab.research" not in html and "mybinder" not in html
        for link in set(re.findall(r'\s(?:href|src)="(?!https?:|data:|<|#/)(.*?)"', html)):
            file, _, place = unquote(re.sub(r"\?[^#]*", "", link)).partition("#")
            file = urljoin(name, file)
            if place.startswith("figure-") and file.removesuffix(".html") not in DRAWN:
                continue  # a quick build draws no figures there
            if not (site / file).exists() or place not in ids.get(file, {""}):
                broken.append((name, link))
    assert not broken, broken[:20]


def test_the_site_fits_in_150_megabytes(site):
    assert sum(file.stat().st_size for file in site.rglob("*") if file.is_file()) <= 150e6


def test_the_pdf_has_open_solutions_drawn_math_and_true_page_numbers(browser, site, tmp_path):
    for file in site.iterdir():
        (tmp_path / file.name).symlink_to(file)
    for name, following in (("index", f"{CHAPTER_3}.html"), (CHAPTER_3, "")):  # a short book
        html = (site / f"{name}.html").read_text(encoding="utf-8")
        html = re.sub(r'(class="right-next"\s+href=")[^"]*', rf"\g<1>{following}", html)
        (tmp_path / f"{name}.html").unlink()
        (tmp_path / f"{name}.html").write_text(html, encoding="utf-8")
    with ThreadPoolExecutor() as thread:  # a thread can hold only one Playwright
        thread.submit(print_book, tmp_path, tmp_path / "short.pdf", "Short").result()
    pages = [page.extract_text() for page in PdfReader(tmp_path / "short.pdf").pages]
    number = int(re.search(r"3\.6 Sharpening\s+(\d+)", "".join(pages))[1])
    assert "3.6 Sharpening" in pages[number - 1] and str(number) in pages[number - 1].split()
    assert "\\frac" not in "".join(pages)
    assert "assert " in "".join(pages).partition("Exercises")[2]  # the solutions' code
