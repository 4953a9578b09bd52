'use client';

import Link from 'next/link';
import { useCart } from 'torana-client/react';
import { Bill } from '@/shop/views';

export default function Cart() {
  const { items } = useCart();
  return (
    <>
      <h1>Your cart</h1>
      <Bill lines={items} />
      <Link href="/checkout" className="button">
        Check out
      </Link>
    </>
  );
}
