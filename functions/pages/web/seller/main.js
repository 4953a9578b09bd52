import { config, leave, torana } from '../ui/page.js';
import { current, signedIn } from '../ui/workspace.js';
import { showDashboard } from './dashboard.js';
import { showKyc } from './kyc.js';
import { BANK_STEPS, showStep } from './onboarding.js';
import { showStatus } from './status.js';

/** "This was not me" can take back a PAN while the brand is in review. */
const MENDABLE = ['VERIFY_PHONE', 'VERIFY_PAN', ...BANK_STEPS];

/** Shows the page that the server says this seller belongs on, or goes there. */
function route() {
  const { seller } = current();
  if (!seller) return;
  const path = location.pathname;
  const usesForm = config.sellerOnboarding === 'kyc_form';
  // While a review is under way, a seller may still mend the bank account or the form.
  const canMend = MENDABLE.includes(seller.action) || (usesForm && seller.status !== 'ACTIVE');
  const isMending = path === '/seller/onboarding' && canMend && !hasAdvanced;
  if (path !== seller.redirect && !isMending) return leave(seller.redirect);
  if (path === '/seller/dashboard') return showDashboard();
  if (path === '/seller/verification-status') return showStatus(seller);
  return usesForm ? showKyc(seller, advance) : showStep(seller, advance);
}

let hasAdvanced = false;

async function advance() {
  const before = torana.session;
  // Unchanged means that the server could not be asked; loading the page again says so.
  if ((await torana.reload()) === before) return leave(location.pathname);
  // A PAN leads on to the bank account, and not back to the status page.
  hasAdvanced = before.seller?.action !== 'VERIFY_PAN';
  await route();
}

export const draw = () => signedIn(['SELLER'], route);
