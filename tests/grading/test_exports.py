"""Whatever a platform exports, each person is one student, and nobody vanishes."""

import json
import os
import re
import shutil
import struct
import subprocess
import zlib

import pytest

from diplib.course.grading import intake, submissions
from diplib.course.grading.names import person_in
from diplib.course.grading.store import Store
from tests.grading.exports import CLASS, LAYOUTS, export, packed, zipped

pytestmark = pytest.mark.usefixtures("runs")
needs_bsdtar = pytest.mark.skipif(
    not (shutil.which("bsdtar") or os.environ.get("CI")), reason="needs bsdtar"
)


@pytest.fixture
def found(course, work):
    """Who is found in one export after another, with nothing graded."""
    store, weeks = Store(course.out, is_dry=True), iter(range(100))

    def find(files, as_zip=False, pattern=None):
        files = packed(files if isinstance(files, dict) else dict.fromkeys(files, work()))
        folder = course.hand_in({"x.zip": zipped(files)} if as_zip else files, f"w{next(weeks)}")
        return list(intake.find_students(folder / "x.zip" if as_zip else folder, store, pattern))

    return find


@pytest.mark.parametrize("people", [CLASS, CLASS[:1], CLASS[2:3]], ids=len)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_person_keeps_one_clean_name(found, work, layout, people, capsys):
    first, labels = export(layout, 3, work(), people)
    again, _ = export(layout, 3, work(), people, attempt=2)
    assert found(first | again, as_zip=True) == sorted(labels)
    assert LAYOUTS[layout][0] in capsys.readouterr().out.partition("\n")[0]
    assert found(export(layout, 4, work(), people)[0]) == sorted(labels)
    assert found(export(layout, 4, work(), people[:1])[0]) == labels[:1]


@pytest.mark.parametrize("layout", ["canvas", "moodle, zips", "brightspace, flat", "chaoxing"])
def test_two_weeks_give_a_row_for_each_person_and_lab(course, work, handouts, layout):
    files, labels = export(layout, 3, work(), CLASS[:2])
    course.grade(course.hand_in(packed(files)))
    files, _ = export(layout, 4, json.dumps(handouts["04-lab.ipynb"]).encode(), CLASS[:2])
    rows = course.grade(course.hand_in(packed(files), "next"))
    assert [row[:2] for row in rows] == [(s, f"0{k}-lab") for s in sorted(labels) for k in (3, 4)]
    assert [row[2:] for row in rows[::2]] == [("50", "60", "to mark")] * 2


def test_several_assignments_in_one_folder_hold_the_same_people(found, work):
    files = {}
    for lab in (3, 4):
        week, labels = export("moodle", lab, work())
        files |= {f"lab{lab}/{path}": data for path, data in week.items()}
    assert found(files) == sorted(labels)


def test_the_last_attempt_counts_among_equals(course, work):
    early, late = (f"7-8 - A - Oct 5, 2026 {time} PM/03-lab.ipynb" for time in (915, 1015))
    course.grade(course.hand_in({early: work(question="Much longer"), late: work(question="Last")}))
    assert "Last" in course.page("A")


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("2026001学生一实验三", "2026001_学生一"),
        ("实验3-2026001-学生一(1)", "2026001_学生一"),
        ("学生一_2026001_lab3_直方图", "2026001_学生一"),
        ("自动化1班_2026001_学生一_第3次作业", "2026001_学生一"),
        ("PB2026001_学生一_实验3_20261005", "PB2026001_学生一"),
        ("20261005_学生一_实验3", "20261005_学生一"),
        ("student_one_hw3_20261005", "student one"),
        ("03-lab_student_1", "student 1"),
        ("Labib", "Labib"),
        ("EE368_lab3_Student One", "Student One"),
        ("AB123_lab3", "AB123"),
        ("Lab 1 A picture is an array - Student One", "Student One"),
        ("student_one_resizing_and_arithmetic_on_pixels", "student one"),
        ("２０２６００１＿学生一＿实验３", "2026001_学生一"),
        ("student_1_lab3", "student 1"),
        ("Student 12 Lab 3", "Student 12"),
        ("student 03-lab-1", "student"),
        ("StudentOneLab3", "StudentOne"),
        ("student one median filter", "student one"),
        ("学生一_中值滤波", "学生一"),
        ("Student Huffman", "Student Huffman"),
        ("2026001_Otsu", "2026001_Otsu"),
        ("2026001_lab3", "2026001"),
        *(
            (text, None)
            for text in ("03-lab (1)", "Copy of 03-lab", "Untitled0", "实验三", "my lab 3")
        ),
    ],
)
def test_a_name_is_told_from_the_rest(text, label):
    person = person_in(text)
    assert (person and person.label) == label


