import { users as t } from '../text/admin.js';
import { VERBATIM, field, select } from '../ui/fields.js';
import { inWords } from '../ui/format.js';
import { empty, when } from '../ui/panels.js';
import { rolesOf } from '../ui/roles.js';
import { anyOf, listTable, queryOf, searchable, statusBadge, userLink } from './parts.js';

const ROLES = ['BUYER', 'SELLER', 'MERCHANT', 'ADMIN', 'SUPER_ADMIN'];
const STATUSES = ['ACTIVE', 'PENDING', 'SUSPENDED', 'DELETED'];

export const userSearch = () =>
  searchable(
    ({ q, role, status }) => [
      field('q', t.query, { value: q, required: false, ...VERBATIM }),
      select('role', t.role, anyOf(ROLES), { value: role, required: false }),
      select('status', t.status, anyOf(STATUSES), { value: status, required: false }),
    ],
    (filters) =>
      listTable(
        'users',
        `/admin/users?${queryOf(filters)}`,
        [
          [t.email, ({ id, email }) => userLink(id, email || id), 'lead'],
          [t.name, ({ profileName }) => profileName],
          [t.business, ({ seller, merchant }) => seller?.trademarkName ?? merchant?.businessName],
          [t.role, (user) => rolesOf(user).map(inWords).join(', ')],
          [t.status, ({ status }) => statusBadge(status), 'aside'],
          [t.joined, ({ createdAt }) => when(createdAt), 'labelled whole'],
        ],
        empty('user', t.none),
      ),
  );
