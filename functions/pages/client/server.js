// For a shop's server. It needs only the Fetch API and WebCrypto, so it runs in Node and in edge runtimes.
import { ToranaError } from './error.js';
import { createGuards } from './server/guards.js';
import { createMiddleware } from './server/middleware.js';
import { createSessions } from './server/sessions.js';
import { createSite } from './server/site.js';

export { ToranaError };
export { verifyWebhook } from './server/webhook.js';

/** @type {typeof import('./server.js').createServerClient} */
export const createServerClient = (options) => {
  const site = createSite(options);
  const sessions = createSessions(site, options.serviceKey);
  return {
    url: site.url,
    session: sessions.session,
    profile: sessions.profile,
    ...createGuards(sessions),
    middleware: (rules, pages) => createMiddleware(site, sessions, rules, pages),
  };
};
