"""The site's practice problems, drawn by the Python in the student's browser."""

import hashlib
import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from diplib.course.book import runtime
from diplib.course.browser import serve
from diplib.course.problems import exam

expect.set_options(timeout=120_000)
DIGESTS = """
import hashlib, json
from diplib.course.problems import exam
print(json.dumps({
    k.name: hashlib.sha256("".join(exam.practice(n, "种子", k.name)).encode()).hexdigest()
    for n in exam.chapters() for k in exam.kinds_of(n)
}))
"""


def draw(page):
    page.get_by_role("button", name="New problem").click()
    expect(page.locator("dip-practice")).to_have_attribute("aria-busy", "false")
    expect(page.locator("dip-practice [role=status]")).to_be_empty()
    return page.locator(".dip-practice-statement").inner_html()


def test_a_chapter_leads_to_fresh_problems_whose_solutions_wait(visit):
    page = visit("03-intensity-and-spatial-filtering")
    page.wait_for_load_state("networkidle")
    page.locator(".dip-links").get_by_role("link", name="Practice problems").click()
    expect(page.get_by_label("Chapter")).to_have_value("3")
    assert not page.workers
    page.get_by_label("Kind").select_option("3-convolve")
    first, result = draw(page), page.locator(".dp-result").first
    expect(page.locator(".dip-practice-title")).to_contain_text("Section 3.4")
    expect(result).to_be_hidden()
    page.locator("dip-practice summary").click()
    expect(result).to_be_visible()
    assert draw(page) != first
    expect(result).to_be_hidden()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_every_kind_is_drawn_and_fits_a_phone(visit, scheme):
    page = visit("practice", width=375, color_scheme=scheme)
    for chapter in range(2, 16):
        page.get_by_label("Chapter").select_option(str(chapter))
        for kind in exam.kinds_of(chapter)[scheme == "dark" :: 2]:
            page.get_by_label("Kind").select_option(kind.name)
            draw(page)
            page.locator("dip-practice summary").click()
            expect(page.locator(".dip-practice-title")).to_contain_text(f"Section {kind.section}")
            assert page.evaluate("document.documentElement.scrollWidth") <= 375, kind.name
    findings = Axe().run(page, "dip-practice", {"preload": False}).response["violations"]
    serious = [f for f in findings if f["impact"] in ("serious", "critical")]
    assert [(f["id"], f["nodes"][0]["html"]) for f in serious] == []


def test_if_python_cannot_start_the_student_is_told_and_can_try_again(browser, site):
    with serve(site) as url, browser.new_context() as context:
        context.route("**/pyodide.mjs", lambda route: route.abort())
        page = context.new_page()
        page.goto(f"{url}practice.html?chapter=<b>")
        page.get_by_role("button", name="New problem").click()
        expect(page.locator("dip-practice [role=status]")).to_contain_text("try again")
        context.unroute("**/pyodide.mjs")
        assert draw(page)


def test_another_python_on_another_platform_draws_the_same_bytes(runtime_folder, tmp_path):
    there = json.loads(runtime.run_python(DIGESTS, runtime_folder, tmp_path))
    kinds = [kind for chapter in exam.chapters() for kind in exam.kinds_of(chapter)]
    here = {k.name: "".join(exam.practice(k.chapter, "种子", k.name)).encode() for k in kinds}
    assert there == {name: hashlib.sha256(html).hexdigest() for name, html in here.items()}
