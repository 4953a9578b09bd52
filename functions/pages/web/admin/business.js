// What a seller has put in their file.
import { isFileAsked } from '../seller/file.js';
import { review } from '../text/admin.js';
import { business as t, businessTypes } from '../text/business.js';
import { common } from '../text/common.js';
import { lookUp } from '../text/language.js';
import { openDialog } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { inWords, phoneText } from '../ui/format.js';
import { get } from '../ui/page.js';
import { badge, facts, panel } from '../ui/panels.js';
import { button } from '../ui/parts.js';

/** @type {(findings: Record<string, any> | null | undefined) => [string, import('../ui/dom.js').Child][]} */
export function gstinFacts(findings) {
  if (!findings) return [];
  const { checkCharacterValid, containsPan, registration } = findings;
  return [
    [review.checkCharacter, checkCharacterValid ? review.right : badge(review.wrong, 'bad')],
    [review.containsPan, containsPan ? review.yes : badge(review.no, 'bad')],
    [
      review.registration,
      registration && badge(inWords(registration.status ?? review.no), registration.valid ? 'good' : 'bad'),
    ],
  ];
}

/** @param {string} sellerId */
async function fileOf(sellerId) {
  const file = await get(`/admin/sellers/${sellerId}/business`);
  const list = facts([
    [t.businessType, lookUp(businessTypes, file.businessType)],
    [t.legalName, file.legalName],
    [t.gstin, file.gstin && [file.gstin, ' ', !file.gstinConfirmed && badge(t.unconfirmed, 'warn')]],
    ...gstinFacts(file.gstinFindings),
    [review.gstName, file.gstinFindings?.registration?.legalName],
    [t.enrolmentNumber, file.enrolmentNumber],
    [t.supportEmail, file.supportEmail],
    [t.supportPhone, phoneText(file.supportPhone)],
  ]);
  return list.hasChildNodes() ? list : h('p', 'muted', review.noFile);
}

/** @param {string} sellerId */
export const businessPanel = async (sellerId) => panel({ title: t.title }, await fileOf(sellerId));

/** For a review queue, which would otherwise ask for every seller's. @type {(sellerId: string, name: string) => HTMLElement | null} */
export function businessButton(sellerId, name) {
  if (!isFileAsked) return null;
  async function open() {
    const file = await fileOf(sellerId);
    await openDialog(({ show, cancel }) => show(t.title, file, h('div', 'actions', cancel(common.close))));
  }
  const element = button(t.title, open, 'button compact');
  element.ariaLabel = `${t.title}: ${name}`;
  return element;
}
