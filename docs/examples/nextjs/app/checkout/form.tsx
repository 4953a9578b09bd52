'use client';

import { useActionState } from 'react';
import { useCart } from 'torana-client/react';
import { rupees } from '@/shop/catalogue';
import { Bill } from '@/shop/views';
import { placeOrder } from './actions';

export function OrderForm({ discount }: { discount: number }) {
  const cart = useCart();
  const [outcome, submit, pending] = useActionState(async () => {
    if (cart.items.length === 0) return 'Your cart is empty.';
    const order = await placeOrder(cart.items).catch(() => null);
    if (!order) return 'We could not place your order. Reload the page and try again.';
    await Promise.allSettled(cart.items.map((line) => cart.remove(line)));
    return `Thank you. Order ${order.number} comes to ${rupees(order.paise)}.`;
  }, '');
  return (
    <form action={submit}>
      <Bill lines={cart.items} discount={discount} />
      <button disabled={pending}>Place order</button>
      <p role="status">{outcome}</p>
    </form>
  );
}
