import { createBasket } from './basket.js';
import { connect } from './connection.js';
import { ToranaError, isSignedOut, lacksSession, lacksToken, read, sessionEnded } from './error.js';
import { SIGN_IN_PAGES, judge, visitorIn, whoIs } from './rules.js';
import { shopCalls } from './shops.js';
import { observable, stored } from './state.js';

/** @import { Client, Method, Options, Profile, Rule, Session, SignInOptions } from './types.js' */

export { ToranaError };

/**
 * @param {Options} options
 * @returns {Client}
 */
export function createClient(options = {}) {
  const { url, role = 'BUYER', basket = true, navigate = (to) => location.assign(to) } = options;
  const page = globalThis.location;
  const base = (url ?? page?.origin)?.replace(/\/+$/, '');
  if (base === undefined)
    throw new TypeError("createClient needs Torana's address as `url` outside a browser.");
  // The hosted pages sign in by cookie, which is no use to a client that keeps its own tokens.
  const usesPages = page && !options.storage;
  const { transport, send, withRefresh, refreshUnlessDoneSince, ...connection } = connect(base, options);
  const state = observable(options.session ?? /** @type {Session} */ ({ status: 'loading' }));
  const { cart, wishlist } = createBasket(request, start, state, options.storage);
  const tabs = page && globalThis.BroadcastChannel && new BroadcastChannel(`torana ${base}`);
  /** The newest change of the session, which an older question's answer must not undo. @type {Promise<unknown> | undefined} */
  let started;
  let lastRole = options.session?.user?.role ?? role;
  /** @type {number | undefined} */
  let expiresAt;
  /** @type {unknown} */
  let outage;

  const userId = () => state.get().user?.id;

  /** Passes a failure on, and notes if it means that the asker's session has ended. @param {string | undefined} asker */
  const failing = (asker) => (/** @type {unknown} */ error) => {
    if (isSignedOut(error) && (!userId() || userId() === asker)) {
      forget();
      if (usesPages) openSignIn();
    }
    throw error;
  };

  /**
   * Refreshes and retries if it must, but never sends one person's request as the next person's.
   * @param {() => Promise<Response>} attempt
   * @param {(response: Response) => Promise<boolean>} needsRefresh
   * @param {(response: Response) => any} [finish]
   */
  function asUser(attempt, needsRefresh, finish) {
    const asker = userId();
    const guarded = async () => (asker && asker !== userId() ? sessionEnded() : attempt());
    return withRefresh(guarded, needsRefresh).then(finish).catch(failing(asker));
  }

  /** @type {(method: Method, path: string, body?: unknown, headers?: Record<string, string>) => Promise<any>} */
  async function request(method, path, body, headers) {
    const asker = userId();
    const answer = await asUser(() => send(method, path, body, headers), lacksSession, read);
    if (!path.startsWith('/auth/')) return answer;
    // The tokens and the session change in one step. Later calls wait for the storage.
    const keeping = transport.keep(answer);
    const isNews = method !== 'GET' && answer.user && (answer.expiresIn || !asker || asker === userId());
    if (isNews) started = adoptNews(answer);
    await keeping;
    if (isNews) tabs?.postMessage('changed');
    return answer;
  }

  /** @param {Profile & {expiresIn?: number}} answer */
  async function adopt({ user, seller, merchant, memberships, expiresIn }) {
    lastRole = user.role;
    if (expiresIn) expiresAt = Date.now() + expiresIn * 1000;
    state.set({ status: 'signed-in', user, seller, merchant, ...(memberships && { memberships }) });
    // A list that fails to sync keeps its guest lines, and tries again at the next start.
    if (basket && user.role === 'BUYER')
      await Promise.all([cart, wishlist].map((list) => list.sync().catch(() => {})));
  }

  /** The answer to a change has no memberships, so the same person keeps theirs. @param {Profile} answer */
  const adoptNews = (answer) =>
    adopt({ ...(answer.user.id === userId() && { memberships: state.get().memberships }), ...answer });

  function forget() {
    expiresAt = undefined;
    state.set({ status: 'guest' });
  }

  function forgetInAllTabs() {
    started = Promise.resolve();
    forget();
    tabs?.postMessage('changed');
  }

  /** Who is signed in, with a token that has more than `seconds` left. @param {number} seconds */
  async function whoIsSignedIn(seconds) {
    const ask = () => send('GET', '/auth/status').then(read);
    const askedAt = Date.now();
    if (seconds < Infinity) {
      const answer = await ask();
      if (answer.status === 'guest' ? !transport.mayHideSession() : answer.expiresIn > seconds) return answer;
    }
    await refreshUnlessDoneSince(askedAt);
    return ask();
  }

  /** @param {unknown} error */
  function noteFailure(error) {
    outage = error;
    if (error instanceof ToranaError && [401, 403].includes(error.status)) forget();
    else if (!userId()) state.set({ status: 'unavailable' });
  }

  /** @param {number} seconds */
  function load(seconds) {
    /** @type {Promise<unknown>} */
    const asking = whoIsSignedIn(seconds).then(
      (answer) => (started !== asking ? started : answer.user ? adopt(answer) : forget()),
      (error) => (started !== asking ? started : noteFailure(error)),
    );
    started = asking;
    return asking.then(state.get);
  }

  /** Somebody may have signed in or out on the hosted pages, which cannot tell this origin's tabs. @param {number} seconds */
  async function loadForAllTabs(seconds) {
    const session = await load(seconds);
    if (session.status !== 'unavailable') tabs?.postMessage(whoIs(session));
    return session;
  }

  /** @returns {Promise<Session>} */
  function start() {
    return started && state.get().status !== 'unavailable' ? started.then(state.get) : loadForAllTabs(0);
  }

  /** @param {SignInOptions} options */
  function openSignIn({ role = lastRole, returnTo = page?.href, fresh = Boolean(userId()) } = {}) {
    if (!usesPages) throw new Error('The hosted pages need a browser and cookies. Sign in with `request`.');
    const target = new URL(returnTo, page.href).href;
    stored('sessionStorage', 'redirect_url').set(target);
    // Storage does not cross origins, so the address travels in the query too.
    const query = new URLSearchParams({ redirect_url: target, ...(fresh && { prompt: 'login' }) });
    navigate(`${base}${SIGN_IN_PAGES[role]}?${query}`);
  }

  /** @param {Rule} rule */
  async function guard({ returnTo, prompt = (signIn) => usesPages && signIn(), ...rule } = {}) {
    const session = await start();
    if (session.status === 'unavailable') throw outage;
    if (session.status !== 'signed-in') {
      prompt(() => openSignIn({ role: rule.roles?.[0], returnTo }));
      return null;
    }
    const verdict = judge(rule, visitorIn(session));
    if (verdict === 'admit') return session;
    if (verdict === 'forbid') {
      const message = 'This page is for another kind of account.';
      throw new ToranaError({ status: 403, code: 'FORBIDDEN', message });
    }
    if (usesPages) navigate(base + (session.seller?.redirect ?? '/seller'));
    return null;
  }

  if (tabs) tabs.onmessage = ({ data }) => started && data !== whoIs(state.get()) && load(0);

  return {
    url: base,
    get session() {
      return state.get();
    },
    get expiresAt() {
      return expiresAt;
    },
    cart,
    wishlist,
    subscribe: state.subscribe,
    start,
    reload: () => loadForAllTabs(0),
    refresh: ({ ifExpiresWithin = Infinity } = {}) => loadForAllTabs(ifExpiresWithin),
    guard,
    openSignIn,
    request: /** @type {Client['request']} */ (request),
    signOut: () => connection.signOut().then(forgetInAllTabs),
    addRole: (role, details) => request('POST', '/auth/me/roles', { ...details, role }),
    async removeRole(role) {
      await request('DELETE', `/auth/me/roles/${role.toLowerCase()}`);
      // Every session has ended already. This only drops the tokens that an app holds.
      await connection.signOut().catch(() => {});
      forgetInAllTabs();
    },
    async switchRole(role) {
      const answer = await connection.switchRole(role).catch(failing(userId()));
      started = adoptNews(/** @type {Profile} */ (answer));
      tabs?.postMessage('changed');
      return started.then(state.get);
    },
    ...shopCalls(request, () => loadForAllTabs(0)),
    async fetch(input, init) {
      const original = new Request(input, { credentials: transport.credentials, ...init });
      if (!transport.reaches(original.url)) return fetch(original);
      return asUser(async () => fetch(await transport.authorize(original.clone())), lacksToken);
    },
  };
}
