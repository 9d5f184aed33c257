"""Build the course into a static site, and print it."""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import jupyter_book  # noqa: F401  (if it is missing, say so before the notebooks are run)
import yaml

from diplib.core.files import COURSE_ROOT, IN_CHECKOUT
from diplib.course import labs
from diplib.course.book import execution, lite, pages, reference, runtime
from diplib.course.book.downloads import Repository, write_downloads
from diplib.course.book.printing import print_book
from diplib.course.book.slides.deck import write_decks

MARKER = ".dip-course-site"  # tells a folder that we may replace from one that holds a user's files
SETTINGS = COURSE_ROOT / "book.yml"
SOURCES = COURSE_ROOT / "chapters"


def build(out: Path, *, pdf: bool = False, only: Sequence[str] = (), stills: bool = False) -> None:
    """Write the site to `out`, replacing an earlier one.

    With `only`, just the notebooks whose names start with one of those strings get their figures.
    With `stills`, the site has no Python and no slides, and its build needs no npm.
    """
    out = out.resolve()
    if out.exists() and any(out.iterdir()) and not (out / MARKER).exists():
        raise ValueError(f"{out} holds other files; give an empty folder, or an earlier site")
    settings = yaml.safe_load(SETTINGS.read_text(encoding="utf-8-sig"))
    repository = Repository.named_in(settings)
    paths = sorted(SOURCES.glob("*.ipynb"))
    chosen = [path for path in paths if path.name.startswith(tuple(only) or "")]
    cache = cache_folder()
    with tempfile.TemporaryDirectory() as scratch:
        source, site = Path(scratch, "source"), Path(scratch, "_build", "html")
        if not stills:  # first, so that a failed download is known at once
            runtime.write_runtime(site / "runtime", cache)
        runs = execution.run_all(chosen, cache)
        decks = {} if stills else {p.stem: runs[p].notebook for p in runs if p.name[0].isdigit()}
        if decks:
            write_decks(decks, site, cache)
        shutil.copytree(SOURCES, source, ignore=shutil.ignore_patterns("*.ipynb", ".*", "__*"))
        pages.write_pages(paths, runs, settings, source, decks=set(decks), stills=stills)
        reference.write_reference(source)
        print("Building the pages", flush=True)
        _jupyter_book(source, Path(scratch))
        _drop_unused_files(site / "_static")
        write_downloads(paths, repository, site)
        labs.release(site / "labs")
        for run in runs.values():
            shutil.copytree(run.frames, site / "frames", dirs_exist_ok=True)
        if not stills:
            print("Adding JupyterLite", flush=True)
            lite.write_lite(site, cache)
        _replace(out, site)
    if pdf:
        print("Printing the PDF", flush=True)
        print_book(out, out / "dip-course.pdf", settings["title"])
    megabytes = sum(file.stat().st_size for file in out.rglob("*") if file.is_file()) / 1e6
    print(
        f"The site is in {out} ({megabytes:.0f} MB). To read it, run there: python -m http.server"
    )


def cache_folder() -> Path:
    """Where the notebooks' runs and the downloads are kept between builds."""
    return (COURSE_ROOT if IN_CHECKOUT else Path.cwd()) / "_build" / "cache"


def _jupyter_book(source: Path, output: Path) -> None:
    program = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
    places = ["--config", SETTINGS, "--toc", source / "_toc.yml", "--path-output", output]
    command = [*program, "build", source, *places, "-W", "--keep-going", "-q"]
    result = subprocess.run([str(word) for word in command], capture_output=True)
    if result.returncode:
        raise ValueError(f"Jupyter Book failed:\n{result.stderr.decode(errors='replace')}")


def _drop_unused_files(static: Path) -> None:
    """MathJax comes in many editions, of which the pages load one. With the maps, that is 20 MB."""
    for file in [*static.glob("mathjax/*-*.js"), *static.rglob("*.map")]:
        if file.name != "tex-chtml.js":
            file.unlink()


def _replace(out: Path, site: Path) -> None:
    """Swap the earlier site for the new one. Hidden files and CNAME are the host's, and stay."""
    out.mkdir(parents=True, exist_ok=True)
    (out / MARKER).touch()
    (out / ".nojekyll").touch()  # or GitHub Pages would drop the _static folder
    for old in out.iterdir():
        if not old.name.startswith(".") and old.name != "CNAME":
            shutil.rmtree(old) if old.is_dir() else old.unlink()
    shutil.copytree(site, out, dirs_exist_ok=True)
