//! What only a full export holds about a user. Nothing in it is sealed or keyed, since the deployment
//! that it goes to has keys of its own.

mod bank;
mod seller;
mod words;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::accounts::seller::{self as sellers, Progress, alike};
use torana_shared::accounts::{Account, Passkey};
use torana_shared::app::{App, Ctx};
use torana_shared::error::Result;
use torana_shared::store::Changes;
use torana_shared::time::{Span, Timestamp};
use uuid::Uuid;

use super::refusal::{Notes, conflict};
use seller::Checks;
use words::{text, unfit};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Full {
    passkeys: Vec<PortablePasskey>,
    passkey_domain: Option<String>,
    phone_in_doubt: bool,
    payouts_paused_until: Option<DateTime<Utc>>,
    pub seller: Option<Checks>,
    /// What this user had, and the export does not hold.
    pub not_carried: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct PortablePasskey {
    name: String,
    credential: Value,
    created_at: DateTime<Utc>,
    last_used_at: Option<DateTime<Utc>>,
    buying_only: bool,
}

impl Full {
    pub async fn of(ctx: &Ctx, account: &Account) -> Result<Self> {
        let passkeys = account.passkeys.iter().map(|passkey| PortablePasskey {
            name: passkey.name.clone(),
            credential: serde_json::from_str(&passkey.credential).unwrap_or_default(),
            created_at: passkey.created_at.to_utc(),
            last_used_at: passkey.last_used_at.map(Timestamp::to_utc),
            buying_only: passkey.buying_only,
        });
        let seller = Checks::of(ctx, account).await?;
        Ok(Self {
            passkeys: passkeys.collect(),
            passkey_domain: ctx.passkey_domain(),
            phone_in_doubt: account.phone_in_doubt,
            payouts_paused_until: account.payouts_paused_until.map(Timestamp::to_utc),
            not_carried: not_carried(account, seller.as_ref(), ctx.now()),
            seller,
        })
    }

    pub fn restore(&self, app: &App, account: &mut Account) -> Result<()> {
        if self.passkeys.len() > Passkey::MOST {
            return Err(unfit("number of passkeys"));
        }
        account.passkeys = self.passkeys.iter().map(PortablePasskey::restored).collect::<Result<_>>()?;
        account.phone_in_doubt = self.phone_in_doubt;
        // No pause is longer.
        let latest = app.now() + Span::hours(24);
        account.payouts_paused_until = self.payouts_paused_until.map(|until| latest.min(until.into()));
        let Some(checks) = &self.seller else { return Ok(()) };
        let shop_address = account.seller.take().ok_or_else(|| unfit("role"))?.shop_address;
        account.seller = Some(sellers::Seller { shop_address, ..checks.restored(app, account.id)? });
        // Set here, it is no news when the account is saved.
        account.activated = Progress::of(account, app.policy.seller_onboarding).is_complete();
        Ok(())
    }

    /// Adds what lies beside a restored account, and notes what will not be as it was.
    pub async fn settle_in(
        &self,
        ctx: &Ctx,
        account: &mut Account,
        notes: &mut Notes,
        changes: &mut Changes,
    ) -> Result<()> {
        let mut said = Vec::new();
        let domain = self.passkey_domain.as_ref().filter(|&it| Some(it) != ctx.passkey_domain().as_ref());
        if let Some(domain) = domain.filter(|_| !self.passkeys.is_empty()) {
            said.push(format!("Its passkeys work only while PasskeyDomain is {domain:.253}."));
        }
        if let Some(checks) = &self.seller {
            checks.add_records(account, changes)?;
            sellers::follow(ctx, account, changes).await?;
            let has_likes = !alike::enter_imported(ctx, account, changes).await?.is_empty();
            let remarks = [
                (
                    checks.approved && !account.activated,
                    "The seller was approved, and is pending until they pass a check that the file does not hold.",
                ),
                (has_likes, "Another seller's brand or account number is much like this one's."),
            ];
            said.extend(
                remarks.into_iter().filter(|(applies, _)| *applies).map(|(_, remark)| remark.to_owned()),
            );
            said.extend(account.seller.as_ref().and_then(|seller| seller.moved_in.as_ref()?.caution()));
        }
        notes.extend((!said.is_empty()).then(|| ("full".to_owned(), said.join(" "))));
        Ok(())
    }

    /// For an account that an earlier import made, perhaps from a plain export.
    pub fn check_is_in(&self, account: &Account) -> Result<()> {
        let lacks_checks = self.seller.is_some() && !account.seller.as_ref().is_some_and(seller::has_begun);
        if lacks_checks || account.passkeys.len() < self.passkeys.len() {
            return Err(conflict("full", "The account is there already without its passkeys or checks."));
        }
        Ok(())
    }
}

impl PortablePasskey {
    fn restored(&self) -> Result<Passkey> {
        let credential = self.credential.to_string();
        if !self.credential["cred"]["cred_id"].is_string() || credential.len() > Passkey::LARGEST_BYTES {
            return Err(unfit("passkey"));
        }
        Ok(Passkey {
            id: Uuid::new_v4(),
            name: text("passkey's name", &self.name)?,
            credential,
            created_at: self.created_at.into(),
            last_used_at: self.last_used_at.map(Timestamp::from),
            buying_only: self.buying_only,
        })
    }
}

fn not_carried(account: &Account, checks: Option<&Checks>, now: Timestamp) -> Vec<String> {
    let seller = account.seller.clone().unwrap_or_default();
    let is_checking = seller.bank_check.as_ref().is_some_and(|check| check.is_open());
    let parts = [
        ("recovery codes", account.totp.as_ref().is_some_and(|totp| totp.recovery_codes_left() > 0)),
        ("links that undo a recent change", account.reversible_until(now).is_some()),
        ("connected apps", !account.apps.is_empty()),
        ("staff", !account.team.is_untouched()),
        ("a replacement of the email address", account.email_replacement.is_some()),
        (
            "an unfinished bank check",
            is_checking || (seller.bank.is_some() && !checks.is_some_and(Checks::has_bank)),
        ),
        ("a waiting correction", seller.waiting_corrections().next().is_some()),
    ];
    parts.into_iter().filter(|(_, is_had)| *is_had).map(|(part, _)| part.to_owned()).collect()
}
