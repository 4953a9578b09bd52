'use server';

import type { Line } from 'torana-client';
import { incoming, torana } from '@/lib/torana';
import { createOrder } from '@/shop/orders';

export async function placeOrder(lines: Line[]) {
  const { userId } = await torana.guard(await incoming(), { roles: ['BUYER'] });
  // The browser says what and how many. The prices are the server's.
  return createOrder(userId, lines);
}