@pytest.mark.parametrize(
    ("names", "students"),
    [
        (["week/a/x.ipynb", "week/b/x.ipynb", "week/index.html", "__MACOSX/._week"], ["a", "b"]),
        (["week/week/a/x.ipynb"], ["a"]),
        (["week/a.zip/x.ipynb", "week/b.zip/x.ipynb"], ["a", "b"]),
        (["a/x.ipynb"], ["a"]),
        (["a/work.zip/x.ipynb"], ["a"]),
        (["a/labs/x.ipynb", "a/chapters/y.ipynb"], ["a"]),
        (["a/03-lab/x.ipynb"], ["a"]),
        (["a/x.ipynb", "a/old/x.ipynb"], ["a"]),
        (["a/x.ipynb", "b.ipynb"], ["a", "b"]),
        (
            ["a/03-lab.ipynb", "a/figures/fig_3_1_x.png", "a/blur_3_1_x.png", "a/blur_3_2_x.png"],
            ["a"],
        ),
        (["a/try.ipynb", "a/retry.ipynb", "b/x.ipynb", "c/03-lab.ipynb"], ["a", "b", "c"]),
        (
            ["late/03-lab.ipynb", "solved/03-lab.ipynb", "Group 1/03-lab.ipynb"],
            ["Group 1", "late", "solved"],
        ),
        (["A/p/03-lab.ipynb", "A/q/03-lab.ipynb", "B/r/03-lab.ipynb"], ["p", "q", "r"]),
        (["Imaging/A/p/x.ipynb", "Imaging/A/q/x.ipynb", "Imaging/B/r/x.ipynb"], ["p", "q", "r"]),
        (["Imaging/p.ipynb", "Imaging/q.ipynb"], ["p", "q"]),
        (["lab3/a/03-lab.ipynb", "lab4/a/03-lab.ipynb", "lab4/b/03-lab.ipynb"], ["a", "b"]),
        (["student1/03-lab.ipynb", "student2/03-lab.ipynb"], ["student1", "student2"]),
        (["student_1/03-lab.ipynb", "student_2/03-lab.ipynb"], ["student_1", "student_2"]),
        (["A/2026001_p/03-lab.ipynb", "B/2026002_q/03-lab.ipynb"], ["2026001_p", "2026002_q"]),
        (["a/one try/03-lab.ipynb", "a/next try/03-lab.ipynb", "b/03-lab.ipynb"], ["a", "b"]),
        ([f"Lab 3_s_{k}_attempt_2026-10-05-21-15-00_x.ipynb" for k in "12"], ["s_1", "s_2"]),
        ([f"7-{k} - A - Oct 5, 2026 915 PM/x.ipynb" for k in "12"], ["A"]),
        (["a_b/03-lab.ipynb", "a-b/03-lab.ipynb"], ["a-b", "a_b"]),
        (["lab-3-imaging/p/03-lab.ipynb", "lab-3-imaging/q/03-lab.ipynb"], ["p", "q"]),
        (["lab-3-s-one/03-lab.ipynb", "lab-3-two/03-lab.ipynb"], ["s-one", "two"]),
        (["anon_aB3dE_91_x.ipynb", "LATE_anon_Ab3dE_92_x.ipynb"], ["Ab3dE", "aB3dE"]),
        ([f"Participant_{k}_assignsubmission_file/x.ipynb" for k in (7, 8)], ["7", "8"]),
        ([f"Teilnehmer_{k}_assignsubmission_file/x.ipynb" for k in (7, 8, 9)], ["7", "8", "9"]),
    ],
)
def test_folders_are_told_from_students(found, names, students):
    assert found(names, as_zip=True) == students


