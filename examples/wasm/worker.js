// The worker runs the WebAssembly, in a browser or in Node, and passes messages to and from it.
// It is a plain script, which build.js puts after Go's wasm_exec.js.
/** @import {Port} from "./wire.js" */

const inNode = "satorPort" in globalThis; // channel.js has set it
/** @type {Port} */
const port = Reflect.get(globalThis, "satorPort") ?? globalThis;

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
    port.addEventListener("message", ({ data }) => data.json ? start(data.id, data.json, data.file ?? null) : abort(data.id));
    port.postMessage({ id: 0, done: true });
  },
};

const startingPages = 128 * 2 ** 20 / 2 ** 16;

/** @param {string} program WebAssembly, in gzip and then base 64 */
function unpack(program) {
  /** @type {typeof import("node:zlib") | undefined} Node's own is four times as fast as its streams */
  const zlib = Reflect.get(globalThis, "satorZlib");
  if (zlib) return zlib.gunzipSync(Buffer.from(program, "base64"), { chunkSize: 2 ** 24 });
  const text = atob(program), packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {string} program */
async function run(program) {
  const wasm = await unpack(program);
  Object.assign(globalThis, { satorHost: host });
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(wasm, go.importObject);
  // Go grows its memory in small steps, and each one makes JavaScript collect its garbage. Pages cost nothing until used.
  /** @type {WebAssembly.Memory} */ (instance.exports.mem).grow(startingPages);
  go.run(instance).then(() => host.fail(0, "stopped", "Sator has stopped"));
}

port.addEventListener("message", ({ data }) => {
  if (data.program) run(data.program).catch((error) => host.fail(0, "stopped", `Sator cannot start: ${error}`));
});
