import { consents as t } from '../text/consent.js';
import { lookUp } from '../text/language.js';
import { h } from './dom.js';
import { badge, pagedTable, panel, when } from './panels.js';

/** What an account has accepted and withdrawn, or nothing if it never has. @param {string} path */
export async function consentPanel(path) {
  const table = await pagedTable(
    `${path}?limit=10`,
    [
      [t.what, ({ purpose }) => h('strong', '', lookUp(t, purpose) ?? purpose), 'lead'],
      [t.choice, ({ accepted }) => (accepted ? badge(t.accepted, 'good') : badge(t.withdrawn)), 'aside'],
      [t.when, ({ at }) => when(at), 'whole'],
      [t.version, ({ version }) => `${version}`, 'labelled'],
      [t.language, ({ language }) => lookUp(t, language), 'labelled'],
    ],
    null,
  );
  return table.hasChildNodes() && panel({ title: t.title }, table);
}
