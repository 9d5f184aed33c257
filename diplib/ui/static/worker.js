// Runs Python for the page, off its main thread. Each explorer is a Session of hosts/browser.py.
const runtime = new URL("../runtime/", import.meta.url).href;
const LOADING = "Loading Python, about 11 MB. It runs in your browser.";
const sessions = new Map();
const say = (words, share) => postMessage({ progress: { words, share } });

// The bar follows the download, as each of the runtime's large files is read to its end.
const LARGE_FILES = 4;
let arrived = 0;
const downloads = new PerformanceObserver((list) => {
  arrived += list.getEntries().filter(({ name }) => /\.(wasm|zip)$/.test(name)).length;
  say(arrived < LARGE_FILES ? LOADING : "Starting Python…", 0.1 + (0.6 * arrived) / LARGE_FILES);
});
downloads.observe({ type: "resource" });

async function start() {
  say(LOADING, 0.05);
  const { loadPyodide } = await import(`${runtime}pyodide.mjs`);
  const python = await loadPyodide({ indexURL: runtime, packageBaseUrl: runtime, packages: ["diplib"] });
  downloads.disconnect();
  say("Starting the explorer…", 0.9);
  return { python, Session: python.pyimport("diplib.ui.hosts.browser").Session };
}

// A failed download of the WebAssembly file is reported nowhere else, and would leave us waiting.
const started = new Promise((resolve, reject) => {
  addEventListener("unhandledrejection", ({ reason }) => reject(reason));
  console.warn = (...words) => /wasm instantiation failed/.test(words) && reject(new Error(words));
  start().then(resolve, reject);
});
started.catch((error) => postMessage({ failure: String(error) }));

// A program is the address of an explorer's code, or the name of a module that answers by itself.
async function sessionOf(program) {
  const { python, Session } = await started;
  if (program.startsWith("diplib.")) return python.pyimport(program);
  const reply = await fetch(program);
  if (!reply.ok) throw new Error(`the explorer's code could not be fetched (${reply.status})`);
  return Session(await reply.text());
}

onmessage = async ({ data: { id, program, request, pixels } }) => {
  try {
    if (!sessions.has(program)) sessions.set(program, await sessionOf(program));
    const bytes = (await started).python.toPy(pixels);
    const result = sessions.get(program).answer(JSON.stringify(request), bytes);
    bytes?.destroy();
    const answer = result.toJs({ dict_converter: Object.fromEntries });
    result.destroy();
    postMessage({ id, answer }, answer.buffers?.map(({ buffer }) => buffer));
  } catch (error) {
    if (error.pyodide_fatal_error) postMessage({ failure: String(error) });
    else postMessage({ id, answer: { error: String(error) } });
  }
};
