// Calls to the server, which holds the drafts. Each names its draft, so no other tab or puzzle can get it.
import { say } from "./dom.js";
/** @import {Desk, Draft, Failure, Saved} from "./api.js" */

/** An error that the server has sent. */
export class Refusal extends Error {
  /** @param {Failure} failure */
  constructor({ Error: message, Code }) {
    super(message);
    this.code = Code;
  }
}

/** @type {Map<string, Saved>} the last copy of each draft, for a server that has lost it */
export const backups = new Map();

/** @param {string} draft @param {string} operation */
export const addressOf = (draft, operation) => `/drafts/${encodeURIComponent(draft)}/${operation}`;

/**
 * Yields the replies of an operation on a draft.
 * @template {keyof Draft} K
 * @param {string} draft @param {K} operation @param {Draft[K]["request"]} request @param {AbortSignal} [signal]
 * @returns {AsyncGenerator<Draft[K]["reply"]>}
 */
export async function* stream(draft, operation, request, signal) {
  let response = await post(addressOf(draft, operation), request, signal);
  const Backup = backups.get(draft);
  if (response.status === 404 && Backup) {
    await atDesk("restore", { Name: draft, Backup });
    response = await post(addressOf(draft, operation), request, signal);
  }
  yield* repliesIn(response, signal);
}

/**
 * Returns the only reply of one.
 * @template {keyof Draft} K
 * @param {string} draft @param {K} operation @param {Draft[K]["request"]} request @param {AbortSignal} [signal]
 */
export const call = (draft, operation, request, signal) => only(stream(draft, operation, request, signal));

/** @template {keyof Desk} K @param {K} operation @param {Desk[K]["request"]} request @returns {Promise<Desk[K]["reply"]>} */
export const atDesk = async (operation, request) => only(repliesIn(await post(`/desk/${operation}`, request)));

/** @template T @param {AsyncGenerator<T>} replies @returns {Promise<T>} */
async function only(replies) {
  const all = [];
  for await (const reply of replies) all.push(reply);
  if (!all.length) throw new Error("The editor has not answered.");
  return all[0];
}

/** Tries until the server answers, so that nothing typed is lost. @param {string} path @param {object} request @param {AbortSignal} [signal] */
async function post(path, request, signal) {
  for (let faults = 0; ;) {
    try {
      return await fetch(path, { method: "POST", body: JSON.stringify(request), signal });
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      if (await fetch("/", { method: "HEAD" }).then(() => true, () => false)) {
        if (++faults > 1) throw error; // once may be a server that has just come back
        continue;
      }
      say("The editor is not running. Start it again, and this page goes on.", true);
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
  }
}

/** Yields each line of JSON as it arrives. @template T @param {Response} response @param {AbortSignal} [signal] @returns {AsyncGenerator<T>} */
async function* repliesIn(response, signal) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) {
      signal?.throwIfAborted();
      const reply = JSON.parse(line, (_, value) => value ?? []);
      if (reply.Error) throw new Refusal(reply);
      yield reply;
    }
  }
}

/** @param {Blob} file @returns {Promise<string>} */
export const base64 = (file) => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve(String(reader.result).replace(/^.*?(;base64,|$)/, ""));
  reader.onerror = () => reject(reader.error);
  reader.readAsDataURL(file);
});
