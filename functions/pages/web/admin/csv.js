// Any list of the API as a file for a spreadsheet.
import { lists as t } from '../text/admin.js';
import { fill } from '../text/language.js';
import { download } from '../ui/dom.js';
import { get } from '../ui/page.js';
import { button, toast } from '../ui/parts.js';

const MOST_ROWS = 50_000;
/** Spreadsheets take these for the start of a formula, also after spaces and in their full-width forms. */
const FORMULA = /^[\s\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;
/** Where semicolons or tabs part the cells, quotes do not hold a text together. */
const INNER_FORMULA = /(?<=[;\t\r\n])(?=[ "]*[=+\-@＝＋－＠])/gu;

/** @param {unknown} value */
function cell(value) {
  if (typeof value !== 'string') return `${value ?? ''}`;
  const harmless = (FORMULA.test(value) ? "'" : '') + value.replace(INNER_FORMULA, "'");
  return `"${harmless.replaceAll('"', '""')}"`;
}

/** Nested fields get dotted names. @type {(item: object, prefix?: string) => [string, unknown][]} */
const fieldsOf = (item, prefix = '') =>
  Object.entries(item).flatMap(([name, value]) => {
    if (value === null || typeof value !== 'object') return [[prefix + name, value]];
    if (!Array.isArray(value)) return fieldsOf(value, `${prefix}${name}.`);
    return [
      [prefix + name, value.map((it) => (typeof it === 'object' ? JSON.stringify(it) : it)).join(', ')],
    ];
  });

/** @type {(name: string, items: object[]) => void} */
export function saveCsv(name, items) {
  const rows = items.map((item) => new Map(fieldsOf(item)));
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => row.get(column)))];
  // The mark tells Excel that this is UTF-8.
  download(`${name}.csv`, `\ufeff${lines.map((line) => `${line.map(cell).join(',')}\r\n`).join('')}`);
}

/** Downloads every page of a list, and not only those shown. @type {(name: string, path: string) => HTMLElement} */
export function csvButton(name, path) {
  async function save() {
    const address = new URL(path, location.origin);
    address.searchParams.set('limit', '100');
    const items = [];
    let cursor = '';
    do {
      address.searchParams.set('cursor', cursor);
      const page = await get(address.pathname + address.search);
      items.push(...page.items);
      cursor = page.nextCursor;
    } while (cursor && items.length < MOST_ROWS);
    saveCsv(name, items);
    toast(fill(cursor ? t.savedSome : t.saved, { count: items.length }));
  }
  const element = button(t.download, save, 'button compact quiet download');
  element.ariaLabel = `${t.download}: ${name}`;
  return element;
}
