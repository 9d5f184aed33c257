// <dip-view> adds a pixel read-out and linked zoom to the figure inside it.
// The same element serves a notebook's stills, its live explorers and the published site.
(() => {
  if (customElements.get("dip-view")) return;

  const HINT = "Point for values. Double-click, or press + and −, to zoom; drag to move.";
  const clamp = (value, low, high) => Math.min(high, Math.max(low, value));
  const short = (value) => String(Math.abs(value) >= 1e4 ? Math.round(value) : +value.toPrecision(5));
  const whole = () => ({ zoom: 1, top: 0, left: 0 });

  function element(tag, properties = {}, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  // A canvas that holds a Netpbm file: a short header, then the gray or RGB bytes row by row.
  function unpack({ buffer, byteOffset, byteLength }) {
    const bytes = new Uint8Array(buffer, byteOffset, byteLength);
    const [header, kind, width, height] =
      /^P(\d)\s(\d+)\s(\d+)\s255\s/.exec(String.fromCharCode(...bytes.subarray(0, 32)));
    const image = new ImageData(width, height);
    const rgba = new Int32Array(image.data.buffer), next = kind === "6" ? 1 : 0;
    for (let to = 0, from = header.length; to < rgba.length; to++, from += 1 + 2 * next) {
      rgba[to] = bytes[from] | (bytes[from + next] << 8) | (bytes[from + 2 * next] << 16) | (255 << 24);
    }
    const canvas = element("canvas", { width, height });
    canvas.getContext("2d").putImageData(image, 0, 0);
    return canvas;
  }

  // One picture: its geometry, and the value behind each pixel.
  class Picture {
    constructor(port, index, view) {
      Object.assign(this, JSON.parse(port.dataset.facts), { port, view });
      this.group ??= index;
      this.values = port.dataset.values ? JSON.parse(port.dataset.values) : {};
      this.stage = port.firstElementChild;
      this.image = this.stage.firstElementChild; // an <img>, or in a live explorer a <canvas>
      this.pixels = view.pixels?.[this.image.dataset.index] ?? this.image;
      this.title = port.closest(".dip-panel").querySelector(".dip-title")?.textContent ?? "";
    }

    // What the shade on the screen says of the value: exact unless scaled, rounded or clipped.
    estimate(x, y) {
      if (!this.shading || this.image.complete === false || this.image.naturalWidth === 0) return "";
      if (!this.canvas) {
        const canvas = element("canvas", { width: this.columns, height: this.rows });
        this.canvas = canvas.getContext("2d", { willReadFrequently: true });
        this.canvas.drawImage(this.pixels, 0, 0);
      }
      const [low, high, knee] = this.shading;
      const value = (level) => low + (knee
        ? knee * Math.expm1((level / 255) * Math.log1p((high - low) / knee))
        : (level / 255) * (high - low));
      try {
        const levels = [...this.canvas.getImageData(y, x, 1, 1).data].slice(0, this.bands);
        const text = levels.map((level) => +value(level).toPrecision(3)).join(", ");
        return this.exact ? text : `≈${text}`;
      } catch {
        return ""; // a page opened from disk may not read its own images
      }
    }

    // The true values, from Python or from the stored copy; null if there is neither.
    async lookUp(x, y) {
      const { ask, url, low, step } = this.values;
      if (ask !== undefined) return (await this.view.ask(ask, x, y))?.map(short).join(", ");
      if (!url) return null;
      this.stored ??= fetch(url)
        .then((reply) => new Response(reply.body.pipeThrough(new DecompressionStream("deflate"))))
        .then(async (reply) => new Uint16Array(await reply.arrayBuffer()))
        .catch(() => null);
      const start = (x * this.columns + y) * this.bands;
      const decimals = step === 1 ? 6 : clamp(Math.floor(-Math.log10(step)), 0, 20);
      const steps = (await this.stored)?.slice(start, start + this.bands);
      return steps && [...steps].map((k) => +(low + k * step).toFixed(decimals)).join(", ");
    }

    place({ zoom, top, left }) {
      const percent = (share) => `${100 * share * zoom}%`;
      Object.assign(this.stage.style, {
        width: percent(1), height: percent(1), top: percent(-top), left: percent(-left),
      });
      // Enlarged pixels are squares; a picture shown smaller than life is averaged instead.
      const width = Math.max(this.port.clientWidth, this.port.getBoundingClientRect().width); // a slide is scaled up
      const scale = (width * zoom * devicePixelRatio) / this.columns;
      this.image.style.imageRendering = scale >= 1.5 || zoom > 1 ? "pixelated" : "auto";
      this.port.classList.toggle("dip-zoomed", zoom > 1);
      if (this.pixels !== this.image) this.#paint(zoom > 1 ? 1 : Math.min(1, scale || 1));
    }

    // Browsers average an <img> that they shrink, but would let a canvas alias.
    #paint(scale) {
      if (scale === this.painted) return;
      this.painted = scale;
      const [width, height] = [this.columns, this.rows].map((side) => Math.ceil(side * scale));
      const context = Object.assign(this.image, { width, height }).getContext("2d");
      context.imageSmoothingQuality = "medium";
      context.drawImage(this.pixels, 0, 0, width, height);
    }
  }

  class View extends HTMLElement {
    windows = {}; // for each group of linked pictures: the zoom, and the corner that is in sight

    connectedCallback() {
      queueMicrotask(() => this.#start());
    }

    disconnectedCallback() {
      this.resizes?.disconnect();
    }

    #start() {
      if (!this.firstElementChild && document.readyState === "loading") {
        return addEventListener("DOMContentLoaded", () => this.#start());
      }
      this.resizes ??= new ResizeObserver(() => this.#place());
      this.resizes.observe(this);
      if (this.bar) return;
      const button = (textContent, ariaLabel, factor) =>
        element("button", { type: "button", textContent, ariaLabel, onclick: () => {
          const leaders = new Map(this.pictures.map((picture) => [picture.group, picture]));
          leaders.forEach((picture) => this.#zoom(picture, factor));
        } });
      this.readout = element("span", { className: "dip-readout", textContent: HINT });
      this.bar = element("div", { className: "dip-bar" }, this.readout,
        button("+", "Zoom in", 2), button("−", "Zoom out", 0.5), button("Fit", "Fit", 0));
      this.querySelector(".dip-bar")?.remove(); // left by a copy of this element
      this.append(this.bar);
      this.#adopt();
    }

    // Swap in a new figure once its pictures are decoded, so that nothing flickers.
    // Buffers become canvases, which show at once; an <img> would take two more frames to load.
    async show(html, buffers = []) {
      const turn = (this.turn = (this.turn ?? 0) + 1);
      const pixels = buffers.map(unpack);
      const figure = element("div", { innerHTML: html
        .replace(/(?<="dip-stage">)<img [^>]*src="buffer:(\d+)" alt=("[^"]*")>/g,
          '<canvas role="img" data-index="$1" aria-label=$2></canvas>')
        .replace(/="buffer:(\d+)"/g, (_, k) => `="${pixels[k].toDataURL()}"`)
        .replaceAll(' loading="lazy"', "") }).firstChild;
      await Promise.allSettled([...figure.querySelectorAll("img")].map((image) => image.decode()));
      if (turn < (this.shown ?? 0)) return;
      Object.assign(this, { shown: turn, pixels });
      this.querySelector(".dip-grid")?.remove();
      this.prepend(figure);
      this.#adopt();
      this.dispatchEvent(new CustomEvent("dip-shown", { bubbles: true }));
    }

    #adopt() {
      const ports = [...this.querySelectorAll(".dip-port")];
      this.pictures = ports.map((port, index) => new Picture(port, index, this));
      this.pictures.forEach((picture) => this.#listen(picture));
      if (this.bar) {
        this.bar.hidden = !ports.length;
        this.readout.textContent = HINT;
      }
      this.#place();
    }

    #window(picture) {
      return (this.windows[picture.group] ??= whole());
    }

    #place() {
      this.pictures?.forEach((picture) => picture.place(this.#window(picture)));
    }

    #move(picture, down, across) {
      const seen = this.#window(picture);
      seen.top = clamp(seen.top + down / seen.zoom, 0, 1 - 1 / seen.zoom);
      seen.left = clamp(seen.left + across / seen.zoom, 0, 1 - 1 / seen.zoom);
      this.#place();
    }

    // Zoom about a point of the panel, given as shares of its height and width.
    #zoom(picture, factor, [down, across] = [0.5, 0.5]) {
      const seen = this.#window(picture);
      const zoom = clamp(seen.zoom * factor, 1, Math.max(1, picture.columns / 4));
      const gain = zoom / seen.zoom - 1;
      seen.zoom = zoom;
      this.#move(picture, down * gain, across * gain);
    }

    async #read(picture, [down, across] = [0.5, 0.5]) {
      const { zoom, top, left } = this.#window(picture);
      const x = clamp(Math.floor((top + down / zoom) * picture.rows), 0, picture.rows - 1);
      const y = clamp(Math.floor((left + across / zoom) * picture.columns), 0, picture.columns - 1);
      const alike = this.pictures.filter((other) =>
        ["group", "rows", "columns"].every((key) => other[key] === picture[key]));
      const listed = alike.length > 3 ? [picture] : alike;
      const write = (values) => (this.readout.textContent = [`x = ${x}, y = ${y}`,
        ...listed.map(({ title }, k) => values[k] && `${title || "value"}: ${values[k]}`),
      ].filter(Boolean).join("  ·  "));
      const estimates = listed.map((other) => other.estimate(x, y));
      const written = write(estimates);
      const values = await Promise.all(listed.map((other) => other.lookUp(x, y)));
      if (this.readout.textContent === written) write(values.map((v, k) => v ?? estimates[k]));
    }

    #listen(picture) {
      const { port } = picture;
      const at = ({ clientX, clientY }) => {
        const box = port.getBoundingClientRect();
        return [(clientY - box.top) / box.height, (clientX - box.left) / box.width];
      };
      let grip = null;
      port.onpointerdown = (event) => {
        grip = at(event);
        port.setPointerCapture(event.pointerId);
        this.#read(picture, grip);
      };
      port.onpointerup = port.onpointercancel = () => (grip = null);
      port.onpointermove = (event) => {
        const here = at(event);
        if (grip) this.#move(picture, grip[0] - here[0], grip[1] - here[1]);
        grip &&= here;
        this.#read(picture, here);
      };
      port.ondblclick = (event) => this.#zoom(picture, event.shiftKey ? 0.5 : 2, at(event));
      port.onwheel = (event) => {
        if (!event.ctrlKey && !event.metaKey) return; // a plain wheel scrolls the page
        event.preventDefault();
        this.#zoom(picture, event.deltaY < 0 ? 1.25 : 0.8, at(event));
      };
      port.dataset.lmSuppressShortcuts = true; // keeps JupyterLab's own keys out of the way
      port.onkeydown = (event) => {
        const factor = { "+": 2, "=": 2, "-": 0.5, 0: 0 }[event.key];
        const step = {
          ArrowUp: [-0.1, 0], ArrowDown: [0.1, 0], ArrowLeft: [0, -0.1], ArrowRight: [0, 0.1],
        }[event.key];
        if (event.ctrlKey || event.metaKey || (factor === undefined && !step)) return;
        event.preventDefault();
        event.stopPropagation();
        if (step) this.#move(picture, ...step);
        else this.#zoom(picture, factor);
        this.#read(picture);
      };
    }
  }

  customElements.define("dip-view", View);
})();
