/** @import { Membership, Role, Rule, Session } from './types.js' */

/** @type {Record<Role, string>} */
export const SIGN_IN_PAGES = {
  BUYER: '/login',
  SELLER: '/seller/login',
  MERCHANT: '/merchant/login',
  ADMIN: '/admin/login',
  SUPER_ADMIN: '/admin/login',
};

/** @typedef {{userId: string, role: Role, seller?: {status: string} | null, memberships?: Membership[]}} Judged */

/** A switch of role keeps the account, but changes what its pages may show. @param {Session} session */
export const whoIs = ({ user }) => (user ? `${user.id} ${user.role}` : '');

/** @type {(session: Session) => Judged | undefined} */
export const visitorIn = ({ user, seller, memberships }) =>
  user && { userId: user.id, role: user.role, seller, memberships };

/** By its keys, so that a rule whose shop turns out to be undefined admits nobody. @param {object} rule */
export const isAboutShop = (rule) => 'shop' in rule || 'permission' in rule;

/**
 * What to do with a visitor. Every guard asks here, so that a browser and a server never disagree.
 * @param {Pick<Rule, 'roles' | 'activeSeller' | 'shop' | 'permission'>} rule
 * @param {Judged | undefined} visitor Nothing for a guest.
 * @returns {'admit' | 'sign-in' | 'forbid' | 'onboard'}
 */
export function judge(rule, visitor) {
  if (!visitor) return 'sign-in';
  const { roles, activeSeller, shop, permission } = rule;
  const { userId, role, seller, memberships = [] } = visitor;
  if (roles && !roles.includes(role) && !(role === 'SUPER_ADMIN' && roles.includes('ADMIN'))) return 'forbid';
  // An owner who came in as a buyer has not met the seller's rules.
  const isOwner = shop === userId && (role === 'SELLER' || role === 'MERCHANT');
  const seat = memberships.find(({ shopId }) => shopId === shop);
  if (isAboutShop(rule) && !(permission && (isOwner || seat?.permissions.includes(permission))))
    return 'forbid';
  // A seller whose status is unknown is not taken to be approved.
  return (activeSeller || isOwner) && role === 'SELLER' && seller?.status !== 'ACTIVE' ? 'onboard' : 'admit';
}
