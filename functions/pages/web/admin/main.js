import { access, payouts, records, review, users } from '../text/admin.js';
import { clients } from '../text/clients.js';
import { overview as first } from '../text/overview.js';
import { messages } from '../text/support.js';
import { config } from '../ui/page.js';
import { showSections, signedIn } from '../ui/workspace.js';
import { admins, serviceKeys } from './access.js';
import { oauthClients } from './clients.js';
import { correctionQueue } from './corrections.js';
import { messageSearch } from './messages.js';
import { overview } from './overview.js';
import { isSuperAdmin, may } from './parts.js';
import { payoutSearch } from './payouts.js';
import { audit, deletions } from './records.js';
import { bankQueue, kycQueue, trademarkQueue } from './review.js';
import { userDetail } from './user.js';
import { userSearch } from './users.js';

/** @typedef {Parameters<typeof showSections>[0][number]} Section */

/** The sections that this admin can use. */
function sections() {
  const verifies = config.sellerOnboarding === 'verification';
  /** @type {[boolean, Section][]} */
  const all = [
    [true, { path: '/admin', title: first.title, icon: 'chart', draw: overview }],
    [true, { path: '/admin/users', title: users.title, icon: 'user', draw: userSearch }],
    [
      may('review') && verifies,
      { path: '/admin/trademarks', title: review.trademarks, icon: 'tag', draw: trademarkQueue },
    ],
    [may('review') && verifies, { path: '/admin/banks', title: review.banks, icon: 'bank', draw: bankQueue }],
    [may('review') && !verifies, { path: '/admin/kyc', title: review.kyc, icon: 'tag', draw: kycQueue }],
    [
      may('review'),
      { path: '/admin/corrections', title: review.corrections, icon: 'pencil', draw: correctionQueue },
    ],
    [may('support'), { path: '/admin/messages', title: messages.title, icon: 'mail', draw: messageSearch }],
    [
      may('support', 'finance') && verifies,
      { path: '/admin/payouts', title: payouts.title, icon: 'money', draw: payoutSearch },
    ],
    [may('support'), { path: '/admin/deletions', title: records.deletions, icon: 'trash', draw: deletions }],
    [true, { path: '/admin/audit', title: records.audit, icon: 'list', draw: audit }],
    [isSuperAdmin(), { path: '/admin/admins', title: access.admins, icon: 'shield', draw: admins }],
    [isSuperAdmin(), { path: '/admin/keys', title: access.keys, icon: 'key', draw: serviceKeys }],
    [
      isSuperAdmin(),
      { path: '/admin/oauth-clients', title: clients.title, icon: 'grid', draw: oauthClients },
    ],
  ];
  return all.filter(([isOffered]) => isOffered).map(([, section]) => section);
}

export const draw = () =>
  signedIn(['ADMIN'], () => {
    const id = /^\/admin\/users\/([\w-]+)/.exec(location.pathname)?.[1];
    return showSections(sections(), id ? { title: users.one, draw: () => userDetail(id) } : undefined);
  });
