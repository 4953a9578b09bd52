// The client's side of the OpenID Foundation's conformance plans, with the checks that every module makes.
import assert from 'node:assert/strict';
import { createHash, createPublicKey, randomBytes, verify } from 'node:crypto';
import { test } from 'node:test';
import { encode } from './agent.js';
import { provider } from './provider.js';

// Never asked for: an agent stops where it leaves the provider.
export const SITE = 'https://client.example';
export const CALLBACK = `${SITE}/callback`;
export const SIGNED_OUT = `${SITE}/signed-out`;
export const SKEW = 5 * 60;
const YEAR = 365 * 24 * 3600;
const ERROR_PARAMETERS = 'error error_description error_uri state session_state iss'.split(' ');
const NEEDS_A_PERSON = /^(login|interaction|consent|account_selection)_required$/;

export const SCOPE_CLAIMS = {
  profile: `name given_name family_name middle_name nickname preferred_username profile picture website
    gender birthdate zoneinfo locale updated_at`.split(/\s+/),
  email: ['email', 'email_verified'],
  address: ['address'],
  phone: ['phone_number', 'phone_number_verified'],
};
const NOT_STRINGS = {
  email_verified: 'boolean',
  phone_number_verified: 'boolean',
  updated_at: 'number',
  address: 'object',
};

export const random = (length) => randomBytes(length).toString('base64url').slice(0, length);
export const sha256 = (text) => createHash('sha256').update(text).digest();
const jwtPart = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
export const unsignedJwt = (claims) => `${jwtPart({ alg: 'none' })}.${jwtPart(claims)}.`;
export const readJwt = (jwt) => jwt.split('.', 2).map((part) => JSON.parse(Buffer.from(part, 'base64url')));
export const strangers = (names, known) => [...names].filter((name) => !known.includes(name));

let warnings;
export const warnIf = (isSo, warning) => isSo && warnings.add(warning);

/** A module of a plan. Its warnings must be just those that the provider owns up to. */
export function planned(name, run) {
  test(name, async () => {
    warnings = new Set();
    await run();
    assert.deepEqual([...warnings], provider.warnings[name] ?? []);
  });
}

export async function json(response, status = 200) {
  const text = await response.text();
  assert.equal(response.status, status, text);
  assert.match(response.headers.get('Content-Type'), /^application\/(jwk-set\+)?json\b/);
  return JSON.parse(text);
}

export const metadata = await json(
  await provider.send(`${provider.issuer}/.well-known/openid-configuration`),
);

const registration = { redirectUris: [CALLBACK], postLogoutRedirectUris: [SIGNED_OUT] };
export const clients = [
  { ...(await provider.register({ name: 'First client', ...registration })), nonceLength: 10 },
  { ...(await provider.register({ name: 'Second client', ...registration })), nonceLength: 43 },
];

export async function publicKeys() {
  const { keys } = await json(await provider.send(metadata.jwks_uri));
  assert.ok(keys.length > 0 && keys.every(({ kid, d }) => kid && !d), 'every key is public and has a kid');
  const byId = new Map(keys.map((key) => [key.kid, createPublicKey({ key, format: 'jwk' })]));
  assert.equal(byId.size, keys.length, 'the kids differ');
  return byId;
}

/** Shannon's estimate, from how often each character comes. */
export function assertUnguessable(secret) {
  const share = (letter) => (secret.split(letter).length - 1) / secret.length;
  const bits = [...secret].reduce((sum, letter) => sum - Math.log2(share(letter)), 0);
  assert.match(secret, /^[ -~]{16,}$/);
  assert.ok(bits >= 96, `${bits} bits of entropy`);
}

function checkStandardClaims(claims) {
  assert.match(claims.sub, /^[ -~]{1,255}$/);
  for (const name of Object.values(SCOPE_CLAIMS).flat()) {
    if (!(name in claims)) continue;
    assert.equal(typeof claims[name], NOT_STRINGS[name] ?? 'string', name);
    assert.ok(![null, '', 'null'].includes(claims[name]), `${name} is empty, and not left out`);
  }
}

export async function checkIdToken(jwt, client) {
  const [[header, claims], now] = [readJwt(jwt), await provider.now()];
  const [, signed, signature] = /^(.*)\.(.*)$/.exec(jwt);
  const key = (await publicKeys()).get(header.kid);
  assert.equal(header.alg, 'RS256');
  assert.ok(verify('sha256', Buffer.from(signed), key, Buffer.from(signature, 'base64url')), 'signature');
  assert.equal(claims.iss, provider.issuer);
  assert.ok([claims.aud].flat().includes(client.id), 'aud');
  assert.ok(Number.isFinite(claims.exp) && claims.exp > now - SKEW, 'exp');
  assert.ok(Number.isFinite(claims.iat) && Math.abs(claims.iat - now) <= SKEW, 'iat');
  if ('auth_time' in claims) {
    assert.equal(typeof claims.auth_time, 'number');
    assert.ok(claims.auth_time <= now + SKEW && claims.auth_time > now - YEAR, 'auth_time');
  }
  if ('acr' in claims) assert.match(claims.acr, /./);
  checkStandardClaims(claims);
  return claims;
}

