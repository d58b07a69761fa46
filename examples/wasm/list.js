// Reading a word list into the worker.
import { bytesOf, checked, texts } from "./arguments.js";
/** @import {Channel} from "./channel.js" */
/** @import * as T from "./types.js" */

/**
 * The worker cannot stop in the middle of a list. So an abort rejects at once, and the list is dropped when it comes.
 * @param {Channel} channel @param {T.Source | string[]} words @param {T.ListOptions} [options]
 * @param {object} [more] of the request
 * @returns {Promise<T.List>}
 */
export async function readList(channel, words, options, more) {
  const { minScore, signal, encoding, separator, columns, header } = checked(options);
  const isArray = Array.isArray(words);
  const file = bytesOf("the words", isArray ? texts("words", words).join("\n") : words);
  signal?.throwIfAborted();
  const reading = channel.call({ ...more, operation: "list", minScore, plain: isArray, layout: { encoding, separator, columns, header } }, { file }).then(({ id: handle, replies }) => {
    const { size, warnings } = /** @type {{size: number, warnings: string[]}} */ (replies[0]);
    return { handle, size, warnings, close: async () => void await channel.call({ operation: "close", handle }) };
  });
  return new Promise((resolve, reject) => {
    const abort = () => {
      reject(signal?.reason);
      reading.then((list) => list.close()).catch(() => {});
    };
    signal?.addEventListener("abort", abort);
    reading.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}
