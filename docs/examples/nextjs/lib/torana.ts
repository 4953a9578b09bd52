import { headers } from 'next/headers';
import { connection } from 'next/server';
import { createServerClient } from 'torana-client/server';

export const torana = createServerClient({ url: process.env.TORANA_URL });

/** The request's headers. A session is never checked ahead of time, in a prerender or a prefetch. */
export async function incoming() {
  await connection();
  return headers();
}
