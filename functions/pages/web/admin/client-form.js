// An OAuth client's settings, as fields and as the API takes them.
import { clientRoles, clientTypes, clients as t } from '../text/clients.js';
import { VERBATIM, checkbox, checkboxGroup, field, select, textArea } from '../ui/fields.js';

/**
 * @typedef {object} Settings
 * @property {string} name
 * @property {string[]} redirectUris
 * @property {string[]} postLogoutRedirectUris
 * @property {string[]} roles
 * @property {string[]} scopes
 * @property {string[]} resources
 * @property {boolean} firstParty
 * @property {boolean} requirePkce
 */

/** @type {Settings} */
const DEFAULTS = {
  name: '',
  redirectUris: [],
  postLogoutRedirectUris: [],
  roles: ['BUYER'],
  scopes: ['openid', 'profile', 'email', 'phone', 'offline_access', 'marketplace'],
  resources: [],
  firstParty: false,
  requirePkce: false,
};

/** @param {Settings & {type: string}} [client] Absent for a new one, which also chooses its type. */
export function clientFields(client) {
  const settings = client ?? DEFAULTS;
  /** @type {(name: 'redirectUris' | 'postLogoutRedirectUris' | 'resources', options: import('../ui/fields.js').Options) => HTMLElement} */
  function lines(name, options) {
    const rows = Math.min(settings[name].length + 2, 8);
    return textArea(name, t[name], { value: settings[name].join('\n'), rows, ...VERBATIM, ...options });
  }
  /** @type {(name: 'firstParty' | 'requirePkce') => HTMLElement} */
  const choice = (name) =>
    checkbox(name, t[name], { optional: true, checked: settings[name], hint: t[`${name}Hint`] });
  const roles = Object.entries(clientRoles).map(([role, label]) =>
    checkbox(role, label, { optional: true, checked: settings.roles.includes(role) }),
  );
  const pkce = choice('requirePkce');
  pkce.hidden = client?.type === 'public';
  const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
    (pkce.hidden = target.value === 'public');
  return [
    field('name', t.name, { value: settings.name, hint: t.nameHint, autocomplete: 'off' }),
    !client && select('type', t.type, clientTypes, { hint: t.typeHint, onchange }),
    lines('redirectUris', { required: false, hint: t.redirectUrisHint }),
    lines('postLogoutRedirectUris', { optional: true, hint: t.onePerLine }),
    checkboxGroup(t.roles, roles, t.chooseRole),
    textArea('scopes', t.scopes, {
      value: settings.scopes.join(' '),
      rows: 2,
      hint: t.scopesHint,
      ...VERBATIM,
    }),
    lines('resources', { optional: true, hint: t.resourcesHint }),
    choice('firstParty'),
    pkce,
  ];
}

/** @param {string} text */
const words = (text) => [...new Set(text.match(/\S+/g))];

/** @type {(values: Record<string, string>, type: string) => Settings} */
export const settingsOf = (values, type) => ({
  name: values.name,
  redirectUris: words(values.redirectUris),
  postLogoutRedirectUris: words(values.postLogoutRedirectUris),
  roles: Object.keys(clientRoles).filter((role) => values[role]),
  scopes: words(values.scopes),
  resources: words(values.resources),
  firstParty: Boolean(values.firstParty),
  requirePkce: type === 'public' || Boolean(values.requirePkce),
});

/** @type {(client: Settings, values: Settings) => Partial<Settings>} */
export function changesTo(client, values) {
  // The boxes have an order of their own, and the first role decides which sign-in page opens.
  const kept = client.roles.filter((role) => values.roles.includes(role));
  const wanted = { ...values, roles: [...new Set([...kept, ...values.roles])] };
  const differs = (/** @type {[string, unknown]} */ [name, value]) =>
    JSON.stringify(value) !== JSON.stringify(client[/** @type {keyof Settings} */ (name)]);
  return Object.fromEntries(Object.entries(wanted).filter(differs));
}
