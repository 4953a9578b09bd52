import { profile } from '../text/account.js';
import { common } from '../text/common.js';
import { fill, lookUp } from '../text/language.js';
import { bank, dashboard as t, hold, holdReasons, status } from '../text/seller.js';
import { openDialog } from '../ui/dialog.js';
import { explain } from '../text/errors.js';
import { h } from '../ui/dom.js';
import { dateText, maskedText } from '../ui/format.js';
import { config, post, shell, torana } from '../ui/page.js';
import { panel } from '../ui/panels.js';
import { link, notice } from '../ui/parts.js';
import { phoneNotice } from '../ui/phone-notice.js';
import { teamPanel } from '../ui/staff-links.js';
import { changeButton, current, showSection } from '../ui/workspace.js';
import { verifyBank } from './bank.js';
import { bookPanels, loadBooks } from './books.js';
import { businessPanel, dashboardDueNotice } from './business.js';
import { correctionsPanel } from './corrections.js';
import { withdrawButtons } from './withdraw.js';

const seller = () => /** @type {import('../../client/types.js').Seller} */ (current().seller);

export function showDashboard() {
  if (config.sellerOnboarding !== 'verification') {
    const home = link(fill(common.goHome, shell), shell.home, 'button primary');
    const welcome = () => [h('p', 'muted', fill(t.approvedLead, shell)), h('p', '', home)];
    const draw = () => [
      phoneNotice(),
      ...welcome(),
      dashboardDueNotice(),
      teamPanel(),
      businessPanel(),
      correctionsPanel(),
    ];
    return showSection({ title: t.approved, draw });
  }
  const title = seller().trademarkName ?? seller().profileName ?? common.dashboard;
  return showSection({ title, draw: walletPanels });
}

async function walletPanels() {
  const books = await loadBooks('/seller');
  const { wallet } = books;
  const { payoutsHeld: held, payoutsPausedUntil: paused } = wallet;
  const withdraw = !held && !paused && wallet.available >= 100 && withdrawButtons(wallet.available);
  const refresh =
    wallet.pending > 0 && changeButton(t.refresh, () => post('/seller/payouts/refresh').then(() => true));
  return [
    phoneNotice(),
    held && holdNotice(held),
    paused && notice('warn', fill(t.paused, { time: dateText(paused) })),
    dashboardDueNotice(),
    ...bookPanels(books, { withdraw, refresh }),
    bankPanel(),
    teamPanel(),
    businessPanel(),
    correctionsPanel(),
  ];
}

/** For the holds that no reviewer lifts. @type {Record<string, string | undefined>} */
const NEXT_STEPS = {
  LATE_TRANSFER: hold.correction,
  EMAIL_REPLACED: hold.second,
  IMPORTED: hold.check,
  MASKED_NUMBER: '',
  ADMIN_HOLD: hold.support,
  DETAILS_DUE: hold.details,
};

/** Why, and what happens next. @param {{reason: string, message: string}} held */
const holdNotice = ({ reason, message }) =>
  notice(
    'warn',
    h('strong', '', hold.title),
    h('p', '', lookUp(holdReasons, reason) ?? message),
    h('p', '', NEXT_STEPS[reason] ?? hold.review, ' ', hold.safe),
  );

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
