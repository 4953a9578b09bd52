// What a request shows of a session.

/** @import { Incoming } from '../server.js' */
/** @import { Site } from './site.js' */

const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS'];
/** A browser keeps one cookie for each domain that set it, and each costs a signature check. */
const MOST_TOKENS = 4;

/**
 * The values of the cookies of this name, the newest last. Other sites' cookies may hold anything, so none is decoded.
 * @param {Pick<Headers, 'get'>} headers
 * @param {string} name
 */
export function cookies(headers, name) {
  const pairs = (headers.get('cookie') ?? '').split(';').map((pair) => pair.trim());
  const values = pairs
    .filter((pair) => pair.startsWith(`${name}=`))
    .map((pair) => pair.slice(name.length + 1));
  return values.map((value) => value.replace(/^"(.*)"$/, '$1')).filter(Boolean);
}

/**
 * `SameSite` does not stop a sibling subdomain. Browsers name the origin of whatever changes state.
 * @param {Site} site
 * @param {Incoming} incoming
 */
function mayBeForged(site, incoming) {
  const isForeign = (/** @type {string | null} */ origin) =>
    origin !== null && !site.trusts(origin, incoming);
  // Headers alone may be those of a link from another site, so only their Origin can tell against them.
  if (!('url' in incoming)) return isForeign(incoming.get('origin'));
  const { method, headers } = incoming;
  if (SAFE_METHODS.includes(method)) return false;
  if (headers.has('origin')) return isForeign(headers.get('origin'));
  return ['cross-site', 'same-site'].includes(headers.get('sec-fetch-site') ?? '');
}

/**
 * The bearer token, or else the cookies, unless another site may have made the browser send them.
 * @param {Site} site
 * @param {Incoming} incoming
 */
export function credentialsOf(site, incoming) {
  const headers = 'url' in incoming ? incoming.headers : incoming;
  const bearer = /^bearer +(.*)/i.exec(headers.get('authorization') ?? '')?.[1];
  if (bearer) return { tokens: [bearer], hasHint: false };
  if (mayBeForged(site, incoming)) return { tokens: [], hasHint: false };
  return {
    tokens: cookies(headers, 'access_token').slice(-MOST_TOKENS),
    hasHint: cookies(headers, 'session_hint').length > 0,
  };
}
