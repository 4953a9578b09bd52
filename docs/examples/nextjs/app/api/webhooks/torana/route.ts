import { ToranaError, verifyWebhook } from 'torana-client/server';
import { welcome } from '@/shop/orders';

export async function POST(request: Request) {
  try {
    const event = await verifyWebhook(request, process.env.TORANA_WEBHOOK_SECRET);
    // An event can come twice, and welcoming someone twice changes nothing.
    if (event.type === 'BUYER_SIGNUP' && event.data.userId) welcome(event.data.userId);
    return new Response(null, { status: 204 });
  } catch (error) {
    if (error instanceof ToranaError) return new Response(error.message, { status: error.status });
    throw error;
  }
}
