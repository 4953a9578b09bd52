// A place in a shop's team in words, for its owner, its holder and the console.
import { fill, lookUp } from '../text/language.js';
import { permissions, staffRoles, team as t } from '../text/staff.js';
import { h } from '../ui/dom.js';
import { dateText } from '../ui/format.js';
import { badge, item } from '../ui/panels.js';

/** @param {string} role */
export const roleText = (role) => lookUp(staffRoles, role) ?? role;

/** @param {string[]} granted */
export const permissionsText = (granted) =>
  granted.map((each) => lookUp(permissions, each) ?? each).join(' · ');

/**
 * @param {import('../../client/types.js').Member} member
 * @param {boolean} requireTotp
 * @param {import('../ui/dom.js').Child} action
 */
export function memberItem(
  { email, name, role, status, totpEnabled, joinedAt, expiresAt },
  requireTotp,
  action,
) {
  const time = joinedAt
    ? fill(t.joined, { time: dateText(joinedAt) })
    : status === 'INVITED' && expiresAt && fill(t.until, { time: dateText(expiresAt) });
  return item({
    symbol: status === 'ACTIVE' ? 'user' : 'mail',
    title: [
      h('bdi', '', name ?? email),
      badge(roleText(role)),
      status !== 'ACTIVE' && badge(t[status], status === 'INVITED' ? 'warn' : 'bad'),
      requireTotp && totpEnabled === false && badge(t.noTotp, 'warn'),
    ],
    detail: [name && email, time].filter(Boolean).join(' · '),
    action,
  });
}
