import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from './support/inspect.js';
import { choose, toggle } from './support/keyboard.js';
import {
  confirmByCode,
  dismiss,
  enterCode,
  field,
  follow,
  givePassword,
  heading,
  newPassword,
  newcomer,
  openConsole,
  press,
  problemAt,
  sees,
  signUpBuyer,
  submit,
} from './support/people.js';
import { startStack } from './support/stack.js';

const stack = await startStack({ flags: ['--demo'] });
const MARKUP = '<img src=x><b>bold</b>';

async function showsAsText(page) {
  await sees(page.getByRole('main'), MARKUP);
  assert.equal(await page.locator('main :is(img, b)').count(), 0);
}

test('the queues show names side by side, and the time against 48 hours', async (t) => {
  const page = await stack.visitor(t);
  await page.clock.install({ time: Date.now() + 31.5 * 3600_000 });
  await openConsole(stack, page, '/admin/trademarks');
  const card = page.locator('section', { hasText: 'Cane and Co' });
  for (const text of ['Names differ', 'JOHN DOE', 'DEV MALHOTRA', 'Waiting 31 h of 48 h'])
    await sees(card, text);
  await inspect(page, 'admin-trademarks');
  await page.clock.fastForward(20 * 3600_000);
  await page.reload();
  await sees(card, 'Overdue by 3 h');

  await follow(page, 'Bank checks');
  await sees(page, 'JOHN DOE');
  await inspect(page, 'admin-banks');
  await press(page, 'Attempts');
  await sees(page.getByRole('dialog'), 'HDFC0000001');
  await inspect(page, 'admin-attempts');
  await dismiss(page, 'Attempts');
  await press(page, 'Approve Dev Malhotra');
  await sees(page, 'Nothing is waiting for review');
  await inspect(page, 'admin-queue-empty');

  await follow(page, 'Users');
  await sees(page, 'seller@example.com');
  await inspect(page, 'admin-users');
  await follow(page, 'seller@example.com');
  await sees(page, 'Nair Brassworks');
  await sees(page, 'Amount: ₹2,900.00');
  await inspect(page, 'admin-user');
  await press(page, 'Add an entry');
  await inspect(page, 'admin-wallet-entry');
  await dismiss(page, 'Add an entry');
  await press(page, 'Reset factors');
  await inspect(page, 'admin-reset-factors');

  await page.route('/api/v1/admin/users', (route) => route.abort(), { times: 1 });
  await page.goto('/admin/users');
  await sees(page, 'We could not reach the server');
  await inspect(page, 'admin-not-loaded');
  await press(page, 'Try again');
  await follow(page, 'merchant@example.com');
  await heading(page, 'History');
  await inspect(page, 'admin-user-merchant');
});

test('a user is found, suspended and deleted, and all that they typed stays text', async (t) => {
  const [page, buyer] = [await stack.visitor(t), await stack.visitor(t, { userAgent: MARKUP })];
  const { email, phone } = await signUpBuyer(stack, buyer, newcomer(MARKUP));
  await openConsole(stack, page);
  await follow(page, 'Users');
  await submit(page, { 'Name, brand, email, phone or ID': phone }, 'Search');
  await page.getByText('seller@example.com').waitFor({ state: 'detached' });
  await showsAsText(page);
  await follow(page, email);
  await press(page, 'Suspend');
  await inspect(page, 'admin-suspend');
  await submit(page, { Reason: `Spam ${MARKUP}` }, 'Suspend');
  await sees(page, /Suspended on .*Spam/);
  await inspect(page, 'admin-user-suspended');
  await showsAsText(page);
  await buyer.reload();
  await heading(buyer, 'Sign in');

  await press(page, 'Lift suspension');
  await page.getByRole('button', { name: 'Suspend', exact: true }).waitFor();
  await press(page, 'Delete');
  await submit(page, { 'Type their email to confirm': 'other@example.com', Reason: MARKUP }, 'Delete');
  assert.ok(await problemAt(page, 'Type their email to confirm'));
  await inspect(page, 'admin-delete');
  await submit(page, { 'Type their email to confirm': email }, 'Delete');
  await sees(page, 'Deleted on');
  await follow(page, 'Deletions');
  await heading(page, 'Deletions');
  await showsAsText(page);
  await inspect(page, 'admin-deletions');

  await follow(page, 'Audit log');
  await inspect(page, 'admin-audit');
  await press(page, 'Show more');
  await page.locator('tbody tr').nth(30).waitFor();
  await choose(field(page, 'Event'), 'User suspended');
  await press(page, 'Search');
  await page.locator('tbody tr').nth(1).waitFor({ state: 'detached' });
  await showsAsText(page);
});

test('the super admin issues and revokes a key, and invites an admin who can do neither', async (t) => {
  const [page, colleague] = [await stack.visitor(t), await stack.visitor(t)];
  await openConsole(stack, page);
  await follow(page, 'Service keys');
  await sees(page, 'No keys have been issued');
  await inspect(page, 'admin-keys-empty');
  await press(page, 'Issue a key');
  await submit(page, { Name: MARKUP }, 'Issue a key');
  assert.match(await problemAt(page, 'Post wallet entries wallet:write'), /at least one scope/);
  await inspect(page, 'admin-key-issue');
  await toggle(page.getByLabel('Read users'));
  await stack.advance(11 * 60);
  await press(page, 'Issue a key');
  await confirmByCode(stack, page);
  const headers = { Authorization: `Bearer ${await page.locator('.secret').textContent()}` };
  const statusWithKey = async () => (await fetch(`${stack.url}/api/v1/admin/users`, { headers })).status;
  assert.equal(await statusWithKey(), 200);
  await inspect(page, 'admin-key-copy');
  await press(page, 'Done');
  await showsAsText(page);
  await inspect(page, 'admin-keys');
  await press(page, 'Revoke');
  await inspect(page, 'admin-key-revoke');
  await press(page, 'Revoke');
  await page.getByText('Revoked', { exact: true }).waitFor();
  assert.equal(await statusWithKey(), 401);

  await follow(page, 'Admins');
  await press(page, 'Invite an admin');
  await inspect(page, 'admin-invite');
  await stack.advance(11 * 60);
  await submit(
    page,
    { 'Full name': 'Ravi Iyer', 'Email address': 'ravi@example.com' },
    'Send the invitation',
  );
  await confirmByCode(stack, page);
  await sees(page, 'Invited');
  await inspect(page, 'admin-admins');
  await follow(page, 'Audit log');
  await sees(page, `Service key ${MARKUP}`);
  await colleague.goto(await stack.link('ravi@example.com'));
  await heading(colleague, 'Accept your invitation');
  await inspect(colleague, 'invitation');
  await submit(colleague, newPassword('New password'), 'Set the password');
  await heading(colleague, 'Admin sign-in');
  await inspect(colleague, 'admin-login');
  await givePassword(colleague, 'ravi@example.com');
  await enterCode(stack, colleague, 'ravi@example.com');
  await heading(colleague, 'Overview');
  assert.equal(await colleague.getByRole('link', { name: 'Service keys' }).count(), 0);
});
