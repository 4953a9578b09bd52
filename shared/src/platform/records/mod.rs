//! Where the model's types are kept: their tables, keys, lists and times of expiry.

mod accounts;
mod claims;
mod deliveries;
mod guesses;
mod identities;
mod sellers;
mod tallies;
mod terms;
mod wallets;

pub(crate) use accounts::ReplacementDue;
pub use deliveries::Suppression;
pub use identities::LooseIdentity;
pub use sellers::Reference;
pub use tallies::{Period, Tally};
pub use terms::{Entry, Term, Trace};
