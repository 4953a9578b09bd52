import { common as t } from '../text/common.js';
import { explain } from '../text/errors.js';
import { h } from './dom.js';
import { icon } from './icons.js';

/** @import { Child } from './dom.js' */
/** @typedef {'good' | 'warn' | 'bad' | ''} Tone */

/**
 * @param {Tone} tone
 * @param {Child[]} content
 */
export function notice(tone, ...content) {
  const symbol = icon(tone === 'good' ? 'check' : tone ? 'alert' : 'info');
  const role = tone === 'bad' ? 'alert' : null;
  return h('div', { class: `notice ${tone}`, role }, symbol, h('div', '', ...content));
}

/** @param {string} text */
export function toast(text) {
  const message = h('p', '', text);
  document.querySelector('.toasts')?.replaceChildren(message);
  setTimeout(() => message.remove(), 6000);
}

/**
 * Runs `work` unless `control` is already at work. The control is not disabled, which would lose the focus.
 * @param {HTMLElement} control
 * @param {() => unknown} work
 */
export async function whileBusy(control, work) {
  if (control.ariaBusy === 'true' || control.ariaDisabled === 'true') return;
  control.ariaBusy = 'true';
  try {
    await work();
  } finally {
    control.ariaBusy = null;
  }
}

/**
 * @param {Child} label
 * @param {() => unknown} action
 */
export function button(label, action, style = 'button') {
  const element = h('button', { type: 'button', class: style }, label);
  element.onclick = () => whileBusy(element, action).catch((error) => report(element, error));
  return element;
}

/**
 * A dialog would cover a toast, so there the problem is shown inside it.
 * @param {Element} control
 * @param {unknown} error
 */
function report(control, error) {
  const area = control.closest('dialog, .card')?.querySelector('form');
  if (!area) return toast(explain(error));
  area.querySelector(':scope > [role=alert]')?.remove();
  area.prepend(notice('bad', explain(error)));
}

/** @type {(label: Child, href: string, style?: string) => HTMLElement} */
export const link = (label, href, style = 'link') => h('a', { href, class: style }, label);

export const loading = () =>
  h('div', { class: 'loading', role: 'status' }, h('span', 'spinner'), h('span', 'unseen', t.loading));

/**
 * @param {string[]} names
 * @param {number} current
 */
export function stepper(names, current) {
  const step = (/** @type {string} */ name, /** @type {number} */ index) =>
    h('li', { class: index < current && 'done', 'aria-current': index === current && 'step' }, name);
  return h('ol', { class: 'steps', 'aria-label': t.progress }, names.map(step));
}

/** Such as `9:05`. @param {number} seconds */
export const clockFace = (seconds) => `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, '0')}`;

/** @param {number} time */
export const secondsUntil = (time) => Math.max(0, Math.ceil((time - Date.now()) / 1000));

/**
 * @param {string} text
 * @param {string} [name] Tells it from others on the screen.
 */
export function copyButton(text, name) {
  const element = button('', () => navigator.clipboard.writeText(text).then(() => say(t.copied)));
  /** @param {string} label */
  function say(label) {
    element.textContent = label;
    if (name) element.ariaLabel = `${label}: ${name}`;
  }
  say(t.copy);
  return element;
}

/** @param {string} id */
export const providerName = (id) => id.charAt(0).toUpperCase() + id.slice(1);
