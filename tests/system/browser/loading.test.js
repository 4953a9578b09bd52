import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { test } from 'node:test';
import { startStack } from './support/stack.js';

const stack = await startStack();

test('a first view takes three requests, and a later one only the page', async (t) => {
  // Counted at a server, since the browser also reports what it takes from its cache.
  const asked = [];
  const counter = createServer((incoming, answer) => {
    asked.push(incoming.url.split('/').at(-1));
    const forward = (reply) => reply.pipe(answer.writeHead(reply.statusCode, reply.headers));
    incoming.pipe(request(stack.url + incoming.url, { headers: incoming.headers }, forward));
  });
  await once(counter.listen(0, '127.0.0.1').unref(), 'listening');
  const page = await stack.visitor(t, { baseURL: `http://localhost:${counter.address().port}` });
  async function view(path) {
    await page.goto(path, { waitUntil: 'networkidle' });
    await page.locator('form').waitFor();
    // Neither holds up the view: the icon, and the challenge with which a sign-in form offers passkeys.
    return asked.splice(0).filter((file) => file !== 'icon.svg' && file !== 'options');
  }

  assert.deepEqual((await view('/login')).sort(), ['login', 'pages.css', 'pages.js']);
  assert.deepEqual(await view('/seller/signup'), ['signup']);
  assert.deepEqual(await view('/login'), ['login']);
});
