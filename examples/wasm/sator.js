// Sator for JavaScript. types.d.ts describes it.
import { Channel, SatorError } from "./channel.js";
/** @import * as T from "./types.js" */

export { SatorError };

/** The time that a fill is improved for, unless the caller says otherwise. */
const usualPolish = 400;

/** @param {T.Source} source */
function bytesOf(source) {
  if (typeof source === "string") return new TextEncoder().encode(source);
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (source instanceof Uint8Array) return source;
  throw new SatorError("bad input", "a file must be a string, a Uint8Array or an ArrayBuffer");
}

/** @param {Channel} channel @param {number} handle @returns {T.Draft} */
function draftOn(channel, handle) {
  /**
   * @template R
   * @param {string} operation @param {object} request
   * @param {T.Search & {limit?: number, each?: (reply: R) => void, file?: Uint8Array}} [options]
   */
  async function all(operation, request, { signal, each, file, seed, milliseconds, limit } = {}) {
    const call = { ...request, operation, handle, seed, limit, milliseconds: milliseconds && Math.ceil(milliseconds) };
    return (await channel.call(call, { signal, each, file })).replies;
  }
  /** @param {string} operation @param {object} request @param {T.Search & {file?: Uint8Array}} [options] @returns {Promise<T.View>} */
  async function view(operation, request, options) {
    const [reply] = /** @type {(T.View & {impossible: boolean, unfillable: T.Slot[]})[]} */ (await all(operation, request, options));
    if (!reply.impossible) return reply;
    const slots = reply.unfillable.map(({ number, direction }) => `${number} ${direction[0].toUpperCase()}${direction.slice(1)}`);
    throw new SatorError("impossible", slots.length ? `no fill: ${slots.join(", ")} cannot be filled together` : "no fill", slots);
  }
  return {
    state: (options) => view("state", { region: options?.region }, options),
    edit: (edit) => view("edit", edit),
    open: async (source, options) => view("open", {}, { ...options, file: bytesOf(source) }),
    suggest: (options) => view("suggest", { region: options?.region }, options),
    improve: (options) => view("improve", {}, { milliseconds: usualPolish, ...options }),
    refill: (options) => view("refill", {}, options),
    reject: (name, options) => view("reject", { name }, options),
    best: (options) => view("best", {}, options),
    construct: (themes, { rows = 15, cols = rows, symmetry, ...options } = {}) =>
      view("construct", { themes, at: { row: rows, col: cols }, text: symmetry }, options),
    candidates: async (name, options) => /** @type {T.Candidates[]} */ (await all("candidates", { name, action: "rank" }, options))[0],
    alternatives: (name, options) => all("alternatives", { name }, options),
    repairs: async (options) => [...new Map((await all("repairs", {}, options)).map((repair) => [repair.id, repair])).values()],
    async save(format) {
      const [{ file, warnings }] = /** @type {{file: string, warnings: string[]}[]} */ (await all("save", { text: format }));
      return { file: Uint8Array.from(atob(file), (c) => c.charCodeAt(0)), warnings };
    },
    close: async () => void await channel.call({ operation: "close", handle }),
  };
}

/** Starts Sator in a worker of its own. @returns {Promise<T.Sator>} */
export async function load() {
  const channel = new Channel();
  await channel.open();

  /** @type {T.Sator["draft"]} */
  async function draft(source, { list, signal } = {}) {
    const created = draftOn(channel, (await channel.call({ operation: "draft", handle: list?.handle })).id);
    try {
      if (source !== undefined) await created.open(source, { signal });
      return created;
    } catch (error) {
      await created.close();
      throw error;
    }
  }
  /** Uses a draft for one job. @template R @param {T.Source | undefined} source @param {T.Listed | undefined} options @param {(draft: T.Draft) => Promise<R>} job */
  async function once(source, options, job) {
    const own = await draft(source, options);
    return job(own).finally(() => own.close().catch(() => {}));
  }
  return {
    draft,
    async list(source, { minScore, signal } = {}) {
      const { id: handle, replies } = await channel.call({ operation: "list", minScore }, { signal, file: bytesOf(source) });
      const { size, warnings } = /** @type {{size: number, warnings: string[]}} */ (replies[0]);
      return { handle, size, warnings, close: async () => void await channel.call({ operation: "close", handle }) };
    },
    fill: (source, options) => once(source, options, async (own) => {
      const first = await own.suggest(options);
      return options?.milliseconds === 0 ? first : own.improve({ ...options, milliseconds: options?.milliseconds ?? usualPolish });
    }),
    best: (source, options) => once(source, options, (own) => own.best(options)),
    heat: (source, options) => once(source, options, (own) => own.state(options)),
    candidates: (source, name, options) => once(source, options, (own) => own.candidates(name, options)),
    construct: (themes, options) => once(undefined, options, (own) => own.construct(themes, options)),
    convert: (source, format, options) => once(source, options, (own) => own.save(format)),
    close: () => channel.close(),
  };
}