def test_blackboards_record_settles_a_user_name(found, work):
    stem = "Image_Filters_s_one_attempt_2026-10-05-21-15-00"
    files = {f"{stem}.txt": b"Name: Student One (s_one)\r\n", f"{stem}_03-lab.ipynb": work()}
    assert found(files) == ["s_one"]


@pytest.mark.parametrize(
    "names",
    [
        ["03-lab.ipynb"],
        ["03-lab.ipynb", "03-lab (1).ipynb", "Untitled0.ipynb"],
        ["Lab 3/03-lab.ipynb", "Lab 3/03-lab(1).ipynb"],
        ["Lab 3 Filters/03-lab.ipynb", "Lab 3 Filters/Copy of 03-lab.ipynb"],
        ["Filters/03-lab.ipynb", "Filters/03-lab(1).ipynb", "Filters/03-lab(2).ipynb"],
        ["Filters/03-lab.ipynb", "Filters/median.ipynb", "Filters/my stuff.ipynb"],
        ["Lab 3/median.ipynb", "Lab 3/median(1).ipynb"],
        ["Lab 3/asdf.ipynb", "Lab 3/asdf(1).ipynb"],
        ["median.ipynb"],
        ["Lab 3/sharpening.ipynb", "Lab 3/sobel_edges.ipynb", "Lab 3/my unsharp mask.ipynb"],
        ["实验3/中值滤波.ipynb", "实验3/图像锐化.ipynb"],
        ["03-lab_20261005.ipynb", "03-lab_20261006.ipynb"],
        ["03-lab_20261005_211500.ipynb", "03-lab_20261005_093000.ipynb"],
        ["Section A/03-lab.ipynb", "Section A/03-lab (1).ipynb", "Section B/03-lab.ipynb"],
    ],
)
def test_names_that_identify_nobody_are_refused(course, work, names, runs, capsys):
    assert course.command(course.hand_in(dict.fromkeys(names, work()))) == 1
    assert "--roster" in capsys.readouterr().err
    assert not runs and not list(course.out.glob("[!.]*"))


def test_a_number_like_a_date_is_an_id_among_other_ids(found):
    assert found(["lab3_20261031.ipynb", "lab3_20261032.ipynb"]) == ["20261031", "20261032"]
    assert found(["lab4_20261031.ipynb"]) == ["20261031"]


@pytest.mark.parametrize(
    ("names", "doubted"),
    [
        (["banana"], ["banana"]),
        (["Student One", "Student Two", "Uno lab3", "banana"], ["banana"]),
        (["学生一_实验3", "学生二_实验3", "香蕉"], ["香蕉"]),
        (["Uno/03-lab", "2026002_Dos", "banana split lab3"], ["banana split"]),
        (["uno", "dos", "tres"], []),
    ],
)
def test_a_name_that_stands_out_is_graded_and_doubted(course, work, names, doubted, capsys):
    rows = course.grade(course.hand_in({f"{name}.ipynb": work() for name in names}))
    assert [row[2] for row in rows] == ["50"] * len(names)
    assert [row[0] for row in rows if "check that this is a student" in row[4]] == doubted
    assert re.findall("Check that (.*) is a student", capsys.readouterr().out) == doubted
    page = (course.out / "class.html").read_text(encoding="utf-8")
    assert page.count("check that this is a student") == len(doubted)


def test_a_misnamed_file_can_be_renamed_and_its_row_removed(course, work):
    week = course.hand_in({"banana.ipynb": work()})
    course.grade(week)
    (week / "banana.ipynb").rename(week / "Student One.ipynb")
    course.grade(week)
    shutil.rmtree(course.out / "received" / "banana")
    assert [row[:3] for row in course.grade()] == [("Student One", "03-lab", "50")]


def test_a_roster_settles_a_name_of_one_word(course, work):
    course.grade(course.hand_in({"Uno.ipynb": work(), "banana.ipynb": work()}))
    roster = course.hand_in({"r.csv": b"Name\nUno"}, "roster") / "r.csv"
    remarks = {row[0]: row[4].split("; ")[2:] for row in course.grade("--roster", roster)}
    assert remarks == {"Uno": [], "banana": ["not in the roster"]}


