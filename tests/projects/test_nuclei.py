import numpy as np
import pytest
from sklearn.metrics.cluster import contingency_matrix

from diplib import segmentation
from tests.projects.running import code_of, source_names, student_names, students_copy


@pytest.fixture(scope="module")
def names():
    return student_names("nuclei")


def test_the_halves_share_no_pixel_and_students_see_only_one(names):
    uses = np.zeros((512, 512), int)
    for half in names["HALVES"].values():
        uses[half] += 1
    assert (uses == 1).all()
    assert "new_truth" not in names and "new_image" not in names


def test_the_score_agrees_with_a_table_of_overlaps(names):
    truth = names["truth"]
    found = 300 * names["baseline"](names["image"]).astype(int)  # the numbers do not matter
    both = contingency_matrix(found.ravel(), truth.ravel())
    iou = (both / (both.sum(axis=1, keepdims=True) + both.sum(axis=0) - both))[1:, 1:]
    expected = segmentation.object_scores(found, truth).f_score * iou[iou > 0.5].mean()
    assert names["score"](found, truth) == pytest.approx(expected)


def test_the_score_of_small_cases(names):
    score, truth = names["score"], names["tiny_truth"]
    assert score(names["tiny_found"], truth) == pytest.approx(0.3)
    assert score(truth, truth) == 1 and score(0 * truth, truth) == 0
    for not_labels in (truth > 0, truth / 2, -truth, truth.T):
        with pytest.raises(ValueError, match="integers from 0 up"):
            score(not_labels, truth)


def test_a_forgotten_return_is_explained(names):
    with pytest.raises(TypeError, match="one NumPy array, not NoneType"):
        names["score"](None, names["truth"])


def test_a_method_that_ignores_its_argument_is_caught_before_the_final_score(names):
    (cell,) = [code for code in code_of(students_copy("nuclei").cells) if "(128, 256)" in code]
    with pytest.raises(ValueError, match="use their argument"):
        exec(cell, names | {"find_nuclei": lambda picture: names["baseline"](names["image"])})


def test_only_whole_objects_are_measured(names):
    labels = np.array([[0, 1, 0, 0, 0], [0, 1, 7, 7, 0], [0, 3, 7, 4, 4], [0, 0, 0, 0, 0]])
    assert names["whole_areas"](labels).tolist() == [1, 3]


def test_the_marking_scheme_rests_on_these_scores():
    scores = source_names("nuclei")["scores"]
    assert scores["baseline"] == pytest.approx(0.40, abs=0.01)
    assert scores["reference"] == pytest.approx(0.72, abs=0.02)
    assert 0.55 < scores["section 10.5"] < 0.68 < scores["reference"]
