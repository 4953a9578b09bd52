import { incoming, torana } from '@/lib/torana';
import { discountOf, ordersOf } from '@/shop/orders';
import { OrderForm } from './form';

export const instant = false;

export default async function Checkout() {
  const { userId } = await torana.guard(await incoming(), { roles: ['BUYER'] });
  return (
    <>
      <h1>Checkout</h1>
      <OrderForm key={ordersOf(userId).length} discount={discountOf(userId)} />
    </>
  );
}