def test_one_file_without_a_name_does_not_hold_up_the_class(course, work):
    files = export("mail", 3, work())[0] | {"实验3/实验3.ipynb": work()}
    (row,) = [row for row in course.grade(course.hand_in(files)) if row[0].startswith("unnamed-")]
    assert row[2] == "50" and "does not tell whose" in row[4]


def test_a_pattern_says_where_the_name_is(found, course, capsys):
    names = ["Filters/x7#p#final.ipynb", "Filters/x8#q#1.zip/03-lab.ipynb", "Filters/x8#q#2.ipynb"]
    assert found(names, pattern="{id}#{name}#*") == ["x7_p", "x8_q"]
    assert found(["A/r/03-lab.ipynb", "B/s/03-lab.ipynb"], pattern="*/{name}") == ["r", "s"]
    assert course.command(course.folder / "w0", "--pattern", "*") == 1
    assert "{name}" in capsys.readouterr().err


@pytest.mark.parametrize(
    "paths",
    [
        ["same_11_901_03-lab.ipynb", "same_12_902_03-lab.ipynb"],
        [f"Same_{k}_assignsubmission_file/03-lab.ipynb" for k in (1, 2)],
        [f"{k}-9 - Same - Oct 5, 2026 915 PM/03-lab.ipynb" for k in (1, 2)],
        ["Same - Lab 3.ipynb", "Same - Lab 3(1).ipynb"],
        ["Étudiante Une lab3.ipynb", "Une, Etudiante lab3.ipynb"],
        ["2026001_同名_实验3.ipynb", "2026002_同名_实验3.ipynb"],
        ["2026001_学生一_实验3.ipynb", "2026001_学生二_实验3.ipynb"],
        ["01_同名_实验3.ipynb", "02_同名_实验3.ipynb"],
        ["Section A/Same/03-lab.ipynb", "Section B/Same/03-lab.ipynb"],
    ],
)
def test_namesakes_stay_apart(course, work, paths):
    week = course.hand_in({paths[0]: work(), paths[1]: work(["sharpen"])})
    rows = course.grade(week)
    assert sorted(row[2] for row in rows) == ["40", "50"]
    assert all("there is also a student called" in row[4] for row in rows)
    assert course.grade(week) == rows


def test_a_namesake_who_comes_later_is_not_merged_in_silence(course, work):
    course.grade(course.hand_in({"Same_1_assignsubmission_file/03-lab.ipynb": work()}))
    (row,) = course.grade(
        course.hand_in({"Same_2_assignsubmission_file/03-lab.ipynb": work()}, "b")
    )
    assert "check that these are one person's" in row[4]


def test_what_cannot_be_read_gets_a_row_with_the_reason(course, work, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda name: None)
    files = {
        "a_1_91_03-lab.ipynb": work(),
        "b_2_92_report.pdf": b"%PDF",
        "c_3_text.html": b"<p>Typed",
        "d_LATE_4_94_work.rar": b"Rar!\x1a\x07\x00",
        "e_5_95_1.zip/2.zip/3.zip/4.zip/03-lab.ipynb": work(),
        "f_6_96_1.zip/2.zip/3.zip/03-lab.ipynb": work(),
    }
    rows = course.grade(course.hand_in(packed(files)))
    assert [row[1:3] for row in rows] == [("03-lab", s) for s in ("50", "0", "0", "0", "0", "50")]
    reasons = ["not a notebook", "typed answer", "install bsdtar", "only 3 deep"]
    assert all(reason in row[4] for reason, row in zip(reasons, rows[1:], strict=False))


