// The script of /resume. It goes back whatever happens, since the shop can serve a guest.
import { read } from '../client/error.js';
import { LOCK, askTwiceIfLost } from '../client/refresh.js';

const PATIENCE_MS = 8000;
/** The shop's clock may be ahead of ours. */
const ENOUGH_SECONDS = 60;

async function renew() {
  // Tabs that a browser restores together must not each take a turn: a token two turns old counts as stolen.
  const { expiresIn } = await (await fetch('/api/v1/auth/status')).json();
  if (expiresIn > ENOUGH_SECONDS) return;
  const request = {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ optional: true }),
    keepalive: true,
  };
  await askTwiceIfLost(() => fetch('/api/v1/auth/refresh', request).then(read));
}

function goBack() {
  const address = new URL(document.body.dataset.returnTo ?? '/');
  // No server saw the fragment, so the browser has carried it here.
  address.hash ||= location.hash;
  location.replace(address);
}

Promise.race([
  navigator.locks?.request(LOCK, renew) ?? renew(),
  new Promise((giveUp) => setTimeout(giveUp, PATIENCE_MS)),
]).then(goBack, goBack);
