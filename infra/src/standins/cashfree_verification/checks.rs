//! The bank checks that the stand-in remembers.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use torana_shared::time::{Span, Timestamp};

pub(super) const PAYABLE_FOR: Span = Span::minutes(10);

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Check {
    pub reference: usize,
    pub opened_at: Timestamp,
    pub holder: String,
    pub name_sent: Option<String>,
    pub outcome: Outcome,
    pub is_delayed: bool,
    /// Of a penny drop.
    pub account_number: Option<String>,
    /// Of a reverse one, if not `SAVINGS`.
    pub account_type: Option<String>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Outcome {
    Valid,
    NoSuchAccount,
    Blocked,
    BankOffline,
    NoImps,
    Unpaid,
    /// Without an account, from one that belongs to this payment alone.
    Paid(Option<(String, String)>),
}

impl Check {
    pub fn is_reverse(&self) -> bool {
        matches!(self.outcome, Outcome::Unpaid | Outcome::Paid(_))
    }

    pub fn is_payable(&self, now: Timestamp) -> bool {
        self.outcome == Outcome::Unpaid && now < self.opened_at + PAYABLE_FOR
    }

    /// The body of a status call, and the `data` of a webhook.
    pub fn describe(&self, id: &str, now: Timestamp) -> Value {
        let (status, code) = self.status(now);
        let name = matches!(status, "VALID" | "SUCCESS").then_some(&self.holder);
        let score = name.and(self.name_score());
        if !self.is_reverse() {
            return json!({
                "reference_id": self.reference, "user_id": id, "name_at_bank": name,
                "account_status": status, "account_status_code": code, "name_match_score": score,
            });
        }
        let (number, ifsc) = match &self.outcome {
            Outcome::Paid(Some(account)) => Some(account.clone()),
            Outcome::Paid(None) => Some((format!("7700{:010}", self.reference), "YESB0000001".to_owned())),
            _ => None,
        }
        .unzip();
        json!({
            "verification_id": id, "ref_id": self.reference.to_string(), "status": status, "name_at_bank": name,
            "account_type": name.map(|_| self.account_type.as_deref().unwrap_or("SAVINGS")),
            "bank_account": number, "ifsc": ifsc, "added_on": self.opened_at.to_utc(), "name_match_score": score,
        })
    }

    /// The share of the sent name's words that the holder has. Cashfree's own method is not published.
    fn name_score(&self) -> Option<String> {
        let sent: Vec<&str> = self.name_sent.as_ref()?.split_whitespace().collect();
        let shared =
            sent.iter().filter(|word| self.holder.split_whitespace().any(|own| own == **word)).count();
        Some(format!("{}.00", (100 * shared).checked_div(sent.len())?))
    }

    pub fn event_type(&self, now: Timestamp) -> Option<&'static str> {
        match self.status(now).0 {
            "VALID" => Some("BANK_ACCOUNT_VERIFICATION_SUCCESS"),
            "INVALID" => Some("BANK_ACCOUNT_VERIFICATION_REJECTED"),
            "FAILED" => Some("BANK_ACCOUNT_VERIFICATION_FAILED"),
            "SUCCESS" => Some("RPD_BANK_ACCOUNT_VERIFICATION_SUCCESS"),
            "EXPIRED" => Some("RPD_BANK_ACCOUNT_VERIFICATION_EXPIRED"),
            _ => None,
        }
    }

    fn status(&self, now: Timestamp) -> (&'static str, &'static str) {
        match self.outcome {
            _ if self.is_delayed => ("IN_PROCESS", "VALIDATION_IN_PROGRESS"),
            Outcome::Valid => ("VALID", "ACCOUNT_IS_VALID"),
            Outcome::NoSuchAccount => ("INVALID", "INVALID_ACCOUNT_FAIL"),
            Outcome::Blocked => ("INVALID", "ACCOUNT_BLOCKED"),
            Outcome::BankOffline => ("FAILED", "BENEFICIARY_BANK_OFFLINE"),
            Outcome::NoImps => ("FAILED", "IMPS_MODE_FAIL"),
            Outcome::Unpaid if self.is_payable(now) => ("CREATED", ""),
            Outcome::Unpaid => ("EXPIRED", ""),
            Outcome::Paid(_) => ("SUCCESS", ""),
        }
    }
}
