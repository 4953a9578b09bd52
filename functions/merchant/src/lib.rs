//! Merchant registration, sign-in and stores.
