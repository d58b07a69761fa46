// Going from one draft to another. The address names this tab's, so a reload or a bookmark finds it again.
import { ask, edit, offer, present, search, stop } from "./actions.js";
import { view } from "./board.js";
import { afterText } from "./clues.js";
import { complain, element, inTurn, item, make } from "./dom.js";
import { atDesk, base64, call } from "./server.js";
/** @import {NewRequest, SavedDraft, View} from "./api.js" */

/** @param {View} next */
function turnTo(next) {
  stop();
  element("stop").disabled = true;
  history.replaceState(null, "", `#${encodeURIComponent(next.Name)}`);
  present(next);
}

/** @param {string} name */
const resume = async (name) => turnTo(await call(name, "state", {}));

/** Opens the draft that the address names, or else the first, and offers the latest. */
export async function start() {
  const name = decodeURIComponent(location.hash.slice(1));
  const failure = name ? await resume(name).then(() => null, (error) => error) : undefined;
  if (failure === null) return;
  turnTo(await atDesk("start", {}));
  if (failure) complain(failure);
  const others = (await atDesk("drafts", {})).Drafts.filter(({ Name }) => Name !== view.Name);
  for (const draft of others.slice(0, 3)) offer("resume", `Go on with ${describe(draft)}`, () => resume(draft.Name));
}

/** @param {SavedDraft} draft */
const describe = ({ Title, Summary, Saved }) => `“${Title || "Untitled"}” (${Summary}), saved ${new Date(Saved).toLocaleString()}`;

export async function listDrafts() {
  await afterText(() => {});
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("drafts-dialog"));
  const items = (await atDesk("drafts", {})).Drafts.map((draft) => {
    const li = item(draft.Name === view.Name ? "current" : "", [make("span", "", describe(draft))], () => {
      dialog.close();
      return resume(draft.Name);
    });
    li.querySelector("button")?.setAttribute("tabindex", "0");
    return li;
  });
  element("drafts").replaceChildren(...items.length ? items : [make("li", "", "There are none yet.")]);
  dialog.showModal();
}

/** @returns {NewRequest} */
function chosenShape() {
  const sides = /^\s*(\d{1,3})(?:\s*[x×*]\s*(\d{1,3}))?\s*$/i.exec(element("size").value);
  if (!sides) throw new Error("Give a size such as 15, or 15x16 for rows and columns.");
  return { Rows: Number(sides[1]), Cols: Number(sides[2] ?? sides[1]), British: element("style").value === "British" };
}

export const newDraft = async () => turnTo(await atDesk("new", chosenShape()));

/** @param {File} file */
export const openFile = async (file) => turnTo(await atDesk("open", { File: await base64(file) }));

/** Constructs in a new draft with the same credits, and goes back to the old one if nothing comes of it. */
export async function fromThemes() {
  if (!await ask("themes-dialog")) return;
  const shape = chosenShape(), earlier = view.Name, subject = element("subject").value.trim();
  const Themes = element("themes").value.split("\n").filter((line) => line.trim());
  const File = subject ? await base64(new Blob([subject])) : undefined;
  await afterText(() => {});
  turnTo(await atDesk("new", { ...shape, British: false, Title: view.Title, Author: view.Author }));
  const request = { ...shape, Symmetry: element("symmetry").value, Themes, File, Watch: true };
  search("construct", request, "Looking for a pattern…", async () => {
    await afterText(() => edit("state", {})); // the last result may have been on its way
    if (view.Changes === 0) await resume(earlier);
  });
}

window.onhashchange = () => inTurn(start);
