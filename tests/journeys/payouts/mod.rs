//! Wallets and payouts.

mod doubt;
mod ledger;
mod market;
mod property;
mod requests;
mod sandbox;
mod webhooks;

pub use market::Market;
