// @ts-check
// The server holds the draft. This page keeps only the cursor, and writes all text with textContent.

/** @typedef {{Row: number, Col: number}} Pos */
/** @typedef {{Kind: number, Text: string, Number: number, Letters: string[], Circled: boolean, Shaded: boolean, BarRight: boolean, BarBelow: boolean}} Cell */
/** @typedef {{Number: number, Direction: number, Cells: Pos[], Name: string, Pattern: string, Clue: string, Candidates: number}} Slot */
/** @typedef {{Title: string, Author: string, Cells: Cell[][], Slots: Slot[], Viable: boolean, Message: string, Warnings: ?string[], Unfillable: ?Slot[], Blamed: ?Pos[]}} View */
/** @typedef {{Total: number, Ranked: ?{Word: string, Score: number}[], Verified: string, Complete: boolean}} News */
/** @typedef {{Action?: string, Text?: string, At?: Pos, Slot?: Slot, Region?: Pos[]}} Request */

const OPEN = 0, BLOCK = 1, MISSING = 2, ACROSS = 0, DOWN = 1;

/** @type {View} */ let view;
/** @type {Pos} */ let cursor = { Row: 0, Col: 0 };
/** @type {?Pos} The other corner of a selection. */ let anchor = null;
let direction = ACROSS;
let listing = new AbortController(), filling = new AbortController();
/** @type {Promise<void>} Actions run in turn, so fast typing loses nothing. */ let queue = Promise.resolve();

/** @param {string} id */
const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
/** @param {Pos} a @param {Pos} b */
const same = (a, b) => a.Row === b.Row && a.Col === b.Col;
/** @param {Pos} at @returns {Cell | undefined} */
const cellAt = (at) => view.Cells[at.Row]?.[at.Col];

