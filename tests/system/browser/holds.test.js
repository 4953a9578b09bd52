// Flagged bank accounts and held payouts, as the seller and the reviewer see them.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from './support/inspect.js';
import { choose, typeInto } from './support/keyboard.js';
import {
  amendAnswer,
  dismiss,
  field,
  follow,
  heading,
  openConsole,
  press,
  problemAt,
  recordCalls,
  sees,
  signInSeller,
  submit,
} from './support/people.js';
import { startStack } from './support/stack.js';

const stack = await startStack({ flags: ['--demo'] });

const gone = (page, name) => page.getByRole('heading', { name }).first().waitFor({ state: 'detached' });
const offersPayout = async (page) =>
  (await page.getByRole('button', { name: 'Request a payout' }).count()) > 0;

/** The next answer at `path` is this refusal, for a race that a test cannot time. */
const refuseOnce = (page, path, json) =>
  page.route(`/api/v1${path}`, (route) => route.fulfill({ status: 409, json }), { times: 1 });

/** Shows an unflagged seller's brand as flagged. Decisions on the account still reach the real attempt. */
async function openFlagged(admin, brand) {
  const { items } = await (await admin.request.get('/api/v1/admin/trademarks')).json();
  const { sellerId } = items.find(({ name }) => name === brand);
  const status = await admin.request.get(`/api/v1/admin/bank-verifications/${sellerId}/status`);
  const [{ verificationId }] = (await status.json()).attempts;
  await amendAnswer(admin, '/admin/trademarks', ({ items }) =>
    Object.assign(
      items.find(({ name }) => name === brand),
      { bankFlags: ['SHARED_NUMBER'], verificationId },
    ),
  );
  await admin.reload();
  await press(admin, `Approve ${brand}`);
}

test('a flagged seller’s brand is approved only after asking, and payouts wait for the flag', async (t) => {
  const [page, admin] = [await stack.visitor(t), await stack.visitor(t)];
  await openConsole(stack, admin, '/admin/trademarks');
  const calls = recordCalls(admin);
  await press(admin, 'Approve Cane and Co');
  await sees(admin, 'payouts stay held');
  await inspect(admin, 'admin-approve-flagged');
  await dismiss(admin, 'Approve Cane and Co');
  assert.deepEqual(
    calls.filter((call) => call.startsWith('PATCH')),
    [],
  );
  await press(admin, 'Approve Cane and Co');
  await press(admin, 'Approve the brand');
  await gone(admin, 'Cane and Co');

  await follow(admin, 'Bank checks');
  await sees(admin, 'does not match the name on the PAN');
  await sees(admin, /^\d+ of 100$/);
  await follow(admin, 'dev@example.com');
  await sees(admin, 'Payouts are held');
  await press(admin, 'Add an entry');
  await submit(admin, { 'Amount in rupees': '१,२००．५०', Reference: 'Order 1' }, 'Add an entry');
  await sees(admin, '+₹1,200.50');
  assert.equal(await admin.getByRole('button', { name: 'Release payouts' }).count(), 0);

  await signInSeller(stack, page, 'dev@example.com');
  for (const text of [
    'does not match the name on your PAN',
    'we will email you the decision',
    'money is safe',
  ])
    await sees(page, text);
  assert.equal(await offersPayout(page), false);
  await inspect(page, 'seller-dashboard-held');
  await press(page, 'हिन्दी');
  await sees(page, 'आपके भुगतान रोके गए हैं');
  await inspect(page, 'seller-dashboard-held-hindi');

  await follow(admin, 'Bank checks');
  await press(admin, 'Approve Dev Malhotra');
  await sees(admin, 'Nothing is waiting for review');
  await press(page, 'English');
  await press(page, 'Request a payout');
  await submit(page, { 'Amount in rupees': '২০০' }, 'Request a payout');
  await sees(page, '₹1,000.50');
});

