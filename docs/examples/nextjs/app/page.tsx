'use client';

import { useCart } from 'torana-client/react';
import { PRODUCTS } from '@/shop/catalogue';
import { ProductCard } from '@/shop/views';

export default function Home() {
  const cart = useCart();
  return (
    <>
      <h1>Made by hand, made to last</h1>
      <ul className="products">
        {PRODUCTS.map((product) => (
          <ProductCard key={product.id} product={product}>
            <button
              aria-label={`Add to cart: ${product.name}`}
              onClick={() => cart.add({ productId: product.id })}
            >
              Add to cart
            </button>
          </ProductCard>
        ))}
      </ul>
    </>
  );
}
