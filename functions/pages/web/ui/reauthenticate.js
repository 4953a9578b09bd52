import { ToranaError } from '../../client/index.js';
import { confirmation as t } from '../text/account.js';
import { common } from '../text/common.js';
import { factors, reset, signIn } from '../text/entry.js';
import { fill } from '../text/language.js';
import { codeForm, resendTime } from './code.js';
import { openDialog } from './dialog.js';
import { h } from './dom.js';
import { identity, passwordField } from './fields.js';
import { form, isRefusal } from './form.js';
import { get, post, torana } from './page.js';
import { button, link } from './parts.js';
import { totpForm } from './totp.js';
import { supportsPasskeys, usePasskey } from './webauthn.js';

const ROUTE = '/auth/reauthenticate';

/**
 * Makes a change that may need a recent sign-in, asking for one if so.
 * @template T
 * @param {() => Promise<T>} change
 */
export async function sensitive(change, ifDismissed = t.cancelled) {
  try {
    return await change();
  } catch (error) {
    if (!isRefusal(error, 'AUTH_REAUTH_REQUIRED')) throw error;
    return (await reauthenticate()) ? change() : cancelled(ifDismissed);
  }
}

/** @type {(message: string) => never} */
export function cancelled(message) {
  throw new ToranaError({ status: 0, code: 'PAGE', message });
}

/** Resolves with nothing if it is dismissed. */
export async function reauthenticate() {
  /** @type {{methods: string[]}} */
  const { methods } = await get(ROUTE);
  return openDialog(({ show, finish, cancel }) => {
    /** @param {object} proof */
    async function prove(proof) {
      const answer = await post(ROUTE, proof);
      if (answer.action === 'VERIFY_TOTP') {
        show(
          factors.totp,
          h('p', 'muted', factors.totpLead),
          totpForm((mfaCode) => prove({ mfaCode }), cancel()),
        );
      } else if (answer.action === 'VERIFY_OTP') {
        const resend = () => post(`${ROUTE}/resend-otp`);
        show(
          common.checkEmail,
          h('p', 'muted', fill(common.codeSentTo, { to: answer.maskedEmail })),
          codeForm({
            verify: (otp) => prove({ otp }),
            resend,
            resendAt: resendTime(answer),
            beside: cancel(),
          }),
        );
      } else finish();
    }
    const byPasskey = async () =>
      prove({ credential: await usePasskey(await post(`${ROUTE}/passkey-options`)) });
    const hasPassword = methods.includes('password');
    const otherWays = [
      hasPassword && methods.includes('code') && button(t.byCode, () => prove({})),
      supportsPasskeys && methods.includes('passkey') && button(t.byPasskey, byPasskey),
    ].filter(Boolean);
    // A seller's rules want a password, even of one who has lost theirs and come in as a buyer.
    const mustReset = !hasPassword && !methods.includes('code');
    show(
      t.title,
      h('p', 'muted', mustReset ? t.needsPassword : t.lead),
      mustReset
        ? h('div', 'actions', cancel(), link(reset.title, '/seller/forgot-password', 'button primary'))
        : form(
            { submit: hasPassword ? common.continue : t.byCode, run: prove, beside: cancel() },
            hasPassword && [identity(torana.session.user?.email ?? ''), passwordField()],
          ),
      otherWays.length > 0 && [h('p', 'divider', signIn.or), h('div', 'choices', otherWays)],
    );
  });
}
