// openid-client against Torana, from apps on another site. Each visit starts on an app's page, so SameSite applies.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as openid from 'openid-client';
import { clientRegistrar, createBuyer } from './support/api.js';
import { discover, startPageApp, startServerApp } from './support/apps.js';
import { inspect } from './support/inspect.js';
import { enterCode, follow, heading, press, sees, submit } from './support/people.js';
import { startStack } from './support/stack.js';

const ACCESS_TOKEN_SECONDS = 15 * 60;
const ORDERS_API = 'https://api.shop.example/orders';
const stack = await startStack({
  policy: `[oauth]
scopes = [{ name = "orders:read", description = "See your orders", hindi = "अपने ऑर्डर देखें" }]`,
});
const [register, buyer] = await Promise.all([clientRegistrar(stack), createBuyer(stack)]);

const tracker = await startServerApp(stack, register, {
  name: 'Parcel Tracker',
  scopes: ['openid', 'profile', 'email', 'phone', 'marketplace', 'orders:read'],
  scope: 'openid profile email phone marketplace orders:read',
  authentication: openid.ClientSecretBasic,
});
const forum = await startServerApp(stack, register, {
  name: 'Forum',
  firstParty: true,
  scope: 'openid profile',
  authentication: openid.ClientSecretPost,
});
const pageApp = await startPageApp(stack, register, { name: 'Gift Finder', firstParty: true });
const warehouse = await register({
  name: 'Warehouse',
  redirectUris: [],
  scopes: ['orders:read', 'orders:ship'],
  resources: [ORDERS_API],
});

const hello = `Hello, ${buyer.name}`;

async function begin(page, app, action = follow, words = 'Sign in') {
  await page.goto(app.url);
  await action(page, words);
}

async function signInByCode(page) {
  await heading(page, 'Sign in');
  // Past the limits on codes to one address.
  await stack.advance(61);
  await submit(page, { 'Email or mobile number': buyer.email }, 'Continue');
  await press(page, 'Sign in with a code');
  await enterCode(stack, page, buyer.email);
}

/** Also holds that no page of Torana's was shown on the way. */
async function passesThrough(page, outcome, ...beginning) {
  const shown = [];
  const note = (frame) => shown.push(frame.url());
  page.on('framenavigated', note);
  await begin(page, ...beginning);
  await heading(page, outcome);
  page.off('framenavigated', note);
  assert.deepEqual(
    shown.filter((url) => url.startsWith(stack.url)),
    [],
  );
}

const isSignedOut = (page) =>
  passesThrough(page, 'Failed: login_required', forum, follow, 'Sign in silently');

test('a buyer signs in to an app on another site, and out again', async (t) => {
  const page = await stack.visitor(t);
  const { config } = tracker;

  await t.test('a silent try finds nobody', () => isSignedOut(page));

  await t.test('she signs in on the hosted pages, and declines', async () => {
    await begin(page, tracker);
    await signInByCode(page);
    await heading(page, 'Parcel Tracker wants to use your Torana account');
    await sees(page, 'See your orders');
    await inspect(page, 'oauth-consent');
    await press(page, 'Cancel');
    await heading(page, 'Failed: access_denied');
    await passesThrough(page, 'Failed: consent_required', tracker, follow, 'Sign in silently');
  });

  await t.test('she consents, and the app learns who she is', async () => {
    await begin(page, tracker);
    await press(page, 'Allow');
    await heading(page, hello);
    const userinfo = await openid.fetchUserInfo(config, tracker.tokens.access_token, buyer.id);
    for (const { sub, name, email, email_verified, phone_number, role } of [
      tracker.tokens.claims(),
      userinfo,
    ]) {
      assert.deepEqual({ id: sub, name, email, phone: phone_number }, buyer);
      assert.deepEqual([email_verified, role], [true, 'BUYER']);
    }
  });

  await t.test('the app refreshes, introspects and revokes its tokens', async () => {
    const { access_token, refresh_token } = await openid.refreshTokenGrant(
      config,
      tracker.tokens.refresh_token,
    );
    assert.notEqual(refresh_token, tracker.tokens.refresh_token);
    const { active, sub, client_id, scope } = await openid.tokenIntrospection(config, access_token);
    assert.deepEqual([active, sub, client_id], [true, buyer.id, tracker.clientId]);
    assert.ok(scope.split(' ').includes('orders:read'), scope);

    await openid.tokenRevocation(config, refresh_token);
    assert.deepEqual(await openid.tokenIntrospection(config, access_token), { active: false });
    await assert.rejects(openid.refreshTokenGrant(config, refresh_token), { error: 'invalid_grant' });
    await assert.rejects(
      openid.fetchUserInfo(config, access_token, buyer.id),
      ({ status, cause }) => status === 401 && cause[0].parameters.error === 'invalid_token',
    );
  });

  await t.test('a second app needs no form', () => passesThrough(page, hello, forum));
  await t.test('nor does a silent try', () => passesThrough(page, hello, forum, follow, 'Sign in silently'));
  await t.test('nor a POST, which comes without cookies', () =>
    passesThrough(page, hello, forum, press, 'Sign in by POST'),
  );

  await t.test('nor a visit after the access cookie has lapsed', async () => {
    const { auth_time } = forum.tokens.claims();
    await stack.advance(ACCESS_TOKEN_SECONDS + 60);
    await page.context().clearCookies({ name: 'access_token' });
    await passesThrough(page, hello, forum);
    assert.equal(forum.tokens.claims().auth_time, auth_time);
  });

  await t.test('signing out of the app signs her out of Torana', async () => {
    await follow(page, 'Sign out');
    await heading(page, 'Goodbye, come again');
    await isSignedOut(page);
    await page.goto('/account');
    await page.waitForURL(/\/login/);
  });
});

test('an app signs a buyer out by POST', async (t) => {
  const page = await stack.visitor(t);
  await begin(page, forum);
  await signInByCode(page);
  await press(page, 'Sign out by POST');
  await heading(page, 'Goodbye, come again');
  await isSignedOut(page);
});

test('a public client works from its page by CORS, and a sign-out without a hint asks first', async (t) => {
  // The tests' own header would not pass a preflight.
  const page = await stack.visitor(t, { extraHTTPHeaders: {} });
  await begin(page, pageApp);
  await signInByCode(page);
  await heading(page, `Hello, ${buyer.email}; after revoking, 401`);

  await begin(page, forum, follow, 'Sign out without a hint');
  await heading(page, 'Sign out of Torana?');
  await inspect(page, 'oauth-sign-out');
  await press(page, 'Sign out');
  await heading(page, 'Goodbye, come again');
  await isSignedOut(page);
});

test('a service gets a token for an API by its own credentials', async () => {
  const config = await discover(stack, warehouse, openid.ClientSecretBasic, { algorithm: 'oauth2' });
  const tokens = await openid.clientCredentialsGrant(config, { scope: 'orders:ship', resource: ORDERS_API });
  assert.deepEqual([tokens.refresh_token, tokens.id_token], [undefined, undefined]);
  const { active, client_id, scope, aud } = await openid.tokenIntrospection(config, tokens.access_token);
  assert.deepEqual([active, client_id, scope, aud], [true, warehouse.clientId, 'orders:ship', ORDERS_API]);
  await assert.rejects(openid.fetchUserInfo(config, tokens.access_token, openid.skipSubjectCheck), {
    code: 'OAUTH_WWW_AUTHENTICATE_CHALLENGE',
  });
  // A scope that policy describes is a person's to give.
  await assert.rejects(openid.clientCredentialsGrant(config, { scope: 'orders:read' }), {
    error: 'invalid_scope',
  });
});
