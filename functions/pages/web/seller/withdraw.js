import { explain } from '../text/errors.js';
import { fill } from '../text/language.js';
import { dashboard as t, hold } from '../text/seller.js';
import { settlement } from '../text/settlement.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { isRefusal } from '../ui/form.js';
import { maskedText, rupees } from '../ui/format.js';
import { torana } from '../ui/page.js';
import { changeButton, current } from '../ui/workspace.js';
import { amountField, paise } from './wallet.js';

/** A hold that began since the page was drawn closes the form, and the page then says why. @param {unknown} error */
function closeIfHeld(error) {
  if (!isRefusal(error, 'PAYOUTS_HELD')) throw error;
  return hold.title;
}

/** So does a balance that has fallen, where there is no amount to correct. @param {unknown} error */
function closeIfShort(error) {
  if (!isRefusal(error, 'INSUFFICIENT_BALANCE')) throw error;
  return explain(error);
}

/** One key for a dialog, so trying again after a lost answer cannot pay twice. */
function payer() {
  const headers = { 'Idempotency-Key': crypto.randomUUID() };
  return (/** @type {number} */ amount) =>
    torana.request('POST', '/seller/payouts', { amount }, headers).then(() => t.requested, closeIfHeld);
}

/** @param {number} available */
export function withdrawButtons(available) {
  const names = { amount: rupees(available), account: maskedText(current().seller?.bankAccount) };

  function some() {
    const pay = payer();
    return ask(
      { title: t.withdraw, submit: t.withdraw, run: ({ amount }) => pay(paise(amount)) },
      amountField(fill(t.amountHint, names)),
    );
  }

  function all() {
    const [pay, title] = [payer(), settlement.withdrawAll];
    return ask(
      { title, submit: title, run: () => pay(available).catch(closeIfShort) },
      h('p', 'muted', fill(settlement.withdrawAllLead, names)),
    );
  }

  return h(
    'div',
    'row',
    changeButton(t.withdraw, some, 'primary'),
    changeButton(settlement.withdrawAll, all),
  );
}
