"""Rosters as people save them, and the gradebooks that platforms import."""

import csv
import io
import zipfile

import pytest

from diplib.course.cli import main
from diplib.course.grading.roster import read_roster
from tests.grading.exports import CLASS, export

pytestmark = pytest.mark.usefixtures("runs")
TWO = CLASS[:2]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("id,name\n2026001,Student One\n2026002,学生二\n", "utf-8-sig"),
        ("sep=;\r\nName;Student ID\r\n\r\nStudent One;2026001\r\n;\r\n学生二;2026002", "utf-8"),
        ("图像处理 名单,,\n\n序号,学号,姓名\n1,2026001,Student One\n2,2026002,学生二\n", "gbk"),
        ("Imaging, fall\nID\tFull name\n2026001\tStudent One\n2026002\t学生二\n", "utf-16"),
        ("Last name,First name,ID number\nOne,Student,2026001\n学生二,,2026002\n", "utf-8"),
        ("Imaging\n2026001|Student One\n2026002|学生二\n", "utf-8"),
        ("Class list\n2026001 Student One\n\n2026002 学生二\n2026002 学生二\n", "utf-8"),
        ("name,id\nStudent One,2026001.0\n学生二,#2026002\n", "utf-8"),
        ('name,id\nStudent One,"2,026,001"\n学生二,２０２６００２\n', "utf-8"),
        ("2\xa0026\xa0001;Student One\n2\xa0026\xa0002;学生二\n", "utf-8"),
        ("Numer;Osoba\n2026001;Student One\n2026002;学生二\n", "utf-8"),
    ],
)
def test_a_roster_opens_as_it_was_saved(tmp_path, text, encoding):
    (tmp_path / "r.csv").write_bytes(text.encode(encoding))
    members = read_roster(tmp_path / "r.csv").members
    assert [member.person.label for member in members] == ["2026001_Student One", "2026002_学生二"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"id,name\n", "nobody"),
        (b"id,name\n2.02601E+11,Student One\n", r"2\.02601E\+11.*as text"),
        (b"PK\x03\x04", "workbook"),
        ("Иванов".encode("cp1251"), "UTF-8"),
    ],
)
def test_what_is_no_roster_is_refused(tmp_path, data, message):
    (tmp_path / "r.csv").write_bytes(data)
    with pytest.raises(ValueError, match=message):
        read_roster(tmp_path / "r.csv")


def roster_file(course):
    lines = ["Student ID,Username,Name", *(f"{n},{user},{name}" for n, user, name, _ in CLASS[:3])]
    return course.hand_in({"r.csv": "\n".join(lines).encode()}, "roster") / "r.csv"


@pytest.mark.parametrize("layout", ["canvas", "moodle", "blackboard", "github", "mail"])
def test_a_roster_lists_the_absent_under_the_name_that_they_keep(course, work, layout):
    rows = course.grade(
        course.hand_in(export(layout, 3, work(), TWO)[0]), "--roster", roster_file(course)
    )
    assert sorted(row[4].split("; ")[-1] for row in rows if row[2] == "0") == [
        "nothing was handed in"
    ]
    later = course.grade(course.hand_in(export(layout, 3, work(), CLASS)[0], "late"))
    assert [row[2] for row in later] == ["50"] * 4
    assert [row[0] for row in later if "not in the roster" not in row[4]] == [r[0] for r in rows]


def test_a_roster_finds_a_name_among_other_words(course, work):
    week = course.hand_in({"median by one student, at last.ipynb": work()})
    assert course.grade(week, "--roster", roster_file(course))[0][:3] == (
        "2026001_Student One",
        "03-lab",
        "50",
    )


def gradebook(course, download=None, *options, encoding="utf-8"):
    """The cells of the file to import."""
    given = (
        [course.hand_in({"g.csv": download.encode(encoding)}, "g") / "g.csv"] if download else []
    )
    out = course.folder / "upload.csv"
    assert main(["gradebook", *map(str, [course.out, *given, "--out", out, *options])]) == 0
    text = out.read_bytes().decode(encoding)
    return list(csv.reader(io.StringIO(text), delimiter=max(",;\t", key=text.count)))


def graded(course, work, layout, *options):
    files = export(layout, 3, work(), TWO[:1])[0] | export(layout, 3, work(["sharpen"]), TWO[1:])[0]
    course.grade(course.hand_in(files), *options)


def test_canvas_gets_its_own_download_filled_in(course, work, capsys):
    graded(course, work, "canvas")
    course.mark("onestudent_2026001", 7)  # a mark since the last report must not be missed
    rows = gradebook(
        course,
        "Student,ID,SIS User ID,Section,Lab 2 (71),Lab 3: Filters (72),Labs Final Score\n"
        "    Points Possible,,,,60,120.00,(read only)\n"
        '"One, Student",2026001,2026002,A,-1,,9\n"One, Student",55,2026001,A,2,3,9\n'
        "=学生二,2026002,7,A,3,EX,9\n",
    )
    assert [row[4:6] for row in rows[2:]] == [["-1", "114"], ["2", "3"], ["3", "EX"]]
    assert rows[4][0] == "'=学生二" and "scaled from 60 to 120" in capsys.readouterr().out


def test_moodles_worksheet_is_filled_by_its_numbers(course, work):
    graded(course, work, "moodle")
    rows = gradebook(
        course,
        "ID;Vollständiger Name;Status;Bewertung;Bestwertung;Zuletzt geändert (Bewertung)\n"
        "Teilnehmer/in302;学生二;;;10,00;-\nTeilnehmer/in301;Student One;;;10,00;-\n",
    )
    assert [row[3:] for row in rows[1:]] == [["6,67", "10,00", "-"], ["8,33", "10,00", "-"]]


