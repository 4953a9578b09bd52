// Where Torana and the shop are, and how the shop's server calls Torana.
import { ToranaError } from '../error.js';

/** @import { Incoming, ServerOptions } from '../server.js' */
/** @typedef {ReturnType<typeof createSite>} Site */

/** @type {(message: string, cause?: unknown) => ToranaError} */
export const outage = (message, cause) =>
  Object.assign(new ToranaError({ status: 503, code: 'SERVICE_UNAVAILABLE', message }), cause && { cause });

/** For an outage that does not fail the request, and so would go unseen. Rethrows anything else. @param {unknown} error */
export function reportOutage(error) {
  if (!(error instanceof ToranaError && error.code === 'SERVICE_UNAVAILABLE')) throw error;
  console.error(`torana-client: ${error.message}`);
}

/** @param {string | undefined} address */
function originOf(address = '') {
  try {
    // `URL.origin` is "null" for a hybrid app's, such as capacitor://localhost.
    const { protocol, host } = new URL(address);
    return host ? `${protocol}//${host}` : undefined;
  } catch {
    return undefined;
  }
}

/** @type {(option: string, address: string | undefined) => string} */
function requireOrigin(option, address) {
  const origin = originOf(address);
  if (origin) return origin;
  throw new TypeError(`\`${option}\` must be an address such as https://example.com, not ${address}`);
}

/** @param {ServerOptions} options */
export function createSite({ url: given, origin, origins = [], timeout = 5000 }) {
  const toranaOrigin = requireOrigin('url', given);
  const url = `${given}`.replace(/\/+$/, '');
  const publicOrigin = origin && requireOrigin('origin', origin);
  const trusted = [toranaOrigin, ...origins.map((each) => requireOrigin('origins', each))];

  /** Behind a proxy, and in Next.js, a request's own URL names the inner server. @param {Incoming} incoming */
  function shopOrigin(incoming) {
    if (publicOrigin) return publicOrigin;
    const [headers, inner] = 'url' in incoming ? [incoming.headers, incoming.url] : [incoming, undefined];
    const first = (/** @type {string} */ name) => headers.get(name)?.split(',')[0].trim();
    const scheme = first('x-forwarded-proto') ?? (inner ?? url).split(':')[0];
    return originOf(`${scheme}://${first('x-forwarded-host') ?? first('host') ?? ''}`) ?? originOf(inner);
  }

  /** @type {(path: string, init?: RequestInit) => Promise<Response>} */
  const call = (path, init) =>
    // Without `no-store`, Next.js could give one visitor's answer to the next.
    fetch(url + path, {
      ...init,
      cache: 'no-store',
      redirect: 'manual',
      signal: AbortSignal.timeout(timeout),
    }).catch((cause) => {
      // Next.js ends a prerender by rejecting its fetches, with an error that it must get back.
      if (cause?.digest) throw cause;
      throw outage(`Torana at ${url} could not be reached.`, cause);
    });

  return {
    url,
    shopOrigin,
    call,
    /** @type {(origin: string, incoming: Incoming) => boolean} */
    trusts: (origin, incoming) => origin === shopOrigin(incoming) || trusted.includes(origin),
  };
}

/**
 * The JSON of a good answer that has `field`. Anything else, such as a proxy's own page, is an outage.
 * @param {Response} response
 * @param {string} field
 */
export async function answerWith(response, field) {
  const body = await response.json().catch(() => null);
  if (response.ok && body?.[field] !== undefined) return body;
  throw outage(`Torana gave no usable answer at ${response.url} (status ${response.status}).`);
}
