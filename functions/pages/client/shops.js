// A shop's staff as its owner manages them, and the shops in which somebody is staff.

/** @import { Client, Method } from './types.js' */

/**
 * @param {(method: Method, path: string, body?: object) => Promise<any>} request
 * @param {() => Promise<unknown>} reload Brings the session's `memberships` up to date.
 * @returns {Pick<Client, 'staff' | 'shops'>}
 */
export const shopCalls = (request, reload) => ({
  staff: {
    list: () => request('GET', '/shop/staff'),
    invite: async (email, role) => (await request('POST', '/shop/staff', { email, role })).member,
    setRole: async (id, role) =>
      (await request('PATCH', `/shop/staff/${encodeURIComponent(id)}`, { role })).member,
    async remove(id) {
      await request('DELETE', `/shop/staff/${encodeURIComponent(id)}`);
    },
    requireTotp: (requireTotp) => request('PATCH', '/shop/staff', { requireTotp }),
  },
  shops: {
    list: async () => (await request('GET', '/shop/memberships')).items,
    inspectInvitation: (token) => request('POST', '/shop/invitations/inspect', { token }),
    async acceptInvitation(token) {
      const { membership } = await request('POST', '/shop/invitations/accept', { token });
      await reload();
      return membership;
    },
    async leave(shopId) {
      await request('DELETE', `/shop/memberships/${encodeURIComponent(shopId)}`);
      await reload();
    },
  },
});
