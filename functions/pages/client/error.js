export class ToranaError extends Error {
  /** @param {{status: number, code: string, message: string, [detail: string]: any}} body */
  constructor({ status, code, message, fields = {}, ...details }) {
    super(message);
    this.name = 'ToranaError';
    this.status = status;
    this.code = code;
    /** @type {Record<string, string>} */
    this.fields = fields;
    /** @type {Record<string, any>} */
    this.details = details;
  }
}

/**
 * The JSON of a good answer. Gateways and proxies refuse in shapes of their own, which become ours here.
 * @param {Response} response
 */
export async function read(response) {
  if (response.status === 204) return {};
  const body = await response.json().catch(() => null);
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
