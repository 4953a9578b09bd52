import { torana } from '@/lib/torana';

export default torana.middleware({
  '/checkout': { roles: ['BUYER'] },
  '/sell': { roles: ['SELLER'], activeSeller: true },
});

// Every page, protected or not, so that a returning visitor is signed in wherever they land.
export const config = { matcher: '/((?!_next/static|_next/image).*)' };
