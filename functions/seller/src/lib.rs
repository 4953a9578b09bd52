//! Seller sign-up and sign-in.
