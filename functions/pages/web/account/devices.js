import { activity as log, devices as t, events } from '../text/account.js';
import { common } from '../text/common.js';
import { fill, lookUp } from '../text/language.js';
import { h } from '../ui/dom.js';
import { inWords } from '../ui/format.js';
import { post, torana } from '../ui/page.js';
import { badge, empty, item, paged, pagedTable, panel, when } from '../ui/panels.js';
import { roleBadge } from '../ui/roles.js';
import { changeButton, signOut } from '../ui/workspace.js';

// In order, because each browser also claims to be the ones after it.
const BROWSERS = {
  Edg: 'Edge',
  OPR: 'Opera',
  SamsungBrowser: 'Samsung Internet',
  Firefox: 'Firefox',
  FxiOS: 'Firefox',
  CriOS: 'Chrome',
  Chrome: 'Chrome',
  Safari: 'Safari',
};
const SYSTEMS = {
  Android: 'Android',
  iPhone: 'iPhone',
  iPad: 'iPad',
  Windows: 'Windows',
  CrOS: 'ChromeOS',
  Macintosh: 'Mac',
  Linux: 'Linux',
};

/** @param {string | null} userAgent */
export function deviceName(userAgent) {
  const [browser, system] = [BROWSERS, SYSTEMS].map(
    (names) => Object.entries(names).find(([mark]) => userAgent?.includes(mark))?.[1],
  );
  return browser && system ? fill(t.browserOn, { browser, system }) : userAgent?.slice(0, 40) || t.unknown;
}

export async function devices() {
  /** @param {Record<string, any>} session */
  const row = ({ id, role, userAgent, address, lastUsedAt, current }) =>
    item({
      symbol: /Mobile|Android/.test(userAgent) ? 'phone' : 'device',
      title: [deviceName(userAgent), current && badge(t.current, 'good'), roleBadge(role)],
      detail: [address && `${address} · `, when(lastUsedAt)],
      action:
        !current && changeButton(common.signOut, () => torana.request('DELETE', `/auth/sessions/${id}`)),
    });
  const action = changeButton(t.everywhere, () => post('/auth/logout-all').then(() => signOut()), 'danger');
  const list = await paged('/auth/sessions', { frame: h('ul', 'items'), row, none: null });
  return panel({ title: t.signedIn, lead: t.lead, action }, list);
}

/** @param {Record<string, any>} entry */
function happening({ event, details }) {
  const app = details?.clientId && details.name;
  return [h('strong', '', lookUp(events, event) ?? inWords(event)), app && [': ', h('bdi', '', app)]];
}

export async function activity() {
  const origin = (/** @type {Record<string, any>} */ { byStaff, userAgent, address }) =>
    byStaff ? log.staff : [userAgent && deviceName(userAgent), address].filter(Boolean).join(' · ');
  const table = await pagedTable(
    '/auth/me/activity',
    [
      [log.what, happening, 'lead'],
      [log.when, ({ createdAt }) => when(createdAt)],
      [log.where, origin],
    ],
    empty('clock', log.none),
  );
  return h('div', 'panel', table);
}
