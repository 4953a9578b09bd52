//! All that is held about a seller, as their data export shows it.

use chrono::{DateTime, Utc};
use serde::Serialize;
use utoipa::ToSchema;

use super::{
    AttemptView, BankAttempt, Change, GstinFindings, KycForm, KycStatus, Review, Seller, ShopAddress,
};

/// What is held beyond the seller's profile. Numbers are masked.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SellerExport {
    pan: Option<String>,
    pan_name: Option<String>,
    bank_attempts: Vec<AttemptView>,
    kyc_form: Option<KycFormView>,
    /// What was sent as a correction of that.
    corrected_kyc_form: Option<KycFormView>,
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

impl SellerExport {
    pub(crate) fn of(
        Seller { pan, kyc, corrections, .. }: Seller,
        attempts: impl Iterator<Item = BankAttempt>,
    ) -> Self {
        Self {
            pan_name: pan.as_ref().and_then(|pan| pan.name.clone()),
            pan: pan.map(|pan| pan.number.masked),
            bank_attempts: attempts.map(Into::into).collect(),
            kyc_form: kyc.map(Into::into),
            corrected_kyc_form: corrections
                .into_iter()
                .find_map(|it| if let Change::Kyc(form) = it.change { Some((*form).into()) } else { None }),
        }
    }
}
