import { profile as t } from '../text/account.js';
import { fill } from '../text/language.js';
import { post, roleName } from './page.js';
import { button, notice, toast } from './parts.js';
import { current } from './workspace.js';

/** A reminder for an account whose emailed link has not been opened yet. */
export function unverifiedNotice() {
  const { user } = current();
  const resend = () => post(`/auth/${roleName(user)}/resend-verification`).then(() => toast(t.sentAgain));
  return (
    !user.emailVerified &&
    notice('warn', fill(t.verifyEmail, { email: user.email }), ' ', button(t.sendAgain, resend, 'link'))
  );
}
