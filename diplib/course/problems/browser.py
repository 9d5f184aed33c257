"""The site's practice page: what the build puts into it, and what answers it in the browser."""

import json
from html import escape
from typing import Any

from diplib.course.problems import exam
from diplib.course.problems.style import STYLE


def element(pages: dict[str, str]) -> str:
    """The HTML that practice.js brings to life, given each chapter's title by its file's stem."""
    chapters = [
        {
            "number": number,
            "title": title,
            "page": f"{stem}.html",
            "kinds": {kind.name: kind.title for kind in exam.kinds_of(number)},
        }
        for stem, title in pages.items()
        if (number := int(stem[:2])) in exam.chapters()
    ]
    return (
        f"<style>{' '.join(STYLE.split())}</style>\n"
        f'<dip-practice class="tex2jax_ignore mathjax_ignore" '
        f'data-chapters="{escape(json.dumps(chapters))}"></dip-practice>'
    )


def answer(request: str, pixels: None = None) -> dict[str, Any]:
    """The page's worker calls this with a chapter, a seed and perhaps a kind, as JSON."""
    return exam.practice(*json.loads(request))._asdict()
