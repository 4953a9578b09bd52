export interface Product {
  id: string;
  name: string;
  about: string;
  paise: number;
  /** Its picture: a colour, and an SVG path in a square of 100. */
  hue: number;
  outline: string;
}

export const PRODUCTS: Product[] = [
  {
    id: 'brass-lamp',
    name: 'Brass lamp',
    about: 'Cast in one piece and polished by hand.',
    paise: 145_000,
    hue: 80,
    outline: 'M50 16q15 19 0 30-15-11 0-30M20 50h60q-4 18-25 20v7l12 7H33l12-7v-7q-21-2-25-20',
  },
  {
    id: 'blue-vase',
    name: 'Blue vase',
    about: 'Quartz pottery under a cobalt glaze.',
    paise: 89_000,
    hue: 255,
    outline: 'M38 16h24q-10 16-2 24c18 14 12 32 2 44H38c-10-12-16-30 2-44q8-8-2-24',
  },
  {
    id: 'clay-teapot',
    name: 'Clay teapot',
    about: 'Unglazed terracotta. Holds four cups.',
    paise: 64_000,
    hue: 35,
    outline:
      'M46 27h10v6q8 1 10 6H36q2-5 10-6M34 42h34l3 4c22-6 22 26 1 24l-6 8H36q-6-5-8-12L12 44h9l7 8zm41 9v14c12 0 12-17 0-14',
  },
];

/** A cart can hold any id and quantity, so keep only the lines that this shop can sell. */
export function priced(lines: { productId: string; qty?: number }[]) {
  const items = lines.flatMap(({ productId, qty = 1 }) => {
    const product = PRODUCTS.find(({ id }) => id === productId);
    const isSellable = product && Number.isInteger(qty) && qty >= 1 && qty <= 999;
    return isSellable ? [{ productId, name: product.name, qty, paise: product.paise * qty }] : [];
  });
  return { items, paise: items.reduce((sum, item) => sum + item.paise, 0) };
}

export const rupees = (paise: number) => `₹${(paise / 100).toLocaleString('en-IN')}`;
