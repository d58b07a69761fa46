// The two panels beside the grid: the current entry with its words, and all entries with the findings.
import { edit } from "./actions.js";
import { cellAt, currentSlot, cursor, go, move, view } from "./board.js";
import { element, item, make } from "./dom.js";
import { stream } from "./server.js";
import { BLOCK } from "./types.js";
/** @import {Alternative, News, Slot} from "./types.js" */

let listing = new AbortController(), listedFor = "";

/** @type {Record<string, string>} */
const reachNotes = { nearby: " Part of the grid is stuck, so these go by the nearby entries.", "own letters": " This part is stuck, so these only match the letters." };

export function drawPanels() {
  const slot = currentSlot(), cell = cellAt(cursor);
  const fields = { title: view.Title, author: view.Author, clue: slot?.Clue ?? "", word: slot?.Entry ?? "", score: slot?.Listed ? String(slot.Score) : "" };
  const isTyping = ["word", "score"].includes(document.activeElement?.id ?? "");
  for (const [id, text] of Object.entries(fields)) {
    if (document.activeElement !== element(id) && !(isTyping && id === "word")) element(id).value = text;
  }
  element("slot-name").textContent = slot?.Name ?? "No entry";
  element("pattern").textContent = slot?.Entry || slot?.Pattern || "";
  element("reject").disabled = !slot?.Entry;
  element("letters").textContent = cell?.Letters.length && !cell.Pencil ? `This cell: ${cell.Letters.join(" ")}` : "";
  const blocks = view.Cells.flat().filter((each) => each.Kind === BLOCK).length;
  element("counts").textContent = `${view.Slots.length} words, ${blocks} blocks; ${view.Words.toLocaleString("en")} in the list`;
  element("slots").replaceChildren(...view.Slots.map((each) => entryItem(each, each === slot)));
  drawFindings();
  const state = JSON.stringify([slot?.Name, view.Words, view.Slots.map((each) => [each.Pattern, each.Entry, each.Score, each.Candidates])]);
  if (state !== listedFor) keepListing(slot);
  listedFor = state;
}

/** Makes the next drawing ask for the words again. */
export function forgetListing() {
  listedFor = "";
}

/** @param {Slot} slot @param {boolean} isCurrent */
function entryItem(slot, isCurrent) {
  const score = slot.Listed ? String(slot.Score) : "unlisted";
  const note = slot.Entry ? score : `${slot.Candidates.toLocaleString("en")} fit`;
  const classes = Object.entries({ current: isCurrent, stuck: slot.Candidates === 0, weak: slot.Weak }).filter(([, on]) => on).map(([name]) => name);
  return item(classes.join(" "), [make("span", "name", slot.Name), make("span", "word", slot.Entry || slot.Pattern), make("span", "note", note)], () => go(slot));
}

function drawFindings() {
  const rules = (view.Findings ?? []).map(({ Message, Cells }) => item("", [make("span", "", Message)], () => move(Cells?.[0] ?? cursor)));
  const repeats = view.Slots.flatMap((slot, i) => view.Slots.slice(i + 1).filter((other) => slot.Resembles?.includes(other.Name))
    .map((other) => item("", [make("span", "", `${slot.Entry} (${slot.Name}) is close to ${other.Entry} (${other.Name})`)], () => go(other))));
  element("findings").replaceChildren(...repeats, ...rules);
}

/** Asks again if the server was busy, or an edit ended the query. @param {Slot | undefined} slot */
async function keepListing(slot) {
  listing.abort();
  const { signal } = listing = new AbortController();
  for (let tries = 0; tries < 5 && !signal.aborted; tries++) {
    element("candidates").replaceChildren();
    element("total").textContent = "";
    try {
      if (slot) await (slot.Entry ? listAlternatives : listCandidates)(slot, signal);
      return;
    } catch (error) {
      if (!signal.aborted) element("total").textContent = /** @type {Error} */ (error).message;
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
  }
}

/** @param {string} className @param {string} word @param {string} note @param {() => Promise<void>} choose */
function addWord(className, word, note, choose) {
  const li = item(className, [make("span", "word", word), make("span", "note", note)], choose);
  element("candidates").append(li);
  element("candidates").querySelector("button")?.setAttribute("tabindex", "0");
  return li;
}

/** @param {Slot} slot @param {AbortSignal} signal */
async function listAlternatives(slot, signal) {
  element("total").textContent = "Looking for alternatives…";
  for await (const { Word, Score, Changed, Reach } of /** @type {AsyncGenerator<Alternative>} */ (stream("/alternatives", { Slot: slot }, signal))) {
    element("total").textContent = `Alternatives, with their scores and the letters that they change.${reachNotes[Reach] ?? ""}`;
    addWord("alternative", Word, `${Score} · ±${Changed.length}`, () => edit({ Action: "alternative", Slot: slot, Text: Word }).finally(forgetListing));
  }
  if (!element("candidates").children.length) element("total").textContent = "No other word fits here.";
}

/** @param {Slot} slot @param {AbortSignal} signal */
async function listCandidates(slot, signal) {
  /** @type {Map<string, HTMLElement>} */ const shown = new Map();
  for await (const news of /** @type {AsyncGenerator<News>} */ (stream("/candidates", { Slot: slot }, signal))) {
    for (const { Word, Score } of news.Ranked ?? []) {
      shown.set(Word, addWord("", Word, String(Score), () => edit({ Action: "entry", Slot: slot, Text: Word })));
    }
    if (news.Reach) element("total").textContent = `${news.Total.toLocaleString("en")} candidates.${reachNotes[news.Reach] ?? " ✓ is in a complete fill."}`;
    shown.get(news.Verified)?.classList.add("verified");
    if (news.Complete && view.Viable) shown.forEach((li) => li.classList.toggle("refuted", !li.classList.contains("verified")));
  }
}
