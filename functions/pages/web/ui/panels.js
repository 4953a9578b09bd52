import { confirmation } from '../text/account.js';
import { common as t } from '../text/common.js';
import { h, replace } from './dom.js';
import { focusOn } from './focus.js';
import { dateText } from './format.js';
import { icon } from './icons.js';
import { get } from './page.js';
import { button } from './parts.js';
import { sensitive } from './reauthenticate.js';

/** @import { Child } from './dom.js' */
/** @import { Icon } from './icons.js' */
/** @import { Tone } from './parts.js' */
/**
 * A style places a cell on a phone: `lead` and `aside` share the first line, and a `labelled` one keeps its heading.
 * @typedef {[heading: string, cell: (row: any) => Child, style?: string][]} Columns
 */

/** @param {string | null | undefined} time */
export const when = (time) => time && h('time', { datetime: time }, dateText(time));

/** @type {(text: string, tone?: Tone) => HTMLElement} */
export const badge = (text, tone = '') => h('span', `badge ${tone}`, text);

/** @type {(symbol: Icon, text: string) => HTMLElement} */
export const empty = (symbol, text) => h('div', 'empty', h('span', 'emblem', icon(symbol)), h('p', '', text));

/** @type {(heading: {title: Child, lead?: Child, action?: Child}, ...content: Child[]) => HTMLElement} */
export function panel({ title, lead, action }, ...content) {
  const heading = h('div', 'stack tight', h('h2', 'row', title), lead && h('p', 'muted small', lead));
  return h('section', 'panel stack', h('header', '', heading, action), ...content);
}

/** @type {(parts: {symbol: Icon, tone?: Tone, title: Child, detail?: Child, action?: Child}) => HTMLElement} */
export function item({ symbol, tone = '', title, detail, action }) {
  const text = h('div', '', h('strong', 'row', title), h('p', 'muted small', detail));
  return h('li', '', h('span', `emblem ${tone}`, icon(symbol)), text, action);
}

/** Labelled values; those with nothing to show are left out. @param {[string, Child][]} entries */
export function facts(entries, style = '') {
  const known = entries.filter(([, value]) => value);
  return h(
    'dl',
    `facts ${style}`,
    known.map(([name, value]) => h('div', '', h('dt', '', name), h('dd', '', value))),
  );
}

/**
 * Loads a list page by page into `rows`, which lies within `frame`.
 * @param {string} path
 * @param {{frame: HTMLElement, rows?: HTMLElement, row: (item: any) => HTMLElement, none: Child}} view
 */
export async function paged(path, { frame, rows = frame, row, none }) {
  const more = button(t.showMore, load, 'button compact more');
  const element = h('div', 'stack', frame, more);
  let cursor = '';
  async function load() {
    const address = new URL(path, location.origin);
    if (cursor) address.searchParams.set('cursor', cursor);
    // A seller's history is not shown to a buyer's session without proof.
    const read = () => get(address.pathname + address.search);
    const { items, nextCursor } = await sensitive(read, confirmation.lead);
    const added = items.map(row);
    rows.append(...added);
    cursor = nextCursor;
    // Reading goes on from the first new row, and the button may be about to go.
    if (document.activeElement === more && (added[0] || !cursor)) focusOn(added[0] ?? frame);
    more.hidden = !cursor;
    // A filtered page can be empty with more behind it.
    if (items.length === 0 && cursor) await load();
    else if (!rows.hasChildNodes()) replace(element, none);
  }
  await load();
  return element;
}

/** @type {(path: string, columns: Columns, none: Child) => Promise<HTMLElement>} */
export function pagedTable(path, columns, none) {
  const rows = h('tbody');
  const head = h(
    'tr',
    '',
    columns.map(([heading, , style]) => h('th', { scope: 'col', class: style }, heading)),
  );
  const row = (/** @type {unknown} */ data) =>
    h(
      'tr',
      '',
      columns.map(([heading, cell, style]) => h('td', { 'data-label': heading, class: style }, cell(data))),
    );
  return paged(path, { frame: h('table', '', h('thead', '', head), rows), rows, row, none });
}
