// A seller's checks, on their page in the console.
import { review, users as t } from '../text/admin.js';
import { mends } from '../text/support.js';
import { h } from '../ui/dom.js';
import { inWords, maskedText } from '../ui/format.js';
import { get } from '../ui/page.js';
import { facts, panel } from '../ui/panels.js';
import { flagNotice, matchNotice } from './flags.js';
import { addressText, may, reasonedButton } from './parts.js';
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
