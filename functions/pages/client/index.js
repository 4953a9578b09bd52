import { createBasket } from './basket.js';
import { ToranaError, read, unreachable } from './error.js';
import { refreshing } from './refresh.js';
import { observable, stored } from './state.js';

/** @import { Client, Method, Options, Rule, Session, SignInOptions } from './types.js' */

export { ToranaError };

const SIGN_IN_PAGES = {
  BUYER: '/login',
  SELLER: '/seller/login',
  MERCHANT: '/merchant/login',
  ADMIN: '/admin/login',
  SUPER_ADMIN: '/admin/login',
};

// A wrong password is a 401 too, and sending it again would spend a second attempt.
const SESSION_CODES = ['AUTH_REQUIRED', 'AUTH_TOKEN_EXPIRED', 'AUTH_TOKEN_INVALID', 'AUTH_SESSION_EXPIRED'];

/** @param {unknown} error */
const isSignedOut = (error) => error instanceof ToranaError && SESSION_CODES.includes(error.code);

/** @param {Response} response */
const lacksSession = async (response) => response.status === 401 && read(response.clone()).catch(isSignedOut);

/**
 * @param {Options} options
 * @returns {Client}
 */
export function createClient({
  url,
  role = 'BUYER',
  language,
  basket = true,
  navigate = (to) => location.assign(to),
} = {}) {
  const base = (url ?? location.origin).replace(/\/+$/, '');
  const state = observable(/** @type {Session} */ ({ status: 'loading' }));
  const withRefresh = refreshing(() => send('POST', '/auth/refresh', {}).then(read));
  const { cart, wishlist } = createBasket(request, start, state);
  const tabs = new BroadcastChannel(`torana ${base}`);
  /** @type {Promise<unknown> | undefined} */
  let started;
  let lastRole = role;
  /** @type {unknown} */
  let outage;

  /** @type {(method: Method, path: string, body?: unknown, headers?: Record<string, string>) => Promise<Response>} */
  function send(method, path, body, headers) {
    return fetch(`${base}/api/v1${path}`, {
      method,
      credentials: 'include',
      body: body === undefined ? undefined : JSON.stringify(body),
      headers: {
        ...(method !== 'GET' && { 'X-Auth-Transport': 'cookie' }),
        ...(body !== undefined && { 'Content-Type': 'application/json' }),
        ...(language && { 'Accept-Language': language }),
        ...headers,
      },
    }).catch(unreachable);
  }

  /** @type {Client['request']} */
  async function request(method, path, body, headers) {
    const answer = await withRefresh(() => send(method, path, body, headers), lacksSession)
      .then(read)
      .catch(signInIfEnded);
    if (method !== 'GET' && path.startsWith('/auth/') && answer.user) {
      started = adopt(answer);
      tabs.postMessage('changed');
    }
    return answer;
  }

  /** @type {(error: unknown) => never} */
  function signInIfEnded(error) {
    if (isSignedOut(error)) {
      state.set({ status: 'guest' });
      openSignIn();
    }
    throw error;
  }

  /** @param {Omit<import('./types.js').SignedIn, 'status'>} answer */
  async function adopt({ user, seller, merchant }) {
    lastRole = user.role;
    state.set({ status: 'signed-in', user, seller, merchant });
    // A list that fails to sync keeps its guest lines, and tries again at the next start.
    if (basket && user.role === 'BUYER') await Promise.allSettled([cart.sync(), wishlist.sync()]);
  }

  async function askWhoIsSignedIn() {
    try {
      await adopt(await withRefresh(() => send('GET', '/auth/me'), lacksSession).then(read));
    } catch (error) {
      outage = error;
      const refused = error instanceof ToranaError && [401, 403].includes(error.status);
      if (refused || !state.get().user) state.set({ status: refused ? 'guest' : 'unavailable' });
    }
  }

  function reload() {
    started = askWhoIsSignedIn();
    return started.then(state.get);
  }

  /** @returns {Promise<Session>} */
  function start() {
    return started && state.get().status !== 'unavailable' ? started.then(state.get) : reload();
  }

  /** @param {SignInOptions} options */
  function openSignIn({ role = lastRole, returnTo = location.href } = {}) {
    const target = new URL(returnTo, location.href).href;
    stored('sessionStorage', 'redirect_url').set(target);
    // Storage does not cross origins, so the address travels in the query too.
    navigate(`${base}${SIGN_IN_PAGES[role]}?${new URLSearchParams({ redirect_url: target })}`);
  }

  /** @param {Rule} rule */
  async function guard({ roles, activeSeller, returnTo, prompt = (signIn) => signIn() } = {}) {
    const session = await start();
    if (session.status === 'unavailable') throw outage;
    if (session.status !== 'signed-in') {
      prompt(() => openSignIn({ role: roles?.[0], returnTo }));
      return null;
    }
    const { role } = session.user;
    if (roles && !roles.includes(role) && !(role === 'SUPER_ADMIN' && roles.includes('ADMIN'))) {
      throw new ToranaError({
        status: 403,
        code: 'FORBIDDEN',
        message: 'This page is for another kind of account.',
      });
    }
    if (activeSeller && session.seller && session.seller.status !== 'ACTIVE') {
      navigate(base + session.seller.redirect);
      return null;
    }
    return session;
  }

  tabs.onmessage = () => started && reload();

  return {
    get session() {
      return state.get();
    },
    cart,
    wishlist,
    subscribe: state.subscribe,
    start,
    reload,
    guard,
    openSignIn,
    request,
    async signOut() {
      await send('POST', '/auth/logout', {}).then(read);
      started = Promise.resolve();
      state.set({ status: 'guest' });
      tabs.postMessage('changed');
    },
    async fetch(input, init) {
      const original = new Request(input, { credentials: 'include', ...init });
      const refused = (/** @type {Response} */ response) => response.status === 401;
      return withRefresh(() => fetch(original.clone()), refused).catch(signInIfEnded);
    },
  };
}
