import { ToranaError } from '../../client/index.js';
import { review as t } from '../text/admin.js';
import { common } from '../text/common.js';
import { fill, lookUp } from '../text/language.js';
import { ask, openDialog } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { textArea } from '../ui/fields.js';
import { isRefusal } from '../ui/form.js';
import { dateText, inWords, maskedText, phoneText } from '../ui/format.js';
import { get, torana } from '../ui/page.js';
import { badge, empty, facts, paged, panel, when } from '../ui/panels.js';
import { sensitive } from '../ui/reauthenticate.js';
import { changeButton } from '../ui/workspace.js';
import { businessButton, gstinFacts } from './business.js';
import { approveFlagged, flagBadge, flagNotice, matchNotice } from './flags.js';
import { addressText, downloadable, duration, minutesSince, statusBadge, userLink } from './parts.js';

/** @import { Child, Part } from '../ui/dom.js' */
/** @typedef {Record<string, any>} Waiting */

export const PROMISED_MINUTES = 48 * 60;

/** @type {(path: string, lead: string, row: (waiting: Waiting) => HTMLElement) => Promise<Child>} */
export async function queue(path, lead, row) {
  const none = h('div', 'panel', empty('check', t.none));
  const list = await paged(path, { frame: h('div', 'stack'), row, none });
  return [h('p', 'muted', lead), downloadable(path.replace('/admin/', ''), path, list)];
}

/** @param {string} since */
function waitingTime(since) {
  const minutes = minutesSince(since);
  const late = minutes - PROMISED_MINUTES;
  const text =
    late > 0 ? fill(t.overdue, { time: duration(late) }) : fill(t.waited, { time: duration(minutes) });
  const bar = h('progress', { max: PROMISED_MINUTES, value: minutes, 'aria-hidden': 'true' });
  return h('p', { class: late > 0 ? 'waiting late' : 'waiting', title: dateText(since) }, text, bar);
}

/** @param {Waiting} waiting */
const namesOf = ({ profileName, names }) =>
  facts(
    [
      [t.profileName, profileName],
      [t.panName, names.pan],
      [t.bankName, names.bank],
      [t.upiName, names.upi],
      [t.givenName, names.given],
      [t.score, typeof names.score === 'number' && fill(t.outOf, names)],
    ],
    'tiles',
  );

/** The verdict on the names, and then the other flags. @type {(waiting: Waiting, flags: string[]) => Part[]} */
function verdicts({ names }, flags) {
  const differ = names.mismatch || flags.includes('NAME_MISMATCH');
  const match = names.pan && (names.bank || names.upi) && badge(t.match, 'good');
  const others = flags.filter((flag) => flag !== 'NAME_MISMATCH');
  return [differ ? flagBadge('NAME_MISMATCH') : match, ...others.map(flagBadge)];
}

/** The server's words are for the seller who chose the name. @type {(error: unknown) => never} */
function rewordIfTaken(error) {
  if (!isRefusal(error, 'TRADEMARK_EXISTS')) throw error;
  throw new ToranaError({ status: error.status, code: 'PAGE', message: t.brandTaken });
}

/**
 * One waiting seller, with the two decisions.
 * @param {Waiting} waiting
 * @param {object} card
 * @param {string} card.name
 * @param {Child[]} card.flags
 * @param {string} card.since
 * @param {string} card.path
 * @param {object} [card.seen] Names what the reviewer saw, so that a later change is not decided blind.
 * @param {string} [card.reasonField]
 * @param {Child} [card.more]
 * @param {(approve: () => Promise<string>) => Promise<unknown>} [card.approving] Stands between the button and the approval.
 * @param {Child[]} content
 */
