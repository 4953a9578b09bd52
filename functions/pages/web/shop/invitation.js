// Where an invitation's link lands. Only the button spends it, since mail scanners open it too.
import { stored } from '../../client/state.js';
import { carried } from '../entry/carried.js';
import { common } from '../text/common.js';
import { links, signUp } from '../text/entry.js';
import { fill } from '../text/language.js';
import { staffLinks } from '../text/roles.js';
import { invitation as t, team } from '../text/staff.js';
import { h } from '../ui/dom.js';
import { form, isRefusal } from '../ui/form.js';
import { dateText } from '../ui/format.js';
import { config, leave, roleName, shell, showCard, torana } from '../ui/page.js';
import { facts } from '../ui/panels.js';
import { button, link, notice } from '../ui/parts.js';
import { unverifiedNotice } from '../ui/unverified.js';
import { onTheWayOut, signedIn } from '../ui/workspace.js';
import { permissionsText, roleText } from './seat.js';

/** @import { Invitation, User } from '../../client/types.js' */

const kept = stored('sessionStorage', 'torana.invitation');

/** The token waits in the tab, since a sign-in puts this page's whole address in a query, and so in logs. */
function takeToken() {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given) kept.set(given);
  history.replaceState(null, '', location.pathname);
  // A newer link, opened in this tab, would not load the page again.
  addEventListener('hashchange', () => location.reload());
  return kept.get();
}

export async function draw() {
  const token = takeToken();
  if (!token) return showInvalid();
  const [offer, { status }] = await Promise.all([
    torana.shops.inspectInvitation(token).catch(showIfInvalid),
    torana.start(),
  ]);
  if (!offer) return;
  if (status === 'guest') return showOffer(offer, waysIn(offer));
  return signedIn(['BUYER', 'SELLER', 'MERCHANT'], ({ user }) =>
    showOffer(offer, user.email === offer.email ? acceptance(token, user) : wrongAddress(user)),
  );
}

/** @type {(offer: Invitation, next: import('../ui/dom.js').Child) => void} */
function showOffer({ shopName, role, permissions, email, expiresAt, requireTotp }, next) {
  showCard(
    { title: t.title, lead: fill(t.lead, shell), emblem: 'shop', wide: true },
    facts([
      [t.shop, h('strong', '', h('bdi', '', shopName))],
      [team.role, roleText(role)],
      [t.may, permissionsText(permissions)],
      [t.sentTo, email],
      [t.until, dateText(expiresAt)],
    ]),
    requireTotp && notice('', t.needsTotp),
    next,
  );
}

/** Nobody is told whether the address has an account, so both are offered. @param {Invitation} offer */
function waysIn({ email }) {
  const query = new URLSearchParams({ redirect_url: location.href, roles: 'buyer,seller,merchant' });
  /** @type {(label: string, path: string, style: string) => HTMLElement} */
  const door = (label, path, style) =>
    h('a', { href: `${path}?${query}`, class: style, onclick: () => carried.set(email) }, label);
  return [
    h('p', 'muted', t.guest),
    door(common.signIn, '/login', 'button primary'),
    config.roles.buyer.signUp !== 'closed' && door(signUp.create, '/signup', 'button'),
  ];
}

/** @type {(token: string, user: User) => import('../ui/dom.js').Child} */
function acceptance(token, user) {
  async function run() {
    if (!(await torana.shops.acceptInvitation(token).catch(showIfInvalid))) return;
    kept.set(null);
    await leave(`/shops?role=${roleName(user)}`);
  }
  return [unverifiedNotice(), form({ submit: t.accept, run })];
}

/** @param {User} user */
function wrongAddress(user) {
  const change = () => onTheWayOut(torana.signOut).then(() => leave(location.pathname));
  return [notice('warn', fill(t.notYours, user)), button(t.useOther, change, 'button primary')];
}

function showInvalid() {
  kept.set(null);
  showCard(
    { title: links.invalid, lead: `${links.invalidLead} ${t.askOwner}`, emblem: 'clock' },
    link(staffLinks.open, '/shops', 'button'),
  );
}

/** @param {unknown} error */
function showIfInvalid(error) {
  if (!isRefusal(error, 'AUTH_LINK_INVALID', 'VALIDATION_FAILED')) throw error;
  showInvalid();
}
