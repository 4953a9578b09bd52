import { security as t } from '../text/account.js';
import { common } from '../text/common.js';
import { outcomes } from '../text/entry.js';
import { fill, lookUp } from '../text/language.js';
import { enrol, showCodes } from '../ui/authenticator.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { config, get, leave, post, roleName, torana } from '../ui/page.js';
import { badge, item, panel } from '../ui/panels.js';
import { notice, providerName } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { changeButton, current } from '../ui/workspace.js';
import { passkeys } from './passkeys.js';
import { passwordPanel } from './password.js';

const policy = () => config.roles[roleName(current().user)];

export function security() {
  const hasProviders = policy().social && config.socialProviders.length > 0;
  return Promise.all([
    passwordPanel(),
    policy().passkeys && passkeys(),
    authenticator(),
    hasProviders && providers(),
  ]);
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

async function renewCodes() {
  const run = () => sensitive(() => post('/auth/totp/recovery-codes'));
  return showCodes(
    await ask({ title: t.newCodes, submit: common.continue, run }, h('p', 'muted', t.newCodesLead)),
  );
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
