import { ToranaError } from './error.js';
import { report, turns } from './state.js';

/**
 * @template T
 * @typedef {ReturnType<typeof saved<T>>} Saved
 */

/**
 * One entry of an app's own storage, as JSON. That may be slow, so calls take effect in the order made.
 * What cannot be written is held in memory, and is written at a later call.
 * @template T
 * @param {import('./types.js').Storage} storage
 * @param {string} key
 */
export function saved(storage, key) {
  const inTurn = turns();
  /** @type {T | null} */
  let latest = null;
  let isUnsaved = false;

  const remove = async () => storage.removeItem(key);

  /** @param {T | null} value */
  async function write(value) {
    latest = value;
    try {
      await (value ? storage.setItem(key, JSON.stringify(value)) : remove());
      isUnsaved = false;
    } catch (cause) {
      if (!isUnsaved) report(failure('write', cause));
      isUnsaved = true;
      // After a restart, a replaced refresh token would look stolen, and end all the user's sessions.
      await remove().catch(() => {});
    }
    return value;
  }

  async function load() {
    if (isUnsaved) return write(latest);
    let text;
    try {
      text = await storage.getItem(key);
    } catch (cause) {
      throw failure('read', cause);
    }
    try {
      latest = JSON.parse(text ?? 'null');
    } catch {
      latest = null;
    }
    return latest;
  }

  /** @type {(verb: string, cause: unknown) => ToranaError} */
  function failure(verb, cause) {
    const message = `We could not ${verb} ${key} in this device's storage.`;
    return Object.assign(new ToranaError({ status: 0, code: 'STORAGE_ERROR', message }), { cause });
  }

  return {
    get: () => inTurn(load),
    /** @param {T | null} value Null removes the entry. */
    set: (value) => inTurn(() => write(value)),
    /**
     * Lets nothing come between a read and the write that depends on it. A failed read does not lose the change.
     * @param {(held: T | null) => T | null} change
     */
    update: (change) => inTurn(async () => write(change(await load().catch(() => latest)))),
  };
}
