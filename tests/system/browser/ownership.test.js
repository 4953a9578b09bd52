// Addresses that change hands, and the details that each role may edit.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from './support/inspect.js';
import { choose } from './support/keyboard.js';
import {
  PASSWORD,
  enterCode,
  field,
  follow,
  givePassword,
  heading,
  newcomer,
  openConsole,
  press,
  problemAt,
  sees,
  signInSeller,
  signUpBuyer,
  signUpMerchant,
  submit,
} from './support/people.js';
import { startStack } from './support/stack.js';

const stack = await startStack({ flags: ['--demo'] });

async function addPhone(page, phone) {
  await press(page, 'Add: Mobile number');
  await submit(page, { 'New mobile number': phone }, 'Send a code');
  await enterCode(stack, page, phone);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

async function verifiedMerchant(page) {
  const person = await signUpMerchant(page);
  await page.goto(await stack.link(person.email));
  await press(page, 'Yes, confirm my email');
  await heading(page, 'Your email is confirmed');
  await page.goto('/account');
  return person;
}

test('a seller edits the shop address in either shape, and keeps the phone', async (t) => {
  const page = await stack.visitor(t);
  await signInSeller(stack, page, 'seller@example.com');
  await follow(page, 'Account');
  await submit(page, { 'Shop address': 'ab' }, 'Save the address');
  assert.ok(await problemAt(page, 'Shop address'));
  await submit(page, { 'Shop address': '7 Temple Street, Kochi' }, 'Save the address');
  await sees(page, 'Saved.');
  await page.reload();
  assert.equal(await field(page, 'Shop address').inputValue(), '7 Temple Street, Kochi');
  assert.equal(await page.getByRole('button', { name: /^Remove/ }).count(), 0);
  await inspect(page, 'account-seller');

  const shopAddress = { line: '7 Temple Street', city: 'Kochi', state: 'Kerala', pincode: '682001' };
  await page.request.patch('/api/v1/auth/me', { data: { shopAddress }, headers: { Origin: stack.url } });
  await page.reload();
  await submit(page, { 'PIN code': '12' }, 'Save the address');
  assert.match(await problemAt(page, 'PIN code'), /six-digit/);
  await inspect(page, 'account-seller-parts');
  await submit(page, { 'PIN code': '६८२००२' }, 'Save the address');
  await sees(page, 'Saved.');
  const { seller } = await (await page.request.get('/api/v1/auth/me')).json();
  assert.deepEqual(seller.shopAddress, { ...shopAddress, pincode: '682002' });
});

test('a merchant edits the business, and removes the phone after signing in again', async (t) => {
  const page = await stack.visitor(t);
  const { phone } = await verifiedMerchant(page);
  await addPhone(page, phone);
  await choose(field(page, 'Currency'), 'EUR');
  await Promise.all([
    page.waitForResponse('/api/v1/auth/me'),
    submit(page, { 'Business name': 'Rao Exports' }, 'Save the details'),
  ]);
  await inspect(page, 'account-merchant');

  await stack.advance(11 * 60);
  await press(page, 'Remove: Mobile number');
  await inspect(page, 'account-phone-remove');
  await press(page, 'Remove');
  await submit(page, { Password: PASSWORD }, 'Continue');
  await sees(page, 'Not added');
  await follow(page, 'Activity');
  await sees(page, 'Phone removed');
  await follow(page, 'Dashboard');
  await heading(page, 'Rao Exports');
  await sees(page, 'EUR');
});

test('a mailbox’s owner takes the address from an unverified account, which an admin restores', async (t) => {
  const [squatter, owner, admin] = [await stack.visitor(t), await stack.visitor(t), await stack.visitor(t)];
  const person = await signUpMerchant(squatter);
  await signUpBuyer(stack, owner, person);

  await openConsole(stack, admin);
  await follow(admin, 'Deletions');
  await sees(admin, 'Automatic');
  await follow(admin, person.email);
  await sees(admin, 'It can be restored under another');
  await inspect(admin, 'admin-user-displaced');
  await press(admin, 'Restore');
  await submit(admin, { 'New email address': 'buyer@example.com' }, 'Restore');
  assert.ok(await problemAt(admin, 'New email address'));
  await inspect(admin, 'admin-restore');
  await submit(admin, { 'New email address': 'restored@example.com' }, 'Restore');
  await sees(admin, 'User restored');
  await sees(admin.locator('section', { hasText: 'Ways in' }), 'Not proven');
  await inspect(admin, 'admin-user-restored');
});

test('a provider’s address is confirmed by a code while an unverified account holds it', async (t) => {
  const [squatter, page] = [await stack.visitor(t), await stack.visitor(t)];
  const { name, email, phone } = await signUpMerchant(squatter);
  await page.goto('/login?redirect_url=/account');
  await follow(page, 'Continue with Google');
  await submit(page, { Email: email, Name: name }, 'Continue');
  await sees(page, 'We will send a code to confirm this address');
  assert.equal(await field(page, 'Email address').inputValue(), email);
  await press(page, 'Continue');
  await enterCode(stack, page, email);
  await submit(page, { 'Mobile number': phone }, 'Continue');
  await enterCode(stack, page, phone);
  await heading(page, 'Contact details');
});

// Last, because it moves the clock by half a year.
test('a dormant number is confirmed again, and one that has gone is asked for', async (t) => {
  const [seller, merchant, buyer] = [await stack.visitor(t), await stack.visitor(t), await stack.visitor(t)];
  const { email, phone } = await verifiedMerchant(merchant);
  await addPhone(merchant, phone);
  await stack.advance(200 * 86_400);

  await signInSeller(stack, seller, 'seller@example.com');
  await sees(seller, 'no longer signs you in');
  await inspect(seller, 'seller-dashboard-dormant');
  await follow(seller, 'Go to your profile');
  await sees(seller, 'Not in use');
  await inspect(seller, 'account-dormant');
  await press(seller, 'Confirm: Mobile number');
  const own = await field(seller, 'Mobile number').inputValue();
  await inspect(seller, 'account-phone-confirm');
  await press(seller, 'Send a code');
  await enterCode(stack, seller, own);
  await seller.getByText('no longer signs you in').waitFor({ state: 'detached' });

  await signUpBuyer(stack, buyer, { ...newcomer(), phone });
  await merchant.goto('/merchant/login');
  await givePassword(merchant, email);
  await sees(merchant, 'now belongs to someone else');
  await inspect(merchant, 'merchant-dashboard-phone-needed');
  await follow(merchant, 'Go to your profile');
  await heading(merchant, 'Contact details');
  await inspect(merchant, 'account-phone-needed');
  await press(merchant, 'Go without: Mobile number');
  await merchant.getByText('now belongs to someone else').waitFor({ state: 'detached' });
});
