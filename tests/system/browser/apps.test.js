// The pages' part in OpenID Connect: clients in the console, a person's apps, sign-in for an app, and metadata.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mergePatch } from '../../../functions/pages/web/admin/merge-patch.js';
import { openUser } from './support/console.js';
import { inspect } from './support/inspect.js';
import { choose, pasteInto, toggle } from './support/keyboard.js';
import {
  PASSWORD,
  confirmByCode,
  enterCode,
  field,
  follow,
  heading,
  openConsole,
  press,
  problemAt,
  sees,
  submit,
} from './support/people.js';
import { startStack } from './support/stack.js';

const stack = await startStack({ flags: ['--demo'] });
const NAME = '<b>Kite</b> Club';
const IDENTIFIER = 'Email or mobile number';
const CALLBACK = `${stack.url}/`;

/** Calls the API as whoever is signed in on `page`. */
const api = (page, ...call) =>
  page.evaluate(async (call) => (await import('/client/index.js')).createClient().request(...call), call);

const register = (admin, settings) =>
  api(admin, 'POST', '/admin/oauth-clients', {
    type: 'confidential',
    redirectUris: [CALLBACK],
    ...settings,
  });

function authorize(page, { clientId }, more) {
  const query = { client_id: clientId, redirect_uri: CALLBACK, response_type: 'code', scope: 'openid email' };
  return page.goto(`/oauth/authorize?${new URLSearchParams({ ...query, ...more })}`);
}

async function tokenStatus({ clientId, clientSecret }, grant) {
  const body = new URLSearchParams({ client_id: clientId, client_secret: clientSecret, ...grant });
  return (await fetch(`${stack.url}/oauth/token`, { method: 'POST', body })).status;
}

/** From a sign-in page that has the address filled in. */
async function signInAs(page, email) {
  assert.equal(await field(page, IDENTIFIER).inputValue(), email);
  await press(page, 'Continue');
  await submit(page, { Password: PASSWORD }, 'Sign in');
  await enterCode(stack, page, email);
}

async function codeAtCallback(page) {
  await page.waitForURL((url) => url.searchParams.has('code'));
  return new URL(page.url()).searchParams.get('code');
}

const doors = (page) => page.getByRole('link', { name: /Sign in as/ }).allTextContents();
const closed = (page) => page.getByRole('dialog').waitFor({ state: 'detached' });

test('a patch names only what differs', () => {
  const before = { same: [1], gone: 1, deep: { same: 1, gone: 2 }, list: [1], flat: { a: 1 } };
  const after = { same: [1], deep: { same: 1 }, list: [1, 2], flat: 0, constructor: {} };
  const patch = { gone: null, deep: { gone: null }, list: [1, 2], flat: 0, constructor: {} };
  assert.deepEqual(mergePatch(before, after), patch);
  assert.equal(mergePatch(before, { ...before, never: null }), undefined);
});

test('people sign in for an app, see it, and disconnect it', async (t) => {
  const [admin, buyer, seller] = [await stack.visitor(t), await stack.visitor(t), await stack.visitor(t)];
  await openConsole(stack, admin);
  const club = await register(admin, { name: 'Kite <i>Fans</i>' });
  const own = await register(admin, {
    name: 'Desk',
    firstParty: true,
    roles: ['BUYER', 'SELLER', 'MERCHANT'],
  });

  await authorize(buyer, club, { login_hint: 'buyer@example.com' });
  await heading(buyer, 'Sign in');
  assert.deepEqual(await doors(buyer), []);
  await signInAs(buyer, 'buyer@example.com');
  await press(buyer, 'Allow');
  const grant = { grant_type: 'authorization_code', redirect_uri: CALLBACK };
  assert.equal(await tokenStatus(club, { ...grant, code: await codeAtCallback(buyer) }), 200);
  await buyer.goto('/account/apps');
  await sees(buyer, 'See your email address');
  await inspect(buyer, 'account-apps');
  await press(buyer, `Disconnect: ${club.name}`);
  await press(buyer, 'Disconnect');
  await sees(buyer, 'No app is connected');
  await follow(buyer, 'Activity');
  await sees(buyer, `App disconnected: ${club.name}`);

  // This seller awaits review. The app's roles outlast a trip to a provider, and other screens.
  await authorize(seller, own, { login_hint: 'tara@example.com' });
  await follow(seller, 'Continue with Google');
  await press(seller, 'Cancel');
  await press(seller, 'Create an account');
  await seller.reload();
  await press(seller, 'Sign in');
  assert.deepEqual(await doors(seller), ['Sign in as a seller', 'Sign in as a merchant']);
  assert.equal(await field(seller, IDENTIFIER).inputValue(), 'tara@example.com');
  await inspect(seller, 'login-for-app');
  await follow(seller, 'Sign in as a seller');
  await heading(seller, 'Seller sign-in');
  assert.deepEqual(await doors(seller), ['Sign in as a buyer', 'Sign in as a merchant']);
  await signInAs(seller, 'tara@example.com');
  assert.equal(await tokenStatus(own, { ...grant, code: await codeAtCallback(seller) }), 200);
  await seller.goto('/account/apps');
  await sees(seller, 'Our own');
});

