// Which rules a path falls under.

/** @import { RouteRule, Rules } from '../server.js' */

/** @param {string} path */
const asWritten = (path) => path.split('/').filter(Boolean);

/** Byte by byte, since `decodeURIComponent` throws at a stray %. @param {string} path */
const decoded = (path) => path.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));

/** A proxy and the router behind it may each decode it. @param {string} path */
const loosely = (path) => asWritten(decoded(decoded(path)).toLowerCase().replaceAll('\\', '/'));

/** @param {string} path */
function withDotsResolved(path) {
  /** @type {string[]} */
  const kept = [];
  for (const segment of loosely(path)) {
    if (segment === '..') kept.pop();
    else if (segment !== '.') kept.push(segment);
  }
  return kept;
}

/** Routers and proxies differ on what a path means, so a visitor must meet the rule of every reading. */
const READINGS = [asWritten, loosely, withDotsResolved];

/** @param {string} prefix */
function checked(prefix) {
  // A pattern would match nothing, and so leave open what it was meant to protect.
  if (/^\/(?!\/)[^*:([?#]*$/.test(prefix)) return new URL(prefix, 'https://shop.invalid').pathname;
  throw new TypeError(`A rule's path must be a plain prefix such as /checkout, not ${prefix}`);
}

/**
 * @param {Rules} rules
 * @returns {(path: string) => RouteRule<[Request]>[]} None for an open path.
 */
export function matcher(rules) {
  const matchers = READINGS.map((read) => {
    const longestFirst = Object.entries(rules)
      .map(([prefix, rule]) => ({ prefix: read(checked(prefix)), rule }))
      .sort((a, b) => b.prefix.length - a.prefix.length);
    return (/** @type {string} */ path) => {
      const segments = read(path);
      return longestFirst.find(({ prefix }) => prefix.every((each, at) => each === segments[at]))?.rule;
    };
  });
  return (path) => matchers.flatMap((ruleAt) => ruleAt(path) ?? []);
}
