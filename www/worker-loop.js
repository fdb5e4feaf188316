// A worker's script is its binary's bindings, which define `wasm_bindgen`, followed by this file.
// The first message is the compiled module; each later one is a job, answered by [kind, JSON] messages.

/** @type {Promise<unknown> | undefined} */
let instantiated;

/** @type {(kind: string, json: string) => void} */
const post = (kind, json) => self.postMessage([kind, json]);

self.onmessage = async (/** @type {MessageEvent<WebAssembly.Module | [string, string]>} */ { data }) => {
  if (!Array.isArray(data)) {
    instantiated = wasm_bindgen({ module_or_path: data });
    return;
  }
  try {
    await instantiated;
    post("answer", wasm_bindgen.run(data[0], data[1], post));
  } catch (thrown) {
    // A refusal is thrown as JSON text. Anything else is a trap, after which the memory cannot be trusted.
    post(typeof thrown === "string" ? "refusal" : "death", String(thrown));
  }
};
