// Checks an access token against Torana's public keys.
import { fromBase64 } from './base64.js';
import { RS256, createKeys } from './keys.js';

/** @import { Role } from '../types.js' */
/** @import { Site } from './site.js' */
/**
 * @typedef {{sub: string, role: Role, sessionId: string, iss: string, aud: string, iat: number, exp: number,
 *   email?: string, metadata?: Record<string, unknown>}} Claims
 */

/** @type {Record<Role, string>} */
const AUDIENCES = {
  BUYER: 'users',
  SELLER: 'users',
  MERCHANT: 'merchants',
  ADMIN: 'admins',
  SUPER_ADMIN: 'admins',
};

/** @param {string} token */
function parse(token) {
  const parts = /^(([\w-]+)\.([\w-]+))\.([\w-]+)$/.exec(token);
  const signature = parts && fromBase64(parts[4]);
  if (!signature) return undefined;
  try {
    const [header, claims] = [parts[2], parts[3]].map((part) =>
      JSON.parse(new TextDecoder().decode(fromBase64(part))),
    );
    return header && claims && { header, claims, signature, signed: new TextEncoder().encode(parts[1]) };
  } catch {
    return undefined;
  }
}

/**
 * The key of `users` also signs apps' tokens, which have another type, and ID tokens, which have another
 * audience and no session.
 * @type {(header: {alg?: string, typ?: string}, claims: Claims) => boolean}
 */
const isOfLiveSession = ({ alg, typ = 'JWT' }, { sub, sessionId, aud, role, exp }) =>
  alg === 'RS256' &&
  typ === 'JWT' &&
  [sub, sessionId, aud].every((claim) => typeof claim === 'string') &&
  aud === AUDIENCES[role] &&
  Date.now() < exp * 1000;

/** @param {Site} site */
export function createVerifier(site) {
  const keyNamed = createKeys(site);
  let hasWarned = false;

  /** @type {(token: string) => Promise<Claims | undefined>} */
  return async function claimsOf(token) {
    const parsed = parse(token);
    if (!parsed || !isOfLiveSession(parsed.header, parsed.claims)) return undefined;
    const { header, claims, signature, signed } = parsed;
    const signer = await keyNamed(header.kid);
    if (!signer || signer.audience !== claims.aud) return undefined;
    if (!(await crypto.subtle.verify(RS256, signer.key, signature, signed))) return undefined;
    if (claims.iss === site.url) return claims;
    // Torana's own key signed it, so `url` is probably another name for Torana, and nobody can sign in.
    if (!hasWarned)
      console.error(`torana-client: \`url\` is ${site.url}, but tokens are from ${claims.iss}.`);
    hasWarned = true;
    return undefined;
  };
}
