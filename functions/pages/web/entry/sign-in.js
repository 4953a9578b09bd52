import { common } from '../text/common.js';
import { factors, signIn as t, signUp } from '../text/entry.js';
import { fill } from '../text/language.js';
import { codeForm } from '../ui/code.js';
import { h } from '../ui/dom.js';
import { identity, passwordField } from '../ui/fields.js';
import { form } from '../ui/form.js';
import { post, shell, showCard } from '../ui/page.js';
import { button } from '../ui/parts.js';
import { enrolment, recoveryCodes, totpForm } from '../ui/totp.js';
import { challenge } from '../ui/turnstile.js';
import { call, follow, go, policy, resending } from './flow.js';
import { pointer, pointerOnRefusal, standingLinks } from './other-door.js';
import { backToSignIn, foot, identified, identifierField, noteOf } from './parts.js';
import { passkeySignIn } from './passkeys.js';
import { sameAccountOffer } from './same-account.js';
import { socialButtons } from './social.js';

/** @import { State } from './flow.js' */

/** @param {State} state */
export function signIn(state) {
  const { passkeys, signUp: signUpBy } = policy();
  const input = identifierField(state, passkeys ? 'username webauthn' : 'username');
  const typed = () => input.querySelector('input')?.value;
  const otherWays = [passkeys && passkeySignIn(), socialButtons()].filter(Boolean);
  showCard(
    { title: t[shell.role], lead: fill(t.lead, shell) },
    noteOf(state),
    sameAccountOffer(),
    state.mayBeAstray && pointer(typed),
    form({ submit: common.continue, run: ({ identifier }) => go('password', identified(identifier)) }, input),
    otherWays.length > 0 && [h('p', 'divider', t.or), otherWays],
    shell.role === 'admin'
      ? foot(t.firstTime, t.setUp, 'signUp')
      : signUpBy !== 'closed' && foot(t.newHere, signUp.create, 'signUp'),
    !state.mayBeAstray && standingLinks(typed),
  );
}

/** @param {State} state */
export function password(state) {
  const { identifier = '' } = state;
  const { codeSignIn, turnstile } = policy();
  const { element, token } = challenge(turnstile, 'sign-in');
  const astray = pointerOnRefusal(() => identifier);
  const byPassword = async (/** @type {Record<string, string>} */ { password }) =>
    follow(await call('/login', { identifier, password, turnstileToken: await token() }).catch(astray.point));
  const byCode = async () =>
    follow(
      await call('/login/request-otp', { identifier, turnstileToken: await token() }).catch(astray.point),
    );
  showCard(
    { title: t.enterPassword },
    form(
      { submit: common.signIn, run: byPassword },
      identity(identifier, () => go('signIn')),
      passwordField(),
      h(
        'p',
        'small',
        button(t.forgot, () => go('forgot'), 'link'),
      ),
      element,
    ),
    astray.element,
    codeSignIn && [h('p', 'divider', t.or), button(t.withCode, byCode)],
  );
}

/** @param {State} state */
export function signInCode({ identifier, sentTo, medium, resendAt = 0 }) {
  const bySms = medium === 'sms';
  showCard(
    {
      title: bySms ? common.checkPhone : common.checkEmail,
      lead: fill(common.codeSentTo, { to: sentTo ?? identifier }),
      emblem: bySms ? 'phone' : 'mail',
    },
    codeForm({
      resendAt,
      verify: async (otp) => follow(await call('/login/verify-otp', { identifier, otp })),
      resend: resending(() => call('/login/resend-otp', { identifier })),
    }),
    backToSignIn(),
  );
}

export function totp() {
  showCard(
    { title: factors.totp, lead: factors.totpLead, emblem: 'shield' },
    totpForm(async (code) => follow(await call('/login/verify-totp', { code }))),
    backToSignIn(),
  );
}

export async function enrolTotp() {
  const content = enrolment(await post('/auth/totp/enroll'), (answer) => {
    const carryOn = () => follow(answer);
    showCard({ title: factors.recovery, emblem: 'shield' }, recoveryCodes(answer.recoveryCodes, carryOn));
  });
  showCard({ title: factors.enrol }, content, backToSignIn());
}
