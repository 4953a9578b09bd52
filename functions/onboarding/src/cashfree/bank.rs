//! Penny drop and reverse penny drop. Both are opened under an id of ours, which makes a check
//! findable after a time-out; the synchronous penny drop has no such id, so it is not used.

use serde_json::json;
use torana_shared::accounts::seller::{BankMethod, Hold, UpiPayment};
use torana_shared::alerts;
use torana_shared::error::Result;
use uuid::Uuid;

use super::{Cashfree, NAME, Reply, outage, plain_name};
use crate::formats::{AccountNumber, Ifsc};

const PAYMENT_SECONDS: i64 = 600;
const OUT_OF_FUNDS: &str = "INSUFFICIENT_BALANCE";
const NO_IMPS: &str = "IMPS_MODE_FAIL";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Pending,
    Valid,
    /// With the reason, for the seller.
    Invalid(&'static str),
    /// The bank was down, or our Cashfree wallet is empty.
    Inconclusive,
    /// Cashfree does not know the check.
    Unknown,
}

pub struct Report {
    pub verdict: Verdict,
    pub reference_id: Option<String>,
    pub status: Option<String>,
    pub code: Option<String>,
    pub name_at_bank: Option<String>,
    pub name_score: Option<u8>,
    /// The account that paid a reverse penny drop.
    pub payer: Option<(AccountNumber, Ifsc)>,
    /// What is doubtful about that account.
    pub flags: Vec<Hold>,
}

pub struct Opened {
    pub report: Report,
    pub payment: Option<UpiPayment>,
}

impl Cashfree<'_> {
    pub async fn penny_drop(
        &self,
        id: Uuid,
        number: &AccountNumber,
        ifsc: &Ifsc,
        name: Option<&str>,
    ) -> Result<Opened> {
        let body = json!({
            "bank_account": number.0, "ifsc": ifsc.0, "name": plain_name(name), "user_id": user_id(id),
        });
        let report = match self.post("/bank-account/async", body).await {
            Ok(reply) if reply.status < 500 => self.watched(opening_report(reply)?).await,
            // The check may have begun all the same.
            unclear => match self.bank_check(id, BankMethod::BankDetails).await? {
                Report { verdict: Verdict::Unknown, .. } => return Err(unclear?.outage()),
                report => report,
            },
        };
        Ok(Opened { report, payment: None })
    }

    pub async fn reverse_penny_drop(&self, id: Uuid, name: Option<&str>) -> Result<Opened> {
        let body = json!({ "verification_id": id, "name": plain_name(name) });
        let reply = self.post("/reverse-penny-drop", body).await?.ok()?;
        let (ref_id, upi) = (reply.text("ref_id").zip(reply.text("upi_link")))
            .ok_or_else(|| outage("a reverse penny drop came without its link"))?;
        let as_url = |image: String| match image.starts_with("data:image/") {
            true => image,
            false => format!("data:image/png;base64,{image}"),
        };
        let payment = UpiPayment {
            ref_id,
            upi,
            qr_code: reply.text("qr_code").map(as_url),
            gpay: reply.text("gpay"),
            phonepe: reply.text("phonepe"),
            paytm: reply.text("paytm"),
            bhim: reply.text("bhim"),
            valid_for_seconds: PAYMENT_SECONDS,
        };
        Ok(Opened { report: Report::of(&reply, Verdict::Pending), payment: Some(payment) })
    }

    pub async fn bank_check(&self, id: Uuid, method: BankMethod) -> Result<Report> {
        let reply = match method {
            BankMethod::BankDetails => self.get("/bank-account", "user_id", &user_id(id)).await?,
            BankMethod::Upi => self.get("/remitter/status", "verification_id", &id.to_string()).await?,
        };
        if is_unknown(&reply, method) {
            return Ok(Report::of(&reply, Verdict::Unknown));
        }
        let report = match method {
            BankMethod::BankDetails => penny_drop_report(&reply.ok()?),
            BankMethod::Upi => payment_report(&reply.ok()?),
        };
        Ok(self.watched(report).await)
    }

    async fn watched(&self, report: Report) -> Report {
        if report.code.as_deref() == Some(OUT_OF_FUNDS) {
            alerts::alert(self.ctx, NAME, OUT_OF_FUNDS).await;
        }
        report
    }
}

