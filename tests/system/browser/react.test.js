// What the Next.js example cannot show of torana-client/react: StrictMode, failures and the passing of time.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as React from 'react';
import { renderToString } from 'react-dom/server';
import { createClient } from '../../../functions/pages/client/index.js';
import { keepFresh } from '../../../functions/pages/client/react/keep-fresh.js';
import { button, follow, hasFocus, press, recordCalls, sees, signUpBuyer } from './support/people.js';
import { importWithReact, openWithReact } from './support/react.js';
import { startStack } from './support/stack.js';

const stack = await startStack();
const Torana = await importWithReact('react.js');
const { createElement: h } = React;
const { ToranaProvider, SignedIn, SignedOut, UserMenu } = Torana;

const as = (role, seller) => ({ status: 'signed-in', user: { id: role, role, email: `<${role}>` }, seller });
const render = (props, ...children) =>
  renderToString(h(ToranaProvider, { url: stack.url, ...props }, ...children));

test('a server renders each visitor their own session, even with one client for all', () => {
  const client = createClient({ url: stack.url, session: as('MERCHANT') });
  const wrappers = [
    h(SignedOut, null, 'guest '),
    h(SignedIn, null, 'anyone '),
    h(SignedIn, { roles: ['ADMIN'] }, 'admin '),
    h(SignedIn, { roles: ['SELLER'], activeSeller: true }, 'selling '),
  ];
  for (const [session, expected] of [
    [as('BUYER'), ['anyone']],
    [as('SUPER_ADMIN'), ['anyone', 'admin']],
    [as('SELLER', { status: 'PENDING' }), ['anyone']],
    [as('SELLER', { status: 'ACTIVE' }), ['anyone', 'selling']],
    [{ status: 'guest' }, ['guest']],
    [{ status: 'unavailable' }, null],
    [undefined, null],
  ]) {
    for (const props of [{ session }, { session, client }])
      assert.deepEqual(render(props, ...wrappers).match(/\w+/g), expected);
  }
});

test('the menu takes labels, and keeps a name as text', () => {
  const markup = render(
    { session: as('SELLER') },
    h(UserMenu, { labels: { account: 'खाता' }, unstyled: true }),
  );
  for (const part of ['&lt;SELLER&gt;', `href="${stack.url}/account?role=seller">खाता`, 'Sign out'])
    assert.ok(markup.includes(part), `${part} is not in ${markup}`);
  assert.doesNotMatch(markup, /<style/);
  assert.throws(() => renderToString(h(UserMenu)), /need a <ToranaProvider>/);
});

test('the cookie is renewed just in time, in a visible tab, and ever more slowly in an outage', async (t) => {
  t.mock.timers.enable({ apis: ['setInterval', 'Date'] });
  globalThis.document = Object.assign(new EventTarget(), { hidden: false });
  t.after(() => delete globalThis.document);
  const asked = [];
  let isDown = false;
  const client = {
    session: as('BUYER'),
    expiresAt: 900_000,
    async refresh() {
      asked.push(Date.now() / 1000);
      if (!isDown) client.expiresAt = Date.now() + 900_000;
    },
  };
  async function askedUntil(seconds) {
    while (Date.now() < seconds * 1000) await t.mock.timers.tick(10_000);
    return asked.splice(0);
  }

  const stop = keepFresh(client);
  assert.deepEqual(await askedUntil(1000), [870]);
  document.hidden = true;
  assert.deepEqual(await askedUntil(3000), []);
  [document.hidden, isDown] = [false, true];
  await document.dispatchEvent(new Event('visibilitychange')); // eslint-disable-line no-restricted-syntax
  assert.deepEqual(await askedUntil(3900), [3000, 3020, 3060, 3140, 3300, 3600, 3900]);
  stop();
  assert.deepEqual(await askedUntil(9000), []);
});

/** Runs under Node and in the page, so it uses only what it is given. */
function shop({ createElement: h, StrictMode }, Torana, props) {
  const { ToranaProvider, SignedOut, SignInButton, UserMenu } = Torana;
  const header = [
    h(UserMenu, null, h('a', { href: '#orders' }, 'Orders')),
    h(SignedOut, null, h(SignInButton)),
  ];
  return h(StrictMode, null, h(ToranaProvider, props, ...header));
}

test('in StrictMode a page hydrates, follows its server, and signs out by keyboard', async (t) => {
  const page = await stack.visitor(t);
  const { name } = await signUpBuyer(stack, page);
  const props = { url: stack.url, session: { status: 'guest' } };
  await openWithReact(page, renderToString(shop(React, Torana, props)));
  const calls = recordCalls(page);
  await page.evaluate(`globalThis.shop = ${shop}`);
  await page.evaluate(async (props) => {
    const [React, Torana] = await Promise.all([import('react'), import('/package/react.js')]);
    globalThis.changes = [];
    const onChange = ({ status }) => globalThis.changes.push(status);
    const tree = (session) => globalThis.shop(React, Torana, { ...props, session, onChange });
    const root = React.hydrateRoot(document.querySelector('main'), tree(props.session));
    globalThis.renderFor = (session) => root.render(tree(session));
  }, props);
  const changes = async (count) =>
    (
      await page.waitForFunction((n) => globalThis.changes.length >= n && globalThis.changes, count)
    ).jsonValue();
  assert.deepEqual(await changes(1), ['signed-in']);
  assert.deepEqual(calls.sort(), ['GET /auth/status', 'GET /buyer/cart', 'GET /buyer/wishlist']);

  const renaming = { data: { profileName: 'Asha Iyer' }, headers: { Origin: stack.url } };
  await button(page, name).waitFor();
  const { user } = await (await page.request.patch('/api/v1/auth/me', renaming)).json();
  await page.evaluate((user) => globalThis.renderFor({ status: 'signed-in', user }), user);
  await press(page, 'Asha Iyer');
  await page.keyboard.press('Tab');
  await page.getByRole('link', { name: 'Account' }).and(page.locator(':focus')).waitFor();
  await page.keyboard.press('Escape');
  await hasFocus(page, 'Asha Iyer');
  assert.equal(await button(page, 'Asha Iyer').getAttribute('aria-expanded'), 'false');
  await press(page, 'Asha Iyer');
  await follow(page, 'Orders');
  await page.getByRole('button', { name: 'Asha Iyer', expanded: false }).waitFor();

  await page.route('**/auth/logout', (route) => route.abort(), { times: 1 });
  await press(page, 'Asha Iyer');
  await press(page, 'Sign out');
  await sees(page, 'We could not sign you out');
  await press(page, 'Sign out');
  await hasFocus(page, 'Sign in');
  assert.deepEqual(await changes(2), ['signed-in', 'guest']);
});
