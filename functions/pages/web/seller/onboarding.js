import { business } from '../text/business.js';
import { common } from '../text/common.js';
import { fill } from '../text/language.js';
import { bank, onboarding as t } from '../text/seller.js';
import { h } from '../ui/dom.js';
import { VERBATIM, field } from '../ui/fields.js';
import { form } from '../ui/form.js';
import { post, showCard } from '../ui/page.js';
import { notice, stepper, toast } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { verifyBank } from './bank.js';
import { fileFields, saveFile, unconfirmedNotice } from './business-form.js';
import { showContactStep } from './contact.js';
import { isFileRequired } from './file.js';

/** @import { Seller } from '../../client/types.js' */

export const BANK_STEPS = [
  'SUBMIT_BANK_DETAILS',
  'RETRY_BANK_VERIFICATION',
  'VERIFY_BANK_PENDING',
  'VERIFY_UPI_PAYMENT',
];

const STEPS = [
  t.stepProfile,
  t.stepPan,
  t.stepBank,
  ...(isFileRequired ? [t.stepBusiness] : []),
  t.stepBrand,
  t.stepReview,
];

/** @param {string} step */
const progress = (step) => stepper(STEPS, STEPS.indexOf(step));

export const panField = () =>
  field('pan', t.panField, { class: 'input capitals', hint: t.panHint, autocomplete: 'off', ...VERBATIM });

/** @type {(heading: string, reason?: string) => HTMLElement} */
export const rejection = (heading, reason) => notice('warn', h('strong', '', heading), h('p', '', reason));

/**
 * The step that is due. The server keeps the place, so any device resumes it.
 * @param {Seller} seller
 * @param {() => Promise<void>} advance
 */
export function showStep(seller, advance) {
  if (seller.action === 'VERIFY_PAN') return showPan(advance);
  if (seller.action === 'SUBMIT_BUSINESS_DETAILS') return showBusiness(advance);
  if (seller.action === 'SUBMIT_TRADEMARK') return showBrand(seller, advance);
  if (!BANK_STEPS.includes(seller.action)) return showContactStep(seller, progress(t.stepProfile));
  return verifyBank({
    title: bank.title,
    show: (title, ...content) => showCard({ title, above: progress(t.stepBank), wide: true }, ...content),
    done: advance,
    isUnderWay: seller.action.startsWith('VERIFY_'),
    lastFailure: seller.bankFailureReason,
  });
}

/** @param {() => Promise<void>} advance */
function showPan(advance) {
  /** @param {Record<string, string>} values */
  async function run(values) {
    const { name } = await sensitive(() => post('/auth/seller/signup/verify-pan', values));
    if (name) toast(fill(t.panVerified, { name }));
    await advance();
  }
  showCard(
    { title: t.pan, lead: t.panLead, above: progress(t.stepPan), wide: true },
    form({ submit: common.verify, run }, panField()),
  );
}

/** A GSTIN that is not confirmed leaves this step due, so it is drawn again and says why. @param {() => Promise<void>} advance */
function showBusiness(advance) {
  showCard(
    { title: business.title, lead: business.stepLead, above: progress(t.stepBusiness), wide: true },
    unconfirmedNotice(),
    form({ submit: common.continue, run: (values) => saveFile(values).then(advance) }, fileFields()),
  );
}

/** @type {(seller: Seller, advance: () => Promise<void>) => void} */
function showBrand({ trademarkStatus, trademarkName, rejectionReason }, advance) {
  const wasRejected = trademarkStatus === 'TRADEMARK_REJECTED';
  showCard(
    {
      title: wasRejected ? t.brandAgain : t.brand,
      lead: t.brandLead,
      above: progress(t.stepBrand),
      wide: true,
    },
    wasRejected && rejection(fill(t.brandRejected, { name: trademarkName }), rejectionReason),
    form(
      { submit: t.submit, run: (values) => post('/auth/seller/signup/trademark', values).then(advance) },
      field('name', t.brandField, { autocomplete: 'organization' }),
    ),
  );
}
