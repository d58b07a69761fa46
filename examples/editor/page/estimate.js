// About how many fills are left, and where they are fewest.
import { shade, view } from "./board.js";
import { element } from "./dom.js";
import { call } from "./server.js";
/** @import {EstimateView as Estimate} from "./api.js" */

/** Once the grid has pencil, a part with more fills than this is no longer shaded. */
const roomy = 1e6;

let asking = new AbortController(), askedFor = "";

export async function followWithEstimate() {
  const hasPencil = view.Cells.flat().some((cell) => cell.Pencil);
  const state = JSON.stringify([view.Name, hasPencil, view.Words, view.OwnWords, view.Slots.map((slot) => [slot.Cells[0], slot.Pattern])]);
  if (state === askedFor) return;
  askedFor = state;
  asking.abort();
  const { signal } = asking = new AbortController();
  try {
    const estimate = await call(view.Name, "estimate", {}, signal);
    const isTight = estimate.Tightest.length > 0 && (!hasPencil || estimate.TightFills < roomy);
    element("estimate").textContent = describe(estimate) + (isTight ? " The tightest part is shaded." : "");
    shade(isTight ? estimate.Tightest : []);
  } catch { // an edit has ended it, and the view that follows asks again
    if (!signal.aborted) askedFor = "";
  }
}

/** @param {Estimate} estimate */
function describe({ Fills, Exact, Log10 }) {
  const count = Number(Fills).toLocaleString("en");
  if (Exact) return { 0: "No fill.", 1: "One fill." }[Fills] ?? `${count} fills.`;
  if (Log10 < 0) return "Probably no fill.";
  if (Log10 < 9) return `About ${Math.round(Number(Fills)).toLocaleString("en")} fills.`;
  return `About 10${String(Math.round(Log10)).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])} fills.`;
}
