import { profile } from '../text/account.js';
import { common } from '../text/common.js';
import { fill, lookUp } from '../text/language.js';
import { bank, dashboard as t, hold, holdReasons, status } from '../text/seller.js';
import { ask, openDialog } from '../ui/dialog.js';
import { explain } from '../text/errors.js';
import { h } from '../ui/dom.js';
import { isRefusal } from '../ui/form.js';
import { dateText, maskedText, rupees } from '../ui/format.js';
import { config, get, post, shell, torana } from '../ui/page.js';
import { panel } from '../ui/panels.js';
import { link, notice } from '../ui/parts.js';
import { phoneNotice } from '../ui/phone-notice.js';
import { changeButton, current, showSection } from '../ui/workspace.js';
import { verifyBank } from './bank.js';
import { correctionsPanel } from './corrections.js';
import { amountField, balances, paise, payoutTable, statementTable } from './wallet.js';

const seller = () => /** @type {import('../../client/types.js').Seller} */ (current().seller);

export function showDashboard() {
  if (config.sellerOnboarding !== 'verification') {
    const home = link(fill(common.goHome, shell), shell.home, 'button primary');
    const welcome = () => [h('p', 'muted', fill(t.approvedLead, shell)), h('p', '', home)];
    return showSection({ title: t.approved, draw: () => [phoneNotice(), ...welcome(), correctionsPanel()] });
  }
  const title = seller().trademarkName ?? seller().profileName ?? common.dashboard;
  return showSection({ title, draw: walletPanels });
}

async function walletPanels() {
  const [wallet, payouts, statement] = await Promise.all([
    get('/seller/wallet'),
    payoutTable('/seller'),
    statementTable('/seller'),
  ]);
  const { payoutsHeld: held, payoutsPausedUntil: paused } = wallet;
  const withdraw =
    !held &&
    !paused &&
    wallet.available >= 100 &&
    changeButton(t.withdraw, () => requestPayout(wallet.available), 'primary');
  const refresh =
    wallet.pending > 0 && changeButton(t.refresh, () => post('/seller/payouts/refresh').then(() => true));
  return [
    phoneNotice(),
    held && holdNotice(held),
    paused && notice('warn', fill(t.paused, { time: dateText(paused) })),
    panel({ title: t.wallet, action: withdraw }, balances(wallet)),
    panel({ title: t.payouts, action: refresh }, payouts),
    panel({ title: t.statement }, statement),
    bankPanel(),
    correctionsPanel(),
  ];
}

/** For the holds that no reviewer lifts. @type {Record<string, string | undefined>} */
const NEXT_STEPS = { LATE_TRANSFER: hold.correction, EMAIL_REPLACED: hold.second, MASKED_NUMBER: '' };

/** Why, and what happens next. @param {{reason: string, message: string}} held */
const holdNotice = ({ reason, message }) =>
  notice(
    'warn',
    h('strong', '', hold.title),
    h('p', '', lookUp(holdReasons, reason) ?? message),
    h('p', '', NEXT_STEPS[reason] ?? hold.review, ' ', hold.safe),
  );

/** A hold that began since the page was drawn closes the form, and the page then says why. @param {unknown} error */
function closeIfHeld(error) {
  if (!isRefusal(error, 'PAYOUTS_HELD')) throw error;
  return hold.title;
}

/** @param {number} available */
function requestPayout(available) {
  // One key for the dialog, so trying again after a lost answer cannot pay twice.
  const headers = { 'Idempotency-Key': crypto.randomUUID() };
  const run = (/** @type {Record<string, string>} */ { amount }) =>
    torana
      .request('POST', '/seller/payouts', { amount: paise(amount) }, headers)
      .then(() => t.requested, closeIfHeld);
  const hint = fill(t.amountHint, { amount: rupees(available), account: maskedText(seller().bankAccount) });
  return ask({ title: t.withdraw, submit: t.withdraw, run }, amountField(hint));
}

function bankPanel() {
  const { bankAccount, bankChange, bankFailureReason } = seller();
  const isUnderWay = bankChange === 'PENDING';

  async function change() {
    await openDialog(({ show, finish, cancel }) => {
      const warning = notice('', profile.pausesPayouts);
      verifyBank({ title: bank.change, warning, show, done: finish, isUnderWay, cancel }).catch((error) =>
        show(bank.change, notice('bad', explain(error)), cancel()),
      );
    });
    return torana.reload();
  }

  return panel(
    {
      title: status.bank,
      lead: fill(t.bankLead, { account: maskedText(bankAccount) }),
      action: changeButton(isUnderWay ? t.checkChange : bank.change, change),
    },
    bankChange && notice('', isUnderWay ? t.changePending : t.changeHeld),
    bankFailureReason && notice('warn', bankFailureReason),
  );
}
