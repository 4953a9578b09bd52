// Compiled by `lint`, and never run. A line that is expected to be an error fails the check if it compiles.
import { ToranaError, createClient } from 'torana-client';
import type { Line, Role, Schemas, Session, User } from 'torana-client';
import { SignInButton, SignedIn, useCart, useWishlist } from 'torana-client/react';
import { createServerClient } from 'torana-client/server';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** `exactly<T>()(value)` compiles only if the value has just that type, and so not if it is `any`. */
declare function exactly<Wanted>(): <Found>(
  value: Found & (Same<Found, Wanted> extends true ? unknown : never),
) => void;
declare const id: string, path: string, door: 'buyer' | 'seller', error: ToranaError;

const { request, guard, session } = createClient({ url: 'https://auth.shop.example', storage: localStorage });
const credentials = { identifier: 'asha@example.com', password: 'Monsoon-Kite@42' };

// Answers follow from the route.
const answer = await request('POST', `/auth/${door}/login`, credentials);
exactly<Schemas['Answer']>()(answer);
exactly<Schemas['Items_Device']>()(await request('GET', `/auth/sessions?limit=${5}&cursor=${id}`));
exactly<Schemas['Items_Device']>()(await request('GET', `/auth/sessions?${new URLSearchParams()}`));
exactly<Schemas['Done']>()(await request('DELETE', `/auth/sessions/${id}`));
exactly<Schemas['UserDetail']>()(await request('GET', '/admin/users/42'));
exactly<Schemas['Items_PortableUser']>()(await request('GET', '/admin/users/export'));
exactly<Schemas['UserActionOutcome']>()(
  await request('POST', `/admin/users/${id}/unlock`, {}, { 'X-Trace': id }),
);
exactly<Schemas['Done']>()(await request('POST', '/auth/logout'));
exactly<number | undefined>()(error.details.retryAfter);
exactly<Line[]>()(useCart().items);
void [answer.action === 'VERIFY_OTP', error.code === 'AUTH_OTP_INVALID', error.code === 'NETWORK_ERROR'];

// Roles and staff.
const { addRole, switchRole, staff, shops } = createClient();
exactly<Session>()(await switchRole('SELLER'));
exactly<string[] | undefined>()(session.memberships?.[0].permissions);
exactly<'INVITED' | 'EXPIRED' | 'ACTIVE'>()((await staff.invite(id, 'orders')).status);
exactly<string>()((await shops.list())[0].shopId);
void ((await addRole('SELLER', { shopAddress: id, acceptTerms: true })).action === 'VERIFY_EMAIL');
type Context = { params: Promise<{ shop: string }> };
createServerClient({ url: id }).route(
  { shop: async (_: Request, { params }: Context) => (await params).shop, permission: 'orders:write' },
  (_: Request, visitor, context: Context) => Response.json([visitor.userId, context]),
);

// Mistakes do not compile.
// @ts-expect-error: no account is a merchant and something else
switchRole('MERCHANT');
// @ts-expect-error: the action
void (answer.action === 'VERIFY_OPT');
// @ts-expect-error: the code
void (error.code === 'AUTH_OTP_INVALD');
// @ts-expect-error: the route
request('GET', '/auth/sesions');
// @ts-expect-error: the route, after a parameter
request('GET', `/admin/users/${id}/cheks`);
// @ts-expect-error: an empty parameter
request('GET', '/admin/users/');
// @ts-expect-error: admins do not sign up in stages
request('POST', `/auth/${door as 'buyer' | 'admin'}/signup/initiate`, { email: id });
// @ts-expect-error: the query
request('GET', `/auth/sessions?limt=${5}`);
// @ts-expect-error: the method
request('GTE', '/auth/sessions');
// @ts-expect-error: a method that this route does not take
request('DELETE', '/auth/me');
// @ts-expect-error: a field of the body
request('POST', '/auth/buyer/login', { identifer: id, password: id });
// @ts-expect-error: no body
request('POST', '/auth/buyer/login');
// @ts-expect-error: a body where none is taken
request('POST', '/auth/logout-all', { everywhere: true });
// @ts-expect-error: a field of the answer
void answer.acton;
// @ts-expect-error: the role
guard({ roles: ['BYUER'] });
// @ts-expect-error: the role
SignedIn({ roles: ['SELER'] });
// @ts-expect-error: the role, which is not ARIA's
SignInButton({ role: 'link' });
// @ts-expect-error: only the cart has quantities
void useWishlist().setQuantity;

// What was written for the first release compiles.
exactly<{ total: number }>()(await request<{ total: number }>('GET', '/a/route/of/a/later/release'));
exactly<unknown>()(await request('POST', path, { anything: true }));
exactly<unknown>()(await request('GET', `${path}/entries`));
exactly<Session>()(session);
const user: User = (await request('GET', '/auth/me')).user;
exactly<Role>()(user.role);
exactly<string | null>()(user.profileName);
exactly<string | undefined>()(user.firstName);
const invented: User = {
  id,
  role: 'BUYER',
  status: 'ACTIVE',
  email: id,
  profileName: null,
  emailVerified: true,
  phoneVerified: false,
  hasPassword: true,
  totpEnabled: false,
  marketingOptIn: false,
  locale: 'en',
  createdAt: id,
};
createClient({ session: { status: 'signed-in', user: invented } });
exactly<'PENDING' | 'HELD' | undefined>()(session.seller?.bankChange);
request('POST', '/buyer/cart/sync', { items: useCart().items });
request('POST', '/buyer/cart/items', { productId: 42 });
request('POST', '/auth/buyer/login', { ...credentials, turnstileToken: null });
void new ToranaError({ status: 409, code: 'OUT_OF_STOCK', message: 'Sold out.', left: 0 });
