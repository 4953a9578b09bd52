/** @typedef {Node | string | false | null | undefined} Part */
/** @typedef {Part | Part[] | (Part | Part[])[]} Child */

/** @param {Child[]} children */
const nodes = (children) => /** @type {(Node | string)[]} */ (children.flat(2).filter(Boolean));

/**
 * Builds an element. Strings always become text, so nothing that a user typed is ever parsed as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Record<string, unknown>} attributes A string is the class; a function listens to its event.
 * @param {Child[]} children
 */
export function h(tag, attributes = '', ...children) {
  const element = document.createElement(tag);
  const entries = Object.entries(typeof attributes === 'string' ? { class: attributes || null } : attributes);
  for (const [name, value] of entries) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), (event) => value(event));
    else if (value === true) element.setAttribute(name, '');
    else if (value !== false && value !== null && value !== undefined) element.setAttribute(name, `${value}`);
  }
  element.append(...nodes(children));
  return element;
}

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
export function replace(parent, ...children) {
  parent.replaceChildren(...nodes(children));
}

let ids = 0;
export const uniqueId = () => `id-${++ids}`;

/**
 * Runs `work` now and then every `seconds`, for as long as `element` is on the page.
 * @param {Element} element
 * @param {number} seconds
 * @param {() => unknown} work
 */
export async function repeatWhileShown(element, seconds, work) {
  do {
    await work();
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  } while (element.isConnected);
}

/**
 * @param {string} name
 * @param {string | Blob} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content]));
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
