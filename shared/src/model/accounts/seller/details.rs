//! A business's details as they stand, whichever way the seller was onboarded.

use serde::Serialize;
use utoipa::ToSchema;

use super::{BusinessType, Gstin, Seller};
use crate::model::policy::{Policy, SellerOnboarding};

/// Where there is a KYC form, the legal name and the GSTIN are the form's, and a reviewer judges them.
impl Seller {
    pub fn legal_name(&self, policy: &Policy) -> Option<&str> {
        match policy.seller_onboarding {
            SellerOnboarding::Verification => self.business.legal_name.as_deref(),
            SellerOnboarding::KycForm => self.kyc.as_ref().map(|form| form.company_name.as_str()),
        }
    }

    pub fn gstin(&self, policy: &Policy) -> Option<&Gstin> {
        match policy.seller_onboarding {
            SellerOnboarding::Verification => self.business.gstin.as_ref(),
            SellerOnboarding::KycForm => self.kyc.as_ref()?.gstin.as_ref(),
        }
    }

    /// The GSTIN, if it may be relied on and shown.
    pub fn confirmed_gstin(&self, policy: &Policy) -> Option<&Gstin> {
        self.gstin(policy).filter(|gstin| gstin.findings.are_clear())
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BusinessView {
    pub business_type: Option<BusinessType>,
    pub legal_name: Option<String>,
    /// Masked, since it holds the PAN, except at `GET /admin/sellers/{id}/business`.
    pub gstin: Option<String>,
    /// False for a GSTIN that seems mistyped, inactive or another PAN's. Such a one is not on the card.
    pub gstin_confirmed: Option<bool>,
    pub enrolment_number: Option<String>,
    pub support_email: Option<String>,
    pub support_phone: Option<String>,
}

impl BusinessView {
    pub fn of(seller: &Seller, policy: &Policy) -> Self {
        let (file, gstin) = (&seller.business, seller.gstin(policy));
        Self {
            business_type: file.business_type,
            legal_name: seller.legal_name(policy).map(str::to_owned),
            gstin: gstin.map(|gstin| gstin.number.masked.clone()),
            gstin_confirmed: gstin.map(|_| seller.confirmed_gstin(policy).is_some()),
            enrolment_number: file.enrolment_number.clone(),
            support_email: file.support_email.as_ref().map(|email| email.as_str().to_owned()),
            support_phone: file.support_phone.clone(),
        }
    }
}
