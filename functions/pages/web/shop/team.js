// The owner's page: who works in the shop, and as what.
import { security } from '../text/account.js';
import { common } from '../text/common.js';
import { fill } from '../text/language.js';
import { team as t } from '../text/staff.js';
import { ask } from '../ui/dialog.js';
import { h } from '../ui/dom.js';
import { emailField, select } from '../ui/fields.js';
import { config, roleName, torana } from '../ui/page.js';
import { badge, empty, panel } from '../ui/panels.js';
import { link, notice } from '../ui/parts.js';
import { sensitive } from '../ui/reauthenticate.js';
import { unverifiedNotice } from '../ui/unverified.js';
import { changeButton, current, showSection, signedIn } from '../ui/workspace.js';
import { memberItem, permissionsText, roleText } from './seat.js';

/** @import { Member } from '../../client/types.js' */

/** @type {{name: string, permissions: string[]}[]} */
const ROLES = config.staff.roles;

export const draw = () =>
  signedIn(['SELLER', 'MERCHANT'], () => showSection({ title: t.title, draw: panels }));

async function panels() {
  const { user } = current();
  const { items, requireTotp, limit } = await torana.staff.list();
  const isOpen = user.status === 'ACTIVE';
  const action = isOpen && user.emailVerified && changeButton(t.invite, invite, 'primary');
  const rows = items.map((member) => memberItem(member, requireTotp, buttons(member)));
  return [
    h('p', '', link(t.back, `/${roleName(user)}`)),
    unverifiedNotice(),
    !isOpen && notice('', t.notApproved),
    panel(
      { title: t.people, lead: t.lead, action },
      rows.length > 0
        ? [h('ul', 'items', rows), h('p', 'muted small', fill(t.used, { count: rows.length, limit }))]
        : empty('user', t.none),
    ),
    totpPanel(requireTotp),
  ];
}

/** Its hint says what the chosen role may do. @param {string} [value] */
function roleField(value = '') {
  const grants = (/** @type {string} */ role) =>
    permissionsText(ROLES.find(({ name }) => name === role)?.permissions ?? []);
  const hint = h('span', { role: 'status' }, grants(value));
  const choices = Object.fromEntries(ROLES.map(({ name }) => [name, roleText(name)]));
  const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
    (hint.textContent = grants(target.value));
  return select('role', t.role, { '': t.chooseRole, ...choices }, { value, hint, onchange });
}

/** @param {{email?: string, role?: string}} invitee */
const send = async ({ email = '', role = '' }) =>
  fill(t.sent, await sensitive(() => torana.staff.invite(email, role)));

const invite = () =>
  ask(
    { title: t.invite, submit: t.send, run: send },
    h('p', 'muted', t.inviteLead),
    emailField({ autocomplete: 'off' }),
    roleField(),
  );

/** @param {Member} member */
function buttons(member) {
  const { id, email, role, status } = member;
  const save = (/** @type {Record<string, string>} */ values) =>
    sensitive(() => torana.staff.setRole(id, values.role)).then(() => common.saved);
  const change = () =>
    ask({ title: fill(t.changeRoleTitle, member), submit: common.save, run: save }, roleField(role));
  const run = () => torana.staff.remove(id).then(() => fill(t.removed, member));
  const remove = () =>
    ask(
      { title: fill(t.removeTitle, member), submit: common.remove, danger: true, run },
      h('p', 'muted', status === 'ACTIVE' ? t.removeLead : t.withdrawLead),
    );
  const all = [
    status !== 'ACTIVE' && changeButton(t.resend, () => send(member)),
    status !== 'EXPIRED' && changeButton(t.changeRole, change),
    changeButton(common.remove, remove, 'danger'),
  ];
  for (const each of all) if (each) each.ariaLabel = `${each.textContent}: ${email}`;
  return h('span', 'row', all);
}

/** @param {boolean} isOn */
function totpPanel(isOn) {
  const toggle = () => sensitive(() => torana.staff.requireTotp(!isOn)).then(() => common.saved);
  return panel({
    title: [t.totp, isOn ? badge(security.on, 'good') : badge(security.off)],
    lead: t.totpLead,
    action: changeButton(isOn ? security.turnOff : security.turnOn, toggle),
  });
}
