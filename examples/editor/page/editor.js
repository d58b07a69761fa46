// The keys and the buttons. The server holds the draft, and this page only the cursor.
import { edit, enterRebus, print, reject, save, search, stop } from "./actions.js";
import { along, anchor, board, cellAt, cursor, emptyCells, go, move, nextSlot, selection, turn, view } from "./board.js";
import { afterText, drawText } from "./clues.js";
import { element, inTurn } from "./dom.js";
import { fromThemes, listDrafts, newDraft, openFile, start } from "./drafts.js";
import { followWithEstimate } from "./estimate.js";
import { drawPanels } from "./panels.js";
import { base64 } from "./server.js";
/** @import {Pos} from "./api.js" */

/** @typedef {() => void | Promise<void>} Action */

/** @returns {Pos[] | undefined} the selection, or nothing for the whole grid */
const chosenRegion = () => anchor ? selection() : undefined;

/** @returns {Pos[] | undefined} the empty cells, if there are some among the pencil */
function gaps() {
  const empty = emptyCells();
  return empty.length && view.Cells.flat().some((cell) => cell.Pencil) ? empty : undefined;
}

/** Gaps in the selection count as damage. Elsewhere a few do, and many are a part that is still to be filled. */
function mend() {
  const Region = chosenRegion(), few = view.Cells.flat().length / 8;
  const Gaps = gaps()?.filter((gap) => Region?.some((at) => at.Row === gap.Row && at.Col === gap.Col) ?? true) ?? [];
  search("refill", { Region, Gaps: Region || Gaps.length <= few ? Gaps : [] }, "Mending…");
}

const place = () => ({ At: cursor, Symmetry: element("symmetry").value });
const toggleBlock = () => edit("block", place());

/** @type {Record<string, Action>} */
const buttons = {
  new: newDraft, "from-themes": fromThemes, "list-drafts": listDrafts,
  fill: () => search("suggest", { Region: chosenRegion() ?? gaps() }, "Filling…"),
  improve: () => search("improve", { Region: chosenRegion() }, "Improving…"),
  mend,
  reject,
  accept: () => edit("accept", { Region: chosenRegion() }),
  erase: () => edit("erase", { Region: chosenRegion() }),
  undo: () => afterText(() => edit("undo", {})),
  redo: () => afterText(() => edit("redo", {})),
  save: () => afterText(() => save(element("format").value)),
  print: () => afterText(print),
  "export-words": () => save("words"),
};

/** @type {Record<string, Action>} */
const keys = {
  " ": turn, ".": toggleBlock, "#": toggleBlock, "*": () => edit("circle", { Cells: chosenRegion() ?? [cursor] }),
  "|": () => edit("bar", { ...place(), Below: false }), "_": () => edit("bar", { ...place(), Below: true }),
  "(": enterRebus, Insert: enterRebus, "!": buttons.reject,
  Delete: () => anchor ? edit("erase", { Region: selection(), InkToo: true }) : edit("letter", { At: cursor, Letters: "" }),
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
    await edit("letter", { At: cursor, Letters: key });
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
    inTurn(() => edit("ban", { Word: Text }));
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
/** Runs an action with what a form holds now. @param {Event} event @param {Action} action */
function submit(event, action) {
  event.preventDefault();
  element("grid").focus();
  inTurn(action);
}
element("least-form").onsubmit = (event) => {
  const Score = Number(element("least").value);
  submit(event, () => edit("least", { Score }));
};
element("rescore").onsubmit = (event) => {
  const Word = element("word").value, Score = Number(element("score").value);
  submit(event, () => event.submitter?.id === "ban" ? edit("ban", { Word }) : edit("score", { Word, Score }));
};
for (const [id, action] of Object.entries(buttons)) {
  element(id).onclick = () => {
    element("grid").focus();
    inTurn(action);
  };
}
element("stop").onclick = stop;

/** @param {boolean} Replace @returns {(file: File) => Promise<void>} */
const listLoader = (Replace) => async (file) => edit("addList", { Name: file.name, File: await base64(file), Replace });

for (const [id, load] of Object.entries({ open: openFile, "load-list": listLoader(true), "add-list": listLoader(false) })) {
  const input = element(`${id}-file`);
  element(id).onclick = () => input.click();
  input.onchange = () => {
    const file = input.files?.[0], mebibytes = id === "open" ? 4 : 64;
    if (file) inTurn(async () => {
      input.value = "";
      if (file.size > mebibytes * 2 ** 20) throw new Error(`${file.name} is larger than the limit of ${mebibytes} MiB.`);
      await load(file);
    });
  };
}
for (const draw of [drawPanels, drawText, followWithEstimate]) board.addEventListener("change", draw);
element("grid").focus();
inTurn(start);
