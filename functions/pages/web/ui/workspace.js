import { common as t } from '../text/common.js';
import { explain } from '../text/errors.js';
import { fill } from '../text/language.js';
import { h, replace } from './dom.js';
import { keepingFocus } from './focus.js';
import { isRefusal } from './form.js';
import { icon } from './icons.js';
import { leave, pathOf, roleName, shell, show, showCard, tools, torana } from './page.js';
import { button, link, loading, notice, toast } from './parts.js';
import { replacementNotice } from './replacement-notice.js';
import { PRIVACY_PAGE, afterTerms } from './terms.js';

/** @import { Role, SignedIn } from '../../client/types.js' */
/** @import { Child } from './dom.js' */
/** @typedef {{title: string, draw: () => Child | Promise<Child>}} Section */

let leaving = false;

async function endSession() {
  leaving = true;
  try {
    await torana.signOut();
  } catch (error) {
    leaving = false;
    throw error;
  }
}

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
    return showCard(
      { title: t.wrongAccount, lead, emblem: 'user' },
      change,
      h('p', 'foot', link(fill(t.goHome, shell), shell.home)),
    );
  }
  if (!session) return;
  const { id } = session.user;
  torana.subscribe(({ user }) => {
    if (leaving || user?.id === id) return;
    if (user) location.reload();
    else torana.openSignIn();
  });
  const own = roleName(session.user);
  const [label, address] = role ? [t.account, `/account?role=${own}`] : [t.dashboard, `/${own}`];
  if (own !== 'buyer') {
    // A phone has no room for three, so the language moves down.
    document.querySelector('footer')?.prepend(...tools.children);
    tools.append(link(label, address, 'button compact quiet for-session'));
  }
  tools.append(button(t.signOut, () => signOut(), 'button compact for-session'));
  document.querySelector('main')?.before(replacementNotice() ?? '');
  if (location.pathname.startsWith(PRIVACY_PAGE)) await draw(session);
  else await afterTerms({ carryOn: () => draw(current()), signOut: () => signOut() });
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
