import { users as t } from '../text/admin.js';
import { VERBATIM, field, select } from '../ui/fields.js';
import { inWords } from '../ui/format.js';
import { empty, pagedTable, when } from '../ui/panels.js';
import { plain } from '../ui/typed.js';
import { anyOf, queryOf, searchable, statusBadge, userLink } from './parts.js';

const ROLES = ['BUYER', 'SELLER', 'MERCHANT', 'ADMIN', 'SUPER_ADMIN'];
const STATUSES = ['ACTIVE', 'PENDING', 'SUSPENDED', 'DELETED'];

export const userSearch = () =>
  searchable(
    ({ query, role, status }) => [
      field('query', t.query, { value: query, required: false, ...VERBATIM }),
      select('role', t.role, anyOf(ROLES), { value: role, required: false }),
      select('status', t.status, anyOf(STATUSES), { value: status, required: false }),
    ],
    ({ query = '', ...filters }) => {
      const meant = plain(query);
      const kind = meant.includes('@') ? 'email' : /\d/.test(meant) ? 'phone' : 'slug';
      return pagedTable(
        `/admin/users?${queryOf({ ...filters, [kind]: meant })}`,
        [
          [t.email, ({ id, email }) => userLink(id, email || id), 'lead'],
          [t.name, ({ profileName, merchant }) => profileName ?? merchant?.businessName],
          [t.role, ({ role }) => inWords(role)],
          [t.status, ({ status }) => statusBadge(status), 'aside'],
          [t.joined, ({ createdAt }) => when(createdAt), 'labelled whole'],
        ],
        empty('user', t.none),
      );
    },
  );
