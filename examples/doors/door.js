// Does one feature of features.go as a JavaScript program would, on the inputs in the current folder.
import { readFileSync } from "node:fs";
import { load as loadGames } from "../wasm/games.js";
import { load } from "../wasm/sator.js";

const [name, times] = [process.argv[2], Number(process.argv[3])];

/** @type {Record<string, () => Promise<unknown>>} */
const features = {
  "read a list": async () => (await load()).list(readFileSync("words.txt")),
  "compile a list": () => loadGames({ words: readFileSync("words.txt") }),
  "match a pattern": async () => (await loadGames()).match(times > 1 ? "*E*" : "*ING", { limit: 1e6 }),
  "first fill": async () => (await load()).fill(readFileSync("empty.txt"), { seed: 1, milliseconds: 0 }),
  estimate: async () => (await load()).estimate(readFileSync("empty.txt")),
  async "edit a draft"() {
    const draft = await (await load()).draft(readFileSync("empty.txt")), [slot] = (await draft.state()).slots;
    for (let edit = 0; edit < 20; edit++) {
      await draft.edit({ action: "letter", at: slot.cells[0], text: edit % 2 ? "" : "S" });
      await draft.candidates(slot.name);
    }
  },
  repair: async () => (await (await load()).draft(readFileSync("stuck.txt"))).repairs({ seed: 1 }),
  construct: async () => (await load()).construct([], { rows: times > 1 ? 47 : 15, seed: 1 }),
  "convert a puzzle": async () => (await load()).convert(readFileSync("clued.ipuz"), "jpz"),
  "print a puzzle": async () => (await load()).convert(readFileSync("clued.ipuz"), "html"),
  async "play games"() {
    const games = await loadGames();
    for (let seed = 1; seed <= 20 * times; seed++) {
      const match = await games.game({ seed });
      while (!(await match.bot()).over);
      await match.close();
    }
  },
  "analyse a position": async () => (await loadGames()).analyze(readFileSync("position.cgp", "utf8"), { work: 4000 * times, seed: 1 }),
};

await features[name]();
