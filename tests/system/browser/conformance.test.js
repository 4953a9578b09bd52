// The OpenID Foundation's Basic, Config and RP-Initiated Logout plans, restated: its own suite is not run.
// Each case has its module's name. The two that need dynamic registration are left out.
import assert from 'node:assert/strict';
import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe } from 'node:test';
import { encode } from './support/agent.js';
import {
  CALLBACK,
  SCOPE_CLAIMS,
  SIGNED_OUT,
  SITE,
  SKEW,
  arrive,
  askForTokens,
  askForUserinfo,
  assertInvalidGrant,
  assertSignedOut,
  assertUnguessable,
  authorize,
  checkIdToken,
  checkTokens,
  checkUserinfo,
  clients,
  complete,
  errorOf,
  flow,
  json,
  kindOf,
  metadata,
  planned,
  publicKeys,
  random,
  readJwt,
  requestOf,
  returnedTo,
  sha256,
  strangers,
  unsignedJwt,
  warnIf,
} from './support/conformance.js';
import { provider } from './support/provider.js';

const PROTOCOL_CLAIMS =
  'iss sub aud exp iat auth_time nonce acr amr azp at_hash c_hash s_hash nbf jti sid txn';
// For the modules that do not mind whether the person has signed in before.
const regular = await provider.newAgent();

