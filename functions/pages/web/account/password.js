import { security as t } from '../text/account.js';
import { common } from '../text/common.js';
import { ask } from '../ui/dialog.js';
import { identity, newPasswordFields, passwordField } from '../ui/fields.js';
import { post } from '../ui/page.js';
import { panel } from '../ui/panels.js';
import { sensitive } from '../ui/reauthenticate.js';
import { policyOf, rolesOf } from '../ui/roles.js';
import { changeButton, current, signOut } from '../ui/workspace.js';

export const passwordAction = () => (current().user.hasPassword ? t.changePassword : t.setPassword);

/**
 * It ends every session, so the sign-in page follows.
 * @param {string} role Whose rule the new password must meet.
 * @param {Record<string, string>} [onward] More of that page's query.
 */
export function changePassword(role, onward) {
  const { email, hasPassword } = current().user;

  /** @param {Record<string, string>} values */
  async function run(values) {
    await sensitive(() => post('/auth/change-password', values));
    await signOut(`?${new URLSearchParams({ outcome: 'PASSWORD_CHANGED', ...onward })}`);
  }

  return ask(
    { title: passwordAction(), submit: passwordAction(), run },
    identity(email),
    hasPassword && passwordField('currentPassword', t.currentPassword),
    newPasswordFields(policyOf(role).password, 'newPassword', common.newPassword),
  );
}

export function passwordPanel() {
  const { user } = current();
  const strictest = rolesOf(user).includes('SELLER') ? 'SELLER' : user.role;
  return panel({
    title: common.password,
    lead: user.hasPassword ? t.passwordLead : t.noPassword,
    action: changeButton(passwordAction(), () => changePassword(strictest)),
  });
}
