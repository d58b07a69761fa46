// Small helpers for the page. All text goes in through textContent, so it stays text.

/** @param {string} id */
export const element = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @param {string} tag @param {string} className @param {string} [text] */
export function make(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** @param {string} text @param {boolean} [error] */
export function say(text, error = false) {
  Object.assign(element("status"), { textContent: text, className: error ? "error" : "" });
}

/** @param {Error} error */
export function complain(error) {
  const stopped = error.name === "AbortError";
  say(stopped ? "Stopped." : error.message, !stopped);
}

/** Returns a way to run actions one after another. */
export function newQueue() {
  let queue = Promise.resolve(), waiting = 0;
  /** @param {() => void | Promise<void>} action */
  function add(action) {
    waiting++;
    return queue = queue.then(action).catch(complain).finally(() => waiting--);
  }
  return Object.assign(add, { isIdle: () => waiting === 0 });
}

/** Actions run in turn, so fast typing loses nothing. */
export const inTurn = newQueue();

/** @param {Record<string, unknown>} flags @returns {string} the names of those that are set */
export const classNames = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");

/** A line of a list, to click. @param {string} className @param {HTMLElement[]} parts @param {() => void | Promise<void>} choose */
export function item(className, parts, choose) {
  const button = Object.assign(make("button", className), { tabIndex: -1 });
  button.append(...parts);
  /** @param {MouseEvent} event */
  const activate = (event) => {
    event.preventDefault();
    element("grid").focus();
    inTurn(choose);
  };
  // The mouse acts as it goes down, since the list may be redrawn before it comes up, and then no click arrives.
  button.onmousedown = (event) => { if (event.button === 0) activate(event); };
  button.onclick = (event) => { if (event.detail === 0) activate(event); }; // from the keyboard
  const li = make("li", "");
  li.append(button);
  return li;
}
