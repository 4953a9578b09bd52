//! Session checks, refresh, sign-out and public keys.
