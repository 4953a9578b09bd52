//! Where the model's types are kept: their tables, keys, lists and times of expiry.

mod accounts;
mod claims;
mod guesses;
mod identities;
mod sellers;
mod wallets;

pub use identities::LooseIdentity;
