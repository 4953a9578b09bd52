// Where emailed links land. Opening one spends nothing, since mail scanners open them too.
import { common } from '../text/common.js';
import { links as t, reset } from '../text/entry.js';
import { fill } from '../text/language.js';
import { identity, newPasswordFields } from '../ui/fields.js';
import { form, isRefusal } from '../ui/form.js';
import { dateText } from '../ui/format.js';
import { shell, showCard } from '../ui/page.js';
import { button, link } from '../ui/parts.js';
import { call, destination, go, policy } from './flow.js';
import { backToSignIn, identified } from './parts.js';

export async function emailedLink() {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (!token) return showInvalid();
  try {
    const { purpose, email, effectiveAt } = await call('/inspect-link', { token });
    if (purpose === 'VERIFY_EMAIL') showVerification(token, email);
    else if (purpose === 'REPLACE_EMAIL') showReplacement(token, email, effectiveAt);
    else showNewPassword(token, email, purpose === 'INVITATION');
  } catch (error) {
    if (!isRefusal(error, 'AUTH_LINK_INVALID', 'VALIDATION_FAILED')) throw error;
    showInvalid();
  }
}

function showInvalid() {
  const askAgain =
    location.pathname === '/verify-email'
      ? link(t.askAgain, `/account?role=${shell.role}`, 'button primary')
      : button(t.askAgain, () => go('forgot'), 'button primary');
  showCard({ title: t.invalid, lead: t.invalidLead, emblem: 'clock' }, askAgain, backToSignIn());
}

/** @type {(token: string, email: string) => void} */
function showVerification(token, email) {
  async function run() {
    await call('/verify-email', { token });
    showCard(
      { title: t.verified, lead: email, emblem: 'check' },
      link(common.continue, destination(), 'button primary'),
    );
  }
  showCard(
    { title: t.verify, lead: fill(t.verifyLead, { email, brand: shell.brand }), emblem: 'mail' },
    form({ submit: t.confirm, run }),
    button(t.notMe, () => go('forgot', { ...identified(email), note: t.notMeLead })),
  );
}

/** @type {(token: string, email: string, effectiveAt: string) => void} */
function showReplacement(token, email, effectiveAt) {
  async function run() {
    await call('/verify-email', { token });
    const waits = Date.parse(effectiveAt) > Date.now();
    const lead = fill(waits ? t.replaceWaits : t.replaced, { email, time: dateText(effectiveAt) });
    showCard({ title: t.verified, lead, emblem: waits ? 'clock' : 'check' }, !waits && backToSignIn());
  }
  showCard(
    { title: t.replace, lead: fill(t.replaceLead, { email, brand: shell.brand }), emblem: 'mail' },
    form({ submit: t.confirm, run }),
  );
}

/** @type {(token: string, email: string, invited: boolean) => void} */
function showNewPassword(token, email, invited) {
  /** @param {Record<string, string>} values */
  async function run(values) {
    await call('/reset-password', { token, ...values });
    return go('signIn', { ...identified(email), note: reset.changed });
  }
  showCard(
    invited ? { title: t.invitation, lead: fill(t.invitationLead, shell) } : { title: reset.choose },
    form(
      { submit: reset.submit, run },
      identity(email),
      newPasswordFields(policy().password, 'password', common.newPassword),
    ),
  );
}
