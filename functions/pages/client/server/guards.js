// For pages, Server Actions and route handlers, which must not rely on middleware alone.
import { judge } from '../rules.js';
import { asError, asJson, uncached } from './answers.js';
import { reportOutage } from './site.js';

/** @import { ServerClient } from '../server.js' */

/**
 * One rule serves every request, so it may give a function that finds the shop in each.
 * @template {unknown[]} Given
 * @param {import('../server.js').RouteRule<Given>} rule
 * @param {Given} given
 */
export const withShop = async (rule, ...given) =>
  /** @type {import('../server.js').ServerRule} */ (
    typeof rule.shop === 'function' ? { ...rule, shop: await rule.shop(...given) } : rule
  );

/**
 * @param {import('./sessions.js').Sessions} sessions
 * @returns {Pick<ServerClient, 'guard' | 'route'>}
 */
export const createGuards = ({ sessionFor }) => ({
  async guard(incoming, rule = {}) {
    const session = await sessionFor(incoming, rule);
    if (session.status !== 'signed-in') throw asError('sign-in');
    const verdict = judge(rule, session);
    if (verdict !== 'admit') throw asError(verdict);
    return session;
  },

  route:
    (rule, handler) =>
    async (request, ...rest) => {
      const session = await sessionFor(request, rule).catch(reportOutage);
      if (session?.status !== 'signed-in') return asJson(session ? 'sign-in' : 'outage');
      const verdict = judge(await withShop(rule, request, ...rest), session);
      if (verdict !== 'admit') return asJson(verdict);
      const answer = await handler(request, session, ...rest);
      return answer.headers.has('Cache-Control') ? answer : uncached(answer);
    },
});
