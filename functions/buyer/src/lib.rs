//! Buyer sign-up and sign-in.