export function reviewCard(
  { sellerId, email, matches },
  { name, flags, since, path, seen, reasonField = 'reason', more, approving = (approve) => approve() },
  ...content
) {
  const decide = async (/** @type {string} */ decision, values = {}) =>
    /** @type {{message: string}} */ (
      await sensitive(() => torana.request('PATCH', `${path}/${decision}`, { ...seen, ...values }))
    ).message;
  const reject = () =>
    ask(
      {
        title: fill(t.rejectTitle, { name }),
        submit: t.reject,
        danger: true,
        run: (values) => decide('reject', values),
      },
      textArea(reasonField, t.reason, { hint: t.reasonHint }),
    );
  const buttons = [
    changeButton(t.approve, () => approving(() => decide('approve')), 'primary'),
    changeButton(t.reject, reject, 'danger'),
  ];
  for (const each of buttons) each.ariaLabel = `${each.textContent} ${name}`;
  return panel(
    { title: [name, ...flags.flat(2)], lead: userLink(sellerId, email), action: waitingTime(since) },
    matchNotice(matches),
    ...content,
    h('div', 'row', buttons, more),
  );
}

export const trademarkQueue = () =>
  queue('/admin/trademarks', t.lead, (waiting) => {
    const { id, name, submittedAt, bankVerified, bankFlags = [] } = waiting;
    const flags = [...verdicts(waiting, bankFlags), !bankVerified && badge(t.bankUnverified, 'warn')];

    /** @param {() => Promise<string>} approve */
    function approving(approve) {
      const approveBrand = () => approve().catch(rewordIfTaken);
      return bankFlags.length > 0 ? approveFlagged(waiting, approveBrand) : approveBrand();
    }

    const card = {
      name,
      flags,
      since: submittedAt,
      path: `/admin/trademarks/${id}`,
      reasonField: 'rejectionReason',
      approving,
      more: businessButton(waiting.sellerId, name),
    };
    return reviewCard(waiting, card, namesOf(waiting));
  });

export const bankQueue = () =>
  queue('/admin/bank-verifications', t.banksLead, (waiting) => {
    const { sellerId, profileName, verificationId, state, startedAt, flags = [] } = waiting;
    const card = {
      name: profileName,
      flags: [statusBadge(state), ...verdicts(waiting, flags)],
      since: startedAt,
      path: `/admin/bank-verifications/${sellerId}`,
      seen: { verificationId },
      more: attemptsButton(sellerId),
    };
    const details = facts([
      [t.method, lookUp(t, waiting.method)],
      [t.account, maskedText(waiting.accountNumber)],
      [t.ifsc, waiting.ifscCode],
      [t.failure, waiting.failureReason],
    ]);
    return reviewCard(waiting, card, flagNotice(flags), namesOf(waiting), details);
  });

/** Asks Cashfree again, and lists every attempt of the seller's. @param {string} sellerId */
export function attemptsButton(sellerId) {
  /** @param {Waiting} attempt */
  const row = (attempt) =>
    h(
      'div',
      'stack tight',
      h('h3', 'row', lookUp(t, attempt.method), statusBadge(attempt.state)),
      facts([
        [t.started, when(attempt.startedAt)],
        [t.account, maskedText(attempt.accountNumber)],
        [t.ifsc, attempt.ifscCode],
        [t.bankName, attempt.nameAtBank],
        [t.answer, attempt.providerCode && inWords(attempt.providerCode)],
        [t.failure, attempt.failureReason],
      ]),
    );
  return changeButton(t.attempts, async () => {
    const { attempts } = await get(`/admin/bank-verifications/${sellerId}/status`);
    await openDialog(({ show, cancel }) =>
      show(t.attemptsTitle, attempts.map(row), h('div', 'actions', cancel(common.close))),
    );
    return true;
  });
}

export const kycQueue = () =>
  queue('/admin/kyc', t.lead, (waiting) => {
    const { sellerId, companyName, submittedAt, gstinFindings: findings } = waiting;
    const registration = findings?.registration;
    const flags = [waiting.flagged && badge(t.flagged, 'bad')];
    return reviewCard(
      waiting,
      {
        name: companyName,
        flags,
        since: submittedAt,
        path: `/admin/kyc/${sellerId}`,
        seen: { submittedAt },
        more: businessButton(sellerId, companyName),
      },
      facts(
        [
          [t.profileName, waiting.profileName],
          [t.legalName, registration?.legalName],
          [t.pan, maskedText(waiting.pan)],
          [t.gstin, maskedText(waiting.gstin)],
        ],
        'tiles',
      ),
      facts([
        [t.phone, phoneText(waiting.phone)],
        [t.address, addressText(waiting.address)],
        ...gstinFacts(findings),
      ]),
    );
  });
