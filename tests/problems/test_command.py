import hashlib
import os
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from diplib.course.cli import main
from diplib.course.problems import exam, pages, style
from diplib.course.problems.model import Kind, Problem, require
from tests.problems.reading import Printed

FILES = "problems.html", "key.html"
USUAL = "--chapters 3 9 --seed tangerine"


def write(out, options=USUAL, *more):
    assert main(["problems", *options.split(), *more, "--out", str(out)]) == 0
    assert sorted(path.name for path in out.iterdir()) == sorted(FILES)
    return [(out / name).read_bytes().decode("utf-8") for name in FILES]


def body(html):
    return Printed(html.partition("<body>")[2].partition("</body>")[0])


def titles(html):
    return re.findall(r"<h2><span>Problem \w+\. (.*?)(?: \(section|</span>)", html)


def test_the_files_stand_alone_and_the_sheet_keeps_the_secrets(tmp_path):
    sheet, key = write(tmp_path / "new" / "exam")
    assert titles(sheet) == titles(key) and len(set(titles(sheet))) == 6
    assert "6 problems, 60 points" in body(sheet).text and "Name" in body(sheet).text
    assert "Answer" in key and "Answer" not in sheet and "Solution" not in sheet
    for html in sheet, key:
        assert not re.search(r"<script|<link|<img|<!--|url\(|@import|https?:|\r", html)
        assert "tangerine" not in html and not re.search("[0-9a-f]{12}", html)


def test_another_seed_gives_other_numbers(tmp_path):
    first, second = (write(tmp_path / s, f"--kinds 3-equalize --seed {s}")[0] for s in "aA")
    assert body(first).tables != body(second).tables


def test_the_bytes_do_not_depend_on_the_hash_seed_the_locale_or_the_spelling_of_an_accent(tmp_path):
    count = len(exam.chapters()) * max(len(exam.kinds_of(n)) for n in exam.chapters())
    options = ["--chapters", *map(str, exam.chapters()), "--count", str(count), "--versions", "2"]
    options += ["--title", "期末"]
    here = write(tmp_path / "here", "--seed caf\u00e9", *options)
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    for name, settings in ("1", plain), ("2", {}):
        command = [sys.executable, "-m", "diplib.course", "problems", *options]
        command += ["--seed", "cafe\u0301", "--out", tmp_path / name]
        subprocess.run(command, env=os.environ | settings | {"PYTHONHASHSEED": name}, check=True)
        for file, text in zip(FILES, here, strict=True):
            there = (tmp_path / name / file).read_bytes()
            assert hashlib.sha256(there).digest() == hashlib.sha256(text.encode()).digest()


@pytest.mark.parametrize("count", [1, 2, 7, 8, 21])
def test_the_count_is_spread_over_the_chapters_and_then_over_their_kinds(count):
    pools = [exam.kinds_of(3), exam.kinds_of(9)]
    chosen = exam.choose(pools, count, "seed")
    uses = [[Counter(chosen)[kind] for kind in pool] for pool in pools]
    assert len(chosen) == count and abs(sum(uses[0]) - sum(uses[1])) <= 1
    assert all(max(each) - min(each) <= 1 for each in uses)


def test_versions_have_the_same_kinds_and_adding_one_changes_no_other(tmp_path):
    for html in write(tmp_path / "exam", USUAL, "--versions", "3"):
        a, b, c = html.split("<section>")[1:]
        assert titles(a) == titles(b) == titles(c) != []
        assert "Version B." in b and "Problem C6." in c
    chosen = exam.kinds_of(3)
    two, three = (
        [[p.given for _, p in paper] for paper in exam.papers(chosen, "s", n)] for n in (2, 3)
    )
    assert two == three[:2] and all(a != b for a, b in zip(*two, strict=True))


