// What the page asks of the browser that is far shorter in JavaScript: workers, files and the clipboard.
var tamagawaHost = (() => {
  /**
   * A file of the build: fetched from beside the page, or unpacked from the page where that is a single file.
   * @param {string} name
   * @returns {Promise<Response>}
   */
  async function asset(name) {
    const packed = document.getElementById(`packed:${name}`)?.textContent;
    if (packed) {
      const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
      return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
    }
    // These names carry no hash, so a cached copy could be older than the page.
    const response = await fetch(name, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${name} could not be loaded (${response.status})`);
    return response;
  }

  /** @type {Promise<{ script: string, module: WebAssembly.Module }> | undefined} */
  let engine;

  /** Compiles the worker once, so that replacing a stopped one takes milliseconds. */
  function loadEngine() {
    engine ??= (async () => {
      const [module, ...sources] = await Promise.all([
        asset("worker_bg.wasm").then(async (response) => WebAssembly.compile(await response.arrayBuffer())),
        ...["worker.js", "worker-loop.js"].map(async (name) => `${await (await asset(name)).text()}\n`),
      ]);
      return { module, script: URL.createObjectURL(new Blob(sources, { type: "text/javascript" })) };
    })().catch((error) => {
      engine = undefined;
      throw error;
    });
    return engine;
  }
  // Download it beside the page's own code. A failure is reported by the first job.
  addEventListener("DOMContentLoaded", () => loadEngine().catch(() => {}));

  const cores = () => navigator.hardwareConcurrency || 2;

  // The last to finish is the first to be used again, since it remembers the factors of the latest model.
  /** @type {Worker[]} */
  const idle = [];

  /**
   * Runs a job on a worker of its own, and returns the function that stops it.
   * @param {string} name
   * @param {string} request
   * @param {(kind: string, text: string) => void} listener gets progress and partial answers, then one last event
   * @returns {() => void}
   */
  function start(name, request, listener) {
    /** @type {Worker | undefined} */
    let worker;
    let over = false;
    const end = (/** @type {boolean} */ reusable) => {
      over = true;
      if (!worker) return;
      worker.onmessage = worker.onerror = null;
      if (reusable && idle.length < cores() + 2) idle.push(worker);
      else worker.terminate();
      worker = undefined;
    };
    const receive = (/** @type {string} */ kind, /** @type {string} */ text) => {
      if (over) return;
      if (kind !== "progress" && kind !== "partial") end(kind !== "death");
      listener(kind, text);
    };
    loadEngine()
      .then(({ script, module }) => {
        if (over) return;
        worker = idle.pop();
        if (!worker) (worker = new Worker(script)).postMessage(module);
        worker.onmessage = ({ data }) => receive(data[0], data[1]);
        worker.onerror = ({ message }) => receive("death", message ?? "it could not start");
        worker.postMessage([name, request]);
      })
      .catch((error) => receive("death", String(error)));
    return () => end(false);
  }

  /**
   * @param {string} name
   * @param {BlobPart} content
   */
  function save(name, content) {
    const href = URL.createObjectURL(new Blob([content]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /**
   * Saves a standalone SVG as a PNG whose longer side has 2400 pixels.
   * @param {string} name
   * @param {string} svg
   */
  async function savePng(name, svg) {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    await image.decode();
    const scale = 2400 / Math.max(image.width, image.height);
    const canvas = Object.assign(document.createElement("canvas"), {
      width: Math.round(image.width * scale),
      height: Math.round(image.height * scale),
    });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.fillStyle = "white";
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    canvas.toBlob((png) => png && save(name, png));
  }

  /**
   * @param {string} text
   * @param {(copied: boolean) => void} done
   */
  async function copy(text, done) {
    try {
      await navigator.clipboard.writeText(text);
      done(true);
    } catch {
      // Plain HTTP and frames have no clipboard interface.
      const area = document.body.appendChild(Object.assign(document.createElement("textarea"), { value: text }));
      area.select();
      done(document.execCommand("copy"));
      area.remove();
    }
  }

  const prefersDark = () => matchMedia("(prefers-color-scheme: dark)").matches;

  return { asset, start, save, savePng, copy, prefersDark, cores };
})();
