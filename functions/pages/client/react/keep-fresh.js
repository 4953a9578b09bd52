/** Half of the shortest lifetime that a policy allows. */
const MARGIN_SECONDS = 30;
const LOOK_EVERY_MS = 10_000;
const LONGEST_PAUSE_MS = 300_000;

/**
 * Renews the access cookie shortly before it lapses, since the page's own calls to its server cannot.
 * It looks at the clock rather than set a timer, which would stand still while the device sleeps.
 * It also asks whenever the visitor comes back, who may have signed in or out on the hosted pages meanwhile.
 * @param {import('../types.js').Client} client
 * @returns {(() => void) | undefined} The way to stop.
 */
export function keepFresh(client) {
  const { document } = globalThis;
  if (!document) return;
  let [pause, notBefore] = [LOOK_EVERY_MS, 0];

  function isDue() {
    const { session, expiresAt = 0 } = client;
    return session.user ? expiresAt - Date.now() <= MARGIN_SECONDS * 1000 : session.status === 'unavailable';
  }

  async function ask() {
    if (document.hidden || notBefore === Infinity) return;
    notBefore = Infinity;
    // Of several tabs, the first renews it and the others hear that it is fresh.
    await client.refresh({ ifExpiresWithin: MARGIN_SECONDS });
    pause = isDue() ? Math.min(pause * 2, LONGEST_PAUSE_MS) : LOOK_EVERY_MS;
    notBefore = Date.now() + pause;
  }

  const timer = setInterval(() => Date.now() >= notBefore && isDue() && ask(), LOOK_EVERY_MS);
  const watching = new AbortController();
  document.addEventListener('visibilitychange', ask, { signal: watching.signal });
  for (const event of ['focus', 'online'])
    document.defaultView?.addEventListener(event, ask, { signal: watching.signal });
  return () => {
    clearInterval(timer);
    watching.abort();
  };
}
