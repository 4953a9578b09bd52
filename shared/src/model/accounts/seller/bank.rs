//! Bank accounts, and the attempts to verify them.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Concealed, Hold};
use crate::model::accounts::Subject;
use crate::model::time::Timestamp;

pub(super) const DISOWNED: &str = "You told us that you did not give this account.";

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct BankAccount {
    pub number: Concealed,
    pub ifsc: String,
    /// The bank's name for the holder, or else the seller's.
    pub holder_name: String,
    /// A keyed hash of number and IFSC, in base64url, whichever method found them.
    pub fingerprint: String,
    /// The attempt that named it.
    pub verification_id: Uuid,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum BankMethod {
    /// A penny drop.
    BankDetails,
    /// A reverse penny drop.
    Upi,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum AttemptState {
    Pending,
    Verified,
    /// Verified, but it is a change that a reviewer must approve.
    Held,
    Failed,
    /// Cashfree or the bank gave no verdict, so it cost no try.
    Inconclusive,
    Rejected,
    Superseded,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum BankStatus {
    NotStarted,
    ValidationInitiated,
    ReversePennyDropPending,
    Verified,
    ValidationFailed,
}

/// Where an attempt stands. The seller keeps a copy of the latest one's.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct BankCheck {
    pub id: Uuid,
    pub method: BankMethod,
    pub state: AttemptState,
    pub failure_reason: Option<String>,
    pub started_at: Timestamp,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct BankAttempt {
    pub check: BankCheck,
    /// Whom it was started by; a change of password or address since then voids a change of account.
    pub subject: Subject,
    /// For UPI, known only once it is paid.
    pub account: Option<BankAccount>,
    pub name_given: Option<String>,
    pub name_at_bank: Option<String>,
    /// Cashfree's own comparison with the PAN's name, from 0 to 100.
    pub name_score: Option<u8>,
    /// Why it was held or flagged.
    #[serde(default)]
    pub flags: Vec<Hold>,
    /// It was named by a session that had not signed in just before, as only a first account may be.
    #[serde(default)]
    pub unconfirmed: bool,
    pub reference_id: Option<String>,
    pub provider_status: Option<String>,
    pub provider_code: Option<String>,
    /// Cashfree found the account, whatever became of the attempt.
    pub was_valid: bool,
    /// By a reviewer.
    pub approved: bool,
    /// Kept only while it can be paid.
    pub payment: Option<UpiPayment>,
    /// Another deployment made it, so Cashfree may not know it here.
    #[serde(default)]
    pub imported: bool,
}

/// Ways to pay the ₹1 of a reverse penny drop.
#[derive(Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct UpiPayment {
    pub ref_id: String,
    pub upi: String,
    /// A PNG image as a `data:` URL.
    pub qr_code: Option<String>,
    pub gpay: Option<String>,
    pub phonepe: Option<String>,
    pub paytm: Option<String>,
    pub bhim: Option<String>,
    pub valid_for_seconds: i64,
}

impl BankCheck {
    pub fn is_open(&self) -> bool {
        matches!(self.state, AttemptState::Pending | AttemptState::Held)
    }

    /// As opposed to disowned by its seller.
    pub fn was_rejected_by_reviewer(&self) -> bool {
        self.state == AttemptState::Rejected && self.failure_reason.as_deref() != Some(DISOWNED)
    }

    pub fn status(&self) -> BankStatus {
        match (self.state, self.method) {
            (AttemptState::Verified, _) => BankStatus::Verified,
            (AttemptState::Pending, BankMethod::Upi) => BankStatus::ReversePennyDropPending,
            _ if self.is_open() => BankStatus::ValidationInitiated,
            _ => BankStatus::ValidationFailed,
        }
    }
}

/// An attempt as reviewers and the seller's data export show it.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = BankAttemptView)]
pub struct AttemptView {
    verification_id: Uuid,
    method: BankMethod,
    state: AttemptState,
    failure_reason: Option<String>,
    /// Masked.
    account_number: Option<String>,
    ifsc_code: Option<String>,
    name_given: Option<String>,
    name_at_bank: Option<String>,
    /// Cashfree's.
    reference_id: Option<String>,
    provider_status: Option<String>,
    provider_code: Option<String>,
    started_at: DateTime<Utc>,
}

impl From<BankAttempt> for AttemptView {
    fn from(attempt: BankAttempt) -> Self {
        let (account_number, ifsc_code) = attempt.account.map(|bank| (bank.number.masked, bank.ifsc)).unzip();
        Self {
            verification_id: attempt.check.id,
            method: attempt.check.method,
            state: attempt.check.state,
            failure_reason: attempt.check.failure_reason,
            account_number,
            ifsc_code,
            name_given: attempt.name_given,
            name_at_bank: attempt.name_at_bank,
            reference_id: attempt.reference_id,
            provider_status: attempt.provider_status,
            provider_code: attempt.provider_code,
            started_at: attempt.check.started_at.to_utc(),
        }
    }
}
