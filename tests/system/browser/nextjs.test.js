// The example shop's production build, with the packed client, on a host of its own beside Torana's.
import assert from 'node:assert/strict';
import { createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { verifyWebhook } from '../../../functions/pages/client/server.js';
import { inspect } from './support/inspect.js';
import { EXAMPLE, REPOSITORY, buildShop, freePorts, startShop, typeChecked } from './support/nextjs.js';
import {
  button,
  enterCode,
  field,
  follow,
  givePassword,
  heading,
  newPassword,
  newcomer,
  press,
  sees,
  submit,
} from './support/people.js';
import { startStack } from './support/stack.js';

// The build checks this file's types with the shop's, and fails if the line that should not compile does.
const MISSPELT = `
  import { createClient } from 'torana-client';
  const { action } = await createClient().request('POST', '/auth/buyer/login', { identifier: '', password: '' });
  void (action === 'VERIFY_OTP');
  // @ts-expect-error
  void (action === 'VERIFY_OPT');`;

await buildShop({ 'misspelt.ts': MISSPELT });

const [toranaPort, shopPort] = await freePorts(2);
const TORANA = `http://auth.shop.localhost:${toranaPort}`;
const SHOP = `http://www.shop.localhost:${shopPort}`;
/** The same shop, at an address that the cookie domain does not cover. */
const STRAY = `http://stray.localhost:${shopPort}`;
const BLOG = `http://blog.localhost:${shopPort}`;

const read = (...path) => readFileSync(join(...path), 'utf8');
const [, secret] = /TORANA_WEBHOOK_SECRET=(.+)/.exec(read(EXAMPLE, '.env.development'));
await startShop(shopPort, { TORANA_URL: TORANA, TORANA_WEBHOOK_SECRET: secret });
const stack = await startStack({
  port: toranaPort,
  flags: [
    ...['--demo', '--origin', SHOP, '--origin', STRAY],
    ...['--var', `TORANA_PUBLIC_URL=${TORANA}`, '--var', 'TORANA_COOKIE_DOMAIN=shop.localhost'],
    ...['--webhook', `http://127.0.0.1:${shopPort}/api/webhooks/torana`],
  ],
});

const visitor = (t) => stack.visitor(t, { baseURL: SHOP, extraHTTPHeaders: {} });
const hosted = (path, query) => `${TORANA}${path}?${new URLSearchParams(query)}`;
const lapse = (page) => page.context().clearCookies({ name: 'access_token' });
const cookieNames = async (page) => (await page.context().cookies(SHOP)).map(({ name }) => name).sort();
/** Buttons do nothing until React has taken over, which is when the client asks who is signed in. */
const hydrated = (page) =>
  page.waitForFunction(() => performance.getEntries().some(({ name }) => name.endsWith('/auth/status')));

/** The pages that the browser loads during `act`, each redirect included. Torana's are marked. */
async function trail(page, act) {
  const loaded = [];
  function note(request) {
    const { origin, pathname } = new URL(request.url());
    if (request.isNavigationRequest()) loaded.push(origin === TORANA ? `torana${pathname}` : pathname);
  }
  page.on('request', note);
  await act();
  page.off('request', note);
  return loaded;
}

/** The trail from opening `address` to the heading `title`. */
const trailTo = (page, address, title) =>
  trail(page, async () => {
    await page.goto(address, { waitUntil: 'commit' });
    await heading(page, title);
  });

/** The header of the first page that the shop's server sends during `act`, before any script has run. */
async function servedHeader(page, act) {
  const isPage = (answer) =>
    answer.request().isNavigationRequest() && answer.ok() && answer.url().startsWith(SHOP);
  const [html] = await Promise.all([page.waitForResponse(isPage).then((answer) => answer.text()), act()]);
  return /<header>.*<\/header>/s.exec(html)[0];
}

/** A call to the shop's API from its own page. */
const call = (page, path, method) =>
  page.evaluate(
    async ([path, method]) => {
      const answer = await fetch(path, { method });
      return [answer.status, await answer.json().catch(() => null)];
    },
    [path, method],
  );

test("a shop's visitor, from guest to signing out", async (t) => {
  const [page, { name, email, phone }] = [await visitor(t), newcomer('Meera Iyer')];

  // Each step needs the last, so after a failure the rest would only wait out their timeouts.
  let skip = false;
  const step = (title, act) =>
    t.test(title, { skip }, async () => {
      skip = true;
      await act();
      skip = false;
    });

  /** The server's first page is already the buyer's own. */
  async function arrivesSignedIn(act, expected) {
    const header = await servedHeader(page, async () => assert.deepEqual(await trail(page, act), expected));
    assert.ok(header.includes(name) && !header.includes('>Sign in<'), header);
    assert.deepEqual(await cookieNames(page), ['access_token', 'session_hint']);
    await hydrated(page);
  }

  await step('a guest fills a cart, with no redirect, cookie or error', async () => {
    const errors = [];
    page.on('console', (message) => errors.push(message.text()));
    const loaded = await trail(page, async () => {
      assert.match(await servedHeader(page, () => page.goto('/')), />Sign in</);
      await hydrated(page);
      await press(page, 'Add to cart: Brass lamp');
      await sees(page, 'Cart (1)');
      await inspect(page, 'nextjs-home');
      await follow(page, 'Cart (1)');
      await heading(page, 'Your cart');
    });
    assert.deepEqual([loaded, await cookieNames(page), errors], [['/'], [], []]);
    assert.equal((await call(page, '/api/orders'))[0], 401);
  });

  await step('checkout leads through sign-up and back, with the cart', async () => {
    await follow(page, 'Check out');
    await press(page, 'Create an account');
    await heading(page, 'Create your account');
    await submit(page, { 'Email address': email }, 'Continue');
    await enterCode(stack, page, email);
    await submit(page, { 'Full name': name, 'Mobile number': phone, ...newPassword() }, 'Continue');
    await enterCode(stack, page, phone);
    await heading(page, 'Checkout');
    await sees(page, 'Brass lamp × 1');
  });

  await step('the webhook brings a discount, and the order is placed', async () => {
    // This waits until the stack has delivered all that it has queued.
    await stack.advance(0);
    await page.reload();
    await sees(page, 'Welcome discount');
    await sees(page, 'Brass lamp × 1');
    await inspect(page, 'nextjs-checkout');
    await press(page, 'Place order');
    await sees(page, 'Order 1001 comes to ₹1,305');
    const [status, orders] = await call(page, '/api/orders');
    assert.deepEqual([status, orders.map(({ number }) => number)], [200, [1001]]);
    assert.equal((await call(page, '/api/webhooks/torana', 'POST'))[0], 401);
  });

  await step('a lapsed access cookie is renewed on the way to any page', async () => {
    await lapse(page);
    await arrivesSignedIn(async () => {
      await trailTo(page, '/cart?from=mail#total', 'Your cart');
    }, ['/cart', 'torana/resume', '/cart']);
    assert.equal(page.url(), `${SHOP}/cart?from=mail#total`);

    await lapse(page);
    await arrivesSignedIn(async () => {
      await follow(page, 'Check out');
      await heading(page, 'Checkout');
    }, ['/checkout', 'torana/resume', '/checkout']);
  });

  await step("another site's link opens the buyer's own page", async () => {
    const body = `<link rel="icon" href="data:,"><a href="${SHOP}/checkout">Buy</a>`;
    await page.route(`${BLOG}/`, (route) => route.fulfill({ contentType: 'text/html', body }));
    await page.goto(BLOG);
    await page.unrouteAll();
    await arrivesSignedIn(async () => {
      await follow(page, 'Buy');
      await heading(page, 'Checkout');
    }, ['/checkout', 'torana/resume', '/checkout']);
  });

  await step('a sign-in page returns at once, unless the form is wanted', async () => {
    const back = { redirect_url: `${SHOP}/cart` };
    await lapse(page);
    assert.deepEqual(await trailTo(page, hosted('/login', back), 'Your cart'), ['torana/login', '/cart']);
    for (const address of [hosted('/login', { ...back, prompt: 'login' }), hosted('/seller/login', back)]) {
      await page.goto(address);
      await field(page, 'Email or mobile number').waitFor();
    }
  });

  await step('/resume returns to no foreign address', async () => {
    const refusal = await page.goto(hosted('/resume', { redirect_url: BLOG }));
    assert.deepEqual([refusal.status(), new URL(page.url()).origin], [400, TORANA]);
  });

  await step("the sellers' page refuses a buyer, with no redirect", async () => {
    assert.deepEqual(await trailTo(page, '/sell', 'This is for another kind of account'), ['/sell']);
    await inspect(page, 'nextjs-forbidden');
  });

  await step("while Torana's API is down, one trip is made and the shop stays open", async () => {
    await lapse(page);
    await page.route(`${TORANA}/api/**`, (route) => route.abort());
    assert.deepEqual(await trailTo(page, '/cart', 'Your cart'), ['/cart', 'torana/resume', '/cart']);
    assert.deepEqual(await trailTo(page, '/checkout', 'Sign in'), ['/checkout', 'torana/login']);
    await page.unrouteAll();
    await trailTo(page, '/checkout', 'Checkout');
  });

  await step('a shop outside the cookie domain gets three returns, and then the form', async () => {
    // The page counts returns there, and has made some already.
    await page.goto(hosted('/login', { prompt: 'login' }));
    await page.evaluate(() => sessionStorage.removeItem('torana.returned'));
    const loaded = await trailTo(page, `${STRAY}/checkout`, 'Sign in');
    assert.deepEqual(
      loaded,
      [1, 2, 3, 4].flatMap(() => ['/checkout', 'torana/login']),
    );
    await sees(page, 'the site that sent you here could not tell');

    const forgetful = await page.context().newPage();
    await forgetful.addInitScript(() => Object.defineProperty(globalThis, 'sessionStorage', { value: null }));
    assert.deepEqual(await trailTo(forgetful, `${STRAY}/checkout`, 'Sign in'), ['/checkout', 'torana/login']);
    await forgetful.close();
  });

  await step('signing out leaves a protected page, and no cookie', async () => {
    await trailTo(page, '/checkout', 'Checkout');
    await hydrated(page);
    await press(page, name);
    await press(page, 'Sign out');
    await field(page, 'Email or mobile number').waitFor();
    assert.deepEqual(await trailTo(page, '/cart', 'Your cart'), ['/cart']);
    await button(page, 'Sign in').waitFor();
    assert.deepEqual(await cookieNames(page), []);
  });
});

test('a seller sees the orders, and a session that has ended elsewhere costs one trip', async (t) => {
  const page = await visitor(t);
  assert.deepEqual(await trailTo(page, '/sell', 'Seller sign-in'), ['/sell', 'torana/seller/login']);
  await givePassword(page, 'seller@example.com');
  await enterCode(stack, page, 'seller@example.com');
  await heading(page, 'Orders to pack');

  const cookies = await page.context().cookies();
  const { value } = cookies.find(({ name }) => name === 'access_token');
  const ending = { method: 'POST', headers: { Authorization: `Bearer ${value}` } };
  assert.ok((await fetch(`${stack.url}/api/v1/auth/logout-all`, ending)).ok);

  // First with the access cookie, whose token has not expired, and then with the stale hint alone.
  const toForm = await trailTo(page, '/sell', 'Seller sign-in');
  assert.deepEqual(toForm, ['/sell', 'torana/resume', '/sell', 'torana/seller/login']);
  await page.context().clearCookies();
  await page.context().addCookies(cookies.filter(({ name }) => name !== 'access_token'));
  assert.deepEqual(await trailTo(page, '/cart', 'Your cart'), ['/cart', 'torana/resume', '/cart']);
  await button(page, 'Sign in').waitFor();
  assert.deepEqual(await cookieNames(page), ['torana_resumed']);
});

test('a tab follows whoever signs in or out on the hosted pages in another', async (t) => {
  const first = await visitor(t);
  await first.goto('/cart');
  await hydrated(first);

  const second = await first.context().newPage();
  await second.goto(hosted('/login', { redirect_url: `${SHOP}/cart` }));
  await givePassword(second, 'buyer@example.com');
  await enterCode(stack, second, 'buyer@example.com');
  await button(first, 'Sign in').waitFor({ state: 'detached' });
  await trailTo(first, '/checkout', 'Checkout');
  await hydrated(first);

  // This time no page of the shop loads, so the first tab finds out when the visitor comes back to it.
  await second.goto(hosted('/account'));
  await press(second, 'Sign out');
  await field(second, 'Email or mobile number').waitFor();
  await first.evaluate(() => globalThis.dispatchEvent(new Event('focus'))); // eslint-disable-line no-restricted-syntax
  await field(first, 'Email or mobile number').waitFor();
});

test("the shop's webhook verifier needs a recent signature by one of the secrets", async () => {
  const [ours, theirs] = ['our secret', 'their secret'].map((text) => `whsec_${btoa(text)}`);
  const event = { type: 'BUYER_SIGNUP', timestamp: '2026-01-01T00:00:00Z', data: { userId: 'आशा' } };

  function delivery({ age = 0, signers = [ours], body = JSON.stringify(event), ...altered }) {
    const timestamp = Math.round(Date.now() / 1000 - age);
    const signed = `id.${timestamp}.${JSON.stringify(event)}`;
    const mac = (secret) =>
      createHmac('sha256', atob(secret.slice(6)))
        .update(signed)
        .digest('base64');
    const signature = ['v1a,AAAA', 'v1,?', ...signers.map((secret) => `v1,${mac(secret)}`)].join(' ');
    const headers = { 'webhook-id': 'id', 'webhook-timestamp': timestamp, 'webhook-signature': signature };
    return new Request(SHOP, { method: 'POST', body, headers: { ...headers, ...altered } });
  }

  for (const [how, secrets = ours] of [
    [{ age: 240 }],
    [{ signers: [theirs, ours] }],
    [{}, [theirs, undefined, ours]],
  ]) {
    assert.deepEqual(await verifyWebhook(delivery(how), secrets), { ...event, id: 'id' });
  }
  for (const [how, message] of [
    [{ signers: [theirs] }, /not signed/],
    [{ body: '{}' }, /not signed/],
    [{ 'webhook-id': 'another' }, /not signed/],
    [{ 'webhook-signature': '' }, /all needed/],
    [{ 'webhook-timestamp': 'soon' }, /five minutes/],
    [{ age: 360 }, /five minutes/],
    [{ age: -360 }, /five minutes/],
  ]) {
    await assert.rejects(verifyWebhook(delivery(how), ours), { code: 'WEBHOOK_SIGNATURE_INVALID', message });
  }
  for (const secret of [undefined, [], 'whsec_', 'whsec_!']) {
    await assert.rejects(verifyWebhook(delivery({}), secret), { name: 'TypeError', message: /secret/ });
  }
});

test('a misspelt action does not compile', () => {
  assert.ok(typeChecked().some((file) => file.endsWith('/misspelt.ts')));
});

test("the tutorial's code is the example's own files", () => {
  const tutorial = read(REPOSITORY, 'docs/tutorial.md');
  const blocks = [...tutorial.matchAll(/^(.*)\n\n```(\w+)\n([^]*?)^```$/gm)].filter(
    (block) => block[2] !== 'sh',
  );
  assert.ok(blocks.length >= 10);
  for (const [, lead, , code] of blocks) {
    const [, file] =
      /\]\(examples\/nextjs\/([^)]+)\):$/.exec(lead) ?? assert.fail(`no file is named in: ${lead}`);
    assert.equal(code, read(EXAMPLE, file), file);
  }
});

test("the example's lock file names no registry", () => {
  assert.doesNotMatch(read(EXAMPLE, 'package-lock.json'), /"resolved"/);
});
