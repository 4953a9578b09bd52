//! Sign-in with Google, Apple and Facebook.
