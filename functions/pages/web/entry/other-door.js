// Buyers and sellers sign in on different pages, and each shows the way to the other.
// Everybody is shown the same, so it tells nothing about an address.
import { stored } from '../../client/state.js';
import { otherDoor as t } from '../text/entry.js';
import { lookUp } from '../text/language.js';
import { h, replace } from '../ui/dom.js';
import { isRefusal } from '../ui/form.js';
import { config, pathOf, shell } from '../ui/page.js';
import { link, notice } from '../ui/parts.js';
import { isSellersPage } from './flow.js';
import { identified } from './parts.js';

/** @import { State } from './flow.js' */
/** @typedef {() => string | undefined} Typed */

const other = /** @type {'buyer' | 'seller' | undefined} */ (
  lookUp({ buyer: 'seller', seller: 'buyer' }, shell.role)
);

/** What was typed crosses in the tab's storage, since an address would put it in logs. */
const carried = stored('sessionStorage', 'torana.identifier');

/** @type {(role: 'buyer' | 'seller', typed: Typed) => HTMLElement} */
function doorLink(role, typed) {
  const { returnTo } = shell;
  const suits = returnTo && (role === 'seller' || !isSellersPage(returnTo));
  const query = suits ? `?${new URLSearchParams({ redirect_url: returnTo })}` : '';
  const element = link(t[`${role}Link`], pathOf('login', role) + query);
  element.onclick = () => carried.set(typed() || null);
  return element;
}

/** The first screen, for someone who came from the other page. @returns {[string, State] | undefined} */
export function crossing() {
  const typed = carried.get();
  carried.set(null);
  return typed && shell.view === 'signIn' ? ['signIn', identified(typed)] : undefined;
}

/** The quiet link that is always there, unless the shop takes no such accounts. @param {Typed} typed */
export const standingLink = (typed) =>
  other &&
  config.roles[other].signUp !== 'closed' &&
  h('p', 'centre small muted', t[`${other}Question`], ' ', doorLink(other, typed));

/** @param {Typed} typed */
export const pointer = (typed) =>
  other && notice('', h('p', '', t[`${other}Pointer`]), doorLink(other, typed));

/**
 * A place for the pointer, and a `catch` handler that fills it after a refusal that the wrong page would explain.
 * @param {Typed} typed
 * @param {boolean} [isDue] Whether it shows from the start.
 */
export function pointerOnRefusal(typed, isDue) {
  const element = h('div', { role: 'status', class: 'when-filled' }, isDue && pointer(typed));
  /** @type {(error: unknown) => never} */
  function point(error) {
    if (isRefusal(error, 'AUTH_INVALID_CREDENTIALS', 'AUTH_EMAIL_EXISTS')) replace(element, pointer(typed));
    throw error;
  }
  return { element, point };
}
