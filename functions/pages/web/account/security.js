import { security as t } from '../text/account.js';
import { common } from '../text/common.js';
import { factors, outcomes } from '../text/entry.js';
import { fill, lookUp } from '../text/language.js';
import { ask, openDialog } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { identity, newPasswordFields, passwordField } from '../ui/fields.js';
import { config, get, leave, post, roleName, torana } from '../ui/page.js';
import { badge, item, panel } from '../ui/panels.js';
import { notice, providerName } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { enrolment, recoveryCodes } from '../ui/totp.js';
import { changeButton, current, signOut } from '../ui/workspace.js';
import { passkeys } from './passkeys.js';

const policy = () => config.roles[roleName(current().user)];

export function security() {
  const hasProviders = policy().social && config.socialProviders.length > 0;
  return Promise.all([
    password(),
    policy().passkeys && passkeys(),
    authenticator(),
    hasProviders && providers(),
  ]);
}

function password() {
  const { email, hasPassword } = current().user;
  const title = hasPassword ? t.changePassword : t.setPassword;

  /** @param {Record<string, string>} values */
  async function run(values) {
    await sensitive(() => post('/auth/change-password', values));
    await signOut('?outcome=PASSWORD_CHANGED');
  }

  const change = () =>
    ask(
      { title, submit: title, run },
      identity(email),
      hasPassword && passwordField('currentPassword', t.currentPassword),
      newPasswordFields(policy().password, 'newPassword', common.newPassword),
    );
  return panel({
    title: common.password,
    lead: hasPassword ? t.passwordLead : t.noPassword,
    action: changeButton(title, change),
  });
}

async function authenticator() {
  const { enabled, required, recoveryCodesLeft } = await get('/auth/totp');
  const title = [t.totp, enabled ? badge(t.on, 'good') : badge(t.off)];
  if (!enabled) return panel({ title, lead: t.totpLead, action: changeButton(t.turnOn, enrol) });

  const turnOff = () => sensitive(() => torana.request('DELETE', '/auth/totp'));
  const confirmOff = () =>
    ask(
      { title: t.turnOffTitle, submit: t.turnOff, danger: true, run: turnOff },
      h('p', 'muted', t.turnOffLead),
    );
  const action = h(
    'div',
    'row',
    changeButton(t.newCodes, renewCodes),
    !required && changeButton(t.turnOff, confirmOff, 'danger'),
  );
  return panel({ title, lead: fill(t.codesLeft, { count: recoveryCodesLeft }), action });
}

async function enrol() {
  const offer = await sensitive(() => post('/auth/totp/enroll'));
  return showCodes(
    await openDialog(({ show, finish, cancel }) => show(factors.enrol, enrolment(offer, finish, cancel()))),
  );
}

async function renewCodes() {
  const run = () => sensitive(() => post('/auth/totp/recovery-codes'));
  return showCodes(
    await ask({ title: t.newCodes, submit: common.continue, run }, h('p', 'muted', t.newCodesLead)),
  );
}

/** @param {{recoveryCodes: string[]} | undefined} answer */
async function showCodes(answer) {
  if (answer)
    await openDialog(({ show, finish }) =>
      show(factors.recovery, recoveryCodes(answer.recoveryCodes, finish)),
    );
  return answer;
}

async function providers() {
  /** @type {{items: {provider: string}[]}} */
  const { items } = await get('/auth/me/identities');
  const failure = new URLSearchParams(location.search).get('error');

  /** @param {string} provider */
  function row(provider) {
    const linked = items.some((identity) => identity.provider === provider);
    const redirectUrl = `${location.origin}/account/security`;
    const connect = async () =>
      leave((await sensitive(() => post('/auth/social/link', { provider, redirectUrl }))).url);
    const disconnect = () => sensitive(() => torana.request('DELETE', `/auth/me/identities/${provider}`));
    const action = linked ? changeButton(t.disconnect, disconnect) : changeButton(t.connect, connect);
    action.ariaLabel = `${action.textContent}: ${providerName(provider)}`;
    return item({
      symbol: 'user',
      title: providerName(provider),
      detail: linked ? t.connected : t.notConnected,
      action,
    });
  }

  return panel(
    { title: t.providers },
    failure && notice('bad', lookUp(outcomes, failure) ?? outcomes.SOCIAL_FAILED),
    h('ul', 'items', config.socialProviders.map(row)),
  );
}
