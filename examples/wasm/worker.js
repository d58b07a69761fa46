// The worker runs the WebAssembly, in a browser or in Node, and passes messages to and from it.
import "./dist/wasm_exec.js";
/** @import {Port, ToWorker} from "./wire.js" */

const inNode = typeof process === "object" && typeof process.versions?.node === "string";
const threads = "node:worker_threads", files = "node:fs/promises"; // in variables, which bundlers leave alone
/** @type {Port} */
const port = inNode ? (await import(threads)).parentPort : globalThis;

/** @returns {(resume: () => void) => void} a way to run after the waiting messages, which is quicker than a timer */
function scheduler() {
  if (inNode) return setImmediate;
  const { port1, port2 } = new MessageChannel();
  return (resume) => {
    port1.onmessage = () => resume();
    port2.postMessage(null);
  };
}

const host = {
  later: scheduler(),
  /** @param {number} id @param {string} json */
  reply: (id, json) => port.postMessage({ id, json }),
  /** @param {number} id */
  finish: (id) => port.postMessage({ id, done: true }),
  /** @param {number} id @param {string} code @param {string} error */
  fail: (id, code, error) => port.postMessage({ id, code, error }),
  /** @param {(id: number, json: string, file: ?Uint8Array) => void} start @param {(id: number) => void} abort */
  ready(start, abort) {
    port.addEventListener("message", (/** @type {{data: ToWorker}} */ { data }) => data.json ? start(data.id, data.json, data.file ?? null) : abort(data.id));
    port.postMessage({ id: 0, done: true });
  },
};

async function readModule() {
  const url = new URL("./dist/sator.wasm", import.meta.url);
  if (inNode) return (await import(files)).readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
  return response.arrayBuffer();
}

try {
  Object.assign(globalThis, { satorHost: host });
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(await readModule(), go.importObject);
  go.run(instance).then(() => host.fail(0, "stopped", "Sator has stopped"));
} catch (error) {
  host.fail(0, "stopped", `Sator cannot start: ${error}`);
}
