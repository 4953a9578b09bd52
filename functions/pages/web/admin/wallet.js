// A seller's money, on their page in the console.
import { entryTable, holdTable } from '../seller/ledger.js';
import { statementButton } from '../seller/statement.js';
import { balances, nextPayoutNote, payoutTable } from '../seller/wallet.js';
import { flagMeanings, users as t } from '../text/admin.js';
import { fill, lookUp } from '../text/language.js';
import { dashboard } from '../text/seller.js';
import { settlement } from '../text/settlement.js';
import { releases } from '../text/support.js';
import { entries, payoutHold } from '../text/wallet-admin.js';
import { h } from '../ui/dom.js';
import { dateText, rupees } from '../ui/format.js';
import { get } from '../ui/page.js';
import { panel } from '../ui/panels.js';
import { notice } from '../ui/parts.js';
import { changeButton } from '../ui/workspace.js';
import { addEntry, refundColumn, releaseColumn } from './entries.js';
import { downloadable, may, reasonedButton, userLink } from './parts.js';

/** @typedef {Record<string, any>} Wallet */

/** @param {{id: string, status: string}} user */
export async function walletPanels({ id, status }) {
  const base = `/admin/sellers/${id}`;
  const mayWrite = may('finance');
  const [wallet, ledger, payouts] = await Promise.all([
    get(`${base}/wallet`),
    entryTable(base, mayWrite ? refundColumn(base) : []),
    payoutTable(base),
  ]);
  const { available, onHold, pending, paid, owed, payoutsPausedUntil: paused } = wallet;
  const holds = onHold > 0 && (await holdTable(base, mayWrite ? releaseColumn(base) : []));
  const action = h('div', 'row', mayWrite && changes(base, wallet, status), statementButton(base));
  return [
    panel(
      { title: dashboard.wallet, action },
      holdNotice(wallet),
      paused && notice('', fill(t.paused, { time: dateText(paused) })),
      owed > 0 && notice('', fill(entries.debt, { amount: rupees(owed) })),
      nextPayoutNote(wallet),
      balances(wallet),
      downloadable('statement', `${base}/wallet/entries`, ledger),
    ),
    holds && panel({ title: settlement.holds }, holds),
    available + pending + paid > 0 &&
      panel({ title: dashboard.payouts }, downloadable('payouts', `${base}/payouts`, payouts)),
  ];
}

/** @type {(base: string, wallet: Wallet, status: string) => import('../ui/dom.js').Part[]} */
function changes(base, { payoutsHeld: held, payoutHold: placed }, status) {
  const release = held && releases[held.reason];
  const isOpen = status !== 'DELETED';
  return [
    isOpen && changeButton(entries.add, () => addEntry(base)),
    release && reasonedButton(release, ['POST', `${base}/payouts/release`], { sent: { hold: held.reason } }),
    placed
      ? reasonedButton(payoutHold.lift, ['DELETE', `${base}/payout-hold`])
      : isOpen && reasonedButton(payoutHold.place, ['POST', `${base}/payout-hold`]),
  ];
}

/** An admin's hold can lie beside another, and then both are told. @param {Wallet} wallet */
function holdNotice({ payoutsHeld: held, payoutHold: placed, importCaution: caution }) {
  if (!held && !placed) return null;
  return notice(
    'warn',
    h('strong', '', t.held),
    held && held.reason !== 'ADMIN_HOLD' && h('p', '', lookUp(flagMeanings, held.reason) ?? held.message),
    caution && h('p', '', caution),
    placed &&
      h(
        'p',
        '',
        `${fill(payoutHold.since, { time: dateText(placed.since) })} `,
        userLink(placed.adminId, payoutHold.admin),
        `: ${placed.reason}`,
      ),
  );
}
