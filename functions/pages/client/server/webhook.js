// Verifies a delivery, as https://www.standardwebhooks.com describes.
import { ToranaError } from '../error.js';
import { fromBase64 } from './base64.js';

const HMAC = { name: 'HMAC', hash: 'SHA-256' };
const TOLERANCE_SECONDS = 5 * 60;

/** @param {string} message */
const invalid = (message) => new ToranaError({ status: 401, code: 'WEBHOOK_SIGNATURE_INVALID', message });

/** @param {string} secret */
function keyOf(secret) {
  const bytes = fromBase64(secret.replace(/^whsec_/, ''));
  if (!bytes?.length) throw new TypeError('A webhook secret must be whsec_ followed by base64.');
  return crypto.subtle.importKey('raw', bytes, HMAC, false, ['verify']);
}

/** During a rotation there are several, and later versions may add other kinds. @param {string} header */
const signaturesIn = (header) =>
  header.split(' ').flatMap((each) => (each.startsWith('v1,') && fromBase64(each.slice(3))) || []);

/** @type {typeof import('../server.js').verifyWebhook} */
export const verifyWebhook = async (request, secrets) => {
  const keys = await Promise.all([secrets].flat().flatMap((secret) => (secret ? [keyOf(secret)] : [])));
  if (keys.length === 0) throw new TypeError('verifyWebhook was given no secret.');

  const [id, timestamp, signatures] = ['id', 'timestamp', 'signature'].map((name) =>
    request.headers.get(`webhook-${name}`),
  );
  if (!id || !timestamp || !signatures) {
    throw invalid('The headers webhook-id, webhook-timestamp and webhook-signature are all needed.');
  }
  const isRecent = Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE_SECONDS;
  if (!isRecent) throw invalid("The webhook's timestamp is more than five minutes from this server's clock.");

  const body = await request.arrayBuffer();
  const signed = await new Blob([`${id}.${timestamp}.`, body]).arrayBuffer();
  for (const signature of signaturesIn(signatures)) {
    for (const key of keys) {
      const isGenuine = await crypto.subtle.verify(HMAC, key, signature, signed);
      if (isGenuine) return { ...JSON.parse(new TextDecoder().decode(body)), id };
    }
  }
  throw invalid('The webhook was not signed with this secret, or its body has been changed.');
};
