"""The notebooks that the site hands out, and the links that open them elsewhere."""

import re
from importlib.metadata import requires
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from diplib.course import labs, notebooks

# A package that is replaced under a running kernel can crash it, so pip is held to what is there.
INSTALL = """try:
    import diplib.course
except ImportError:  # as on Colab: add the course, and replace nothing that is installed
    %pip list --format=freeze > .installed.txt
    %pip install --quiet --prefer-binary --constraint .installed.txt {packages}
    %pip install --quiet --no-deps "dip-course @ git+https://github.com/{name}@{branch}"

"""


class Repository(NamedTuple):
    """Where the course lives on GitHub: ``owner/name``, and the branch with the sources."""

    name: str
    branch: str

    @classmethod
    def named_in(cls, settings: dict[str, Any]) -> "Repository | None":
        """The repository in the settings of book.yml, if they name one."""
        named = settings.get("repository") or {}
        if not named.get("url"):
            return None
        url = re.fullmatch(r"https://github\.com/([\w.-]+/[\w.-]+?)(?:\.git)?/?", named["url"])
        branch = str(named.get("branch") or "main")
        if not url or not re.fullmatch(r"[\w./-]+", branch):
            raise ValueError("book.yml must name a repository as https://github.com/OWNER/NAME")
        return cls(url[1], branch)


def colab_link(file: str, repository: Repository) -> str:
    """Colab gets the published copy of a notebook, since only that one installs the course."""
    folder = f"https://colab.research.google.com/github/{repository.name}/blob/gh-pages/notebooks"
    return f'<a href="{folder}/{file}">Open in Colab</a>'


def links(path: Path, repository: Repository | None) -> str:
    """The row of links under a notebook's title."""
    anchors = [f'<a href="notebooks/{path.name}" download>Download the notebook</a>']
    if repository:
        name, branch = repository.name, quote(repository.branch, safe="")
        binder = f"https://mybinder.org/v2/gh/{name}/{branch}?labpath=chapters"
        anchors.append(colab_link(path.name, repository))
        anchors.append(f'<a href="{binder}/{path.name}">Open in Binder</a>')
    return f'<p class="dip-links">{" ".join(anchors)}</p>'


def install_lines(repository: Repository) -> str:
    """The start of a set-up cell. It leaves out JupyterLab, since a notebook is already running."""
    needed = [
        re.split(r"[^\w.-]", line)[0] for line in requires("dip-course") or () if ";" not in line
    ]
    packages = " ".join(name for name in needed if name != "jupyterlab")
    return INSTALL.format(packages=packages, **repository._asdict())


def write_downloads(paths: list[Path], repository: Repository | None, site: Path) -> None:
    """Put these notebooks and handouts in ``notebooks/``; with a repository, each installs it."""
    (site / "notebooks").mkdir()
    downloads = {path.name: notebooks.read(path) for path in paths} | labs.student_notebooks()
    for name, notebook in (downloads | labs.student_projects()).items():
        if repository:
            set_up = next(cell for cell in notebook.cells if cell.cell_type == "code")
            set_up.source = install_lines(repository) + set_up.source
        notebooks.write(notebook, site / "notebooks" / name)
