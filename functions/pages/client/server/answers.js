// The answers that depend on a session, none of which may be cached.
import { ToranaError } from '../error.js';

/** @typedef {keyof typeof REFUSALS} Refusal */

const REFUSALS = /** @type {const} */ ({
  'sign-in': { status: 401, code: 'AUTH_REQUIRED', message: 'Sign in to continue.' },
  forbid: { status: 403, code: 'FORBIDDEN', message: 'This is for another kind of account.' },
  onboard: { status: 403, code: 'SELLER_NOT_ACTIVE', message: 'This is for approved sellers.' },
  outage: { status: 503, code: 'SERVICE_UNAVAILABLE', message: 'We could not check who is signed in.' },
});

/** A copy, since the headers of a redirect or of a fetched answer cannot be changed. @param {Response} response */
export function uncached(response) {
  const copy = new Response(response.body, response);
  copy.headers.set('Cache-Control', 'no-store');
  return copy;
}

/** @param {string} address */
export const redirect = (address, status = 307) => uncached(Response.redirect(address, status));

/** @param {Refusal} refusal */
export const asError = (refusal) => new ToranaError(REFUSALS[refusal]);

/** In the shape of Torana's own. @param {Refusal} refusal */
export const asJson = (refusal) =>
  uncached(Response.json(REFUSALS[refusal], { status: REFUSALS[refusal].status }));

/** @param {string} text */
const escaped = (text) => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * @param {Refusal} refusal
 * @param {string} action What the visitor can do about it.
 * @param {string} address Where they do that.
 */
export function asPage(refusal, action, address) {
  const { status, message } = REFUSALS[refusal];
  const page = `<!doctype html>
<html lang="en" style="background: Canvas">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>${message}</title>
<main style="font: 1.1rem/1.5 system-ui; max-width: 34rem; margin: 20vh auto 0; padding: 1rem">
<h1 style="font-size: 1.5rem">${message}</h1>
<p><a href="${escaped(address)}">${action}</a> or <a href="/">go to the home page</a>.</p>
</main>`;
  return uncached(new Response(page, { status, headers: { 'Content-Type': 'text/html; charset=utf-8' } }));
}
