export class ToranaError extends Error {
  /** @param {{status: number, code: string, message: string, fields?: Record<string, string>}} body */
  constructor({ status, code, message, fields = {}, ...details }) {
    super(message);
    this.name = 'ToranaError';
    this.status = status;
    this.code = /** @type {import('./types.js').ErrorCode} */ (code);
    this.fields = fields;
    /** @type {import('./types.js').Details} */
    this.details = details;
  }
}

// A wrong password is a 401 too, and sending it again would spend a second attempt.
const SESSION_CODES = ['AUTH_REQUIRED', 'AUTH_TOKEN_EXPIRED', 'AUTH_TOKEN_INVALID', 'AUTH_SESSION_EXPIRED'];

/** @param {unknown} error */
export const isSignedOut = (error) => error instanceof ToranaError && SESSION_CODES.includes(error.code);

/** Whether Torana refused for want of a good access token. @param {Response} response */
export const lacksSession = async (response) =>
  response.status === 401 && read(response.clone()).catch(isSignedOut);

/**
 * The same of a shop's API. API Gateway turns its authorizer's refusal into a 403 with this very body.
 * @param {Response} response
 */
export const lacksToken = async (response) =>
  response.status === 401 ||
  (response.status === 403 && JSON.stringify(await jsonOf(response.clone())) === '{"message":"Forbidden"}');

/** @param {Response} response */
const jsonOf = (response) => response.json().catch(() => null);

/** @returns {never} */
export function sessionEnded() {
  const message = 'Your session has ended. Sign in again.';
  throw new ToranaError({ status: 401, code: 'AUTH_SESSION_EXPIRED', message });
}

/**
 * The JSON of a good answer. Gateways and proxies refuse in shapes of their own, which become ours here.
 * @param {Response} response
 */
export async function read(response) {
  if (response.status === 204) return {};
  const body = await jsonOf(response);
  if (response.ok && body) return body;
  const { status } = response;
  if (body?.code && body.message) throw new ToranaError({ ...body, status });
  const code = status === 429 ? 'RATE_LIMITED' : 'SERVICE_UNAVAILABLE';
  throw new ToranaError({ status, code, message: 'We could not do that just now. Try again in a moment.' });
}

/**
 * From another origin, the gateway's own 429 and 5xx end here too: they have no CORS headers.
 * @returns {never}
 */
export function unreachable() {
  const message =
    'We could not reach the server, or it is busy. Check your connection, and try again in a moment.';
  throw new ToranaError({ status: 0, code: 'NETWORK_ERROR', message });
}
