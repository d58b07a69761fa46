// Tries the word games as a user would, in Node or in a page. It throws at a wrong answer.
import { expect, failureOf } from "./check.js";
/** @import * as T from "./games-types.js" */

/** @param {T.Games} games */
async function checkAnalysis(games) {
  const match = await games.game({ record: "#player1 a\n#player2 b\n>a: AEINRST 8H RAIN +8 8", seed: 1 });
  const seen = await match.position(), other = await match.position(0);
  expect(seen.player === 1 && seen.unseen.length === 89 && seen.tiles.length === 4 && other.player === 0, "a position");
  let steps = 0;
  const { turns, line } = await games.analyze(seen, { work: 500, progress: () => steps++ });
  expect(steps > 0 && turns[0].chance > 0.2 && turns[0].chance < 0.9 && line.length === 0, "an analysis");
  const [{ taken, best }] = await match.review({ work: 500 });
  expect(best.turn.move?.tiles.length === 7 && best.lead > taken.lead + 15, "a review");
  const stopped = await failureOf(match.bot({ effort: 1e6, signal: AbortSignal.timeout(50) }));
  expect(stopped.name === "TimeoutError" && (await match.state()).turns.length === 1, "a bot that is stopped");
  const endless = games.analyze(seen.cgp, { work: 1e12, signal: AbortSignal.timeout(50) });
  expect((await failureOf(endless)).name === "TimeoutError", "an analysis that is stopped");
  const [, state] = await Promise.all([match.bot({ effort: 1, vocabulary: 50 }), match.pass()]);
  expect(state.turns.length === 3 && state.turns[2].kind === "passed", "a call that waits for the bot");
  while ((await match.bot()).inBag > 0);
  expect((await games.analyze(await match.position(), { work: 300 })).line.length > 0, "an endgame");
  expect((await failureOf(match.position(2))).message.includes("0 to 1"), "a player who is not there");
}

/** @param {typeof T.load} load */
export async function checkGames(load) {
  const games = await load();
  expect(await games.has("quiz") && !await games.has("qz"), "a look-up");
  expect((await games.match("Q?")).join() === "QI" && (await games.match("QZ?")).length === 0, "a pattern");
  expect((await games.anagrams("TAC")).join() === "ACT,CAT", "anagrams");
  expect((await games.anagrams("TAC?", { partial: true, limit: 3 })).length === 3, "a limit");
  const opening = await games.check([], "8H QUIZ");
  expect(opening.score === 44 && (await games.check([], opening.tiles)).text === "8H QUIZ", "a move in both forms");
  expect((await failureOf(games.check(["8H QUIZ"], "9H SET"))).message.includes("QS"), "a refusal that names the word");
  const [byMoves, byTiles] = [await games.best(["8H QUIZ"], "AEINRS?"), await games.best(opening.tiles, "AEINRS?")];
  expect(byMoves.length === 10 && byMoves[0].score > 50 && byMoves[0].text === byTiles[0].text, "the best moves");

  const match = await games.game({ players: ["You", "Bot"], seed: 1 });
  let state = await match.exchange((await match.state()).players[0].rack);
  expect(state.toMove === 1 && (await match.takeBack()).toMove === 0, "an exchange that is taken back");
  while (!state.over) state = await match.bot({ level: state.toMove ? 10 : 3 });
  expect(state.turns.at(-1)?.kind === "final count" && state.tiles.length > 80, "a whole game");
  const replayed = await (await games.game({ record: await match.record() })).state();
  expect(replayed.players[1].score === state.players[1].score, "its record to replay");
  const restored = await games.restore(await match.store());
  expect(await restored.record() === await match.record(), "a stored match");
  await restored.takeBack();
  await restored.penalize(0, 10);
  expect((await restored.resign(1)).winners.join() === "0", "a resignation");
  const slipped = await games.game({ record: "#player1 a\n#player2 b\n>a: 8H QUIZ +45 45", allowSlips: true, challengePoints: 5 });
  expect(slipped.slips.length === 1 && (await slipped.challenge()).players[0].score === 50, "a record with a slip, and its options");
  await checkAnalysis(games);
  games.close();

  const spanish = await load({ rules: "spanish", words: ["chico", "año"] });
  expect(spanish.size === 2 && (await spanish.best([], "[CH]ICOA"))[0].tiles[0].letter === "CH", "other tiles");
  spanish.close();
  expect((await failureOf(load({ rules: "klingon" }))).message.includes("catalan"), "the names of the languages");
}
