"""A Sphinx extension: adds the viewer, and links the chapters and the library both ways."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.util.fileutil import copy_asset_file

from diplib.course.book.reference import everything, taught_in
from diplib.course.numbering import EQUATION, FIGURE, LABEL
from diplib.ui.host import STATIC

OWN = Path(__file__).parent / "static"
LINKED = [
    *(STATIC / name for name in ("viewer.js", "decode.js", "site.js", "viewer.css")),
    *(OWN / name for name in ("book.js", "practice.js", "book.css")),
]
PLACE = re.compile(r"\b([Ss]ection\s\d+\.\d+|[Cc]hapter\s\d+)\b")


def _link(domain: str, kind: str, target: str, content: nodes.Node, page: str) -> pending_xref:
    """A link, or just its content if the target does not exist."""
    return pending_xref(
        "", content, refdomain=domain, reftype=kind, reftarget=target, refexplicit=True, refdoc=page
    )


def _library_link(name: str, words: str, page: str) -> pending_xref:
    return _link("py", "obj", name, nodes.literal(words, words), page)


def _link_places(tree: nodes.document, page: str) -> None:
    """Link each "section 3.4" and "chapter 5", except where another book is meant."""
    for text in list(tree.findall(nodes.Text)):
        parent, parts = text.parent, PLACE.split(text)
        cited = re.search("Gonzalez|edition", parent.astext()) or any(
            "://" in link.get("refuri", "") for link in parent.findall(nodes.reference)
        )
        if len(parts) > 1 and isinstance(parent, nodes.paragraph) and not cited:
            linked: list[nodes.Node] = [nodes.Text(part) for part in parts]
            for k in range(1, len(parts), 2):
                label = re.sub(r"[\s.]", "-", parts[k].lower())
                linked[k] = _link("std", "ref", label, nodes.inline("", parts[k]), page)
            parent.replace(text, linked)


def _link_numbers(tree: nodes.document, page: str) -> None:
    """Link each "Figure 4.7" and "equation (4.12)" to the thing itself."""
    chapters = {
        str(int(file.name[:2])): file.stem for file in Path(tree["source"]).parent.glob("[0-9]*")
    }
    for kind in (FIGURE, EQUATION):
        for text in list(tree.findall(nodes.Text)):
            if not isinstance(text.parent, nodes.paragraph) or not re.search(kind.anywhere, text):
                continue
            linked: list[nodes.Node] = []
            for k, phrase in enumerate(re.split(f"({kind.anywhere})", text)):
                for j, part in enumerate(re.split(f"({LABEL})", phrase) if k % 2 else [phrase]):
                    chapter, _, number = part.partition(".")
                    if j % 2 and chapter in chapters:
                        file = "" if chapters[chapter] == page else f"{chapters[chapter]}.html"
                        address = f"{file}#{kind.name}-{chapter}-{number}"
                        linked.append(nodes.reference("", part, refuri=address, internal=True))
                    else:
                        linked.append(nodes.Text(part))
            text.parent.replace(text, linked)


def _keep_tags(tree: nodes.document, page: str) -> None:
    """Make a tagged equation a target. Sphinx would wrap it in `split`, where a tag is an error."""
    for formula in tree.findall(nodes.math_block):
        if tag := re.search(EQUATION.given, formula.astext()):
            formula["ids"].append(f"equation-{tag[1].replace('.', '-')}")
            formula["nowrap"] = True
            formula.children = [nodes.Text(rf"\[{formula.astext()}\]")]


def _link_names(tree: nodes.document, page: str) -> None:
    """Link each `spatial.median` in the text to its entry."""
    for code in list(tree.findall(nodes.literal)):
        name = "diplib." + re.sub(r"^dip(lib)?\.|\(.*", "", code.astext())
        if name in everything() and isinstance(code.parent, nodes.paragraph):
            code.replace_self(_library_link(name, code.astext(), page))


def _list_functions(tree: nodes.document, page: str) -> None:
    """End each numbered section with the functions that it teaches."""
    for section in list(tree.findall(nodes.section)):
        if names := taught_in().get(section[0].astext().split()[0]):
            line = nodes.paragraph("", "In the library:", classes=["dip-functions"])
            for name in names:
                line += [nodes.Text(" "), _library_link(name, name.removeprefix("diplib."), page)]
            section += line


def _cross_link(app: Sphinx, tree: nodes.document) -> None:
    for step in (_link_places, _link_numbers, _keep_tags, _link_names, _list_functions):
        step(tree, app.env.docname)


def _keep_bars(app: Sphinx, kind: str, name: str, obj: Any, options: Any, lines: list[str]) -> None:
    """In a docstring |x| is an absolute value, which reStructuredText would take for a macro."""
    in_example = False
    for k, line in enumerate(lines):
        in_example = ">>>" in line or (in_example and bool(line.strip()))
        if not in_example:
            lines[k] = re.sub(r"(`+)[^`]*\1|(\|)", lambda m: "\\|" if m[2] else m[0], line)


def _drop_unused_scripts(app: Sphinx, page: str, template: str, context: Any, tree: Any) -> None:
    """Jupyter Book adds Thebe to every page, and it would call other servers."""
    for kind in ("script_files", "css_files"):
        context[kind][:] = [
            file
            for file in context[kind]
            if "thebe" not in f"{file.filename} {file.attributes.get('body', '')}".lower()
        ]


def _copy_files(app: Sphinx, error: Exception | None) -> None:
    for file in () if error else [*LINKED, STATIC / "worker.js"]:
        copy_asset_file(file, Path(app.outdir, "_static"))


def setup(app: Sphinx) -> dict[str, bool]:
    """Sphinx calls this."""
    for file in LINKED:
        (app.add_js_file if file.suffix == ".js" else app.add_css_file)(file.name, priority=900)
    app.config.html_favicon = str(OWN / "icon.svg")
    app.connect("autodoc-process-docstring", _keep_bars)
    app.connect("doctree-read", _cross_link)
    app.connect("html-page-context", _drop_unused_scripts, priority=999)
    app.connect("build-finished", _copy_files)
    return {"parallel_read_safe": True}
