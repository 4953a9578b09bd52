import { metadata as t } from '../text/admin.js';
import { common } from '../text/common.js';
import { fill } from '../text/language.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { VERBATIM, textArea } from '../ui/fields.js';
import { torana } from '../ui/page.js';
import { panel } from '../ui/panels.js';
import { changeButton } from '../ui/workspace.js';
import { isObject, mergePatch } from './merge-patch.js';
import { isSuperAdmin } from './parts.js';
import { mayActOn } from './user-actions.js';

/** @import { Json } from './merge-patch.js' */
/** @typedef {Record<'public' | 'private', Json>} Metadata */

const PARTS = /** @type {const} */ (['public', 'private']);

/** @param {Json} part */
const written = (part) => (Object.keys(part).length > 0 ? JSON.stringify(part, null, 2) : '');

/** @param {string} text */
const parsed = (text) => JSON.parse(text.trim() || '{}');

/** A browser rounds such a number, which would spoil an id. @type {(value: unknown) => boolean} */
const holdsLongNumber = (value) =>
  typeof value === 'object'
    ? Object.values(value ?? {}).some(holdsLongNumber)
    : typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;

/** @type {(before: Json, text: string) => string | false} */
function problemWith(before, text) {
  let after;
  try {
    after = parsed(text);
  } catch (error) {
    return fill(t.notJson, { why: /** @type {Error} */ (error).message });
  }
  return isObject(after) ? holdsLongNumber(mergePatch(before, after)) && t.longNumber : t.notObject;
}

/** @type {(user: import('../../client/types.js').User, metadata: Metadata) => HTMLElement} */
export function metadataPanel(user, metadata) {
  const shown = PARTS.map((part) => {
    const text = written(metadata[part]);
    return h(
      'div',
      'stack tight',
      h('h3', '', t[part]),
      text ? h('pre', 'json', text) : h('p', 'muted', t.none),
    );
  });
  const mayEdit = user.role === 'SUPER_ADMIN' ? isSuperAdmin() : mayActOn(user);
  const action = mayEdit && changeButton(t.edit, () => edit(user.id, metadata));
  return panel({ title: t.title, lead: t.lead, action }, h('div', 'pair wide', shown));
}

/** @type {(id: string, metadata: Metadata) => Promise<unknown>} */
function edit(id, metadata) {
  /** @param {Record<string, string>} values */
  async function run(values) {
    const patch = mergePatch(metadata, { public: parsed(values.public), private: parsed(values.private) });
    if (patch) await torana.request('PATCH', `/admin/users/${id}/metadata`, patch);
    return common.saved;
  }
  const fields = PARTS.map((part) =>
    textArea(part, t[part], {
      value: written(metadata[part]),
      class: 'input json',
      rows: 6,
      required: false,
      hint: t[`${part}Hint`],
      check: (text) => problemWith(metadata[part], text),
      ...VERBATIM,
    }),
  );
  return ask({ title: t.edit, submit: common.save, run }, h('p', 'muted', t.editLead), fields);
}
