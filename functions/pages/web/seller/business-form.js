// The fields of a seller's file, for onboarding, the KYC form and later changes.
import { ToranaError } from '../../client/index.js';
import { business as t, businessTypes } from '../text/business.js';
import { fill } from '../text/language.js';
import { VERBATIM, checkbox, field, select } from '../ui/fields.js';
import { maskedText } from '../ui/format.js';
import { torana } from '../ui/page.js';
import { notice } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { current } from '../ui/workspace.js';
import { takesEnrolment, usesKycForm, wanted } from './file.js';

const TAX_NUMBER = { class: 'input capitals', autocomplete: 'off', ...VERBATIM };

/** @returns {Record<string, any>} */
export const onFile = () => current().seller?.business ?? {};

/** @param {string} hint */
const saidIfPublic = (hint) => (wanted.publicCard ? `${hint} ${t.publicHint}` : hint);

export function unconfirmedNotice() {
  const { gstin, gstinConfirmed } = onFile();
  const isDoubted = gstin && gstinConfirmed === false && !usesKycForm;
  return isDoubted && notice('warn', fill(t.gstinUnconfirmed, { gstin: maskedText(gstin) }));
}

export const typeField = (value = onFile().businessType) =>
  wanted.businessType !== 'off' &&
  select(
    'businessType',
    t.businessType,
    { '': t.choose, ...businessTypes },
    { value, optional: wanted.businessType === 'ask' },
  );

export const enrolmentField = () =>
  takesEnrolment &&
  field('enrolmentNumber', t.enrolmentNumber, {
    value: onFile().enrolmentNumber,
    optional: wanted.gstin === 'ask',
    required: false,
    hint: t.enrolmentHint,
    ...TAX_NUMBER,
  });

/** @param {{mayBeEmpty: boolean, hint?: string}} options */
export const gstinField = ({ mayBeEmpty, hint }) =>
  field('gstin', t.gstin, {
    optional: wanted.gstin !== 'require',
    required: wanted.gstin === 'require' && !mayBeEmpty,
    hint: wanted.publicCard ? saidIfPublic(hint ?? '') : hint,
    ...TAX_NUMBER,
  });

/** No field can say by itself that one of two is needed. @param {unknown[]} numbers */
export function requireTaxNumber(...numbers) {
  if (wanted.gstin !== 'require' || !takesEnrolment || numbers.some(Boolean)) return;
  throw new ToranaError({ status: 0, code: 'PAGE', message: t.oneOfTwo, fields: { gstin: t.oneOfTwo } });
}

/** The page has only the GSTIN's mask, so an empty field keeps it, and a box removes it. */
function gstinFields() {
  const { gstin, gstinConfirmed } = onFile();
  const hint = gstinConfirmed ? fill(t.gstinKept, { gstin: maskedText(gstin) }) : t.gstinHint;
  const mayGo = gstin && (wanted.gstin === 'ask' || takesEnrolment);
  return [
    gstinField({ mayBeEmpty: takesEnrolment || gstinConfirmed, hint }),
    mayGo && checkbox('removeGstin', t.removeGstin, { required: false }),
  ];
}

const legalNameField = () =>
  field('legalName', t.legalName, {
    value: onFile().legalName,
    optional: wanted.legalName === 'ask',
    hint: saidIfPublic(t.legalNameHint),
    autocomplete: 'organization',
  });

function supportFields() {
  const { supportEmail, supportPhone } = onFile();
  // A browser would fill in the very addresses that are refused.
  const both = { optional: true, hint: saidIfPublic(t.supportHint), autocomplete: 'off' };
  return [
    field('supportEmail', t.supportEmail, { value: supportEmail, inputmode: 'email', ...both, ...VERBATIM }),
    field('supportPhone', t.supportPhone, { value: supportPhone, type: 'tel', ...both }),
  ];
}

/** All that a seller may change without a reviewer. */
export const fileFields = () =>
  [
    typeField(),
    !usesKycForm && wanted.legalName !== 'off' && legalNameField(),
    !usesKycForm && wanted.gstin !== 'off' && gstinFields(),
    enrolmentField(),
    wanted.publicCard && supportFields(),
  ]
    .flat()
    .filter(Boolean);

/** Sends only what changed. @param {Record<string, string>} values */
export async function saveFile({ gstin: typed = '', removeGstin, ...values }) {
  const [before, gstin] = [onFile(), typed.trim()];
  if (!usesKycForm)
    requireTaxNumber(gstin, before.gstinConfirmed && !removeGstin, values.enrolmentNumber?.trim());
  const changes = Object.entries(values).filter(([name, value]) => value !== (before[name] ?? ''));
  if (gstin || removeGstin) changes.push(['gstin', gstin]);
  if (changes.length > 0)
    await sensitive(() => torana.request('PATCH', '/auth/seller/business', Object.fromEntries(changes)));
}
