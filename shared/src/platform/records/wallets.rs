use uuid::Uuid;

use crate::model::error::Result;
use crate::model::wallet::Wallet;
use crate::platform::Ctx;
use crate::platform::store::{Key, Listing, Record, Stored, Table};

impl Wallet {
    /// Closed wallets that still have beneficiaries, by `tidy_at`.
    pub const UNTIDY: &str = "WALLETS#UNTIDY";
    /// Open wallets, by when money next comes free or a scheduled run is to pay them.
    pub const DUE: &str = "WALLETS#DUE";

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
    const NEWEST_FORMAT: i64 = 2;

    /// A release that knows nothing of these would drop them at its next write.
    fn format(&self) -> i64 {
        if self.on_hold + self.owed > 0 || self.admin_hold.is_some() { 2 } else { 1 }
    }

    fn listing(&self) -> Option<Listing> {
        if !self.closed {
            return Some(Listing::by_time(Self::DUE, self.due_at()?, self.seller_id));
        }
        let at = self.tidy_at.filter(|_| !self.beneficiaries.is_empty())?;
        Some(Listing::by_time(Self::UNTIDY, at, self.seller_id))
    }
}
