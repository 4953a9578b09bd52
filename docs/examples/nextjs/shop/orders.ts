import { priced } from './catalogue';

export type Order = ReturnType<typeof priced> & { number: number; buyerId: string };

declare global {
  var database: { orders: Order[]; lastNumber: number; welcomed: Set<string> } | undefined;
}

// Stands in for your database. It is global because Next.js loads a module anew for each kind of route.
const database = (globalThis.database ??= { orders: [], lastNumber: 1000, welcomed: new Set<string>() });

export const allOrders = () => database.orders;

export const ordersOf = (buyerId: string) => database.orders.filter((order) => order.buyerId === buyerId);

export const welcome = (buyerId: string) => database.welcomed.add(buyerId);

/** A new buyer has 10% off their first order. */
export const discountOf = (buyerId: string) =>
  database.welcomed.has(buyerId) && ordersOf(buyerId).length === 0 ? 0.1 : 0;

export function createOrder(buyerId: string, lines: Parameters<typeof priced>[0]): Order {
  const { items, paise } = priced(lines);
  if (items.length === 0) throw new Error('The cart holds nothing that this shop sells.');
  const due = Math.round(paise * (1 - discountOf(buyerId)));
  const order = { number: ++database.lastNumber, buyerId, items, paise: due };
  database.orders.push(order);
  return order;
}

export function cancelOrder(buyerId: string, number: number) {
  database.orders = database.orders.filter((order) => order.buyerId !== buyerId || order.number !== number);
}