export function checkTokens(tokens) {
  assert.match(tokens.access_token, /^[ -~]+$/);
  assert.match(tokens.token_type, /^bearer$/i);
  warnIf(!('expires_in' in tokens), 'no expires_in');
  const { expires_in: seconds = 1 } = tokens;
  assert.ok(Number.isFinite(seconds) && seconds > 0 && seconds <= YEAR, `expires_in is ${seconds}`);
  return tokens;
}

export const requestOf = (client, changes) => ({
  client_id: client.id,
  redirect_uri: CALLBACK,
  response_type: 'code',
  scope: 'openid',
  state: random(10),
  nonce: random(client.nonceLength),
  ...changes,
});

/** Sends the agent from the client's site to one of the provider's endpoints. */
export function arrive(agent, endpoint, fields, method = 'GET') {
  if (method === 'POST') return agent.go(endpoint, { from: SITE, method, body: encode(fields) });
  return agent.go(`${endpoint}?${encode(fields)}`.replace(/\?$/, ''), { from: SITE });
}

export function kindOf(end) {
  if (end.hasLeft) return 'redirect';
  assert.match(end.type, /^text\/html/, `${end.url} answered ${end.status} ${end.text}`);
  return end.status >= 400 && end.status < 500 ? 'error' : provider.kindOf(end);
}

/** Signs in and consents where asked to. `pages` says what the person saw. */
export async function authorize(agent, request, method) {
  let end = await arrive(agent, metadata.authorization_endpoint, request, method);
  const pages = [];
  for (const kind of ['sign-in', 'consent']) {
    if (kindOf(end) !== kind) continue;
    pages.push(kind);
    end = await provider.answer(kind, agent, end);
  }
  return { ...end, pages };
}

export function returnedTo(address, end) {
  assert.equal(end.url.origin + end.url.pathname, address, end.text);
  const fields = Object.fromEntries(end.url.searchParams);
  assert.equal(Object.keys(fields).length, end.url.searchParams.size, 'a parameter is repeated');
  if ('iss' in fields) assert.equal(fields.iss, provider.issuer);
  return fields;
}

export function errorOf(end, request) {
  const fields = returnedTo(CALLBACK, end);
  assert.equal(fields.code, undefined);
  assert.equal(fields.state, request.state);
  assert.match(fields.error_description ?? '', /^[ !#-[\]-~]*$/);
  warnIf(strangers(Object.keys(fields), ERROR_PARAMETERS).length, 'the error has other parameters');
  return fields.error;
}

export function askForTokens(client, fields, { secretInBody } = {}) {
  const credentials = [client.id, client.secret].map(encodeURIComponent).join(':');
  return provider.send(metadata.token_endpoint, {
    method: 'POST',
    headers: secretInBody ? {} : { Authorization: `Basic ${btoa(credentials)}` },
    body: encode({ ...fields, ...(secretInBody && { client_id: client.id, client_secret: client.secret }) }),
  });
}

export const assertInvalidGrant = async (response) =>
  assert.equal((await json(response, 400)).error, 'invalid_grant');

export const askForUserinfo = (token, method = 'GET') =>
  provider.send(metadata.userinfo_endpoint, { method, headers: { Authorization: `Bearer ${token}` } });

export async function checkUserinfo(response, { sub }) {
  const userinfo = await json(response);
  checkStandardClaims(userinfo);
  assert.equal(userinfo.sub, sub);
  return userinfo;
}

/** From the callback to userinfo. */
export async function complete(end, request, { client = clients[0], verifier, secretInBody } = {}) {
  const { code, state, error } = returnedTo(CALLBACK, end);
  assert.equal(error, undefined, end.url.search);
  assert.equal(state, request.state);
  const grant = { grant_type: 'authorization_code', code, redirect_uri: CALLBACK, code_verifier: verifier };
  const redeem = () => askForTokens(client, grant, { secretInBody });
  const tokens = checkTokens(await json(await redeem()));
  const claims = await checkIdToken(tokens.id_token, client);
  assert.equal(claims.nonce, request.nonce);
  const userinfo = await checkUserinfo(await askForUserinfo(tokens.access_token), claims);
  return { code, redeem, tokens, claims, userinfo, pages: end.pages };
}

/** The whole code flow, which must succeed. */
export async function flow(agent, changes, { client = clients[0], method, isReversed, ...options } = {}) {
  const request = requestOf(client, changes);
  const sent = isReversed ? Object.fromEntries(Object.entries(request).reverse()) : request;
  return complete(await authorize(agent, sent, method), request, { client, ...options });
}

export async function assertSignedOut(agent) {
  const request = requestOf(clients[0], { prompt: 'none', state: `${random(124)}-._~` });
  const end = await arrive(agent, metadata.authorization_endpoint, request);
  assert.match(errorOf(end, request), NEEDS_A_PERSON);
}
