// One account may both buy and sell, but a session does only one of them.
import { fill } from '../text/language.js';
import { roles as t } from '../text/roles.js';
import { enrol } from './authenticator.js';
import { isRefusal } from './form.js';
import { config, roleName, shell, torana } from './page.js';
import { badge } from './panels.js';
import { button, link } from './parts.js';
import { cancelled, sensitive } from './reauthenticate.js';

/** @import { Session, TradingRole, User } from '../../client/types.js' */

/** @param {User} user */
export const rolesOf = (user) => user.roles ?? [user.role];

/** @type {(role: string) => TradingRole | undefined} */
export const opposite = (role) => (role === 'BUYER' ? 'SELLER' : role === 'SELLER' ? 'BUYER' : undefined);

/** What the policy asks of a role. @param {string} role */
export const policyOf = (role) => config.roles[roleName({ role })];

/** @param {TradingRole} role */
export const mayStart = (role) => config.severalRoles && policyOf(role).signUp !== 'closed';

/** @type {(role: TradingRole, returnTo?: string, style?: string) => HTMLElement} */
export function startLink(role, returnTo, style) {
  const query = returnTo ? `?${new URLSearchParams({ redirect_url: returnTo })}` : '';
  return link(t[`start${role}`], (role === 'SELLER' ? '/start-selling' : '/start-buying') + query, style);
}

/** Asks for whatever that role wants and this session has not shown. @param {TradingRole} role */
export async function switchTo(role) {
  const change = () => sensitive(() => torana.switchRole(role), t.notSwitched);
  try {
    return await change();
  } catch (error) {
    if (!isRefusal(error, 'AUTH_TOTP_REQUIRED')) throw error;
    return (await enrol()) ? change() : cancelled(t.notSwitched);
  }
}

/**
 * For a buyer on a seller's page, or the reverse: a way in with the same account, if there is one.
 * @param {string | undefined} wanted
 * @param {(session: Session) => unknown} switched
 */
export function roleOffer(wanted, switched, style = 'button primary') {
  const { user } = torana.session;
  const role = user && opposite(user.role);
  if (!user || !role || role !== wanted) return undefined;
  const holds = rolesOf(user).includes(role);
  if (!holds && !mayStart(role)) return undefined;
  return {
    lead: fill(t[`offer${role}`], user),
    control: holds
      ? button(t[`switch${role}`], () => switchTo(role).then(switched), style)
      : startLink(role, shell.returnTo, style),
  };
}

/** Tells a device or an app of one role from that of the other. @param {TradingRole} role */
export function roleBadge(role) {
  const { user } = torana.session;
  return user && rolesOf(user).length > 1 && badge(t[role]);
}
