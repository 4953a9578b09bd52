'use client';

import Link from 'next/link';
import { SignInButton, SignedIn, SignedOut, UserMenu, useCart } from 'torana-client/react';

export function Header() {
  const count = useCart().items.reduce((sum, { qty = 1 }) => sum + qty, 0);
  return (
    <header>
      <nav>
        <Link href="/" className="brand">
          Courtyard
        </Link>
        <Link href="/sell">Sell</Link>
        <Link href="/cart">{count > 0 ? `Cart (${count})` : 'Cart'}</Link>
        <SignedOut>
          <SignInButton />
        </SignedOut>
        <SignedIn>
          <UserMenu />
        </SignedIn>
      </nav>
    </header>
  );
}
