//! A seller's way from a verified phone to `ACTIVE`, and the reviews along it.

mod bank;
mod bank_change;
mod business;
pub mod kyc;
mod oddities;
mod opening;
mod outages;
mod pan;
mod review;
pub mod steps;
mod trademark;
mod upi;
mod whole_way;

use std::sync::Arc;

pub use opening::open_shop;
pub use steps::active_seller;
use torana::standins::cashfree_verification::{CashfreeVerification, Mode};

use crate::harness::*;

const CASHFREE: &str = "cashfree_verification";
/// The local Cashfree's bank does not know it.
const UNKNOWN_ACCOUNT: &str = "404404404404";

fn cashfree(app: &TestApp) -> Arc<CashfreeVerification> {
    app.stand_in()
}

/// The calls that Cashfree charges for.
fn paid_calls(app: &TestApp) -> usize {
    app.calls_to(CASHFREE).iter().filter(|call| call.action.starts_with("POST")).count()
}

fn audit_rows(app: &TestApp, event: &str) -> Vec<Value> {
    app.table("audit").into_iter().filter(|row| row["event"] == event).collect()
}

fn statuses(answers: &[Answer]) -> Vec<u16> {
    let mut statuses: Vec<u16> = answers.iter().map(|answer| answer.status).collect();
    statuses.sort_unstable();
    statuses
}

/// Moves the clock, and renews the session that this would have let lapse.
async fn wait(person: &Person, span: Span) {
    person.app.advance(span).await;
    person.refresh().await.ok();
}

/// Asserts that `actual` has these fields; `null` stands for an absent one too.
#[track_caller]
pub fn assert_has(actual: &Value, expected: Value) {
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(&actual[field], value, "`{field}` of {actual}");
    }
}
