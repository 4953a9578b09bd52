// A signed-in buyer at the sellers' door, or the reverse, needs no second account.
import { roles as t } from '../text/roles.js';
import { h } from '../ui/dom.js';
import { config, shell, torana } from '../ui/page.js';
import { notice } from '../ui/parts.js';
import { mayStart, opposite, roleOffer, startLink } from '../ui/roles.js';
import { follow } from './flow.js';

const role = /** @type {import('../../client/types.js').TradingRole} */ (shell.role.toUpperCase());
const applies = config.severalRoles && opposite(role);

/** Before the first screen, so that the offer does not push a form down as it is being filled in. */
export const findSession = () => applies && 'mayHaveSession' in shell && torana.start();

export function sameAccountOffer() {
  const offer = applies && roleOffer(role, follow, 'button compact primary');
  return offer && notice('', h('p', '', offer.lead), offer.control);
}

/** For a guest who is turned away. Everybody is shown it, so it tells nothing about the address. */
export const sameAccountHint = () =>
  applies && mayStart(role) && h('p', '', t[`hint${role}`], h('br'), startLink(role, shell.returnTo));
