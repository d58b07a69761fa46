// The two panels beside the grid: the current entry with its words, and all entries with the findings.
import { edit } from "./actions.js";
import { BLOCK, cellAt, currentSlot, cursor, go, move, view } from "./board.js";
import { classNames, element, item, make } from "./dom.js";
import { stream } from "./server.js";
/** @import {SlotView as Slot} from "./api.js" */

let listing = new AbortController(), listedFor = "";

/** @type {Record<string, string>} */
const reachNotes = { nearby: " Part of the grid is stuck, so these go by the nearby entries.", "own letters": " This part is stuck, so these only match the letters." };

export function drawPanels() {
  const slot = currentSlot(), cell = cellAt(cursor);
  const fields = { word: slot?.Entry ?? "", score: slot?.Listed ? slot.Score : "", least: view.LeastScore || "" };
  for (const [id, value] of Object.entries(fields)) {
    if (!element(id).form?.contains(document.activeElement)) element(id).value = String(value);
  }
  element("slot-name").textContent = slot?.Name ?? "No entry";
  element("pattern").textContent = slot?.Entry || slot?.Pattern || "";
  element("reject").disabled = !slot?.Entry;
  element("letters").textContent = cell?.Letters.length && !cell.Pencil ? `This cell: ${cell.Letters.join(" ")}` : "";
  const blocks = view.Cells.flat().filter((each) => each.Kind === BLOCK).length;
  element("counts").textContent = `${view.Slots.length} words, ${blocks} blocks; ${view.Words.toLocaleString("en")} in the list.`;
  element("slots").replaceChildren(...view.Slots.map((each) => entryItem(each, each === slot)));
  drawFindings();
  drawOwnWords();
  const state = JSON.stringify([view.Name, slot?.Name, view.Words, view.OwnWords, view.Slots.map((each) => [each.Pattern, each.Entry, each.Score, each.Candidates])]);
  if (state !== listedFor) keepListing(slot);
  listedFor = state;
}

/** @param {Slot} slot @param {boolean} isCurrent */
function entryItem(slot, isCurrent) {
  const score = slot.Listed ? String(slot.Score) : "unlisted";
  const note = slot.Entry ? score : `${slot.Candidates.toLocaleString("en")} fit`;
  const classes = classNames({ current: isCurrent, stuck: slot.Candidates === 0 || slot.Broken, weak: slot.Weak });
  return item(classes, [make("span", "name", slot.Name), make("span", "word", slot.Entry || slot.Pattern), make("span", "note", note)], () => go(slot));
}

function drawOwnWords() {
  element("own-words").replaceChildren(...view.OwnWords.map(({ Word, Score, Banned }) => item("",
    [make("span", "word", Word), make("span", "note", `${Banned ? "banned" : Score} ✕`)],
    () => edit("forget", { Word }))));
  element("lists").replaceChildren(...view.Lists.map(({ ID, Name }) => item("",
    [make("span", "word", Name || "The usual words"), make("span", "note", ID || view.Lists.length > 1 ? "✕" : "")],
    () => edit("dropList", { ID }))));
}

function drawFindings() {
  element("findings").replaceChildren(...[...view.Checks, ...view.Findings].map(({ Message, Cells }) => {
    const slot = view.Slots.find((each) => JSON.stringify(each.Cells) === JSON.stringify(Cells));
    return item("", [make("span", "", Message)], () => slot ? go(slot) : move(Cells[0] ?? cursor));
  }));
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
  /** @type {number[]} */ const merits = [];
  const found = stream(view.Name, "alternatives", { Slot: slot, Limit: 100 }, signal);
  for await (const { Word, Score, Changed, Reach, Merit } of found) {
    element("total").textContent = `Alternatives, with their scores and the letters that they change.${reachNotes[Reach] ?? ""}`;
    const li = addWord("alternative", Word, `${Score} · ±${Changed.length}`, () => edit("alternative", { Slot: slot, Word }));
    const place = merits.filter((other) => other >= Merit).length;
    merits.push(Merit);
    element("candidates").children[place].before(li);
  }
  if (!merits.length) element("total").textContent = "No other word fits here.";
}

/** @param {number} share */
const percent = (share) => share < 0.001 ? "<0.1%" : `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;

/** @param {Slot} slot @param {AbortSignal} signal */
async function listCandidates(slot, signal) {
  /** @type {Map<string, HTMLElement>} */ const shown = new Map();
  for await (const news of stream(view.Name, "candidates", { Slot: slot, Verify: true }, signal)) {
    if (news.Likely.length) element("candidates").replaceChildren();
    for (const candidate of [...news.Ranked, ...news.Likely]) {
      const { Word, Score } = candidate, note = "Share" in candidate ? `${Score} · ${percent(candidate.Share)}` : String(Score);
      shown.set(Word, addWord("", Word, note, () => edit("entry", { Slot: slot, Word })));
    }
    const legend = reachNotes[news.Reach] ?? " Each has its score and its share of the good fills. ✓ is in a complete fill.";
    if (news.Reach) element("total").textContent = `${news.Total.toLocaleString("en")} candidates.${legend}`;
    shown.get(news.Verified)?.classList.add("verified");
    shown.get(news.Refuted)?.classList.add("refuted");
  }
}
