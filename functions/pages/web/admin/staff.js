// A shop's team, and the shops in which an account is staff, on its page in the console.
import { memberItem, permissionsText, roleText } from '../shop/seat.js';
import { mends, staff as t } from '../text/support.js';
import { fill } from '../text/language.js';
import { h } from '../ui/dom.js';
import { inWords } from '../ui/format.js';
import { badge, item, panel, when } from '../ui/panels.js';
import { reasonedButton, userLink } from './parts.js';
import { mayActOn } from './user-actions.js';

/** @import { Member, Place, Team, User } from '../../client/types.js' */

/** @type {(owner: User, team: Team) => HTMLElement} */
export function teamPanel(owner, { items, requireTotp, limit }) {
  /** @param {Member} member */
  function row(member) {
    const route = `/admin/users/${owner.id}/staff/${member.id}`;
    const remove =
      mayActOn(owner) && reasonedButton(mends.removeSeat, ['DELETE', route], { names: member, danger: true });
    if (remove) remove.ariaLabel = `${remove.textContent}: ${member.email}`;
    return memberItem(
      member,
      requireTotp,
      h('span', 'row', member.userId && userLink(member.userId, t.account), remove),
    );
  }
  const lead = [fill(t.used, { count: items.length, limit }), requireTotp && ` ${t.needsTotp}`];
  return panel({ title: t.team, lead }, h('ul', 'items', items.map(row)));
}

/** @param {Place[]} places */
export function placesPanel(places) {
  /** @param {Place} place */
  const row = ({ shopId, shopName, role, permissions, joinedAt, paused }) =>
    item({
      symbol: 'shop',
      title: [
        userLink(shopId, shopName),
        badge(roleText(role)),
        paused && badge(`${t.paused}: ${inWords(paused)}`, 'warn'),
      ],
      detail: [permissions.length > 0 && `${permissionsText(permissions)} · `, when(joinedAt)],
    });
  return panel({ title: t.places, lead: t.placesLead }, h('ul', 'items', places.map(row)));
}
