import { common } from '../text/common.js';
import { terms as t } from '../text/consent.js';
import { signUp } from '../text/entry.js';
import { fill, language } from '../text/language.js';
import { h } from './dom.js';
import { form, isRefusal } from './form.js';
import { post, roleName, shell, showCard, torana } from './page.js';
import { button, link, notice } from './parts.js';

/** It stays open to somebody who does not accept the terms. */
export const PRIVACY_PAGE = '/account/privacy';

/**
 * Asks for the terms if they are due, and then carries on.
 * @param {{carryOn: () => unknown, signOut: () => unknown}} ways
 * @param {string} [note]
 * @returns {unknown}
 */
export function afterTerms(ways, note) {
  const { user } = torana.session;
  if (!user?.termsDue) return ways.carryOn();
  const { version, url } = user.termsDue;

  async function run() {
    try {
      await post('/auth/me/consents', { purpose: 'TERMS', accepted: true, version, language });
    } catch (error) {
      if (!isRefusal(error, 'VALIDATION_FAILED') || !error.fields.version) throw error;
      await torana.reload();
      return afterTerms(ways, t.changedAgain);
    }
    return ways.carryOn();
  }

  showCard(
    { title: t.title, lead: fill(t.lead, shell), emblem: 'info' },
    note && notice('warn', note),
    url && h('p', '', h('a', { href: url, target: '_blank', class: 'link' }, signUp.readTerms)),
    form({ submit: t.accept, run }),
    h('p', 'divider', t.otherwise),
    link(t.privacy, `${PRIVACY_PAGE}?role=${roleName(user)}`, 'button'),
    button(common.signOut, ways.signOut),
  );
}
