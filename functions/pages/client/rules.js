/** @import { Role, Rule } from './types.js' */

/** @type {Record<Role, string>} */
export const SIGN_IN_PAGES = {
  BUYER: '/login',
  SELLER: '/seller/login',
  MERCHANT: '/merchant/login',
  ADMIN: '/admin/login',
  SUPER_ADMIN: '/admin/login',
};

/**
 * What to do with a visitor. Every guard asks here, so that a browser and a server never disagree.
 * @param {Pick<Rule, 'roles' | 'activeSeller'>} rule
 * @param {{role: Role, seller?: {status: string} | null} | undefined} visitor Nothing for a guest.
 * @returns {'admit' | 'sign-in' | 'forbid' | 'onboard'}
 */
export function judge({ roles, activeSeller }, visitor) {
  if (!visitor) return 'sign-in';
  const { role, seller } = visitor;
  if (roles && !roles.includes(role) && !(role === 'SUPER_ADMIN' && roles.includes('ADMIN'))) return 'forbid';
  // A seller whose status is unknown is not taken to be approved.
  return activeSeller && role === 'SELLER' && seller?.status !== 'ACTIVE' ? 'onboard' : 'admit';
}
