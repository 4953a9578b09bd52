// The console’s words for OAuth clients, in English only.

export const clients = {
  title: 'OAuth clients',
  heading: 'Apps that sign people in here',
  lead: 'Register each shop, app or gateway that uses OpenID Connect. It needs one of these addresses, and its client ID.',
  none: 'No client is registered.',
  issuer: 'Issuer',
  discovery: 'Discovery address',
  id: 'Client ID',
  secret: 'Client secret',
  registered: 'Registered',

  name: 'Name',
  nameHint: 'People see this when they connect it.',
  type: 'Type',
  typeHint: 'Only a confidential client has a secret. This cannot be changed later.',
  redirectUris: 'Redirect URIs',
  redirectUrisHint:
    'One on each line, exactly as the client sends it. A back end that only uses client credentials needs none.',
  postLogoutRedirectUris: 'Redirect URIs after sign-out',
  onePerLine: 'One on each line.',
  roles: 'Who may sign in',
  chooseRole: 'Choose at least one role.',
  scopes: 'Scopes',
  scopesHint: 'The most that it may ask for, with spaces between. Add your own here.',
  resources: 'APIs',
  resourcesHint: 'The https addresses that it may ask tokens for, as its “resource”. One on each line.',
  firstParty: 'First-party',
  firstPartyHint: 'Your own shop or app: people are not asked for their consent.',
  requirePkce: 'Require PKCE',
  requirePkceHint: 'Turn this on if the client can send it.',
  pkce: 'PKCE',
  required: 'Required',
  optional: 'Optional',
  disabled: 'Disabled',
  undescribed:
    'Nobody can consent to {scopes}. Describe each under [oauth] scopes in the policy, unless it is only for client credentials.',
  needsSecret: 'Its secret was voided. Check all its settings against the audit log, then rotate the secret.',
  oldSecret: 'The old secret works until {time}.',

  register: 'Register a client',
  submit: 'Register',
  copySecret: 'Copy the secret now',
  copySecretLead: 'It is not shown again. Paste these into the client’s settings.',
  ready: 'The client is registered',
  readyLead: 'Paste these into its settings. A public client has no secret.',
  changeTitle: 'Change “{name}”',
  enable: 'Enable',
  enabled: '“{name}” is enabled. People must connect it again.',
  rotate: 'Rotate secret',
  rotateTitle: 'Rotate the secret of “{name}”?',
  keepOld: 'The old secret',
  keepOldHint: 'Keep it while you deploy the new one, unless it has leaked.',
};

export const clientTypes = {
  confidential: 'Confidential: a server',
  public: 'Public: a phone or web app',
};

export const clientRoles = { BUYER: 'Buyers', SELLER: 'Sellers', MERCHANT: 'Merchants', ADMIN: 'Admins' };

/** By hours. */
export const overlaps = {
  0: 'Stops working now',
  1: 'Works for 1 more hour',
  6: 'Works for 6 more hours',
  24: 'Works for 24 more hours',
  168: 'Works for 7 more days',
};

export const endings = {
  disable: {
    action: 'Disable',
    title: 'Disable “{name}”?',
    lead: 'Everyone is disconnected from it, and it gets no more tokens. You can enable it again, and people then connect anew.',
    done: '“{name}” is disabled.',
  },
  delete: {
    action: 'Delete',
    title: 'Delete “{name}”?',
    lead: 'This cannot be undone: everyone is disconnected, and its client ID never works again. Disabling it instead can be undone.',
    done: '“{name}” is deleted.',
  },
};
