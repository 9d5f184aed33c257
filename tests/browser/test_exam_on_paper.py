"""Every kind of problem, laid out as it is printed."""

import pytest

from diplib.course import cli

MILLIMETER = 96 / 25.4
A4_WIDTH, LETTER_HEIGHT = 210 - 2 * 18, 279 - 2 * 16  # the smaller of each, within the margins
FAULTY = """([selector, height]) => [...document.querySelectorAll(selector)]
  .filter((node) => (height ? node.offsetHeight > height : node.scrollWidth > node.clientWidth + 2))
  .map((node) => node.closest(".dip-problem").querySelector("h2").textContent)"""


@pytest.mark.parametrize("file", ["problems.html", "key.html"])
def test_nothing_is_cut_off_and_a_problem_fits_its_page(browser, tmp_path, file):
    options = ["--count", "56", "--versions", "3", "--seed", "paper", "--out", str(tmp_path / "e")]
    assert cli.main(["problems", "--chapters", *map(str, range(2, 16)), *options]) == 0
    screen = {"width": round(A4_WIDTH * MILLIMETER), "height": 900}
    with browser.new_context(viewport=screen, offline=True) as context:
        page, requests = context.new_page(), []
        page.on("request", lambda request: requests.append(request.url))
        page.emulate_media(media="print")
        page.goto((tmp_path / "e" / file).as_uri(), timeout=120_000)
        assert len(requests) == 1 and page.locator(".dip-problem").count() == 3 * 56
        assert page.evaluate(FAULTY, [".dip-problem, .dp-figure, .dp-equation", 0]) == []
        whole = ".sheet .dip-problem, .dp-whole"
        assert page.evaluate(FAULTY, [whole, LETTER_HEIGHT * MILLIMETER]) == []
