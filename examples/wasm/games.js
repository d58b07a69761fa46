// Word games for JavaScript. games-types.d.ts describes them.
import { bytesOf, checked, demand, text, texts } from "./arguments.js";
import { Channel, SatorError } from "./channel.js";
/** @import * as T from "./games-types.js" */

export { SatorError };

/** @param {T.Attempt} move */
function attempt(move) {
  demand(typeof move === "string" || Array.isArray(move), "the move", 'like "8H QUIZ", or an array of tiles', move);
  return typeof move === "string" ? { text: move } : { tiles: move };
}

/** @param {T.Position} position */
function laid(position) {
  demand(Array.isArray(position), "the position", "an array of moves or of tiles", position);
  return typeof position[0] === "string" ? { played: position } : { laid: position };
}

/** @template R @param {Channel} channel @param {object} request @param {T.Judging<R>} [options] @returns {Promise<R[]>} */
async function judge(channel, request, options) {
  const { work, seed, signal, progress } = checked(options);
  return (await channel.call({ ...request, analysis: { work, seed } }, { signal, each: progress })).replies;
}

/** @param {Channel} channel @param {{id: number, replies: string[][]}} opened @returns {T.Match} */
function matchOn(channel, { id: handle, replies: [slips] }) {
  /** @type {Promise<unknown>} the calls so far, which must not act while the bot thinks */
  let queue = Promise.resolve();
  /** @template R @param {string} operation @param {object} [request] @param {AbortSignal} [signal] @returns {Promise<R>} */
  function ask(operation, request, signal) {
    const reply = queue.then(async () => (await channel.call({ ...request, operation, handle }, { signal })).replies[0]);
    queue = reply.catch(() => {});
    return reply;
  }
  return {
    slips,
    state: () => ask("state"),
    play: async (move, options) => ask(checked(options).bluff ? "bluff" : "play", attempt(move)),
    exchange: async (tiles) => ask("exchange", { text: text("the tiles", tiles) }),
    pass: () => ask("pass"),
    challenge: () => ask("challenge"),
    async bot(options) {
      const { level, effort, vocabulary, signal } = checked(options);
      return ask("bot", { level, effort, vocabulary }, signal);
    },
    async position(player) {
      demand(player === undefined || Number.isInteger(player), "the player", "a number from 0", player);
      return ask("position", { player });
    },
    async review(options) {
      await queue;
      return judge(channel, { operation: "review", handle }, options);
    },
    takeBack: () => ask("take back"),
    async resign(player) {
      demand(Number.isInteger(player), "the player", "a number from 0", player);
      return ask("resign", { player });
    },
    async penalize(player, points) {
      demand(Number.isInteger(player), "the player", "a number from 0", player);
      return ask("penalize", { player, points });
    },
    record: () => ask("record"),
    store: () => ask("store"),
    close: () => ask("close"),
  };
}

/** @param {Channel} channel @param {T.Setup} [options] @returns {Promise<{size: number, warnings: string[], notices: string}>} */
async function setUp(channel, options) {
  const { rules, words, minScore, encoding, separator, columns, header } = checked(options);
  const plain = Array.isArray(words);
  const source = plain ? texts("words", words).join("\n") : words;
  const file = source === undefined ? undefined : bytesOf("the words", source);
  const { program, notices } = (await import("./dist/games.js")).default;
  await channel.open(program);
  const request = { operation: "set up", text: rules, minScore, plain, layout: { encoding, separator, columns, header } };
  return { ...(await channel.call(request, { file })).replies[0], notices };
}

/** @param {T.Setup} [options] @returns {Promise<T.Games>} */
export async function load(options) {
  const channel = new Channel();
  const list = await setUp(channel, options).catch((error) => {
    channel.close();
    throw error;
  });
  /** @template R @param {string} operation @param {object} request @param {T.Limited} [options] @returns {Promise<R>} */
  async function ask(operation, request, options) {
    const { limit, signal } = checked(options);
    return (await channel.call({ ...request, operation, limit }, { signal })).replies[0];
  }
  return {
    ...list,
    has: async (word) => ask("has", { text: text("the word", word) }),
    match: async (pattern, options) => ask("match", { text: text("the pattern", pattern) }, options),
    anagrams: async (rack, options) => ask(options?.partial ? "subanagrams" : "anagrams", { text: text("the rack", rack) }, options),
    check: async (position, move) => ask("check", { ...laid(position), ...attempt(move) }),
    best: async (position, rack, options) => ask("best", { ...laid(position), text: text("the rack", rack) }, options),
    async analyze(position, options) {
      const cgp = text("the position", typeof position === "object" ? position?.cgp : position);
      const analyses = await judge(channel, { operation: "analyze", text: cgp }, options);
      return analyses[analyses.length - 1];
    },
    async game(options) {
      const { players, seed, challengePoints, record, allowSlips } = checked(options);
      const match = { players: players && texts("players", players), seed, challengePoints };
      const file = record === undefined ? undefined : bytesOf("the record", record);
      return matchOn(channel, await channel.call({ operation: "game", match, allowSlips }, { file }));
    },
    restore: async (stored) => matchOn(channel, await channel.call({ operation: "restore" }, { file: bytesOf("the match", stored) })),
    close: () => channel.close(),
  };
}
