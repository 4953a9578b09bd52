import { createElement as h, useEffect, useId, useRef, useState } from 'react';
import { useSession, useTorana } from './hooks.js';
import { SwitchRole } from './switch-role.js';
import { STYLE } from './user-menu-style.js';

/** @import { UserMenuProps } from '../react.js' */

/** @param {UserMenuProps} props */
export function UserMenu(props) {
  const { user } = useSession();
  // The key keeps one person's open menu or failure from the next.
  return user ? h(Menu, { ...props, user, key: user.id }) : null;
}

/**
 * A button that discloses ordinary links, which needs no keys but Tab, Enter and Escape.
 * @param {UserMenuProps & {user: import('../types.js').User}} props
 */
function Menu({ user, labels = {}, accountUrl, onSignOut, className, unstyled, nonce, children }) {
  const {
    account = 'Account',
    signOut = 'Sign out',
    signOutFailed = 'We could not sign you out. Try again.',
  } = labels;
  const torana = useTorana();
  const { isOpen, setOpen, close, root, opener } = useDisclosure();
  const [progress, setProgress] = useState(/** @type {'idle' | 'busy' | 'failed'} */ ('idle'));
  const id = useId();
  const name = user.profileName || user.email;
  const role = user.role.replace('SUPER_', '').toLowerCase();

  async function leave() {
    if (progress === 'busy') return;
    setProgress('busy');
    try {
      await torana.signOut();
    } catch {
      // Even if the menu was closed meanwhile, or its owner would believe that they had signed out.
      setOpen(true);
      return setProgress('failed');
    }
    focusSignIn();
    onSignOut?.();
  }

  /** A router's link changes the page and leaves the menu standing. @param {import('react').MouseEvent} event */
  function closeIfLink({ target }) {
    if (/** @type {Element} */ (target).closest('a')) close();
  }

  const href = accountUrl ?? `${torana.url}/account${role === 'buyer' ? '' : `?role=${role}`}`;
  return h(
    'div',
    { ref: root, className: className ? `torana-menu ${className}` : 'torana-menu' },
    !unstyled && h('style', { nonce }, STYLE),
    h(
      'button',
      {
        ref: opener,
        type: 'button',
        className: 'torana-menu-button',
        'aria-expanded': isOpen,
        'aria-controls': id,
        onClick: () => setOpen(!isOpen),
      },
      h('span', { className: 'torana-menu-initial', 'aria-hidden': true }, [...name][0].toUpperCase()),
      h('span', { className: 'torana-menu-name' }, name),
    ),
    h(
      'div',
      { id, className: 'torana-menu-panel', hidden: !isOpen, onClick: closeIfLink },
      name !== user.email && h('p', { className: 'torana-menu-email' }, user.email),
      h('a', { href }, account),
      children,
      h(SwitchRole, { user, labels, onSwitched: close, onFailed: () => setOpen(true) }),
      h('button', { type: 'button', 'aria-disabled': progress === 'busy', onClick: leave }, signOut),
      progress === 'failed' && h('p', { className: 'torana-menu-error', role: 'alert' }, signOutFailed),
    ),
  );
}

/** The menu took the focus with it when it went. */
function focusSignIn() {
  const button = /** @type {HTMLElement | null} */ (document.querySelector('[data-torana-sign-in]'));
  if (document.activeElement === document.body) button?.focus();
}

/** Open until Escape, or until the pointer or the focus goes elsewhere. */
function useDisclosure() {
  const [isOpen, setOpen] = useState(false);
  const root = useRef(/** @type {HTMLElement | null} */ (null));
  const opener = useRef(/** @type {HTMLElement | null} */ (null));

  function close() {
    opener.current?.focus();
    setOpen(false);
  }

  useEffect(() => {
    if (!isOpen) return;
    /** @param {Event} event */
    function closeIfOutside(event) {
      if (root.current && !event.composedPath().includes(root.current)) setOpen(false);
    }
    /** @param {KeyboardEvent} event */
    function closeOnEscape({ key }) {
      if (key === 'Escape') close();
    }
    const watching = new AbortController();
    const { signal } = watching;
    document.addEventListener('pointerdown', closeIfOutside, { signal });
    document.addEventListener('focusin', closeIfOutside, { signal });
    document.addEventListener('keydown', closeOnEscape, { signal });
    return () => watching.abort();
  }, [isOpen]);

  return { isOpen, setOpen, close, root, opener };
}
