// What the user can do to the draft on the screen. Each action asks the server, and shows the view that comes back.
import { cellAt, currentSlot, cursor, go, show, view } from "./board.js";
import { complain, element, item, make, say } from "./dom.js";
import { Refusal, addressOf, backups, call, stream } from "./server.js";
/** @import {Draft, View} from "./api.js" */

/** @typedef {{[K in keyof Draft]: Draft[K]["reply"] extends View ? K : never}[keyof Draft]} Showing the operations that reply with views */

let searching = new AbortController();

/** Shows a view of any draft. @param {View} next */
export function present(next) {
  const message = next.Message || (next.Viable ? "" : "Some of this cannot be filled. Fill shows why, and offers repairs.");
  const unsaved = next.Unsaved && `Not saved: ${next.Unsaved}`;
  const isBad = !next.Viable && !next.WantsWord || next.Impossible || unsaved !== "";
  if (element("stop").disabled || next.Message || unsaved) say([message, ...next.Warnings.map(asSentence), unsaved].join(" ").trim(), isBad);
  element("offers").replaceChildren();
  if (next.Backup) backups.set(next.Name, next.Backup);
  show(next);
  go(next.Slots.find((slot) => slot.Name === next.WantsWord));
}

/**
 * Runs an operation, and shows its views unless the page has gone on to another draft or a later view.
 * @template {Showing} K
 * @param {K} operation @param {Draft[K]["request"]} request @param {{signal?: AbortSignal, draft?: string}} [options]
 */
export async function edit(operation, request, { signal, draft = view.Name } = {}) {
  for await (const next of stream(draft, operation, request, signal)) {
    const isOvertaken = next.Opening === view.Opening && next.Changes < view.Changes;
    if (next.Name === view.Name && !isOvertaken) present(next);
  }
}

/** @param {string} text */
const asSentence = (text) => text.charAt(0).toUpperCase() + text.slice(1).replace(/\.?$/, ".");

export const stop = () => searching.abort();

/**
 * A search runs beside the queue, so that an edit can end it.
 * @template {Showing} K
 * @param {K} operation @param {Draft[K]["request"]} request @param {string} meanwhile
 * @param {() => Promise<void>} [afterFailure]
 */
export function search(operation, request, meanwhile, afterFailure) {
  stop();
  const own = searching = new AbortController(), draft = view.Name;
  say(meanwhile);
  element("stop").disabled = false;
  edit(operation, request, { signal: own.signal })
    .then(() => view.Impossible ? offerRepairs(own.signal).catch(lackRepairs) : undefined)
    .catch(async (error) => {
      if (own !== searching || draft !== view.Name) return;
      await afterFailure?.();
      if (error instanceof Refusal && error.code === "edited") say("Stopped, since you have edited the puzzle.");
      else complain(error);
    })
    .finally(() => { element("stop").disabled ||= own === searching; });
}

/** @param {AbortSignal} signal */
async function offerRepairs(signal) {
  /** @type {Map<string, HTMLElement>} */ const best = new Map();
  const shownFor = view;
  for await (const { ID, Description, Rewritten } of stream(view.Name, "repairs", {}, signal)) {
    if (view !== shownFor) return;
    const text = `Repair: ${Description}${Rewritten.length ? ` (rewrites ${Rewritten.length} letters in pencil)` : ""}`;
    if (!best.has(ID)) best.set(ID, offer("repair", "", () => takeRepair(ID)));
    const shown = best.get(ID)?.querySelector("span");
    if (shown) shown.textContent = text; // in place, since it may have the focus
  }
}

/** @param {string} ID */
function takeRepair(ID) {
  stop();
  return edit("repair", { ID });
}

/** Adds a line to the offers, which Tab reaches from the grid. @param {string} className @param {string} text @param {() => Promise<void>} choose */
export function offer(className, text, choose) {
  const li = item(className, [make("span", "", text)], choose);
  li.querySelector("button")?.setAttribute("tabindex", "0");
  element("offers").append(li);
  return li;
}

/** @param {Error} error */
function lackRepairs(error) {
  if (error.name !== "AbortError" && view.Impossible) say(`${view.Message} Repairs: ${error.message}.`, true);
}

/** @param {string} Format */
export async function save(Format) {
  const { File, Warnings } = await call(view.Name, "save", { Format, Check: Format !== "words" });
  const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(String(File)), (c) => c.charCodeAt(0))]));
  const download = Format === "words" ? "my words.txt" : `${view.Title || "puzzle"}.${Format.replace("draft", "draft.ipuz")}`;
  Object.assign(document.createElement("a"), { href, download }).click();
  say(["Saved.", ...Warnings.map(asSentence)].join(" "), Warnings.length > 0);
}

export async function print() {
  await call(view.Name, "state", {}); // which brings back a draft that the server has lost
  const sheet = window.open(addressOf(view.Name, element("with-solution").checked ? "print" : "print?unsolved"));
  if (!sheet) throw new Error("The browser has blocked the page to print. Press Print again.");
  sheet.addEventListener("load", () => sheet.print());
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
  if (!isInked || await ask("reject-dialog")) search("reject", { Slot }, "Refilling…");
}

export async function enterRebus() {
  element("rebus").value = cellAt(cursor)?.Text ?? "";
  if (await ask("rebus-dialog")) await edit("letter", { At: cursor, Letters: element("rebus").value });
}
