// A period's statement as a file, for the seller and the console.
import { ToranaError, read, unreachable } from '../../client/error.js';
import { common } from '../text/common.js';
import { fill } from '../text/language.js';
import { statement as t } from '../text/settlement.js';
import { ask } from '../ui/dialog.js';
import { download, h } from '../ui/dom.js';
import { field } from '../ui/fields.js';
import { config, torana } from '../ui/page.js';
import { button } from '../ui/parts.js';

/** The zone of the server's days. */
export const DAYS =
  config.phoneRegions[0] === 'IN' ? { zone: t.india, aheadMs: 5.5 * 3_600_000 } : { zone: 'UTC', aheadMs: 0 };

/** `request` reads only JSON. `fetch` renews a lapsed token just as well. @param {string} path */
async function fileAt(path) {
  const response = await torana
    .fetch(`${torana.url}/api/v1${path}`)
    .catch((error) => (error instanceof ToranaError ? Promise.reject(error) : unreachable()));
  // Not as text, which would drop the mark that tells Excel that this is UTF-8.
  return response.ok ? response.blob().catch(unreachable) : read(response);
}

/** @param {string} base The wallet's owner's route. */
export function statementButton(base) {
  /** @param {Record<string, string>} period */
  async function run({ from, to }) {
    const query = new URLSearchParams({ from, to, format: 'csv' });
    download(`statement-${from}-to-${to}.csv`, await fileAt(`${base}/wallet/statement?${query}`));
  }

  function open() {
    const today = new Date(Date.now() + DAYS.aheadMs).toISOString().slice(0, 10);
    const day = { type: 'date', max: '9999-12-31' };
    return ask(
      { title: t.download, submit: common.download, run },
      h('p', 'muted', fill(t.lead, DAYS)),
      h(
        'div',
        'pair',
        field('from', t.from, { value: `${today.slice(0, 8)}01`, ...day }),
        field('to', t.to, { value: today, ...day }),
      ),
    );
  }

  return button(t.download, open, 'button compact');
}
