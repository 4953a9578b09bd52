//! What the overview counts.

use std::collections::BTreeMap;

use serde::Serialize;
use utoipa::ToSchema;

use super::accounts::Status;
use super::accounts::seller::Queue;
use super::role::Role;

/// By [`Figure::name`].
pub type Counts = BTreeMap<String, i64>;

/// The names of these, and of their parts, are stored.
#[derive(Debug, Clone, Copy)]
pub enum Figure {
    Accounts(Role, Status),
    Waiting(Queue),
    PaiseAvailable,
    PaiseOnHold,
    PaiseInDebt,
    PaisePending,
    PaisePaid,
    // The rest are by day.
    SignUps(Role),
    Reached(Role, Milestone),
    SignIns,
    FailedSignIns,
    FailedPayouts,
    PaiseFailed,
    FailedMessages,
}

/// A step on the way from a first request to a working account.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Milestone {
    Started,
    EmailVerified,
    PhoneGiven,
    PhoneVerified,
    PanVerified,
    BankVerified,
    Submitted,
    Approved,
}

impl Figure {
    pub fn name(self) -> String {
        format!("{self:?}")
    }

    pub fn among(self, counts: &Counts) -> i64 {
        counts.get(&self.name()).copied().unwrap_or_default()
    }
}
