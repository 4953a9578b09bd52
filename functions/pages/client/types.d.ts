export type Role = 'BUYER' | 'SELLER' | 'MERCHANT' | 'ADMIN' | 'SUPER_ADMIN';
export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

export interface User {
  id: string;
  role: Role;
  status: 'PENDING' | 'ACTIVE' | 'SUSPENDED' | 'DELETED';
  email: string;
  phone?: string | null;
  profileName: string | null;
  firstName?: string;
  lastName?: string;
  emailVerified: boolean;
  phoneVerified: boolean;
  /** The number neither signs in nor resets until it is proven again. */
  phoneDormant?: boolean;
  /** The number went to someone else, so ask for another. */
  phoneNeeded?: boolean;
  hasPassword: boolean;
  totpEnabled: boolean;
  marketingOptIn: boolean;
  locale: 'en' | 'hi';
  createdAt: string;
  lastLoginAt?: string | null;
  /** The public part of what the shop keeps about the account. Absent when empty. */
  metadata?: Record<string, unknown>;
  /** An admin's. */
  permissions?: ('support' | 'review' | 'finance')[];
  /** Support was asked for another email address, which is masked here. */
  emailReplacement?: { to: string; proven: boolean; effectiveAt: string };
}

/** A seller's request to change what was approved. */
export interface Correction {
  id: string;
  kind: 'BRAND' | 'PAN' | 'KYC';
  value: string;
  reason: string;
  /** Null while it waits. */
  rejectionReason: string | null;
  submittedAt: string;
}

export interface Seller {
  id: string;
  profileName: string | null;
  shopAddress?: string | { line: string; city: string; state: string; pincode: string } | null;
  status: string;
  accountSetupPhase: string;
  /** The onboarding step that is due. */
  action: string;
  trademarkStatus: string;
  trademarkName?: string;
  expectedBy?: string;
  rejectionReason?: string;
  bankVerificationStatus: string;
  bankVerified: boolean;
  /** Masked. */
  bankAccount?: string;
  bankFailureReason?: string;
  /** `HELD`: a new account waits for a reviewer, whether or not a verified one stands. */
  bankChange?: 'PENDING' | 'HELD';
  kycStatus: string;
  corrections?: Correction[];
  /** The hosted page where this seller belongs now. */
  redirect: string;
}

export interface Merchant {
  id: string;
  slug: string;
  businessName: string;
  defaultCurrency: string;
  settleTolerancePct: string;
  store: { id: string; name: string };
}

export interface SignedIn {
  status: 'signed-in';
  user: User;
  seller?: Seller;
  merchant?: Merchant;
}

export interface NotSignedIn {
  /** `unavailable` means that Torana could not be asked, so nobody knows. */
  status: 'loading' | 'guest' | 'unavailable';
  user?: undefined;
  seller?: undefined;
  merchant?: undefined;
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
}

export interface Rule {
  /** Any account passes if this is left out. */
  roles?: Role[];
  /** Sellers who are not yet approved go to their onboarding page. */
  activeSeller?: boolean;
  /** Where sign-in returns to. The default is this page. */
  returnTo?: string;
  /** Called for a guest in place of opening sign-in; `signIn` opens it. */
  prompt?: (signIn: () => void) => void;
}

export interface Options {
  /** Torana's address. The default is this page's origin. */
  url?: string;
  /** Whose sign-in page opens before any account has been seen. The default is the buyer's. */
  role?: Role;
  /** Sent as Accept-Language. */
  language?: string;
  /** Whether `start` syncs and loads a buyer's cart and wishlist. The default is true. */
  basket?: boolean;
  /** Replaces going to another page, for shops with a router. */
  navigate?: (url: string) => void;
}

export interface Client {
  readonly session: Session;
  readonly cart: Cart;
  readonly wishlist: List;
  /** Calls `listener` now and after each change. Returns the way to stop. */
  subscribe(listener: (session: Session) => void): () => void;
  /** Asks who is signed in, once however often it is called. */
  start(): Promise<Session>;
  /** Asks again. */
  reload(): Promise<Session>;
  /** The session if it meets `rule`, or null once a guest has been sent to sign in. Rejects a wrong role with `FORBIDDEN`. */
  guard(rule?: Rule): Promise<SignedIn | null>;
  openSignIn(options?: SignInOptions): void;
  signOut(): Promise<void>;
  /** Calls a route under /api/v1, refreshing the session if it must. Rejects with a `ToranaError`. */
  request<T = any>(
    method: Method,
    path: string,
    body?: unknown,
    headers?: Record<string, string>,
  ): Promise<T>;
  /** `fetch` for the shop's own API, with cookies and the same refresh on a 401. */
  fetch(input: RequestInfo | URL, init?: RequestInit): Promise<Response>;
}

export function createClient(options?: Options): Client;

/** A refusal. With no answer at all, `status` is 0 and `code` is `NETWORK_ERROR`. */
export class ToranaError extends Error {
  constructor(body: { status: number; code: string; message: string; [detail: string]: any });
  status: number;
  code: string;
  /** Field name to what is wrong with it. */
  fields: Record<string, string>;
  /** The rest of the answer, such as `retryAfter` and `attemptsRemaining`. */
  details: Record<string, any>;
}
