import { messages as t, whyNotSent } from '../text/support.js';
import { fill, lookUp } from '../text/language.js';
import { h } from '../ui/dom.js';
import { VERBATIM, field } from '../ui/fields.js';
import { dateText, inWords } from '../ui/format.js';
import { get } from '../ui/page.js';
import { badge, empty, when } from '../ui/panels.js';
import { notice } from '../ui/parts.js';
import { listTable, queryOf, reasonedButton, searchable } from './parts.js';

/** @type {Record<string, import('../ui/parts.js').Tone>} */
const TONES = { SENT: 'good', RETRYING: 'warn', NOT_SENT: 'warn', FAILED: 'bad' };

/** @type {import('../ui/panels.js').Columns} */
const COLUMNS = [
  [t.time, ({ createdAt }) => when(createdAt)],
  [t.kind, ({ kind }) => h('strong', '', kind ? inWords(kind) : t.unknown), 'lead'],
  [t.outcome, ({ outcome }) => badge(inWords(outcome), TONES[outcome]), 'aside'],
  [t.provider, ({ provider }) => provider],
  [
    t.why,
    ({ reason, cause, role }) =>
      reason ? fill(lookUp(whyNotSent, reason) ?? reason, { role: role.toLowerCase() }) : cause,
    'whole',
  ],
];

/** @type {(to: string, limit?: string) => Promise<HTMLElement>} */
export async function messagesTo(to, limit = '') {
  const path = `/admin/messages?${queryOf({ to, limit })}`;
  const [{ suppression }, table] = await Promise.all([
    get(`/admin/messages?${queryOf({ to, limit: '1' })}`),
    listTable('messages', path, COLUMNS, empty('mail', t.none)),
  ]);
  const stop =
    suppression &&
    notice(
      'warn',
      h(
        'p',
        '',
        fill(t.suppressed, {
          why: suppression.reason ?? t.either,
          since: dateText(suppression.since),
          until: dateText(suppression.until),
        }),
      ),
      reasonedButton(t.lift, ['POST', '/admin/messages/unsuppress'], { names: { to }, sent: { to } }),
    );
  return h('div', 'stack', stop, table);
}

export const messageSearch = () =>
  searchable(
    ({ to }) => [field('to', t.to, { value: to, ...VERBATIM })],
    async ({ to }) => (to ? messagesTo(to) : empty('mail', t.start)),
  );
