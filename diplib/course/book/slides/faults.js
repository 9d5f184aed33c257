// Turns to a slide, shows all of it, and lists what overflows or is too small to read in a hall.
async (index) => {
  const LEAST = { words: 20, code: 17, labels: 12, picture: 140 }; // pixels, of a slide's 720
  Reveal.slide(index, 0, 99);
  const page = Reveal.getCurrentSlide().querySelector(".page"), faults = new Set();
  const all = (selector) => [...page.querySelectorAll(selector)].filter((node) => node.checkVisibility());
  await Promise.allSettled(all("img").map((image) => ((image.loading = "eager"), image.decode())));
  const body = page.querySelector(".body").getBoundingClientRect(), unit = page.getBoundingClientRect().height / 720;

  for (const node of all(".body > *, .words mjx-math, .words table, .dip-panel, .dip-control")) {
    const box = node.getBoundingClientRect();
    if (Math.max(box.bottom - body.bottom, body.top - box.top) > 2) faults.add("it is too tall");
    if (Math.max(box.right - body.right, body.left - box.left) > 2) faults.add("it is too wide");
  }
  if (all("h2, .words, .block, pre, .dip-scroll").some((node) => node.scrollWidth > node.clientWidth + 2)) {
    faults.add("it is too wide");
  }
  if (all("h2").some((title) => title.offsetHeight > 90)) faults.add("its title takes three lines");
  if (all("mjx-merror, mjx-mtext[style*='red']").length) faults.add("a formula has an error");
  if (all("img").some((image) => !image.naturalWidth)) faults.add("a picture is missing");
  for (const figure of all(".figure")) {
    const last = Math.max(...figure.dataset.panels.split(" "));
    if (last > figure.querySelector(".dip-grid").children.length) faults.add(`there is no panel ${last}`);
    const unwanted = figure.dataset.without.split(" ").filter(Boolean);
    if (unwanted.length !== figure.querySelectorAll(".dip-control[hidden]").length) faults.add("there is no such control");
  }

  const fontSize = (node) => parseFloat(getComputedStyle(node).fontSize) *
    (node.getScreenCTM ? Math.hypot(node.getScreenCTM().a, node.getScreenCTM().b) / unit : node.currentCSSZoom);
  const lettered = (selector) => all(selector).filter((node) => node.textContent.trim()).map(fontSize);
  const sizes = {
    words: lettered(".words :is(p, li, td, .block)"),
    code: lettered("pre"),
    labels: lettered(".dip :is(text, td, label, .dip-title, .dip-note, .dip-legend, .dip-words, .dip-stage span)"),
    picture: all(".dip-port:not([style*=';width'], [style*='; width'])")
      .map((port) => Math.max(port.getBoundingClientRect().width, port.getBoundingClientRect().height) / unit),
  };
  for (const [kind, least] of Object.entries(LEAST)) {
    const smallest = Math.min(...sizes[kind]);
    if (smallest < least - 0.05) faults.add(`${kind} of ${smallest.toFixed(1)} pixels, under ${least}`);
  }
  return [...faults].map((fault) => `slide ${index + 1} (${page.firstElementChild.textContent}): ${fault}`);
}
