// Torana's public keys, fetched when they are first needed.
import { ToranaError } from '../error.js';
import { answerWith, outage } from './site.js';

/** @import { Site } from './site.js' */
/** @typedef {{key: CryptoKey, audience: string}} PublicKey */

export const RS256 = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' };

/** As long as Torana's own functions keep them, so a revoked key is soon refused here too. */
const KEEP_MS = 5 * 60_000;
/** Between fetches, so that neither junk tokens nor an outage cause one for each request. */
const PAUSE_MS = 10_000;

/** @param {Site} site */
async function download(site) {
  const { keys } = await answerWith(await site.call('/.well-known/jwks.json'), 'keys');
  /** @type {Map<string, PublicKey>} */
  const found = new Map();
  try {
    for (const { kid, kty, alg, n, e, aud } of keys) {
      if (alg !== 'RS256') continue;
      const key = await crypto.subtle.importKey('jwk', { kty, n, e }, RS256, false, ['verify']);
      found.set(kid, { key, audience: aud });
    }
  } catch (cause) {
    throw outage(`The keys of Torana at ${site.url} could not be read.`, cause);
  }
  return found;
}

/** @param {Site} site */
export function createKeys(site) {
  /** @type {{keys: Map<string, PublicKey>, at: number} | undefined} */
  let held;
  /** @type {{keys: Promise<Map<string, PublicKey>>, at: number} | undefined} */
  let attempt;

  /** @param {string} id */
  return async function keyNamed(id) {
    const at = Date.now();
    if (held?.keys.has(id) && at - held.at < KEEP_MS) return held.keys.get(id);
    if (!attempt || at - attempt.at >= PAUSE_MS) {
      attempt = { at, keys: download(site).then((keys) => (held = { keys, at }).keys) };
    }
    try {
      return (await attempt.keys).get(id);
    } catch (error) {
      // Only an outage holds for the next request too.
      if (!(error instanceof ToranaError)) attempt = undefined;
      throw error;
    }
  };
}
