import { access, records, review, users } from '../text/admin.js';
import { config } from '../ui/page.js';
import { showSections, signedIn } from '../ui/workspace.js';
import { admins, serviceKeys } from './access.js';
import { audit, deletions } from './records.js';
import { bankQueue, kycQueue, trademarkQueue } from './review.js';
import { userDetail } from './user.js';
import { userSearch } from './users.js';

/** @typedef {Parameters<typeof showSections>[0]} Sections */

/** @type {Record<string, Sections>} */
const QUEUES = {
  verification: [
    { path: '/admin/trademarks', title: review.trademarks, icon: 'tag', draw: trademarkQueue },
    { path: '/admin/banks', title: review.banks, icon: 'bank', draw: bankQueue },
  ],
  kyc_form: [{ path: '/admin/kyc', title: review.kyc, icon: 'tag', draw: kycQueue }],
};

/** @type {Sections} */
const FOR_ALL = [
  { path: '/admin/users', title: users.title, icon: 'user', draw: userSearch },
  { path: '/admin/deletions', title: records.deletions, icon: 'trash', draw: deletions },
  { path: '/admin/audit', title: records.audit, icon: 'list', draw: audit },
];

/** @type {Sections} */
const FOR_SUPER_ADMIN = [
  { path: '/admin/admins', title: access.admins, icon: 'shield', draw: admins },
  { path: '/admin/keys', title: access.keys, icon: 'key', draw: serviceKeys },
];

export const draw = () =>
  signedIn('ADMIN', ({ user }) => {
    const id = /^\/admin\/users\/([\w-]+)/.exec(location.pathname)?.[1];
    return showSections(
      [
        ...QUEUES[config.sellerOnboarding],
        ...FOR_ALL,
        ...(user.role === 'SUPER_ADMIN' ? FOR_SUPER_ADMIN : []),
      ],
      id ? { title: users.one, draw: () => userDetail(id) } : undefined,
    );
  });
