// What the user can do. Each action asks the server, and shows the view that comes back.
import { cellAt, currentSlot, cursor, show, view } from "./board.js";
import { complain, element, item, make, say } from "./dom.js";
import { call, noteDraft, serverRun, stream } from "./server.js";
/** @import {Request, Repair, SavedDraft, View} from "./types.js" */

let searching = new AbortController(), shownRun = "";

/** @param {string} path @param {Request | Blob} [body] @param {AbortSignal} [signal] */
export async function update(path, body, signal) {
  for await (const next of /** @type {AsyncGenerator<View>} */ (stream(path, body, signal))) {
    const isOvertaken = shownRun === serverRun() && next.Changes < view.Changes;
    if (!isOvertaken) present(next);
  }
}

/** @param {View} next */
function present(next) {
  const message = next.Message || (next.Viable ? "" : "Some of this cannot be filled. Fill shows why, and offers repairs.");
  const unsaved = next.Unsaved && `Not saved: ${next.Unsaved}`;
  const warnings = (next.Warnings ?? []).map(asSentence);
  say([message, ...warnings, unsaved].join(" ").trim(), !next.Viable || next.Impossible || unsaved !== "");
  element("offers").replaceChildren();
  shownRun = serverRun();
  noteDraft(next.Name);
  show(next);
}

/** @param {string} text */
const asSentence = (text) => text.charAt(0).toUpperCase() + text.slice(1).replace(/\.?$/, ".");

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
    .catch(async (error) => {
      if (request.Watch) await update("/state"); // the last result may have been on its way
      complain(error);
    })
    .finally(() => { element("stop").disabled = own === searching; });
}

/** @param {AbortSignal} signal */
async function offerRepairs(signal) {
  /** @type {Map<string, HTMLElement>} */ const best = new Map();
  const shownFor = view;
  for await (const { ID, Description, Rewritten } of /** @type {AsyncGenerator<Repair>} */ (stream("/repairs", {}, signal))) {
    if (view !== shownFor) return;
    const text = `Repair: ${Description}${Rewritten ? ` (rewrites ${Rewritten.length} letters in pencil)` : ""}`;
    best.set(ID, item("repair", [make("span", "", text)], () => edit({ Action: "repair", Text: ID })));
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
  const saved = await (await call(`/save?format=${format}&action=${format === "words" ? "" : "check"}`)).json();
  const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(saved.File ?? ""), (c) => c.charCodeAt(0))]));
  const download = format === "words" ? "my words.txt" : `${view.Title || "puzzle"}.${format.replace("draft", "draft.ipuz")}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  say(["Saved.", ...(saved.Warnings ?? []).map(asSentence)].join(" "), Boolean(saved.Warnings?.length));
}

export function print() {
  const sheet = window.open(element("with-solution").checked ? "/print" : "/print?action=unsolved");
  sheet?.addEventListener("load", () => sheet.print());
}

/** Shows a dialog, and resolves with whether the user went ahead. @param {string} id @returns {Promise<boolean>} */
export function ask(id) {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById(id));
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => { dialog.onclose = () => resolve(dialog.returnValue === "ok"); });
}

export async function reject() {
  const Slot = currentSlot();
  element("inked").textContent = Slot?.Entry ?? "";
  const isInked = Slot?.Entry && Slot.Entry === Slot.Pattern;
  if (!isInked || await ask("reject-dialog")) search("/reject", { Slot }, "Refilling…");
}

export async function enterRebus() {
  element("rebus").value = cellAt(cursor)?.Text ?? "";
  if (await ask("rebus-dialog")) await edit({ Action: "letter", At: cursor, Text: element("rebus").value });
}
