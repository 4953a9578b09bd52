// The trip to Torana that renews a lapsed session, and the marker that keeps it from being made twice.
import { redirect, uncached } from './answers.js';
import { cookies } from './credentials.js';
import { outage, reportOutage } from './site.js';

/** @import { Site } from './site.js' */

const MARKER = 'torana_resumed';
/** Longer than the slowest trip, which is a refresh that hangs until API Gateway gives up at 30 seconds. */
const MARKER_SECONDS = 60;

/** @param {Request} request */
export const isMarked = (request) => cookies(request.headers, MARKER).length > 0;

/** It is Lax so that it comes with a link from another site, as the hint does. @type {(response: Response, seconds: number) => Response} */
function withMarker(response, seconds) {
  const marked = uncached(response);
  marked.headers.append('Set-Cookie', `${MARKER}=1; Max-Age=${seconds}; Path=/; HttpOnly; SameSite=Lax`);
  return marked;
}

/** @param {Response} response */
export const unmarked = (response) => withMarker(response, 0);

/** @param {string} returnTo */
const pathFor = (returnTo) => `/resume?${new URLSearchParams({ redirect_url: returnTo })}`;

/** @type {(site: Site, path: string) => Promise<true>} */
async function requirePage(site, path) {
  const { ok, status } = await site.call(path, { method: 'HEAD' });
  if (ok) return true;
  const advice = status === 400 ? " Is this shop's origin among Torana's Origins?" : '';
  throw outage(`Torana answered ${status} at ${site.url}/resume.${advice}`);
}

/**
 * Whether Torana would send a visitor back. One who was sent to a page that is down would be stranded there.
 * @param {Site} site
 * @param {string} returnTo
 */
export const wouldReturn = (site, returnTo) => requirePage(site, pathFor(returnTo)).catch(reportOutage);

/**
 * @param {Site} site
 * @param {string} returnTo
 * @param {() => Promise<Response>} otherwise
 */
export async function resume(site, returnTo, otherwise) {
  const isUp = await wouldReturn(site, returnTo);
  return withMarker(isUp ? redirect(site.url + pathFor(returnTo)) : await otherwise(), MARKER_SECONDS);
}
