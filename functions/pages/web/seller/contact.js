import { profile } from '../text/account.js';
import { common } from '../text/common.js';
import { signUp } from '../text/entry.js';
import { showCard } from '../ui/page.js';
import { link } from '../ui/parts.js';
import { unverifiedNotice } from '../ui/unverified.js';

/**
 * Where sellers sign up in one step, they arrive here with an address still to verify.
 * @param {import('../../client/types.js').Seller} seller
 * @param {HTMLElement} above
 */
export function showContactStep({ action }, above) {
  if (action === 'VERIFY_EMAIL') {
    const carryOn = link(common.continue, '/seller/onboarding', 'button primary');
    return showCard({ title: common.checkEmail, above, wide: true }, unverifiedNotice(), carryOn);
  }
  showCard(
    { title: signUp.yourPhone, lead: signUp.phoneHint, above, wide: true },
    link(profile.add, '/account', 'button primary'),
  );
}
