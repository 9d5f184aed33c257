"""Write the site's ``runtime/`` folder: Pyodide, NumPy, diplib and the samples as arrays.

Most of a plain start would go into compiling Python, so Pyodide does that here, under Node.
"""

import hashlib
import json
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np

import diplib
from diplib import data
from diplib.course.book import pins
from diplib.data.catalog import ASSETS

HERE, LIBRARY = Path(__file__).parent, Path(diplib.__file__).parent
LOCK, STANDARD_LIBRARY = "pyodide-lock.json", "python_stdlib.zip"
SITE_PACKAGES = f"/lib/python{pins.PYTHON}/site-packages"
PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", STANDARD_LIBRARY, LOCK)
UNUSED_IN_NUMPY = (
    *("tests", "f2py", "include", "_examples", "_pyinstaller", "RECORD"),
    *("*.pyi", "*.pxd", "*.a", "*_tests.*.so", "_simd.*.so"),
)
UNUSED_ENCODINGS = ("cp[5-9]??.py", "cp1[01]*.py", "iso*", "mac_*", "euc_*", "shift_*", "koi8*")
UNUSED_IN_DIPLIB = shutil.ignore_patterns("__pycache__", "bundled", "book", "grading")
# What a first figure imports. These modules go out as bytecode alone, which is larger than source.
FIRST_IMPORTS = """
import numpy.fft, numpy.linalg, numpy.ma, numpy.random, numpy.typing, uuid
import ast, base64, dataclasses, fractions, hashlib, heapq, html, inspect, json, textwrap, zipfile
"""
REPLACE_IMPORTED = f"""{FIRST_IMPORTS}
import pathlib, py_compile, sys
for folder, home in ("standard", sys.path[1]), ("numpy", "{SITE_PACKAGES}"):
    for file in list(pathlib.Path(folder).rglob("*.py")):
        inside = file.relative_to(folder)
        if ".".join(inside.with_suffix("").parts).removesuffix(".__init__") in sys.modules:
            py_compile.compile(file, f"{{file}}c", f"{{home}}/{{inside}}", doraise=True,
                               invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
            file.unlink()
"""
COMPILE_ALL = """
import compileall, py_compile
for part in {parts}:
    assert compileall.compile_dir(part, ddir=f"{home}/{{part}}", quiet=1,
                                  invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)
"""

Entry = dict[str, Any]


def write_runtime(folder: Path, cache: Path) -> None:
    """Fill `folder` so that Pyodide starts from it, and ``loadPackage("diplib")`` works."""
    recipe = [Path(__file__), Path(pins.__file__)]
    ground = [file for part in ("core", "io", "data") for file in _files(LIBRARY / part)]
    python = cached(cache, "python", recipe, lambda out: _write_python(out, cache))
    samples = cached(cache, "samples", [*recipe, *ground, *_files(ASSETS)], _write_samples)
    sources = [*recipe, *_files(LIBRARY), *_files(ASSETS)]
    library = cached(cache, "diplib", sources, lambda out: _write_diplib(out, python))
    shutil.copytree(samples, folder / "samples", dirs_exist_ok=True)
    for part in python, library:  # the second lock file replaces the first
        shutil.copytree(part, folder, dirs_exist_ok=True)


def run_python(code: str, runtime: Path, folder: Path) -> str:
    """What `code` prints when Node runs it in `folder`, on the Python of a runtime folder."""
    command = [pins.program("node"), HERE / "wasm" / "run.mjs", runtime.resolve(), folder.resolve()]
    result = subprocess.run(
        list(map(str, command)), input=code, capture_output=True, encoding="utf-8", errors="replace"
    )
    if result.returncode:
        said = (result.stdout + result.stderr)[-4000:]
        raise ValueError(f"Python failed under Node. {pins.WITHOUT}. It said:\n{said}")
    return result.stdout


def cached(cache: Path, name: str, sources: Iterable[Path], write: Callable[[Path], None]) -> Path:
    """The folder that `write` fills. It is made again only when one of the `sources` changes."""
    digest = hashlib.sha256()
    for file in sources:
        digest.update(file.name.encode() + file.read_bytes())
    folder = cache / "browser" / name / digest.hexdigest()[:16]
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".", dir=folder.parent) as scratch:
            (unfinished := Path(scratch, name)).mkdir()
            write(unfinished)
            if not folder.exists():  # tests side by side may each have made it
                unfinished.rename(folder)
        for old in set(folder.parent.glob("[!.]*")) - {folder}:
            shutil.rmtree(old, ignore_errors=True)
    return folder


