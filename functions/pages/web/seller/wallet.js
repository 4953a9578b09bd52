// Parts of the wallet that the seller and the console both show. `base` is the wallet's owner's route.
import { fill, lookUp } from '../text/language.js';
import { dashboard as t, payoutFailures } from '../text/seller.js';
import { settlement } from '../text/settlement.js';
import { h } from '../ui/dom.js';
import { field } from '../ui/fields.js';
import { dateText, inWords, rupees } from '../ui/format.js';
import { badge, empty, facts, pagedTable, when } from '../ui/panels.js';
import { plain } from '../ui/typed.js';

/** @type {Record<string, import('../ui/parts.js').Tone>} */
const TONES = { PAID: 'good', PENDING: 'warn', FAILED: 'bad', REVERSED: 'bad' };

/** Typed rupees as paise, without floating point; NaN if they are not an amount. @param {string} text */
export function paise(text) {
  const [, whole, fraction = ''] = /^₹?\s*(\d[\d,]{0,15})(?:\.(\d{1,2}))?$/.exec(plain(text)) ?? [];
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

/** @param {Record<string, number>} wallet */
export const balances = ({ available, onHold, pending, paid, owed }) =>
  facts(
    [
      [t.available, rupees(available)],
      [t.onHold, onHold > 0 && rupees(onHold)],
      [t.owed, owed > 0 && rupees(owed)],
      [t.pending, rupees(pending)],
      [t.paid, rupees(paid)],
    ],
    'tiles figures',
  );

/** @param {Record<string, any>} wallet */
export function nextPayoutNote({ nextPayout, payoutsHeld, payoutsPausedUntil }) {
  if (!nextPayout) return null;
  const { at, minimum } = nextPayout;
  const waits = payoutsHeld || Date.parse(payoutsPausedUntil) > Date.parse(at);
  const text = fill(settlement.next, { time: dateText(at), minimum: rupees(minimum) });
  return h('p', 'muted small', waits ? settlement.nextWaits : text);
}

/** @type {import('../ui/panels.js').Columns} */
export const PAYOUT_COLUMNS = [
  [t.date, ({ createdAt }) => when(createdAt)],
  [
    t.reference,
    ({ utr, failureReason, scheduled }) => [
      scheduled && [badge(settlement.scheduled), ' '],
      failureReason ? (lookUp(payoutFailures, failureReason) ?? failureReason) : utr,
    ],
  ],
  [t.state, ({ status }) => badge(lookUp(t, status) ?? inWords(status), TONES[status]), 'aside'],
  [t.amount, ({ amount }) => h('strong', '', rupees(amount)), 'lead end'],
];

/** @param {string} base */
export const payoutTable = (base) =>
  pagedTable(`${base}/payouts?limit=10`, PAYOUT_COLUMNS, empty('bank', t.noPayouts));
