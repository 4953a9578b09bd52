use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::values::{Parsed, line};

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

    /// A business and its store, under a slug drawn at random.
    pub fn new(business_name: &str, default_currency: &str) -> crate::error::Result<Self> {
        let letter = |_| crate::crypto::random_below(26).map(|index| char::from(b'a' + index as u8));
        Ok(Self {
            slug: (0..6).map(letter).collect::<Result<_, _>>()?,
            business_name: business_name.to_owned(),
            default_currency: default_currency.to_owned(),
            settle_tolerance_pct: "2".to_owned(),
            store: Shop { id: Uuid::new_v4(), name: business_name.to_owned() },
        })
    }
}
