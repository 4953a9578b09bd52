// An audit event's details, in words.
import { review } from '../text/admin.js';
import { h } from '../ui/dom.js';
import { dateText, inWords, maskedText, rupees } from '../ui/format.js';
import { wayKind } from '../ui/ways.js';

/** One only tells the notifier whether to send a welcome. The other is on every row of a two-role account. */
const UNSHOWN = ['welcome', 'otherRole'];
const CODES = ['kind', 'method', 'purpose', 'status'];

/** Lists hold words, or ways into an account. @param {any} entry */
const listed = (entry) => (entry?.kind ? [wayKind(entry), entry.label].filter(Boolean).join(' ') : entry);

/** @type {(name: string, value: unknown) => string | HTMLElement} */
function readable(name, value) {
  if (typeof value === 'boolean') return value ? review.yes : review.no;
  if (typeof value === 'number' && name === 'amount') return rupees(value);
  if (Array.isArray(value)) return value.map(listed).join(', ');
  if (typeof value !== 'string') return JSON.stringify(value);
  if (name.endsWith('Id')) return h('code', { class: 'clipped', title: value }, value);
  if (/(At|By|Until)$/.test(name) && Date.parse(value)) return dateText(value);
  if (/account$/i.test(name)) return maskedText(value) ?? value;
  if (CODES.includes(name)) return inWords(value);
  return value;
}

/** @param {Record<string, any>} event */
export function particulars({ reason, details }) {
  const named = Object.entries(details ?? {})
    .filter(([name, value]) => !UNSHOWN.includes(name) && value !== null)
    .map(([name, value]) => h('span', '', `${inWords(name)}: `, readable(name, value)));
  return h('p', 'particulars muted small', reason && h('span', '', reason), named);
}