def test_a_worksheet_may_have_a_row_of_totals_and_a_gap(course, work):
    graded(course, work, "moodle")
    rows = gradebook(
        course,
        "Identifier,Full name,Grade,Maximum Grade\n"
        "Participant 301,Student One,,\nParticipant 302,学生二,,12\nTotal,,,24\n",
    )
    assert [row[2:] for row in rows[1:]] == [["10", ""], ["8", "12"], ["", "24"]]


@pytest.mark.parametrize("title", ["LAB 3 [TOTAL PTS: 12]", "Lab 3 Points Grade <Max Points:12>"])
def test_a_columns_points_and_its_ids_may_be_spelled_otherwise(course, work, title):
    graded(course, work, "mail")
    rows = gradebook(course, f"Student ID;{title}\n2.026.001;\n2.026.002;\n")
    assert rows[1:] == [["2.026.001", "10"], ["2.026.002", "8"]]


@pytest.mark.parametrize(
    ("layout", "encoding", "download", "column"),
    [
        (
            "moodle",
            "utf-8",
            "First name,Last name,Email address,Assignment: Lab 3 (Real)\n"
            "Student,One,a@x,-\n学生,二,b@x,-",
            3,
        ),
        (
            "blackboard",
            "utf-16",
            '"Last Name"\t"Username"\t"Lab 3 [Total Pts: 60 Score] |12"\nX\ts_one\t\nY\ts-two\t',
            2,
        ),
        (
            "brightspace",
            "utf-8",
            "OrgDefinedId,Last Name,First Name,End-of-Line Indicator\n"
            "#1,One,Student,#\n#2,学生,二,#",
            3,
        ),
        ("mail", "utf-8", "学号,姓名,实验三\n2026001,,\n2026002,学生二,", 2),
    ],
)
def test_other_downloads_are_filled_in(course, work, layout, encoding, download, column):
    graded(course, work, layout)
    header, *rows = gradebook(course, download, encoding=encoding)
    assert [row[column] for row in rows] == ["50", "40"]
    assert layout != "brightspace" or header[3:] == ["03-lab Points Grade", "End-of-Line Indicator"]


@pytest.mark.parametrize(
    ("layout", "has_roster", "header", "first"),
    [
        (
            "canvas",
            False,
            "Student,ID,SIS User ID,SIS Login ID,Section,03-lab",
            "onestudent,2026001,,,,50",
        ),
        ("blackboard", False, "Username,03-lab", "s_one,50"),
        (
            "moodle",
            False,
            "Identifier,Full name,Grade,Last modified (grade)",
            "Participant 301,Student One,50,-",
        ),
        (
            "moodle",
            True,
            "Full name,ID number,Username,Email address,03-lab",
            "Student One,2026001,s_one,,50",
        ),
        (
            "brightspace",
            True,
            "OrgDefinedId,Username,03-lab Points Grade,End-of-Line Indicator",
            "2026001,s_one,50,#",
        ),
    ],
)
def test_a_gradebook_is_written_without_a_download(course, work, layout, has_roster, header, first):
    graded(course, work, layout, *(["--roster", roster_file(course)] * has_roster))
    lines = [",".join(row) for row in gradebook(course)]
    assert lines[0] == header and first in lines


def test_a_quiz_with_the_labs_number_keeps_its_marks(course, work):
    graded(course, work, "moodle")
    rows = gradebook(course, "Name,Week 3 Quiz,Pre-lab 3\nStudent One,9,8")
    assert rows == [["Name", "Week 3 Quiz", "Pre-lab 3", "03-lab"], ["Student One", "9", "8", "50"]]


def test_a_doubtful_row_or_column_is_never_guessed(course, work, capsys):
    graded(course, work, "brightspace")
    assert main(["gradebook", str(course.out), "--out", str(course.folder / "x.csv")]) == 1
    assert "--roster" in capsys.readouterr().err
    download = "Name,Lab 3 a,Lab 3 b\nStudent One,,\nStudent One,,\n学生二,,"
    rows = gradebook(course, download, "--column", "Lab 3 b")
    assert [row[2] for row in rows[1:]] == ["", "", "40"]
    assert "NOT ENTERED, because no row is surely theirs: Student One" in capsys.readouterr().out
    files = [str(course.folder / name) for name in ("g/g.csv", "x.csv")]
    assert main(["gradebook", str(course.out), files[0], "--out", files[1]]) == 1
    assert "--column" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("layout", "name"),
    [
        ("moodle, flat", "Student One_301_assignsubmission_file/feedback-03-lab.html"),
        ("canvas", "onestudent_2026001_9310_feedback-03-lab.html"),
        ("brightspace", "2026001-883 - Student One - Oct 3, 2026 911 PM/feedback-03-lab.html"),
        ("mail", "2026001_Student_One/03-lab.html"),
    ],
)
def test_feedback_is_packed_under_the_exports_names(course, work, layout, name):
    graded(course, work, layout, "--roster", roster_file(course))
    assert main(["feedback", str(course.out), "--out", str(course.folder / "f.zip")]) == 0
    with zipfile.ZipFile(course.folder / "f.zip") as archive:
        assert len(archive.namelist()) == 2 and b"50 of 60" in archive.read(name)
