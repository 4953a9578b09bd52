// A seller's checks and money, on their page in the console.
import { amountField, balances, paise, payoutTable, statementTable } from '../seller/wallet.js';
import { flagMeanings, review, users as t } from '../text/admin.js';
import { mends, releases } from '../text/support.js';
import { fill, lookUp } from '../text/language.js';
import { dashboard } from '../text/seller.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { field, select } from '../ui/fields.js';
import { dateText, inWords, maskedText } from '../ui/format.js';
import { get, torana } from '../ui/page.js';
import { facts, panel } from '../ui/panels.js';
import { notice } from '../ui/parts.js';
import { changeButton } from '../ui/workspace.js';
import { flagNotice, matchNotice } from './flags.js';
import { addressText, downloadable, may, reasonedButton } from './parts.js';
import { attemptsButton } from './review.js';

/** @param {import('../../client/types.js').Seller} seller */
export async function sellerPanel(seller) {
  const { pan, panName, trademarkId, kycForm, flags, matches } = await get(
    `/admin/users/${seller.id}/checks`,
  );
  /** @type {(path: string, name?: string) => HTMLElement} */
  const revoke = (path, name) =>
    reasonedButton(mends.revoke, ['PATCH', `${path}/revoke`], { names: { name }, danger: true });
  const action =
    may('review') &&
    seller.status !== 'DELETED' &&
    h(
      'div',
      'row',
      seller.bankVerificationStatus !== 'NOT_STARTED' && attemptsButton(seller.id),
      seller.trademarkStatus === 'ACTIVE' && revoke(`/admin/trademarks/${trademarkId}`, seller.trademarkName),
      kycForm?.kycStatus === 'APPROVED' && revoke(`/admin/kyc/${seller.id}`, kycForm.companyName),
    );
  const waiting = seller.corrections?.filter(({ rejectionReason }) => !rejectionReason);
  return panel(
    { title: t.seller, action },
    flagNotice(flags),
    matchNotice(matches),
    facts([
      [t.phase, seller.accountSetupPhase && inWords(seller.accountSetupPhase)],
      [t.due, seller.status === 'PENDING' && inWords(seller.action)],
      [t.brand, seller.trademarkName],
      [t.trademark, seller.trademarkName && inWords(seller.trademarkStatus)],
      [t.business, kycForm?.companyName],
      [t.kyc, kycForm && inWords(kycForm.kycStatus)],
      [t.rejection, seller.rejectionReason],
      [t.correction, waiting?.map(({ value }) => value).join(', ')],
      [review.pan, maskedText(pan ?? kycForm?.pan)],
      [review.panName, panName],
      [review.gstin, maskedText(kycForm?.gstin)],
      [t.bank, maskedText(seller.bankAccount)],
      [t.shopAddress, addressText(seller.shopAddress ?? kycForm?.address)],
    ]),
  );
}

/** @param {{id: string, status: string}} user */
export async function walletPanels({ id, status }) {
  const base = `/admin/sellers/${id}`;
  const [wallet, statement, payouts] = await Promise.all([
    get(`${base}/wallet`),
    statementTable(base),
    payoutTable(base),
  ]);
  const { payoutsHeld: held, payoutsPausedUntil: paused } = wallet;
  const release = held && releases[held.reason];
  const action =
    may('finance') &&
    h(
      'div',
      'row',
      status !== 'DELETED' && changeButton(t.entry, () => addEntry(base)),
      release &&
        reasonedButton(release, ['POST', `${base}/payouts/release`], { sent: { hold: held.reason } }),
    );
  const hasHistory = wallet.available + wallet.pending + wallet.paid > 0;
  return [
    panel(
      { title: dashboard.wallet, action },
      held &&
        notice(
          'warn',
          h('strong', '', t.held),
          h('p', '', lookUp(flagMeanings, held.reason) ?? held.message),
        ),
      paused && notice('', fill(t.paused, { time: dateText(paused) })),
      balances(wallet),
      downloadable('statement', `${base}/wallet/entries`, statement),
    ),
    hasHistory && panel({ title: dashboard.payouts }, downloadable('payouts', `${base}/payouts`, payouts)),
  ];
}

/** @param {string} base */
function addEntry(base) {
  const headers = { 'Idempotency-Key': crypto.randomUUID() };
  const run = (/** @type {Record<string, string>} */ values) =>
    torana.request('POST', `${base}/wallet/entries`, { ...values, amount: paise(values.amount) }, headers);
  const kind = select('kind', t.kind, { CREDIT: t.credit, DEBIT: t.debit });
  return ask({ title: t.entry, submit: t.entry, run }, kind, amountField(), field('reference', t.reference));
}
