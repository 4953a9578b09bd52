import { createElement } from 'react';
import { judge, visitorIn } from '../rules.js';
import { useSession, useTorana } from './hooks.js';

/** @param {import('../react.js').SignedInProps} props */
export function SignedIn({ children, ...rule }) {
  return judge(rule, visitorIn(useSession())) === 'admit' ? children : null;
}

/** @param {{children?: import('react').ReactNode}} props */
export function SignedOut({ children }) {
  return useSession().status === 'guest' ? children : null;
}

/** @param {import('../react.js').SignInButtonProps} props */
export function SignInButton({ role, returnTo, fresh, onClick, children = 'Sign in', ...attributes }) {
  const torana = useTorana();
  /** @param {import('react').MouseEvent<HTMLButtonElement>} event */
  function signIn(event) {
    onClick?.(event);
    if (!event.defaultPrevented) torana.openSignIn({ role, returnTo, fresh });
  }
  const props = { type: 'button', 'data-torana-sign-in': '', ...attributes, onClick: signIn };
  return createElement('button', props, children);
}
