import { trust, users as t } from '../text/admin.js';
import { lookUp } from '../text/language.js';
import { h } from '../ui/dom.js';
import { inWords } from '../ui/format.js';
import { badge, item, panel } from '../ui/panels.js';
import { wayKind, wayLabel } from '../ui/ways.js';

/** @typedef {import('../ui/ways.js').Way & {trust: string}} WayIn */

/** @type {Record<string, import('../ui/icons.js').Icon>} */
const SYMBOLS = {
  EMAIL: 'mail',
  PHONE: 'phone',
  PROVIDER: 'user',
  AUTHENTICATOR: 'shield',
  RECOVERY_CODES: 'list',
  APP: 'grid',
  OAUTH_CLIENT: 'grid',
  INVITATION: 'mail',
  STAFF: 'user',
};

/** @param {WayIn} way */
const row = (way) =>
  item({
    symbol: SYMBOLS[way.kind] ?? 'key',
    title: wayKind(way),
    detail: wayLabel(way),
    action: badge(lookUp(trust, way.trust) ?? inWords(way.trust), way.trust === 'FULL' ? 'good' : 'warn'),
  });

/** @param {WayIn[]} ways */
export const waysInPanel = (ways) =>
  ways.length > 0 && panel({ title: t.waysIn, lead: t.waysInLead }, h('ul', 'items', ways.map(row)));
