// The client's React entry with the tests' copy of React, under Node and in a page, without a bundler.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLIENT = fileURLToPath(new URL('../../../../functions/pages/client', import.meta.url));
const MODULES = fileURLToPath(new URL('../node_modules', import.meta.url));
// Development builds, in which StrictMode acts and a hydration mismatch is an error in the console.
const BUILDS = {
  react: 'react/cjs/react.development.js',
  scheduler: 'scheduler/cjs/scheduler.development.js',
  'react-dom': 'react-dom/cjs/react-dom.development.js',
  'react-dom/client': 'react-dom/cjs/react-dom-client.development.js',
};

/** Imports one of the client's files from a copy that can find React. */
export async function importWithReact(file) {
  const folder = mkdtempSync(join(tmpdir(), 'torana-react-'));
  cpSync(CLIENT, folder, { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(join(MODULES, 'react'), join(folder, 'node_modules/react'));
  return import(join(folder, file)).finally(() => rmSync(folder, { recursive: true }));
}

function reactAsModule() {
  const load = ([name, build]) =>
    `((exports, module) => {${readFileSync(join(MODULES, build))}\n})(loaded['${name}'] = {}, {});`;
  const names = Object.keys(createRequire(import.meta.url)('react'));
  return `const [process, loaded] = [{ env: {} }, {}], require = (name) => loaded[name];
    ${Object.entries(BUILDS).map(load).join('\n')}
    export const { ${names} } = loaded.react, { hydrateRoot } = loaded['react-dom/client'];`;
}

/** Opens a page with this markup in `main`, which can import `react` and the client's files under `/package`. */
export async function openWithReact(page, markup) {
  const body = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Shop</title>
    <meta name="color-scheme" content="light dark"><link rel="icon" href="data:,">
    <script type="importmap">{"imports": {"react": "/react.js"}}</script><main>${markup}</main>`;
  await page.route('/shop', (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.route('/react.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: reactAsModule() }),
  );
  await page.route('/package/**', (route, request) =>
    route.fulfill({ path: join(CLIENT, request.url().split('/package')[1]) }),
  );
  await page.goto('/shop');
}
