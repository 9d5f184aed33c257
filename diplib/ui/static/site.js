// <dip-explorer> gives a stored figure its controls, and has Python redraw it in a worker.
(() => {
  const WORKER = new URL("worker.js", document.currentScript.src);
  const LIBRARIES = { scipy: "SciPy", PIL: "Pillow" };

  function element(tag, properties = {}, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  const button = (textContent, onclick) => element("button", { type: "button", textContent, onclick });

  // The page's one Python. After a failure, the next request starts a new one.
  const python = {
    waiting: new Map(),
    asked: 0,

    start() {
      if (this.worker) return;
      this.report({ words: "Loading Python…", share: 0 });
      try {
        this.worker = new Worker(WORKER, { type: "module" });
      } catch (error) {
        return this.fail(error.message);
      }
      this.worker.onerror = ({ message }) => this.fail(message ?? "its files could not be loaded");
      this.worker.onmessage = ({ data: { id, answer, progress, failure } }) => {
        if (progress) return this.report(progress);
        if (failure) return this.fail(failure);
        this.report(null);
        this.waiting.get(id)?.(answer);
        this.waiting.delete(id);
      };
    },

    ask(program, request, pixels) {
      return new Promise((resolve) => {
        const id = ++this.asked;
        this.waiting.set(id, resolve);
        this.start();
        this.worker?.postMessage({ id, program, request, pixels }, pixels && [pixels.buffer]);
      });
    },

    report(progress) {
      if (progress === this.progress) return;
      this.progress = progress;
      document.querySelectorAll("dip-explorer").forEach((explorer) => explorer.showProgress());
    },

    fail(reason) {
      const error = location.protocol === "file:"
        ? "Python cannot start on a page opened from disk. Run python -m http.server in the site's folder."
        : "Python could not start in this browser, so the figure cannot follow its controls. " +
          `The text and the stored figures still work. Move a control to try again. (${reason.slice(0, 200)})`;
      this.worker?.terminate();
      this.worker = null;
      this.report(null);
      this.waiting.forEach((resolve) => resolve({ error, reason: location.protocol === "file:" ? error : reason }));
      this.waiting.clear();
    },
  };

  // Each builder gives a control's nodes, a way to read its choice, and a way to set it by number.
  // A choice is the number of a setting or, for typed text and a visitor's picture, a string.
  function slider({ label, kind, count, texts, range: [min, max, step] = [0, count - 1, 1] }, explorer) {
    const input = element("input", { type: "range", min, max, step });
    const value = element("span", { className: "dip-value" });
    const get = () => Math.round((input.value - min) / step);
    const write = () => input.setAttribute("aria-valuetext",
      (value.textContent = texts?.[get()] ?? String(+(+input.value).toPrecision(10)).replace("-", "−")));
    const set = (k) => {
      input.value = min + k * step;
      write();
    };
    input.oninput = ({ isTrusted }) => {
      write();
      if (!explorer.manifest.onRelease || !isTrusted) explorer.redraw();
    };
    input.onchange = () => explorer.redraw();
    const nudge = (by) => () => {
      set(get() + by);
      explorer.redraw();
    };
    const buttons = kind === "steps" ? [button("Back", nudge(-1)), button("Next", nudge(1))] : [];
    return { nodes: [element("label", {}, label, input), value, ...buttons], get, set };
  }

  function checkBox({ label }, explorer) {
    const box = element("input", { type: "checkbox", onchange: () => explorer.redraw() });
    return { nodes: [element("label", {}, box, label)], get: () => +box.checked, set: (k) => (box.checked = k) };
  }

  function menu({ label, texts }, explorer) {
    const select = element("select", { onchange: () => explorer.redraw() },
      ...texts.map((text) => new Option(text, text)));
    return {
      select,
      nodes: [element("label", {}, label, select)],
      get: () => (select.selectedIndex < texts.length ? select.selectedIndex : select.value),
      set: (k) => (select.selectedIndex = k),
    };
  }

  function textBox(control, explorer) {
    if (explorer.manifest.frames) return menu(control, explorer);
    const { label, texts, examples } = control;
    const box = element("textarea", { rows: 3, cols: 28, spellcheck: false });
    const { select, nodes } = menu({ label: "example", texts }, explorer);
    const set = (k) => (box.value = examples[(select.selectedIndex = k)]);
    box.oninput = () => {
      select.selectedIndex = examples.indexOf(box.value);
      explorer.redraw();
    };
    select.onchange = () => {
      set(select.selectedIndex);
      explorer.redraw();
    };
    return { nodes: [element("label", {}, label, box), ...(texts.length > 1 ? nodes : [])], get: () => box.value, set };
  }

  function chooser(control, explorer) {
    const built = menu(control, explorer), { select } = built;
    if (explorer.manifest.frames) return built;
    const input = element("input", { type: "file", accept: "image/*", ariaLabel: `Your picture for ${control.label}` });
    input.onchange = async () => {
      const [file] = input.files;
      if (file) await explorer.accept(control.name, file, (setting) => {
        if (![...select.options].some(({ value }) => value === setting)) select.add(new Option(setting, setting));
        select.value = setting;
      });
      input.value = "";
    };
    const open = button("Your picture…", () => input.click());
    open.title = "The file stays in your browser.";
    built.nodes.push(open, input);
    return built;
  }

  const BUILDERS = { slider, steps: slider, switch: checkBox, menu, typed: textBox, picture: chooser };

  class Explorer extends HTMLElement {
    static python = python; // the practice problems use it too
    jobs = 0;

    connectedCallback() {
      if (this.manifest) return;
      const { controls, needs, program } = (this.manifest = JSON.parse(this.dataset.manifest));
      const figure = this.firstElementChild;
      const hint = element("p", { className: "dip-hint" });
      this.view = this.querySelector("dip-view");
      this.view.after((this.remark = element("p", { className: "dip-remark" })), hint);
      if (program && "stills" in this.dataset) {
        hint.textContent = "This copy of the book has still pictures. The notebook has the controls.";
        return;
      }
      if (needs) {
        hint.textContent = `This figure needs ${LIBRARIES[needs] ?? needs}, which the browser lacks, so ` +
          "every setting was drawn ahead and stored. The notebook also takes your own picture.";
      }
      this.inputs = controls.map((control) => BUILDERS[control.kind](control, this));
      const rewind = () => this.inputs.forEach(({ set }, c) => set(controls[c].start));
      const rows = this.inputs.map(({ nodes }) => element("div", { className: "dip-control" }, ...nodes));
      const panel = element("div", { className: "dip-controls" }, ...rows, button("Reset", () => {
        rewind();
        this.redraw();
      }));
      this.error = element("p", { className: "dip-error", role: "alert" });
      this.progress = element("div", { className: "dip-progress", role: "status", hidden: true },
        element("span"), element("progress", { ariaLabel: "Python is starting" }));
      figure.prepend(panel, this.error, this.progress);
      rewind();
      this.shown = JSON.stringify(this.#choices());
      this.setAttribute("aria-busy", false);
      if (program) {
        this.program = new URL(program, location).href;
        this.view.ask = async (...pixel) => (await python.ask(this.program, ["value", ...pixel])).value;
        panel.onpointerdown = () => python.start();
        panel.addEventListener("focusin", () => python.start());
      }
    }

    showProgress() {
      if (!this.program) return;
      this.progress.hidden = !(python.progress && this.jobs);
      if (this.progress.hidden) return;
      this.progress.firstChild.textContent = python.progress.words;
      this.progress.lastChild.value = python.progress.share;
    }

    #choices() {
      return Object.fromEntries(this.manifest.controls.map(({ name }, c) => [name, this.inputs[c].get()]));
    }

    async #busyWith(job) {
      const count = (change) => {
        this.setAttribute("aria-busy", (this.jobs += change) > 0);
        this.showProgress();
      };
      count(1);
      try {
        await job();
      } finally {
        count(-1);
      }
    }

    // One request is out at a time, and the next is for wherever the controls are by then.
    redraw() {
      if (this.drawing) return;
      this.drawing = true;
      return this.#busyWith(async () => {
        for (let wanted, tried; (wanted = JSON.stringify(this.#choices())) !== tried; tried = wanted) {
          if (wanted === this.shown) this.#tell("");
          else await this.#draw(wanted);
        }
        this.drawing = false;
      });
    }

    async #draw(wanted) {
      const choices = JSON.parse(wanted);
      const frame = await (this.program ? python.ask(this.program, ["draw", choices]) : this.#stored(choices));
      this.#tell(frame.error ?? "");
      if (frame.error) return;
      await this.view.show(frame.html, frame.buffers);
      this.shown = wanted;
      this.dataset.engine = this.program ? "python" : "stored";
      this.remark.textContent = frame.remark ?? "";
      this.querySelector(".dip-settings").textContent = frame.settings;
    }

    #tell(error) {
      this.error.textContent = error;
      this.view.classList.toggle("dip-stale", Boolean(error));
    }

    #stored(choices) {
      const { controls, frames } = this.manifest;
      const index = controls.reduce((k, { name, count }) => k * count + choices[name], 0);
      const folder = frames[index].replace(/[^/]+$/, ""); // a deck lies one folder deeper than a chapter
      return fetch(frames[index]).then((reply) => reply.text())
        .then((text) => JSON.parse(text.replace(/frames\/(?=[0-9a-f]{20}\.)/g, folder)))
        .catch(() => ({ error: "That figure could not be loaded. Move the control to try again." }));
    }

    accept(name, file, choose) {
      return this.#busyWith(async () => {
        try {
          const { shape, pixels } = await decodePicture(file);
          const { setting, error } = await python.ask(this.program, ["accept", name, file.name, shape], pixels);
          if (error) throw new Error(error);
          choose(setting);
          this.shown = null; // a new file may have the old one's name
          await this.redraw();
        } catch (error) {
          this.error.textContent = `${file.name} could not be read: ${error.message}`;
        }
      });
    }
  }

  addEventListener("DOMContentLoaded", () => customElements.define("dip-explorer", Explorer));
})();
