// Who and what may use the admin API. Only the super admin sees these.
import { access as t, permissions, scopes, users } from '../text/admin.js';
import { common } from '../text/common.js';
import { fill } from '../text/language.js';
import { ask, openDialog } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { checkbox, checkboxGroup, emailField, field } from '../ui/fields.js';
import { form } from '../ui/form.js';
import { inWords } from '../ui/format.js';
import { post, torana } from '../ui/page.js';
import { badge, empty, panel, when } from '../ui/panels.js';
import { button, copyButton } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { changeButton } from '../ui/workspace.js';
import { listTable, statusBadge, userLink } from './parts.js';

/** @param {`/admin/${'admins' | 'service-keys'}/${string}`} path */
const remove = async (path) => (await torana.request('DELETE', path)).message;

/** @param {string[]} granted */
const permissionBoxes = (granted) =>
  checkboxGroup(
    t.permissions,
    Object.entries(permissions).map(([name, label]) =>
      checkbox(name, label, { optional: true, checked: granted.includes(name) }),
    ),
    t.choosePermission,
  );

const NAMES = /** @type {(keyof typeof permissions)[]} */ (Object.keys(permissions));

/** @param {Record<string, string>} values */
const ticked = (values) => ({ permissions: NAMES.filter((name) => values[name]) });

/** @param {Record<string, any>} admin */
function permissionsButton({ id, email, permissions: granted }) {
  const run = async (/** @type {Record<string, string>} */ values) =>
    (await sensitive(() => torana.request('PATCH', `/admin/admins/${id}`, ticked(values)))).message;
  const element = changeButton(common.change, () =>
    ask({ title: fill(t.permissionsTitle, { email }), submit: common.save, run }, permissionBoxes(granted)),
  );
  element.ariaLabel = `${common.change}: ${email}`;
  return element;
}

export async function admins() {
  const invite = () =>
    ask(
      {
        title: t.invite,
        submit: t.send,
        run: async (values) =>
          (await sensitive(() => post('/admin/admins', { ...values, ...ticked(values) }))).message,
      },
      field('name', common.name, { autocomplete: 'off' }),
      emailField({ autocomplete: 'off' }),
      permissionBoxes(Object.keys(permissions)),
    );
  const table = await listTable(
    'admins',
    '/admin/admins',
    [
      [users.email, ({ id, email }) => userLink(id, email), 'lead'],
      [users.name, ({ profileName }) => profileName],
      [
        t.permissions,
        (admin) => (admin.role === 'ADMIN' ? admin.permissions.map(inWords).join(', ') : inWords(admin.role)),
      ],
      [
        users.status,
        ({ status }) => (status === 'PENDING' ? badge(t.invited, 'warn') : statusBadge(status)),
        'aside',
      ],
      [
        t.actions,
        (admin) =>
          admin.role === 'ADMIN' &&
          h(
            'div',
            'row',
            permissionsButton(admin),
            admin.status === 'PENDING' && changeButton(t.withdraw, () => remove(`/admin/admins/${admin.id}`)),
          ),
        'end',
      ],
    ],
    null,
  );
  return panel({ title: t.adminsTitle, action: changeButton(t.invite, invite, 'primary') }, table);
}

export async function serviceKeys() {
  /** @param {Record<string, string>} key */
  function revokeButton({ id, name }) {
    const options = { title: fill(t.revokeTitle, { name }), submit: t.revoke, danger: true };
    const run = () => remove(`/admin/service-keys/${id}`);
    return changeButton(t.revoke, () => ask({ ...options, run }, h('p', 'muted', t.revokeLead)), 'danger');
  }
  const table = await listTable(
    'service-keys',
    '/admin/service-keys',
    [
      [t.name, ({ name }) => h('strong', '', name), 'lead'],
      [t.scopes, (key) => h('code', '', key.scopes.join(', '))],
      [t.issued, ({ createdAt }) => when(createdAt), 'labelled'],
      [t.actions, (key) => (key.revokedAt ? badge(t.revoked) : revokeButton(key)), 'aside end'],
    ],
    empty('key', t.noKeys),
  );
  return panel(
    { title: t.keysTitle, lead: t.keysLead, action: changeButton(t.issue, issue, 'primary') },
    table,
  );
}

async function issue() {
  await openDialog(({ show, finish, cancel }) => {
    /** @param {Record<string, string>} values */
    async function run({ name, ...chosen }) {
      const { key } = await sensitive(() =>
        post('/admin/service-keys', { name, scopes: Object.keys(chosen) }),
      );
      const buttons = h('div', 'actions', copyButton(key), button(common.done, finish, 'button primary'));
      show(t.copyKey, h('p', 'muted', t.copyKeyLead), h('p', 'secret', key), buttons);
    }
    const boxes = Object.entries(scopes).map(([scope, label]) =>
      checkbox(scope, [label, ' ', h('code', 'muted', scope)], { optional: true }),
    );
    const group = checkboxGroup(t.scopes, boxes, t.chooseScope);
    show(
      t.issue,
      form({ submit: t.issue, run, beside: cancel() }, field('name', t.name, { autocomplete: 'off' }), group),
    );
  });
  return true;
}
