import { isFileAsked } from '../seller/file.js';
import { users as t } from '../text/admin.js';
import { business } from '../text/business.js';
import { consents } from '../text/consent.js';
import { messages } from '../text/support.js';
import { fill } from '../text/language.js';
import { dashboard } from '../text/seller.js';
import { consentPanel } from '../ui/consents.js';
import { h } from '../ui/dom.js';
import { dateText, inWords, phoneText } from '../ui/format.js';
import { config, get } from '../ui/page.js';
import { badge, facts, panel, when } from '../ui/panels.js';
import { notice } from '../ui/parts.js';
import { rolesOf } from '../ui/roles.js';
import { businessPanel } from './business.js';
import { messagesTo } from './messages.js';
import { metadataPanel } from './metadata.js';
import { apart, may, statusBadge } from './parts.js';
import { historyOf } from './records.js';
import { sellerPanel } from './seller.js';
import { placesPanel, teamPanel } from './staff.js';
import { actions, keepEmailButton, mayActOn } from './user-actions.js';
import { walletPanels } from './wallet.js';
import { waysInPanel } from './ways-in.js';

/** @param {string} id */
export async function userDetail(id) {
  const detail = await get(`/admin/users/${id}`);
  const { user, seller, merchant, metadata, signedUp, staff, places, waysIn = [] } = detail;
  const hasWallet = seller && signedUp && config.sellerOnboarding === 'verification';
  const addresses = [user.email, user.phone].filter((address) => address && may('support'));
  const parts = await Promise.all([
    seller && apart(t.seller, () => sellerPanel(seller)),
    seller && isFileAsked && may('review', 'finance') && apart(business.title, () => businessPanel(id)),
    hasWallet && may('support', 'finance') && apart(dashboard.wallet, () => walletPanels(user)),
    merchant && merchantPanel(merchant),
    staff && teamPanel(user, staff),
    places?.length > 0 && placesPanel(places),
    metadata && metadataPanel(user, metadata),
    ...addresses.map((to) => {
      const title = fill(messages.sentTo, { to: phoneText(to) });
      return apart(title, async () => panel({ title }, await messagesTo(to, '5')));
    }),
    apart(consents.title, () => consentPanel(`/admin/users/${id}/consents`)),
    apart(t.history, async () => panel({ title: t.history }, await historyOf(id))),
  ]);
  return [summary(detail), waysInPanel(waysIn), ...parts];
}

/** @param {Record<string, any>} detail */
function summary(detail) {
  const { user, suspension, lockedUntil, deletedAt, restorable, signedUp } = detail;
  const address = (/** @type {string} */ value, /** @type {boolean} */ verified) =>
    value && [value, ' ', !verified && badge(t.unverified, 'warn')];
  return panel(
    {
      title: [
        user.profileName || user.email || t.erased,
        rolesOf(user).map((role) => badge(inWords(role))),
        statusBadge(user.status),
      ],
    },
    suspension &&
      notice('warn', fill(t.suspended, { time: dateText(suspension.at), reason: suspension.reason })),
    lockedUntil && notice('warn', fill(t.locked, { time: dateText(lockedUntil) })),
    deletedAt && notice('', fill(restorable ? t.displaced : t.deleted, { time: dateText(deletedAt) })),
    !signedUp && !deletedAt && notice('', t.unfinished),
    user.emailReplacement && !deletedAt && replacementNotice(detail),
    facts([
      [t.email, address(user.email, user.emailVerified)],
      [t.phone, address(phoneText(user.phone) ?? '', user.phoneVerified)],
      [t.joined, when(user.createdAt)],
      [t.lastSignIn, when(user.lastLoginAt)],
      [t.lastAddress, detail.lastLoginAddress],
      [t.sessions, `${detail.activeSessions}`],
      [t.totp, user.totpEnabled ? t.on : t.off],
      [t.providers, detail.providers.map(inWords).join(', ')],
      [t.permissions, user.permissions?.map(inWords).join(', ')],
      [t.id, h('code', '', user.id)],
    ]),
    actions(detail),
  );
}

/** @param {Record<string, any>} detail */
function replacementNotice({ user, replacementEmail: to }) {
  const { proven, effectiveAt } = user.emailReplacement;
  const text = fill(proven ? t.replacementProven : t.replacementUnproven, {
    to,
    time: dateText(effectiveAt),
  });
  return notice('warn', h('p', '', text, ' ', t.replacementFragile), mayActOn(user) && keepEmailButton(user));
}

/** @param {import('../../client/types.js').Merchant} merchant */
const merchantPanel = (merchant) =>
  panel(
    { title: t.merchant },
    facts([
      [t.business, merchant.businessName],
      [t.slug, merchant.slug],
      [t.currency, merchant.defaultCurrency],
    ]),
  );
