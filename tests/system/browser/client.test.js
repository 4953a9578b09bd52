import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { inspect } from './support/inspect.js';
import {
  PASSWORD,
  enterCode,
  givePassword,
  heading,
  newcomer,
  press,
  recordCalls,
  sees,
} from './support/people.js';
import { startStack } from './support/stack.js';

const shop = createServer((_, response) =>
  response.setHeader('Content-Type', 'text/html').end('<title>Shop</title>'),
);
await once(shop.listen(0, '127.0.0.1').unref(), 'listening');
const shopOrigin = `http://localhost:${shop.address().port}`;
const stack = await startStack({ flags: ['--origin', shopOrigin] });
const ACCESS_TOKEN_SECONDS = 15 * 60;

/** Leaves a new buyer's cookies in the page's browser, sooner than the forms would. */
async function signUp(page) {
  const { name, email, phone } = newcomer();
  const step = (path, data) =>
    page.request.post(`/api/v1/auth/buyer/signup/${path}`, { data, failOnStatusCode: true });
  await step('initiate', { email, turnstileToken: 'ok' });
  await step('verify-email', { email, otp: await stack.code(email) });
  await step('complete', { email, phone, profileName: name, password: PASSWORD });
  await step('verify-phone', { phone, otp: await stack.code(phone) });
  return { email };
}

/** Gives the page a client of its own as `torana`, which notes where it would go in `went`. */
async function withClient(page) {
  await page.goto('/health');
  await page.evaluate(async () => {
    const { createClient } = await import('/client/index.js');
    globalThis.went = [];
    globalThis.torana = createClient({ navigate: (url) => globalThis.went.push(url) });
  });
  return page;
}

const refreshes = (calls) => calls.filter((call) => call === 'POST /auth/refresh').length;

test('two tabs get past an expired token with one refresh, and retry in order', async (t) => {
  const first = await stack.visitor(t);
  await signUp(first);
  const tabs = [await withClient(first), await withClient(await first.context().newPage())];
  await stack.advance(ACCESS_TOKEN_SECONDS + 60);

  // The refresh is held until all six have been refused, so that they really do wait together.
  let refused = 0;
  const allRefused = new Promise((resolve) => {
    first.context().on('response', (response) => response.status() === 401 && ++refused === 6 && resolve());
  });
  await first.context().route('**/auth/refresh', (route) => allRefused.then(() => route.continue()));
  const calls = recordCalls(first);
  const orders = await Promise.all(
    tabs.map((tab) =>
      tab.evaluate(async () => {
        const order = [];
        await Promise.all(
          [1, 2, 3].map((n) =>
            globalThis.torana.request('GET', `/auth/sessions?limit=${n}`).then(() => order.push(n)),
          ),
        );
        return order;
      }),
    ),
  );
  assert.deepEqual(orders, [
    [1, 2, 3],
    [1, 2, 3],
  ]);
  assert.deepEqual([refreshes(calls), calls.length], [1, 13]);
});

test('an outage during a refresh signs nobody out, and an ended session opens sign-in', async (t) => {
  const page = await stack.visitor(t);
  await signUp(page);
  await withClient(page);
  await page.evaluate(() => globalThis.torana.start());
  const attempt = () =>
    page.evaluate(async () => {
      const outcome = await globalThis.torana.fetch('/api/v1/auth/me').then(
        ({ status }) => status,
        ({ code }) => code,
      );
      return [outcome, globalThis.torana.session.status, globalThis.went.map((url) => new URL(url).pathname)];
    });

  await stack.advance(ACCESS_TOKEN_SECONDS + 60);
  await page.route('**/auth/refresh', (route) => route.abort(), { times: 2 });
  assert.deepEqual(await attempt(), ['NETWORK_ERROR', 'signed-in', []]);
  assert.deepEqual(await attempt(), [200, 'signed-in', []]);
  await stack.advance(8 * 24 * 3600);
  assert.deepEqual(await attempt(), ['AUTH_SESSION_EXPIRED', 'guest', ['/login']]);
});

test('signing out in one tab signs out the other', async (t) => {
  const page = await stack.visitor(t);
  await signUp(page);
  const other = await page.context().newPage();
  await Promise.all([page.goto('/account'), other.goto('/account')]);
  await heading(other, 'Contact details');
  await press(page, 'Sign out');
  await heading(other, 'Sign in');
});

test('the session loads once, and guards tell roles apart', async (t) => {
  const page = await stack.visitor(t);
  await signUp(page);
  await withClient(page);
  const calls = recordCalls(page);
  const seen = await page.evaluate(async () => {
    const [{ torana }, phases] = [globalThis, []];
    torana.subscribe(({ status }) => phases.push(status));
    const [buyer, seller] = await Promise.allSettled([
      torana.guard({ roles: ['BUYER'] }),
      torana.guard({ roles: ['SELLER'] }),
    ]);
    return [phases, buyer.value.user.role, seller.reason.code];
  });
  assert.deepEqual(seen, [['loading', 'signed-in'], 'BUYER', 'FORBIDDEN']);
  assert.equal(calls.filter((call) => call === 'GET /auth/status').length, 1);

  await page.goto('/admin');
  await heading(page, 'This page is for another kind of account');
  await inspect(page, 'wrong-account');
});

