// torana-client/server: against a stack for real sessions, and against a mock for forged tokens and outages.
import assert from 'node:assert/strict';
import { generateKeyPairSync, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { createServerClient } from '../../../functions/pages/client/server.js';
import { PASSWORD } from './support/people.js';
import { startStack } from './support/stack.js';

const SHOP = 'https://shop.example';
const HINT = 'session_hint=1';
const MARKER = 'torana_resumed=1';
const PAGE = { 'sec-fetch-dest': 'document', accept: 'text/html' };
const BY_SERVICE_WORKER = { ...PAGE, 'sec-fetch-dest': 'empty', 'sec-fetch-mode': 'navigate' };
const CALL = { 'sec-fetch-dest': 'empty', 'sec-fetch-mode': 'cors', accept: '*/*' };
const LINK = { ...CALL, 'next-url': '/' };
const RULES = {
  '/checkout': { roles: ['BUYER'] },
  '/sell': { roles: ['SELLER'], activeSeller: true },
  '/sell/help': null,
  '/sell/apply': { roles: ['SELLER'] },
  '/staff': { roles: ['ADMIN'] },
  '/खाता': {},
};

const stack = await startStack({ flags: ['--demo', '--origin', SHOP] });
const torana = createServerClient({ url: stack.url });

async function post(path, body, headers) {
  const response = await fetch(`${stack.url}/api/v1${path}`, {
    method: 'POST',
    body: JSON.stringify(body),
    headers: { 'Content-Type': 'application/json', 'X-Auth-Transport': 'cookie', ...headers },
  });
  const answer = await response.json();
  assert.ok(response.ok, `${path} answered ${JSON.stringify(answer)}`);
  const cookies = response.headers.getSetCookie().map((each) => each.split(';')[0]);
  return { ...answer, cookie: cookies.join('; ') };
}

const bearing = (token) => ({ authorization: `Bearer ${token}` });

/** The cookies of a new session. */
async function signIn(role, identifier) {
  const first = role === 'admin' ? 'login/request-otp' : 'login';
  const { user, cookie } = await post(`/auth/${role}/${first}`, {
    identifier,
    password: PASSWORD,
    turnstileToken: 'ok',
  });
  if (user) return cookie;
  const proof = { identifier, otp: await stack.code(identifier) };
  return (await post(`/auth/${role}/login/verify-otp`, proof, { cookie })).cookie;
}

const sessions = await Promise.all([
  signIn('buyer', 'buyer@example.com'),
  signIn('seller', 'seller@example.com'),
  signIn('seller', 'kabir@example.com'),
  signIn('merchant', 'merchant@example.com'),
  signIn('admin', 'admin@example.com'),
]);
const [buyer, seller, applicant, merchant, admin] = sessions.map(
  (cookie) => /access_token=([^;]+)/.exec(cookie)[1],
);

const access = (token) => `access_token=${token}`;
const request = (headers, path = '/', method = 'GET') => new Request(SHOP + path, { method, headers });
const holding = (token) => request({ cookie: `${HINT}; ${access(token)}` });
const whoIs = (client, incoming) => client.session(incoming).then(({ role, status }) => role ?? status);
const errorsLogged = (t) => t.mock.method(console, 'error', () => {}).mock;

/** Where the middleware sends a request, in a few words. */
async function outcome(middleware, path, headers, method) {
  const response = await middleware(request(headers, path, method));
  const marker = /Max-Age=(\d+)/.exec(response.headers.get('set-cookie'))?.[1];
  const note = marker === undefined ? '' : marker === '0' ? ', unmarked' : ', marked';
  const passes = response.headers.has('x-middleware-next');
  if (!passes || note) assert.equal(response.headers.get('cache-control'), 'no-store');
  if (passes) return `pass${note}`;
  if (response.status === 307) return new URL(response.headers.get('location')).pathname + note;
  const isJson = response.headers.get('content-type') === 'application/json';
  return `${response.status}${isJson ? ` ${(await response.json()).code}` : ''}${note}`;
}

const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const jwk = (kid, aud = 'users') => ({ ...publicKey.export({ format: 'jwk' }), alg: 'RS256', kid, aud });
const encoded = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

/** A Torana whose key we hold. It answers every path with its `keys`, unless `fault` answers. */
async function startMock(t) {
  const mock = { keys: [jwk('one'), jwk('staff', 'admins')], calls: 0, fault: undefined };
  const server = createServer((_, response) => {
    mock.calls += 1;
    if (mock.fault) mock.fault(response);
    else response.end(JSON.stringify({ keys: mock.keys }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;

  function token(claims, header) {
    const usual = { sub: 'u', sessionId: 's', role: 'BUYER', aud: 'users', iss: url, iat: 1 };
    const parts = [
      { alg: 'RS256', typ: 'JWT', kid: 'one', ...header },
      { ...usual, exp: Date.now() / 1000 + 900, ...claims },
    ];
    const signed = parts.map(encoded).join('.');
    return `${signed}.${sign('sha256', Buffer.from(signed), privateKey).toString('base64url')}`;
  }
  return Object.assign(mock, { url, token, client: createServerClient({ url }) });
}

test('a session comes from the bearer token, or else from the best cookie', async () => {
  for (const [headers, expected] of [
    [{}, 'guest'],
    [{ cookie: HINT }, 'lapsed'],
    [{ cookie: `${HINT}; access_token=junk` }, 'lapsed'],
    [{ cookie: `my_${access(buyer)}; session_hint=` }, 'guest'],
    [{ cookie: access(merchant) }, 'MERCHANT'],
    [{ cookie: access(`"${admin}"`) }, 'SUPER_ADMIN'],
    [{ cookie: `name=caf\xe9; %; =; a="b; ${access(buyer)}; access_token=stale` }, 'BUYER'],
    [{ cookie: access(buyer), authorization: `bearer ${seller}` }, 'SELLER'],
    [{ cookie: access(buyer), authorization: 'Bearer junk' }, 'guest'],
    [{ cookie: access(buyer), authorization: 'Basic c3RhZ2luZw==' }, 'BUYER'],
  ]) {
    assert.equal(await whoIs(torana, request(headers)), expected, JSON.stringify(headers));
    assert.equal(await whoIs(torana, new Headers(headers)), expected, JSON.stringify(headers));
  }
});

test('a cookie does not count when another origin changes something', async () => {
  const [sibling, app] = ['https://blog.shop.example', 'capacitor://localhost'];
  const proxied = { 'x-forwarded-host': 'www.example, inner', 'x-forwarded-proto': 'https' };
  for (const [method, headers, options, expected] of [
    ['POST', { origin: SHOP }, {}, 'BUYER'],
    ['POST', {}, {}, 'BUYER'],
    ['GET', { origin: sibling }, {}, 'BUYER'],
    ['POST', { origin: sibling }, {}, 'guest'],
    ['DELETE', { origin: 'null' }, {}, 'guest'],
    ['POST', { origin: 'http://shop.example' }, {}, 'guest'],
    ['POST', { 'sec-fetch-site': 'same-site' }, {}, 'guest'],
    ['POST', { origin: sibling, authorization: `Bearer ${buyer}` }, {}, 'BUYER'],
    ['POST', { origin: app }, { origins: [app] }, 'BUYER'],
    ['POST', { origin: 'https://www.example', ...proxied }, {}, 'BUYER'],
    ['POST', { origin: 'https://www.example', ...proxied }, { origin: SHOP }, 'guest'],
    ['headers alone', { origin: 'https://www.example', ...proxied }, {}, 'BUYER'],
    ['headers alone', { origin: sibling, ...proxied }, {}, 'guest'],
    ['headers alone', { 'sec-fetch-site': 'same-site' }, {}, 'BUYER'],
  ]) {
    const all = { cookie: `${HINT}; ${access(buyer)}`, ...headers };
    const incoming = method === 'headers alone' ? new Headers(all) : request(all, '/', method);
    const client = createServerClient({ url: stack.url, ...options });
    assert.equal(await whoIs(client, incoming), expected, JSON.stringify([method, headers, options]));
  }
});

test("only a live session's token, under its own audience's key, is accepted", async (t) => {
  const [{ client, token }, logged] = [await startMock(t), errorsLogged(t)];
  const [header, , signature] = token().split('.');
  for (const [name, candidate, expected = 'lapsed'] of [
    ['a buyer', token(), 'BUYER'],
    ['an admin', token({ role: 'ADMIN', aud: 'admins' }, { kid: 'staff' }), 'ADMIN'],
    ["an admin under the users' key", token({ role: 'ADMIN', aud: 'admins' })],
    ["an admin for the users' audience", token({ role: 'ADMIN' })],
    ['an unknown role', token({ role: 'OWNER', aud: undefined })],
    ["an app's token", token({}, { typ: 'at+jwt' })],
    ['an ID token', token({ aud: 'client-id' })],
    ['no session', token({ sessionId: undefined })],
    ['expired', token({ exp: Date.now() / 1000 - 1 })],
    ['no expiry', token({ exp: undefined })],
    ['another issuer', token({ iss: 'https://auth.example' })],
    ['another algorithm', token({}, { alg: 'HS256' })],
    ['an unknown key', token({}, { kid: 'other' })],
    ['altered', [header, token({ sub: 'other' }).split('.')[1], signature].join('.')],
    ['null parts', `${encoded(null)}.${encoded(null)}.${signature}`],
    ['not JSON', 'abcd.abcd.abcd'],
  ]) {
    assert.equal(await whoIs(client, holding(candidate)), expected, name);
  }
  assert.match(logged.calls[0].arguments[0], /tokens are from https:\/\/auth.example/);

  const newer = token({ iat: 2, exp: 4e9, email: 'a@example.com', metadata: { tier: 'सोना' } });
  assert.deepEqual(await client.session(request({ cookie: `${access(newer)}; ${access(token())}` })), {
    ...{ status: 'signed-in', userId: 'u', role: 'BUYER', sessionId: 's', token: newer },
    ...{ expiresAt: new Date(4e12), email: 'a@example.com', metadata: { tier: 'सोना' } },
  });
});

test("the tokens that Torana gives an OpenID app are not the buyer's session", async () => {
  const app = { name: 'App', type: 'confidential', firstParty: true, redirectUris: [`${SHOP}/back`] };
  const { clientId, clientSecret } = await post('/admin/oauth-clients', app, bearing(admin));
  const [cookie] = sessions;
  assert.equal(await whoIs(torana, request({ cookie })), 'BUYER');

  const client = { client_id: clientId, redirect_uri: `${SHOP}/back` };
  const query = new URLSearchParams({ ...client, response_type: 'code', scope: 'openid marketplace' });
  const sent = await fetch(`${stack.url}/oauth/authorize?${query}`, {
    headers: { cookie },
    redirect: 'manual',
  });
  const code = new URL(sent.headers.get('location')).searchParams.get('code');
  const body = new URLSearchParams({
    ...client,
    client_secret: clientSecret,
    grant_type: 'authorization_code',
    code,
  });
  const tokens = await (await fetch(`${stack.url}/oauth/token`, { method: 'POST', body })).json();
  for (const token of [tokens.access_token, tokens.id_token]) {
    assert.match(token, /^eyJ/);
    assert.equal(await whoIs(torana, request(bearing(token))), 'guest');
    assert.equal(await whoIs(torana, request({ cookie: access(token) })), 'guest');
  }
});

test('keys are fetched once, again for a new one, and dropped when Torana drops them', async (t) => {
  const mock = await startMock(t);
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() });
  for (const [wait, published, kid, expected, calls] of [
    [0, ['one'], 'one', 'BUYER', 1],
    [1, ['one', 'two'], 'two', 'lapsed', 1],
    [10, ['one', 'two'], 'two', 'BUYER', 2],
    [60, ['two'], 'one', 'BUYER', 2],
    [240, ['two'], 'one', 'lapsed', 3],
  ]) {
    t.mock.timers.tick(wait * 1000);
    mock.keys = published.map((id) => jwk(id));
    const together = [1, 2].map(() => whoIs(mock.client, holding(mock.token({}, { kid }))));
    assert.deepEqual([...(await Promise.all(together)), mock.calls], [expected, expected, calls], `${wait}`);
  }
});

test('an outage is never taken for a guest, and closes only what is protected', async (t) => {
  const [mock, logged] = [await startMock(t), errorsLogged(t)];
  const cookie = access(mock.token());
  for (const fault of [
    (response) => response.writeHead(503).end('{"keys": []}'),
    (response) => response.end('<h1>Welcome to nginx</h1>'),
    (response) => response.end('{"keys": [{"alg": "RS256"}]}'),
    (response) => response.destroy(),
    () => {},
  ]) {
    mock.fault = fault;
    const client = createServerClient({ url: mock.url, timeout: 200 });
    const middleware = client.middleware(RULES);
    await assert.rejects(client.session(request({ cookie })), { code: 'SERVICE_UNAVAILABLE' });
    assert.deepEqual(await client.profile(request({ cookie })), { status: 'unavailable' });
    assert.equal((await client.route({}, assert.fail)(request({ cookie }))).status, 503);
    assert.equal(await outcome(middleware, '/', { ...PAGE, cookie }), 'pass');
    assert.equal(await outcome(middleware, '/checkout', { ...PAGE, cookie }), '503');
    assert.equal(await outcome(middleware, '/checkout', { ...CALL, cookie }), '503 SERVICE_UNAVAILABLE');
  }

  mock.fault = (response) => response.writeHead(400).end();
  const middleware = mock.client.middleware(RULES);
  assert.equal(await outcome(middleware, '/', { ...PAGE, cookie: HINT }), 'pass, marked');
  assert.equal(await outcome(middleware, '/checkout', { ...PAGE, cookie: HINT }), '503, marked');
  assert.equal(await outcome(middleware, '/checkout', { ...PAGE, cookie: `${HINT}; ${MARKER}` }), '503');
  assert.match(logged.calls.at(-1).arguments[0], /among Torana's Origins/);
});

test('a guest costs no call, and an abandoned prerender spoils no later one', async (t) => {
  const mock = await startMock(t);
  assert.deepEqual(await mock.client.profile(request({})), { status: 'guest' });
  assert.equal(await outcome(mock.client.middleware(RULES), '/', PAGE), 'pass');
  assert.equal(mock.calls, 0);

  t.mock.method(globalThis, 'fetch', () => Promise.reject({ digest: 'HANGING' }), { times: 1 });
  await assert.rejects(mock.client.profile(holding(mock.token())), { digest: 'HANGING' });
  assert.equal(await whoIs(mock.client, holding(mock.token())), 'BUYER');
});

test('the middleware answers each visitor as the kind of request needs', async () => {
  const [middleware, stuck] = [torana.middleware(RULES), `${HINT}; ${MARKER}`];
  for (const [path, cookie, page, link = '200', call = '401 AUTH_REQUIRED'] of [
    ['/', '', 'pass', 'pass', 'pass'],
    ['/', HINT, '/resume, marked', '200', 'pass'],
    ['/', stuck, 'pass', 'pass', 'pass'],
    ['/', `${stuck}; ${access(buyer)}`, 'pass, unmarked', 'pass', 'pass'],
    ['/checkout', '', '/login'],
    ['/checkout', HINT, '/resume, marked'],
    ['/checkout', stuck, '/login'],
    ['/checkout', access(buyer), 'pass', 'pass', 'pass'],
    ['/checkout', access(seller), '403', '200', '403 FORBIDDEN'],
    ['/sell', '', '/seller/login'],
    ['/sell', access(seller), 'pass', 'pass', 'pass'],
    ['/sell', access(applicant), '/seller/verification-status', '200', '403 SELLER_NOT_ACTIVE'],
    ['/sell/apply', access(applicant), 'pass', 'pass', 'pass'],
    ['/staff', access(admin), 'pass', 'pass', 'pass'],
  ]) {
    const refresh = { ...CALL, referer: SHOP + path };
    const outcomes = [PAGE, BY_SERVICE_WORKER, LINK, refresh, CALL, { ...CALL, accept: 'text/html' }].map(
      (kind) => outcome(middleware, path, { ...kind, cookie }),
    );
    assert.deepEqual(await Promise.all(outcomes), [page, page, link, link, call, call], `${path} ${cookie}`);
  }
  const posted = (path, kind) => outcome(middleware, path, { ...kind, cookie: HINT }, 'POST');
  const posts = [posted('/checkout', PAGE), posted('/', PAGE), posted('/checkout', CALL)];
  assert.deepEqual(await Promise.all(posts), ['303', 'pass', '401 AUTH_REQUIRED']);
  assert.equal(await outcome(middleware, '/checkout', { accept: 'text/html' }), '/login');
});

test('no spelling of a path gets past its rule', async () => {
  const middleware = torana.middleware(RULES);
  const closed = `/checkout/ /checkout/a/b /CheckOut //checkout /%63heckout /%2563heckout /checkout%2Fa /checkout%5Ca
    /a/..%2Fcheckout /checkout/..%2Fa /checkout/% /sell/HELP /sell/help%2Fa /sell/help/..%2Fa /खाता`;
  const open = '/ /checkouts /a/checkout /seller /sell/help /sell/help/a /% /?/checkout';
  for (const [paths, expected] of [
    [closed, '401 AUTH_REQUIRED'],
    [open, 'pass'],
  ]) {
    for (const path of paths.split(/\s+/))
      assert.equal(await outcome(middleware, path, CALL), expected, path);
  }
  for (const prefix of ['checkout', '/checkout/:path*', '/checkout(.*)', '/orders/[id]']) {
    assert.throws(() => torana.middleware({ [prefix]: {} }), /plain prefix/);
  }
});

test("visitors come back to the shop's public address, and a shop may word its own 403", async () => {
  const forbidden = (_, switchAccount) => Response.redirect(switchAccount);
  const behindProxy = { ...PAGE, host: 'shop.example', 'x-forwarded-proto': 'https' };
  const back = `redirect_url=${encodeURIComponent(`${SHOP}/checkout?step=2`)}`;
  for (const [cookie, expected] of [
    ['', `/login?${back}`],
    [HINT, `/resume?${back}`],
    [access(seller), `/login?${back}&prompt=login`],
  ]) {
    const inner = new Request('http://localhost:3000/checkout?step=2', {
      headers: { ...behindProxy, cookie },
    });
    const response = await torana.middleware(RULES, { forbidden })(inner);
    assert.equal(response.headers.get('location'), stack.url + expected);
  }
});

test('guards keep a rule without the middleware', async () => {
  const rule = RULES['/sell'];
  const route = torana.route(rule, (_, visitor, context) => Response.json([visitor.seller.status, context]));
  for (const [token, status, code] of [
    ['', 401, 'AUTH_REQUIRED'],
    [buyer, 403, 'FORBIDDEN'],
    [applicant, 403, 'SELLER_NOT_ACTIVE'],
  ]) {
    await assert.rejects(torana.guard(holding(token), rule), { name: 'ToranaError', status, code });
    const refusal = await route(holding(token));
    assert.deepEqual([refusal.status, (await refusal.json()).code], [status, code]);
  }
  assert.equal((await torana.guard(holding(seller), rule)).role, 'SELLER');
  const answer = await route(holding(seller), 'params');
  assert.deepEqual(
    [await answer.json(), answer.headers.get('cache-control')],
    [['ACTIVE', 'params'], 'no-store'],
  );
});

test('a profile holds no token, and a service key sees a sign-out at once', async () => {
  async function withKey(scope) {
    const { key } = await post('/admin/service-keys', { name: scope, scopes: [scope] }, bearing(admin));
    return createServerClient({ url: stack.url, serviceKey: key });
  }
  const [asking, unfit] = [await withKey('users:read'), await withKey('users:write')];
  const unknown = createServerClient({ url: stack.url, serviceKey: 'torana_sk_wrong' });
  await assert.rejects(unfit.session(holding(merchant)), /needs the scope users:read/);
  await assert.rejects(unknown.profile(holding(merchant)), /does not know this `serviceKey`/);

  assert.equal((await asking.session(holding(merchant))).merchant.businessName, 'Rao Handlooms');
  const profile = await torana.profile(holding(merchant));
  assert.deepEqual(Object.keys(profile), ['status', 'user', 'merchant', 'memberships']);
  assert.deepEqual(await asking.profile(holding(merchant)), profile);

  await post('/auth/logout', {}, bearing(merchant));
  assert.equal(await whoIs(torana, holding(merchant)), 'MERCHANT');
  assert.equal(await whoIs(asking, holding(merchant)), 'lapsed');
  assert.deepEqual(await torana.profile(holding(merchant)), { status: 'loading' });
});
