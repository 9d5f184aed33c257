from itertools import combinations

import numpy as np
import pytest
from scipy import ndimage
from sklearn.metrics import balanced_accuracy_score

from tests.projects.running import source_names, student_names


@pytest.fixture(scope="module")
def names():
    return student_names("farmland")


def test_a_gap_separates_the_parts_and_each_has_every_class(names):
    parts = [names["all_labels"]() * names["blocks_of"](part) for part in names["PARTS"]]
    for one, other in combinations(parts, 2):
        assert ndimage.distance_transform_edt(one == 0)[other > 0].min() >= 5
    assert all(np.bincount(part.ravel(), minlength=9).min() > 50 for part in parts)
    assert "held_out" not in names and not names["pooled"][parts[2] > 0].any()


def test_the_score_agrees_with_scikit_learn(names):
    found, truth = names["found"], names["validation"]
    expected = balanced_accuracy_score(truth[truth > 0], found[truth > 0])
    assert names["score"](found, truth) == pytest.approx(expected)


def test_the_score_of_small_cases(names):
    score, truth = names["score"], names["validation"]
    assert score(names["tiny_found"], names["tiny_truth"]) == 0.75
    assert score(np.full(truth.shape, 4), truth) == 1 / 8
    for not_a_map in (names["found"] - 1, names["found"] + 0.5, names["found"][1:]):
        with pytest.raises(ValueError, match="classes from 1 to 8"):
            score(not_a_map, truth)


def test_the_nearest_label_on_a_lopsided_case(names):
    known = np.array([[1, 0, 0, 0, 0], [0, 0, 0, 2, 0]])
    assert names["nearest_label"](None, known).tolist() == [[1, 1, 2, 2, 2]] * 2


def test_the_experiment_shows_the_leak_that_the_text_describes(names):
    random, blocks, new_fields = ([float(score) for score in row[1:]] for row in names["rows"])
    assert random[0] > 0.97 and random[1] > blocks[1] + 0.1
    assert blocks[0] > blocks[1] and max(new_fields) < 0.3


def test_the_marking_scheme_rests_on_these_scores():
    scores = source_names("farmland")["scores"]
    assert scores["baseline"] == pytest.approx(0.48, abs=0.01)
    assert scores["nearest label"] == pytest.approx(0.59, abs=0.01)
    assert scores["reference"] == pytest.approx(0.64, abs=0.02)
