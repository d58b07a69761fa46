// The fields that the user writes text in: the title, the author, the current clue, and the list of all clues.
import { edit } from "./actions.js";
import { currentSlot, go, nextSlot, view } from "./board.js";
import { classNames, element, inTurn, make, newQueue } from "./dom.js";
/** @import {SlotView as Slot} from "./api.js" */

// Text has a queue of its own, so that the cursor never waits for it. Otherwise
// what is typed for the next entry would land on the one before.
export const afterText = newQueue();

/** @type {Map<string, {text: string}>} what has been typed and has not come back yet, by draft and field */
const unsent = new Map();

/** @typedef {"title" | "author" | "clue" | "enumeration"} Field */

/** @param {Field} field @param {Slot} [slot] */
const keyOf = (field, slot) => `${view.Name} ${field} ${slot?.Name ?? ""}`;

/** @param {Field} field @param {string} text @param {Slot} [Slot] */
function write(field, text, Slot) {
  const key = keyOf(field, Slot), typed = { text }, to = { draft: view.Name };
  const send = {
    title: () => edit("title", { Title: text }, to), author: () => edit("author", { Author: text }, to),
    clue: () => edit("clue", { Slot, Clue: text }, to), enumeration: () => edit("enumeration", { Slot, Lengths: text }, to),
  }[field];
  unsent.set(key, typed);
  afterText(async () => {
    if (unsent.get(key) !== typed) return; // more has been typed since
    await send().finally(() => unsent.get(key) === typed && unsent.delete(key));
  });
}

window.onbeforeunload = (event) => { if (unsent.size > 0 || !inTurn.isIdle() || view?.Unsaved) event.preventDefault(); };

/** @param {Slot | undefined} slot */
const clueOf = (slot) => unsent.get(keyOf("clue", slot))?.text ?? slot?.Clue ?? "";

/** @param {Slot} slot */
const lacksClue = (slot) => !slot.Clue.trim();

/** Leaves a field alone while the user is in it, unless it now stands for something else.
 * @param {HTMLInputElement} field @param {string} text @param {string} [owner] */
function fillIn(field, text, owner = "") {
  owner = `${view.Name} ${owner}`;
  if (document.activeElement !== field || field.dataset.owner !== owner) field.value = text;
  field.dataset.owner = owner;
}

export function drawText() {
  const slot = currentSlot();
  fillIn(element("title"), unsent.get(keyOf("title"))?.text ?? view.Title);
  fillIn(element("author"), unsent.get(keyOf("author"))?.text ?? view.Author);
  fillIn(element("clue"), clueOf(slot), slot?.Name);
  fillIn(element("enumeration"), slot?.Enumeration ?? "", slot?.Name);
  element("enumeration").hidden = !view.British && !slot?.Enumeration;
  element("outdated").hidden = !slot?.Outdated;
  element("clued-answer").textContent = slot?.Outdated ?? "";
  const toDo = view.Slots.filter((each) => lacksClue(each) || each.Outdated).length;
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
    row.className = classNames({ current: slot === current, missing: lacksClue(slot), outdated: slot.Outdated });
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

for (const id of /** @type {const} */ (["title", "author"])) element(id).oninput = () => write(id, element(id).value);
for (const id of /** @type {const} */ (["clue", "enumeration"])) element(id).oninput = () => write(id, element(id).value, currentSlot());
element("clue").onkeydown = ({ key, shiftKey }) => { if (key === "Enter") go(nextSlot(shiftKey ? -1 : 1)); };
element("keep-clue").onclick = () => write("clue", element("clue").value, currentSlot());
