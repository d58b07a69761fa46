// The keys and the buttons. The server holds the draft, and this page only the cursor.
import { ask, edit, enterRebus, offerDrafts, print, reject, save, search, stop, update } from "./actions.js";
import { along, anchor, board, cellAt, cursor, emptyCells, go, move, nextSlot, selection, turn, view } from "./board.js";
import { afterText, drawText } from "./clues.js";
import { element, inTurn } from "./dom.js";
import { followWithEstimate } from "./estimate.js";
import { drawPanels } from "./panels.js";

/** @typedef {() => void | Promise<void>} Action */

/** @returns {import("./types.js").Pos[] | undefined} the selection, or nothing for the whole grid */
const chosenRegion = () => anchor ? selection() : undefined;

/** @returns {import("./types.js").Request} the kind of a new grid */
function newGrid() {
  const sides = /^\s*(\d{1,3})(?:\s*[x×*]\s*(\d{1,3}))?\s*$/i.exec(element("size").value);
  if (!sides) throw new Error("Give a size such as 15, or 15x16 for rows and columns.");
  const At = { Row: Number(sides[1]), Col: Number(sides[2] ?? sides[1]) };
  return { At, British: element("style").value === "British", Text: element("symmetry").value };
}

/** @returns {import("./types.js").Pos[] | undefined} the empty cells, if there are some among the pencil */
function gaps() {
  const empty = emptyCells();
  return empty.length && view.Cells.flat().some((cell) => cell.Pencil) ? empty : undefined;
}

/** A few gaps count as damage, and many as a part that is still to be filled. */
function mend() {
  const Region = gaps(), few = view.Cells.flat().length / 8;
  search(Region && Region.length <= few ? "/suggest" : "/refill", { Region }, "Mending…");
}

/** @param {string} Action */
const toggle = (Action) => () => edit({ Action, At: cursor, Region: chosenRegion(), Text: element("symmetry").value });

/** @type {Record<string, Action>} */
const buttons = {
  new: () => edit({ Action: "new", ...newGrid() }),
  async "from-themes"() {
    if (!await ask("themes-dialog")) return;
    const Themes = element("themes").value.split("\n").filter((line) => line.trim());
    search("/construct", { Themes, ...newGrid(), Watch: true }, "Looking for a pattern…");
  },
  fill: () => search("/suggest", { Region: chosenRegion() ?? gaps() }, "Filling…"),
  improve: () => search("/improve", {}, "Improving…"),
  mend,
  reject,
  accept: () => edit({ Action: "accept", Region: chosenRegion() }),
  erase: () => edit({ Action: "erase", Region: chosenRegion() }),
  undo: () => edit({ Action: "undo" }),
  redo: () => edit({ Action: "redo" }),
  save: () => afterText(() => save(element("format").value)),
  "export-words": () => save("words"),
};

/** @type {Record<string, Action>} */
const keys = {
  " ": turn, ".": toggle("block"), "#": toggle("block"), "*": toggle("circle"), "|": toggle("bar-right"), "_": toggle("bar-below"),
  "(": enterRebus, Insert: enterRebus, "!": buttons.reject,
  Delete: () => edit(anchor ? { Action: "clear", Region: selection() } : { Action: "letter", At: cursor, Text: "" }),
  Backspace() {
    if (!anchor && !cellAt(cursor)?.Text && !cellAt(cursor)?.Pencil) move(along(-1));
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
  if (key === "Enter") return () => go(nextSlot(shiftKey ? -1 : 1));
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
    inTurn(() => edit({ Action: "ban", Text }));
  }
};
document.onkeydown = (event) => { if (event.key === "Escape") stop(); };

for (const tab of document.querySelectorAll("[role=tab]")) {
  tab.addEventListener("click", () => {
    for (const other of document.querySelectorAll("[role=tab]")) {
      other.ariaSelected = String(other === tab);
      element(other.getAttribute("aria-controls") ?? "").hidden = other !== tab;
    }
  });
}
element("least-form").onsubmit = (event) => {
  event.preventDefault();
  const request = { Action: "least", Score: Number(element("least").value) };
  element("grid").focus();
  inTurn(() => edit(request));
};
element("rescore").onsubmit = (event) => {
  event.preventDefault();
  const request = { Action: "word", Text: element("word").value, Score: Number(element("score").value) };
  element("grid").focus();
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
for (const draw of [drawPanels, drawText, followWithEstimate]) board.addEventListener("change", draw);
element("grid").focus();
inTurn(() => update("/state"));
inTurn(offerDrafts);
