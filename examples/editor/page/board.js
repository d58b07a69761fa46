// The grid on the screen, and the cursor in it.
import { element, inTurn, make } from "./dom.js";
/** @import {Pos, CellView as Cell, Slot as Place, SlotView as Slot, View} from "./api.js" */

/** The kinds of cell and the directions, as package grid numbers them. */
export const OPEN = 0, BLOCK = 1, MISSING = 2, ACROSS = 0, DOWN = 1;

/** @type {View} */ export let view;
/** @type {Pos} */ export let cursor = { Row: 0, Col: 0 };
/** @type {?Pos} The other corner of a selection. */ export let anchor = null;
let direction = ACROSS;
/** @type {string[]} The names of the slots in the tight part. */ let tight = [];

/** It sends "change" whenever the view or the cursor does. */
export const board = new EventTarget();

/** @param {Pos} a @param {Pos} b */
const same = (a, b) => a.Row === b.Row && a.Col === b.Col;
/** @param {Pos} at @returns {Cell | undefined} */
export const cellAt = (at) => view.Cells[at.Row]?.[at.Col];
/** @param {Pos} at */
const idOf = (at) => `cell-${at.Row}-${at.Col}`;

/** @param {View} next */
export function show(next) {
  const isOther = view?.Name !== next.Name;
  view = next;
  if (isOther || !cellAt(cursor)) [cursor, anchor, direction, tight] = [{ Row: 0, Col: 0 }, null, ACROSS, []];
  draw();
}

/** @param {string[]} names */
export function shade(names) {
  if (names.join() === tight.join()) return;
  tight = names;
  draw();
}

/** @returns {Pos[]} the open cells that have neither ink nor pencil */
export const emptyCells = () => view.Cells.flatMap((row, Row) => row.flatMap((cell, Col) => isEmpty(cell) ? [{ Row, Col }] : []));

/** @param {Cell} cell */
const isEmpty = (cell) => cell.Kind === OPEN && !cell.Text && !cell.Pencil;

/** @param {number} by @returns {Slot | undefined} the slot so far after the current one */
export function nextSlot(by) {
  return view.Slots.at((view.Slots.findIndex((slot) => slot === currentSlot()) + by) % view.Slots.length);
}

export function currentSlot() {
  const here = view.Slots.filter((slot) => slot.Cells.some((at) => same(at, cursor)));
  return here.find((slot) => slot.Direction === direction) ?? here.at(0);
}

/** @returns {Pos[]} the rectangle from the anchor, or else the current slot */
export function selection() {
  const corner = anchor;
  if (!corner) return currentSlot()?.Cells ?? [cursor];
  /** @param {number} x @param {number} a @param {number} b */
  const between = (x, a, b) => x >= Math.min(a, b) && x <= Math.max(a, b);
  return view.Cells.flatMap((row, Row) => row.map((_, Col) => ({ Row, Col })))
    .filter((at) => between(at.Row, corner.Row, cursor.Row) && between(at.Col, corner.Col, cursor.Col));
}

/** @param {Pos} to @param {boolean} [selecting] */
export function move(to, selecting = false) {
  anchor = selecting ? anchor ?? cursor : null;
  if (cellAt(to)) cursor = to;
  draw();
}

export function turn() {
  direction = direction === ACROSS ? DOWN : ACROSS;
  move(cursor);
}

/** @param {Slot | undefined} slot */
export function go(slot) {
  if (!slot) return;
  direction = slot.Direction;
  move(slot.Cells[0]);
}

/** @param {number} by @returns {Pos} the cell so far along the current slot */
export function along(by) {
  const cells = currentSlot()?.Cells ?? [];
  return cells[cells.findIndex((at) => same(at, cursor)) + by] ?? cursor;
}

function draw() {
  /** @param {Place[]} slots */
  const cellsOf = (slots) => slots.flatMap((slot) => slot.Cells);
  const marked = Object.entries({
    selected: selection(), cursor: [cursor], blamed: view.Blamed, unfillable: cellsOf(view.Unfillable),
    weak: cellsOf(view.Slots.filter((slot) => slot.Weak && slot.Entry !== slot.Pattern)),
    broken: cellsOf(view.Slots.filter((slot) => slot.Broken)), tight: cellsOf(view.Slots.filter((slot) => tight.includes(slot.Name))),
    unknown: cellsOf(view.Slots.filter((slot) => slot.Unknown)), changed: view.Changed.length < 40 ? view.Changed : [],
  });
  const grid = element("grid");
  grid.style.setProperty("--span", String(Math.max(view.Cells.length, view.Cells[0].length)));
  grid.setAttribute("aria-activedescendant", idOf(cursor));
  grid.replaceChildren(...view.Cells.map((cells, Row) => {
    const row = Object.assign(make("div", "row"), { role: "row" });
    row.append(...cells.map((cell, Col) => drawCell(cell, { Row, Col })));
    return row;
  }));
  for (const [name, cells] of marked) cells.forEach((at) => element(idOf(at)).classList.add(name));
  board.dispatchEvent(new Event("change"));
}

/** @param {Cell} cell @param {Pos} at */
function drawCell(cell, at) {
  const empty = isEmpty(cell), left = cell.Letters.length;
  const text = cell.Text || cell.Pencil || (left === 1 ? cell.Letters[0] : "");
  const box = Object.assign(make("div", "cell", text), { id: idOf(at), role: "gridcell" });
  const classes = {
    block: cell.Kind === BLOCK, missing: cell.Kind === MISSING, circled: cell.Circled, shaded: cell.Shaded,
    rebus: [...cell.Text].length > 1, pencil: cell.Pencil !== "", "bar-right": cell.BarRight, "bar-below": cell.BarBelow,
    forced: empty, [`heat${[0, 2, 6, 14].findIndex((most) => left <= most)}`]: empty,
  };
  for (const [name, on] of Object.entries(classes)) box.classList.toggle(name, on);
  if (cell.Number) box.dataset.number = String(cell.Number);
  box.onmousedown = (event) => {
    event.preventDefault();
    element("grid").focus();
    inTurn(() => same(cursor, at) ? turn() : move(at, event.shiftKey));
  };
  return box;
}