describe('Basic OP', () => {
  planned('oidcc-server', async () => {
    const { code, tokens, claims, pages } = await flow(regular);
    assert.equal(pages[0], 'sign-in');
    assertUnguessable(code);
    for (const [name, value] of Object.entries({ at_hash: tokens.access_token, c_hash: code })) {
      if (name in claims) assert.equal(claims[name], sha256(value).subarray(0, 16).toString('base64url'));
    }
    const unasked = strangers(Object.keys(claims), PROTOCOL_CLAIMS.split(' '));
    warnIf(unasked.length, `the ID token has ${unasked}`);
  });

  const SUCCEEDING = {
    'ensure-request-without-nonce-succeeds-for-code-flow': [{ nonce: undefined }],
    'display-page': [{ display: 'page' }],
    'display-popup': [{ display: 'popup' }],
    'ensure-request-with-unknown-parameter-succeeds': [{ extra: 'foobar' }],
    'ui-locales': [{ ui_locales: 'se' }],
    'claims-locales': [{ claims_locales: 'se' }],
    'ensure-post-request-succeeds': [{}, { method: 'POST' }],
    'server-client-secret-post': [{}, { secretInBody: true }],
  };
  for (const [name, [changes, options]] of Object.entries(SUCCEEDING)) {
    planned(`oidcc-${name}`, () => flow(regular, changes, options));
  }

  planned('oidcc-login-hint', async () =>
    flow(await provider.newAgent(), { login_hint: 'nobody@example.com' }),
  );

  planned('oidcc-ensure-request-with-valid-pkce-succeeds', () => {
    const verifier = random(43);
    const challenge = {
      code_challenge: sha256(verifier).toString('base64url'),
      code_challenge_method: 'S256',
    };
    return flow(regular, challenge, { verifier });
  });

  planned('oidcc-response-type-missing', async () => {
    const request = requestOf(clients[0], { response_type: undefined });
    const end = await authorize(regular, request);
    if (end.hasLeft) assert.match(errorOf(end, request), /^(invalid_request|unsupported_response_type)$/);
    else assert.equal(kindOf(end), 'error');
  });

  planned('oidcc-ensure-registered-redirect-uri', async () => {
    const request = requestOf(clients[0], { redirect_uri: `${CALLBACK}/${random(10)}` });
    assert.equal(kindOf(await authorize(regular, request)), 'error');
  });

  const USERINFO_CALLS = {
    get: (token) => askForUserinfo(token, 'GET'),
    'post-header': (token) => askForUserinfo(token, 'POST'),
    'post-body': (token) =>
      provider.send(metadata.userinfo_endpoint, { method: 'POST', body: encode({ access_token: token }) }),
  };
  for (const [name, call] of Object.entries(USERINFO_CALLS)) {
    planned(`oidcc-userinfo-${name}`, async () => {
      const { tokens, claims } = await flow(regular);
      await checkUserinfo(await call(tokens.access_token), claims);
    });
  }

  const SCOPES = {
    'scope-profile': ['openid profile'],
    'scope-email': ['openid email'],
    'scope-address': ['openid address'],
    'scope-phone': ['openid phone'],
    'scope-all': ['openid profile email address phone'],
    'alternate-happy-flow': ['email openid', { isReversed: true }],
  };
  for (const [name, [scope, options]] of Object.entries(SCOPES)) {
    // The plan skips a module whose scope is not advertised. Here the flow must succeed even so.
    planned(`oidcc-${name}`, async () => {
      const { claims, userinfo } = await flow(regular, { scope }, options);
      const asked = strangers(scope.split(' '), ['openid']);
      for (const each of asked.filter((each) => metadata.scopes_supported.includes(each))) {
        warnIf(
          strangers(SCOPE_CLAIMS[each], Object.keys(userinfo)).length,
          `userinfo lacks claims of ${each}`,
        );
      }
      if (asked.join() !== 'email') return;
      warnIf('email' in claims, 'the ID token has email');
      warnIf('name' in claims || 'name' in userinfo, 'name is given unasked');
    });
  }

  planned('oidcc-claims-essential', async () => {
    const wanted = JSON.stringify({ userinfo: { name: { essential: true } } });
    const { claims, userinfo } = await flow(regular, { claims: wanted });
    warnIf(!('name' in userinfo), 'userinfo lacks name');
    warnIf('name' in claims, 'the ID token has name');
  });

  planned('oidcc-ensure-request-with-acr-values-succeeds', async () => {
    const values = metadata.acr_values_supported ?? ['1', '2'];
    const { claims } = await flow(regular, { acr_values: values.join(' ') });
    warnIf(!values.includes(claims.acr), 'acr is not one of those asked for');
  });

  planned('oidcc-prompt-none-not-logged-in', async () => assertSignedOut(await provider.newAgent()));

  const SILENT = {
    'prompt-none-logged-in': [{}, () => ({ prompt: 'none' })],
    'id-token-hint': [{}, ({ id_token }) => ({ prompt: 'none', id_token_hint: id_token })],
    'max-age-10000': [{ max_age: 15000 }, () => ({ max_age: 10000 })],
  };
  for (const [name, [changes, changesAfter]] of Object.entries(SILENT)) {
    planned(`oidcc-${name}`, async () => {
      const agent = await provider.newAgent();
      const first = await flow(agent, changes);
      // Or an auth_time that is merely the present would pass.
      await provider.advance(2);
      const { pages, claims } = await flow(agent, changesAfter(first.tokens));
      assert.deepEqual(pages, []);
      assert.deepEqual([claims.sub, claims.auth_time], [first.claims.sub, first.claims.auth_time]);
      if (changes.max_age) assert.ok(claims.auth_time);
    });
  }

  const ASKING_AGAIN = { 'prompt-login': [1, { prompt: 'login' }], 'max-age-1': [2, { max_age: 1 }] };
  for (const [name, [seconds, changes]] of Object.entries(ASKING_AGAIN)) {
    planned(`oidcc-${name}`, async () => {
      const agent = await provider.newAgent();
      const first = await flow(agent);
      await provider.advance(seconds);
      const { pages, claims } = await flow(agent, changes);
      assert.equal(pages[0], 'sign-in');
      if (changes.max_age)
        assert.ok(claims.auth_time >= (await provider.now()) - SKEW, 'auth_time is recent');
      if (claims.auth_time && first.claims.auth_time) assert.ok(claims.auth_time > first.claims.auth_time);
    });
  }

  planned('oidcc-codereuse', async () => {
    const { redeem } = await flow(regular);
    await assertInvalidGrant(await redeem());
  });

  planned('oidcc-codereuse-30seconds', async () => {
    const { redeem, tokens } = await flow(regular);
    await provider.advance(30);
    await assertInvalidGrant(await redeem());
    const { status } = await askForUserinfo(tokens.access_token);
    warnIf(status < 400 || status > 499, 'the first access token is not refused');
  });

  /** Only the object has the state and nonce, so a provider that ignores it fails. */
  async function worksOrIsRefused(request, carrier, refusal) {
    const outside = { ...request, state: undefined, nonce: undefined, ...carrier };
    const end = await authorize(regular, outside);
    if (end.url.searchParams.has('error')) assert.equal(returnedTo(CALLBACK, end).error, refusal);
    else await complete(end, request);
  }

  planned('oidcc-unsigned-request-object-supported-correctly-or-rejected-as-unsupported', () => {
    const request = requestOf(clients[0]);
    return worksOrIsRefused(request, { request: unsignedJwt(request) }, 'request_not_supported');
  });

  planned('oidcc-request-uri-unsigned-supported-correctly-or-rejected-as-unsupported', async () => {
    const request = requestOf(clients[0]);
    const host = createServer((_, response) => response.end(unsignedJwt(request)));
    await once(host.listen(0, '127.0.0.1').unref(), 'listening');
    const carrier = { request_uri: `http://127.0.0.1:${host.address().port}/request` };
    await worksOrIsRefused(request, carrier, 'request_uri_not_supported');
  });

  planned('oidcc-ensure-request-object-with-redirect-uri', async () => {
    const request = requestOf(clients[0]);
    const outside = { ...request, redirect_uri: `${CALLBACK}_invalid`, request: unsignedJwt(request) };
    const end = await authorize(regular, outside);
    if (end.hasLeft) await complete(end, request);
    else assert.equal(kindOf(end), 'error');
  });

  async function refreshes(client, { namesScope }) {
    const isOffered = metadata.scopes_supported.includes('offline_access');
    const changes = isOffered ? { scope: 'openid offline_access', prompt: 'consent' } : { scope: 'openid' };
    const first = await flow(regular, changes, { client });
    assert.match(first.tokens.refresh_token, /^[ -~]+$/);
    warnIf(!metadata.grant_types_supported?.includes('refresh_token'), 'refreshing is not advertised');

    await provider.advance(1);
    const grant = { grant_type: 'refresh_token', refresh_token: first.tokens.refresh_token };
    const response = await askForTokens(client, { ...grant, scope: namesScope ? changes.scope : undefined });
    const tokens = checkTokens(await json(response));
    assert.match(response.headers.get('Cache-Control'), /\bno-store\b/);
    assert.notEqual(tokens.access_token, first.tokens.access_token);
    assertUnguessable(tokens.access_token);
    if (tokens.refresh_token) assertUnguessable(tokens.refresh_token);
    if (tokens.id_token) {
      const claims = await checkIdToken(tokens.id_token, client);
      for (const name of ['iss', 'sub', 'aud', 'azp'])
        assert.deepEqual(claims[name], first.claims[name], name);
      assert.notEqual(claims.iat, first.claims.iat);
      if ('auth_time' in claims) assert.equal(claims.auth_time, first.claims.auth_time);
    }
    await checkUserinfo(await askForUserinfo(tokens.access_token), first.claims);
    return { ...grant, refresh_token: tokens.refresh_token ?? grant.refresh_token };
  }

  planned('oidcc-refresh-token', async () => {
    await refreshes(clients[0], { namesScope: true });
    const othersGrant = await refreshes(clients[1], { namesScope: false });
    await assertInvalidGrant(await askForTokens(clients[0], othersGrant));
  });
});

