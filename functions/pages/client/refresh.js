/** Held by whichever tab is changing the session's cookies. */
export const LOCK = 'torana.refresh';

/** A moment in the future shows that the clock was put back. @type {(moment: number, time: number) => boolean} */
export const isSince = (moment, time) => moment > time && moment <= Date.now();

/** Those that a browser's tabs share. A server's would be shared by all its visitors. */
export const tabLocks = () => globalThis.location && globalThis.navigator?.locks;

/**
 * If only the answer to a refresh or a switch was lost, the server repeats it now. Half a minute later it would
 * suspect theft.
 * @type {<T>(ask: () => Promise<T>) => Promise<T>}
 */
export const askTwiceIfLost = (ask) =>
  ask().catch((error) => (error.status && error.status < 500 ? Promise.reject(error) : ask()));

/**
 * @typedef {object} Waiting
 * @property {number} order
 * @property {number} sentAt
 * @property {() => Promise<unknown>} retry
 * @property {(error: unknown) => void} reject
 */

/**
 * Sends requests, and gives those refused for a lapsed token one refresh between them and one retry each.
 * @param {(since: number) => Promise<void>} refresh
 */
export function refreshing(refresh) {
  /** @type {Waiting[]} */
  const waiting = [];
  let sent = 0;
  let refreshedAt = 0;
  let draining = false;
  /** @type {Promise<void> | undefined} */
  let running;

  /** @param {number} time */
  async function refreshUnlessDoneSince(time) {
    if (isSince(refreshedAt, time)) return;
    running ??= refresh(time).finally(() => (running = undefined));
    await running;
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
  async function withRefresh(send, needsRefresh) {
    const [order, sentAt] = [sent++, Date.now()];
    const response = await send();
    if (!(await needsRefresh(response))) return response;
    return new Promise((resolve, reject) => {
      waiting.push({ order, sentAt, reject, retry: () => send().then(resolve, reject) });
      if (!draining) drain();
    });
  }

  return { withRefresh, refreshUnlessDoneSince };
}
