// The keys and the buttons. The server holds the draft, and this page only the cursor.
import { ask, edit, enterRebus, offerDrafts, print, save, search, stop, update } from "./actions.js";
import { along, anchor, board, cellAt, currentSlot, cursor, go, move, selection, turn, view } from "./board.js";
import { element, inTurn } from "./dom.js";
import { drawPanels, forgetListing } from "./panels.js";

/** @typedef {() => void | Promise<void>} Action */

/** @returns {import("./types.js").Pos[] | undefined} the selection, or nothing for the whole grid */
const chosenRegion = () => anchor ? selection() : undefined;
const size = () => ({ Row: Number(element("size").value), Col: Number(element("size").value) });
/** @param {string} Action */
const toggle = (Action) => () => edit({ Action, At: cursor, Text: element("symmetry").value });

/** @type {Record<string, Action>} */
const buttons = {
  new: () => edit({ Action: "new", At: size() }),
  async "from-themes"() {
    if (!await ask("themes-dialog")) return;
    const Themes = element("themes").value.split("\n").filter((line) => line.trim());
    search("/construct", { Themes, At: size(), Text: element("symmetry").value }, "Looking for a pattern…");
  },
  fill: () => search("/suggest", { Region: chosenRegion() }, "Filling…"),
  improve: () => search("/improve", {}, "Improving…"),
  mend: () => search("/refill", {}, "Mending…"),
  reject: () => search("/reject", { Slot: currentSlot() }, "Refilling…"),
  accept: () => edit({ Action: "accept", Region: chosenRegion() }),
  erase: () => edit({ Action: "erase" }),
  undo: () => edit({ Action: "undo" }),
  redo: () => edit({ Action: "redo" }),
  save: () => save(element("format").value),
};

/** @type {Record<string, Action>} */
const keys = {
  " ": turn, ".": toggle("block"), "#": toggle("block"), "*": toggle("circle"), "|": toggle("bar-right"), "_": toggle("bar-below"),
  "(": enterRebus, Insert: enterRebus, "!": buttons.reject,
  Delete: () => edit({ Action: "letter", At: cursor, Text: "" }),
  Backspace() {
    if (!cellAt(cursor)?.Text && !cellAt(cursor)?.Pencil) move(along(-1));
    return keys.Delete();
  },
};

/** @param {KeyboardEvent} event @returns {Action | undefined} */
function actionFor({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  if ((ctrlKey || metaKey) && !altKey) {
    return { enter: buttons.fill, z: shiftKey ? buttons.redo : buttons.undo, y: buttons.redo }[key.toLowerCase()];
  }
  const step = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[key];
  if (step) return () => move({ Row: cursor.Row + step[0], Col: cursor.Col + step[1] }, shiftKey);
  if (key === "Enter") {
    return () => go(view.Slots.at((view.Slots.findIndex((slot) => slot === currentSlot()) + (shiftKey ? -1 : 1)) % view.Slots.length));
  }
  if (!/^[\p{L}\p{N}]$/u.test(key)) return keys[key];
  return async () => {
    await edit({ Action: "letter", At: cursor, Text: key });
    move(along(1));
  };
}

element("grid").onkeydown = (event) => {
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  inTurn(action);
};
element("candidates").onkeydown = (event) => {
  const li = document.activeElement?.closest("li"), Text = li?.querySelector(".word")?.textContent;
  const next = { ArrowDown: li?.nextElementSibling, ArrowUp: li?.previousElementSibling }[event.key];
  if (next) {
    event.preventDefault();
    next.querySelector("button")?.focus();
  }
  if (event.key === "Delete" && Text) {
    element("grid").focus();
    forgetListing();
    inTurn(() => edit({ Action: "ban", Text }));
  }
};
document.onkeydown = (event) => { if (event.key === "Escape") stop(); };

for (const Action of ["title", "author", "clue"]) {
  element(Action).oninput = () => {
    const request = { Action, Slot: currentSlot(), Text: element(Action).value };
    inTurn(() => edit(request));
  };
}
element("clue").onkeydown = (event) => { // Enter goes on to the next clue
  const next = event.key === "Enter" && actionFor(event);
  if (!next) return;
  inTurn(async () => {
    await next();
    element("clue").value = currentSlot()?.Clue ?? "";
  });
};
element("rescore").onsubmit = (event) => {
  event.preventDefault();
  const request = { Action: "word", Text: element("word").value, Score: Number(element("score").value) };
  element("grid").focus();
  forgetListing();
  inTurn(() => edit(request));
};
for (const [id, action] of Object.entries(buttons)) {
  element(id).onclick = () => {
    element("grid").focus();
    inTurn(action);
  };
}
element("stop").onclick = stop;
element("print").onclick = print;
for (const [id, path] of Object.entries({ open: "/open?", "load-list": "/words?", "add-list": "/words?action=add&" })) {
  const input = element(`${id}-file`);
  element(id).onclick = () => input.click();
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) inTurn(() => update(`${path}name=${encodeURIComponent(file.name)}`, file).finally(() => { input.value = ""; }));
  };
}
board.addEventListener("change", drawPanels);
element("grid").focus();
inTurn(() => update("/state"));
inTurn(offerDrafts);
