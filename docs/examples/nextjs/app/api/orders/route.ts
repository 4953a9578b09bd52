import { torana } from '@/lib/torana';
import { cancelOrder, ordersOf } from '@/shop/orders';

export const GET = torana.route({ roles: ['BUYER'] }, (request, { userId }) =>
  Response.json(ordersOf(userId)),
);

export const DELETE = torana.route({ roles: ['BUYER'] }, (request, { userId }) => {
  cancelOrder(userId, Number(new URL(request.url).searchParams.get('number')));
  return new Response(null, { status: 204 });
});
