import type { components } from './api.js';
import type { AnswerTo, BodyOf, Checked, Route, Unchecked } from './routes.js';
import type { Invitation, Member, Membership, Place, Shops, Staff, Team } from './shops-types.js';

export type { Invitation, Member, Membership, Place, Route, Team };

/** Every schema of the OpenAPI document, such as `Schemas['WalletView']`. */
export type Schemas = components['schemas'];

export type Role = Schemas['Role'];
/** The roles that one account can hold together. */
export type TradingRole = Extract<Role, 'BUYER' | 'SELLER'>;
export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
/** The step that is due next. */
export type Action = Schemas['Action'];
/** Torana's codes, and the client's own for no answer at all and for a `storage` that cannot be read. */
export type ErrorCode = Schemas['ErrorCode'] | 'NETWORK_ERROR' | 'STORAGE_ERROR';
/** The answer to every step of signing up or in. */
export type Answer = Schemas['Answer'];
export type WebhookEvent = Schemas['WebhookEvent'];

// Interfaces, so that a shop can add to them. What the first release's types let a shop leave out stays optional.
export interface User extends Schema<
  'UserView',
  'name' | 'phone' | 'phoneDormant' | 'phoneNeeded' | 'lastLoginAt' | 'roles'
> {}
export interface Seller extends Schema<'SellerView', 'shopAddress'> {}
export interface Merchant extends Schema<'MerchantView'> {}
/** A seller's request to change what was approved. */
export interface Correction extends Schema<'CorrectionView'> {}
type Schema<Name extends keyof Schemas, Optional extends keyof Schemas[Name] = never> = Omit<
  Schemas[Name],
  Optional
> &
  Partial<Pick<Schemas[Name], Optional>>;

export interface Profile {
  user: User;
  seller?: Seller;
  merchant?: Merchant;
  /** Where the user is staff, if the policy has staff. After signing in by `request`, `reload` fetches them. */
  memberships?: Membership[];
}

export interface SignedIn extends Profile {
  status: 'signed-in';
}

export interface NotSignedIn {
  /** `unavailable` means that Torana could not be asked, so nobody knows. */
  status: 'loading' | 'guest' | 'unavailable';
  user?: undefined;
  seller?: undefined;
  merchant?: undefined;
  memberships?: undefined;
}

export type Session = SignedIn | NotSignedIn;

export interface Product {
  productId: string;
  variantId?: string | null;
}

export interface Line extends Product {
  /** In the cart only. */
  qty?: number;
}

export interface Skipped extends Product {
  reason: string;
  message: string;
}

/** In the browser for a guest, and on the server for a signed-in buyer. */
export interface List {
  readonly items: Line[];
  /** Guest lines that the server left out at the last sync. */
  readonly skipped: Skipped[];
  /** Calls `listener` now and after each change. Returns the way to stop. */
  subscribe(listener: (items: Line[]) => void): () => void;
  add(line: Line): Promise<void>;
  remove(product: Product): Promise<void>;
  /** Sends the guest's lines, if any, and loads the list. `start` does this. */
  sync(): Promise<void>;
}

export interface Cart extends List {
  /** A quantity of 0 removes the line. */
  setQuantity(product: Product, qty: number): Promise<void>;
}

export interface SignInOptions {
  /** Whose sign-in page to open. The default is the last role seen. */
  role?: Role;
  /** Where to come back to. The default is this page. */
  returnTo?: string;
  /** Shows the form even to someone with a session. The default is true while signed in. */
  fresh?: boolean;
}

export interface Rule {
  /** Any account passes if this is left out. */
  roles?: Role[];
  /** Sellers who are not yet approved go to their onboarding page. */
  activeSeller?: boolean;
  /** The id of a shop's owner. With `permission`, it admits that owner, and staff who have the permission. */
  shop?: string;
  /** One that the policy gives to a staff role, such as `orders:write`. */
  permission?: string;
  /** Where sign-in returns to. The default is this page. */
  returnTo?: string;
  /** Called for a guest in place of opening sign-in; `signIn` opens it. */
  prompt?: (signIn: () => void) => void;
}

