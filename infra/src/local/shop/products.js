/** The catalogue is the shop's own; Torana keeps only product ids. */
export const PRODUCTS = [
  {
    productId: 'brass-lamp',
    name: 'Brass lamp',
    rupees: 1450,
    color: '#c08a1e',
    art: 'M60 14c13 15 9 27 0 29-9-2-13-14 0-29ZM28 47h64c-2 13-12 20-26 22v4l10 5H44l10-5v-4c-14-2-24-9-26-22Z',
  },
  {
    productId: 'blue-vase',
    name: 'Blue pottery vase',
    rupees: 2200,
    color: '#3872c4',
    art: 'M49 12h22l-5 9v9c22 11 20 34 5 48H49c-15-14-17-37 5-48v-9ZM60 42l-8 11 8 11 8-11Z',
  },
  {
    productId: 'clay-teapot',
    name: 'Clay teapot',
    rupees: 890,
    color: '#c2603a',
    art: 'M56 20h8v5c6 1 10 3 12 7H44c2-4 6-6 12-7ZM42 35h36l3 4c24-7 24 27 2 27l-7 8H44c-14-9-19-19-24-35h8l8 9ZM85 45c2 5 2 10 1 15 11-2 11-17-1-15Z',
  },
  {
    productId: 'cane-basket',
    name: 'Cane basket',
    rupees: 760,
    color: '#9a7447',
    art: 'M38 40c0-36 44-36 44 0h-5c0-29-34-29-34 0ZM28 42h64l-8 34H36ZM42 50l2 18h4l-2-18ZM58 50v18h4V50ZM74 50l-2 18h4l2-18Z',
  },
  {
    productId: 'cotton-cushion',
    name: 'Block-print cushion',
    rupees: 640,
    color: '#b8456b',
    art: 'M28 14c22 5 42 5 64 0-5 21-5 41 0 62-22-5-42-5-64 0 5-21 5-41 0-62ZM60 26 41 45l19 19 19-19ZM60 36l9 9-9 9-9-9Z',
  },
  {
    productId: 'temple-bell',
    name: 'Bronze bell',
    rupees: 1180,
    color: '#3f8a74',
    soldOut: true,
    art: 'M57 10h6v11c20 3 14 30 26 44H31c12-14 6-41 26-44ZM52 69h16c0 12-16 12-16 0Z',
  },
];
