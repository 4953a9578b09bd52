import type { Membership, Merchant, Role, Rule, Seller, Session, User, WebhookEvent } from './types.js';

export { ToranaError } from './types.js';

export interface ServerOptions {
  /** Torana's public address, which is also the issuer of its tokens. */
  url: string | undefined;
  /** The shop's public origin. The default comes from the request's `X-Forwarded-*` and `Host` headers. */
  origin?: string;
  /** Further origins whose pages may change things here with the visitor's cookies. */
  origins?: string[];
  /** A key with the scope `users:read`. Torana is then asked about each session, so a sign-out counts at once. */
  serviceKey?: string;
  /** How many milliseconds to wait for Torana. The default is 5000. */
  timeout?: number;
}

/** A request, or only its headers, such as those of Next.js's `await headers()`. */
export type Incoming = Request | Pick<Headers, 'get'>;

export type ServerRule = Pick<Rule, 'roles' | 'activeSeller' | 'shop' | 'permission'>;

/** A rule for many requests, whose `shop` may be found from each one's arguments. */
export type RouteRule<Given extends unknown[]> = Omit<ServerRule, 'shop'> & {
  shop?: string | ((...given: Given) => string | null | undefined | Promise<string | null | undefined>);
};

export interface Visitor {
  status: 'signed-in';
  userId: string;
  role: Role;
  sessionId: string;
  /** When the access token lapses. */
  expiresAt: Date;
  /** The access token, for calling Torana as this visitor. Never send it to the browser. */
  token: string;
  /** If the role's policy puts it in the token. */
  email?: string;
  /** The part of the account's metadata that the policy puts in the token. */
  metadata?: Record<string, unknown>;
  /** These four are there when Torana was asked: with a `serviceKey`, for a `shop`, or of a seller for `activeSeller`. */
  user?: User;
  seller?: Seller;
  merchant?: Merchant;
  memberships?: Membership[];
}

/** `lapsed`: there is no good access token, but the browser has signs of a session that it can renew. */
export type ServerSession = Visitor | { status: 'lapsed' } | { status: 'guest' };

/** Path prefixes, matched by whole segments. The longest wins, and `null` leaves a path open. */
export type Rules = Record<`/${string}`, RouteRule<[request: Request]> | null>;

export interface Pages {
  /** Answers a page that is for another kind of account. `switchAccount` is the address of the right sign-in form. */
  forbidden?: (request: Request, switchAccount: string) => Response | Promise<Response>;
}

export interface ServerClient {
  /** Torana's address, to hand to `ToranaProvider`. */
  readonly url: string;
  /** Who sent this. Rejects with `SERVICE_UNAVAILABLE` if that cannot be known. */
  session(incoming: Incoming): Promise<ServerSession>;
  /** The session as the browser's client has it, with no token. It is `loading` for a lapsed visitor. */
  profile(incoming: Incoming): Promise<Session>;
  /** The visitor if they meet `rule`. Otherwise it rejects with a `ToranaError` of status 401, 403 or 503. */
  guard(incoming: Incoming, rule?: ServerRule): Promise<Visitor>;
  /** A route handler that runs `handler` for visitors who meet `rule`, and refuses the rest in JSON. */
  route<R extends Request, Rest extends unknown[]>(
    rule: RouteRule<[request: R, ...rest: Rest]>,
    handler: (request: R, visitor: Visitor, ...rest: Rest) => Response | Promise<Response>,
  ): (request: R, ...rest: Rest) => Promise<Response>;
  /** A function to export from Next.js's `proxy.ts` or `middleware.ts`. */
  middleware(rules?: Rules, pages?: Pages): (request: Request) => Promise<Response>;
}

export function createServerClient(options: ServerOptions): ServerClient;

/**
 * The event of a delivery that one of `secrets` signed within five minutes of now. Its `id` is the same on
 * every try. Rejects any other with `WEBHOOK_SIGNATURE_INVALID`.
 */
export function verifyWebhook(
  request: Request,
  secrets: string | undefined | (string | undefined)[],
): Promise<WebhookEvent & { id: string }>;