test('the flag is rejected with the brand’s approval, and the next account waits for a reviewer', async (t) => {
  const [page, admin] = [await stack.visitor(t), await stack.visitor(t)];
  await openConsole(stack, admin, '/admin/trademarks');
  await openFlagged(admin, 'Indigo Loom');
  await choose(field(admin, 'The bank account'), 'Reject');
  await press(admin, 'Approve the brand');
  assert.ok(await problemAt(admin, 'Reason'));
  await inspect(admin, 'admin-approve-rejecting');
  await submit(admin, { Reason: 'This account is not yours.' }, 'Approve the brand');
  await gone(admin, 'Indigo Loom');

  await page.clock.install();
  await signInSeller(stack, page, 'kabir@example.com');
  await sees(page, 'This account is not yours.');
  await follow(page, 'Verify your bank account');
  await press(page, 'Account number');
  await typeInto(page.getByRole('textbox', { name: 'Account number' }), '५०१००२००३००४००');
  await submit(page, { 'Account holder’s name': 'Kabir Shah', IFSC: 'ＨＤＦＣ0000001' }, 'Verify account');
  await heading(page, 'We are reviewing this account');
  const calls = recordCalls(page);
  await page.clock.runFor(10_000);
  await inspect(page, 'seller-bank-with-reviewer');
  assert.deepEqual(calls, []);
  await page.goto('/seller/dashboard');
  await sees(page, 'Your bank account is with a reviewer');
  await inspect(page, 'seller-status-bank-held');

  await follow(admin, 'Bank checks');
  await sees(admin, 'After a rejection');
  await inspect(admin, 'admin-banks-flags');
  await press(admin, 'Approve Kabir Shah');
  await sees(admin, 'Nothing is waiting for review');
  await page.clock.fastForward(15_000);
  await heading(page, 'Wallet');
});

test('a brand that is taken stays in the queue, even when its flag was decided', async (t) => {
  const admin = await stack.visitor(t);
  const taken = { code: 'TRADEMARK_EXISTS', message: 'Choose another name.' };
  await openConsole(stack, admin, '/admin/trademarks');
  await refuseOnce(admin, '/admin/trademarks/*/approve', taken);
  await press(admin, 'Approve Terracotta Lane');
  await sees(admin, 'Another seller has this name');

  await openFlagged(admin, 'Terracotta Lane');
  await refuseOnce(admin, '/admin/trademarks/*/approve', taken);
  await choose(field(admin, 'The bank account'), 'Approve');
  await press(admin, 'Approve the brand');
  await sees(admin, 'The bank account is decided, but the brand is not approved');
  await heading(admin, 'Terracotta Lane');
});

// The stand-in can be made to pay late only from Rust, so these answers are amended.
test('a late transfer closes the payout form, and an admin releases the hold', async (t) => {
  const [page, admin] = [await stack.visitor(t), await stack.visitor(t)];
  const hold = (wallet) => (wallet.payoutsHeld = { reason: 'LATE_TRANSFER', message: 'Held.' });
  await signInSeller(stack, page, 'seller@example.com');
  await press(page, 'Request a payout');
  // These two are asked for together, and a route that runs out lets go of the other's request.
  const always = { times: Infinity };
  await amendAnswer(page, '/seller/wallet', hold, always);
  await amendAnswer(
    page,
    '/seller/payouts?limit=10',
    ({ items }) =>
      items.splice(
        0,
        1,
        ...['NOT_SENT', 'PAID_LATE'].map((failureReason) => ({
          ...items[0],
          status: 'FAILED',
          failureReason,
        })),
      ),
    always,
  );
  await refuseOnce(page, '/seller/payouts', {
    code: 'PAYOUTS_HELD',
    message: 'Held.',
    reason: 'LATE_TRANSFER',
  });
  await submit(page, { 'Amount in rupees': '100' }, 'Request a payout');
  for (const text of ['will correct your balance', 'Not sent', 'Reached the bank after'])
    await sees(page, text);
  assert.equal(await offersPayout(page), false);
  await inspect(page, 'seller-dashboard-late');

  await openConsole(stack, admin);
  await follow(admin, 'Users');
  await amendAnswer(admin, '/admin/sellers/*/wallet', hold);
  await follow(admin, 'seller@example.com');
  await sees(admin, 'Debit its amount');
  await sees(admin.getByRole('listitem').filter({ hasText: 'Password' }), 'Limited');
  await inspect(admin, 'admin-user-late');
  await press(admin, 'Release payouts');
  await inspect(admin, 'admin-release');
  const [answer] = await Promise.all([
    admin.waitForResponse('/api/v1/admin/sellers/*/payouts/release'),
    submit(admin, { Reason: 'Debited ₹2,500.' }, 'Release payouts'),
  ]);
  assert.deepEqual(answer.request().postDataJSON(), { hold: 'LATE_TRANSFER', reason: 'Debited ₹2,500.' });
  assert.ok([200, 409].includes(answer.status()), 'the route takes the request');
});
