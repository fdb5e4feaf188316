// Timing of whole commands, and the rows of the table.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** @typedef {{ work: string, target: string, measured: string, met: boolean }} Row */
/** @typedef {{ seconds: number, megabytes: number, output: string }} Run */

/**
 * Runs a command to its end, and measures its wall time and its peak memory.
 * @param {string[]} command
 * @param {{ input?: string, cores?: number }} options
 * @returns {Run}
 */
export function run(command, { input = "", cores = 1 } = {}) {
  const env = { ...process.env, RAYON_NUM_THREADS: String(cores) };
  const start = performance.now();
  const done = spawnSync("/usr/bin/time", ["-f", "%M", ...command], { input, env, encoding: "utf8", maxBuffer: 1 << 30 });
  const seconds = (performance.now() - start) / 1000;
  if (done.status !== 0) throw new Error(`${command.join(" ").slice(0, 200)} failed: ${done.error ?? done.stderr}`);
  return { seconds, megabytes: Number(done.stderr.trim().split("\n").at(-1)) / 1024, output: done.stdout };
}

/**
 * @param {string} command
 * @param {string[]} words
 * @param {{ input?: string, cores?: number }} options
 */
export function tamagawa(command, words, options = {}) {
  return run([`${root}target/release/tamagawa`, command, "--json", ...words], options);
}

/** @param {string} script */
export function gp(script) {
  return run(["gp", "-q", "-f", "-D", "parisizemax=4G", "-D", "nbthreads=1"], { input: `${script}\n` });
}

/**
 * @param {string} set
 * @returns {Record<string, any>[]}
 */
export function cases(set) {
  return readFileSync(`${root}tests/data/${set}.jsonl`, "utf8").trim().split("\n").map((line) => JSON.parse(line));
}

/** @param {string} name */
export const paper = (name) => /** @type {string} */ (cases("papers").find((entry) => entry.name === name)?.model);

/** @param {number} m */
export const splitPolygon = (m) => `x1^2 - x3*x4, x2^2 + x1*x2 - x1*x4 - 3^${m}*x3^2`;

/** @param {number[]} values */
export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

/** @param {Run[]} runs */
export const total = (runs) => runs.reduce((sum, { seconds }) => sum + seconds, 0);

/** @param {number} value */
export const figure = (value) => String(Number(value.toPrecision(value < 10 ? 2 : 3)));

/** @param {number} seconds */
export const time = (seconds) => (seconds < 1 ? `${figure(1000 * seconds)} ms` : `${figure(seconds)} s`);
