use uuid::Uuid;

use crate::model::accounts::{Merchant, Shop};
use crate::model::error::Result;
use crate::platform::crypto;

impl Merchant {
    /// A business and its store, under a slug drawn at random.
    pub fn new(business_name: &str, default_currency: &str) -> Result<Self> {
        let letter = |_| crypto::random_below(26).map(|index| char::from(b'a' + index as u8));
        Ok(Self {
            slug: (0..6).map(letter).collect::<Result<_, _>>()?,
            business_name: business_name.to_owned(),
            default_currency: default_currency.to_owned(),
            settle_tolerance_pct: "2".to_owned(),
            store: Shop { id: Uuid::new_v4(), name: business_name.to_owned() },
        })
    }
}
