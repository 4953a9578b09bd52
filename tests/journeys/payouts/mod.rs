//! Wallets and payouts.

mod doubt;
mod faults;
mod ledger;
mod market;
mod property;
mod requests;
mod sandbox;
mod webhooks;

pub use market::Market;

use crate::harness::*;

/// A failure of a function's DynamoDB calls that the SDK does not get over by retrying.
pub fn store_failure(function: &str) -> Fault {
    Fault::on("dynamodb").by(function).answer(400, json!({ "__type": "ResourceNotFoundException" }))
}
