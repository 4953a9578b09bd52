'use client';

export { useCart, useSession, useTorana, useWishlist } from './react/hooks.js';
export { ToranaProvider } from './react/provider.js';
export { SignInButton, SignedIn, SignedOut } from './react/signed-in.js';
export { UserMenu } from './react/user-menu.js';
