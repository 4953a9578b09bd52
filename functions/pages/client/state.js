/**
 * A value that can be watched.
 * @template T
 * @param {T} value
 */
export function observable(value) {
  /** @type {Set<(value: T) => void>} */
  const listeners = new Set();
  return {
    get: () => value,
    /** @param {T} next */
    set(next) {
      value = next;
      for (const listener of listeners) {
        try {
          listener(value);
        } catch (error) {
          reportError(error);
        }
      }
    },
    /** @param {(value: T) => void} listener */
    subscribe(listener) {
      listeners.add(listener);
      listener(value);
      return () => void listeners.delete(listener);
    },
  };
}

/**
 * One entry of web storage. Where storage is blocked or full, the entry lasts as long as the page.
 * @param {'localStorage' | 'sessionStorage'} area
 * @param {string} key
 */
export function stored(area, key) {
  /** @type {string | null | undefined} */
  let unsaved;
  return {
    get() {
      try {
        return unsaved === undefined ? globalThis[area].getItem(key) : unsaved;
      } catch {
        return null;
      }
    },
    /** @param {string | null} text */
    set(text) {
      try {
        if (text === null) globalThis[area].removeItem(key);
        else globalThis[area].setItem(key, text);
        unsaved = undefined;
      } catch {
        unsaved = text;
      }
    },
  };
}
