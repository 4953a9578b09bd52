import { apps as t, security } from '../text/account.js';
import { fill } from '../text/language.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { dateText } from '../ui/format.js';
import { shell, torana } from '../ui/page.js';
import { badge, empty, item, paged, panel } from '../ui/panels.js';
import { roleBadge } from '../ui/roles.js';
import { changeButton } from '../ui/workspace.js';

export async function apps() {
  const list = await paged('/auth/me/apps', { frame: h('ul', 'items'), row, none: empty('grid', t.none) });
  return panel({ title: t.connected, lead: fill(t.lead, shell) }, list);
}

/** @param {{clientId: string, name: string, role: 'BUYER' | 'SELLER', firstParty: boolean, connectedAt: string, scopes: {description: string}[]}} app */
function row({ clientId, name, role, firstParty, connectedAt, scopes }) {
  async function run() {
    await torana.request('DELETE', `/auth/me/apps/${encodeURIComponent(clientId)}`);
    return fill(t.disconnected, { name });
  }
  const options = {
    title: fill(t.disconnectTitle, { name }),
    submit: security.disconnect,
    danger: true,
    run,
  };
  const action = changeButton(
    options.submit,
    () => ask(options, h('p', 'muted', t.disconnectLead)),
    'danger',
  );
  action.ariaLabel = `${options.submit}: ${name}`;
  const powers = scopes.map(({ description }) => h('li', '', description));
  return item({
    symbol: 'grid',
    title: [h('bdi', '', name), firstParty && badge(t.own, 'good'), roleBadge(role)],
    detail: fill(t.since, { time: dateText(connectedAt) }),
    action: [action, powers.length > 0 && h('ul', { class: 'points small', 'aria-label': t.may }, powers)],
  });
}
