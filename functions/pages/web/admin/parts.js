import { users as t } from '../text/admin.js';
import { replace, h } from '../ui/dom.js';
import { form } from '../ui/form.js';
import { inWords } from '../ui/format.js';
import { badge } from '../ui/panels.js';
import { link } from '../ui/parts.js';

/** @import { Child } from '../ui/dom.js' */

/** @type {Record<string, import('../ui/parts.js').Tone>} */
const TONES = {
  ACTIVE: 'good',
  VERIFIED: 'good',
  PENDING: 'warn',
  HELD: 'warn',
  SUSPENDED: 'bad',
  FAILED: 'bad',
  REJECTED: 'bad',
};

/** @param {string} status */
export const statusBadge = (status) => badge(inWords(status), TONES[status]);

/** @type {(id: string, label: string) => HTMLElement} */
export const userLink = (id, label) => link(label, `/admin/users/${id}`);

/** @param {string | Record<string, string> | null | undefined} address */
export const addressText = (address) =>
  address &&
  (typeof address === 'string'
    ? address
    : `${address.line}, ${address.city}, ${address.state} ${address.pincode}`);

/** Choices for a filter, "Any" first. @param {string[]} codes */
export const anyOf = (codes) => ({
  '': t.any,
  ...Object.fromEntries(codes.map((code) => [code, inWords(code)])),
});

/** A query without its empty values. @param {Record<string, string>} values */
export const queryOf = (values) => new URLSearchParams(Object.entries(values).filter(([, value]) => value));

/**
 * Filters above their results. They are kept in the history entry, since an address would put emails in logs.
 * @param {(values: Record<string, string>) => Child[]} fields
 * @param {(values: Record<string, string>) => Promise<Child>} search
 */
export async function searchable(fields, search) {
  const saved = history.state ?? {};
  const results = h('div', 'panel', await search(saved));

  /** @param {Record<string, string>} values */
  async function run(values) {
    replace(results, await search(values));
    history.replaceState(values, '');
  }

  const filters = form({ submit: t.search, run }, ...fields(saved));
  filters.classList.add('filters');
  return [h('search', 'panel', filters), results];
}
