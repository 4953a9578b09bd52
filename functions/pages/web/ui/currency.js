import { signUp as t } from '../text/entry.js';
import { language } from '../text/language.js';
import { select } from './fields.js';

/** @param {string} value Always among the choices, so that saving never changes it unasked. */
export function currencyField(value) {
  const names = new Intl.DisplayNames(language, { type: 'currency' });
  // The browser also knows currencies that are long gone, which it names with their years.
  const choices = [...Intl.supportedValuesOf('currency'), value]
    .map((code) => [code, `${code} · ${names.of(code)}`])
    .filter(([code, name]) => code === value || !/\d{4}/.test(name));
  return select('defaultCurrency', t.currency, Object.fromEntries(choices), { value });
}
