import type { ReactNode } from 'react';
import { type Product, priced, rupees } from './catalogue';
import type { Order } from './orders';

export function ProductCard({ product, children }: { product: Product; children: ReactNode }) {
  return (
    <li>
      <svg viewBox="0 0 100 100" aria-hidden style={{ background: `oklch(0.93 0.04 ${product.hue})` }}>
        <path d={product.outline} fill={`oklch(0.56 0.13 ${product.hue})`} fillRule="evenodd" />
      </svg>
      <h2>{product.name}</h2>
      <p>{product.about}</p>
      <strong>{rupees(product.paise)}</strong>
      {children}
    </li>
  );
}

export function Bill({ lines, discount = 0 }: { lines: Parameters<typeof priced>[0]; discount?: number }) {
  const { items, paise } = priced(lines);
  const row = (label: string, amount: string) => (
    <tr key={label}>
      <th scope="row">{label}</th>
      <td>{amount}</td>
    </tr>
  );
  return (
    <table>
      <tbody>
        {items.map((item) => row(`${item.name} × ${item.qty}`, rupees(item.paise)))}
        {paise * discount > 0 && row('Welcome discount', `−${rupees(paise * discount)}`)}
      </tbody>
      <tfoot>{row('Total', rupees(paise * (1 - discount)))}</tfoot>
    </table>
  );
}

export function OrderList({ orders }: { orders: Order[] }) {
  if (orders.length === 0) return <p>There are no orders yet.</p>;
  return (
    <table>
      <tbody>
        {orders.map(({ number, items, paise }) => (
          <tr key={number}>
            <th scope="row">Order {number}</th>
            <td>{items.map(({ name, qty }) => `${name} × ${qty}`).join(', ')}</td>
            <td>{rupees(paise)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
