// Tries the package as a user would, in Node or in a page. It returns timings in milliseconds, and throws at a wrong answer.
/** @import {Sator, SatorError} from "./types.js" */

/** @param {boolean} holds @param {string} what */
export function expect(holds, what) {
  if (!holds) throw new Error(`expected ${what}`);
}

/** @param {Promise<unknown>} call @returns {Promise<SatorError>} */
export const failureOf = (call) => call.then(() => { throw new Error("expected an error"); }, (error) => error);

/** @param {Sator} sator */
async function checkLists(sator) {
  const list = await sator.list(["word", "cat", "dog;60"]);
  const estimate = await sator.estimate("...", { list });
  expect(list.size === 3 && estimate.exact && estimate.fills === 2, "two fills from an array of words");
  expect((await sator.estimate("...", { list, minScore: 55 })).fills === 1, "one fill that scores enough");
  expect((await sator.candidates("A..", "1 Across", { minScore: 80 })).ranked.every(({ score }) => score >= 80), "only the best words");
  const mistakes = {
    "list must be a list from list(), not a promise": () => sator.fill("...", { list: Object(Promise.resolve(list)) }),
    'list must be a list from list(), not "cat"': () => sator.fill("...", { list: JSON.parse('"cat"') }),
    "the puzzle must be a string": () => sator.fill(Object().missing),
    "seed must be a whole number": () => sator.fill("...", { seed: 0.5 }),
    "themes must be an array": () => sator.construct(JSON.parse('"CAT"')),
  };
  for (const [message, call] of Object.entries(mistakes)) expect((await failureOf(call())).message.startsWith(message), message);
  const reading = new AbortController(), long = failureOf(sator.list("cat\n".repeat(100_000), { signal: reading.signal }));
  reading.abort();
  expect((await long).name === "AbortError", "a list to heed its signal");
}

/** @param {Sator} sator */
async function checkEdits(sator) {
  const draft = await sator.draft(), at = { row: 0, col: 0 }, name = "1 Across";
  await draft.edit({ action: "new", at: { row: 3, col: 4 } });
  await draft.edit({ action: "block", at, text: "half-turn" });
  await draft.edit({ action: "entry", name, text: "cat" });
  await draft.edit({ action: "letter", at: { row: 1, col: 0 }, text: "2" });
  await draft.edit({ action: "circle", at: { row: 1, col: 1 } });
  await draft.edit({ action: "bar-below", at: { row: 1, col: 1 }, text: "none" });
  await draft.edit({ action: "word", text: "cat", score: 77 });
  await draft.edit({ action: "title", text: "Pets" });
  const { cells, slots, title } = await draft.edit({ action: "clue", name, text: "Pet" });
  expect(cells[2][3].kind === "block" && cells[1][0].text === "2" && cells[1][1].circled && cells[1][1].barBelow, "each edit of a cell");
  expect(slots[0].entry === "CAT" && slots[0].score === 77 && slots[0].clue === "Pet" && title === "Pets", "each edit of a word");
  expect((await draft.edit({ action: "undo" })).slots[0].clue === "", "undo to take back a clue");
  expect(!(await draft.edit({ action: "ban", text: "cat" })).slots[0].listed, "a ban");
  expect((await failureOf(sator.fill("Ж..\n...\n..."))).message.includes("alphabet"), "a letter that no word has to be refused");
}

/** @param {() => Promise<Sator>} load @param {string} themed a grid that has a fill */
export async function check(load, themed) {
  let lastTick = performance.now(), longestPause = 0;
  const ticker = setInterval(() => {
    longestPause = Math.max(longestPause, performance.now() - lastTick);
    lastTick = performance.now();
  }, 5);
  const start = performance.now();
  const sator = await load();
  const filled = await sator.fill(themed, { seed: 1 });
  const firstFill = performance.now() - start;
  clearInterval(ticker);
  expect(filled.slots.every((slot) => slot.entry && (slot.listed || slot.entry === slot.pattern)), "a listed word in every slot");

  const search = new AbortController();
  const endless = failureOf(sator.fill("........\n".repeat(8), { signal: search.signal }));
  await new Promise((resolve) => setTimeout(resolve, 300));
  const aborted = performance.now();
  search.abort();
  expect((await endless).name === "AbortError", "an AbortError"); // which comes when the search has ended
  const abort = performance.now() - aborted;

  const impossible = await failureOf(sator.fill("QX.\n...\n..."));
  expect(impossible.code === "impossible" && impossible.slots[0] === "1 Across", "the slot that has no word");
  expect((await failureOf(sator.heat("..\n."))).message.startsWith("line 2"), "the line of a fault");

  const list = await sator.list("cat\nore\nwed;60\ncow\nare\nted\nwen\nten\n");
  expect((await sator.best("CAT\n...\n...", { list })).text === "CAT\nORE\nWED", "the best fill");
  expect((await sator.candidates("CAT\n...\n...", "5 Across", { list })).ranked[0].word === "WED", "the best candidate");
  const draft = await sator.draft("CAT\n...\n...", { list });
  await draft.best();
  expect((await draft.alternatives("5 Across"))[0].word === "WEN", "an alternative");
  expect((await draft.reject("5 Across")).cells[2][2].pencil === "N", "a refill in pencil");
  await draft.edit({ action: "clue", name: "1 Across", text: "<script> ]]>" });
  const { file } = await sator.convert((await draft.save("jpz")).file, "puz");
  expect((await sator.heat(file)).slots[0].clue === "<script> ]]>", "the clue to stay text");
  expect(new Blob([file]).size > 0, "a file that a Blob takes");
  let reported = "";
  const constructed = await sator.construct(["SPRING ROLLS", "WINTER MELON"], { seed: 1, milliseconds: 1, progress: ({ best }) => reported = best.text });
  expect(reported === constructed.text, "the best so far");
  const mini = { rows: 5, cols: 5, seed: 1, subject: [{ word: "otter", clue: "Swimmer" }] };
  const monday = await sator.construct([], mini);
  expect(monday.placed?.length === 1 && monday.slots.some((slot) => slot.clue === "Swimmer"), "the subject with its clue");
  expect((await sator.construct([], { ...mini, avoid: [monday.text] })).text !== monday.text, "another puzzle");
  await checkLists(sator);
  await checkEdits(sator);
  expect(constructed.text.includes("WINTERMELON") && !constructed.text.includes("."), "a whole puzzle");
  sator.close();
  expect((await failureOf(sator.heat("..."))).code === "stopped", "no more calls");
  return { firstFill, longestPause, abort };
}
