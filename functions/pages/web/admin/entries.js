// What an admin with finance can write in a seller's ledger. `base` is the seller's route.
import { DAYS } from '../seller/statement.js';
import { amountField, paise } from '../seller/wallet.js';
import { fill } from '../text/language.js';
import { availability, entries as t, entryKinds } from '../text/wallet-admin.js';
import { ask } from '../ui/dialog.js';
import { h, replace } from '../ui/dom.js';
import { field, select } from '../ui/fields.js';
import { rupees } from '../ui/format.js';
import { post, torana } from '../ui/page.js';
import { changeButton } from '../ui/workspace.js';

/** @import { Child } from '../ui/dom.js' */
/** @typedef {Record<string, any>} Row */

/** One key for a dialog, so trying again after a lost answer cannot post twice. @param {string} base */
function poster(base) {
  const headers = { 'Idempotency-Key': crypto.randomUUID() };
  return (/** @type {Row} */ entry) =>
    torana.request('POST', `${base}/wallet/entries`, { ...entry, amount: paise(entry.amount) }, headers);
}

/** A select, and below it what goes with the choice. @type {(name: string, label: string, choices: Record<string, string>, extras: Record<string, Child>) => HTMLElement[]} */
function branching(name, label, choices, extras) {
  const slot = h('div', 'stack when-filled', extras[Object.keys(choices)[0]]);
  const oninput = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
    replace(slot, extras[target.value]);
  return [select(name, label, choices, { oninput }), slot];
}

/** @type {Record<string, object | undefined>} */
const TIMINGS = { now: { availableAt: 'now' }, hold: { hold: true } };

/** @param {string} base */
export function addEntry(base) {
  const send = poster(base);
  const run = (/** @type {Row} */ { when, ...values }) => send({ ...values, ...TIMINGS[when] });
  const date = field('availableAt', t.date, {
    type: 'date',
    max: '9999-12-31',
    hint: fill(t.dateHint, DAYS),
  });
  return ask(
    { title: t.add, submit: t.add, run },
    branching('kind', t.kind, entryKinds, {
      CREDIT: branching('when', t.when, availability, { date }),
      REFUND: h('p', 'muted small', t.refundHint),
    }),
    amountField(),
    field('reference', t.reference),
  );
}

/** @type {(label: string, row: Row, open: () => Promise<unknown>) => HTMLElement} */
function rowButton(label, { reference }, open) {
  const element = changeButton(label, open);
  element.ariaLabel = `${label}: ${reference}`;
  return element;
}

/** @type {(base: string, sale: Row) => Promise<unknown>} */
function refund(base, sale) {
  const send = poster(base);
  const run = (/** @type {Row} */ values) => send({ ...values, kind: 'REFUND', entryId: sale.id });
  return ask(
    { title: fill(t.refundTitle, sale), submit: t.refund, run },
    h('p', 'muted', t.refundLead),
    amountField(fill(t.saleWas, { amount: rupees(sale.amount) })),
    field('reference', t.reference, { value: sale.reference }),
  );
}

/** @type {(base: string, held: Row) => Promise<unknown>} */
function release(base, held) {
  const run = async () => (await post(`${base}/wallet/entries/${held.entryId}/release`)).message;
  return ask(
    { title: fill(t.releaseTitle, held), submit: t.release, run },
    h('p', 'muted', fill(t.releaseLead, { amount: rupees(held.amount) })),
  );
}

/** @type {(base: string) => import('../ui/panels.js').Columns} */
export const refundColumn = (base) => [
  [
    t.actions,
    (row) => row.kind === 'CREDIT' && rowButton(t.refund, row, () => refund(base, row)),
    'whole end',
  ],
];

/** @type {(base: string) => import('../ui/panels.js').Columns} */
export const releaseColumn = (base) => [
  [t.actions, (row) => rowButton(t.release, row, () => release(base, row)), 'end'],
];
