//! The seller's file: what policy may ask about a business, beyond the checks of onboarding.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Gstin, GstinFindings, Seller};
use crate::model::policy::{Policy, SellerOnboarding};
use crate::model::values::Email;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Business {
    pub business_type: Option<BusinessType>,
    pub legal_name: Option<String>,
    pub gstin: Option<Gstin>,
    /// The GST portal gives one to a seller who need not register.
    pub enrolment_number: Option<String>,
    /// For the public card, like `support_phone`.
    pub support_email: Option<Email>,
    pub support_phone: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum BusinessType {
    Individual,
    Proprietorship,
    Partnership,
    Llp,
    PrivateLimited,
    PublicLimited,
    Huf,
    Trust,
    Other,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BusinessView {
    pub business_type: Option<BusinessType>,
    pub legal_name: Option<String>,
    /// Masked, since it holds the PAN, except at `GET /admin/sellers/{id}/business`.
    pub gstin: Option<String>,
    /// False for a GSTIN that does not count, as it seems mistyped, inactive or another PAN's.
    pub gstin_confirmed: Option<bool>,
    pub enrolment_number: Option<String>,
    pub support_email: Option<String>,
    pub support_phone: Option<String>,
}

impl BusinessType {
    pub const ALL: [Self; 9] = [
        Self::Individual,
        Self::Proprietorship,
        Self::Partnership,
        Self::Llp,
        Self::PrivateLimited,
        Self::PublicLimited,
        Self::Huf,
        Self::Trust,
        Self::Other,
    ];
}

impl Business {
    pub(super) fn is_empty(&self) -> bool {
        matches!(
            self,
            Self {
                business_type: None,
                legal_name: None,
                gstin: None,
                enrolment_number: None,
                support_email: None,
                support_phone: None,
            }
        )
    }
}

impl GstinFindings {
    /// A register that could not be asked raises no doubt.
    pub fn are_clear(&self) -> bool {
        self.check_character_valid
            && self.contains_pan
            && self.registration.as_ref().is_none_or(|it| it.valid)
    }

    pub fn holds_pan(gstin: &str, pan: &str) -> bool {
        gstin.get(2..12) == Some(pan)
    }
}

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
        let is_reviewed = policy.seller_onboarding == SellerOnboarding::KycForm;
        self.gstin(policy).filter(|gstin| is_reviewed || gstin.findings.are_clear())
    }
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
