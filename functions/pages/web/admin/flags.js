// Why a bank account holds a seller's payouts, and what a reviewer of the brand may do about it.
import { flagMeanings, flagNames, review as t } from '../text/admin.js';
import { explain } from '../text/errors.js';
import { fill, lookUp } from '../text/language.js';
import { ask } from '../ui/dialog.js';
import { h, replace } from '../ui/dom.js';
import { select, textArea } from '../ui/fields.js';
import { inWords, maskedText } from '../ui/format.js';
import { torana } from '../ui/page.js';
import { badge } from '../ui/panels.js';
import { notice } from '../ui/parts.js';
import { statusBadge, userLink } from './parts.js';

/** @param {string} flag */
export const flagBadge = (flag) => badge(lookUp(flagNames, flag) ?? inWords(flag), 'bad');

/** @param {string[]} flags */
export const flagNotice = (flags) =>
  flags.length > 0 &&
  notice(
    'warn',
    flags.map((flag) => h('p', '', lookUp(flagMeanings, flag) ?? inWords(flag))),
  );

/** Other sellers with the same PAN or bank account. @param {Record<string, string>[] | null} matches */
export const matchNotice = (matches) =>
  matches === null
    ? notice('warn', t.noMatches)
    : matches.length > 0 &&
      notice(
        'warn',
        matches.map(({ kind, value, sellerId, name, sellerStatus }) =>
          h(
            'p',
            '',
            fill(kind === 'PAN' ? t.samePan : t.sameBank, { value: maskedText(value) }),
            ' ',
            userLink(sellerId, name),
            ' ',
            statusBadge(sellerStatus),
          ),
        ),
      );

/**
 * Asks before a flagged seller's brand is approved, and offers to decide the flag too.
 * @param {Record<string, any>} waiting
 * @param {() => Promise<string>} approveBrand
 */
export function approveFlagged({ name, sellerId, bankFlags, verificationId }, approveBrand) {
  /** @param {Record<string, string>} values */
  async function run({ decision, reason }) {
    if (decision !== 'approve' && decision !== 'reject') return approveBrand();
    // The account first, so that a seller whose account is rejected is never told to start selling.
    const path = `/admin/bank-verifications/${sellerId}/${decision}`;
    await torana.request('PATCH', path, { verificationId, reason });
    // That decision stands, so the dialog must not offer it again.
    return approveBrand().catch((error) => fill(t.onlyBankDecided, { why: explain(error) }));
  }

  const reason = textArea('reason', t.reason, { hint: t.reasonHint });
  const slot = h('div', 'when-filled');
  const oninput = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
    replace(slot, target.value === 'reject' && reason);
  const choices = { leave: t.leaveFlag, approve: t.approveFlag, reject: t.rejectFlag };
  return ask(
    { title: fill(t.approveTitle, { name }), submit: t.approveBrand, run },
    h('p', 'muted', t.staysHeld),
    flagNotice(bankFlags),
    verificationId && [select('decision', t.flagDecision, choices, { oninput }), slot],
  );
}
