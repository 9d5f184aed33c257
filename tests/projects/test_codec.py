"""The codec project's score, its guards, and the reference's symbol coder."""

import re
from functools import partial

import numpy as np
import pytest
from skimage.metrics import peak_signal_noise_ratio

from tests.projects.running import code_of, run, source, source_names

LEAKS = {
    "a global": """
def encode(picture, budget):
    global kept
    kept = picture
    return b""
def decode(file):
    return kept
""",
    "a dict, through a helper": """
kept = {}
def keep(picture):
    kept[picture.tobytes()[:99]] = picture
    return picture.tobytes()[:99]
def encode(picture, budget):
    return keep(picture)
def decode(file):
    return kept[file]
""",
    "a list": """
kept = []
def encode(picture, budget):
    kept.append(picture)
    return b""
def decode(file):
    return kept.pop(0)
""",
}


@pytest.fixture(scope="module")
def codec():
    imports, *cells = code_of(source("codec").cells)
    return run([imports, *(cell for cell in cells if "def " in cell)])


def flat(file):
    return np.full((256, 256, 3), list(file[:3]), np.uint8)


def test_the_sets_share_no_photograph(codec):
    assert len({*codec["TUNING"], *codec["HELD_OUT"]}) == 7 + 8


def test_the_score_agrees_with_scikit_image(codec):
    def encode(picture, budget):
        color = bytes([*picture[3, 200, :2], budget // 64])
        picture[:] = 0  # which must not change the original
        return color.ljust(budget)

    names = ["china", "dogs"]
    expected = [
        [peak_signal_noise_ratio(f, flat([*f[3, 200, :2], blue])) for blue in (32, 64, 128)]
        for f in map(codec["photograph"], names)
    ]
    np.testing.assert_allclose(codec["score"](encode, flat, names), expected)


def test_an_exact_copy_scores_60(codec):
    assert codec["psnr"](flat(b"abc"), flat(b"abc")) == pytest.approx(60)


@pytest.mark.parametrize(
    ("encode", "decode", "message"),
    [
        (lambda f, budget: bytes(budget + 1), flat, "took 2049 bytes"),
        (lambda f, budget: f, lambda f: f, "must return bytes"),  # whose len is only 256
        (lambda f, budget: b"abc", lambda file: flat(file)[..., 0], "of shape"),
        (lambda f, budget: b"abc", lambda file: flat(file) / 255, "uint8"),
    ],
)
def test_a_codec_that_breaks_the_contract_gets_no_score(codec, encode, decode, message):
    with pytest.raises((TypeError, ValueError), match=message):
        codec["score"](encode, decode, ["china"])


def test_a_crash_names_its_photograph_and_budget(codec):
    def encode(picture, budget):
        return b"abc" if budget < 8192 else b"a" * (1 // 0)

    with pytest.raises(ZeroDivisionError, match="encoding china in 8192 bytes"):
        codec["score"](encode, flat, ["china"])
    with pytest.raises(ValueError, match="decoding china in 2048 bytes"):
        codec["score"](lambda f, budget: b"ab", flat, ["china"])


def test_an_encoder_can_be_given_a_setting_with_partial(codec):
    encode = partial(lambda f, budget, color: color, color=b"abc")
    expected = peak_signal_noise_ratio(codec["photograph"]("china"), flat(b"abc"))
    np.testing.assert_allclose(codec["score"](encode, flat, ["china"]), expected)


def test_the_marking_scheme_quotes_the_computed_scores():
    text = "\n".join(cell.source for cell in source("codec").cells)
    quoted = [float(x) for x in re.findall(r"^\|[^|]+\| ([\d.]+) dB \|$", text, re.M)]
    computed = [values.mean() for values in source_names("codec")["held_out"].values()]
    assert quoted == pytest.approx(computed, abs=0.1)


@pytest.mark.parametrize("leak", LEAKS)
def test_the_decoder_cannot_read_what_the_encoder_left_in_the_notebook(codec, leak):
    student = run([LEAKS[leak]])
    with pytest.raises((NameError, LookupError)):
        codec["score"](student["encode"], student["decode"], ["china"])
    f = codec["photograph"]("china")
    assert student["decode"](student["encode"](f, 2048)) is f  # outside the score it does leak


def test_the_references_symbol_coder_is_exact_and_its_size_is_as_predicted(codec):
    rng = np.random.default_rng(0)
    shapes = [(1, 4, 4, 3), (3, 4, 4, 3), (3, 8, 8, 3), (3, 16, 16, 3)]
    scales = [3000, 40, 2, 0.3]
    layers = [rng.laplace(0, b, shape).astype(int) for b, shape in zip(scales, shapes, strict=True)]
    layers[2][..., 1] = 0
    asked = codec["questions"](layers, 1)
    file = codec["write_answers"](*asked)
    found = codec["walk"]([0 * layer for layer in layers], codec["answer_reader"](file))
    for layer, decoded in zip(layers, found, strict=True):
        np.testing.assert_array_equal(decoded, layer)
    assert 0 <= codec["predicted_size"](*asked) - (2 + len(file)) < 3
