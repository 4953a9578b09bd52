import assert from 'node:assert/strict';
import { join } from 'node:path';
import axe from 'axe-core';

const SIZES = { desktop: { width: 1280, height: 800 }, phone: { width: 360, height: 740 } };
const AUDITED = [
  ['phone', 'dark'],
  ['desktop', 'light'],
];
const ONLY_PICTURED = [
  ['phone', 'light'],
  ['desktop', 'dark'],
];

async function violations() {
  const { violations } = await globalThis.axe.run({ resultTypes: ['violations'] });
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [...found, 'the page scrolls sideways'] : found;
}

/** Holds the page as it is now to axe's rules and to the screen's width, at both sizes, light and dark. */
export async function inspect(page, name) {
  const folder = process.env.SCREENSHOTS;
  await page.locator('.workspace .loading').waitFor({ state: 'detached' });
  if (!(await page.evaluate(() => 'axe' in globalThis))) await page.evaluate(axe.source);
  for (const look of folder ? [...ONLY_PICTURED, ...AUDITED] : AUDITED) {
    const [size, colorScheme] = look;
    await page.setViewportSize(SIZES[size]);
    await page.emulateMedia({ colorScheme });
    if (folder)
      await page.screenshot({ path: join(folder, `${name}.${size}.${colorScheme}.png`), fullPage: true });
    if (AUDITED.includes(look))
      assert.deepEqual(await page.evaluate(violations), [], `${name}, ${size}, ${colorScheme}`);
  }
}
