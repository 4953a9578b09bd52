import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { checkEscape, checkTabOrder } from './focus.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const SIZES = { desktop: { width: 1280, height: 800 }, phone: { width: 360, height: 740 } };
// The markup is the same in every look, so only these of axe's rules can come out differently.
const RULES_OF_LOOK = ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable'];
const AUDITED = [
  { size: 'phone', colorScheme: 'dark', audit: { runOnly: RULES_OF_LOOK } },
  { size: 'desktop', colorScheme: 'light', audit: {} },
];
const ONLY_PICTURED = [
  { size: 'phone', colorScheme: 'light' },
  { size: 'desktop', colorScheme: 'dark' },
];

async function violations(audit) {
  const options = { resultTypes: ['violations'], preload: false, iframes: false, ...audit };
  const { violations } = await globalThis.axe.run(options);
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  const tooWide = [...document.querySelectorAll('html, dialog')].filter(
    ({ scrollWidth, clientWidth }) => scrollWidth > clientWidth,
  );
  return [...found, ...tooWide.map(({ localName }) => `${localName} scrolls sideways`)];
}

/** Holds the page as it is now to axe's rules and the screen's width, in each look, and to use by keyboard. */
export async function inspect(page, name) {
  const folder = process.env.SCREENSHOTS;
  await page.locator('h1').first().waitFor();
  await page.locator('.workspace .loading').waitFor({ state: 'detached' });
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(AXE);
  for (const { size, colorScheme, audit } of folder ? [...ONLY_PICTURED, ...AUDITED] : AUDITED) {
    await Promise.all([page.setViewportSize(SIZES[size]), page.emulateMedia({ colorScheme })]);
    if (folder) await photograph(page, join(folder, `${name}.${size}.${colorScheme}.png`));
    if (audit)
      assert.deepEqual(await page.evaluate(violations, audit), [], `${name}, ${size}, ${colorScheme}`);
  }
  await checkTabOrder(page, name);
  await checkEscape(page, name);
}

/** A dialog lies over one screenful, and not the whole page. */
async function photograph(page, path) {
  await page.screenshot({ path, fullPage: (await page.locator('dialog[open]').count()) === 0 });
}
