import type { ButtonHTMLAttributes, ReactElement, ReactNode } from 'react';
import type { Cart, Client, List, Options, Rule, Session, SignInOptions } from './types.js';

/** The options are read once. To change them, give the provider another `key`. */
export interface ToranaProviderProps extends Options {
  /** A client of your own, in place of the options. */
  client?: Client;
  /** Whom the server rendered this page for. When it changes, the client asks Torana again. */
  session?: Session;
  /** Called when who is signed in is no longer whom the page was rendered for, or has switched role. */
  onChange?: (session: Session) => void;
  children?: ReactNode;
}

export function ToranaProvider(props: ToranaProviderProps): ReactElement;

export function useTorana(): Client;
export function useSession(): Session;
export function useCart(): Pick<Cart, 'items' | 'skipped' | 'add' | 'remove' | 'setQuantity'>;
export function useWishlist(): Pick<List, 'items' | 'skipped' | 'add' | 'remove'>;

export interface SignedInProps extends Pick<Rule, 'roles' | 'activeSeller' | 'shop' | 'permission'> {
  children?: ReactNode;
}

/** Shows its children to those who meet the rule. It guards no data: the server must check too. */
export function SignedIn(props: SignedInProps): ReactNode;

/** Shows its children to a guest, and not while it is unknown who is signed in. */
export function SignedOut(props: { children?: ReactNode }): ReactNode;

export interface SignInButtonProps
  extends SignInOptions, Omit<ButtonHTMLAttributes<HTMLButtonElement>, 'role'> {}

export function SignInButton(props: SignInButtonProps): ReactElement;

export interface UserMenuProps {
  labels?: {
    account?: string;
    signOut?: string;
    signOutFailed?: string;
    switchToBuying?: string;
    switchToSelling?: string;
    switchFailed?: string;
  };
  /** The default is Torana's hosted account page. */
  accountUrl?: string;
  /** Called once the session has ended. */
  onSignOut?: () => void;
  className?: string;
  /** Leaves out the menu's style sheet. */
  unstyled?: boolean;
  /** For that style sheet, under a Content Security Policy. */
  nonce?: string;
  /** More links or buttons, which come before signing out. */
  children?: ReactNode;
}

/** The user's name, which opens a link to the account, any switch of role, and a way to sign out. Nothing for a guest. */
export function UserMenu(props: UserMenuProps): ReactElement | null;
