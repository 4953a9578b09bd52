//! What the stand-in remembers. A transfer's status follows from its course and the stack's clock.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use torana_shared::time::{Span, Timestamp};

const PENDING_FOR: Span = Span::seconds(30);
const QUEUED_FOR: Span = Span::days(4);
const REVERSED_AFTER: Span = Span::seconds(60);
pub(super) const SILENT_FOR: Span = Span::seconds(25);

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Books {
    /// Id to account number and IFSC.
    pub beneficiaries: BTreeMap<String, (String, String)>,
    pub transfers: Vec<Transfer>,
    pub steered: Option<Course>,
    pub holds_webhooks: bool,
    /// By id, those that are not `VERIFIED`.
    #[serde(default)]
    pub beneficiary_statuses: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Course {
    Success,
    BadAccount,
    BadIfsc,
    Pending,
    PendingThenSuccess,
    PendingThenFailure,
    SuccessThenReversal,
    TimeoutThenSuccess,
    /// It fails unless it goes by NEFT.
    NoImps,
    /// The operator's balance is too low, so it waits four days and then fails.
    OutOfFunds,
    /// The operator's account may not use the mode.
    ModeNotEnabled,
}

impl Course {
    pub(super) fn in_sandbox(number: &str, ifsc: &str) -> Self {
        match (number, ifsc) {
            ("026291800001190", "YESB0000262") => Self::BadAccount,
            ("2640101002729", "CNRR0002640") => Self::BadIfsc,
            ("007711000031", "HDFC0000077") => Self::Pending,
            ("00224412311300", "YESB0000001") => Self::PendingThenSuccess,
            ("7766666351000", "YESB0000001") => Self::PendingThenFailure,
            ("02014457596969", "CITI0000001") => Self::SuccessThenReversal,
            ("34978321547298", "KKBK0000001") => Self::TimeoutThenSuccess,
            _ => Self::Success,
        }
    }
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Transfer {
    pub id: String,
    pub paise: u64,
    pub account_number: String,
    pub(super) serial: usize,
    pub(super) course: Course,
    pub(super) accepted_at: Timestamp,
    /// The last status that a webhook was taken for.
    pub(super) announced: String,
}

impl Transfer {
    /// Its `status` and `status_code`.
    pub(super) fn standing(&self, now: Timestamp) -> (&'static str, &'static str) {
        let within = |span| now < self.accepted_at + span;
        let pending = ("PENDING", "SENT_TO_BANK");
        match self.course {
            Course::BadAccount => ("FAILED", "INVALID_ACCOUNT_FAIL"),
            Course::BadIfsc => ("FAILED", "INVALID_IFSC_FAIL"),
            Course::NoImps => ("FAILED", "IMPS_MODE_FAIL"),
            Course::OutOfFunds if within(QUEUED_FOR) => ("QUEUED", "QUEUED"),
            Course::OutOfFunds => ("FAILED", "INSUFFICIENT_BALANCE"),
            Course::ModeNotEnabled => ("REJECTED", "INVALID_MODE_FOR_PYID"),
            Course::Pending => pending,
            Course::PendingThenSuccess | Course::PendingThenFailure if within(PENDING_FOR) => pending,
            Course::TimeoutThenSuccess if within(SILENT_FOR) => pending,
            Course::PendingThenFailure => ("FAILED", "IMPS_MODE_FAIL"),
            Course::SuccessThenReversal if !within(REVERSED_AFTER) => ("REVERSED", "INVALID_ACCOUNT_FAIL"),
            _ => ("SUCCESS", "COMPLETED"),
        }
    }

    pub(super) fn describe(&self, (status, code): (&str, &str), now: Timestamp) -> Value {
        let has_left = matches!(status, "SUCCESS" | "REVERSED");
        json!({
            "transfer_id": self.id,
            "cf_transfer_id": (100_000 + self.serial).to_string(),
            "status": status,
            "status_code": code,
            "transfer_amount": self.paise as f64 / 100.0,
            "transfer_mode": "BANK",
            "transfer_utr": has_left.then(|| format!("LOCAL{:011}", self.serial)),
            "added_on": self.accepted_at.to_utc(),
            "updated_on": now.to_utc(),
        })
    }
}
