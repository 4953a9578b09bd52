//! `torana doctor --providers`: tries what this client assumes of Secure ID, on the sandbox's test values.

use std::time::Duration;

use futures::future::join5;
use serde_json::json;
use torana_shared::accounts::seller::BankMethod;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::lambda::Finding;
use uuid::Uuid;

use super::{Cashfree, NAME, Report, SECRET, Verdict, bank};
use crate::formats::{AccountNumber, Gstin, Ifsc, Pan};

const HOLDER: &str = "JOHN DOE";
const VALID_PAN: &str = "ABCPV1234D";
const POLLS: usize = 5;
/// Leaves the function time to answer.
const PATIENCE: Duration = Duration::from_secs(16);

pub async fn run(ctx: Ctx) -> Result<Vec<Finding>> {
    let Some(cashfree) = Cashfree::if_configured(&ctx)?.filter(|it| it.credentials.use_sandbox()) else {
        let advice =
            format!("Nothing was sent. Put sandbox keys in a staging stack's {SECRET}, with `sandbox` true.");
        return Ok(vec![Finding::new(format!("{NAME} is set to its sandbox"), false, advice)]);
    };
    let keys = assume("the keys and signature are accepted", cashfree.takes_our_keys()).await;
    if !keys.holds {
        return Ok(vec![keys]);
    }
    let (pan, bad_pan, gstin, penny_drop, reverse) = join5(
        assume("a valid PAN comes with its holder's name", cashfree.knows_valid_pan()),
        assume("an invalid PAN is told from an outage", cashfree.refuses_invalid_pan()),
        assume("an active GSTIN is found", cashfree.knows_gstin()),
        assume("a penny drop is found by our id, with the holder's name", cashfree.drops_a_penny()),
        assume(
            "a reverse penny drop has a link, and an unknown one is told from an outage",
            cashfree.opens_a_payment(),
        ),
    )
    .await;
    Ok(vec![keys, pan, bad_pan, gstin, penny_drop, reverse])
}

/// Whether an assumption held, and what was seen.
type Seen = Result<(bool, String)>;

async fn assume(claim: &str, trial: impl Future<Output = Seen>) -> Finding {
    Finding::tried(format!("{NAME}: {claim}"), tokio::time::timeout(PATIENCE, trial).await.ok())
}

fn described(Report { status, code, name_at_bank, .. }: &Report) -> String {
    [status, code, name_at_bank].into_iter().flatten().cloned().collect::<Vec<_>>().join(", ")
}

impl Cashfree<'_> {
    async fn takes_our_keys(&self) -> Seen {
        let reply = self.post("/pan", json!({ "pan": VALID_PAN })).await?;
        Ok((reply.status == 200, format!("HTTP {} {}", reply.status, reply.code())))
    }

    async fn knows_valid_pan(&self) -> Seen {
        let holder = self.pan(&Pan(VALID_PAN.into()), Some(HOLDER)).await?;
        let name = holder.and_then(|holder| holder.name).unwrap_or_else(|| "no holder".into());
        Ok((name.eq_ignore_ascii_case(HOLDER), name))
    }

    async fn refuses_invalid_pan(&self) -> Seen {
        let is_refused = self.pan(&Pan("DEFPV0126D".into()), None).await?.is_none();
        Ok((is_refused, if is_refused { "refused" } else { "found valid" }.into()))
    }

    async fn knows_gstin(&self) -> Seen {
        let found = self.gstin(&Gstin("29AAICP2912R1ZR".into())).await?;
        Ok((found.valid, found.status.unwrap_or_else(|| "no status".into())))
    }

    async fn drops_a_penny(&self) -> Seen {
        let (id, number, ifsc) =
            (Uuid::new_v4(), AccountNumber("026291800001191".into()), Ifsc("YESB0000262".into()));
        self.penny_drop(id, &number, &ifsc, Some(HOLDER)).await?;
        let mut report = self.bank_check(id, BankMethod::BankDetails).await?;
        for _ in 0..POLLS {
            if report.verdict == Verdict::Pending {
                tokio::time::sleep(Duration::from_secs(2)).await;
                report = self.bank_check(id, BankMethod::BankDetails).await?;
            }
        }
        Ok((report.verdict == Verdict::Valid && report.name_at_bank.is_some(), described(&report)))
    }

    async fn opens_a_payment(&self) -> Seen {
        let id = Uuid::new_v4();
        let unknown = self.get("/remitter/status", "verification_id", &id.to_string()).await?;
        self.reverse_penny_drop(id, Some(HOLDER)).await?;
        let report = self.bank_check(id, BankMethod::Upi).await?;
        let holds = bank::is_unknown(&unknown, BankMethod::Upi)
            && matches!(report.verdict, Verdict::Pending | Verdict::Valid);
        Ok((holds, format!("HTTP {} {}, then {}", unknown.status, unknown.code(), described(&report))))
    }
}
