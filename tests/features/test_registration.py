"""Homographies, RANSAC and stitching, against known maps and against other libraries."""

import cv2
import numpy as np
import pytest
import skimage as ski

from diplib import data, features, sampling
from diplib.features.homography import project

MAPS = {
    "translation": sampling.translation(12.5, -40),
    "similarity": sampling.translation(5, 9) @ sampling.rotation(140) @ sampling.scaling(2, 2),
    "affine": np.array([[0.9, 0.3, 10], [-0.1, 1.4, -20], [0, 0, 1]]),
    "homography": np.array([[0.9, 0.3, 10], [-0.1, 1.4, -20], [0.0008, -0.0004, 1]]),
}
H = MAPS["homography"]
POINTS = np.random.default_rng(0).uniform(0, 400, (150, 2))


def test_four_pairs_give_opencvs_homography():
    p, q = np.float32(POINTS[:4]), np.float32(POINTS[4:8])
    np.testing.assert_allclose(
        features.fit_homography(p, q), cv2.getPerspectiveTransform(p, q), 1e-4
    )


def test_points_far_from_the_origin_are_fitted_as_well():
    targets = project(H, POINTS) + np.random.default_rng(1).normal(0, 1, POINTS.shape)
    fitted = features.fit_homography(POINTS + 1e5, targets + 1e5)
    assert np.abs(project(fitted, POINTS + 1e5) - 1e5 - project(H, POINTS)).max() < 1


@pytest.mark.parametrize("points", [POINTS[:3], [(0, 0), (1, 1), (2, 2), (0, 5)], [(1, 1)] * 4])
def test_pairs_that_fix_no_homography_are_refused(points):
    with pytest.raises(ValueError, match="four pairs"):
        features.fit_homography(points, POINTS[: len(points)])


def test_the_warp_is_scikit_images():
    f, swap = data.load("fig")[100:200, 150:290] * 1.0, np.eye(3)[[1, 0, 2]]
    theirs = ski.transform.warp(
        f, np.linalg.inv(swap @ H @ swap), output_shape=(90, 170), clip=False
    )
    np.testing.assert_allclose(features.warp_perspective(f, H, shape=(90, 170)), theirs, atol=1e-6)


@pytest.mark.parametrize("model", MAPS)
def test_ransac_finds_the_map_when_two_pairs_in_three_are_wrong(model):
    rng, true = np.random.default_rng(2), project(MAPS[model], POINTS)
    targets = true + rng.normal(0, 0.4, true.shape)
    targets[50:] += rng.uniform(10, 200, (100, 2)) * rng.choice([-1, 1], (100, 2))
    matrix, inliers = features.ransac(POINTS, targets, model=model, rng=0)
    assert np.flatnonzero(inliers).tolist() == list(range(50))
    assert np.abs(project(matrix, POINTS) - true).max() < 1


@pytest.mark.parametrize("model", MAPS)
def test_many_points_matched_to_one_target_do_not_win(model):
    targets = project(MAPS[model], POINTS[:50])
    targets[20:] = (-500, 77)
    assert (
        features.ransac(POINTS[:50], targets, model=model, rng=0).inliers.tolist()
        == [True] * 20 + [False] * 30
    )


@pytest.mark.parametrize("points", [[], POINTS[:3], np.outer(np.arange(9), (1, 2))], ids=len)
def test_pairs_that_fix_no_map_give_no_inliers(points):
    matrix, inliers = features.ransac(points, np.add(points, 5), max_trials=20)
    assert np.array_equal(matrix, np.eye(3))
    assert inliers.dtype == bool and inliers.tolist() == [False] * len(points)


@pytest.mark.parametrize("model", MAPS)
def test_a_blank_picture_goes_through_the_whole_pipeline(model):
    f = data.load("camera")[100:160, 200:290]
    a, b = features.sift(f), features.sift(np.zeros((40, 51)))
    i, j = features.match(a.descriptors, b.descriptors).T
    matrix, inliers = features.ransac(a.points[i], b.points[j], model=model)
    assert a.points[i[inliers]].shape == (0, 2)
    assert np.allclose(features.warp_perspective(f, matrix), f)


def test_ransac_refuses_bad_input_however_few_the_pairs():
    with pytest.raises(ValueError, match="shape"):
        features.ransac([], POINTS)
    with pytest.raises(ValueError, match="max_trials"):
        features.ransac([], [], max_trials=0)


def test_two_real_views_of_a_desk_are_registered():
    a, b = (features.sift(data.load(name)[120:330, 150:450]) for name in ("desk", "desk_hands"))
    i, j = features.match(a.descriptors, b.descriptors).T
    matrix, inliers = features.ransac(a.points[i], b.points[j], rng=0)
    theirs, agreed = cv2.findHomography(a.points[i], b.points[j], cv2.RANSAC, 3)
    assert inliers.sum() >= 0.9 * agreed.sum() > 10
    p = a.points[i[inliers]]
    assert np.median(np.abs(project(matrix, p) - project(theirs, p))) < 1


@pytest.mark.parametrize("scales", [0, 4])
def test_three_parts_in_any_order_give_back_the_color_picture(scales):
    f = data.load("stream")[200:330, :330]
    panorama = features.stitch([f[:, :150], f[:, 180:], np.rot90(f[:, 80:250])], scales=scales)
    assert np.abs(panorama - f).mean() < 1.5


def test_blending_hides_a_change_of_exposure():
    f = data.load("gravel")[:120, :260] + 50.0

    def largest_step(scales):
        panorama = features.stitch([f[:, :180], f[:, 80:] + 40], model="translation", scales=scales)
        return np.abs(np.diff((panorama - f).mean(axis=0))).max()

    assert largest_step(0) > 30
    assert largest_step(4) < 3


def test_pictures_that_cannot_be_placed_are_named_and_the_rest_are_joined():
    f = data.load("camera")[100:220, 150:370]
    pictures = [f[:, :150], np.zeros((50, 50)), f[:, 60:], data.load("gravel")[:120, :150]]
    with pytest.warns(UserWarning, match=r"leaves out images\[1\], images\[3\]:") as caught:
        panorama = features.stitch(pictures, model="translation")
    assert np.abs(panorama - f).mean() < 1.5
    assert caught[0].filename == __file__


@pytest.mark.parametrize("shape", [(40, 51), (1, 7), (9, 5, 3)])
def test_blank_pictures_give_the_first_and_a_warning(shape):
    with pytest.warns(UserWarning, match=r"leaves out images\[1\]:"):
        panorama = features.stitch([np.full(shape, 90), np.zeros(shape)])
    assert panorama.shape == shape and np.allclose(panorama, 90)


def test_one_picture_is_no_panorama():
    with pytest.raises(ValueError, match="two or more"):
        features.stitch(np.zeros((1, 20, 30)))
