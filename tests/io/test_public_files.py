"""Files saved by other programs, from public test suites. CONTRIBUTING.md describes the folder."""

import json
import os
from pathlib import Path

import numpy as np
import PIL
import pytest

from diplib import imread

if not os.environ.get("DIP_COURSE_TEST_FILES"):
    pytest.skip("DIP_COURSE_TEST_FILES names no folder of test files", allow_module_level=True)
FOLDER = Path(os.environ["DIP_COURSE_TEST_FILES"])
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
if twelve_bits := EXPECTED.get("netpbm-twelvemonkeys/feep16.pgm"):
    twelve_bits.setdefault("dtype", "uint16")
if int(PIL.__version__.split(".")[0]) < 13:
    EXPECTED.pop("bmpsuite/pal4rle.bmp", None)  # refused by name, as test_varieties.py checks


def halves(count):
    return slice(0, max(count // 2, 1)), slice(count // 2, None)


def quadrant_means(f):
    rgb = np.broadcast_to(np.atleast_3d(f), (*f.shape[:2], 3))
    means = [rgb[x, y].mean(axis=(0, 1)) for x in halves(f.shape[0]) for y in halves(f.shape[1])]
    return np.array(means) / np.iinfo(f.dtype).max


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", EXPECTED)
def test_opens_correctly_and_silently(name, capfd, caplog):
    expected = EXPECTED[name]
    f = imread(FOLDER / name)
    assert list(f.shape[:2]) == expected["size"]
    assert f.flags.writeable and f.flags.c_contiguous and f.dtype.isnative
    if "range" in expected:
        assert [f.min(), f.max()] == pytest.approx(expected["range"])
    else:
        assert f.dtype == expected.get("dtype", "uint8")
        np.testing.assert_allclose(quadrant_means(f), expected["quadrants"], atol=0.02)
    assert capfd.readouterr() == ("", "")
    assert not caplog.records


@pytest.mark.parametrize("name", EXPECTED)
def test_is_refused_when_cut_off(name):
    data = (FOLDER / name).read_bytes()
    for kept in (0.3, 0.9):
        with pytest.raises(ValueError, match="cut off"):
            imread(data[: int(len(data) * kept)])