/** @param {string} tag @param {string} className @param {string} [text] */
function make(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** @param {string} text @param {boolean} [error] */
function say(text, error = false) {
  Object.assign(element("status"), { textContent: text, className: error ? "error" : "" });
}

/** @param {Error} error */
function complain(error) {
  say(error.name === "AbortError" ? "Stopped." : error.message, error.name !== "AbortError");
}

/** @param {() => void | Promise<void>} action */
function inTurn(action) {
  queue = queue.then(action).catch(complain);
}

/** @param {string} path @param {Request | Blob} [body] @param {AbortSignal} [signal] */
async function call(path, body, signal) {
  const response = await fetch(path, body ? { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body), signal } : {});
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** @param {string} path @param {Request | Blob} [body] @param {AbortSignal} [signal] */
async function update(path, body, signal) {
  view = await (await call(path, body, signal)).json();
  if (!cellAt(cursor)) [cursor, anchor] = [{ Row: 0, Col: 0 }, null];
  const message = view.Message || (view.Viable ? "" : "This cannot be filled. Fill all shows why.");
  say([message, ...(view.Warnings ?? [])].join(" "), !view.Viable || !!view.Unfillable);
  draw();
}

function currentSlot() {
  const here = view.Slots.filter((slot) => slot.Cells.some((at) => same(at, cursor)));
  return here.find((slot) => slot.Direction === direction) ?? here.at(0);
}

/** @returns {Pos[]} the rectangle from the anchor, or else the current slot */
function selection() {
  const corner = anchor;
  if (!corner) return currentSlot()?.Cells ?? [cursor];
  /** @param {number} x @param {number} a @param {number} b */
  const between = (x, a, b) => x >= Math.min(a, b) && x <= Math.max(a, b);
  return view.Cells.flatMap((row, Row) => row.map((_, Col) => ({ Row, Col })))
    .filter((at) => between(at.Row, corner.Row, cursor.Row) && between(at.Col, corner.Col, cursor.Col));
}

function draw() {
  const slot = currentSlot(), cell = cellAt(cursor);
  for (const [id, text] of [["title", view.Title], ["author", view.Author], ["clue", slot?.Clue ?? ""]]) {
    if (document.activeElement !== element(id)) element(id).value = text;
  }
  element("slot-name").textContent = slot?.Name ?? "No entry";
  element("pattern").textContent = slot?.Pattern ?? "";
  element("letters").textContent = cell?.Letters.length ? `This cell: ${cell.Letters.join(" ")}` : "";
  element("counts").textContent = `${view.Slots.length} words, ${view.Cells.flat().filter((c) => c.Kind === BLOCK).length} blocks`;
  drawGrid();
  element("slots").replaceChildren(...view.Slots.map((each) => item(
    (each === slot ? "current" : "") + (each.Candidates ? "" : " stuck"),
    [make("span", "name", each.Name), make("span", "word", each.Pattern), make("span", "note", each.Candidates.toLocaleString("en"))],
    () => go(each))));
  keepListing(slot);
}

function drawGrid() {
  /** @param {Pos[]} cells */
  const setOf = (cells) => new Set(cells.map((at) => `cell-${at.Row}-${at.Col}`));
  const selected = setOf(selection()), blamed = setOf(view.Blamed ?? []);
  const unfillable = setOf((view.Unfillable ?? []).flatMap((slot) => slot.Cells));
  const grid = element("grid");
  grid.style.setProperty("--span", String(Math.max(view.Cells.length, view.Cells[0].length)));
  grid.setAttribute("aria-activedescendant", `cell-${cursor.Row}-${cursor.Col}`);
  grid.replaceChildren(...view.Cells.map((cells, Row) => {
    const row = Object.assign(make("div", "row"), { role: "row" });
    row.append(...cells.map((cell, Col) => {
      const id = `cell-${Row}-${Col}`, empty = cell.Kind === OPEN && !cell.Text, left = cell.Letters.length;
      const box = Object.assign(make("div", "cell", cell.Text || (left === 1 ? cell.Letters[0] : "")), { id, role: "gridcell" });
      const classes = {
        block: cell.Kind === BLOCK, missing: cell.Kind === MISSING, circled: cell.Circled, shaded: cell.Shaded, rebus: [...cell.Text].length > 1,
        "bar-right": cell.BarRight, "bar-below": cell.BarBelow, forced: empty, [`heat${[0, 2, 6, 14].findIndex((most) => left <= most)}`]: empty,
        unfillable: unfillable.has(id), blamed: blamed.has(id), selected: selected.has(id), cursor: same(cursor, { Row, Col }),
      };
      for (const [name, on] of Object.entries(classes)) box.classList.toggle(name, on);
      if (cell.Number) box.dataset.number = String(cell.Number);
      box.onmousedown = (event) => {
        event.preventDefault();
        grid.focus();
        inTurn(() => same(cursor, { Row, Col }) ? turn() : move({ Row, Col }, event.shiftKey));
      };
      return box;
    }));
    return row;
  }));
}

/** @param {string} className @param {HTMLElement[]} parts @param {() => void | Promise<void>} choose */
function item(className, parts, choose) {
  const button = Object.assign(make("button", className), { tabIndex: -1 }), li = make("li", "");
  button.append(...parts);
  button.onclick = () => { element("grid").focus(); inTurn(choose); };
  li.append(button);
  return li;
}

/** Asks again if the server was busy, or an edit ended the query. @param {Slot | undefined} slot */
async function keepListing(slot) {
  listing.abort();
  const { signal } = listing = new AbortController();
  for (let tries = 0; tries < 5 && !signal.aborted; tries++) {
    try {
      return await listCandidates(slot, signal);
    } catch (error) {
      if (!signal.aborted) element("total").textContent = /** @type {Error} */ (error).message;
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
  }
}

/** @param {Slot | undefined} slot @param {AbortSignal} signal */
async function listCandidates(slot, signal) {
  const list = element("candidates");
  list.replaceChildren();
  element("total").textContent = "";
  const body = slot && (await call("/candidates", { Slot: slot }, signal)).body;
  if (!body) return;
  /** @type {Map<string, HTMLElement>} */ const shown = new Map();
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop() ?? "";
    for (const news of lines.map((line) => /** @type {News} */ (JSON.parse(line)))) {
      for (const { Word, Score } of news.Ranked ?? []) {
        const li = item("", [make("span", "word", Word), make("span", "note", String(Score))],
          () => update("/edit", { Action: "entry", Slot: slot, Text: Word }));
        shown.set(Word, li);
        list.append(li);
      }
      if (!news.Verified && !news.Complete) element("total").textContent = `${news.Total.toLocaleString("en")} candidates; ✓ is in a complete fill`;
      list.querySelector("button")?.setAttribute("tabindex", "0");
      shown.get(news.Verified)?.classList.add("verified");
      if (news.Complete) shown.forEach((li) => li.classList.toggle("refuted", !li.classList.contains("verified")));
    }
  }
}

/** @param {Pos} to @param {boolean} [selecting] */
function move(to, selecting = false) {
  anchor = selecting ? anchor ?? cursor : null;
  if (cellAt(to)) cursor = to;
  draw();
}

function turn() {
  direction = direction === ACROSS ? DOWN : ACROSS;
  move(cursor);
}

/** @param {Slot | undefined} slot */
function go(slot) {
  if (!slot) return;
  direction = slot.Direction;
  move(slot.Cells[0]);
}

/** @param {number} by */
function along(by) {
  const cells = currentSlot()?.Cells ?? [];
  return cells[cells.findIndex((at) => same(at, cursor)) + by] ?? cursor;
}

/** Filling runs beside the queue, so that an edit can end it. @param {Pos[]} region */
function fill(region) {
  filling.abort();
  const own = filling = new AbortController();
  say("Filling…");
  element("stop").disabled = false;
  update("/fill", { Region: region }, own.signal).catch(complain).finally(() => { element("stop").disabled = own === filling; });
}

/** @param {KeyboardEvent} event @returns {(() => void | Promise<void>) | undefined} */
function actionFor({ key, shiftKey, ctrlKey, metaKey, altKey }) {
  /** @type {Record<string, number[]>} */
  const arrows = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
  if ((ctrlKey || metaKey) && !altKey) {
    if (key === "Enter") return () => fill(anchor ? selection() : []);
    return key === "z" ? () => update("/edit", { Action: "undo" }) : undefined;
  }
  if (key in arrows) return () => move({ Row: cursor.Row + arrows[key][0], Col: cursor.Col + arrows[key][1] }, shiftKey);
  if (key === " ") return turn;
  if (key === "Enter") {
    return () => go(view.Slots.at((view.Slots.findIndex((slot) => slot === currentSlot()) + (shiftKey ? -1 : 1)) % view.Slots.length));
  }
  if (key === "." || key === "#") return () => update("/edit", { Action: "block", At: cursor, Text: element("symmetry").value });
  if (key === "Backspace" || key === "Delete") {
    return () => {
      if (key === "Backspace" && !cellAt(cursor)?.Text) cursor = along(-1);
      return update("/edit", { Action: "letter", At: cursor, Text: "" });
    };
  }
  if (!/^[\p{L}\p{N}]$/u.test(key)) return undefined;
  return async () => {
    await update("/edit", { Action: "letter", At: cursor, Text: key });
    move(along(1));
  };
}

/** @param {string} format */
async function save(format) {
  /** @type {{File: string, Warnings: ?string[]}} */
  const saved = await (await call(`/save?format=${format}`)).json();
  const href = URL.createObjectURL(new Blob([Uint8Array.from(atob(saved.File), (c) => c.charCodeAt(0))]));
  Object.assign(document.createElement("a"), { href, download: `${view.Title || "puzzle"}.${format}` }).click();
  say(["Saved.", ...(saved.Warnings ?? [])].join(" "));
}

element("grid").onkeydown = (event) => {
  const action = actionFor(event);
  if (action) { event.preventDefault(); inTurn(action); }
};
element("candidates").onkeydown = (event) => {
  const li = document.activeElement?.closest("li"), Text = li?.querySelector(".word")?.textContent;
  const next = { ArrowDown: li?.nextElementSibling, ArrowUp: li?.previousElementSibling }[event.key];
  if (next) { event.preventDefault(); next.querySelector("button")?.focus(); }
  if (event.key === "Delete" && Text) { element("grid").focus(); inTurn(() => update("/edit", { Action: "ban", Text })); }
};
document.onkeydown = (event) => { if (event.key === "Escape") filling.abort(); };
for (const Action of ["title", "author", "clue"]) {
  element(Action).onchange = () => {
    const request = { Action, Slot: currentSlot(), Text: element(Action).value };
    inTurn(() => update("/edit", request));
  };
}
/** @type {Record<string, () => void | Promise<void>>} */
const buttons = {
  new: () => update("/edit", { Action: "new", At: { Row: +element("size").value, Col: +element("size").value } }),
  undo: () => update("/edit", { Action: "undo" }),
  fill: () => fill([]),
  "fill-region": () => fill(selection()),
  stop: () => filling.abort(),
  "save-puz": () => save("puz"),
  "save-ipuz": () => save("ipuz"),
};
for (const [id, action] of Object.entries(buttons)) element(id).onclick = () => { element("grid").focus(); inTurn(action); };
element("open").onclick = () => element("file").click();
element("file").onchange = () => {
  const file = element("file").files?.[0];
  if (file) inTurn(() => update("/open", file).finally(() => { element("file").value = ""; }));
};
element("grid").focus();
inTurn(() => update("/state"));
