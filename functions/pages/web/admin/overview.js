import { lists, review } from '../text/admin.js';
import { milestones, overview as t } from '../text/overview.js';
import { fill, lookUp } from '../text/language.js';
import { h } from '../ui/dom.js';
import { inWords, rupees } from '../ui/format.js';
import { config, get } from '../ui/page.js';
import { badge, facts, item, panel } from '../ui/panels.js';
import { button, link, notice } from '../ui/parts.js';
import { changeButton } from '../ui/workspace.js';
import { bars, columns, counted } from './charts.js';
import { saveCsv } from './csv.js';
import { duration, may, minutesSince } from './parts.js';
import { PROMISED_MINUTES } from './review.js';

/** @typedef {Record<string, any>} Row */

const PERIODS = [7, 30, 90];
/** @type {Record<string, [string, string, import('../ui/icons.js').Icon]>} */
const QUEUES = {
  trademarks: [review.trademarks, '/admin/trademarks', 'tag'],
  'bank-verifications': [review.banks, '/admin/banks', 'bank'],
  kyc: [review.kyc, '/admin/kyc', 'tag'],
  corrections: [review.corrections, '/admin/corrections', 'pencil'],
};
/** @type {Record<string, string>} */
const STATUS_STYLES = { ACTIVE: '', PENDING: 'faint', SUSPENDED: 'failing', DELETED: 'gone' };

let period = 30;

/** @type {(rows: Row[], key: string) => number} */
const sum = (rows, key) => rows.reduce((total, row) => total + row[key], 0);

export async function overview() {
  const { complete, timeZone, accounts, days, funnels, queues, money, messagesFailed } = await get(
    `/admin/overview?days=${period}`,
  );
  const active = accounts.filter((/** @type {Row} */ { status }) => status === 'ACTIVE');
  const save = button(lists.download, () => saveCsv('days', days), 'button compact quiet');
  return [
    !complete && notice('', t.incomplete),
    panel(
      {
        title: fill(t.period, { period }),
        lead: fill(t.zone, { timeZone }),
        action: h('div', 'row', PERIODS.map(periodButton), save),
      },
      facts(
        [
          [t.active, counted(sum(active, 'count'))],
          [t.signUps, counted(sum(days, 'signUps'))],
          [t.signIns, counted(sum(days, 'signIns'))],
          [t.messagesFailed, counted(messagesFailed)],
        ],
        'tiles figures',
      ),
    ),
    h(
      'div',
      'board',
      panel({ title: t.signUpsByDay }, columns(days, [{ key: 'signUps', name: t.signUps }])),
      panel(
        { title: t.signInsByDay },
        columns(days, [
          { key: 'signIns', name: t.signIns },
          { key: 'failedSignIns', name: t.failedSignIns, style: 'failing' },
        ]),
      ),
      panel({ title: t.queues }, h('ul', 'items', queues.map(queueRow))),
      money && moneyPanel(money),
      h('div', 'stack', funnelPanel(funnels[0]), accountsPanel(accounts)),
      funnelPanel(funnels[1]),
    ),
  ];
}

/** @param {number} days */
function periodButton(days) {
  const element = changeButton(fill(t.days, { days }), async () => (period = days));
  element.ariaPressed = `${days === period}`;
  return element;
}

/** @param {Row} queue */
function queueRow({ queue, size, oldestSince }) {
  const [name, path, symbol] = QUEUES[queue];
  const waited = oldestSince && minutesSince(oldestSince);
  return item({
    symbol,
    title: may('review') ? link(name, path) : name,
    detail: oldestSince ? fill(t.oldest, { time: duration(waited) }) : t.nobody,
    action: badge(fill(t.waiting, { size }), waited > PROMISED_MINUTES ? 'bad' : size > 0 ? 'warn' : ''),
  });
}

/** @type {(name: string, count: number, style: string) => Parameters<typeof bars>[0]} */
const barIfAny = (name, count, style) =>
  count > 0 ? [{ name, text: rupees(count), parts: [{ count, style }] }] : [];

/** @param {Row} money */
const moneyPanel = ({ owed, onHold, debts, onItsWay, paid, failed, failedPayouts }) =>
  panel(
    { title: t.money, action: may('support', 'finance') && link(t.allPayouts, '/admin/payouts') },
    bars([
      { name: t.owed, text: rupees(owed), parts: [{ count: owed }] },
      ...barIfAny(t.onHold, onHold, 'faint'),
      ...barIfAny(t.debts, debts, 'failing'),
      { name: t.onItsWay, text: rupees(onItsWay), parts: [{ count: onItsWay, style: 'faint' }] },
      {
        name: fill(t.failed, { failedPayouts }),
        text: rupees(failed),
        parts: [{ count: failed, style: 'failing' }],
      },
      { name: t.paid, text: rupees(paid), parts: [{ count: paid, style: 'gone' }] },
    ]),
  );

/** @param {{role: string, steps: {step: string, count: number}[]}} funnel */
function funnelPanel({ role, steps }) {
  const rows = steps.map(({ step, count }, at) => {
    const stopped = Math.max(0, (steps[at - 1]?.count ?? 0) - count);
    return {
      name: lookUp(milestones, step) ?? inWords(step),
      text: stopped ? fill(t.stopped, { count: counted(count), stopped: counted(stopped) }) : counted(count),
      parts: [{ count }, { count: stopped, style: 'faint' }],
    };
  });
  return panel(
    { title: role === 'BUYER' ? t.buyersFunnel : t.sellersFunnel, lead: t.funnelLead },
    bars(rows),
  );
}

/** @param {{role: string, status: string, count: number}[]} accounts */
function accountsPanel(accounts) {
  const rows = [...new Set(accounts.map(({ role }) => role))].map((role) => {
    const own = Object.keys(STATUS_STYLES).flatMap((status) =>
      accounts.filter((it) => it.role === role && it.status === status),
    );
    return {
      name: inWords(role),
      text: own.map(({ status, count }) => `${counted(count)} ${status.toLowerCase()}`).join(' · '),
      parts: own.map(({ status, count }) => ({ count, style: STATUS_STYLES[status] })),
    };
  });
  return panel({ title: t.accounts, lead: config.severalRoles && t.countedTwice }, bars(rows));
}
