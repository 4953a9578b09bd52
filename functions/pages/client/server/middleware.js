// Runs before every page of a Next.js shop: it renews lapsed sessions, and keeps visitors to the rules.
import { SIGN_IN_PAGES, isAboutShop, judge } from '../rules.js';
import { asJson, asPage, redirect, uncached } from './answers.js';
import { withShop } from './guards.js';
import { matcher } from './paths.js';
import { isMarked, resume, unmarked, wouldReturn } from './resume.js';
import { reportOutage } from './site.js';

/** @import { Pages, Rules, ServerRule, Visitor } from '../server.js' */
/** @import { Refusal } from './answers.js' */

/** What `NextResponse.next()` gives. */
const pass = () => new Response(null, { headers: { 'x-middleware-next': '1' } });

/**
 * Next.js's router drops a prefetch that gets this, and turns a navigation into a page load, which can be
 * redirected. A redirect to Torana, a 401 or a 204 would do the same, but with an error in the console.
 */
const loadAsPage = () => uncached(new Response(''));

/**
 * Whether a browser is loading a page or sending a form, Next.js's router is fetching a page, or this is any other call.
 * @param {Request} request
 * @param {string} address
 */
function kindOf({ method, headers }, address) {
  if (method !== 'GET' && method !== 'POST') return 'call';
  const [destination, mode, accept] = ['sec-fetch-dest', 'sec-fetch-mode', 'accept'].map((name) =>
    headers.get(name),
  );
  // A page load that a service worker passes on has no destination.
  const seemsPage = (destination ?? 'empty') === 'empty' && mode !== 'cors' && accept?.includes('text/html');
  if (destination === 'document' || seemsPage) return method === 'GET' ? 'page' : 'form';
  if (method !== 'GET') return 'call';
  // Next.js hides `rsc` from middleware by default. Links send `next-url`, and in a refresh a page fetches itself.
  const isRefresh = accept === '*/*' && headers.get('referer') === address;
  return headers.has('rsc') || headers.has('next-url') || isRefresh ? 'router' : 'call';
}

/**
 * @param {import('./site.js').Site} site
 * @param {import('./sessions.js').Sessions} sessions
 * @param {Rules} rules
 * @param {Pages} pages
 */
export function createMiddleware(site, sessions, rules = {}, pages = {}) {
  const rulesAt = matcher(rules);
  const {
    forbidden = (_, switchAccount) => asPage('forbid', 'Sign in with another account', switchAccount),
  } = pages;

  /** @type {(request: Request, address: string, refusal: Refusal, rule: Pick<ServerRule, 'roles'>, visitor?: Visitor) => Promise<Response>} */
  async function refuse(request, address, refusal, rule, visitor) {
    const kind = kindOf(request, address);
    if (kind === 'call') return asJson(refusal);
    if (kind === 'router') return loadAsPage();
    if (kind === 'form') return redirect(address, 303);
    const query = new URLSearchParams({ redirect_url: address });
    const signIn = `${site.url}${SIGN_IN_PAGES[rule.roles?.[0] ?? 'BUYER']}?${query}`;
    switch (refusal) {
      case 'sign-in':
        return redirect(signIn);
      case 'onboard':
        return redirect(site.url + (visitor?.seller?.redirect ?? '/seller'));
      case 'forbid':
        return uncached(await forbidden(request, `${signIn}&prompt=login`));
      case 'outage':
        return asPage('outage', 'Try again', address);
    }
  }

  /** @param {Request} request */
  return async function middleware(request) {
    const { pathname, search } = new URL(request.url);
    const address = site.shopOrigin(request) + pathname + search;
    const [kind, applying] = [kindOf(request, address), rulesAt(pathname)];
    const isOpen = applying.length === 0;
    const canTravel = kind === 'page' || kind === 'router';
    if (isOpen && !canTravel) return pass();

    const needs = { ...applying.find(isAboutShop), activeSeller: applying.some((rule) => rule.activeSeller) };
    const finding = isOpen ? sessions.byTokenAlone(request) : sessions.sessionFor(request, needs);
    const session = await finding.catch(reportOutage);
    const inOutage = async () => (isOpen ? pass() : refuse(request, address, 'outage', {}));
    if (!session) return inOutage();
    if (session.status === 'lapsed' && canTravel && !isMarked(request)) {
      return kind === 'page' ? resume(site, address, inOutage) : loadAsPage();
    }
    // The hint has outlived a trip, which an outage would explain.
    const isStuck = session.status === 'lapsed' && kind === 'page' && !isOpen;
    if (isStuck && !(await wouldReturn(site, address))) return inOutage();

    const visitor = session.status === 'signed-in' ? session : undefined;
    let response = isOpen ? pass() : uncached(pass());
    for (const rule of applying) {
      const verdict = judge(await withShop(rule, request), visitor);
      if (verdict === 'admit') continue;
      response = await refuse(request, address, verdict, rule, visitor);
      break;
    }
    // Only a page load clears it, so that a call from another tab cannot let a trip be made again.
    return visitor && kind === 'page' && isMarked(request) ? unmarked(response) : response;
  };
}
