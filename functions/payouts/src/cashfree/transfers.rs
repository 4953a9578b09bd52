use reqwest::Method;
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};
use torana_shared::error::{Error, Result};
use torana_shared::wallet::rupees;

use super::{Cashfree, NAME, Reply};
use crate::payout::Payout;
use crate::report::{PayoutStatus, REJECTED_BY_OPERATOR, Report};

#[derive(Serialize)]
struct Transfer {
    transfer_id: String,
    /// Rupees, written digit by digit so that no float is ever involved.
    transfer_amount: Box<RawValue>,
    transfer_currency: &'static str,
    /// Without it Cashfree chooses, and takes IMPS where it can.
    #[serde(skip_serializing_if = "Option::is_none")]
    transfer_mode: Option<&'static str>,
    beneficiary_details: Value,
}

impl Cashfree<'_> {
    /// Sends the transfer. Any answer but a plain one is settled by looking the transfer up, and
    /// `None` means that Cashfree has no trace of it so far.
    pub async fn send(&self, payout: &Payout) -> Result<Option<Report>> {
        let refusal = match self.post_transfer(payout).await {
            Ok(reply) if reply.is_duplicate() => None,
            Ok(reply) if reply.status == 200 => return Ok(Some(reply.report())),
            Ok(reply) if reply.is_refusal() => {
                tracing::warn!(payout = %payout.id, code = reply.code(), "Cashfree refused a transfer");
                Some(Report::failure(&reply.code().to_ascii_uppercase()))
            }
            Ok(reply) => {
                tracing::warn!(payout = %payout.id, status = reply.status, code = reply.code(), "a transfer is in doubt");
                None
            }
            Err(_) => None,
        };
        Ok(self.look_up(payout).await?.or(refusal))
    }

    pub(super) async fn post_transfer(&self, payout: &Payout) -> Result<Reply> {
        let transfer = Transfer {
            transfer_id: payout.transfer_id(),
            transfer_amount: RawValue::from_string(rupees(payout.amount))
                .map_err(|cause| Error::unavailable(NAME, cause))?,
            transfer_currency: "INR",
            transfer_mode: payout.by_neft.then_some("neft"),
            beneficiary_details: json!({ "beneficiary_id": payout.beneficiary_id }),
        };
        self.call(Method::POST, "/transfers", |request| request.json(&transfer)).await
    }

    pub async fn look_up(&self, payout: &Payout) -> Result<Option<Report>> {
        let query = [("transfer_id", payout.transfer_id())];
        let reply = self.call(Method::GET, "/transfers", |request| request.query(&query)).await?;
        match (reply.status, reply.code()) {
            (200, _) => Ok(Some(reply.report())),
            (404, "transfer_id_not_found") => Ok(None),
            _ => Err(reply.unexpected()),
        }
    }
}

impl Reply {
    /// It speaks of the second request, and says nothing of the money.
    pub(super) fn is_duplicate(&self) -> bool {
        self.code() == "transfer_id_already_exists" || self.text("status_code") == Some("DUPLICATE_TRANSFER")
    }

    /// A status that is not known here neither pays nor returns anything.
    fn report(&self) -> Report {
        let status = match self.text("status").filter(|_| !self.is_duplicate()) {
            Some("SUCCESS") => PayoutStatus::Paid,
            Some("FAILED" | "REJECTED" | "MANUALLY_REJECTED") => PayoutStatus::Failed,
            Some("REVERSED") => PayoutStatus::Reversed,
            _ => PayoutStatus::Pending,
        };
        let kept = |field| self.text(field).map(|text| format!("{text:.80}"));
        let code =
            kept("status").filter(|it| it == REJECTED_BY_OPERATOR).or(kept("status_code")).or(kept("status"));
        let waits_in = kept("status").filter(|it| ["QUEUED", "APPROVAL_PENDING"].contains(&it.as_str()));
        Report { status, code, utr: kept("transfer_utr"), waits_in }
    }
}
