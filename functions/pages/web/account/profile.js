import { profile as t } from '../text/account.js';
import { common } from '../text/common.js';
import { signUp } from '../text/entry.js';
import { fill } from '../text/language.js';
import { codeForm, resendTime } from '../ui/code.js';
import { openDialog } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { checkbox, emailField, field, phoneField, select } from '../ui/fields.js';
import { form } from '../ui/form.js';
import { phoneText } from '../ui/format.js';
import { config, post, torana } from '../ui/page.js';
import { badge, item, panel } from '../ui/panels.js';
import { notice, toast } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { unverifiedNotice } from '../ui/unverified.js';
import { changeButton, current } from '../ui/workspace.js';

export function profile() {
  const { user } = current();

  /** @param {Record<string, string>} values */
  async function run(values) {
    await torana.request('PATCH', '/auth/me', { ...values, marketingOptIn: Boolean(values.marketingOptIn) });
    toast(common.saved);
  }

  const about = form(
    { submit: common.save, run },
    field('profileName', common.name, { value: user.profileName, autocomplete: 'name' }),
    select('locale', t.language, { en: 'English', hi: 'हिन्दी' }, { value: user.locale }),
    user.role === 'BUYER' &&
      checkbox('marketingOptIn', signUp.marketing, { optional: true, checked: user.marketingOptIn }),
  );
  const addresses = h(
    'ul',
    'items',
    address('email', user.emailVerified),
    address('phone', user.phoneVerified),
  );
  return [
    unverifiedNotice(),
    panel({ title: t.about }, about),
    panel({ title: t.contact, lead: t.contactLead }, addresses),
  ];
}

/** @type {(kind: 'email' | 'phone', verified: boolean) => HTMLElement} */
function address(kind, verified) {
  const { user } = current();
  const value = user[kind];
  const isFixed = kind === 'email' && user.role === 'SUPER_ADMIN';
  const change = changeButton(value ? common.change : t.add, () => changeAddress(kind));
  change.ariaLabel = `${change.textContent}: ${common[kind]}`;
  const state = verified ? badge(t.verified, 'good') : badge(t.unverified, 'warn');
  return item({
    symbol: kind === 'email' ? 'mail' : 'phone',
    title: common[kind],
    detail: value ? h('span', 'row', h('span', '', phoneText(value)), state) : t.none,
    action: !isFixed && change,
  });
}

/** @param {'email' | 'phone'} kind */
function changeAddress(kind) {
  const isEmail = kind === 'email';
  const hasWallet = current().seller && config.sellerOnboarding === 'verification';
  return openDialog(({ show, finish, cancel }) => {
    /** @param {Record<string, string>} values */
    async function run(values) {
      const resend = () => sensitive(() => post(`/auth/me/${kind}`, values));
      const resendAt = resendTime(await resend());
      const verify = (/** @type {string} */ otp) =>
        post(`/auth/me/${kind}/verify`, { ...values, otp }).then(() => finish(common.saved));
      show(
        isEmail ? common.checkEmail : common.checkPhone,
        h('p', 'muted', fill(common.codeSentTo, { to: values[kind] })),
        codeForm({ verify, resend, resendAt, beside: cancel() }),
      );
    }
    show(
      isEmail ? t.changeEmail : t.changePhone,
      hasWallet && notice('', t.pausesPayouts),
      form(
        { submit: t.sendCode, run, beside: cancel() },
        isEmail ? emailField({}, t.newEmail) : phoneField({}, t.newPhone),
      ),
    );
  });
}
