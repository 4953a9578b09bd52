import { observable, report, stored, turns } from './state.js';
import { saved } from './storage.js';

/** @import { Client, Line, Method, Product, Session, Skipped, Storage } from './types.js' */

const MOST_OF_ONE = 999;
const MOST_PER_SYNC = 100;

/** @type {(a: Product, b: Product) => boolean} */
const same = (a, b) => a.productId === b.productId && (a.variantId ?? null) === (b.variantId ?? null);

/** @param {Product} product */
const keyOf = ({ productId, variantId }) => ({ productId, ...(variantId && { variantId }) });

/** @param {number} qty */
function quantity(qty) {
  if (!Number.isInteger(qty) || qty < 0) throw new RangeError(`qty must be a whole number, not ${qty}`);
  return Math.min(qty, MOST_OF_ONE);
}

/**
 * @param {(method: Method, path: string, body?: object) => Promise<{items: Line[], skipped: Skipped[]}>} request
 * @param {Client['start']} start
 * @param {{get: () => Session, subscribe: Client['subscribe']}} session
 * @param {Storage} [storage] The app's, which holds a guest's lines where there is no web storage.
 */
export function createBasket(request, start, session, storage) {
  const isBuyer = () => session.get().user?.role === 'BUYER';

  /**
   * @param {'cart' | 'wishlist'} name
   * @param {'localStorage' | 'sessionStorage'} area
   */
  function createList(name, area) {
    const entry = stored(area, `torana.${name}`);
    const backup = storage && !globalThis.document ? saved(storage, `torana.${name}`) : undefined;
    const lines = observable(guestLines());
    /** @type {Skipped[]} */
    let skipped = [];
    // One call at a time, so that the last answer is the newest.
    const inTurn = turns();
    const restored = backup?.get().then((kept) => {
      entry.set(JSON.stringify(kept));
      lines.set(guestLines());
    }, report);

    /** @returns {Line[]} */
    function guestLines() {
      try {
        return JSON.parse(entry.get() ?? '[]').filter((/** @type {Line} */ line) => line?.productId);
      } catch {
        return [];
      }
    }

    /** @param {Line[]} kept */
    async function keep(kept) {
      const value = kept.length > 0 ? kept : null;
      entry.set(value && JSON.stringify(value));
      await backup?.set(value);
    }

    /** Shows the list that the server answers with. @type {(method: Method, path: string, body?: object) => Promise<void>} */
    async function ask(method, path, body) {
      const asker = owner;
      const { items } = await request(method, `/buyer/${name}${path}`, body);
      if (owner === asker) lines.set(items);
    }

    /** @type {(asGuest: (lines: Line[]) => Line[], method: Method, path: string, body?: object) => Promise<void>} */
    async function change(asGuest, method, path, body) {
      await Promise.all([start(), restored]);
      if (isBuyer()) return inTurn(() => ask(method, path, body));
      const saving = keep(asGuest(guestLines()));
      lines.set(guestLines());
      await saving;
    }

    async function sync() {
      await restored;
      if (!isBuyer()) return;
      if (guestLines().length === 0) return ask('GET', '');
      skipped = [];
      for (let items, asker = owner; (items = guestLines().slice(0, MOST_PER_SYNC)).length > 0;) {
        const [sent, answer] = [items, await request('POST', `/buyer/${name}/sync`, { items })];
        await keep(guestLines().filter((line) => !sent.some((other) => same(line, other))));
        if (owner !== asker) return lines.set(guestLines());
        skipped = [...skipped, ...answer.skipped];
        lines.set(answer.items);
      }
    }

    /** @type {string | undefined} */
    let owner;
    session.subscribe(({ user }) => {
      // The next person at this browser must not see the last one's list, and a seller's session has none.
      const buyer = isBuyer() ? user?.id : undefined;
      if (owner && buyer !== owner) lines.set(guestLines());
      owner = buyer;
    });
    globalThis.document?.defaultView?.addEventListener(
      'storage',
      ({ key }) => key === `torana.${name}` && !isBuyer() && lines.set(guestLines()),
    );

    const list = {
      get items() {
        return lines.get();
      },
      get skipped() {
        return skipped;
      },
      subscribe: lines.subscribe,
      sync: () => inTurn(sync),
      /** @param {Product} product */
      remove(product) {
        const query = Object.entries(keyOf(product))
          .map(([field, value]) => `${field}=${encodeURIComponent(value)}`)
          .join('&');
        return change((held) => held.filter((line) => !same(line, product)), 'DELETE', `/items?${query}`);
      },
    };
    return { list, change };
  }

  /** @type {(lines: Line[], line: Line) => Line[]} */
  const withLine = (lines, line) =>
    lines.some((held) => same(held, line))
      ? lines.map((held) => (same(held, line) ? line : held))
      : [...lines, line];

  const [cart, wishlist] = [createList('cart', 'sessionStorage'), createList('wishlist', 'localStorage')];
  return {
    cart: Object.assign(cart.list, {
      /** @param {Line} wanted */
      async add(wanted) {
        const line = { ...keyOf(wanted), qty: quantity(wanted.qty ?? 1) };
        const total = (/** @type {Line[]} */ held) =>
          (held.find((other) => same(other, line))?.qty ?? 0) + line.qty;
        if (line.qty === 0) return;
        await cart.change(
          (held) => withLine(held, { ...line, qty: quantity(total(held)) }),
          'POST',
          '/items',
          line,
        );
      },
      /** @type {(product: Product, qty: number) => Promise<void>} */
      async setQuantity(product, qty) {
        const line = { ...keyOf(product), qty: quantity(qty) };
        await (qty === 0
          ? cart.list.remove(product)
          : cart.change((held) => withLine(held, line), 'PATCH', '/items', line));
      },
    }),
    wishlist: Object.assign(wishlist.list, {
      /** @param {Product} product */
      add: (product) =>
        wishlist.change((held) => withLine(held, keyOf(product)), 'POST', '/items', keyOf(product)),
    }),
  };
}
