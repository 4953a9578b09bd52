//! Wallets and payouts.

mod admin_hold;
mod books;
mod doubt;
mod faults;
mod holds;
mod ledger;
mod market;
mod property;
mod refunds;
mod requests;
mod sandbox;
mod schedules;
mod statements;
mod webhooks;

pub use market::Market;

use crate::harness::*;

/// A failure of a function's DynamoDB calls that the SDK does not get over by retrying.
pub fn store_failure(function: &str) -> Fault {
    Fault::on("dynamodb").by(function).answer(400, json!({ "__type": "ResourceNotFoundException" }))
}
