"""What the visitor's browser runs, by version and SHA-256, and how the build fetches it."""

import hashlib
import shutil
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

WITHOUT = "For a site without slides and without Python, run `dip-course book --stills`"


class Pin(NamedTuple):
    """One file of a package, as its registry serves it."""

    name: str
    version: str
    sha256: str


def _pins(table: str) -> list[Pin]:
    return [Pin(*line.split()) for line in table.strip().splitlines()]


# These move together: a compiled wheel fits one Python on one platform. See docs/browser.md.
PYTHON, PLATFORM = "3.14", "pyemscripten_2026_0_wasm32"
PYODIDE, NUMPY = _pins("""
pyodide 314.0.8 9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb
numpy 2.6.0rc1 e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8
""")
(REVEAL,) = _pins(
    "reveal.js 6.0.2 2f0c20bfb02447a198a1ebe8a8c097a5437d035caa38f2820bf4ba887a3eac91"
)
FROM_NPM = (PYODIDE, REVEAL)
# JupyterLite's extensions, and the packages that its kernel imports.
EXTENSIONS = _pins("""
anywidget 0.11.0 c574d9acc6503ad27b37a9acea48f957a8ba7c9c9876cfcb37898931c098ce9d
jupyterlab_widgets 3.0.17 40ac1e9955acf116c4d995d9bfa082d86ad9ec6d91c4f134827cf5e0a5eb75e0
jupyterlite_pyodide_kernel 0.8.7 367f74c99ff8ae518f537d077659ade10d305aeb8e089811b4beb81a8dbafb15
""")
KERNEL = _pins("""
anywidget 0.11.0 c574d9acc6503ad27b37a9acea48f957a8ba7c9c9876cfcb37898931c098ce9d
asttokens 3.0.2 9da13157f5b28becde0bd374fc677dcd3c290614264eff096f167c469cd9f933
comm 0.2.3 c615d91d75f7f04f095b30d1c1711babd43bdc6419c1be9886a85f2f4e489417
decorator 5.3.2 d3fb2a434ac31e231d14175ecbda823d83f26b7e45270cd7cd4d0350264b79e2
executing 2.3.0 736e859c9f8701f11fcf516856f26f562e04776387824b43a35a1dfe21c84122
ipython 9.12.0 0f2701e8ee86e117e37f50563205d36feaa259d2e08d4a6bc6b6d74b18ce128d
ipython_pygments_lexers 1.2.0 6e3bff09c54a4f39050fcf99b4da5e07442831ba14cd1d1537728adf5222ad1f
ipywidgets 8.1.9 f2b8cbcaae10252b809fbe4d7470db75c09b769a32cbf816d20e5ca6d3c5a79d
micropip 0.11.1 768de165adb8e66906039d8fec4127a57f522dfdf8e6fbff877a4616941ecfd3
prompt_toolkit 3.0.53 01c0891d7f9237d5e339f7d3e42cdae80b7534abb1c7c0e3352efba6231492f2
psygnal 0.17.0 65ccbeffccd958cf83790bb1f91756affff644d94fd66a214c080f2bd27d4d85
pure_eval 0.2.4 96cae060a313cfaad51bb761278bfb0e62dc0248d9315a81173752dc546cd37a
pygments 2.21.1 25abec17e464ad42ce80606a0f2f9d9097c59868e168ec41f28620c1d74f15e6
stack_data 0.6.3 d5558e0c25a4cb0853cddad3d77da9891a08cb85dd9f9f91b9f8cd66e511e695
traitlets 5.16.1 f775618166caa0396c8e337099240f2bd3e5e917d203b2e6fbe21a58d3cb1f6b
typing_extensions 4.16.0 481caa481374e813c1b176ada14e97f1f67a4539ce9cfeb3f350d78d6370c2e8
wcwidth 0.9.6 a1e564ff7fc57c735e8d798048c2be7ccad6f6e8caa5e2e44979ec56b98aa85c
""")


def fetch(pins: Sequence[Pin], cache: Path) -> list[Path]:
    """The pins' files. npm and pip fetch by name those not yet cached, so mirrors apply."""
    store = cache / "downloads"
    store.mkdir(parents=True, exist_ok=True)
    present = _by_hash(store)
    if missing := sorted({pin for pin in pins if pin.sha256 not in present}):
        with tempfile.TemporaryDirectory(dir=cache) as scratch:
            _download(missing, Path(scratch))
            arrived = _by_hash(Path(scratch))
            for pin in missing:
                if pin.sha256 not in arrived:
                    listing = "".join(f"\n  {file.name}  {key}" for key, file in arrived.items())
                    raise ValueError(
                        f"{pin.name} {pin.version} does not have its pinned SHA-256, so it was "
                        f"not used. {WITHOUT}. These files arrived:{listing}"
                    )
                arrived[pin.sha256].replace(store / arrived[pin.sha256].name)
    files = _by_hash(store)
    return [files[pin.sha256] for pin in pins]


def unpack(package: Path, names: Sequence[str], folder: Path) -> None:
    """Put these files of an npm package side by side in a folder."""
    with tarfile.open(package) as archive:
        for name in names:
            member = archive.extractfile(f"package/{name}")
            assert member
            (folder / Path(name).name).write_bytes(member.read())


def program(name: str) -> str:
    """The path of ``node`` or ``npm``."""
    if path := shutil.which(name):
        return path
    raise ValueError(f"{name} was not found; it comes with Node.js 20.16 or later. {WITHOUT}")


def _download(pins: Sequence[Pin], folder: Path) -> None:
    if packages := [f"{pin.name}@{pin.version}" for pin in pins if pin in FROM_NPM]:
        _run("npm", [program("npm"), "pack", *packages, "--pack-destination", str(folder)])
    if wheels := [f"{pin.name}=={pin.version}" for pin in pins if pin not in FROM_NPM]:
        pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
        target = ["--platform", PLATFORM, "--python-version", PYTHON, "--dest", str(folder)]
        _run("pip", [*pip, *target, *wheels])


def _run(name: str, command: list[str]) -> None:
    result = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    if result.returncode:
        raise ValueError(
            f"{name} could not download what the site needs. {WITHOUT}. {name} said:\n"
            + result.stderr.strip()[-1500:]
        )


def _by_hash(folder: Path) -> dict[str, Path]:
    return {hashlib.sha256(file.read_bytes()).hexdigest(): file for file in folder.iterdir()}
