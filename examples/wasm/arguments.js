// Checks of what callers pass, so that a mistake is an error in their own terms.
import { SatorError } from "./channel.js";
/** @import {Source} from "./types.js" */

/** @param {unknown} value */
function kindOf(value) {
  if (value instanceof Promise) return "a promise: await it first";
  if (value instanceof AbortSignal) return "a signal: pass { signal }";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "string") return JSON.stringify(value.slice(0, 30));
  return value && typeof value === "object" ? "an object" : String(value).slice(0, 30);
}

/** @param {boolean} holds @param {string} name @param {string} wanted @param {unknown} value */
export function demand(holds, name, wanted, value) {
  if (!holds) throw new SatorError("bad input", `${name} must be ${wanted}, not ${kindOf(value)}`);
}

/** @param {string} name @param {unknown} value @returns {string} */
export function text(name, value) {
  demand(typeof value === "string", name, "a string", value);
  return String(value);
}

/** @param {string} name @param {string[]} value */
export function texts(name, value) {
  demand(Array.isArray(value), name, "an array of strings", value);
  return value.map((each, i) => text(`${name}[${i}]`, each));
}

/** @param {string} name @param {Source} source */
export function bytesOf(name, source) {
  if (typeof source === "string") return new TextEncoder().encode(source);
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  demand(source instanceof Uint8Array, name, "a string, a Uint8Array or an ArrayBuffer", source);
  return source;
}

/** @typedef {[string, (value: unknown) => boolean]} Rule */
/** @type {Rule} */ const whole = ["a whole number", Number.isInteger];
/** @type {Rule} */ const callable = ["a function", (value) => typeof value === "function"];

/** @type {Record<string, Rule>} what each option must be */
const rules = {
  seed: ["a whole number that is not negative", (value) => Number.isInteger(value) && Number(value) >= 0],
  limit: whole, rows: whole, cols: whole, minScore: whole, level: whole, effort: whole, vocabulary: whole, work: whole, challengePoints: whole,
  rules: ["a string", (value) => typeof value === "string"],
  milliseconds: ["a number", Number.isFinite],
  symmetry: ["a string", (value) => typeof value === "string"],
  encoding: ["a string", (value) => typeof value === "string"],
  separator: ["a string", (value) => typeof value === "string"],
  columns: ["an array of whole numbers", (value) => Array.isArray(value) && value.every(Number.isInteger)],
  header: ["true or false", (value) => typeof value === "boolean"],
  avoid: ["an array of puzzles", Array.isArray],
  order: ['"word" or "clue"', (value) => value === "word" || value === "clue"],
  region: ["an array of cells", Array.isArray],
  each: callable, progress: callable,
  signal: ["an AbortSignal", (value) => "throwIfAborted" in Object(value)],
  list: ["a list from list()", (value) => Number.isInteger(Object(value).handle)],
};

/** @template {object} O @param {O} [options] @returns {Partial<O>} */
export function checked(options) {
  const isMistaken = Array.isArray(options) || options instanceof Promise || options instanceof AbortSignal;
  demand(options === undefined || typeof options === "object" && !isMistaken, "the options", "an object", options);
  for (const [name, value] of Object.entries(options ?? {})) {
    if (Object.hasOwn(rules, name) && value !== undefined && value !== null) demand(rules[name][1](value), name, rules[name][0], value);
  }
  return options ?? {};
}
