//! Checking a GSTIN, for the KYC form and for the seller's file.

use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{self, Concealed, GstRegistration, GstinFindings};
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};

use crate::cashfree::Cashfree;
use crate::formats::{Gstin, Pan};
use crate::sellers::{self, SellerAccount};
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

/// No reviewer judges this one, so it must hold the PAN, and a doubtful one never replaces a sound one.
pub async fn check_for_file(ctx: &Ctx, account: &Account, gstin: &Gstin) -> Result<seller::Gstin> {
    let seller = account.seller()?;
    let verified = seller.pan.as_ref().ok_or_else(|| sellers::out_of_order(account.due(ctx)))?;
    let pan = Pan(verified.number.open(ctx, account.id)?);
    if !gstin.contains(&pan) {
        let problem = "This GSTIN does not hold your PAN. Characters 3 to 12 of your own GSTIN are your PAN.";
        return Err(Error::invalid("gstin", problem));
    }
    let found = match registration(ctx, account, gstin).await {
        Err(failure) if failure.is_outage() => None,
        found => found?,
    };
    let mut checked = seal(ctx, account, gstin, &pan, found)?;
    // Sealing never gives the same text twice, and the same number is no change.
    if let Some(earlier) = &seller.business.gstin
        && earlier.number.open(ctx, account.id)? == gstin.0
    {
        checked.number = earlier.number.clone();
        checked.findings.registration =
            checked.findings.registration.or(earlier.findings.registration.clone());
    } else if let Some(doubt) =
        doubt(&checked.findings).filter(|_| seller.confirmed_gstin(&ctx.policy).is_some())
    {
        return Err(Error::invalid("gstin", doubt));
    }
    Ok(checked)
}

pub fn doubt(findings: &GstinFindings) -> Option<&'static str> {
    match findings.check_character_valid {
        _ if findings.are_clear() => None,
        true => Some("The GST register does not show this GSTIN as active, so it does not count."),
        false => Some("This GSTIN's last character does not fit the rest, so it does not count. Check it."),
    }
}
