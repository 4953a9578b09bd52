// What the query asks of a sign-in, which every screen and every other role's page must be told again.
import { stored } from '../../client/state.js';
import { shell } from '../ui/page.js';

/** @import { RoleName } from '../ui/page.js' */

/** @type {RoleName[]} */
const ROLES = ['buyer', 'seller', 'merchant', 'admin'];

/** An app waits for this sign-in, by OpenID Connect. */
export const isForApp = shell.returnTo?.startsWith(`${location.origin}/oauth/resume?`);

/** A provider sends people back with `redirect_url` alone, so the tab keeps the rest of an app's query. */
function wholeQuery() {
  const given = new URLSearchParams(location.search);
  if (!isForApp) return given;
  const kept = stored('sessionStorage', 'torana.query');
  const earlier = new URLSearchParams(kept.get() ?? '');
  if (!given.has('roles') && earlier.get('redirect_url') === given.get('redirect_url')) return earlier;
  kept.set(location.search);
  return given;
}

const query = wholeQuery();
const named = query.get('roles')?.split(',');

export const loginHint = query.get('login_hint');

/** The form is wanted even of somebody who is signed in. An app's request has come here only because it is. */
export const wantsFreshSignIn = isForApp || query.get('prompt') === 'login';

/** The only roles that are of use at the destination, if it says. An app that names none admits only this one. */
export const admitted = named ? ROLES.filter((role) => named.includes(role)) : isForApp ? [] : undefined;

/** The query for another screen or page. @param {string} [returnTo] */
export function onwardQuery(returnTo) {
  const values = {
    redirect_url: returnTo,
    roles: admitted?.join(),
    login_hint: loginHint,
    prompt: query.get('prompt'),
  };
  const given = /** @type {string[][]} */ (Object.entries(values).filter(([, value]) => value));
  return given.length > 0 ? `?${new URLSearchParams(given)}` : '';
}
