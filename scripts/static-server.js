// Serves a folder on loopback as the plainest static host would. Use: node static-server.js FOLDER PORT
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** @type {Record<string, string>} */
const types = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * @param {string} folder
 * @param {number} port 0 for any free one
 * @param {string} prefix the path under which the folder appears
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export function serve(folder, port, prefix = "/") {
  const server = createServer(async (request, response) => {
    try {
      // Parsing removes every "..", and nothing is decoded afterwards.
      const path = new URL(request.url ?? "/", "http://localhost").pathname.replace(/\/$/, "/index.html");
      if (!path.startsWith(prefix)) throw new Error("outside the site");
      const body = await readFile(join(folder, path.slice(prefix.length)));
      response.writeHead(200, { "content-type": types[extname(path)] ?? "text/plain" }).end(body);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({ url: `http://127.0.0.1:${address.port}${prefix}`, close: () => server.close() });
    });
  });
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [folder, port] = process.argv.slice(2);
  try {
    console.log(`Tamagawa is at ${(await serve(folder, Number(port))).url} (Ctrl-C stops it)`);
  } catch (error) {
    console.error(`Cannot serve on port ${port}: ${error}\nGive another, as in: scripts/serve 8081`);
    process.exitCode = 1;
  }
}
