//! A seller's personal data: showing all of it, and erasing it.

use chrono::{DateTime, Utc};
use serde::Serialize;
use utoipa::ToSchema;

use super::{AttemptView, BankAttempt, GstinFindings, KycForm, KycStatus, Review, Seller, ShopAddress};
use crate::accounts::Account;
use crate::app::Ctx;
use crate::error::Result;
use crate::store::Changes;

/// DynamoDB's limit for one transaction.
const WRITES_AT_ONCE: usize = 100;

/// What is held beyond [`super::SellerView`]. Numbers are masked.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SellerExport {
    pan: Option<String>,
    pan_name: Option<String>,
    bank_attempts: Vec<AttemptView>,
    kyc_form: Option<KycFormView>,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct KycFormView {
    kyc_status: KycStatus,
    #[serde(skip_serializing_if = "Option::is_none")]
    rejection_reason: Option<String>,
    phone: String,
    address: ShopAddress,
    company_name: String,
    /// Masked.
    pan: String,
    /// Masked, since it holds a PAN.
    gstin: Option<String>,
    gstin_findings: Option<GstinFindings>,
    submitted_at: DateTime<Utc>,
}

impl From<KycForm> for KycFormView {
    fn from(form: KycForm) -> Self {
        let (gstin, gstin_findings) = form.gstin.map(|gstin| (gstin.number.masked, gstin.findings)).unzip();
        Self {
            kyc_status: KycStatus::of(form.review.as_ref()),
            rejection_reason: form.review.as_ref().and_then(Review::rejection).map(str::to_owned),
            phone: form.phone.as_str().to_owned(),
            address: form.address,
            company_name: form.company_name,
            pan: form.pan.masked,
            gstin,
            gstin_findings,
            submitted_at: form.submitted_at.to_utc(),
        }
    }
}

/// Nothing, for an account that is not a seller's.
pub async fn export(ctx: &Ctx, account: &Account) -> Result<Option<SellerExport>> {
    let Some(Seller { pan, kyc, .. }) = account.seller.clone() else { return Ok(None) };
    let attempts = BankAttempt::all(ctx, account.id).await?;
    Ok(Some(SellerExport {
        pan_name: pan.as_ref().and_then(|pan| pan.name.clone()),
        pan: pan.map(|pan| pan.number.masked),
        bank_attempts: attempts.into_iter().map(|attempt| attempt.value.into()).collect(),
        kyc_form: kyc.map(Into::into),
    }))
}

/// Deletes the seller's bank attempts and blanks their part of the account, which the caller then
/// saves. It is safe to repeat, and does nothing to other roles.
pub async fn erase(ctx: &Ctx, account: &mut Account) -> Result<()> {
    let Some(seller) = &mut account.seller else { return Ok(()) };
    for batch in BankAttempt::all(ctx, account.id).await?.chunks(WRITES_AT_ONCE) {
        let mut changes = Changes::new();
        batch.iter().for_each(|attempt| changes.delete(attempt));
        ctx.store.commit(changes).await?;
    }
    *seller = Seller::default();
    Ok(())
}
