"""Open the course in JupyterLab, on a copy of its own if it was installed as a package."""

import os
import re
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import nbformat

from diplib.core.files import COURSE_ROOT, IN_CHECKOUT
from diplib.course.labs import student_notebooks, student_projects

CHAPTERS = COURSE_ROOT / "chapters"
FRONT_PAGE = "--LabApp.default_url=/lab/tree/chapters/index.ipynb"
OWN_START = re.compile(r"--?(\w+\.)?(default.url|notebook.dir|root_dir)\b")
# JupyterLab's defaults for the course: no question about news, and Markdown drawn, not as source.
SETTINGS = Path(__file__).with_name("jupyter")
USAGE = """usage: dip-course lab [DIR] [JupyterLab options]

Copies the chapters, labs and projects to DIR, keeping every file that is already there, and opens
JupyterLab on the front page. DIR is ./dip-course by default; in a checkout the default is the
checkout itself. A folder of grading results is opened as it is.
`jupyter lab --help` lists the options."""


def copy_course(folder: Path) -> list[Path]:
    """Put the notebooks that a folder lacks into it, and return them. No file is ever replaced."""
    pages = [*CHAPTERS.glob("*.ipynb"), *CHAPTERS.glob("*.md")]
    files = {folder / "chapters" / page.name: page.read_bytes() for page in pages}
    for kind, handouts in (("labs", student_notebooks()), ("projects", student_projects())):
        for name, notebook in handouts.items():
            files[folder / kind / name] = nbformat.writes(notebook).encode() + b"\n"
    missing = [path for path in files if not os.path.lexists(path)]
    for path in missing:
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_name(f".{path.name}.part")
        unfinished.write_bytes(files[path])
        unfinished.replace(path)
    return missing


def lab(arguments: Sequence[str]) -> int:
    """Run ``dip-course lab``, and return JupyterLab's exit status."""
    if {"-h", "--help"} & set(arguments):
        print(USAGE)
        return 0
    if arguments and not arguments[0].startswith("-"):
        folder, options = Path(arguments[0]).expanduser().resolve(), arguments[1:]
    else:
        folder, options = COURSE_ROOT if IN_CHECKOUT else Path.cwd() / "dip-course", arguments
    if not (folder / "grading.json").exists():
        if added := copy_course(folder):
            print(f"Copied {len(added)} files to {folder}", flush=True)
        if not any(map(OWN_START.match, options)):  # Jupyter refuses an option given twice
            options = [FRONT_PAGE, *options]
    searched = [os.environ.get("JUPYTER_CONFIG_PATH"), str(SETTINGS)]
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, searched))
    return _hand_over([sys.executable, "-m", "jupyterlab", *options], folder)


def _hand_over(command: list[str], folder: Path) -> int:
    """Let JupyterLab have the terminal, and the Ctrl+C that stops it."""
    if os.name == "posix":
        os.chdir(folder)
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    return subprocess.call(command, cwd=folder)
