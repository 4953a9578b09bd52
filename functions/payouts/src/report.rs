//! What Cashfree says of a transfer, and whose fault a failure is.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// The operator's balance, set-up or limits at Cashfree. The seller can do nothing about them.
const OPERATORS_FAULTS: [&str; 6] = [
    "INSUFFICIENT_BALANCE",
    "INVALID_MODE_FOR_PYID",
    "TRANSFER_MODE_INVALID",
    "TRANSFER_LIMIT_BREACH",
    "VELOCITY_CHECK_FAILED",
    REJECTED_BY_OPERATOR,
];
pub const REJECTED_BY_OPERATOR: &str = "MANUALLY_REJECTED";

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum PayoutStatus {
    Pending,
    Paid,
    Failed,
    Reversed,
}

#[derive(Clone)]
pub struct Report {
    pub status: PayoutStatus,
    pub code: Option<String>,
    pub utr: Option<String>,
    /// Cashfree's status, if in it a transfer waits for funds or for the operator's approval.
    pub waits_in: Option<String>,
}

impl Report {
    pub fn failure(code: &str) -> Self {
        Self { status: PayoutStatus::Failed, code: Some(code.to_owned()), utr: None, waits_in: None }
    }

    pub fn operators_fault(&self) -> Option<&str> {
        self.code.as_deref().filter(|code| OPERATORS_FAULTS.contains(code))
    }

    /// The account takes no IMPS.
    pub fn needs_neft(&self) -> bool {
        self.code.as_deref() == Some("IMPS_MODE_FAIL")
    }
}