def test_no_problem_comes_twice_even_from_a_kind_that_has_few():
    def die(rng):
        face = rng.integer(1, 8)
        require(face <= 6)
        return Problem([f"Face {face}"], [], {}, {})

    kind = Kind("3.1", "A die", die)
    papers = exam.papers([kind] * 3, "s", versions=2)
    faces = sorted(problem.statement[0] for paper in papers for _, problem in paper)
    assert faces == [f"Face {face}" for face in range(1, 7)]
    with pytest.raises(ValueError, match="3-die has too few"):
        exam.papers([kind] * 7, "s")
    with pytest.raises(RuntimeError, match="rejects every draw"):
        exam.papers([Kind("3.1", "Never", lambda rng: require(False))], "s")


@pytest.mark.parametrize("title", ["<script>a</script> & </title>", "$5 or $x^$ **b**", "期末考试"])
def test_a_title_stays_text(tmp_path, title):
    for html in write(tmp_path / "exam", USUAL, "--title", title):
        assert body(html).text.startswith(title)
        assert "<script" not in html and html.count("</title>") == 1


def test_undecodable_bytes_in_the_title_and_the_seed(tmp_path):
    sheet, _ = write(tmp_path / "exam", "--chapters 03 --seed \udcff --title caf\udce9")
    assert body(sheet).text.startswith("caf\ufffd")


def test_the_listed_names_choose_kinds(tmp_path, capsys):
    assert main(["problems", "--list", "--chapters", "9"]) == 0
    names = [line.split()[0] for line in capsys.readouterr().out.splitlines()]
    sheet, _ = write(tmp_path / "exam", "--seed s --kinds", *names[::-1])
    assert titles(sheet) == [kind.title for kind in exam.kinds_of(9)][::-1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        *((["--chapters", "3", n], f"chapter '{n}'") for n in ("1", "16", "0", "-3", "x", "3.5")),
        (["--chapters", "3", "03"], "chapter 3 is listed twice"),
        (["--kinds", "3-nothing"], "--list"),
        ([], "give the chapters"),
        (["--chapters", "3", "--seed", " "], "seed is empty"),
        *((["--chapters", "3", "--count", n], "from 1 to 200") for n in ("0", "-1", "201")),
        *((["--chapters", "3", "--versions", n], "from 1 to 26") for n in ("0", "27")),
    ],
)
def test_bad_input_gets_a_message_and_writes_nothing(tmp_path, capsys, options, message):
    assert main(["problems", "--seed", "s", "--out", str(tmp_path / "exam"), *options]) == 1
    assert message in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("out", ["", "key.html"])
def test_nothing_is_overwritten(tmp_path, capsys, out):
    (tmp_path / "key.html").write_bytes(b"mine")
    assert main(["problems", *USUAL.split(), "--out", str(tmp_path / out)]) == 1
    assert "already exists" in capsys.readouterr().err
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"mine"]


def test_a_full_disk_leaves_no_half_exam(tmp_path, monkeypatch):
    def write_bytes(path, data):
        path.touch()
        if path.name == "key.html":
            raise OSError("No space left on device")

    monkeypatch.setattr(Path, "write_bytes", write_bytes)
    assert main(["problems", *USUAL.split(), "--out", str(tmp_path / "exam")]) == 1
    assert list(tmp_path.iterdir()) == []


def test_a_practice_problem_can_be_put_in_any_page():
    assert {exam.practice(9, str(n)).kind for n in range(30)} == {k.name for k in exam.kinds_of(9)}
    practice = exam.practice(3, "s", "3-median")
    problem = next(exam.kind_named("3-median").draws("s"))
    assert pages.statement(problem) in practice.statement and "Answer" not in practice.statement
    assert pages.solution(problem) in practice.solution
    for selectors in re.findall(r"([^{}]+)\{", style.STYLE):
        assert all(each.strip().startswith(".dip-problem ") for each in selectors.split(","))
    with pytest.raises(ValueError, match="no kind"):
        exam.practice(9, "s", "3-median")
