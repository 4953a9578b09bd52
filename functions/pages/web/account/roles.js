// Which of buying and selling the account does.
import { roles as t } from '../text/roles.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { leave, pathOf, torana } from '../ui/page.js';
import { item, panel } from '../ui/panels.js';
import { sensitive } from '../ui/reauthenticate.js';
import { mayStart, opposite, rolesOf, startLink } from '../ui/roles.js';
import { changeButton, current, onTheWayOut } from '../ui/workspace.js';

/** @import { TradingRole } from '../../client/types.js' */

export function rolesPanel() {
  const { user } = current();
  const other = opposite(user.role);
  if (!other || !(rolesOf(user).includes(other) || mayStart(other))) return null;
  return panel({ title: t.title, lead: t.lead }, h('ul', 'items', row('BUYER'), row('SELLER')));
}

/** @param {TradingRole} role */
function row(role) {
  const { user, seller } = current();
  const held = rolesOf(user);
  const shown = { symbol: /** @type {const} */ ({ BUYER: 'bag', SELLER: 'shop' })[role], title: t[role] };
  if (!held.includes(role))
    return item({ ...shown, detail: t.notHeld, action: startLink(role, undefined, 'button compact') });
  const stays = held.length === 1 || (role === 'SELLER' && seller?.status === 'ACTIVE');
  return item({
    ...shown,
    detail: role === user.role ? t.inUse : t.held,
    action: !stays && changeButton(t[`stop${role}`], () => giveUp(role), 'danger'),
  });
}

/** @param {TradingRole} role */
function giveUp(role) {
  async function run() {
    await onTheWayOut(() => sensitive(() => torana.removeRole(role)));
    await leave(`${pathOf('login', role === 'BUYER' ? 'seller' : 'buyer')}?outcome=ROLE_REMOVED`);
  }
  const submit = t[`stop${role}`];
  return ask({ title: submit, submit, danger: true, run }, h('p', 'muted', t[`stopLead${role}`]));
}
