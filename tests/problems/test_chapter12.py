import re
from itertools import pairwise, product

import numpy as np
from sklearn.linear_model import Perceptron

from diplib import recognition
from tests.problems.reading import draws, results, sheet


def points(cells):
    return np.array([cell.replace("−", "-").strip("()").split(",") for cell in cells], float)


def coefficients(formula):
    """(a, b, c) of a printed a x1 + b x2 + c."""
    terms = re.findall(r"([+-]?)([\d.]*)(x[12])?", formula.replace("−", "-").replace(" ", ""))
    found = {name: float(sign + (size or "1")) for sign, size, name in terms if size or name}
    return np.array([found.get(name, 0) for name in ("x1", "x2", "")])


def boundary(result):
    return coefficients(re.search(r"boundary is (.*) = 0", result.text)[1])


def test_minimum_distance():
    for problem in draws("12-minimum-distance"):
        printed, (a, b, c) = sheet(problem), results(problem)
        means = np.array([points(row).mean(axis=0) for row in printed.rows])
        [x] = points(re.findall(r"classify the pattern (\(.*?\))", printed.text))
        distances = np.sum((means - x) ** 2, axis=1)
        assert np.array_equal(points(re.findall(r"\(.*?\)", a.text)), means)
        functions = re.search(r"d1 = (.*) and d2 = (.*)\.", a.text).groups()
        for formula, mean in zip(functions, means, strict=True):
            assert coefficients(formula).tolist() == [*mean, -mean @ mean / 2]
        line, step = boundary(b), means[0] - means[1]
        assert line @ [*means.mean(axis=0), 1] == 0
        assert line[0] * step[1] == line[1] * step[0] != 0
        assert c.text.endswith(f"ω{distances.argmin() + 1}.") and distances[0] != distances[1]


def test_bayes():
    for problem in draws("12-bayes"):
        printed, (a, b, c, d) = sheet(problem), results(problem)
        likelihoods, prior = np.array(printed.rows[1:]), printed.numbers[0] / 100
        x, cost = (int(re.search(p, printed.text)[1]) for p in (r"has x = (\d)", r"costs (\d)"))
        joint = likelihoods * [[1 - prior], [prior]]
        errors = {
            rule: sum(joint[1 - answer, k] for k, answer in enumerate(rule))
            for rule in product((0, 1), repeat=4)
        }
        [best] = (rule for rule, error in errors.items() if error == min(errors.values()))
        posteriors = joint[:, x] / joint[:, x].sum()
        risks = posteriors @ np.array([[0, 1], [cost, 0]])
        assert likelihoods.sum(axis=1).tolist() == [1, 1]
        assert a.rows[1] == [("sound", "faulty")[answer] for answer in best]
        assert (b.numbers, c.numbers, d.numbers) == ([errors[best]], [posteriors[1]], list(risks))
        assert d.text.endswith(("“sound”.", "“faulty”.")[risks.argmin()]) and risks[0] != risks[1]
        assert len(set(best)) == 2 and best != tuple(likelihoods.argmax(axis=0))


def test_perceptron():
    for problem in draws("12-perceptron")[:40]:
        patterns, targets = sheet(problem).rows
        model, weights = Perceptron(shuffle=False), []
        for _ in range(3):
            model.partial_fit(points(patterns), np.array(targets, int), classes=[-1, 1])
            weights.append([*model.coef_[0], *model.intercept_])
        a, b, c = results(problem)
        assert [a.numbers, b.numbers, boundary(c).tolist()] == weights
        assert weights[0] != weights[1] == weights[2]


def test_edit_distance():
    for problem in draws("12-edit-distance"):
        a, b = re.search(r"a = (\w+) and b = (\w+)", sheet(problem).text).groups()
        filled, edits, replacements = results(problem)
        expected = [[recognition.edit_distance(a[:i], b[:j]) for j in range(6)] for i in range(6)]
        assert [row[1:] for row in filled.rows[1:]] == expected
        strings = [a, *re.findall(r"to get (\w+)", edits.text)]
        assert strings[-1] == b and edits.numbers == [expected[5][5]] == [len(strings) - 1]
        for verb, (old, new) in zip(
            re.findall("delete|insert|replace", edits.text), pairwise(strings), strict=True
        ):
            assert recognition.edit_distance(old, new) == 1
            assert len(new) - len(old) == {"delete": -1, "insert": 1, "replace": 0}[verb]
        assert replacements.numbers == [np.sum(np.array([*a]) != [*b])]
        assert replacements.numbers > edits.numbers
