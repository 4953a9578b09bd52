// What a seller or a merchant may change about the business.
import { business as t } from '../text/account.js';
import { common } from '../text/common.js';
import { signUp } from '../text/entry.js';
import { currencyField } from '../ui/currency.js';
import { h } from '../ui/dom.js';
import { field, textArea } from '../ui/fields.js';
import { form } from '../ui/form.js';
import { torana } from '../ui/page.js';
import { panel } from '../ui/panels.js';
import { toast } from '../ui/parts.js';
import { current } from '../ui/workspace.js';

const PARTS = /** @type {const} */ (['line', 'city', 'state', 'pincode']);

/** @param {object} changes */
const save = (changes) => torana.request('PATCH', '/auth/me', changes).then(() => toast(common.saved));

export function businessPanel() {
  const { seller, merchant } = current();
  if (seller) return panel({ title: t.shop }, addressForm(seller.shopAddress));
  if (!merchant) return null;
  const details = form(
    { submit: t.saveBusiness, run: save },
    field('businessName', signUp.businessName, {
      value: merchant.businessName,
      autocomplete: 'organization',
    }),
    currencyField(merchant.defaultCurrency),
  );
  return panel({ title: t.business }, details);
}

/** It keeps the shape that it was given in. @param {import('../../client/types.js').Seller['shopAddress']} address */
function addressForm(address) {
  if (!address || typeof address === 'string') {
    return form(
      { submit: t.saveAddress, run: save },
      textArea('shopAddress', signUp.shopAddress, { value: address ?? '', autocomplete: 'street-address' }),
    );
  }
  // Named as the server's refusals name them.
  const part = (/** @type {typeof PARTS[number]} */ name, /** @type {string} */ autocomplete) =>
    field(`shopAddress.${name}`, t[name], { value: address[name], autocomplete });
  const run = (/** @type {Record<string, string>} */ values) =>
    save({ shopAddress: Object.fromEntries(PARTS.map((name) => [name, values[`shopAddress.${name}`]])) });
  return form(
    { submit: t.saveAddress, run },
    textArea('shopAddress.line', t.line, { value: address.line, autocomplete: 'street-address', rows: 2 }),
    part('city', 'address-level2'),
    h('div', 'pair', part('state', 'address-level1'), part('pincode', 'postal-code')),
  );
}
