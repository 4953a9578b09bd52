//! What a seller hands in to be checked or reviewed, the bank account apart.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{Concealed, ShopAddress};
use crate::model::time::Timestamp;
use crate::model::values::Phone;

#[derive(Clone, Serialize, Deserialize)]
pub struct VerifiedPan {
    pub number: Concealed,
    /// The name that the PAN is registered to.
    pub name: Option<String>,
    /// The tax department's code for an event on its record, such as `ED` for a death.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub event: Option<String>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum Review {
    Pending,
    Approved,
    Rejected(String),
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Trademark {
    pub id: Uuid,
    pub name: String,
    /// The name without case, spacing or Unicode form.
    pub canonical: String,
    pub submitted_at: Timestamp,
    pub review: Review,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct KycForm {
    pub phone: Phone,
    pub address: ShopAddress,
    pub company_name: String,
    pub pan: Concealed,
    pub gstin: Option<Gstin>,
    pub submitted_at: Timestamp,
    /// Absent until the phone is verified.
    pub review: Option<Review>,
}

/// A GSTIN holds its owner's PAN, so it is concealed too.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Gstin {
    pub number: Concealed,
    pub findings: GstinFindings,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct GstinFindings {
    pub check_character_valid: bool,
    pub contains_pan: bool,
    /// Null if Cashfree is not configured, or could not be asked.
    pub registration: Option<GstRegistration>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct GstRegistration {
    /// Registered and active.
    pub valid: bool,
    pub status: Option<String>,
    pub legal_name: Option<String>,
}

impl Review {
    pub fn rejection(&self) -> Option<&str> {
        match self {
            Self::Rejected(reason) => Some(reason),
            Self::Pending | Self::Approved => None,
        }
    }
}
