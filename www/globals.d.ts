/** The loader in worker.js, which wasm-bindgen writes. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module | string }): Promise<unknown>;
  run(job: string, request: string, listener?: (kind: string, json: string) => void): string;
};