def pack(name: str, version: str, tree: Path, out: Path, depends: Iterable[str] = ()) -> Entry:
    """Zip a tree that belongs in site-packages into `out`, and give its entry for a lock file."""
    archive = out / f"{name}.zip"
    _zip(tree, archive)
    sha256 = hashlib.sha256(archive.read_bytes()).hexdigest()
    # With the hash in the name, a browser cannot take its copy of an older one for it.
    archive = archive.replace(out / f"{name}-{sha256[:10]}.zip")
    return {
        "name": name,
        "version": version,
        "file_name": archive.name,
        "sha256": sha256,
        "install_dir": "site",
        "package_type": "package",
        "imports": sorted(path.stem for path in tree.iterdir() if path.stem.isidentifier()),
        "depends": list(depends),
    }


def read_lock(folder: Path) -> dict[str, Any]:
    """Pyodide's list of the packages that it can load from a folder."""
    return json.loads((folder / LOCK).read_text(encoding="utf-8"))


def write_lock(folder: Path, info: dict[str, str], entries: Iterable[Entry]) -> None:
    """Write such a list."""
    lock = {"info": info, "packages": {entry["name"]: entry for entry in entries}}
    (folder / LOCK).write_text(json.dumps(lock, indent=1), encoding="utf-8")


def _write_python(out: Path, cache: Path) -> None:
    """Pyodide, and NumPy without its tests and headers."""
    pyodide, numpy = pins.fetch([pins.PYODIDE, pins.NUMPY], cache / "browser")
    pins.unpack(pyodide, PYODIDE_FILES, out)
    info = read_lock(out)["info"]
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch)
        shutil.unpack_archive(out / STANDARD_LIBRARY, work / "standard")
        for pattern in UNUSED_ENCODINGS:
            for file in (work / "standard" / "encodings").glob(pattern):
                file.unlink()
        shutil.unpack_archive(numpy, work / "wheel", "zip")
        trimmed = shutil.ignore_patterns(*UNUSED_IN_NUMPY)
        shutil.copytree(work / "wheel", work / "numpy", ignore=trimmed)
        as_source = pack("numpy", pins.NUMPY.version, work / "numpy", out)
        write_lock(out, info, [as_source])
        run_python(REPLACE_IMPORTED, out, work)
        (out / as_source["file_name"]).unlink()
        _zip(work / "standard", out / STANDARD_LIBRARY)
        write_lock(out, info, [pack("numpy", pins.NUMPY.version, work / "numpy", out)])


def _write_diplib(out: Path, python: Path) -> None:
    """The library's sources, which chapters show, and bytecode for the parts that all need."""
    lock = read_lock(python)
    with tempfile.TemporaryDirectory() as scratch:
        package = Path(scratch, "diplib")
        shutil.copytree(LIBRARY, package, ignore=UNUSED_IN_DIPLIB)
        (package / "data" / "pictures.json").write_text(json.dumps(data.names()), "utf-8")
        parts = [f"diplib/{part}" for part in ("core", "data", "io", "ui")]
        run_python(COMPILE_ALL.format(parts=parts, home=SITE_PACKAGES), python, Path(scratch))
        entry = pack("diplib", "1", Path(scratch), out, ["numpy"])
    write_lock(out, lock["info"], [*lock["packages"].values(), entry])


def _write_samples(out: Path) -> None:
    """Every sample as an array file: the browser has no library to decode or draw them."""
    for archive in ASSETS.glob("*.npz"):
        shutil.copyfile(archive, out / archive.name)
    for name in data.names():
        np.savez_compressed(out / f"{name}.npz", array=data.load(name))


def _files(folder: Path) -> list[Path]:
    found = (file for file in folder.rglob("*") if "__pycache__" not in file.parts)
    return sorted(file for file in found if file.is_file())


def _zip(tree: Path, archive: Path) -> None:
    """Zip without dates, so that the same files give the same hash."""
    with ZipFile(archive, "w") as zipped:
        for file in sorted(file for file in tree.rglob("*") if file.is_file()):
            entry = ZipInfo(file.relative_to(tree).as_posix())
            zipped.writestr(entry, file.read_bytes(), ZIP_DEFLATED, compresslevel=9)
