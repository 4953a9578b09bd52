use uuid::Uuid;

use crate::model::error::Result;
use crate::model::wallet::Wallet;
use crate::platform::Ctx;
use crate::platform::store::{Key, Listing, Record, Stored, Table};

impl Wallet {
    /// Closed wallets that still have beneficiaries, by `tidy_at`.
    pub const UNTIDY: &str = "WALLETS#UNTIDY";

    pub fn key(seller_id: Uuid) -> Key<Self> {
        Key::new(format!("USER#{seller_id}"), "WALLET")
    }

    /// An empty wallet, if the seller has none yet.
    pub async fn of(ctx: &Ctx, seller_id: Uuid) -> Result<Stored<Self>> {
        let key = Self::key(seller_id);
        let empty = Self { seller_id, ..Self::default() };
        Ok(ctx.store.get(&key).await?.unwrap_or_else(|| Stored::new(key, empty)))
    }
}

impl Record for Wallet {
    const TABLE: Table = Table::Commerce;

    fn listing(&self) -> Option<Listing> {
        let at = self.tidy_at.filter(|_| !self.beneficiaries.is_empty())?;
        Some(Listing::by_time(Self::UNTIDY, at, self.seller_id))
    }
}
