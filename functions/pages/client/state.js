/** For an error that has no caller to be thrown to. @param {unknown} error */
export const report = (error) => (globalThis.reportError ?? console.error)(error);

/** Runs the work that it is given one piece at a time, in order. */
export function turns() {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  /** @type {<T>(work: () => Promise<T>) => Promise<T>} */
  const inTurn = (work) => {
    const done = last.then(work);
    last = done.catch(() => {});
    return done;
  };
  return inTurn;
}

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
          report(error);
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
 * One entry of web storage. Where that is blocked, full or missing, the entry lasts as long as this object.
 * @param {'localStorage' | 'sessionStorage'} area
 * @param {string} key
 */
export function stored(area, key) {
  /** @type {string | null | undefined} */
  // Newer versions of Node have web storage too, which all of a server's visitors would share.
  let unsaved = globalThis.document ? undefined : null;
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
      unsaved = text;
      if (!globalThis.document) return;
      try {
        if (text === null) globalThis[area].removeItem(key);
        else globalThis[area].setItem(key, text);
        unsaved = undefined;
      } catch {
        // `unsaved` stands in for it.
      }
    },
  };
}
