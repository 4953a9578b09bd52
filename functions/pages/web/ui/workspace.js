import { common as t } from '../text/common.js';
import { explain } from '../text/errors.js';
import { fill } from '../text/language.js';
import { h, replace } from './dom.js';
import { isRefusal } from './form.js';
import { icon } from './icons.js';
import { leave, pathOf, roleName, shell, show, showCard, tools, torana } from './page.js';
import { button, link, loading, notice } from './parts.js';

/** @import { Role, SignedIn } from '../../client/types.d.ts' */
/** @import { Child } from './dom.js' */
/** @typedef {{path: string, title: string, icon: import('./icons.js').Icon, draw: () => Child | Promise<Child>}} Section */

let leaving = false;

/** Signs out in every tab, and goes to `next` rather than back here. */
export async function signOut(next = pathOf('login', roleName(torana.session.user ?? { role: shell.role }))) {
  leaving = true;
  await torana.signOut();
  await leave(next);
}

/**
 * Draws a page for a signed-in account, and leaves it if another tab ends or changes the session.
 * @param {Role | undefined} role
 * @param {(session: SignedIn) => unknown} draw
 */
export async function signedIn(role, draw) {
  let session;
  try {
    session = await torana.guard({ roles: role && [role] });
  } catch (error) {
    if (!isRefusal(error, 'FORBIDDEN')) throw error;
    const lead = fill(t.wrongAccountLead, { email: torana.session.user?.email });
    const change = button(t.switchAccount, () => torana.openSignIn({ role }), 'button primary');
    return showCard({ title: t.wrongAccount, lead, emblem: 'user' }, change);
  }
  if (!session) return;
  const { id } = session.user;
  torana.subscribe(({ user }) => {
    if (leaving || user?.id === id) return;
    if (user) location.reload();
    else torana.openSignIn();
  });
  if (role) tools.append(link(t.account, '/account', 'button compact quiet'));
  tools.append(button(t.signOut, () => signOut(), 'button compact'));
  await draw(session);
}

/**
 * A menu beside the section that the address names.
 * @param {Section[]} sections
 * @param {Section} [current] A section that is not in the menu.
 */
export async function showSections(sections, current, style = 'workspace') {
  const path = location.pathname.replace(/\/$/, '');
  const listed = sections.findLast((section) => path.startsWith(section.path)) ?? sections[0];
  const { title, draw } = current ?? listed;
  const entries = sections.map((section) =>
    h('a', { href: section.path, 'aria-current': section === listed && 'page' }, icon(section.icon), section.title),
  );
  const body = h('div', 'stack', loading());
  const menu = h('nav', { class: 'menu', 'aria-label': t.sections }, entries);
  show(title, h('div', style, menu, h('div', 'stack', h('h1', { tabindex: -1 }, title), body)));
  menu.scrollLeft = entries[sections.indexOf(listed)].offsetLeft - menu.clientWidth / 3;
  redraw = async () => {
    try {
      replace(body, await draw());
    } catch (error) {
      replace(body, notice('bad', explain(error)), h('p', '', button(t.tryAgain, redraw)));
    }
    if (document.activeElement === document.body) document.querySelector('h1')?.focus({ preventScroll: true });
  };
  await redraw();
}

/** Draws the current section again, after a change. */
export let redraw = async () => {};
