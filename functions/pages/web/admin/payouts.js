import { PAYOUT_COLUMNS } from '../seller/wallet.js';
import { payouts as t, users } from '../text/admin.js';
import { select } from '../ui/fields.js';
import { empty } from '../ui/panels.js';
import { anyOf, listTable, queryOf, searchable, userLink } from './parts.js';

const STATUSES = ['PENDING', 'PAID', 'FAILED', 'REVERSED'];

export const payoutSearch = () =>
  searchable(
    ({ status }) => [select('status', users.status, anyOf(STATUSES), { value: status, required: false })],
    (filters) =>
      listTable(
        'payouts',
        `/admin/payouts?${queryOf(filters)}`,
        [
          [
            users.seller,
            ({ sellerId, brand, sellerName }) => userLink(sellerId, brand ?? sellerName ?? sellerId),
            'whole',
          ],
          ...PAYOUT_COLUMNS,
        ],
        empty('money', t.none),
      ),
  );
