// Roles and staff in torana-client: with bearer tokens, on a server, and in React's menu.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createClient } from '../../../functions/pages/client/index.js';
import { judge } from '../../../functions/pages/client/rules.js';
import { createServerClient } from '../../../functions/pages/client/server.js';
import { createBuyer } from './support/api.js';
import { PASSWORD, enterCode, hasFocus, press, signInSeller, submit } from './support/people.js';
import { openWithReact } from './support/react.js';
import { startStack } from './support/stack.js';

const stack = await startStack({ flags: ['--demo'] });
const server = createServerClient({ url: stack.url });

/** A client with bearer tokens, and a request to the shop's server as whoever it has signed in. */
async function signIn(door, identifier) {
  const entries = new Map();
  const storage = {
    getItem: (key) => entries.get(key),
    setItem: (key, value) => entries.set(key, value),
    removeItem: (key) => entries.delete(key),
  };
  const torana = createClient({ url: stack.url, storage });
  await torana.request('POST', `/auth/${door}/login`, {
    identifier,
    password: PASSWORD,
    turnstileToken: 'ok',
  });
  await torana.request('POST', `/auth/${door}/login/verify-otp`, {
    identifier,
    otp: await stack.code(identifier),
  });
  const authorization = () => `Bearer ${JSON.parse(entries.get('torana.tokens')).accessToken}`;
  const request = (path = '/') =>
    new Request(`https://shop.example${path}`, { headers: { authorization: authorization() } });
  return { torana, entries, request };
}

test('a rule about a shop admits its owner and staff with the permission, and nobody if it is incomplete', () => {
  const rule = { shop: 'asha', permission: 'orders:write' };
  const owner = (role, status) => ({ userId: 'asha', role, seller: status && { status } });
  const member = (shopId, ...permissions) => ({
    userId: 'imran',
    role: 'BUYER',
    memberships: [{ shopId, permissions }],
  });
  for (const [asked, visitor, verdict] of [
    [rule, undefined, 'sign-in'],
    [rule, owner('SELLER', 'ACTIVE'), 'admit'],
    [rule, owner('MERCHANT'), 'admit'],
    [rule, owner('SELLER', 'PENDING'), 'onboard'],
    [rule, owner('BUYER'), 'forbid'],
    [rule, member('asha', 'orders:write'), 'admit'],
    [rule, { ...member('asha', 'orders:write'), role: 'SELLER', seller: { status: 'PENDING' } }, 'admit'],
    [rule, member('asha', 'wallet:read'), 'forbid'],
    [rule, member('tara', 'orders:write'), 'forbid'],
    [rule, { userId: 'root', role: 'SUPER_ADMIN' }, 'forbid'],
    [{ ...rule, shop: undefined }, member('asha', 'orders:write'), 'forbid'],
    [{ shop: undefined, permission: undefined }, owner('MERCHANT'), 'forbid'],
    [{ shop: 'asha' }, owner('MERCHANT'), 'forbid'],
  ])
    assert.equal(judge(asked, visitor), verdict, JSON.stringify([asked, visitor]));
});

test('an app adds a role, switches amid refreshes, and gives the role up', async () => {
  const { email } = await createBuyer(stack);
  await stack.advance(61);
  const { torana, entries } = await signIn('buyer', email);
  await torana.cart.add({ productId: 'lamp' });
  await assert.rejects(torana.switchRole('SELLER'), { code: 'FORBIDDEN' });
  await torana.addRole('SELLER', { shopAddress: '12 Market Road, Mysuru' });
  assert.deepEqual([torana.session.user.role, torana.session.user.roles], ['BUYER', ['BUYER', 'SELLER']]);

  await Promise.all([torana.refresh(), torana.switchRole('SELLER'), torana.refresh()]);
  assert.deepEqual([torana.session.seller.status, torana.cart.items], ['PENDING', []]);
  assert.equal((await torana.refresh()).user.role, 'SELLER');
  assert.equal((await torana.switchRole('BUYER')).seller, undefined);
  assert.equal(torana.cart.items.length, 1);

  await torana.removeRole('SELLER');
  assert.deepEqual([torana.session, entries.has('torana.tokens')], [{ status: 'guest' }, false]);
});

