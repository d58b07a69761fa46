// A channel to the worker: calls, their replies, aborts and errors.
import workerText from "./dist/worker-text.js";
/** @import {FromWorker, ToWorker} from "./wire.js" */

/** An error from Sator. An aborted call rejects with its signal's reason instead. */
export class SatorError extends Error {
  /** @param {string} code @param {string} message @param {string[]} [slots] */
  constructor(code, message, slots = []) {
    super(message);
    this.name = "SatorError";
    this.code = code;
    this.slots = slots;
  }
}

/** @type {Record<string, string[]>} the names of Go's numbers */
const names = { Kind: ["open", "block", "missing", "wild"], Direction: ["across", "down", "free"] };

/** Turns Go's JSON into JavaScript's custom. @param {string} key @param {unknown} value */
function revive(key, value) {
  if (value === null) return [];
  if (typeof value === "number") return names[key]?.[value] ?? value;
  if (typeof value !== "object" || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name.replace(/^[A-Z]+/, (start) => start.toLowerCase()), field]));
}

/** @typedef {{send: (message: ToWorker) => void, keepAlive: (busy: boolean) => void, end: () => void}} Line */

/** @typedef {(message: FromWorker) => void} Receiver */

/** @param {Receiver} receive @returns {(error: {message?: string}) => void} */
const crashTo = (receive) => (error) => receive({ id: 0, code: "stopped", error: `Sator has stopped: ${error.message ?? "its worker cannot be loaded"}` });

/** @param {Receiver} receive @returns {Promise<Line>} */
async function startInNode(receive) {
  const name = "node:worker_threads", zlib = "node:zlib"; // in variables, which bundlers leave alone
  /** @type {typeof import("node:worker_threads")} */
  const threads = await import(/* webpackIgnore: true */ /* @vite-ignore */ name);
  const script = `globalThis.satorPort = require("${name}").parentPort; globalThis.satorZlib = require("${zlib}");\n${workerText}`;
  const thread = new threads.Worker(script, { eval: true, execArgv: [] }).on("message", receive).on("error", crashTo(receive));
  return { send: (message) => thread.postMessage(message), keepAlive: (busy) => busy ? thread.ref() : thread.unref(), end: () => thread.terminate() };
}

/** @param {string} script */
const urlOf = (script) => URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

/** @returns {Promise<boolean>} whether the page's security policy lets a worker start from a blob */
function allowsBlobs() {
  const url = urlOf("postMessage(0); close();");
  return new Promise((resolve) => {
    Object.assign(new Worker(url), { onmessage: () => resolve(true), onerror: () => resolve(false) });
  }).catch(() => false).finally(() => URL.revokeObjectURL(url));
}

/** @param {Receiver} receive @returns {Promise<Line>} */
async function startInPage(receive) {
  const worker = await allowsBlobs() ? new Worker(urlOf(workerText)) : new Worker(new URL("./dist/worker.js", import.meta.url));
  worker.onmessage = (event) => receive(event.data);
  worker.onerror = crashTo(receive);
  return { send: (message) => worker.postMessage(message), keepAlive() {}, end: () => worker.terminate() };
}

export class Channel {
  /** @type {Map<number, (message: FromWorker) => void>} */ #pending = new Map();
  /** @type {?SatorError} */ #ended = null;
  /** @type {Line | undefined} */ #line;
  #lastID = 0;

  /** @param {string} program as build.js packs it */
  async open(program) {
    const ready = this.#await(0, () => {});
    this.#line = await (typeof Worker === "function" ? startInPage : startInNode)((message) => {
      if (message.id === 0 && message.error) this.close(message.error);
      this.#pending.get(message.id)?.(message);
    });
    this.#line.keepAlive(true);
    this.#line.send({ id: 0, program });
    await ready;
  }

  close(reason = "Sator is closed") {
    this.#ended ??= new SatorError("stopped", reason);
    this.#pending.forEach((receive, id) => receive({ id, code: "stopped", error: reason }));
    this.#line?.end();
  }

  /**
   * @template T
   * @param {object} request
   * @param {{signal?: AbortSignal, file?: Uint8Array, each?: (reply: T) => void}} [options]
   * @returns {Promise<{id: number, replies: T[]}>}
   */
  async call(request, { signal, file, each } = {}) {
    signal?.throwIfAborted();
    if (this.#ended) throw this.#ended;
    const id = ++this.#lastID;
    /** @type {T[]} */ const replies = [];
    const abort = () => this.#line?.send({ id });
    this.#line?.send({ id, json: JSON.stringify(request), file });
    signal?.addEventListener("abort", abort);
    try {
      await this.#await(id, (json) => {
        const reply = JSON.parse(json, revive);
        replies.push(reply);
        each?.(reply);
      });
    } catch (error) {
      abort();
      signal?.throwIfAborted();
      throw error;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
    return { id, replies };
  }

  /** Resolves when the worker has ended a call. @param {number} id @param {(json: string) => void} onReply @returns {Promise<void>} */
  #await(id, onReply) {
    this.#line?.keepAlive(true);
    return /** @type {Promise<void>} */ (new Promise((resolve, reject) => {
      this.#pending.set(id, ({ json, done, code = "", error }) => {
        try {
          if (error) throw new SatorError(code, error);
          if (json) onReply(json);
          if (done) resolve();
        } catch (thrown) {
          reject(thrown);
        }
      });
    })).finally(() => {
      this.#pending.delete(id);
      this.#line?.keepAlive(this.#pending.size > 0); // so an idle Sator lets Node exit
    });
  }
}
