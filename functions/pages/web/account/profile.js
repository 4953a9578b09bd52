import { profile as t } from '../text/account.js';
import { common } from '../text/common.js';
import { signUp } from '../text/entry.js';
import { checkbox, field, select } from '../ui/fields.js';
import { form } from '../ui/form.js';
import { torana } from '../ui/page.js';
import { panel } from '../ui/panels.js';
import { toast } from '../ui/parts.js';
import { phoneNotice } from '../ui/phone-notice.js';
import { shopsPanel } from '../ui/staff-links.js';
import { unverifiedNotice } from '../ui/unverified.js';
import { current } from '../ui/workspace.js';
import { businessPanel } from './business.js';
import { contactPanel } from './contact.js';
import { rolesPanel } from './roles.js';

export async function profile() {
  const { user } = current();

  /** @param {Record<string, string>} values */
  async function run(values) {
    await torana.request('PATCH', '/auth/me', { ...values, marketingOptIn: Boolean(values.marketingOptIn) });
    toast(common.saved);
  }

  const about = form(
    { submit: common.save, run },
    field('profileName', common.name, { value: user.profileName, autocomplete: 'name' }),
    select('locale', t.language, { en: 'English', hi: 'हिन्दी' }, { value: user.locale }),
    user.role === 'BUYER' &&
      checkbox('marketingOptIn', signUp.marketing, { optional: true, checked: user.marketingOptIn }),
  );
  return [
    unverifiedNotice(),
    phoneNotice(),
    panel({ title: t.about }, about),
    contactPanel(),
    businessPanel(),
    rolesPanel(),
    await shopsPanel(),
  ];
}
