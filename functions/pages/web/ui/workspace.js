import { whoIs } from '../../client/rules.js';
import { common as t } from '../text/common.js';
import { explain } from '../text/errors.js';
import { roles as words } from '../text/roles.js';
import { h, replace } from './dom.js';
import { keepingFocus } from './focus.js';
import { isRefusal } from './form.js';
import { icon } from './icons.js';
import { leave, pathOf, roleName, shell, show, tools, torana } from './page.js';
import { button, link, loading, notice, toast } from './parts.js';
import { replacementNotice } from './replacement-notice.js';
import { opposite, rolesOf, switchTo } from './roles.js';
import { PRIVACY_PAGE, afterTerms } from './terms.js';
import { showWrongAccount } from './wrong-account.js';

/** @import { Role, SignedIn, TradingRole, User } from '../../client/types.js' */
/** @import { Child } from './dom.js' */
/** @typedef {{title: string, draw: () => Child | Promise<Child>}} Section */

let leaving = false;

/**
 * Ends or changes the session for a caller who goes elsewhere next, and so must not be sent away first.
 * @template T
 * @param {() => Promise<T>} change
 */
export async function onTheWayOut(change) {
  leaving = true;
  try {
    return await change();
  } catch (error) {
    leaving = false;
    throw error;
  }
}

const endSession = () => onTheWayOut(torana.signOut);

/** After the server has ended the session: tells the other tabs, and stays on this page. */
export async function forgetSession() {
  await endSession().catch(() => {});
  tools.querySelectorAll('.for-session').forEach((tool) => tool.remove());
}

/** @param {string} [query] For the sign-in page. */
export async function signOut(query = '') {
  const signIn = pathOf('login', roleName(torana.session.user ?? shell));
  await endSession();
  await leave(signIn + query);
}

/**
 * Draws a page for a signed-in account that has accepted the terms, and leaves it if another tab ends or changes
 * the session.
 * @param {Role[] | undefined} admitted
 * @param {(session: SignedIn) => unknown} draw
 */
export async function signedIn(admitted, draw) {
  // A guest signs in as the first, which is the address's role if that is among them.
  const roles = admitted && [...admitted.filter((role) => roleName({ role }) === shell.role), ...admitted];
  let session;
  try {
    session = await torana.guard({ roles });
  } catch (error) {
    if (!isRefusal(error, 'FORBIDDEN')) throw error;
    followOtherTabs();
    return showWrongAccount(roles?.[0]);
  }
  if (!session) return;
  followOtherTabs();
  addTools(session.user, Boolean(roles));
  document.querySelector('main')?.before(replacementNotice() ?? '');
  if (location.pathname.startsWith(PRIVACY_PAGE)) await draw(session);
  else await afterTerms({ carryOn: () => draw(current()), signOut: () => signOut() });
}

function followOtherTabs() {
  const who = whoIs(torana.session);
  torana.subscribe((now) => {
    if (leaving || whoIs(now) === who) return;
    if (now.user) location.reload();
    else torana.openSignIn();
  });
}

/** @type {(user: User, isOutsideAccount: boolean) => void} */
function addTools(user, isOutsideAccount) {
  const [own, other] = [roleName(user), opposite(user.role)];
  const [label, address] = isOutsideAccount ? [t.account, `/account?role=${own}`] : [t.dashboard, `/${own}`];
  const style = 'button compact quiet for-session';
  /** @param {TradingRole} role */
  const cross = async (role) =>
    leave((await onTheWayOut(() => switchTo(role))).seller?.redirect ?? shell.home);
  const ways = [
    other &&
      rolesOf(user).includes(other) &&
      button(words[`switch${other}`], () => cross(other), `${style} switch`),
    (own !== 'buyer' || isOutsideAccount) && link(label, address, style),
  ].filter((way) => way instanceof HTMLElement);
  // A phone has no room for them all, so the language moves down.
  if (ways.length > 0) document.querySelector('footer')?.prepend(...tools.children);
  tools.append(
    ...ways,
    button(t.signOut, () => signOut(), 'button compact for-session'),
  );
}

/**
 * A menu beside the section that the address names.
 * @param {(Section & {path: string, icon: import('./icons.js').Icon})[]} sections
 * @param {Section} [unlisted] A section that is not in the menu.
 */
export function showSections(sections, unlisted) {
  const listed = sections.findLast(({ path }) => location.pathname.startsWith(path)) ?? sections[0];
  const entries = sections.map((section) =>
    h(
      'a',
      { href: section.path, 'aria-current': section === listed && 'page' },
      icon(section.icon),
      section.title,
    ),
  );
  return showSection(unlisted ?? listed, h('nav', { class: 'menu', 'aria-label': t.sections }, entries));
}

/**
 * @param {Section} section
 * @param {Child} [menu]
 */
export async function showSection({ title, draw }, menu) {
  const body = h('div', 'stack', loading());
  show(title, h('div', 'workspace', menu, h('div', 'stack', h('h1', { tabindex: -1 }, title), body)));
  redraw = async () => {
    let content;
    try {
      content = await draw();
    } catch (error) {
      content = [notice('bad', explain(error)), h('p', '', button(t.tryAgain, redraw))];
    }
    keepingFocus(body, () => replace(body, content));
  };
  await redraw();
}

/** Draws the current section again, after a change. */
export let redraw = async () => {};

/** For pages within `signedIn`, which leaves when there is no session. */
export const current = () => /** @type {SignedIn} */ (torana.session);

/**
 * A small button whose action, unless it is dismissed, changes what the section shows.
 * @param {string} label
 * @param {() => Promise<unknown>} action Resolves with nothing if dismissed, or with words for a toast.
 */
export function changeButton(label, action, style = '') {
  const run = async () => {
    const outcome = await action();
    if (outcome === undefined) return;
    if (typeof outcome === 'string') toast(outcome);
    await redraw();
  };
  return button(label, run, `button compact ${style}`);
}
