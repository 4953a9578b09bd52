import type { NextConfig } from 'next';

// As `create-next-app` sets them. Torana needs neither.
export default { cacheComponents: true, partialPrefetching: true } satisfies NextConfig;