/** Where an app keeps its tokens, such as the phone's keychain. Each method may return a promise. */
export interface Storage {
  getItem(key: string): string | null | undefined | Promise<string | null | undefined>;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
}

export interface Options {
  /** Torana's address. The default is this page's origin, so outside a browser it is required. */
  url?: string;
  /** Whose sign-in page opens before any account has been seen. The default is the buyer's. */
  role?: Role;
  /** Sent as Accept-Language. */
  language?: string;
  /** Whether `start` syncs and loads a buyer's cart and wishlist. The default is true. */
  basket?: boolean;
  /** Replaces going to another page, for shops with a router. */
  navigate?: (url: string) => void;
  /** What the server already knows, as the first state. `start` still checks it. */
  session?: Session;
  /** Uses bearer tokens, kept here, in place of cookies. */
  storage?: Storage;
  /** With `storage`, the origins beside Torana's to which `fetch` sends the access token. */
  apiOrigins?: string[];
}

export interface Client {
  /** Torana's address, with no slash at the end. */
  readonly url: string;
  readonly session: Session;
  /** When the access token lapses, as last heard, in the terms of `Date.now()`. */
  readonly expiresAt: number | undefined;
  readonly cart: Cart;
  readonly wishlist: List;
  readonly staff: Staff;
  readonly shops: Shops;
  /** Calls `listener` now and after each change. Returns the way to stop. */
  subscribe(listener: (session: Session) => void): () => void;
  /** Asks who is signed in, once however often it is called. */
  start(): Promise<Session>;
  /** Asks again. */
  reload(): Promise<Session>;
  /** Renews the access token now, or only if it has at most `ifExpiresWithin` seconds left, and asks again. */
  refresh(options?: { ifExpiresWithin?: number }): Promise<Session>;
  /** The session if it meets `rule`, or null once a guest has been sent to sign in. Rejects a wrong role with `FORBIDDEN`. */
  guard(rule?: Rule): Promise<SignedIn | null>;
  openSignIn(options?: SignInOptions): void;
  signOut(): Promise<void>;
  /** Lets a buyer sell, or a seller buy. If the answer's `action` is `VERIFY_EMAIL`, call it again with `otp`. */
  addRole(
    role: TradingRole,
    details?: Omit<BodyOf<'POST', '/auth/me/roles'>[0], 'role'>,
  ): Promise<AnswerTo<'POST', '/auth/me/roles'>>;
  /** Gives a role up, which ends every session. */
  removeRole(role: TradingRole): Promise<void>;
  /** Trades this session for one of the account's other role, in every tab. */
  switchRole(role: TradingRole): Promise<Session>;
  /** Calls a route under /api/v1, refreshing the session if it must. Rejects with a `ToranaError`. */
  request<M extends Method, P extends Route<M> | (string & {})>(
    method: M,
    path: Checked<M, P>,
    ...rest: [...body: BodyOf<M, P>, headers?: Record<string, string>]
  ): Promise<AnswerTo<M, P>>;
  /** The same unchecked, for a path of type `string` or an answer whose type you give. */
  request<T = unknown, P extends string = string>(
    method: Method,
    path: Unchecked<P>,
    body?: unknown,
    headers?: Record<string, string>,
  ): Promise<T>;
  /** `fetch` for the shop's own API, with the access token, and the same refresh on a 401 or API Gateway's 403. */
  fetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response>;
}

export function createClient(options?: Options): Client;

/** What a refusal may tell beside its code and message, such as `retryAfter` and `attemptsRemaining`. */
export type Details = Omit<Schemas['Error'], 'status' | 'code' | 'message' | 'fields'> &
  Record<string, unknown>;

/** A refusal. With no answer at all, `status` is 0 and `code` is `NETWORK_ERROR`. */
export class ToranaError extends Error {
  /** A shop may make refusals with codes of its own. */
  constructor(body: { status: number; code: string; message: string; [detail: string]: unknown });
  status: number;
  code: ErrorCode;
  /** Field name to what is wrong with it. */
  fields: Record<string, string>;
  details: Details;
}