@needs_bsdtar
def test_7z_and_tar_are_read_up_to_the_limits(course, work, monkeypatch):
    monkeypatch.setattr(submissions, "MOST_PER_STUDENT", 10**6)
    folder = course.hand_in({"代码/03-lab.ipynb": work(), "zeros": bytes(2 * 10**6)}, "own")
    week = course.hand_in(
        {"2026004_d.7z": b"7z\xbc\xaf\x27\x1c cut off", "2026005_e.rar": b"Rar!\x1a\x07\0x"}
    )
    for name, content in {
        "2026001_a.7z": "代码",
        "2026002_b.tgz": "代码",
        "2026003_c.7z": ".",
    }.items():
        command = ["bsdtar", "-a", "-cf", week / name, content]
        subprocess.run(
            command, cwd=folder, env={"LC_ALL": "C.UTF-8", "PATH": os.environ["PATH"]}, check=True
        )
    rows = course.grade(week)
    assert [row[2] for row in rows] == ["50", "50", "0", "0", "0"]
    assert "would unpack to more than" in rows[2][4]
    assert "damaged" in rows[3][4] and "2026005_e.rar: it is" in rows[4][4]


@needs_bsdtar
def test_a_rar_is_read(course, work):
    def block(kind, flags, body):
        header = struct.pack("<BHH", kind, flags, 7 + len(body)) + body
        return struct.pack("<H", zlib.crc32(header) & 0xFFFF) + header

    data, name = work(), b"03-lab.ipynb"
    facts = (len(data), len(data), 2, zlib.crc32(data), 0, 20, 0x30, len(name), 0x20)
    stored = block(0x74, 0x8000, struct.pack("<IIBIIBBHI", *facts) + name) + data
    rar = b"Rar!\x1a\x07\x00" + block(0x73, 0, bytes(6)) + stored + block(0x7B, 0x4000, b"")
    assert course.grade(course.hand_in({"2026001_学生一_实验3.rar": rar}))[0][2] == "50"


def test_a_reports_name_does_not_invent_a_lab(course, work):
    files = {"2026001_a_实验1.zip/03-lab.ipynb": work(), "2026001_a_实验1.zip/实验1.docx": b""}
    rows = course.grade(course.hand_in(packed(files | {"2026002_b_实验1.pdf": b""})))
    assert [row[1:3] for row in rows] == [("03-lab", "50"), ("03-lab", "0")]


def test_one_students_own_file_can_be_graded(course, work):
    file = (
        course.hand_in(packed({"2026001_a_lab3.zip/03-lab.ipynb": work()})) / "2026001_a_lab3.zip"
    )
    assert course.grade(file)[0][:3] == ("2026001_a", "03-lab", "50")


def test_a_dry_run_shows_who_was_found_and_writes_nothing(course, work, runs, capsys):
    files, labels = export("moodle", 3, work(), CLASS[:2])
    roster = course.hand_in({"list.txt": b"Student One\nStudent Away\n"}, "r") / "list.txt"
    assert course.command(course.hand_in(files), "--dry-run", "--roster", roster) == 0
    said = capsys.readouterr().out
    assert all(f"{label}, 03-lab: sub/03-lab.ipynb" in said for label in labels)
    assert "Student Away: in the roster" in said and "学生二: not in the roster" in said
    assert not runs and not course.out.exists()


def test_labs_that_are_not_set_get_no_row(course, work, handouts):
    blank = {name: json.dumps(lab).encode() for name, lab in handouts.items()}
    homes = {f"{s}/dip-course/labs/{name}": data for s in "ab" for name, data in blank.items()}
    week = course.hand_in(homes | {"a/dip-course/labs/03-lab.ipynb": work()})
    assert [row[:2] for row in course.grade(week)] == [("a", "03-lab"), ("b", "03-lab")]
    assert {row[1] for row in course.grade(week, "--labs", "4")} == {"03-lab", "04-lab"}


def test_a_project_is_not_taken_for_a_lab(course, work):
    project = json.dumps({"cells": [{"source": "# Project: Counting nuclei"}]}).encode()
    names = ("nuclei.ipynb", "assignment 4.ipynb", "lab3 project.ipynb")
    files = {f"{s}/projects/{name}": project for s in "ab" for name in names}
    week = course.hand_in(files | {f"{s}/03-lab.ipynb": work() for s in "ab"})
    alone = course.hand_in({f"{s}/03-lab.ipynb": work() for s in "ab"}, "alone")
    assert [row[:3] for row in course.grade(week)] == [row[:3] for row in course.grade(alone)]
    assert [row[:2] for row in course.rows()] == [("a", "03-lab"), ("b", "03-lab")]
