//! Checking a GSTIN, for the KYC form and for the seller's file.

use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{self, Concealed, GstRegistration, GstinFindings};
use torana_shared::app::Ctx;
use torana_shared::error::Result;

use crate::cashfree::Cashfree;
use crate::formats::{Gstin, Pan};
use crate::sellers::SellerAccount;
use crate::tries::{Check, Try};

/// Spends one of the day's tries on asking the register, unless it has just vouched for this number.
pub async fn registration(ctx: &Ctx, account: &Account, gstin: &Gstin) -> Result<Option<GstRegistration>> {
    if let Some(earlier) = account.seller()?.gstin(&ctx.policy)
        && earlier.findings.registration.as_ref().is_some_and(|registration| registration.valid)
        && earlier.number.open(ctx, account.id)? == gstin.0
    {
        return Ok(earlier.findings.registration.clone());
    }
    let Some(cashfree) = Cashfree::if_configured(ctx)? else { return Ok(None) };
    let (taken, _) = Try::take_alone(ctx, account.id, Check::Gstin).await?;
    taken.spend_on(ctx, account.id, cashfree.gstin(gstin)).await.map(Some)
}

pub fn seal(
    ctx: &Ctx,
    account: &Account,
    gstin: &Gstin,
    pan: &Pan,
    registration: Option<GstRegistration>,
) -> Result<seller::Gstin> {
    let findings = GstinFindings {
        check_character_valid: gstin.has_valid_check_character(),
        contains_pan: gstin.contains(pan),
        registration,
    };
    Ok(seller::Gstin { number: Concealed::new(ctx, account.id, &gstin.0)?, findings })
}
