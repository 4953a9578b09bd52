// Somebody who is sent to sign in while their session is live goes straight back.
import { stored } from '../../client/state.js';
import { signIn as t } from '../text/entry.js';
import { roleName, shell, torana } from '../ui/page.js';
import { loginHint, wantsFreshSignIn } from './asked.js';
import { finish } from './flow.js';

/** @import { State } from './flow.js' */

const MOST_RETURNS = 3;
/** Returns that are closer together than this may be a site that keeps sending the visitor here. */
const IN_A_ROW_MS = 30_000;

const lastReturn = () => stored('sessionStorage', 'torana.returned');

/** Counts this one too. It is 0 where the count cannot be kept, and so nothing would stop a loop. */
function returnsInARow() {
  const [count, time] = (lastReturn().get() ?? '').split(' ').map(Number);
  const now = Date.now() - time < IN_A_ROW_MS ? count + 1 : 1;
  lastReturn().set(`${now} ${Date.now()}`);
  return parseInt(lastReturn().get() ?? '') === now ? now : 0;
}

/** Leaves if it can, and otherwise may give the first screen. @returns {Promise<[string, State] | undefined>} */
export async function returning() {
  const isDue = shell.view === 'signIn' && shell.returnTo && 'mayHaveSession' in shell && !wantsFreshSignIn;
  if (!isDue) return undefined;
  const { user, seller } = await torana.start();
  if (!user || roleName(user) !== shell.role) return undefined;
  if (loginHint && ![user.email, user.phone].includes(loginHint.toLowerCase())) return undefined;
  if (user.termsDue) return ['terms', {}];

  const returns = returnsInARow();
  if (!returns) return undefined;
  if (returns > MOST_RETURNS) return ['signIn', { note: t.notRecognised }];
  // The site did not see the cookies that there are. They may be from before the cookie domain was set.
  if (returns > 1) await torana.refresh().catch(() => {});
  return torana.session.user && finish({ seller });
}
