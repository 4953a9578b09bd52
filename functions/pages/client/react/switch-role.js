import { Fragment, createElement as h, useState } from 'react';
import { ToranaError } from '../error.js';
import { useTorana } from './hooks.js';

/** The hosted sign-in page can ask for what these want. */
const NEEDS_PROOF = ['AUTH_REAUTH_REQUIRED', 'AUTH_TOTP_REQUIRED'];

/**
 * The menu's entry for somebody who both buys and sells.
 * @param {object} props
 * @param {import('../types.js').User} props.user
 * @param {NonNullable<import('../react.js').UserMenuProps['labels']>} props.labels
 * @param {() => void} props.onSwitched
 * @param {() => void} props.onFailed
 */
export function SwitchRole({ user, labels, onSwitched, onFailed }) {
  const {
    switchToBuying = 'Switch to buying',
    switchToSelling = 'Switch to selling',
    switchFailed = 'We could not switch. Try again.',
  } = labels;
  const torana = useTorana();
  const [progress, setProgress] = useState(/** @type {'idle' | 'busy' | 'failed'} */ ('idle'));
  const role = user.role === 'BUYER' ? 'SELLER' : 'BUYER';
  if (!user.roles?.includes(role)) return null;

  async function change() {
    if (progress === 'busy') return;
    setProgress('busy');
    try {
      await torana.switchRole(role);
      onSwitched();
    } catch (error) {
      if (!(error instanceof ToranaError && NEEDS_PROOF.includes(error.code))) {
        onFailed();
        return setProgress('failed');
      }
      torana.openSignIn({ role });
    }
    setProgress('idle');
  }

  const label = role === 'BUYER' ? switchToBuying : switchToSelling;
  return h(
    Fragment,
    null,
    h('button', { type: 'button', 'aria-disabled': progress === 'busy', onClick: change }, label),
    progress === 'failed' && h('p', { className: 'torana-menu-error', role: 'alert' }, switchFailed),
  );
}
