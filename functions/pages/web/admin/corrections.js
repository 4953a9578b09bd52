import { corrections as t, review } from '../text/admin.js';
import { lookUp } from '../text/language.js';
import { h } from '../ui/dom.js';
import { maskedText } from '../ui/format.js';
import { badge, facts } from '../ui/panels.js';
import { notice } from '../ui/parts.js';
import { addressText } from './parts.js';
import { queue, reviewCard } from './review.js';

/** @typedef {Record<string, any>} Row */

/** @param {Row | null} particulars @returns {Record<string, string>} */
function linesOf(particulars) {
  const { brand, pan, panName, form } = particulars ?? {};
  return {
    [t.brand]: brand,
    [t.company]: form?.companyName,
    [review.address]: form && addressText(form.address),
    [review.pan]: maskedText(pan ?? form?.pan) ?? '',
    [review.panName]: panName,
    [review.gstin]: maskedText(form?.gstin) ?? '',
    [review.legalName]: form?.gstinFindings?.registration?.legalName,
  };
}

/** @type {(from: Row | null, to: Row) => HTMLElement} */
function comparison(from, to) {
  const [before, after] = [linesOf(from), linesOf(to)];
  const row = (/** @type {string} */ name) =>
    h(
      'tr',
      '',
      h('td', 'lead', name),
      h('td', { class: 'labelled whole', 'data-label': t.approved }, before[name]),
      h(
        'td',
        { class: 'labelled whole', 'data-label': t.asked },
        h(before[name] === after[name] ? 'span' : 'strong', '', after[name]),
      ),
    );
  const headings = [t.detail, t.approved, t.asked].map((heading) => h('th', { scope: 'col' }, heading));
  const rows = Object.keys(after)
    .filter((name) => before[name] || after[name])
    .map(row);
  return h('table', '', h('thead', '', h('tr', '', headings)), h('tbody', '', rows));
}

/** @type {(waiting: Row, correction: Row) => HTMLElement} */
const card = (waiting, { id, kind, value, reason, submittedAt, from, to, void: isVoid }) =>
  reviewCard(
    waiting,
    {
      name: kind === 'PAN' ? (to.panName ?? value) : value,
      flags: [badge(lookUp(t, kind) ?? kind), to.flagged && badge(t.flagged, 'bad')],
      since: submittedAt,
      path: `/admin/corrections/${waiting.sellerId}`,
      seen: { correctionId: id },
    },
    isVoid && notice('warn', t.void),
    comparison(from, to),
    facts([
      [t.reason, reason],
      [review.bankName, kind === 'PAN' && waiting.bankHolder],
    ]),
  );

export const correctionQueue = () =>
  queue('/admin/corrections', t.lead, (waiting) =>
    h(
      'div',
      'stack',
      waiting.corrections.map((/** @type {Row} */ correction) => card(waiting, correction)),
    ),
  );
