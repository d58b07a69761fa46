// The fields that the user writes text in: the title, the author, the current clue, and the list of all clues.
import { edit } from "./actions.js";
import { currentSlot, go, nextSlot, view } from "./board.js";
import { classNames, element, make, newQueue } from "./dom.js";
/** @import {Request, Slot} from "./types.js" */

// Text has a queue of its own, so that the cursor never waits for it. Otherwise
// what is typed for the next entry would land on the one before.
export const afterText = newQueue();

/** @type {Map<string, Request>} what has been typed and has not come back yet, by field */
const unsent = new Map();

/** @param {string} Action @param {string} Text @param {Slot} [Slot] */
function write(Action, Text, Slot) {
  const key = `${Action} ${Slot?.Name ?? ""}`, request = { Action, Text, Slot };
  unsent.set(key, request);
  afterText(async () => {
    if (unsent.get(key) !== request) return; // more has been typed since
    await edit(request).finally(() => unsent.get(key) === request && unsent.delete(key));
  });
}

/** @param {Slot | undefined} slot */
const clueOf = (slot) => unsent.get(`clue ${slot?.Name}`)?.Text ?? slot?.Clue ?? "";

/** Leaves a field alone while the user is in it, unless it now stands for something else.
 * @param {HTMLInputElement} field @param {string} text @param {string} [owner] */
function fillIn(field, text, owner = "") {
  if (document.activeElement !== field || field.dataset.owner !== owner) field.value = text;
  field.dataset.owner = owner;
}

export function drawText() {
  const slot = currentSlot();
  fillIn(element("title"), unsent.get("title ")?.Text ?? view.Title);
  fillIn(element("author"), unsent.get("author ")?.Text ?? view.Author);
  fillIn(element("clue"), clueOf(slot), slot?.Name);
  fillIn(element("enumeration"), slot?.Enumeration ?? "", slot?.Name);
  element("enumeration").hidden = !view.British && !slot?.Enumeration;
  element("outdated").hidden = !slot?.Outdated;
  element("clued-answer").textContent = slot?.Outdated ?? "";
  const toDo = view.Slots.filter((each) => !each.Clue || each.Outdated).length;
  element("show-clues").textContent = toDo ? `Clues (${toDo} to do)` : "Clues ✓";
  drawClues(slot);
}

/** Keeps the rows while the slots stay, since the user may be typing in one. @param {Slot | undefined} current */
function drawClues(current) {
  const list = element("clues"), names = view.Slots.map((slot) => slot.Name).join();
  if (list.dataset.names !== names) list.replaceChildren(...view.Slots.map((_, i) => clueRow(i)));
  list.dataset.names = names;
  view.Slots.forEach((slot, i) => {
    const row = list.children[i], [label, field] = /** @type {HTMLInputElement[]} */ ([...row.children]);
    row.className = classNames({ current: slot === current, missing: !slot.Clue, outdated: slot.Outdated });
    const notes = (slot.Enumeration && ` (${slot.Enumeration})`) + (slot.Outdated && `, clued as ${slot.Outdated}`);
    label.textContent = `${slot.Name}: ${slot.Entry || slot.Pattern}${notes}`;
    fillIn(field, clueOf(slot));
  });
}

/** @param {number} i the place of its slot */
function clueRow(i) {
  const row = make("li", ""), field = /** @type {HTMLInputElement} */ (make("input", ""));
  Object.assign(field, { placeholder: "No clue yet", ariaLabel: `Clue of ${view.Slots[i].Name}` });
  field.onfocus = () => go(view.Slots[i]);
  field.oninput = () => write("clue", field.value, view.Slots[i]);
  field.onkeydown = ({ key, shiftKey }) => {
    const next = shiftKey ? row.previousElementSibling : row.nextElementSibling;
    if (key === "Enter") next?.querySelector("input")?.focus();
  };
  row.append(make("span", "word"), field);
  return row;
}

for (const id of ["title", "author"]) element(id).oninput = () => write(id, element(id).value);
for (const id of ["clue", "enumeration"]) element(id).oninput = () => write(id, element(id).value, currentSlot());
element("clue").onkeydown = ({ key, shiftKey }) => { if (key === "Enter") go(nextSlot(shiftKey ? -1 : 1)); };
element("keep-clue").onclick = () => write("clue", element("clue").value, currentSlot());
