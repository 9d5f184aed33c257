"""Write JupyterLite, with the chapters and the students' labs, beside the site's runtime."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import quote

from diplib.core.files import COURSE_ROOT
from diplib.course import labs, notebooks
from diplib.course.book import pins, runtime

STATIC = Path(__file__).parent / "wasm"
KERNEL_LOCK = "kernel-lock.json"
KERNELSPEC = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
STARTUP = 'get_ipython().extension_manager.load_extension("diplib.course.in_browser")\n'
UNUSED_IN_KERNEL = shutil.ignore_patterns("*.data", "*extension", "tests", "*.pyi", "RECORD")
# If the kernel's own build add-ons happen to be installed, they must not fetch another Pyodide.
ADD_ONS = [f"jupyterlite-pyodide-kernel-{name}" for name in ("lock", "piplite", "pyodide")]
COMPILE_IMPORTED = f"""
import os, py_compile, sys
sys.path += [os.path.abspath(package) for package in os.listdir()]
try:
    import piplite.piplite, pyodide_kernel, anywidget, pygments.lexers.python
finally:
    sys.stderr = sys.__stderr__  # the kernel took it, and errors are reported through it
for module in list(sys.modules.values()):
    if (file := getattr(module, "__file__", None) or "").startswith(os.getcwd()):
        home = "{runtime.SITE_PACKAGES}/" + os.path.relpath(file).partition("/")[2]
        py_compile.compile(file, dfile=home, doraise=True,
                           invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
"""
SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {
        "autosaveInterval": 5,
        "defaultViewers": {"markdown": "Markdown Preview"},
    },
    "@jupyterlab/notebook-extension:panel": {
        "toolbar": [{"name": "download", "command": "dip-course:download", "rank": 35}]
    },
}


def address(file_name: str) -> str:
    """The URL, from the top of the site, that opens a chapter or a lab in JupyterLite."""
    return f"lite/lab/index.html?path={quote(file_name)}"


def write_lite(site: Path, cache: Path) -> None:
    """Write ``lite/`` into a site that already has its ``runtime/``."""
    python, recipe = site / "runtime", [Path(m.__file__ or "") for m in (pins, runtime)]
    kernel = runtime.cached(
        cache, "kernel", [*recipe, Path(__file__)], lambda out: _write_kernel(out, python, cache)
    )
    lock, added = runtime.read_lock(python), runtime.read_lock(kernel)["packages"]
    for name, entry in added.items():
        lock["packages"][name] = entry | {"file_name": f"../lite/kernel/{entry['file_name']}"}
    # Pyodide looks for everything, the samples too, in the folder of its lock file.
    _write_json(python / KERNEL_LOCK, lock)
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        _write_contents(source / "files")
        _write_json(source / "jupyter-lite.json", _configuration(list(lock["packages"])))
        extensions = [*pins.fetch(pins.EXTENSIONS, cache / "browser"), _own_extension(source)]
        _jupyter_lite(source, extensions)
        shutil.copytree(source / "_output", site / "lite", dirs_exist_ok=True)
    shutil.copytree(kernel, site / "lite" / "kernel", dirs_exist_ok=True)


def _write_contents(folder: Path) -> None:
    """Chapters, labs and projects share one folder here, so the links between them lose theirs."""
    skipped = shutil.ignore_patterns(".*", "_*")
    shutil.copytree(COURSE_ROOT / "chapters", folder, ignore=skipped)
    labs.release(folder)
    for name, project in labs.student_projects().items():
        notebooks.write(project, folder / name)
    shutil.copyfile(STATIC / "README.md", folder / "README.md")
    for file in [*folder.glob("*.ipynb"), *folder.glob("*.md")]:
        text = file.read_text(encoding="utf-8-sig")
        file.write_text(re.sub(r"\]\(\.\./(chapters|labs|projects)/", "](", text), "utf-8")
    for file in folder.glob("*.ipynb"):
        notebook = notebooks.read(file)
        notebook.metadata.kernelspec = KERNELSPEC
        notebooks.write(notebook, file)


def _configuration(packages: list[str]) -> dict[str, Any]:
    kernel = {
        "pyodideUrl": "./../runtime/pyodide.mjs",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {
            "lockFileURL": f"../runtime/{KERNEL_LOCK}",
            "packages": packages,
            "env": {"PYTHONSTARTUP": f"{runtime.SITE_PACKAGES}/startup.py"},
        },
    }
    return {
        "jupyter-lite-schema-version": 0,
        "jupyter-config-data": {
            "appName": "Digital Image Processing",
            "exposeAppInBrowser": True,
            "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
            "settingsOverrides": SETTINGS,
        },
    }


def _own_extension(source: Path) -> Path:
    folder = source / "dip-course"
    folder.mkdir()
    shutil.copyfile(STATIC / "extension.js", folder / "extension.js")
    build = {"load": "extension.js", "extension": "./extension"}
    package = {"name": "dip-course", "version": "1.0.0", "jupyterlab": {"_build": build}}
    _write_json(folder / "package.json", package)
    return folder


def _jupyter_lite(source: Path, extensions: list[Path]) -> None:
    options = {
        "apps": ["lab"],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "ignore_sys_prefix": True,
        "disable_addons": ADD_ONS,
        "federated_extensions": [str(path.resolve()) for path in extensions],
    }
    _write_json(source / "jupyter_lite_config.json", {"LiteBuildConfig": options})
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    result = subprocess.run(command, cwd=source, capture_output=True)
    if result.returncode:
        said = result.stderr.decode(errors="replace")[-3000:]
        raise ValueError(f"JupyterLite could not be built. {pins.WITHOUT}. It said:\n{said}")


def _write_kernel(out: Path, python: Path, cache: Path) -> None:
    """IPython, the widgets and the kernel itself, with bytecode for what a start imports."""
    with tempfile.TemporaryDirectory() as scratch:
        unpacked, trees, versions = Path(scratch, "unpacked"), Path(scratch, "trees"), {}
        for wheel in pins.fetch(pins.EXTENSIONS, cache / "browser"):
            shutil.unpack_archive(wheel, unpacked / "extensions", "zip")
        carried = unpacked.glob("extensions/**/static/pypi/[ip]*.whl")  # the kernel, and its pip
        for wheel in [*pins.fetch(pins.KERNEL, cache / "browser"), *carried]:
            name, version = wheel.name.split("-")[:2]
            name = name.replace("_", "-")
            versions[name] = version
            shutil.unpack_archive(wheel, unpacked / name, "zip")
            shutil.copytree(unpacked / name, trees / name, ignore=UNUSED_IN_KERNEL)
        (trees / "pyodide-kernel" / "startup.py").write_text(STARTUP, encoding="utf-8")
        runtime.run_python(COMPILE_IMPORTED, python, trees)
        (trees / "jedi").mkdir()  # the kernel insists on a package of this name, but works without
        entries = [
            runtime.pack(tree.name, versions.get(tree.name, "0"), tree, out)
            for tree in sorted(trees.iterdir())
        ]
    runtime.write_lock(out, {}, entries)


def _write_json(file: Path, content: dict[str, Any]) -> None:
    file.write_text(json.dumps(content, indent=1), encoding="utf-8")
