"""The panorama project's views and its score."""

import re

import numpy as np
import pytest
from skimage.measure import points_in_poly
from skimage.metrics import peak_signal_noise_ratio
from skimage.transform import ProjectiveTransform

from tests.projects.running import code_of, run, source, source_names

CORNERS = np.array([(0, 0), (0, 159), (207, 159), (207, 0)])


@pytest.fixture(scope="module")
def project():
    imports, *cells = code_of(source("panorama").cells)
    return run([imports, *(cell for cell in cells if "def " in cell and "dip.show" not in cell)])


@pytest.fixture(scope="module")
def truth(project):
    return project["sweep"]("china", 2)


def true_maps(truth):
    return np.linalg.inv(truth.matrices[2]) @ truth.matrices


def test_the_sets_share_no_scene_and_no_seed(project):
    scenes = project["TUNING"] | project["HELD_OUT"]
    assert len(scenes) == len(set(scenes.values())) == 12


def test_the_score_agrees_with_scikit_image(project, truth):
    panorama = truth.scene + np.random.default_rng(0).normal(0, 30, truth.scene.shape)
    result = project["judge"](lambda views: true_maps(truth), lambda *_: panorama, truth)
    inner = CORNERS + 2.999 * np.sign((100, 80) - CORNERS)  # a pixel on the line is inside
    pixels = np.argwhere(np.ones((256, 512)))
    inside = [points_in_poly(pixels, ProjectiveTransform(H)(inner)) for H in truth.matrices]
    mask = np.any(inside, axis=0).reshape(256, 512)
    assert np.sum(mask != result.mask) < 10
    expected = peak_signal_noise_ratio(
        truth.scene[mask], panorama[mask].clip(0, 255), data_range=255
    )
    assert result.psnr == pytest.approx(expected, abs=0.001)
    assert result.corner_error == pytest.approx(0, abs=1e-9)


def test_one_view_of_five_that_is_off_by_five_pixels_gives_a_corner_error_of_one(project, truth):
    maps = true_maps(truth)
    maps[4] = [[1, 0, 3], [0, 1, -4], [0, 0, 1]] @ maps[4]
    result = project["judge"](lambda views: maps, lambda *_: truth.scene, truth)
    assert result.corner_error == pytest.approx(1)
    assert result.psnr == pytest.approx(60, abs=0.01)


def test_each_view_shows_the_scene_where_its_true_map_says(truth):
    pixels = np.argwhere(np.ones((208, 160)))
    for view, H in zip(truth.views, truth.matrices, strict=True):
        detail = np.diff(view[..., 1].astype(float)).ravel()
        likeness = {}
        for shift in (0, 0), (0, 1), (0, -1), (1, 0), (-1, 0):
            x, y = np.rint(ProjectiveTransform(H)(pixels) + shift).astype(int).T
            seen = truth.scene[x, y, 1].reshape(208, 160)
            likeness[shift] = np.corrcoef(detail, np.diff(seen).ravel())[0, 1]
        assert max(likeness, key=likeness.get) == (0, 0)


def test_the_reference_finds_the_gains_and_the_lens(project):
    gains = np.array([[0.7, 0.8, 0.75], [1, 1, 1], [1.2, 1.1, 0.9]])
    x, y = np.indices((60, 80, 1))[:2]
    falloff = np.exp(-0.3 * ((x - 29.5) ** 2 + (y - 39.5) ** 2) / (29.5**2 + 39.5**2))
    maps = [np.array([[1, 0, 0], [0, 1, 40 * k], [0, 0, 1]]) for k in range(3)]
    found, lens = project["fit_light"]([150 * gain * falloff for gain in gains], maps)
    np.testing.assert_allclose(np.exp(found), gains, atol=0.005)
    np.testing.assert_allclose(lens, [-0.3, 0], atol=0.01)


@pytest.mark.parametrize(
    ("maps", "panorama", "message"),
    [
        ([np.eye(3)] * 4, np.zeros((256, 512, 3)), "register must"),
        ([np.eye(3) * np.nan] * 5, np.zeros((256, 512, 3)), "register must"),
        (None, np.zeros((256, 512, 3)), "for each view"),
        ([np.eye(3)] * 4 + [None], np.zeros((256, 512, 3)), "for each view"),
        ([np.eye(3)] * 4 + [np.ones((3, 3))], np.zeros((256, 512, 3)), "view 4 has"),
        ([[[1, 0, 0], [0, 1, 160], [0, 0, 1]]] * 5, np.zeros((256, 512, 3)), "the identity"),
        ([np.eye(3)] * 5, np.ones((256, 512, 3)), "from 0 to 255"),
        ([np.eye(3)] * 5, np.zeros((256, 512)), "compose must"),
        ([np.eye(3)] * 5, np.full((256, 512, 3), np.nan), "compose must"),
    ],
)
def test_a_result_of_the_wrong_form_gets_no_score(project, truth, maps, panorama, message):
    with pytest.raises(ValueError, match=message):
        project["judge"](lambda views: maps, lambda *_: panorama, truth)


def test_a_crash_names_its_scene(project):
    with pytest.raises(IndexError, match=r"sweep\('china', 7\)"):
        project["score"](lambda views: views[5], None, {"china": 7})


def test_the_marking_scheme_quotes_the_computed_scores():
    text = "\n".join(cell.source for cell in source("panorama").cells)
    rows = re.findall(r"\| ([\d.]+) dB \| ([\d.]+) dB \| ([\d.]+) dB \|", text)
    names = source_names("panorama")
    computed = [names["mean_psnr"](results) for results in names["mixed"].values()]
    assert [float(x) for row in rows for x in row] == pytest.approx(computed, abs=0.1)
