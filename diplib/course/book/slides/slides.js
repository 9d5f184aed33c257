// Starts reveal.js, and sizes each slide's words and figures to fill the slide and no more.
(() => {
  const HEIGHT = 720, BOOK_WIDTH = 780; // the figures were designed for the second
  const printing = /print-pdf/.test(location.search);
  const all = (root, selector) => [...root.querySelectorAll(selector)];
  const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
  const slideWidth = () => (printing ? 1280 : Math.round(HEIGHT * clamp(innerWidth / innerHeight, 4 / 3, 16 / 9)));
  const tooWide = (node) => node.scrollWidth > node.clientWidth + 1;

  // Leaves `apply` at the largest value for which `fits` holds, or else at the lowest.
  function largest(low, high, apply, fits) {
    apply(high);
    if (fits()) return high;
    for (let step = 0; step < 7; step++) {
      const middle = (low + high) / 2;
      apply(middle);
      if (fits()) low = middle;
      else high = middle;
    }
    apply(low);
    return low;
  }

  function spareHeight(body) {
    const gap = parseFloat(getComputedStyle(body).rowGap);
    return [...body.children].reduce((spare, part) => spare - part.offsetHeight - gap, body.clientHeight + gap);
  }

  const fitsOn = (body) => spareHeight(body) >= 0 && !all(body, ".words, .dip-scroll").some(tooWide);

  // Keeps the panels that the slide asks for. Returns what `resize` needs to know of them.
  function arrange(figure) {
    const grid = figure.querySelector(".dip-grid");
    const wanted = figure.dataset.panels.split(" ").filter(Boolean).map(Number);
    const shown = [...grid.children].filter((panel, k) => !(panel.hidden = wanted.length && !wanted.includes(k + 1)));
    const inRows = shown.filter((panel) => !panel.matches(".dip-wide"));
    const designed = (grid.dataset.columns ??= grid.style.getPropertyValue("--columns"));
    const columns = +figure.dataset.columns || clamp(inRows.length, 1, designed);
    grid.style.setProperty("--columns", columns);

    // Pictures at a stated magnification keep their sizes relative to each other.
    const ports = shown.flatMap((panel) => all(panel, ".dip-port"));
    const shape = (port) => JSON.parse(port.dataset.facts);
    const stated = (port) => (parseFloat(port.style.width) * shape(port).rows) / shape(port).columns || 0;
    for (const port of ports) {
      const share = stated(port) / Math.max(...ports.map(stated)) || 1;
      port.style.setProperty("--aspect", (share * shape(port).columns) / shape(port).rows);
    }
    const aspects = shown.map((panel) => {
      const box = panel.querySelector(":scope > svg")?.viewBox.baseVal;
      return box ? box.width / box.height : +panel.querySelector(".dip-port")?.style.getPropertyValue("--aspect");
    });
    const broadest = aspects.map((aspect, k) => (aspect || 99) * (inRows.includes(shown[k]) ? columns : 1));
    return { columns, spread: designed / columns, aspect: Math.max(...broadest), drawn: aspects.some(Boolean) };
  }

  // `tall` is the greatest height of a picture or plot. The lettering grows with it.
  function resize(figure, tall) {
    const { columns, spread, aspect, drawn } = figure.layout;
    const room = figure.querySelector("dip-view").clientWidth;
    const zoom = clamp(0.8 + tall / 450, 1.1, drawn ? clamp((spread * room) / BOOK_WIDTH, 1.25, 1.6) : 2.2);
    const broad = Math.max(tall * aspect + 20 * columns, Math.max(220 * columns, 440) * zoom);
    const sizes = { "--tall": `${tall}px`, "--zoom": zoom, "--broad": `${broad}px` };
    Object.entries(sizes).forEach(([name, value]) => figure.style.setProperty(name, value));
  }

  const onSlide = (node) => node.getBoundingClientRect().width * (slideWidth() / node.closest(".page").getBoundingClientRect().width);

  // A plot's numbers would shrink with it, so they get back as much as its margins can hold.
  function enlargeTicks(figure) {
    for (const plot of all(figure, ".dip-plot:not([hidden]) > svg")) {
      const { width, height } = plot.viewBox.baseVal, box = plot.getBoundingClientRect();
      const scale = (onSlide(plot) * Math.min(1, (box.height / box.width) * (width / height))) / width;
      plot.style.setProperty("--ticks", `${clamp(16 / scale, 11, 15.5)}px`);
    }
  }

  // Returns the area that the pictures and plots then have.
  function fitFigures(body) {
    const figures = all(body, ".figure");
    figures.forEach((figure) => (figure.layout = arrange(figure)));
    const tall = largest(60, 600, (tall) => figures.forEach((figure) => resize(figure, tall)), () => fitsOn(body));
    figures.forEach(enlargeTicks);
    const drawn = all(body, ".dip-port, .dip-plot > svg > svg, .dip-panel table");
    return fitsOn(body) ? drawn.reduce((area, node) => area + onSlide(node) ** 2, tall) : 0;
  }

  function fitWords(body, size) {
    body.style.setProperty("--text", `${size}px`);
    for (const part of all(body, ".block, pre")) {
      part.style.removeProperty("--wrap");
      largest(0.5, 1, (share) => part.style.setProperty("--shrink", share), () => !tooWide(part));
      if (!part.matches("pre") || !tooWide(part)) continue;
      part.style.setProperty("--wrap", "pre-wrap"); // one long line need not make all the others small
      part.style.setProperty("--shrink", 0.8);
    }
  }

  function fit(slide) {
    const body = slide.querySelector(".body");
    if (slide.fittedTo === slideWidth()) return;
    slide.fittedTo = slideWidth();
    if (!body.querySelector(".figure")) return largest(24, 32, (size) => fitWords(body, size), () => fitsOn(body));
    fitWords(body, 25);
    // An explorer's controls go above it or beside it, whichever leaves more for the pictures.
    const explorer = !printing && body.querySelector(".figure:has(.dip-controls)");
    const areaWith = (beside) => {
      if (explorer) explorer.classList.toggle("beside", beside);
      return fitFigures(body);
    };
    const beside = explorer ? areaWith(true) : 0;
    if (areaWith(false) * 1.1 < beside) areaWith(true);
    body.style.setProperty("--above", `${Math.max(0, spareHeight(body) / 2)}px`);
  }

  // A redrawn explorer keeps its size if it can, so that the slider stays under the hand.
  function refit({ target }) {
    const figure = target.closest(".figure"), body = figure.parentElement;
    const before = JSON.stringify(figure.layout);
    if (JSON.stringify(arrange(figure)) === before && fitsOn(body)) return enlargeTicks(figure);
    body.closest("section").fittedTo = null;
    if (body.closest(".present")) fitFigures(body);
  }

  // The speaker's window has no MathJax, so the notes get MathML.
  async function typeset() {
    await MathJax.startup.promise;
    for (const formula of all(document, ".math")) {
      const options = { display: formula.matches("div"), em: 28, ex: 14, scale: 1.1 };
      if (formula.closest(".notes")) formula.innerHTML = await MathJax.tex2mmlPromise(formula.textContent, options);
      else formula.replaceChildren(await MathJax.tex2chtmlPromise(formula.textContent, options));
    }
    MathJax.startup.document.clear();
    MathJax.startup.document.updateDocument();
    document.body.offsetHeight; // asks for the fonts
    await document.fonts.ready;
  }

  // A control keeps the arrow keys. A presenter's clicker sends Page Down, which must still work.
  function onKey(event) {
    if (event.key === "p" && (event.ctrlKey || event.metaKey) && !printing) {
      event.preventDefault();
      location.search = "print-pdf";
    }
    const action = { PageDown: Reveal.next, PageUp: Reveal.prev, Escape: () => {} }[event.key];
    if (!action || !event.target.closest(".figure")) return;
    event.preventDefault();
    event.stopPropagation();
    event.target.blur();
    action();
  }

  function hideControls(explorer) {
    const unwanted = explorer.closest(".figure").dataset.without.split(" ");
    all(explorer, ".dip-control").forEach((row, k) => (row.hidden = unwanted.includes(explorer.manifest.controls[k].name)));
  }

  async function start() {
    await typeset();
    all(document, "dip-explorer").forEach(hideControls);
    if (printing) all(document, "img").forEach((image) => (image.loading = "eager"));
    const laidOut = printing && new Promise((resolve) => Reveal.on("pdf-ready", resolve));
    await Reveal.initialize({
      width: slideWidth(), height: HEIGHT, margin: 0, maxScale: 8, center: false,
      hash: true, slideNumber: true, transition: "none",
      controlsTutorial: false, scrollActivationWidth: null, pdfSeparateFragments: false, pdfMaxPagesPerSlide: 1,
      keyboardCondition: ({ target }) => !target.closest?.(".dip-controls, .dip-bar"),
      plugins: [RevealNotes],
    });
    await laidOut;
    const fitShown = () => (printing || Reveal.isOverview() ? Reveal.getSlides() : [Reveal.getCurrentSlide()])
      .filter((slide) => slide.offsetHeight).forEach(fit);
    fitShown();
    Reveal.on("overviewshown", fitShown);
    Reveal.on("slidechanged", () => {
      if (document.activeElement.closest(".figure")) document.activeElement.blur();
      fitShown();
    });
    addEventListener("resize", () => {
      if (!printing) Reveal.configure({ width: slideWidth() });
      fitShown();
    });
    addEventListener("dip-shown", refit);
    addEventListener("keydown", onKey, true);
    if (printing) await Promise.allSettled([...document.images].map((image) => image.decode()));
    document.body.dataset.ready = true;
  }

  addEventListener("DOMContentLoaded", start);
})();
