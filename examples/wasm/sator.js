// Sator for JavaScript. types.d.ts describes it.
import { bytesOf, checked, demand, text, texts } from "./arguments.js";
import { Channel, SatorError } from "./channel.js";
import { readList } from "./list.js";
/** @import * as T from "./types.js" */

export { SatorError };

/** The time that a fill is improved for, unless the caller says otherwise. */
const usualPolish = 400;

/** @param {string} name */
const slotNamed = (name) => ({ name: text('a slot, such as "1 Across",', name) });

/** @param {Uint8Array} bytes */
const base64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** @param {T.Edit} edit @returns {[string, object]} the operation that makes it, and its request */
function operationOf(edit) {
  switch (edit.action) {
    case "letter": return ["letter", { at: edit.at, letters: edit.text }];
    case "entry": case "alternative": return [edit.action, { name: edit.name, word: edit.text }];
    case "clue": return ["clue", { name: edit.name, clue: edit.text }];
    case "block": return ["block", { at: edit.at, symmetry: edit.text }];
    case "bar-right": case "bar-below": return ["bar", { at: edit.at, symmetry: edit.text, below: edit.action === "bar-below" }];
    case "circle": return ["circle", { cells: [edit.at] }];
    case "new": return ["new", { rows: edit.at?.row, cols: edit.at?.col }];
    case "title": case "author": return [edit.action, { [edit.action]: edit.text }];
    case "ban": return ["ban", { word: edit.text }];
    case "word": return ["score", { word: edit.text, score: edit.score }];
    case "repair": return ["repair", { id: edit.text }];
    case "accept": return ["accept", { region: edit.region }];
    case "erase": case "undo": case "redo": return [edit.action, {}];
  }
  throw new SatorError("bad input", `unknown action ${JSON.stringify(Object(edit).action)}`);
}

/** @param {Channel} channel @param {number} handle @returns {T.Draft} */
function draftOn(channel, handle) {
  /**
   * @template R
   * @param {string} operation @param {object} request
   * @param {T.Search & {limit?: number, each?: (reply: R) => void, file?: Uint8Array}} [options]
   */
  async function all(operation, request, options) {
    const { signal, each, file, seed, milliseconds, limit } = checked(options);
    const call = { operation, handle, request: { ...request, seed, limit, milliseconds: milliseconds && Math.ceil(milliseconds) } };
    return (await channel.call(call, { signal, each, file })).replies;
  }
  /** @typedef {T.View & {impossible: boolean, unfillable: T.Slot[]}} Reply */
  /** @param {string} operation @param {object} request @param {T.Watched & {file?: Uint8Array}} [options] @returns {Promise<T.View>} */
  async function view(operation, request, options) {
    const { progress } = checked(options), start = performance.now();
    /** @param {Reply} best */
    const each = (best) => best.impossible || progress?.({ best, milliseconds: performance.now() - start });
    const replies = await all(operation, { ...request, watch: Boolean(progress) }, { ...options, each });
    const reply = replies[replies.length - 1];
    if (!reply.impossible) return reply;
    const slots = reply.unfillable.map(({ number, direction }) => `${number} ${direction[0].toUpperCase()}${direction.slice(1)}`);
    throw new SatorError("impossible", slots.length ? `no fill: ${slots.join(", ")} cannot be filled together` : "no fill", slots);
  }
  return {
    state: (options) => view("state", { region: options?.region }, options),
    async edit(edit) {
      demand(typeof edit?.action === "string", "an edit", 'an object with an action, such as { action: "undo" }', edit);
      return view(...operationOf(edit));
    },
    open: async (source, options) => view("open", {}, { ...checked(options), file: bytesOf("the puzzle", source) }),
    suggest: (options) => view("suggest", { region: options?.region }, options),
    improve: async (options) => view("improve", {}, { milliseconds: usualPolish, ...checked(options) }),
    refill: (options) => view("refill", {}, options),
    reject: async (name, options) => view("reject", slotNamed(name), options),
    best: (options) => view("best", {}, options),
    async construct(themes, options) {
      const { rows = 15, cols = rows, symmetry, british, subject, avoid = [], encoding, separator, columns, header, order } = checked(options);
      const isList = Array.isArray(subject);
      return view("construct", {
        themes: texts("themes", themes), rows, cols, symmetry, british,
        subject: isList ? subject.map((word) => typeof word === "string" ? { word } : word) : undefined,
        reading: { encoding, separator, columns, header, order },
        file: isList || subject === undefined ? undefined : base64(bytesOf("the subject", subject)),
        avoid: avoid.map((puzzle) => base64(bytesOf("an earlier puzzle", puzzle))),
      }, options);
    },
    async estimate(options) {
      const [reply] = /** @type {(Omit<T.Estimate, "fills"> & {fills: string})[]} */ (await all("estimate", {}, options));
      return { ...reply, fills: Number(reply.fills), log10: reply.fills === "0" ? -Infinity : reply.log10 };
    },
    candidates: async (name, options) => /** @type {T.Candidates[]} */ (await all("candidates", slotNamed(name), options))[0],
    alternatives: async (name, options) => all("alternatives", slotNamed(name), options),
    repairs: async (options) => [...new Map((await all("repairs", {}, options)).map((repair) => [repair.id, repair])).values()],
    async save(format) {
      const [{ file, warnings }] = /** @type {{file: string, warnings: string[]}[]} */ (await all("save", { format: text("the format", format) }));
      return { file: Uint8Array.from(atob(file), (c) => c.charCodeAt(0)), warnings };
    },
    close: async () => void await channel.call({ operation: "close", handle }),
  };
}

/** Starts Sator in a worker of its own. @returns {Promise<T.Sator>} */
export async function load() {
  const channel = new Channel();
  const { program, notices } = (await import("./dist/crosswords.js")).default;
  await channel.open(program);

  /** @type {T.Sator["draft"]} */
  async function draft(source, options) {
    const { list, minScore, signal } = checked(options);
    const created = draftOn(channel, (await channel.call({ operation: "draft", handle: list?.handle, minScore })).id);
    try {
      if (source !== undefined) await created.open(source, { signal });
      return created;
    } catch (error) {
      await created.close();
      throw error;
    }
  }
  /** Uses a draft for one job. @template R @param {T.Draft} own @param {(draft: T.Draft) => Promise<R>} job */
  const using = (own, job) => job(own).finally(() => own.close().catch(() => {}));
  /** @template R @param {T.Source} source @param {T.Listed | undefined} options @param {(draft: T.Draft) => Promise<R>} job */
  const once = async (source, options, job) => using(await draft(bytesOf("the puzzle", source), options), job);
  return {
    notices,
    draft,
    list: (words, options) => readList(channel, words, options),
    fill: (source, options) => once(source, options, async (own) => {
      const first = await own.suggest(options);
      return options?.milliseconds === 0 ? first : own.improve({ ...options, milliseconds: options?.milliseconds ?? usualPolish });
    }),
    best: (source, options) => once(source, options, (own) => own.best(options)),
    heat: (source, options) => once(source, options, (own) => own.state(options)),
    candidates: (source, name, options) => once(source, options, (own) => own.candidates(name, options)),
    estimate: (source, options) => once(source, options, (own) => own.estimate(options)),
    construct: async (themes, options) => using(await draft(undefined, options), (own) => own.construct(themes, options)),
    convert: (source, format, options) => once(source, options, (own) => own.save(format)),
    close: () => channel.close(),
  };
}
