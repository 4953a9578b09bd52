// The panels that lead to the pages about staff.
import { staffLinks as t } from '../text/roles.js';
import { h } from './dom.js';
import { config, roleName, torana } from './page.js';
import { panel } from './panels.js';
import { link } from './parts.js';
import { current } from './workspace.js';

/** @type {(label: string, path: string) => HTMLElement} */
const wayTo = (label, path) => link(label, `${path}?role=${roleName(current().user)}`, 'button compact');

export const teamPanel = () =>
  config.staff.enabled && panel({ title: t.team, lead: t.teamLead, action: wayTo(t.manage, '/team') });

/** The session's own list leaves out paused memberships, which need this way in most. */
export async function shopsPanel() {
  if (!config.staff.enabled || roleName(current().user) === 'admin') return null;
  const places = await torana.shops.list().catch(() => []);
  const lead = places.map(({ shopName }, index) => [index > 0 && ', ', h('bdi', '', shopName)]);
  return places.length > 0 && panel({ title: t.shops, lead, action: wayTo(t.open, '/shops') });
}