test('a guest is met with no refusal, and with one call after the first visit', async (t) => {
  const page = await stack.visitor(t);
  const [calls, noise] = [recordCalls(page), []];
  page.on('console', (message) => noise.push(message.text()));
  page.on('response', (response) => response.status() < 400 || noise.push(response.url()));
  for (const expected of [['GET /auth/status', 'POST /auth/refresh'], ['GET /auth/status']]) {
    await page.goto('/');
    await page.getByRole('link', { name: 'Sign in' }).waitFor();
    assert.deepEqual(calls.splice(0), expected);
  }
  assert.deepEqual(noise, []);
});

test('a session goes on without its access cookie, even one of the first release', async (t) => {
  const page = await stack.visitor(t);
  await signUp(page);
  // The first release set no hint. The browser then knows that it has looked, and only the hint is left to tell.
  for (const lost of [/access_token|session_hint|logout_token/, /access_token/]) {
    await page.context().clearCookies({ name: lost });
    await withClient(page);
    assert.equal(await page.evaluate(async () => (await globalThis.torana.start()).status), 'signed-in');
  }

  const prompts = await page.evaluate(async () => {
    const { torana, went } = globalThis;
    torana.openSignIn();
    torana.openSignIn({ fresh: false });
    await torana.signOut();
    torana.openSignIn();
    return went.map((url) => new URL(url).searchParams.get('prompt'));
  });
  assert.deepEqual(prompts, ['login', null, null]);
});

test('a guest list is cleared only once it has synced', async (t) => {
  const page = await stack.visitor(t);
  await page.goto('/');
  await press(page, 'Add to cart: Cane basket');
  await press(page, 'Wishlist: Cane basket');
  await signUp(page);
  await page.route('**/cart/sync', (route) => route.fulfill({ status: 503, body: 'busy' }), { times: 1 });
  await withClient(page);
  const kept = () => page.evaluate(() => Object.keys({ ...localStorage, ...sessionStorage }).sort());
  await page.evaluate(() => globalThis.torana.start());
  assert.deepEqual(await kept(), ['torana.cart', 'torana.checked']);

  await page.goto('/');
  await press(page, 'One more: Cane basket');
  await sees(page, 'Total ₹1,520');
  assert.deepEqual(await kept(), ['torana.checked']);
  await press(page, 'One less: Cane basket');
  await sees(page, 'Total ₹760');
  await press(page, 'One less: Cane basket');
  await sees(page, 'Nothing here yet');
  await inspect(page, 'shop-empty');
});

test('a shop on another origin sends a guest to sign in, and gets them back with their cart', async (t) => {
  const { email } = await signUp(await stack.visitor(t));
  const page = await stack.visitor(t, { extraHTTPHeaders: {} });
  const connect = () =>
    page.evaluate(async (url) => {
      globalThis.torana = (await import(`${url}/client/index.js`)).createClient({ url });
      await globalThis.torana.start();
    }, stack.url);
  await page.goto(shopOrigin);
  await connect();
  await page.evaluate(() => globalThis.torana.cart.add({ productId: 'kurta', variantId: 'M', qty: 2 }));
  await page.evaluate(() => void globalThis.torana.guard({ returnTo: '/pay' }));
  await givePassword(page, email);
  await enterCode(stack, page, email);
  await page.waitForURL(`${shopOrigin}/pay`);
  await connect();
  const seen = await page.evaluate(() => [
    globalThis.torana.session.user.email,
    globalThis.torana.cart.items,
  ]);
  assert.deepEqual(seen, [email, [{ productId: 'kurta', variantId: 'M', qty: 2 }]]);
});

test('a refusal by the gateway, which has no CORS headers, signs nobody out', async (t) => {
  const page = await stack.visitor(t, { extraHTTPHeaders: {} });
  await signUp(page);
  await withClient(page);
  await page.evaluate(() => globalThis.torana.start());
  // To a page of another origin, this is what such an answer looks like.
  await page.route('**/api/v1/**', (route) => route.abort());
  const seen = await page.evaluate(async () => {
    const error = await globalThis.torana.request('GET', '/auth/sessions').catch((error) => error);
    return [
      error.code,
      /busy/.test(error.message),
      (await globalThis.torana.reload()).status,
      globalThis.went,
    ];
  });
  assert.deepEqual(seen, ['NETWORK_ERROR', true, 'signed-in', []]);
});

test('the npm package holds the modules and their types', () => {
  const cwd = new URL('../../../functions/pages/client', import.meta.url);
  const [{ files }] = JSON.parse(execFileSync('npm', ['pack', '--dry-run', '--json'], { cwd }));
  // Whatever is left out of `files` breaks only once it is installed.
  const sources = readdirSync(cwd, { recursive: true }).filter((path) => /\.(js|d\.ts)$/.test(path));
  assert.deepEqual(
    files.map(({ path }) => path).sort(),
    ['LICENSE', 'README.md', 'package.json', ...sources].sort(),
  );
});