test('the super admin edits metadata, and keeps a client from start to end', async (t) => {
  const page = await stack.visitor(t);
  await openConsole(stack, page);
  await openUser(page, 'buyer@example.com');
  const user = new URL(page.url()).pathname;
  await api(page, 'PATCH', `${user}/metadata`, { public: { tier: 'silver', old: 1 } });
  await page.reload();
  await press(page, 'Edit metadata');
  await api(page, 'PATCH', `${user}/metadata`, { public: { meanwhile: true } });
  for (const [text, problem] of [
    ['{tier}', /not JSON/],
    ['[]', /an object/],
    ['{"id": 12345678901234567890}', /in quotes/],
    [JSON.stringify({ long: 'x'.repeat(4096) }), /4/],
  ]) {
    await pasteInto(field(page, 'Public'), text);
    await press(page, 'Save');
    assert.match(await problemAt(page, 'Public'), problem);
  }
  await submit(page, { Public: '{"tier": "<b>gold</b>"}', Private: '{"crm": 7}' }, 'Save');
  await sees(page, '"tier": "<b>gold</b>"');
  assert.deepEqual((await api(page, 'GET', user)).metadata, {
    public: { tier: '<b>gold</b>', meanwhile: true },
    private: { crm: 7 },
  });

  await follow(page, 'OAuth clients');
  await press(page, 'Register a client');
  await pasteInto(field(page, 'Scopes'), 'openid kites:fly');
  await submit(page, { Name: NAME, 'Redirect URIs': 'http://club.example/back' }, 'Register');
  assert.ok(await problemAt(page, 'Redirect URIs'));
  await inspect(page, 'admin-client-register');
  await stack.advance(11 * 60);
  await submit(page, { 'Redirect URIs': 'https://club.example/back' }, 'Register');
  await confirmByCode(stack, page);
  async function shown() {
    await heading(page, 'Copy the secret now');
    const [clientId, clientSecret, ...addresses] = await page.locator('dialog code').allTextContents();
    assert.deepEqual(addresses, [stack.url, `${stack.url}/.well-known/openid-configuration`]);
    return { clientId, clientSecret };
  }
  const statusOf = (client) => tokenStatus(client, { grant_type: 'client_credentials', scope: 'kites:fly' });
  const first = await shown();
  await inspect(page, 'admin-client-secret');
  await press(page, 'Done');
  await sees(page, 'Nobody can consent to kites:fly');

  await press(page, `Rotate secret: ${NAME}`);
  await choose(field(page, 'The old secret'), 'Works for 24');
  await press(page, 'Rotate secret');
  const second = await shown();
  await press(page, 'Done');
  await sees(page, 'The old secret works until');
  assert.deepEqual([await statusOf(first), await statusOf(second)], [200, 200]);
  await inspect(page, 'admin-clients');

  await press(page, `Change: ${NAME}`);
  await toggle(field(page, 'First-party'));
  const [sent] = await Promise.all([page.waitForRequest(/oauth-clients\//), press(page, 'Save')]);
  assert.deepEqual(sent.postDataJSON(), { firstParty: true });
  await page.getByText('Nobody can consent to kites:fly').waitFor({ state: 'detached' });

  await press(page, `Disable: ${NAME}`);
  await press(page, 'Disable');
  await closed(page);
  assert.equal(await statusOf(second), 401);
  await press(page, `Enable: ${NAME}`);
  await page.getByRole('button', { name: `Disable: ${NAME}` }).waitFor();
  assert.equal(await statusOf(second), 200);
  await press(page, `Delete: ${NAME}`);
  await press(page, 'Delete');
  await page.getByRole('heading', { name: NAME }).last().waitFor({ state: 'detached' });
  assert.equal(await statusOf(second), 401);
});
