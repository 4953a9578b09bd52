import { deletionReasons } from '../text/account.js';
import { records as t, users } from '../text/admin.js';
import { mends } from '../text/support.js';
import { lookUp } from '../text/language.js';
import { h } from '../ui/dom.js';
import { VERBATIM, field, select } from '../ui/fields.js';
import { inWords } from '../ui/format.js';
import { get } from '../ui/page.js';
import { empty, panel, when } from '../ui/panels.js';
import { particulars } from './particulars.js';
import { anyOf, isSuperAdmin, listTable, queryOf, reasonedButton, searchable, userLink } from './parts.js';

/** @type {import('../ui/panels.js').Columns} */
const EVENT_COLUMNS = [
  [t.time, ({ createdAt }) => when(createdAt)],
  [t.event, (row) => [h('strong', '', inWords(row.event)), particulars(row)], 'lead'],
  [
    t.user,
    ({ userId, userName, role }) =>
      userId && userLink(userId, userName ?? `${inWords(role ?? t.user)} ${userId.slice(0, 8)}`),
  ],
  [
    t.by,
    ({ actorId, actorName, userId }) =>
      actorId && actorId !== userId && (actorName ?? h('code', '', actorId.slice(0, 8))),
    'labelled',
  ],
  [t.source, ({ address, userAgent }) => address && h('span', { title: userAgent }, address)],
];

/** @param {Record<string, string>} filters */
const auditTable = (filters, columns = EVENT_COLUMNS) =>
  listTable('audit', `/admin/audit?${queryOf(filters)}`, columns, empty('list', t.noEvents));

/** @param {string} userId */
export const historyOf = (userId) =>
  auditTable(
    { userId, limit: '10' },
    EVENT_COLUMNS.filter(([heading]) => heading !== t.user),
  );

/** The reviewer's own day, which the table's times are in too. @type {(day: string | undefined, time: string) => string} */
const moment = (day, time) => (day ? new Date(`${day}T${time}`).toISOString() : '');

export async function audit() {
  const events = (await get('/openapi.json')).components.schemas.Event.enum.toSorted();
  return searchable(
    ({ event, userId, from, to }) => [
      select('event', t.event, anyOf(events), { value: event, required: false }),
      field('userId', t.userId, { value: userId, required: false, ...VERBATIM }),
      field('from', t.from, { value: from, type: 'date', max: '9999-12-31', required: false }),
      field('to', t.to, { value: to, type: 'date', max: '9999-12-31', required: false }),
    ],
    ({ from, to, ...filters }) =>
      auditTable({ ...filters, from: moment(from, '00:00'), to: moment(to, '23:59:59.999') }),
  );
}

/** The server's reason for closing an account itself, which nothing else in the row tells apart. */
const DISPLACED = 'The owner of its unverified email address';

export async function deletions() {
  const why = (/** @type {Record<string, string>} */ { reason, reasonDetail }) =>
    h(
      'div',
      '',
      lookUp(deletionReasons, reason) ?? reason,
      reasonDetail && h('p', 'muted small', reasonDetail),
    );
  /** @param {Record<string, string>} row */
  function who({ actorId, userId, reason }) {
    if (actorId && actorId !== userId) return userLink(actorId, t.admin);
    return reason.startsWith(DISPLACED) ? t.automatic : t.self;
  }
  const table = await listTable(
    'deletions',
    '/admin/deletion-requests',
    [
      [t.time, ({ createdAt }) => when(createdAt)],
      [t.user, ({ userId, email }) => userLink(userId, email || userId), 'lead'],
      [users.role, ({ role }) => inWords(role)],
      [t.reason, why, 'whole'],
      [t.by, who, 'labelled'],
    ],
    empty('trash', t.noDeletions),
  );
  return [isSuperAdmin() && retiredPanel(), h('div', 'panel', table)];
}

function retiredPanel() {
  /** @type {(words: typeof mends.freeBrand, name: string) => HTMLElement} */
  const lift = (words, name) =>
    reasonedButton(words, ['POST', '/admin/retired/lift'], {
      fields: () => field(name, words.field, { autocomplete: 'off', ...VERBATIM }),
    });
  const action = h('div', 'row', lift(mends.freeAddress, 'identifier'), lift(mends.freeBrand, 'brand'));
  return panel({ title: t.retired, lead: t.retiredLead, action });
}
