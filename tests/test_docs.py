"""Relative links in the README and the docs, as GitHub follows them, and the plans' commands."""

import re
import shlex
from html import unescape
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from diplib.course import cli

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]


def rendered(page):
    return MarkdownIt().enable("table").render(page.read_text(encoding="utf-8"))


def anchors(page):
    """GitHub names a heading by its words in lower case, without punctuation, joined by hyphens."""
    headings = re.findall(r"<h\d>(.*?)</h\d>", rendered(page))
    texts = (unescape(re.sub("<.*?>", "", heading)) for heading in headings)
    return {re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in texts}


def broken_links(page):
    for address in re.findall(r'<(?:a|img) [^>]*?(?:href|src)="([^"]*)"', rendered(page)):
        link = urlsplit(address)
        if link.scheme:
            continue
        target = page.parent / unquote(link.path or page.name)
        if not target.exists() or (link.fragment and unquote(link.fragment) not in anchors(target)):
            yield address


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    assert list(broken_links(page)) == []


def test_the_exam_commands_of_the_plans_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8").replace("\\\n", "")
    commands = re.findall(r"^dip-course (problems .*)", text, re.M)
    assert len(commands) >= 4
    for k, command in enumerate(commands):
        assert cli.main([*shlex.split(command), "--out", str(k)]) == 0


def test_a_missing_file_or_heading_is_noticed(tmp_path):
    page = tmp_path / "a.md"
    good = "# Q & `A.b`\n[x](a.md#q--ab) [x](https://example.org) `f[0](x)`\n```\n# code\n```\n"
    page.write_text(f"{good}[x](#code) [x](b.md) ![x](c.png)", encoding="utf-8")
    assert list(broken_links(page)) == ["#code", "b.md", "c.png"]
