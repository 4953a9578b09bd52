// The catalogue is this folder. Each entry is [English, Hindi], so neither can be left out.
import { stored } from '../../client/state.js';

const choice = stored('localStorage', 'torana.language');
const wanted = [choice.get(), ...navigator.languages].map((tag) => tag?.split('-')[0]);

/** The console is in English only. */
export const language =
  (document.body.dataset.role !== 'admin' && wanted.find((tag) => tag === 'en' || tag === 'hi')) || 'en';

export function switchLanguage() {
  choice.set(language === 'en' ? 'hi' : 'en');
  location.reload();
}

/**
 * @template {string} Key
 * @param {Record<Key, [english: string, hindi: string]>} entries
 */
export function translated(entries) {
  const pairs = /** @type {[Key, string[]][]} */ (Object.entries(entries));
  const chosen = pairs.map(([key, [english, hindi]]) => [key, language === 'hi' ? hindi : english]);
  return /** @type {Record<Key, string>} */ (Object.fromEntries(chosen));
}

/**
 * Puts values in the place of `{names}`.
 * @param {string} text
 * @param {Record<string, unknown>} values
 */
export const fill = (text, values) => text.replace(/\{(\w+)\}/g, (_, name) => `${values[name] ?? ''}`);

/**
 * The entry for a code that the server chose, if there is one.
 * @param {Record<string, string>} entries
 * @param {string} code
 */
export const lookUp = (entries, code) => (Object.hasOwn(entries, code) ? entries[code] : undefined);
