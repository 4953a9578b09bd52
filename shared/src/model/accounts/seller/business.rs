//! The seller's file: what policy may ask about a business, beyond the checks of onboarding.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Gstin, GstinFindings};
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
    pub fn is_empty(&self) -> bool {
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
