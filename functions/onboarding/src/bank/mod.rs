//! Verifying a seller's bank account, and changing it later.
//!
//! [`start`] opens a check at Cashfree. Polls, webhooks and reviewers all end in [`settle`], which
//! asks Cashfree and acts on nothing but its answer.

mod case;
mod decide;
mod flags;
mod review;
mod routes;
mod settle;
mod start;
mod view;
mod webhook;

use torana_shared::http::Routes;

pub use case::{attempts, deciding_attempt};
pub use settle::ask_again;

pub fn routes() -> Routes {
    routes::routes().merge(review::routes()).merge(webhook::routes())
}