pub(super) fn is_unknown(reply: &Reply, method: BankMethod) -> bool {
    match (reply.status, reply.code()) {
        (404, code) => code.ends_with("_not_found"),
        (400, "invalid_request") => method == BankMethod::Upi,
        _ => false,
    }
}

impl Report {
    fn of(reply: &Reply, verdict: Verdict) -> Self {
        Self {
            verdict,
            reference_id: reply.text("reference_id").or(reply.text("ref_id")),
            status: reply.text("account_status").or(reply.text("status")),
            code: reply.text("account_status_code").or(reply.text("code")),
            name_at_bank: reply.text("name_at_bank"),
            name_score: reply.text("name_match_score").and_then(|it| it.split('.').next()?.parse().ok()),
            payer: None,
            flags: Vec::new(),
        }
    }
}

/// Cashfree takes no hyphen here.
fn user_id(id: Uuid) -> String {
    id.simple().to_string()
}

fn opening_report(reply: Reply) -> Result<Report> {
    let refusal = match reply.code() {
        _ if reply.refuses("ifsc") => "INVALID_IFSC_FAIL",
        _ if reply.refuses("bank_account") => "INVALID_ACCOUNT_FAIL",
        "invalid_ifsc_fail" => "INVALID_IFSC_FAIL",
        "imps_mode_fail" => NO_IMPS,
        "fraud_account" => "FRAUD_ACCOUNT",
        _ => return Ok(penny_drop_report(&reply.ok()?)),
    };
    Ok(Report::of(&reply, Verdict::Invalid(reason(refusal))))
}

fn penny_drop_report(reply: &Reply) -> Report {
    let code = reply.text("account_status_code").unwrap_or_default();
    let verdict = match (reply.text("account_status").as_deref().unwrap_or_default(), code.as_str()) {
        ("VALID", _) => Verdict::Valid,
        // Another try would end the same way.
        ("FAILED", NO_IMPS) => Verdict::Invalid(reason(NO_IMPS)),
        ("FAILED" | "CANCELLED", _) | ("REJECTED", OUT_OF_FUNDS | "VERIFICATION_ALREADY_UNDER_PROCESS") => {
            tracing::error!(code, "Cashfree gave no verdict on a bank account");
            Verdict::Inconclusive
        }
        ("INVALID" | "REJECTED" | "MANUALLY_REJECTED", code) => Verdict::Invalid(reason(code)),
        // A status that Cashfree adds later neither verifies nor fails anybody.
        _ => Verdict::Pending,
    };
    Report::of(reply, verdict)
}

fn payment_report(reply: &Reply) -> Report {
    let verdict = match reply.text("status").as_deref() {
        Some("SUCCESS") => {
            let number = reply.text("bank_account").map(|text| text.replace(['*', '•'], "X"));
            let is_masked = number != reply.text("bank_account")
                || number.as_ref().is_some_and(|it| it.to_ascii_uppercase().contains("XX"));
            let number = number.and_then(|text| AccountNumber::payable(&text).ok());
            let is_nre =
                reply.text("account_type").is_some_and(|kind| kind.to_ascii_uppercase().contains("NRE"));
            let flags = [is_nre.then_some(Hold::NreAccount), is_masked.then_some(Hold::MaskedNumber)];
            let flags = flags.into_iter().flatten().collect();
            match number.zip(reply.text("ifsc").and_then(|text| Ifsc::parse(&text).ok())) {
                None => {
                    Verdict::Invalid("The payment did not show a bank account. Enter the account instead.")
                }
                payer => return Report { payer, flags, ..Report::of(reply, Verdict::Valid) },
            }
        }
        Some("FAILURE") => Verdict::Invalid("The UPI payment failed."),
        Some("EXPIRED") => Verdict::Invalid("The UPI payment was not made in time."),
        _ => Verdict::Pending,
    };
    Report::of(reply, verdict)
}

fn reason(code: &str) -> &'static str {
    match code {
        "INVALID_ACCOUNT_FAIL" => "The bank does not know this account number.",
        "INVALID_IFSC_FAIL" => "No bank branch has this IFSC.",
        "ACCOUNT_BLOCKED" => "The bank has blocked this account.",
        NO_IMPS => "This account takes no IMPS transfer, which this check needs. Verify it by UPI instead.",
        "NRE_ACCOUNT_FAIL" => "An NRE account cannot receive payouts.",
        _ => "This account could not be accepted.",
    }
}
