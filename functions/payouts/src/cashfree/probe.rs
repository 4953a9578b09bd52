//! `torana doctor --providers`: tries what this client assumes of Payouts, on the sandbox's test account.
//! With any other keys it sends nothing, so it cannot move real money.

use std::time::Duration;

use tokio::time::{Instant, timeout_at};
use torana_shared::app::Ctx;
use torana_shared::cashfree::Credentials;
use torana_shared::error::Result;
use torana_shared::lambda::Finding;
use torana_shared::wallet::SMALLEST_PAYOUT;
use uuid::Uuid;

use super::{Cashfree, NAME, SECRET};
use crate::beneficiaries::Destination;
use crate::payout::Payout;
use crate::report::{PayoutStatus, Report};

const BENEFICIARY: &str = "torana_doctor";
/// For all trials together, which leaves the function time to answer.
const PATIENCE: Duration = Duration::from_secs(20);

/// Whether an assumption held, and what was seen.
type Seen = Result<(bool, String)>;

pub async fn run(ctx: Ctx) -> Result<Vec<Finding>> {
    let Some(credentials) = Credentials::of(&ctx, SECRET)?.filter(Credentials::use_sandbox) else {
        let advice =
            format!("Nothing was sent. Put sandbox keys in a staging stack's {SECRET}, with `sandbox` true.");
        return Ok(vec![Finding::new(format!("{NAME} is set to its sandbox"), false, advice)]);
    };
    let (cashfree, deadline) = (Cashfree { ctx: &ctx, credentials }, Instant::now() + PATIENCE);
    let found = |claim: &str, seen: Option<Seen>| Finding::tried(format!("{NAME}: {claim}"), seen);

    let keys = found(
        "the keys and signature are accepted",
        timeout_at(deadline, cashfree.takes_our_keys()).await.ok(),
    );
    if !keys.holds {
        return Ok(vec![keys]);
    }
    let id = timeout_at(deadline, cashfree.payable_beneficiary(&test_account())).await;
    let id = id.ok().and_then(Result::ok).flatten();
    let beneficiary = found(
        "a new beneficiary can be paid at once",
        Some(Ok((id.is_some(), id.clone().unwrap_or_default()))),
    );
    let Some(id) = id else { return Ok(vec![keys, beneficiary]) };

    let payout = Payout::new(Uuid::new_v4(), SMALLEST_PAYOUT, &id, ctx.now());
    let by_neft = Payout { id: Uuid::new_v4(), by_neft: true, ..payout.clone() };
    Ok(vec![
        keys,
        beneficiary,
        found(
            "an unknown transfer is told from an outage",
            timeout_at(deadline, cashfree.lacks(&payout)).await.ok(),
        ),
        found(
            "a transfer is taken, and found by our id",
            timeout_at(deadline, cashfree.takes(&payout)).await.ok(),
        ),
        found(
            "a repeated transfer leads to the first",
            timeout_at(deadline, cashfree.takes_once(&payout)).await.ok(),
        ),
        found("a transfer by NEFT is taken", timeout_at(deadline, cashfree.takes(&by_neft)).await.ok()),
    ])
}

fn test_account() -> Destination {
    Destination {
        id: BENEFICIARY.into(),
        names: vec!["JOHN DOE".into()],
        number: "026291800001191".into(),
        ifsc: "YESB0000262".into(),
        masked: String::new(),
    }
}

fn is_under_way(report: Option<Report>) -> (bool, String) {
    let Some(Report { status, code, .. }) = report else {
        return (false, "Cashfree has no trace of it".into());
    };
    (matches!(status, PayoutStatus::Pending | PayoutStatus::Paid), code.unwrap_or_default())
}

impl Cashfree<'_> {
    async fn takes_our_keys(&self) -> Seen {
        let reply = self.find(&[("beneficiary_id", &BENEFICIARY.to_owned())]).await?;
        Ok((
            reply.status == 200 || reply.code() == "beneficiary_not_found",
            format!("HTTP {} {}", reply.status, reply.code()),
        ))
    }

    async fn lacks(&self, payout: &Payout) -> Seen {
        Ok((self.look_up(payout).await?.is_none(), String::new()))
    }

    async fn takes(&self, payout: &Payout) -> Seen {
        match is_under_way(self.send(payout).await?) {
            (true, _) => Ok(is_under_way(self.look_up(payout).await?)),
            refused => Ok(refused),
        }
    }

    /// Were a repeat paid again, a resend after a time-out could pay twice.
    async fn takes_once(&self, payout: &Payout) -> Seen {
        let reply = self.post_transfer(payout).await?;
        let code = reply.text("status_code").unwrap_or(reply.code());
        Ok((reply.is_duplicate(), format!("HTTP {} {code}", reply.status)))
    }
}
