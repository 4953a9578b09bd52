// The apps that sign people in by OpenID Connect. Only the super admin sees these.
import { clientRoles, endings, overlaps, clients as t } from '../text/clients.js';
import { common } from '../text/common.js';
import { fill, lookUp } from '../text/language.js';
import { ask, openDialog } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { select } from '../ui/fields.js';
import { dateText, inWords } from '../ui/format.js';
import { torana } from '../ui/page.js';
import { badge, empty, facts, paged, panel, when } from '../ui/panels.js';
import { button, copyButton, notice } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { changeButton } from '../ui/workspace.js';
import { changesTo, clientFields, settingsOf } from './client-form.js';
import { downloadable } from './parts.js';

/**
 * @typedef {import('./client-form.js').Settings & {clientId: string, type: string, disabled: boolean,
 *   undescribedScopes: string[], createdAt: string, needsSecret: boolean, oldSecretUntil: string | null}} Client
 */

const ROUTE = '/admin/oauth-clients';
const DISCOVERY = '/.well-known/openid-configuration';

/** @type {(method: import('../../client/types.js').Method, path: string, body?: object) => Promise<any>} */
const send = (method, path, body) => sensitive(() => torana.request(method, ROUTE + path, body));

/** The console may be open under another of the deployment's names, so this origin is only a fallback. */
const findIssuer = () =>
  fetch(DISCOVERY)
    .then(async (answer) => (await answer.json()).issuer ?? location.origin)
    .catch(() => location.origin);

export async function oauthClients() {
  const issuer = await findIssuer();
  const list = await paged(ROUTE, {
    frame: h('div', 'stack'),
    row: (client) => clientPanel(client, issuer),
    none: h('div', 'panel', empty('grid', t.none)),
  });
  const action = changeButton(t.register, () => register(issuer), 'primary');
  return [
    panel({ title: t.heading, lead: t.lead, action }, addresses(issuer)),
    downloadable('oauth-clients', ROUTE, list),
  ];
}

/** @type {(label: string, value: string) => HTMLElement} */
function copyable(label, value) {
  const copy = copyButton(value, label);
  copy.classList.add('compact');
  return h('div', 'copyable', h('div', '', h('p', 'muted small', label), h('code', '', value)), copy);
}

/** @param {string} issuer */
const addresses = (issuer) =>
  h('div', 'stack tight', copyable(t.issuer, issuer), copyable(t.discovery, issuer + DISCOVERY));

/** @type {(client: Client, issuer: string) => HTMLElement} */
function clientPanel(client, issuer) {
  const { name, type, firstParty, disabled, undescribedScopes, oldSecretUntil } = client;
  const listed = (/** @type {string[]} */ all) => all.length > 0 && all.map((uri) => h('p', '', uri));
  const uris = /** @type {const} */ (['redirectUris', 'postLogoutRedirectUris', 'resources']);
  const title = [
    h('bdi', '', name),
    badge(inWords(type)),
    firstParty && badge(t.firstParty, 'good'),
    disabled && badge(t.disabled, 'bad'),
  ];
  return panel(
    { title },
    !firstParty &&
      undescribedScopes.length > 0 &&
      notice('warn', fill(t.undescribed, { scopes: undescribedScopes.join(', ') })),
    client.needsSecret && notice('warn', t.needsSecret),
    oldSecretUntil && notice('', fill(t.oldSecret, { time: dateText(oldSecretUntil) })),
    copyable(t.id, client.clientId),
    uris.some((list) => client[list].length > 0) &&
      facts(
        uris.map((list) => [t[list], listed(client[list])]),
        'wide',
      ),
    facts([
      [t.roles, client.roles.map((role) => lookUp(clientRoles, role) ?? role).join(', ')],
      [t.scopes, client.scopes.join(' ')],
      [t.pkce, client.requirePkce ? t.required : t.optional],
      [t.registered, when(client.createdAt)],
    ]),
    h('div', 'row', buttons(client, issuer)),
  );
}

/** @type {(client: Client, issuer: string) => (HTMLElement | false)[]} */
function buttons(client, issuer) {
  const path = `/${encodeURIComponent(client.clientId)}`;

  /** @type {typeof changeButton} */
  function named(label, action, style) {
    const element = changeButton(label, action, style);
    element.ariaLabel = `${label}: ${client.name}`;
    return element;
  }

  /** @type {(words: typeof endings.delete, end: () => Promise<unknown>) => HTMLElement} */
  function ending({ action, title, lead, done }, end) {
    const run = () => end().then(() => fill(done, client));
    const confirm = () =>
      ask({ title: fill(title, client), submit: action, danger: true, run }, h('p', 'muted', lead));
    return named(action, confirm, 'danger');
  }

  /** @param {Record<string, string>} values */
  async function save(values) {
    const changes = changesTo(client, settingsOf(values, client.type));
    if (Object.keys(changes).length > 0) await send('PATCH', path, changes);
    return common.saved;
  }

  async function rotate() {
    const run = (/** @type {Record<string, string>} */ { keepOldHours }) =>
      send('POST', `${path}/rotate-secret`, { keepOldHours: Number(keepOldHours) });
    const answer = await ask(
      { title: fill(t.rotateTitle, client), submit: t.rotate, run },
      select('keepOldHours', t.keepOld, overlaps, { hint: t.keepOldHint }),
    );
    return showCredentials(answer, issuer);
  }

  const change = () =>
    ask({ title: fill(t.changeTitle, client), submit: common.save, run: save }, clientFields(client));
  const enable = () => send('PATCH', path, { disabled: false }).then(() => fill(t.enabled, client));
  return [
    named(common.change, change),
    client.type === 'confidential' && named(t.rotate, rotate),
    client.disabled
      ? named(t.enable, enable)
      : ending(endings.disable, () => send('PATCH', path, { disabled: true })),
    ending(endings.delete, () => send('DELETE', path)),
  ];
}

/** @param {string} issuer */
async function register(issuer) {
  const run = (/** @type {Record<string, string>} */ values) =>
    send('POST', '', { type: values.type, ...settingsOf(values, values.type) });
  return showCredentials(await ask({ title: t.register, submit: t.submit, run }, clientFields()), issuer);
}

/** @type {(answer: {clientId: string, clientSecret?: string} | undefined, issuer: string) => Promise<unknown>} */
async function showCredentials(answer, issuer) {
  if (!answer) return undefined;
  const { clientId, clientSecret } = answer;
  await openDialog(({ show, finish }) =>
    show(
      clientSecret ? t.copySecret : t.ready,
      h('p', 'muted', clientSecret ? t.copySecretLead : t.readyLead),
      h('div', 'stack tight', copyable(t.id, clientId), clientSecret && copyable(t.secret, clientSecret)),
      addresses(issuer),
      h('div', 'actions', button(common.done, finish, 'button primary')),
    ),
  );
  return true;
}
