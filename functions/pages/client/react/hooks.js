import { createContext, useContext, useMemo, useSyncExternalStore } from 'react';

/** @import { Client, Line, List, Session, Skipped } from '../types.js' */

/** @type {Session} */
const LOADING = { status: 'loading' };
/** @type {Line[] & Skipped[]} */
const NOTHING = [];

/** The client, and whom the server rendered for. */
export const Provided = createContext(/** @type {{client: Client, rendered?: Session} | null} */ (null));

function useProvided() {
  const provided = useContext(Provided);
  if (!provided) throw new Error("Torana's hooks and components need a <ToranaProvider> above them.");
  return provided;
}

/** @param {Session} session */
export const isKnown = ({ status }) => status === 'signed-in' || status === 'guest';

export const useTorana = () => useProvided().client;

export function useSession() {
  const { client, rendered } = useProvided();
  return useSyncExternalStore(
    client.subscribe,
    () => (rendered && isKnown(rendered) && !isKnown(client.session) ? rendered : client.session),
    // Never the client's, since one made outside the tree is shared by all of a server's visitors.
    () => rendered ?? LOADING,
  );
}

/**
 * A server cannot see a guest's lines, so it renders none.
 * @template {List} L
 * @param {L} list
 * @returns {L}
 */
function useList(list) {
  const items = useSyncExternalStore(
    list.subscribe,
    () => list.items,
    () => NOTHING,
  );
  return useMemo(
    () => ({ ...list, items, skipped: items === NOTHING ? NOTHING : list.skipped }),
    [list, items],
  );
}

export const useCart = () => useList(useTorana().cart);
export const useWishlist = () => useList(useTorana().wishlist);
