// All that the conformance cases know of Torana. With another file in its place they judge another provider.
import assert from 'node:assert/strict';
import { headingOf, newAgent } from './agent.js';
import { clientRegistrar, createBuyer } from './api.js';
import { startStack } from './stack.js';

// The plans want https, so the stack believes that it is here, and `send` stands in for the gateway.
const issuer = 'https://auth.shop.example';
const stack = await startStack({
  flags: ['--var', `TORANA_PUBLIC_URL=${issuer}`],
  policy: '[buyer]\nturnstile = false',
});
const [register, buyer] = await Promise.all([clientRegistrar(stack), createBuyer(stack)]);

function send(address, options) {
  const { origin, pathname, search } = new URL(address);
  assert.equal(origin, issuer);
  return fetch(stack.url + pathname + search, { ...options, redirect: 'manual' });
}

/** Makes the calls that the sign-in page's script would. */
async function signIn(agent, page) {
  async function post(step, fields) {
    const body = JSON.stringify({ identifier: buyer.email, ...fields });
    const headers = { 'Content-Type': 'application/json' };
    return agent.go(`/api/v1/auth/buyer/login/${step}`, { method: 'POST', body, headers });
  }
  let asked = await post('request-otp');
  if (asked.status === 429) {
    await stack.advance(60);
    asked = await post('request-otp');
  }
  assert.equal(asked.status, 200, asked.text);
  const verified = await post('verify-otp', { otp: await stack.code(buyer.email) });
  assert.equal(verified.status, 200, verified.text);
  return agent.go(page.url.searchParams.get('redirect_url'));
}

const PAGES = {
  'sign-in': { is: (page) => page.url.pathname === '/login', answer: signIn },
  consent: {
    is: (page) => / wants to use your Torana account$/.test(headingOf(page)),
    answer: (agent, page) => agent.submit(page, { decision: 'allow' }),
  },
  'sign-out': {
    is: (page) => headingOf(page) === 'Sign out of Torana?',
    answer: (agent, page) => agent.submit(page),
  },
  'signed-out': { is: (page) => headingOf(page) === 'You are signed out' },
};

// Shopify, Medusa and Auth.js read the address from the ID token alone.
const EMAIL_IN_ID_TOKEN = ['the ID token has email'];
// Torana holds no birthdate, gender, website and so on.
const SHORT_PROFILE = 'userinfo lacks claims of profile';

export const provider = {
  issuer,
  send,
  advance: stack.advance,
  now: async () => Date.parse((await stack.local('info')).now) / 1000,

  async register(client) {
    const { clientId, clientSecret } = await register(client);
    return { id: clientId, secret: clientSecret };
  },

  async newAgent() {
    // An address gets five codes an hour.
    await stack.advance(3600);
    return newAgent(issuer, send);
  },

  kindOf: (page) => Object.keys(PAGES).find((kind) => PAGES[kind].is(page)),
  answer: (kind, agent, page) => PAGES[kind].answer(agent, page),

  /** What the plans would warn of, by module. A warning more or fewer fails the case. */
  warnings: {
    'oidcc-scope-profile': [SHORT_PROFILE],
    'oidcc-scope-email': EMAIL_IN_ID_TOKEN,
    'oidcc-scope-all': [SHORT_PROFILE],
    'oidcc-alternate-happy-flow': EMAIL_IN_ID_TOKEN,
    'oidcc-ensure-request-with-acr-values-succeeds': ['acr is not one of those asked for'],
    'oidcc-claims-essential': ['userinfo lacks name'],
  },
};
