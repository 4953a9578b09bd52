/** @typedef {Record<string, unknown>} Json */

/** @type {(value: unknown) => value is Json} */
export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * The least JSON merge patch (RFC 7396) that turns one object into another, or nothing if they are alike.
 * It names no other key, so what someone else has changed meanwhile is kept.
 * @type {(before: Json, after: Json) => Json | undefined}
 */
export function mergePatch(before, after) {
  const [had, has] = [before, after].map((object) => new Map(Object.entries(object)));
  const changes = [...new Set([...had.keys(), ...has.keys()])]
    .map((key) => [key, change(had.get(key) ?? null, has.get(key) ?? null)])
    .filter(([, value]) => value !== undefined);
  return changes.length > 0 ? Object.fromEntries(changes) : undefined;
}

/** @type {(before: unknown, after: unknown) => unknown} */
function change(before, after) {
  if (isObject(before) && isObject(after)) return mergePatch(before, after);
  return JSON.stringify(before) === JSON.stringify(after) ? undefined : after;
}
