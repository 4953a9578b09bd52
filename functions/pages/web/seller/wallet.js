// Parts of the wallet that the seller and the console both show. `base` is the wallet's owner's route.
import { lookUp } from '../text/language.js';
import { dashboard as t } from '../text/seller.js';
import { h } from '../ui/dom.js';
import { field } from '../ui/fields.js';
import { badge, empty, facts, pagedTable, rupees, when } from '../ui/panels.js';

/** @type {Record<string, import('../ui/parts.js').Tone>} */
const TONES = { PAID: 'good', PENDING: 'warn', FAILED: 'bad', REVERSED: 'bad' };

/** Typed rupees as paise, without floating point; NaN if they are not an amount. @param {string} text */
export function paise(text) {
  const [, whole, fraction = ''] = /^₹?\s*(\d[\d,]{0,15})(?:\.(\d{1,2}))?$/.exec(text.trim()) ?? [];
  // A comma before the last one or two digits is somebody's decimal point.
  if (!whole || /,\d{0,2}$/.test(whole)) return NaN;
  return Number(whole.replaceAll(',', '') + fraction.padEnd(2, '0'));
}

/** @param {string} [hint] */
export const amountField = (hint) =>
  field('amount', t.amountField, {
    inputmode: 'decimal',
    autocomplete: 'off',
    hint,
    check: (text) => !(paise(text) >= 100) && t.badAmount,
  });

/** @param {{available: number, pending: number, paid: number}} wallet */
export const balances = ({ available, pending, paid }) =>
  facts(
    [
      [t.available, rupees(available)],
      [t.pending, rupees(pending)],
      [t.paid, rupees(paid)],
    ],
    'tiles figures',
  );

/** @param {string} base */
export const payoutTable = (base) =>
  pagedTable(
    `${base}/payouts?limit=10`,
    [
      [t.date, ({ createdAt }) => when(createdAt)],
      [t.amount, ({ amount }) => h('strong', '', rupees(amount))],
      [t.state, ({ status }) => badge(lookUp(t, status) ?? status, TONES[status])],
      [t.reference, ({ utr, failureReason }) => failureReason ?? utr],
    ],
    empty('bank', t.noPayouts),
  );

/** @param {string} base */
export const statementTable = (base) =>
  pagedTable(
    `${base}/wallet/entries?limit=10`,
    [
      [t.date, ({ createdAt }) => when(createdAt)],
      [t.reference, ({ kind, reference }) => lookUp(t, kind) ?? reference],
      [t.amount, ({ amount }) => h('strong', '', `${amount > 0 ? '+' : '−'}${rupees(Math.abs(amount))}`)],
      [t.balance, ({ balance }) => rupees(balance)],
    ],
    empty('list', t.noEntries),
  );
