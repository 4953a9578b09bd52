// A shop's wallet, payouts and statement, for its owner and for staff who may read them.
import { fill } from '../text/language.js';
import { dashboard as t } from '../text/seller.js';
import { settlement } from '../text/settlement.js';
import { rupees } from '../ui/format.js';
import { get } from '../ui/page.js';
import { panel } from '../ui/panels.js';
import { notice } from '../ui/parts.js';
import { entryTable, holdTable } from './ledger.js';
import { statementButton } from './statement.js';
import { balances, nextPayoutNote, payoutTable } from './wallet.js';

/** @import { Child } from '../ui/dom.js' */

/** @param {string} base The wallet's owner's route. */
export async function loadBooks(base) {
  const [wallet, payouts, entries] = await Promise.all([
    get(`${base}/wallet`),
    payoutTable(base),
    entryTable(base),
  ]);
  return { base, wallet, payouts, entries, holds: wallet.onHold > 0 && (await holdTable(base)) };
}

/**
 * @param {Awaited<ReturnType<typeof loadBooks>>} books
 * @param {{withdraw?: Child, refresh?: Child}} actions Only the owner has any.
 */
export const bookPanels = ({ base, wallet, payouts, entries, holds }, { withdraw, refresh } = {}) => [
  panel(
    { title: t.wallet, action: withdraw },
    balances(wallet),
    wallet.owed > 0 && notice('', fill(settlement.debt, { amount: rupees(wallet.owed) })),
    nextPayoutNote(wallet),
  ),
  holds && panel({ title: settlement.holds, lead: settlement.holdsLead }, holds),
  panel({ title: t.payouts, action: refresh }, payouts),
  panel({ title: t.statement, action: statementButton(base) }, entries),
];
