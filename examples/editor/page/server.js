// Calls to the server, which holds the draft.
import { say } from "./dom.js";
/** @import {Request} from "./types.js" */

/** With these, a server that has been restarted goes on with the page's draft. */
const known = { "Sator-Run": "", "Sator-Draft": "" };

/** @param {string} name */
export const noteDraft = (name) => { known["Sator-Draft"] = name; };

/** The start of the server that last answered. */
export const serverRun = () => known["Sator-Run"];

/** @param {string} path @param {Request | Blob} [body] @param {AbortSignal} [signal] */
export async function call(path, body, signal) {
  const post = { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await patiently(() => fetch(path, { ...body && post, headers: known, signal }));
  known["Sator-Run"] = response.headers.get("Sator-Run") ?? serverRun();
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** Tries until the server answers, so that nothing typed is lost. @param {() => Promise<Response>} request */
async function patiently(request) {
  for (;;) {
    try {
      return await request();
    } catch (error) {
      const isDown = error instanceof TypeError && !await fetch("/drafts").then(() => true, () => false);
      if (!isDown) throw error;
      say("The editor is not running. Start it again, and this page goes on.", true);
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
  }
}

/**
 * Yields each line of JSON as it arrives.
 * @template T
 * @param {string} path @param {Request | Blob} [body] @param {AbortSignal} [signal]
 * @returns {AsyncGenerator<T>}
 */
export async function* stream(path, body, signal) {
  const reader = (await call(path, body, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) {
      signal?.throwIfAborted();
      yield JSON.parse(line);
    }
  }
}
