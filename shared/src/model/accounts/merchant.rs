use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::model::values::{Parsed, line};

#[derive(Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Merchant {
    /// Six random lower-case letters.
    pub slug: String,
    pub business_name: String,
    /// ISO 4217.
    pub default_currency: String,
    pub settle_tolerance_pct: String,
    pub store: Shop,
}

#[derive(Clone, Serialize, Deserialize, ToSchema)]
pub struct Shop {
    pub id: Uuid,
    pub name: String,
}

#[derive(Serialize, ToSchema)]
pub struct MerchantView {
    /// The user's.
    pub id: Uuid,
    #[serde(flatten)]
    pub merchant: Merchant,
}

impl Merchant {
    pub const DEFAULT_CURRENCY: &str = "USD";

    pub fn parse_name(text: &str) -> Parsed<String> {
        line(text, 2, 100)
    }
}
