const RING = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18Z';
const EYE = 'M2 12s3.5-7 10-7 10 7 10 7-3.5 7-10 7S2 12 2 12Zm10-3a3 3 0 1 0 0 6 3 3 0 0 0 0-6Z';

const PATHS = {
  alert: `${RING}M12 7.5V13m0 3.4v.1`,
  bag: 'M5 8h14l1 12.5H4L5 8Zm4 3V6.5a3 3 0 0 1 6 0V11',
  bank: 'M3 9.5 12 4l9 5.5H3ZM6 13v4m6-4v4m6-4v4M3 20.5h18',
  chart: 'M4 4v16h16M9 16v-5m4.5 5V7M18 16v-7',
  check: 'm5 12.5 4.5 4.5L19 7.5',
  clock: `${RING}M12 7v5l3 2`,
  device: 'M4 5h16v11H4ZM2 19.5h20',
  eye: EYE,
  eyeShut: `${EYE}M4 4l16 16`,
  grid: 'M4 4h6v6H4Zm10 0h6v6h-6ZM4 14h6v6H4Zm10 0h6v6h-6Z',
  info: `${RING}M12 11v5.5m0-9v.1`,
  key: 'M8 11a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9Zm3.3 1.2L20 3.5m-3.5 3.5 3 3',
  list: 'M9 6h11M9 12h11M9 18h11M4.5 6v.1m0 5.9v.1m0 5.9v.1',
  mail: 'M3 5.5h18v13H3Zm0 1 9 7 9-7',
  money: 'M7 4.5h10M7 9h10M9 4.5c6.5 0 6.5 9-2 9l8 6.5',
  pencil: 'm4 20 1-4L16.5 4.5l3 3L8 19l-4 1Zm10.5-13.5 3 3',
  phone: 'M7 2.5h10v19H7ZM11 18h2',
  shield: 'M12 3 4.5 6v6c0 4.5 3 7.5 7.5 9 4.5-1.5 7.5-4.5 7.5-9V6L12 3Zm-3 9 2.2 2.2L15 10',
  shop: 'M3 10l2-6h14l2 6H3Zm2 0v10h14V10m-9 10v-5h4v5',
  tag: 'M3.5 3.5H12l9 9-8.5 8.5-9-9ZM8 8v.1',
  trash: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
  user: 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8ZM4.5 20.5c1-6.5 14-6.5 15 0',
};

/** @typedef {keyof typeof PATHS} Icon */

/** @param {Icon} name */
export function icon(name) {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  svg.setAttribute('class', 'icon');
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('aria-hidden', 'true');
  svg.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', PATHS[name]);
  return svg;
}
