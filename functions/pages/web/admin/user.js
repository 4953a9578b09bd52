import { amountField, balances, paise, payoutTable, statementTable } from '../seller/wallet.js';
import { flagMeanings, sanctions, users as t } from '../text/admin.js';
import { fill, lookUp } from '../text/language.js';
import { dashboard } from '../text/seller.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { VERBATIM, emailField, field, select, textArea } from '../ui/fields.js';
import { dateText, inWords, maskedText, phoneText } from '../ui/format.js';
import { config, get, post, roleName, torana } from '../ui/page.js';
import { badge, facts, panel, when } from '../ui/panels.js';
import { notice } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { changeButton, current } from '../ui/workspace.js';
import { addressText, statusBadge } from './parts.js';
import { historyOf } from './records.js';
import { attemptsButton } from './review.js';
import { waysInPanel } from './ways-in.js';

/** @param {string} id */
export async function userDetail(id) {
  const [detail, history] = await Promise.all([get(`/admin/users/${id}`), historyOf(id)]);
  const { user, seller, merchant, suspension, lockedUntil, deletedAt, restorable, waysIn = [] } = detail;
  const address = (/** @type {string} */ value, /** @type {boolean} */ verified) =>
    value && [value, ' ', !verified && badge(t.unverified, 'warn')];
  return [
    panel(
      { title: [user.profileName ?? user.email, badge(inWords(user.role)), statusBadge(user.status)] },
      suspension &&
        notice('warn', fill(t.suspended, { time: dateText(suspension.at), reason: suspension.reason })),
      lockedUntil && notice('warn', fill(t.locked, { time: dateText(lockedUntil) })),
      deletedAt && notice('', fill(restorable ? t.displaced : t.deleted, { time: dateText(deletedAt) })),
      facts([
        [t.email, address(user.email, user.emailVerified)],
        [t.phone, address(phoneText(user.phone) ?? '', user.phoneVerified)],
        [t.joined, when(user.createdAt)],
        [t.lastSignIn, when(user.lastLoginAt)],
        [t.lastAddress, detail.lastLoginAddress],
        [t.sessions, `${detail.activeSessions}`],
        [t.totp, user.totpEnabled ? t.on : t.off],
        [t.providers, detail.providers.map(inWords).join(', ')],
        [t.id, h('code', '', user.id)],
      ]),
      mayActOn(user) && actions(detail),
      restorable &&
        h(
          'div',
          'row',
          changeButton(t.restore, () => restore(id), 'primary'),
        ),
    ),
    waysInPanel(waysIn),
    seller && sellerPanel(seller),
    seller && config.sellerOnboarding === 'verification' && (await walletPanels(user)),
    merchant &&
      panel(
        { title: t.merchant },
        facts([
          [t.business, merchant.businessName],
          [t.slug, merchant.slug],
          [t.currency, merchant.defaultCurrency],
        ]),
      ),
    panel({ title: t.history }, history),
  ];
}

/** @param {{role: string, status: string}} user */
function mayActOn(user) {
  if (user.status === 'DELETED' || user.role === 'SUPER_ADMIN') return false;
  return roleName(user) !== 'admin' || current().user.role === 'SUPER_ADMIN';
}

/** @param {Record<string, any>} detail */
function actions({ user, suspension, lockedUntil }) {
  const path = `/admin/users/${user.id}`;
  const act = async (/** @type {string} */ action, values = {}) =>
    (await post(`${path}/${action}`, values)).message;
  const remove = async (/** @type {object} */ values) =>
    (await torana.request('DELETE', path, values)).message;

  /** @type {(words: {action: string, title: string, lead: string}, run: (values: object) => unknown, fields?: HTMLElement[]) => HTMLElement} */
  const confirmed = (words, run, fields) =>
    changeButton(
      words.action,
      () =>
        ask(
          { title: fill(words.title, user), submit: words.action, danger: true, run },
          h('p', 'muted', words.lead),
          fields,
        ),
      'danger',
    );

  return h(
    'div',
    'row',
    lockedUntil && changeButton(t.unlock, () => act('unlock'), 'primary'),
    suspension && changeButton(t.unsuspend, () => act('unsuspend'), 'primary'),
    changeButton(t.signOut, () => act('logout-all')),
    confirmed(sanctions.resetFactors, () => act('reset-factors')),
    !suspension &&
      confirmed(sanctions.suspend, (values) => act('suspend', values), [textArea('reason', t.reason)]),
    confirmed(sanctions.delete, remove, [
      field('confirm', t.confirm, { autocomplete: 'off', ...VERBATIM }),
      field('reason', t.reason),
    ]),
  );
}

/** @param {string} id */
function restore(id) {
  const run = async (/** @type {object} */ values) =>
    (await sensitive(() => post(`/admin/users/${id}/restore`, values))).message;
  return ask(
    { title: t.restoreTitle, submit: t.restore, run },
    h('p', 'muted', t.restoreLead),
    emailField({ autocomplete: 'off' }, t.newEmail),
  );
}

/** @param {import('../../client/types.js').Seller} seller */
function sellerPanel(seller) {
  const hasAttempts = seller.bankVerificationStatus !== 'NOT_STARTED' && seller.status !== 'DELETED';
  return panel(
    { title: t.seller, action: hasAttempts && attemptsButton(seller.id) },
    facts([
      [t.phase, seller.accountSetupPhase && inWords(seller.accountSetupPhase)],
      [t.brand, seller.trademarkName],
      [t.trademark, seller.trademarkName && inWords(seller.trademarkStatus)],
      [t.rejection, seller.rejectionReason],
      [t.bank, maskedText(seller.bankAccount)],
      [t.shopAddress, addressText(seller.shopAddress)],
    ]),
  );
}

/** @param {{id: string, status: string}} user */
async function walletPanels({ id, status }) {
  const base = `/admin/sellers/${id}`;
  const [wallet, statement, payouts] = await Promise.all([
    get(`${base}/wallet`),
    statementTable(base),
    payoutTable(base),
  ]);

  function addEntry() {
    const headers = { 'Idempotency-Key': crypto.randomUUID() };
    const run = (/** @type {Record<string, string>} */ values) =>
      torana.request('POST', `${base}/wallet/entries`, { ...values, amount: paise(values.amount) }, headers);
    const kind = select('kind', t.kind, { CREDIT: t.credit, DEBIT: t.debit });
    return ask(
      { title: t.entry, submit: t.entry, run },
      kind,
      amountField(),
      field('reference', t.reference),
    );
  }

  function release() {
    const run = async (/** @type {object} */ values) =>
      (await sensitive(() => post(`${base}/payouts/release`, values))).message;
    return ask(
      { title: t.releaseTitle, submit: t.release, run },
      h('p', 'muted', t.releaseLead),
      textArea('reason', t.reason),
    );
  }

  const held = wallet.payoutsHeld;
  const why = held && h('p', '', lookUp(flagMeanings, held.reason) ?? held.message);
  const action = h(
    'div',
    'row',
    status !== 'DELETED' && changeButton(t.entry, addEntry),
    held?.reason === 'LATE_TRANSFER' && changeButton(t.release, release),
  );
  const hasHistory = wallet.available + wallet.pending + wallet.paid > 0;
  return [
    panel(
      { title: dashboard.wallet, action },
      held && notice('warn', h('strong', '', t.held), why),
      balances(wallet),
      statement,
    ),
    hasHistory && panel({ title: dashboard.payouts }, payouts),
  ];
}
