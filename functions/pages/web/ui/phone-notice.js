import { profile as t } from '../text/account.js';
import { roleName } from './page.js';
import { link, notice } from './parts.js';
import { current } from './workspace.js';

/** Asks for a number in place of one that has gone dormant, or to someone else. */
export function phoneNotice() {
  const { user } = current();
  const problem = (user.phoneNeeded && t.phoneNeeded) || (user.phoneDormant && t.phoneDormant);
  const isElsewhere = !location.pathname.startsWith('/account');
  return (
    problem && notice('warn', problem, isElsewhere && [' ', link(t.open, `/account?role=${roleName(user)}`)])
  );
}
