"""A reader's first minutes: chapter 3 in a real JupyterLab."""

import io

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from benchmarks.jupyterlab import open_and_run, running_lab, write_notebook

expect.set_options(timeout=120_000)
MEAN_OF_RESULT = """async (explorer) => {
  const canvas = explorer.querySelectorAll("canvas")[1];
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return data.reduce((sum, v, k) => (k % 4 ? sum : sum + v), 0) / (data.length / 4);
}"""


@pytest.fixture(scope="module")
def page(browser, tmp_path_factory):
    with running_lab(tmp_path_factory.mktemp("home")) as server:
        assert server["token"] and server["hostname"] in ("localhost", "127.0.0.1")
        yield open_and_run(browser, server, "chapters/03-intensity-and-spatial-filtering.ipynb")


@pytest.fixture
def explorer(page):
    """The power law on the MRI slice, at its defaults."""
    explorer = page.locator(".dip-live").first
    explorer.get_by_role("button", name="Reset").click()
    expect(explorer.locator(".dip-remark")).to_contain_text("mri")
    expect(explorer.locator(".widget-readout")).to_have_text("0.5")
    return explorer


def redraw(explorer, action):
    result = explorer.locator("canvas").nth(1)
    old = result.evaluate("(canvas) => canvas.toDataURL()")
    action()
    explorer.page.wait_for_function(
        "([box, old]) => box.querySelectorAll('canvas')[1].toDataURL() !== old",
        arg=[explorer.element_handle(), old],
        polling=200,
    )


def upload(explorer, name, content):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    explorer.locator("input[type=file]").set_input_files(file)


def test_every_explorer_comes_alive(page):
    declared = page.evaluate("jupyterapp.shell.currentWidget.model.toString()").count(
        "@dip.explore("
    )
    expect(page.locator(".dip-live .dip-grid")).to_have_count(declared)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def test_a_reader_does_not_see_the_slides(page):
    source = page.evaluate("jupyterapp.shell.currentWidget.model.toString()")
    assert source.count("<!-- slide:") >= 24
    shown = "".join(page.locator(".jp-RenderedMarkdown").all_text_contents())
    assert "Further reading" in shown
    assert [
        mark for mark in ("slide:", "@Figure", "@pause", "Notes:", "-->") if mark in shown
    ] == []


def test_a_slider_replaces_the_picture_and_its_histogram(explorer):
    before, histogram = explorer.evaluate(MEAN_OF_RESULT), explorer.locator(".dip-plot").last
    bars = histogram.inner_html()
    for _ in range(3):
        redraw(explorer, lambda: explorer.locator(".noUi-handle").press("ArrowRight"))
    assert explorer.evaluate(MEAN_OF_RESULT) < before - 3  # a larger γ darkens
    assert histogram.inner_html() != bars
    expect(explorer.locator(".dip-grid")).to_have_count(1)


def test_a_25_megabyte_photo_uploads_and_its_name_stays_text(explorer):
    file = io.BytesIO()
    noise = np.random.default_rng(0).integers(0, 256, (3000, 4000, 3), np.uint8)
    Image.fromarray(noise).save(file, "JPEG", quality=98, subsampling=0)
    assert file.tell() > 25e6
    redraw(explorer, lambda: upload(explorer, "<b>照片.jpg", file.getvalue()))
    expect(explorer.locator(".dip-remark")).to_contain_text(
        "<b>照片.jpg (yours): reduced from 3000"
    )
    assert explorer.evaluate(MEAN_OF_RESULT) == pytest.approx(255 * 0.5**0.5, abs=2)


def test_a_bad_file_gets_a_message_and_the_explorer_goes_on(explorer):
    upload(explorer, "notes.png", b"not a picture")
    expect(explorer.locator(".dip-upload .dip-error")).to_contain_text("notes.png")
    redraw(explorer, lambda: explorer.locator(".noUi-handle").press("ArrowRight"))


def test_pointing_reads_the_true_values_and_zoom_is_linked(explorer):
    file = io.BytesIO()
    Image.new("L", (40, 30), 64).save(file, "PNG")
    redraw(explorer, lambda: upload(explorer, "flat.png", file.getvalue()))
    explorer.locator(".dip-port").first.hover(position={"x": 2, "y": 2})
    expect(explorer.locator(".dip-readout")).to_have_text(
        "x = 0, y = 0 · Before: 64 · After: 127.75"
    )
    explorer.locator(".dip-port").first.dblclick()
    expect(explorer.locator(".dip-zoomed")).to_have_count(2)


def test_a_saved_figure_has_the_viewer_too(page):
    figure = page.locator(".jp-RenderedHTML dip-view").first
    figure.scroll_into_view_if_needed()  # its pictures load only when they come into sight
    figure.locator("img").first.evaluate("(image) => image.decode()")
    figure.locator(".dip-port").first.hover(position={"x": 0.2, "y": 0.2})
    expect(figure.locator(".dip-readout")).to_contain_text("As recorded: 200")


def test_a_color_picture_reaches_the_screen_exactly(browser, tmp_path):
    code = "import diplib as dip\n@dip.explore(n=(0, 9))\n"
    code += "def f(n): return [[[10, 32, 13], [255, 0, 9]], [[1, 2, 3], [4, 5, 6]]]"
    with running_lab(tmp_path) as server:
        write_notebook(tmp_path / "course" / "color.ipynb", code)
        canvas = open_and_run(browser, server, "color.ipynb").locator(".dip-live canvas")
        shown = canvas.evaluate("(c) => [...c.getContext('2d').getImageData(0, 0, 2, 2).data]")
    assert shown == [10, 32, 13, 255, 255, 0, 9, 255, 1, 2, 3, 255, 4, 5, 6, 255]
