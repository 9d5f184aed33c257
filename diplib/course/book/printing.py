"""Print the built site as one PDF."""

from io import BytesIO
from pathlib import Path

from pypdf import PdfReader

from diplib.course.browser import chromium, serve

# Starts on the front page, follows the "next" links, and joins the articles into one document.
GATHER = """async (title) => {
  const book = Object.assign(document.createElement("article"), { className: "bd-article" });
  const contents = Object.assign(document.createElement("div"), { className: "dip-contents" });
  const list = (heading, id) => contents.append(Object.assign(document.createElement("a"), {
    href: `#${id}`, textContent: heading.textContent, className: heading.tagName,
  }));
  for (let url = "index.html"; url; ) {
    const page = new DOMParser().parseFromString(await (await fetch(url)).text(), "text/html");
    const part = Object.assign(document.createElement("div"), { className: "dip-part", id: url });
    part.append(...page.querySelector("article.bd-article").children);
    part.querySelectorAll("script, .headerlink, details.hide")
      .forEach((node) => node.remove());
    part.querySelectorAll("[id]").forEach((node) => (node.id = `${url}-${node.id}`));
    for (const link of part.querySelectorAll("a[href]:not([href*='://'])")) {
      const [file, place] = link.getAttribute("href").split("#");
      if (file.includes("/") || (file && !file.endsWith(".html"))) link.removeAttribute("href");
      else link.setAttribute("href", `#${file || url}${place ? `-${place}` : ""}`);
    }
    if (!/^index|^library-/.test(url)) list(part.querySelector("h1"), url);
    part.querySelectorAll("[id*='-section-'] + h2").forEach((h) => list(h, h.previousSibling.id));
    book.append(part);
    url = page.querySelector("a.right-next")?.getAttribute("href");
  }
  const heading = Object.assign(document.createElement("h2"), { textContent: "Contents" });
  book.firstChild.append(heading, contents);
  book.querySelectorAll("details").forEach((solution) => (solution.open = true));
  book.querySelectorAll("img").forEach((image) => (image.loading = "eager"));
  document.title = title;
  document.body.replaceChildren(book);
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  await MathJax.typesetPromise([book]);
  await document.fonts.ready;
}"""
NUMBER_CONTENTS = """(pages) => document.querySelectorAll(".dip-contents a")
  .forEach((entry) => (entry.dataset.page = pages[entry.hash.slice(1)]))"""
STYLE = """
@page { size: A4; margin: 16mm 14mm 18mm; @bottom-center { content: counter(page); } }
html { font-size: 12px; }
body { display: block; }
* { print-color-adjust: exact; }
.dip-part + .dip-part { break-before: page; }
.dip-contents { columns: 2; column-gap: 3em; }
.dip-contents a { display: flex; color: inherit; text-decoration: none; break-inside: avoid; }
.dip-contents a::after { content: attr(data-page); flex: 1 0 3em; text-align: right; }
.dip-contents .H1 { font-weight: bold; padding-top: .6em; break-after: avoid; }
h1, h2, h3, summary { break-after: avoid; }
.dip, tr, .dip-card { break-inside: avoid; }
.pst-scrollable-table-container, .dip-scroll { overflow: visible; }
.dip-scroll .dip-port { max-width: 100%; }
"""


def print_book(site: Path, pdf: Path, title: str) -> None:
    """Write the PDF, with stills for the explorers, open solutions and page numbers."""
    with serve(site) as url, chromium() as browser:
        page = browser.new_page(viewport={"width": 690, "height": 1000}, color_scheme="light")
        page.emulate_media(media="print")
        page.goto(f"{url}notation.html")  # any page with math, so that MathJax is loaded
        page.wait_for_function("window.MathJax?.typesetPromise !== undefined")
        page.add_style_tag(content=STYLE)
        page.evaluate(GATHER, title)
        draft = PdfReader(BytesIO(page.pdf(prefer_css_page_size=True)))  # to learn the page numbers
        numbers = {
            name.lstrip("/"): (draft.get_destination_page_number(place) or 0) + 1
            for name, place in draft.named_destinations.items()
        }
        page.evaluate(NUMBER_CONTENTS, numbers)
        page.pdf(path=pdf, prefer_css_page_size=True, outline=True, tagged=True)
