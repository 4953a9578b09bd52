const LOCK = 'torana.refresh';
const DONE_AT = 'torana.refreshed.';
const REMEMBER_MS = 10_000;

/**
 * @typedef {object} Waiting
 * @property {number} order
 * @property {number} sentAt
 * @property {() => Promise<unknown>} retry
 * @property {(error: unknown) => void} reject
 */

/**
 * Sends requests, and gives those refused for a lapsed token one refresh between them and one retry each.
 * @param {() => Promise<unknown>} refresh
 */
export function refreshing(refresh) {
  /** @type {Waiting[]} */
  const waiting = [];
  let sent = 0;
  let refreshedAt = 0;
  let draining = false;

  /** @param {number} time */
  async function refreshUnlessDoneSince(time) {
    if (refreshedAt > time) return;
    const locks = globalThis.navigator?.locks;
    // Without locks two tabs may both refresh, which the server allows for.
    if (locks) await locks.request(LOCK, () => refreshForAllTabs(locks, time, refresh));
    else await refresh();
    refreshedAt = Date.now();
  }

  async function drain() {
    draining = true;
    while (waiting.length > 0) {
      try {
        await refreshUnlessDoneSince(Math.max(...waiting.map(({ sentAt }) => sentAt)));
        for (const { retry } of waiting.splice(0).sort((a, b) => a.order - b.order)) await retry();
      } catch (error) {
        for (const { reject } of waiting.splice(0)) reject(error);
      }
    }
    draining = false;
  }

  /**
   * @param {() => Promise<Response>} send
   * @param {(response: Response) => boolean | Promise<boolean>} needsRefresh
   * @returns {Promise<Response>}
   */
  return async (send, needsRefresh) => {
    const [order, sentAt] = [sent++, Date.now()];
    const response = await send();
    if (!(await needsRefresh(response))) return response;
    return new Promise((resolve, reject) => {
      waiting.push({ order, sentAt, reject, retry: () => send().then(resolve, reject) });
      if (!draining) drain();
    });
  };
}

/**
 * The time of a refresh is published as the name of a held lock: unlike web storage and
 * messages, locks are seen by the next tab the moment that it gets its turn.
 * @param {LockManager} locks
 * @param {number} time
 * @param {() => Promise<unknown>} refresh
 */
async function refreshForAllTabs(locks, time, refresh) {
  const { held = [] } = await locks.query();
  if (held.some(({ name }) => name?.startsWith(DONE_AT) && Number(name.slice(DONE_AT.length)) > time)) return;
  await refresh();
  await new Promise((published) => {
    locks.request(DONE_AT + Date.now(), { mode: 'shared' }, () => {
      published(undefined);
      return new Promise((release) => setTimeout(release, REMEMBER_MS));
    });
  });
}
