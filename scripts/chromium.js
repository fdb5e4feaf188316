import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * The browser that CHROMIUM names, or else the one on PATH.
 * @returns {string}
 */
export function chromiumPath() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((at) => join(at, name)));
  const path = process.env.CHROMIUM ?? paths.find(existsSync);
  assert(path, "Chromium is not on PATH: run scripts/setup --tests, or set CHROMIUM");
  return path;
}
