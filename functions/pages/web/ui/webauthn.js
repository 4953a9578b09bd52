import { ToranaError } from '../../client/index.js';
import { factors as t } from '../text/entry.js';

/** Browsers without the JSON methods are not offered passkeys. */
export const supportsPasskeys = Boolean(globalThis.PublicKeyCredential?.parseRequestOptionsFromJSON);

/** @param {Promise<Credential | null>} ceremony */
async function answerOf(ceremony) {
  try {
    return /** @type {PublicKeyCredential} */ (await ceremony).toJSON();
  } catch (error) {
    const exists = error instanceof DOMException && error.name === 'InvalidStateError';
    throw new ToranaError({
      status: 0,
      code: 'PASSKEY_UNUSED',
      message: exists ? t.passkeyExists : t.passkeyFailed,
    });
  }
}

/** @param {{publicKey: PublicKeyCredentialCreationOptionsJSON}} options */
export const createPasskey = ({ publicKey }) =>
  answerOf(
    navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(publicKey) }),
  );

/**
 * @param {{publicKey: PublicKeyCredentialRequestOptionsJSON}} options
 * @param {CredentialRequestOptions} [how]
 */
export const usePasskey = ({ publicKey }, how) =>
  answerOf(
    navigator.credentials.get({
      ...how,
      publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(publicKey),
    }),
  );
