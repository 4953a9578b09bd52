import { incoming, torana } from '@/lib/torana';
import { allOrders } from '@/shop/orders';
import { OrderList } from '@/shop/views';

export const instant = false;

export default async function Sell() {
  await torana.guard(await incoming(), { roles: ['SELLER'], activeSeller: true });
  return (
    <>
      <h1>Orders to pack</h1>
      <OrderList orders={allOrders()} />
    </>
  );
}
