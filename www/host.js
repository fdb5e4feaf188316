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
    // Some names carry no hash, so a cached copy could be older than the page.
    const response = await fetch(name, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${name} could not be loaded (${response.status})`);
    return response;
  }

  /** A binary of the build. It is fetched and compiled once, so that replacing a stopped worker takes milliseconds. */
  class Program {
    /** @type {Promise<void> | undefined} */
    #loading;
    /** @type {{ module: WebAssembly.Module, bindings: string, script: string } | undefined} */
    code;
    /**
     * The last to finish is the first to be used again, since it remembers the factors of the latest model.
     * @type {Worker[]}
     */
    idle = [];

    /**
     * @param {string} bindings
     * @param {string} wasm
     */
    constructor(bindings, wasm) {
      this.files = { bindings, wasm };
    }

    load() {
      const text = async (/** @type {string} */ name) => `${await (await asset(name)).text()}\n`;
      const compiled = async () => WebAssembly.compile(await (await asset(this.files.wasm)).arrayBuffer());
      return (this.#loading ??= Promise.all([compiled(), text(this.files.bindings), text("worker-loop.js")]).then(
        ([module, bindings, loop]) => {
          this.code = { module, bindings, script: URL.createObjectURL(new Blob([bindings, loop], { type: "text/javascript" })) };
        },
        (error) => {
          this.#loading = undefined;
          throw error;
        },
      ));
    }

    /** A new worker, once the program is loaded. */
    spawn() {
      const worker = new Worker(this.code?.script ?? "");
      worker.postMessage(this.code?.module);
      return worker;
    }
  }

  /** @type {Record<string, Program>} */
  const programs = { worker: new Program("worker.js", "worker_bg.wasm") };

  /**
   * Loads the page's binary and shows the page.
   * @param {string} bindings
   * @param {string} wasm
   */
  async function open(bindings, wasm) {
    const page = (programs.page = new Program(bindings, wasm));
    try {
      await page.load();
      // One reads the first model and one analyses it. They start while the page does.
      page.idle.push(page.spawn(), page.spawn());
      const exported = encodeURIComponent(`${page.code?.bindings} export default wasm_bindgen;`);
      const { default: instantiate } = await import(`data:text/javascript,${exported}`);
      if (document.readyState === "loading") await new Promise((ready) => addEventListener("DOMContentLoaded", ready));
      await instantiate({ module_or_path: page.code?.module });
    } catch (error) {
      document.querySelector(".loading")?.replaceChildren(`Tamagawa could not start: ${error}`);
    }
  }

  const cores = () => navigator.hardwareConcurrency || 2;

  /**
   * Runs a job on a worker of its own, and returns the function that stops it.
   * @param {string} binary
   * @param {string} name
   * @param {string} request
   * @param {(kind: string, text: string) => void} listener gets progress and partial answers, then one last event
   * @returns {() => void}
   */
  function start(binary, name, request, listener) {
    const program = programs[binary];
    /** @type {Worker | undefined} */
    let worker;
    let over = false;
    const end = (/** @type {boolean} */ reusable) => {
      over = true;
      if (!worker) return;
      worker.onmessage = worker.onerror = null;
      if (reusable && program.idle.length < cores() + 2) program.idle.push(worker);
      else worker.terminate();
      worker = undefined;
    };
    const receive = (/** @type {string} */ kind, /** @type {string} */ text) => {
      if (over) return;
      if (kind !== "progress" && kind !== "partial") end(kind !== "death");
      listener(kind, text);
    };
    const begin = () => {
      if (over) return;
      worker = program.idle.pop() ?? program.spawn();
      worker.onmessage = ({ data }) => receive(data[0], data[1]);
      worker.onerror = ({ message }) => receive("death", message ?? "it could not start");
      worker.postMessage([name, request]);
    };
    // The caller is in the middle of a render. The job may run beside that, but the listener must wait for its end.
    if (program.idle.length) {
      begin();
    } else {
      const waiting = JSON.stringify({ stage: "Loading the code", fraction: null });
      if (!program.code) queueMicrotask(() => receive("progress", waiting));
      program.load().then(begin).catch((error) => receive("death", String(error)));
    }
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

  return { open, start, save, savePng, copy, prefersDark, cores };
})();
