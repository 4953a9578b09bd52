// Who sent a request: by the token alone, or by asking Torana as well.
import { isAboutShop } from '../rules.js';
import { credentialsOf } from './credentials.js';
import { answerWith, reportOutage } from './site.js';
import { createVerifier } from './tokens.js';

/** @import { Incoming, ServerRule, ServerSession, Visitor } from '../server.js' */
/** @import { Profile, Session } from '../types.js' */
/** @import { Site } from './site.js' */
/** @typedef {ReturnType<typeof createSessions>} Sessions */

/** @type {(token: string, claims: import('./tokens.js').Claims) => Visitor} */
const visitorOf = (token, { sub, role, sessionId, exp, email, metadata }) => ({
  status: 'signed-in',
  userId: sub,
  role,
  sessionId,
  expiresAt: new Date(exp * 1000),
  token,
  ...(email && { email }),
  ...(metadata && { metadata }),
});

/** @param {Partial<Profile>} answer */
const profileIn = ({ user, seller, merchant, memberships }) => ({
  user,
  ...(seller && { seller }),
  ...(merchant && { merchant }),
  ...(memberships && { memberships }),
});

/**
 * @param {Site} site
 * @param {string} [serviceKey]
 */
export function createSessions(site, serviceKey) {
  const claimsOf = createVerifier(site);

  /** @param {string} token */
  async function introspect(token) {
    const response = await site.call('/api/v1/auth/introspect', {
      method: 'POST',
      headers: { Authorization: `Bearer ${serviceKey}`, 'Content-Type': 'application/json' },
      body: JSON.stringify({ token }),
    });
    // Not a ToranaError, which could be passed on as if the visitor were at fault.
    if (response.status === 401)
      throw new Error('Torana does not know this `serviceKey`, or has revoked it.');
    if (response.status === 403) throw new Error('The `serviceKey` needs the scope users:read.');
    const answer = await answerWith(response, 'active');
    return answer.active ? profileIn(answer) : undefined;
  }

  /** @param {string} token */
  async function askStatus(token) {
    const response = await site.call('/api/v1/auth/status', {
      headers: { Authorization: `Bearer ${token}` },
    });
    const answer = await answerWith(response, 'status');
    return answer.status === 'signed-in' ? profileIn(answer) : undefined;
  }

  /**
   * @param {Incoming} incoming
   * @param {(visitor: Visitor) => boolean} mustAsk Whether the token's word is not enough.
   * @returns {Promise<ServerSession>}
   */
  async function identify(incoming, mustAsk) {
    const { tokens, hasHint } = credentialsOf(site, incoming);
    /** @type {ServerSession} */
    const nobody = { status: hasHint ? 'lapsed' : 'guest' };
    const checked = await Promise.all(
      tokens.map(async (token) => ({ token, claims: await claimsOf(token) })),
    );
    const good = checked.flatMap(({ token, claims }) => (claims ? [{ token, claims }] : []));
    const newest = good.sort((a, b) => a.claims.iat - b.claims.iat).at(-1);
    if (!newest) return nobody;
    const visitor = visitorOf(newest.token, newest.claims);
    if (!mustAsk(visitor)) return visitor;
    const profile = await (serviceKey ? introspect : askStatus)(visitor.token);
    return profile ? { ...visitor, ...profile } : nobody;
  }

  /** With as much as `rule` needs: the token has no seller's status and no memberships. @type {(incoming: Incoming, rule: Pick<ServerRule, 'activeSeller'>) => Promise<ServerSession>} */
  const sessionFor = (incoming, rule) =>
    identify(incoming, ({ role }) =>
      Boolean(serviceKey || isAboutShop(rule) || (rule.activeSeller && role === 'SELLER')),
    );

  return {
    sessionFor,
    /** @param {Incoming} incoming */
    session: (incoming) => sessionFor(incoming, {}),
    /** @param {Incoming} incoming */
    byTokenAlone: (incoming) => identify(incoming, () => false),
    /** @type {(incoming: Incoming) => Promise<Session>} */
    async profile(incoming) {
      const session = await identify(incoming, () => true).catch(reportOutage);
      if (!session) return { status: 'unavailable' };
      if (session.status === 'signed-in' && session.user) {
        return { status: 'signed-in', ...profileIn(session), user: session.user };
      }
      // Only the browser can renew a session, so it is not yet known whether this one is a guest.
      return { status: session.status === 'lapsed' ? 'loading' : 'guest' };
    },
  };
}
