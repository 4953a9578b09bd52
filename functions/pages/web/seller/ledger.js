// A wallet's entries and held credits, for the seller and the console. `base` is the wallet's owner's route.
import { fill, lookUp } from '../text/language.js';
import { dashboard } from '../text/seller.js';
import { lineKinds, settlement as t } from '../text/settlement.js';
import { h } from '../ui/dom.js';
import { dateText, inWords, rupees } from '../ui/format.js';
import { shell } from '../ui/page.js';
import { badge, empty, pagedTable, when } from '../ui/panels.js';

/** @import { Columns } from '../ui/panels.js' */
/** @typedef {Record<string, any>} Entry */

/** @param {number} amount */
const withSign = (amount) => (amount < 0 ? `−${rupees(-amount)}` : `+${rupees(amount)}`);

/** @param {(string | false)[]} texts */
function smallPrint(texts) {
  const said = texts.filter(Boolean).map((text) => h('span', '', text));
  return said.length > 0 && h('p', 'particulars muted small', said);
}

/** @param {{kind: string, amount: number}} line */
const lineText = ({ kind, amount }) => `${lookUp(lineKinds, kind) ?? inWords(kind)}\u00a0${withSign(amount)}`;

/** @param {Entry} entry */
function description({ kind, reference, hold, availableAt, lines = [] }) {
  const mark = lookUp(t, kind);
  return [
    mark && [badge(mark), ' '],
    lookUp(dashboard, kind) ?? reference,
    smallPrint(lines.map(lineText)),
    smallPrint([
      hold ? fill(t.heldForShop, shell) : availableAt && fill(t.heldUntil, { time: dateText(availableAt) }),
    ]),
  ];
}

/** A release moves money within the wallet, so it has no sign. @param {Entry} entry */
const amountOf = ({ kind, amount, released }) =>
  kind === 'RELEASE'
    ? h('span', 'muted', rupees(released))
    : h('strong', amount > 0 ? 'credit' : '', withSign(amount));

/** @param {Entry} entry */
const balanceAfter = ({ balance, onHold, owed }) => [
  rupees(balance),
  onHold > 0 && h('p', 'muted small unbroken', `${dashboard.onHold}: ${rupees(onHold)}`),
  owed > 0 && h('p', 'muted small unbroken', `${dashboard.owed}: ${rupees(owed)}`),
];

/** @type {(base: string, more?: Columns) => Promise<HTMLElement>} */
export const entryTable = (base, more = []) =>
  pagedTable(
    `${base}/wallet/entries?limit=10`,
    [
      [dashboard.date, ({ createdAt }) => when(createdAt)],
      [dashboard.reference, description, 'lead'],
      [dashboard.amount, amountOf, 'aside end'],
      [dashboard.balance, balanceAfter, 'labelled end'],
      ...more,
    ],
    empty('list', dashboard.noEntries),
  );

/** @type {(base: string, more?: Columns) => Promise<HTMLElement>} */
export const holdTable = (base, more = []) =>
  pagedTable(
    `${base}/wallet/holds?limit=10`,
    [
      [t.comesFree, ({ availableAt }) => when(availableAt) ?? fill(t.onRelease, shell), 'labelled'],
      [dashboard.reference, ({ reference }) => reference, 'lead'],
      [dashboard.amount, ({ amount }) => h('strong', '', rupees(amount)), 'aside end'],
      ...more,
    ],
    null,
  );
