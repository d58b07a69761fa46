// Calls to the server, which holds the draft.
/** @import {Request} from "./types.js" */

/** @param {string} path @param {Request | Blob} [body] @param {AbortSignal} [signal] */
export async function call(path, body, signal) {
  const post = { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body), signal };
  const response = await fetch(path, body ? post : {});
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * Yields each line of JSON as it arrives.
 * @template T
 * @param {string} path @param {Request} body @param {AbortSignal} signal
 * @returns {AsyncGenerator<T>}
 */
export async function* stream(path, body, signal) {
  const reader = (await call(path, body, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) {
      signal.throwIfAborted();
      yield JSON.parse(line);
    }
  }
}
