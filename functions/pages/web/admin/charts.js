// Charts made of plain elements. Each has its numbers as text too.
import { overview as t } from '../text/overview.js';
import { fill } from '../text/language.js';
import { h } from '../ui/dom.js';

const numbers = new Intl.NumberFormat('en-IN');
const dates = new Intl.DateTimeFormat('en-IN', { day: 'numeric', month: 'short', timeZone: 'UTC' });

/** @param {number} count */
export const counted = (count) => numbers.format(count);

/** @param {string} date */
export const dayText = (date) => dates.format(new Date(date));

/** The policy allows no style attribute, so the size is set as a property. @type {(share: number, style?: string) => HTMLElement} */
function bar(share, style = '') {
  const element = h('span', `bar ${style}`);
  element.style.setProperty('--share', `${share || 0}`);
  return element;
}

/**
 * A column for each day, with its series stacked.
 * @param {Record<string, any>[]} days
 * @param {{key: string, name: string, style?: string}[]} series
 */
export function columns(days, series) {
  const highest = Math.max(1, ...days.map((day) => series.reduce((sum, { key }) => sum + day[key], 0)));
  const totals = series.map(
    ({ key, name }) => `${name}: ${counted(days.reduce((sum, day) => sum + day[key], 0))}`,
  );
  const column = (/** @type {Record<string, any>} */ day) =>
    h(
      'div',
      { title: [dayText(day.date), ...series.map(({ key, name }) => `${name}: ${day[key]}`)].join('\n') },
      series.map(({ key, style }) => bar(day[key] / highest, style)),
    );
  const marks = [0, days.length >> 1, days.length - 1].map((at) => h('span', '', dayText(days[at].date)));
  return h(
    'figure',
    'chart',
    h(
      'figcaption',
      'row',
      series.map(({ style }, at) => h('span', '', bar(1, style), totals[at])),
    ),
    h('span', { class: 'scale', 'aria-hidden': 'true' }, counted(highest)),
    h(
      'div',
      { class: 'columns', role: 'img', 'aria-label': fill(t.chartOf, { totals: totals.join(', ') }) },
      days.map(column),
    ),
    h('div', { class: 'axis', 'aria-hidden': 'true' }, marks),
  );
}

/**
 * A bar for each row, with its parts side by side.
 * @param {{name: string, text: string, parts: {count: number, style?: string}[]}[]} rows
 */
export function bars(rows) {
  const longest = Math.max(1, ...rows.map(({ parts }) => parts.reduce((sum, { count }) => sum + count, 0)));
  const row = (/** @type {(typeof rows)[number]} */ { name, text, parts }) =>
    h(
      'li',
      '',
      h('span', '', name),
      h('span', 'muted small', text),
      h(
        'div',
        'track',
        parts.map(({ count, style }) => bar(count / longest, style)),
      ),
    );
  return h('ul', 'bars', rows.map(row));
}
