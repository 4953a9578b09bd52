import { common as t } from '../text/common.js';
import { fill } from '../text/language.js';
import { h, repeatWhileShown } from './dom.js';
import { codeField } from './fields.js';
import { form } from './form.js';
import { button, clockFace, secondsUntil } from './parts.js';

/** When another code may be asked for. @param {{resendAfter?: number}} answer */
export const resendTime = ({ resendAfter = 60 }) => Date.now() + resendAfter * 1000;

/**
 * "Send a new code", behind a visible countdown.
 * @param {number} readyAt
 * @param {() => Promise<{resendAfter?: number}>} resend
 */
export function resendButton(readyAt, resend) {
  const status = h('span', { role: 'status', class: 'muted' });
  const control = button(
    '',
    async () => {
      readyAt = resendTime(await resend());
      status.textContent = t.codeSentAgain;
      tick();
      control.closest('form')?.querySelector('input.code')?.closest('input')?.select();
    },
    'link',
  );
  function tick() {
    const left = secondsUntil(readyAt);
    control.ariaDisabled = left > 0 ? 'true' : null;
    control.textContent = left > 0 ? fill(t.resendIn, { time: clockFace(left) }) : t.resend;
  }
  repeatWhileShown(control, 0.5, tick);
  return h('p', 'row apart small', control, status);
}

/**
 * @param {object} options
 * @param {(otp: string) => unknown} options.verify
 * @param {() => Promise<{resendAfter?: number}>} options.resend
 * @param {number} options.resendAt
 * @param {import('./dom.js').Child} [options.beside]
 */
export function codeForm({ verify, resend, resendAt, beside }) {
  return form(
    { submit: t.verify, run: ({ otp }) => verify(otp), beside },
    codeField(),
    resendButton(resendAt, resend),
  );
}