test('a lost answer to a switch is asked for again, before the old token would look stolen', async (t) => {
  const { torana } = await signIn('seller', 'seller@example.com');
  const send = fetch;
  const sending = t.mock.method(globalThis, 'fetch');
  sending.mock.mockImplementationOnce((...call) => send(...call).then(() => Promise.reject(new TypeError())));
  assert.equal((await torana.switchRole('BUYER')).user.role, 'BUYER');
  await stack.advance(61);
  assert.equal((await torana.refresh()).user.role, 'BUYER');
});

test('a server follows a member’s permissions from one request to the next', async () => {
  const { email } = await createBuyer(stack);
  await stack.advance(61);
  const [owner, clerk] = [await signIn('seller', 'seller@example.com'), await signIn('buyer', email)];
  const [shop, { staff }, { shops }] = [owner.torana.session.user.id, owner.torana, clerk.torana];
  const rule = {
    shop: (request) => new URL(request.url).searchParams.get('shop'),
    permission: 'orders:write',
  };
  const [route, middleware] = [
    server.route(rule, () => new Response()),
    server.middleware({ '/orders': rule }),
  ];
  async function statusFor({ request }, path = `/orders?shop=${shop}`) {
    const [{ status }, guarded] = [await route(request(path)), await middleware(request(path))];
    assert.equal(guarded.status, status);
    return status;
  }

  const { id } = await staff.invite(email, 'orders');
  const token = (await stack.link(email)).split('#token=')[1];
  assert.equal((await shops.inspectInvitation(token)).role, 'orders');
  assert.deepEqual([await statusFor(owner), await statusFor(clerk)], [200, 403]);
  await shops.acceptInvitation(token);
  await clerk.torana.request('PATCH', '/auth/me', { profileName: 'Imran Khan' });
  assert.deepEqual(clerk.torana.session.memberships, [
    { shopId: shop, role: 'orders', permissions: ['orders:write'] },
  ]);
  assert.ok(await clerk.torana.guard({ shop, permission: 'orders:write' }));
  assert.deepEqual((await server.profile(clerk.request())).memberships, clerk.torana.session.memberships);
  assert.deepEqual([await statusFor(clerk), await statusFor(clerk, '/orders')], [200, 403]);

  await staff.setRole(id, 'catalogue');
  assert.equal(await statusFor(clerk), 403);
  const listing = () => server.guard(clerk.request(), { shop, permission: 'catalogue:write' });
  assert.ok(await listing());
  await shops.leave(shop);
  await assert.rejects(listing(), { code: 'FORBIDDEN' });
  assert.deepEqual(clerk.torana.session.memberships, []);
  await owner.torana.switchRole('BUYER');
  assert.equal(await statusFor(owner), 403);
});

test('React’s menu switches, and leaves it to the hosted page to ask for proof', async (t) => {
  const page = await stack.visitor(t);
  await stack.advance(61);
  await signInSeller(stack, page, 'seller@example.com');
  await openWithReact(page, '');
  const name = await page.evaluate(async () => {
    const [{ createElement: h, hydrateRoot }, Torana] = await Promise.all([
      import('react'),
      import('/package/react.js'),
    ]);
    const onChange = ({ user }) => (document.title = user.role);
    hydrateRoot(document.querySelector('main'), h(Torana.ToranaProvider, { onChange }, h(Torana.UserMenu)));
    return (await (await fetch('/api/v1/auth/me')).json()).user.profileName;
  });
  await press(page, name);
  await press(page, 'Switch to buying');
  await page.waitForFunction(() => document.title === 'BUYER');
  await hasFocus(page, name);

  await stack.advance(11 * 60);
  await press(page, name);
  await press(page, 'Switch to selling');
  await page.waitForURL('/seller/login?*');
  await press(page, 'Switch to selling');
  await submit(page, { Password: PASSWORD }, 'Continue');
  await enterCode(stack, page, 'seller@example.com');
  await page.waitForURL('/shop');
});
