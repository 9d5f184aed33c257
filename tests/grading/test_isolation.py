"""The guards, tried on files and a server that the tests set up themselves."""

import os
import shutil
import socket
import sys
from pathlib import Path
from threading import Event

import pytest
from nbformat.v4 import new_code_cell, new_notebook

from diplib.course.grading import marks, running, sandbox
from diplib.course.grading.process import Limits
from diplib.course.labs import SOURCES


def test_a_notebook_is_shut_in(tmp_path, monkeypatch):
    home, results, packages = (tmp_path / name for name in ("home", "results", "site-packages"))
    files = [home / "key", results / "grades.csv", packages / "week" / "other.ipynb"]
    for file in [*files, packages / "allowed.py"]:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text("1", encoding="utf-8")
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.syspath_prepend(packages)
    monkeypatch.setattr(sandbox, "SCRATCH_BYTES", 10**7)
    command, notice = sandbox.prepare([results, packages / "week"])
    if not command:
        assert "not installed" not in notice or not os.environ.get("CI")
        pytest.skip(notice)
    crowd = "import os; os.system('for k in $(seq 80); do sleep 20 & done; wait')"
    with socket.create_server(("127.0.0.1", 0)) as server:
        refused = {
            **{
                f"open({str(file)!r})": "FileNotFound"
                for file in [*files, SOURCES / "03-lab.ipynb"]
            },
            f"open({str(packages / 'allowed.py')!r}, 'w')": "Read-only",
            "open('/elsewhere', 'w')": "Read-only",
            f"import socket; socket.create_connection({server.getsockname()})": "Refused",
            f"import psutil; psutil.Process({os.getpid()}).cmdline()": "NoSuchProcess",
            "with open('big', 'wb') as file: file.write(bytes(2 * 10**7))": "No space",
            crowd: "more than 64 processes",
        }
        allowed = (
            "import allowed, diplib; open('own', 'w'); print(diplib.data.load('camera').shape)"
        )
        notebook = new_notebook(cells=[new_code_cell(code) for code in [allowed, *refused]])
        running.run(notebook, "spring", Limits(20, 1000), Event(), command)
    first, *others = (str(cell.outputs) for cell in notebook.cells)
    assert "(512, 512)" in first
    for said, (code, words) in zip(others, refused.items(), strict=True):
        assert words in said, code


def test_the_lack_of_isolation_is_said_before_anything_runs(course, work, monkeypatch, capsys):
    said = []
    monkeypatch.setattr(shutil, "which", lambda name: None)
    monkeypatch.setattr(running, "run", lambda *_: said.append(capsys.readouterr().out) or [])
    course.grade(course.hand_in({"a/03-lab.ipynb": work()}))
    assert "NO ISOLATION, because bubblewrap is not installed" in said[0]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a shell")
def test_a_bubblewrap_that_fails_is_no_isolation(tmp_path, monkeypatch):
    Path(tmp_path, "bwrap").write_text("#!/bin/sh\necho not allowed >&2; exit 1", encoding="utf-8")
    Path(tmp_path, "bwrap").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    command, notice = sandbox.prepare([])
    assert not command and "NO ISOLATION" in notice and "(not allowed)" in notice


def test_a_new_gradebook_leaves_the_path_on_which_bubblewrap_is_found(tmp_path):
    before = os.environ["PATH"]
    marks.open_gradebook(tmp_path).close()
    assert os.environ.get("PATH") == before
