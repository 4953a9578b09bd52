//! What a person has agreed to, in which version and language, and when.

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::model::policy::Policy;
use crate::model::time::Timestamp;
use crate::model::values::Locale;

/// What holds now. Saving an account records any change to it as a [`Choice`].
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Consent {
    pub accepted_terms: bool,
    pub marketing_opt_in: bool,
    pub at: Timestamp,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ConsentPurpose {
    Terms,
    Marketing,
}

/// One acceptance or withdrawal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choice {
    pub purpose: ConsentPurpose,
    pub accepted: bool,
    pub version: u32,
    pub language: Option<Locale>,
    pub at: Timestamp,
}

#[derive(Serialize, ToSchema)]
pub struct ConsentRecord {
    purpose: ConsentPurpose,
    /// False for a withdrawal.
    accepted: bool,
    version: u32,
    /// Null if it was imported, or given before languages were recorded.
    language: Option<Locale>,
    at: DateTime<Utc>,
}

impl From<Choice> for ConsentRecord {
    fn from(Choice { purpose, accepted, version, language, at }: Choice) -> Self {
        Self { purpose, accepted, version, language, at: at.to_utc() }
    }
}

impl ConsentPurpose {
    pub const ALL: [Self; 2] = [Self::Terms, Self::Marketing];

    pub fn version(self, policy: &Policy) -> u32 {
        match self {
            Self::Terms => policy.consent.terms_version,
            Self::Marketing => policy.consent.marketing_version,
        }
    }
}
