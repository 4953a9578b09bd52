import { deletionReasons } from '../text/account.js';
import { records as t, users } from '../text/admin.js';
import { lookUp } from '../text/language.js';
import { h } from '../ui/dom.js';
import { VERBATIM, field, select } from '../ui/fields.js';
import { get } from '../ui/page.js';
import { empty, inWords, pagedTable, when } from '../ui/panels.js';
import { anyOf, queryOf, searchable, userLink } from './parts.js';

/** @param {Record<string, any>} row */
function particulars({ reason, details }) {
  const named = Object.entries(details ?? {}).map(
    ([name, value]) => `${name}: ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  const text = [reason, ...named].filter(Boolean).join(' · ');
  return text && h('span', 'muted small', text);
}

/** @param {Record<string, string>} filters */
export const auditTable = (filters) =>
  pagedTable(
    `/admin/audit?${queryOf(filters)}`,
    [
      [t.time, ({ createdAt }) => when(createdAt)],
      [t.event, (row) => h('div', '', h('strong', '', inWords(row.event)), h('div', '', particulars(row)))],
      [
        t.user,
        ({ userId, role }) => userId && userLink(userId, `${inWords(role ?? t.user)} ${userId.slice(0, 8)}`),
      ],
      [
        t.by,
        ({ actorId, userId }) => actorId && actorId !== userId && userLink(actorId, actorId.slice(0, 8)),
      ],
      [t.source, ({ address, userAgent }) => address && h('span', { title: userAgent }, address)],
    ],
    empty('list', t.noEvents),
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

export async function deletions() {
  const why = (/** @type {Record<string, string>} */ { reason, reasonDetail }) =>
    h(
      'div',
      '',
      lookUp(deletionReasons, reason) ?? reason,
      reasonDetail && h('p', 'muted small', reasonDetail),
    );
  const table = await pagedTable(
    '/admin/deletion-requests',
    [
      [t.time, ({ createdAt }) => when(createdAt)],
      [t.user, ({ userId, email }) => userLink(userId, email || userId)],
      [users.role, ({ role }) => inWords(role)],
      [t.reason, why],
      [t.by, ({ actorId, userId }) => (actorId && actorId !== userId ? userLink(actorId, t.admin) : t.self)],
    ],
    empty('trash', t.noDeletions),
  );
  return h('div', 'panel', table);
}
