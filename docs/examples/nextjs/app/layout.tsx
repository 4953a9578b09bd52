import { incoming, torana } from '@/lib/torana';
import { Header } from './header';
import { Providers } from './providers';
import '@/shop/shop.css';

export const metadata = { title: 'Courtyard' };

// Tells Next.js that this waits for the session.
export const instant = false;

export default async function Layout({ children }: { children: React.ReactNode }) {
  const session = await torana.profile(await incoming());
  return (
    <html lang="en">
      <body>
        <Providers url={torana.url} session={session}>
          <Header />
          <main>{children}</main>
        </Providers>
      </body>
    </html>
  );
}
