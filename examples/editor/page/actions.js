// What the user can do. Each action asks the server, and shows the view that comes back.
import { cellAt, cursor, show, view } from "./board.js";
import { complain, element, item, make, say } from "./dom.js";
import { call, stream } from "./server.js";
/** @import {Request, Repair, SavedDraft, View} from "./types.js" */

let searching = new AbortController();

/** @param {string} path @param {Request | Blob} [body] @param {AbortSignal} [signal] */
export async function update(path, body, signal) {
  /** @type {View} */ const next = await (await call(path, body, signal)).json();
  const message = next.Message || (next.Viable ? "" : "Some of this cannot be filled. Fill shows why, and offers repairs.");
  const unsaved = next.Unsaved && `Not saved: ${next.Unsaved}`;
  say([message, ...(next.Warnings ?? []), unsaved].join(" ").trim(), !next.Viable || next.Impossible || unsaved !== "");
  element("offers").replaceChildren();
  show(next);
}

/** @param {Request} request */
export const edit = (request) => update("/edit", request);

export const stop = () => searching.abort();

/** A search runs beside the queue, so that an edit can end it. @param {string} path @param {Request} request @param {string} meanwhile */
export function search(path, request, meanwhile) {
  stop();
  const own = searching = new AbortController();
  say(meanwhile);
  element("stop").disabled = false;
  update(path, request, own.signal)
    .then(() => view.Impossible ? offerRepairs(own.signal).catch(lackRepairs) : undefined)
    .catch(complain)
    .finally(() => { element("stop").disabled = own === searching; });
}

/** @param {AbortSignal} signal */
async function offerRepairs(signal) {
  /** @type {Map<string, HTMLElement>} */ const best = new Map();
  const shownFor = view;
  for await (const { ID, Description } of /** @type {AsyncGenerator<Repair>} */ (stream("/repairs", {}, signal))) {
    if (view !== shownFor) return;
    best.set(ID, item("repair", [make("span", "", `Repair: ${Description}`)], () => edit({ Action: "repair", Text: ID })));
    element("offers").replaceChildren(...best.values());
  }
}

/** @param {Error} error */
function lackRepairs(error) {
  if (error.name !== "AbortError") say(`${view.Message} Repairs: ${error.message}.`, true);
}

export async function offerDrafts() {
  /** @type {SavedDraft[]} */ const drafts = await (await call("/drafts")).json();
  element("offers").replaceChildren(...drafts.map(({ Name, Title, Saved }) => item("resume",
    [make("span", "", `Go on with “${Title || "Untitled"}”, saved ${new Date(Saved).toLocaleString()}`)],
    () => update("/resume", { Text: Name }))));
}

/** @param {string} format */
export async function save(format) {
  /** @type {{File: string, Warnings: ?string[]}} */
  const saved = await (await call(`/save?format=${format}`)).json();
  const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(saved.File), (c) => c.charCodeAt(0))]));
  const download = `${view.Title || "puzzle"}.${format === "draft" ? "draft.ipuz" : format}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  say(["Saved.", ...(saved.Warnings ?? [])].join(" "));
}

export function print() {
  const sheet = window.open("/print");
  sheet?.addEventListener("load", () => sheet.print());
}

/** Shows a dialog, and resolves with whether the user went ahead. @param {string} id @returns {Promise<boolean>} */
export function ask(id) {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById(id));
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => { dialog.onclose = () => resolve(dialog.returnValue === "ok"); });
}

export async function enterRebus() {
  element("rebus").value = cellAt(cursor)?.Text ?? "";
  if (await ask("rebus-dialog")) await edit({ Action: "letter", At: cursor, Text: element("rebus").value });
}