describe('Config OP', () => {
  // Of OpenID Connect Discovery, its logout specifications, RFC 8414 and RFC 9207.
  const KNOWN_FIELD = new RegExp(
    `^(issuer|jwks_uri|service_documentation|op_(policy|tos)_uri|require_request_uri_registration
    |(authorization|token|userinfo|registration|revocation|introspection|end_session)_endpoint
    |(scopes|response_(types|modes)|(grant|subject|claim)_types|(acr|display)_values|claims|(ui|claims)_locales
    |code_challenge_methods|(claims|request|request_uri|authorization_response_iss)_parameter
    |(id_token|userinfo|request_object)_(signing_alg|encryption_alg|encryption_enc)_values
    |(token|revocation|introspection)_endpoint_auth_(methods|signing_alg_values)
    |(front|back)channel_logout(_session)?)_supported)$`.replace(/\s/g, ''),
  );

  planned('oidcc-discovery-endpoint-verification', async () => {
    assert.equal(metadata.issuer, provider.issuer);
    const endpoints = Object.keys(metadata).filter((name) => name.endsWith('_endpoint'));
    for (const name of ['issuer', 'authorization_endpoint', 'token_endpoint', 'jwks_uri', ...endpoints]) {
      assert.equal(new URL(metadata[name]).protocol, 'https:', name);
    }
    await publicKeys();
    assert.ok(metadata.response_types_supported.includes('code'));
    assert.match(metadata.subject_types_supported.join(' '), /^((public|pairwise) ?)+$/);
    assert.ok(metadata.id_token_signing_alg_values_supported.includes('RS256'));
    assert.ok(metadata.scopes_supported.includes('openid'));
    for (const scope of metadata.scopes_supported) assert.match(scope, /^[!#-[\]-~]+$/);
    for (const tags of [metadata.ui_locales_supported, metadata.claims_locales_supported]) {
      assert.doesNotThrow(() => Intl.getCanonicalLocales(tags));
    }
    assert.ok(Array.isArray(metadata.code_challenge_methods_supported));

    const unknown = Object.keys(metadata).filter((name) => !KNOWN_FIELD.test(name));
    warnIf(unknown.length, `unknown fields: ${unknown}`);
    warnIf(!metadata.claims_supported, 'no claims_supported');
    const algorithms = metadata.request_object_signing_alg_values_supported;
    warnIf(algorithms && !algorithms.includes('RS256'), 'request objects cannot be signed with RS256');
  });
});

describe('RP-Initiated Logout', () => {
  const PLAN = 'oidcc-rp-initiated-logout';
  const state = `${random(58)} !"#$%&'()*+,-./:;<=>?@[\\]^_\`{|}~`;

  async function signInAndAskToLeave(changesFor) {
    const agent = await provider.newAgent();
    const hint = (await flow(agent)).tokens.id_token;
    const request = { id_token_hint: hint, post_logout_redirect_uri: SIGNED_OUT, state, ...changesFor(hint) };
    const end = await arrive(agent, metadata.end_session_endpoint, request);
    const confirm = () => (kindOf(end) === 'sign-out' ? provider.answer('sign-out', agent, end) : end);
    return { agent, request, end, confirm };
  }

  function signedByAnother(jwt) {
    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const signed = jwt.slice(0, jwt.lastIndexOf('.'));
    return `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
  }

  planned(`${PLAN}-discovery-endpoint-verification`, () => {
    assert.equal(new URL(metadata.end_session_endpoint).protocol, 'https:');
  });

  for (const [suffix, changes] of Object.entries({ '': {}, '-no-state': { state: undefined } })) {
    planned(PLAN + suffix, async () => {
      const { agent, request, confirm } = await signInAndAskToLeave(() => changes);
      const fields = returnedTo(SIGNED_OUT, await confirm());
      assert.equal(fields.state, request.state);
      warnIf(strangers(Object.keys(fields), ['state']).length, 'more than the state comes back');
      await assertSignedOut(agent);
    });
  }

  const NOT_RETURNING = {
    'bad-post-logout-redirect-uri': () => ({ post_logout_redirect_uri: `${SITE}/elsewhere` }),
    'query-added-to-post-logout-redirect-uri': () => ({ post_logout_redirect_uri: `${SIGNED_OUT}?foo=bar` }),
    'modified-id-token-hint': (hint) => ({ id_token_hint: unsignedJwt(readJwt(hint)[1]) }),
    'bad-id-token-hint': (hint) => ({ id_token_hint: signedByAnother(hint) }),
    'no-id-token-hint': () => ({ id_token_hint: undefined }),
  };
  for (const [suffix, changesFor] of Object.entries(NOT_RETURNING)) {
    planned(`${PLAN}-${suffix}`, async () => {
      const { end, confirm } = await signInAndAskToLeave(changesFor);
      assert.match(kindOf(end), /^(error|sign-out)$/);
      assert.match(kindOf(await confirm()), /^(error|signed-out)$/);
    });
  }

  const STAYING = {
    'no-params': { id_token_hint: undefined, state: undefined },
    'no-post-logout-redirect-uri': {},
    'only-state': { id_token_hint: undefined },
  };
  for (const [suffix, changes] of Object.entries(STAYING)) {
    planned(`${PLAN}-${suffix}`, async () => {
      const { agent, confirm } = await signInAndAskToLeave(() => ({
        ...changes,
        post_logout_redirect_uri: undefined,
      }));
      assert.equal(kindOf(await confirm()), 'signed-out');
      await assertSignedOut(agent);
    });
  }
});
