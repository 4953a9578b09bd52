// What support can do from a user's page.
import { users as t } from '../text/admin.js';
import { cancelsReplacement, mends, sanctions } from '../text/support.js';
import { fill } from '../text/language.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { VERBATIM, emailField, field, textArea } from '../ui/fields.js';
import { post, roleName, torana } from '../ui/page.js';
import { notice } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { rolesOf } from '../ui/roles.js';
import { changeButton } from '../ui/workspace.js';
import { isSuperAdmin, may, reasonedButton } from './parts.js';

/** @typedef {import('../../client/types.js').User} User */

/** @param {User} user */
export function mayActOn(user) {
  if (!may('support') || user.status === 'DELETED' || user.role === 'SUPER_ADMIN') return false;
  return roleName(user) !== 'admin' || isSuperAdmin();
}

/** @param {User} user */
export const keepEmailButton = ({ id }) =>
  reasonedButton(mends.keepEmail, ['DELETE', `/admin/users/${id}/email`]);

/** @param {Record<string, any>} detail */
export function actions(detail) {
  const { user, restorable } = detail;
  if (restorable && may('support'))
    return h(
      'div',
      'row',
      changeButton(t.restore, () => restore(user.id), 'primary'),
    );
  return mayActOn(user) && [h('div', 'row', mending(detail)), h('div', 'row', sanctioning(detail))];
}

/** @type {(user: User, action: string, values?: object) => Promise<string>} */
const act = async ({ id }, action, values = {}) =>
  (await post(`/admin/users/${id}/${action}`, values)).message;

/** @type {(user: User) => HTMLElement | undefined} */
const warning = (user) => (user.emailReplacement ? notice('warn', cancelsReplacement) : undefined);

/** @param {Record<string, any>} detail */
function mending({ user, suspension, lockedUntil, replacementEmail }) {
  const path = `/admin/users/${user.id}`;
  const fields = () => emailField({ autocomplete: 'off', value: replacementEmail }, t.newEmail);
  return [
    lockedUntil && changeButton(t.unlock, () => act(user, 'unlock'), 'primary'),
    suspension && changeButton(t.unsuspend, () => act(user, 'unsuspend'), 'primary'),
    !suspension && reasonedButton(mends.sendReset, ['POST', `${path}/send-reset`], { names: user }),
    reasonedButton(mends.replaceEmail, ['POST', `${path}/email`], { names: user, fields }),
    user.phone &&
      reasonedButton(mends.removePhone, ['DELETE', `${path}/phone`], {
        names: user,
        fields: () => warning(user),
      }),
    changeButton(t.signOut, () => act(user, 'logout-all')),
  ];
}

/** @type {(user: User, role: string, words: Parameters<typeof reasonedButton>[0]) => HTMLElement} */
const removal = (user, role, words) =>
  reasonedButton(words, ['DELETE', `/admin/users/${user.id}/roles/${role}`], {
    names: { ...user },
    danger: true,
  });

/** @param {Record<string, any>} detail */
function sanctioning({ user, suspension }) {
  const remove = async (/** @type {object} */ values) =>
    (await torana.request('DELETE', `/admin/users/${user.id}`, /** @type {{reason: string}} */ (values)))
      .message;
  /** @type {(words: {action: string, title: string, lead: string}, run: (values: object) => unknown, fields?: HTMLElement[]) => HTMLElement} */
  const confirmed = (words, run, fields) =>
    changeButton(
      words.action,
      () =>
        ask(
          { title: fill(words.title, user), submit: words.action, danger: true, run },
          h('p', 'muted', words.lead),
          warning(user),
          fields,
        ),
      'danger',
    );
  return [
    reasonedButton(mends.removePassword, ['POST', `/admin/users/${user.id}/send-reset`], {
      names: user,
      fields: () => warning(user),
      sent: { removePassword: true },
      danger: true,
    }),
    ...(rolesOf(user).length > 1
      ? [
          removal(user, 'buyer', mends.removeBuyer),
          ...(user.status === 'ACTIVE' ? [] : [removal(user, 'seller', mends.removeSeller)]),
        ]
      : []),
    confirmed(sanctions.resetFactors, () => act(user, 'reset-factors')),
    !suspension &&
      confirmed(sanctions.suspend, (values) => act(user, 'suspend', values), [textArea('reason', t.reason)]),
    confirmed(sanctions.delete, remove, [
      field('confirm', t.confirm, { autocomplete: 'off', ...VERBATIM }),
      field('reason', t.reason),
    ]),
  ];
}

/** @param {string} id */
function restore(id) {
  const run = async (/** @type {object} */ values) =>
    (await sensitive(() => post(`/admin/users/${id}/restore`, values))).message;
  return ask(
    { title: t.restoreTitle, submit: t.restore, run },
    h('p', 'muted', t.restoreLead),
    emailField({ autocomplete: 'off' }, t.newEmail),
  );
}
