// <dip-practice> has the page's Python draw an exam problem, and keeps its solution folded.
addEventListener("DOMContentLoaded", () => {
  const box = document.querySelector("dip-practice");
  if (!box) return;
  box.innerHTML = `<form><label>Chapter <select></select></label> <label>Kind <select></select></label>
    <button>New problem</button></form><p role="status"></p>
    <div hidden><p class="dip-practice-title"><b></b> <a></a></p><div class="dip-practice-statement"></div>
    <details><summary>Solution</summary><div></div></details></div>`;
  const [form, status, problem] = box.children, [chapter, kind] = form.elements;
  const [heading, statement, solution] = problem.children;
  const chapters = JSON.parse(box.dataset.chapters), chosen = () => chapters[chapter.selectedIndex];

  chapter.append(...chapters.map(({ number, title }) => new Option(title, number)));
  const asked = new URLSearchParams(location.search).get("chapter");
  chapter.selectedIndex = Math.max(0, chapters.findIndex(({ number }) => String(number) === asked));
  chapter.onchange = () => kind.replaceChildren(new Option("Any kind", ""),
    ...Object.entries(chosen().kinds).map(([name, title]) => new Option(title, name)));
  chapter.onchange();

  form.onsubmit = async (event) => {
    event.preventDefault();
    if (box.ariaBusy === "true") return;
    const { number, page } = chosen(), { python } = customElements.get("dip-explorer");
    box.ariaBusy = "true";
    status.textContent = python.worker ? "" : "Python is starting in your browser. The first time, it downloads about 11 MB.";
    const drawn = await python.ask("diplib.course.problems.browser", [number, String(Math.random()), kind.value || null]);
    box.ariaBusy = "false";
    status.textContent = drawn.error ? `No problem could be drawn. Press the button to try again. (${drawn.reason ?? drawn.error})` : "";
    if (drawn.error) return;
    heading.firstChild.textContent = `${drawn.title}.`;
    Object.assign(heading.lastChild, {
      textContent: `Section ${drawn.section}`, href: `${page}#section-${drawn.section.replace(".", "-")}`,
    });
    statement.innerHTML = drawn.statement;
    solution.lastChild.innerHTML = drawn.solution;
    problem.querySelectorAll(".dp-figure, .dp-equation").forEach((wide) => (wide.tabIndex = 0)); // may scroll
    solution.open = problem.hidden = false;
  };
});
