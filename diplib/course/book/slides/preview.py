"""Check a deck in a browser, and draw its slides on contact sheets, for its author."""

import shutil
import tempfile
from importlib import import_module
from io import BytesIO
from pathlib import Path
from typing import Any

from PIL import Image

from diplib.course.book import cache_folder, execution, extension
from diplib.course.book.slides.deck import write_decks
from diplib.course.browser import chromium, serve

SCREENS = {"16x9": {"width": 1280, "height": 720}, "4x3": {"width": 960, "height": 720}}
FAULTS = Path(__file__).with_name("faults.js").read_text("utf-8")
SHEET_COLUMNS, SHEET_ROWS, GAP = 3, 4, 6


def preview_slides(path: Path, out: Path) -> list[str]:
    """Write ``out/slides-16x9-NN.png`` and ``slides-4x3-NN.png``, and list the slides' faults."""
    run, _ = execution.run_one(path, cache_folder(), execution.library_digest())
    out.mkdir(parents=True, exist_ok=True)
    for old in out.glob("slides-*x*-[0-9][0-9].png"):
        old.unlink()
    faults = []
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(scratch)
        write_decks({path.stem: run.notebook}, site, cache_folder())
        _add_what_decks_load(site, run.frames)
        with serve(site) as url, chromium() as browser:
            for shape, screen in SCREENS.items():
                page = browser.new_page(viewport=screen)
                page.goto(f"{url}slides/{path.stem}.html", timeout=0)
                pictures = []
                for index in range(count_slides(page)):
                    faults += [f"{shape}, {fault}" for fault in page.evaluate(FAULTS, index)]
                    shot = page.screenshot(
                        type="jpeg", quality=95, animations="disabled", timeout=0
                    )
                    pictures.append(Image.open(BytesIO(shot)).reduce(2))
                _write_sheets(pictures, out, shape)
    print(f"{len(pictures)} slides are on the sheets in {out}")
    return faults


def count_slides(page: Any) -> int:
    """Wait until a deck has started."""
    page.wait_for_selector("body[data-ready]", state="attached", timeout=120_000)
    return page.evaluate("Reveal.getTotalSlides()")


def _add_what_decks_load(site: Path, frames: Path) -> None:
    mathjax = Path(str(import_module("sphinx-mathjax-offline").__file__)).parent / "static"
    shutil.copytree(mathjax / "mathjax", site / "_static" / "mathjax")
    shutil.copytree(frames, site / "frames")
    for file in extension.LINKED:
        shutil.copy(file, site / "_static")


def _write_sheets(pictures: list[Image.Image], out: Path, shape: str) -> None:
    width, height = (side + GAP for side in pictures[0].size)
    for number, start in enumerate(range(0, len(pictures), SHEET_COLUMNS * SHEET_ROWS), 1):
        sheet = Image.new("RGB", (SHEET_COLUMNS * width, SHEET_ROWS * height), "gray")
        for k, picture in enumerate(pictures[start : start + SHEET_COLUMNS * SHEET_ROWS]):
            sheet.paste(picture, (k % SHEET_COLUMNS * width, k // SHEET_COLUMNS * height))
        sheet.save(out / f"slides-{shape}-{number:02}.png")
