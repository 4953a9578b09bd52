import { whoIs } from '../rules.js';
import { isKnown } from './hooks.js';

/** @import { Client, Session } from '../types.js' */

/**
 * Calls `onChange` once for each change of who is signed in, counted from whom the page was rendered for.
 * It waits for `checking`, so that a page rendered afresh finds a cookie that had lapsed renewed.
 * @param {Client} client
 * @param {Promise<unknown>} checking
 * @param {Session | undefined} rendered
 * @param {(session: Session) => void} onChange
 * @returns {() => void} The way to stop.
 */
export function watchWho(client, checking, rendered, onChange) {
  let last = rendered;
  /** @param {Session} session */
  function compare(session) {
    if (!isKnown(session)) return;
    const hasChanged = last && (!isKnown(last) || whoIs(last) !== whoIs(session));
    last = session;
    if (hasChanged) onChange(session);
  }

  let isStopped = false;
  const subscribed = checking.then(() => (isStopped ? undefined : client.subscribe(compare)));
  return () => {
    isStopped = true;
    subscribed.then((unsubscribe) => unsubscribe?.());
  };
}
