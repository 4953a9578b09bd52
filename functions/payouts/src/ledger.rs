//! The append-only record of every change to what a seller has available.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::store::{Changes, Key, Record, Stored, Table};
use torana_shared::time::Timestamp;
use torana_shared::wallet::{Wallet, written_amount};
use utoipa::ToSchema;
use uuid::Uuid;

/// ₹10 crore. More than this at once is taken for a mistake.
const LARGEST_AMOUNT: u64 = 10_000_000_000;
/// Beyond this, JavaScript would round a balance.
const LARGEST_TOTAL: u64 = (1 << 53) - 1;

pub fn parse_amount(sent: &Value, least: u64) -> Result<u64> {
    sent.as_u64().filter(|paise| (least..=LARGEST_AMOUNT).contains(paise)).ok_or_else(|| {
        Error::invalid(
            "amount",
            format!("Send amount as a whole number of paise, from {least} to {LARGEST_AMOUNT}."),
        )
    })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum EntryKind {
    Credit,
    Debit,
    /// Money was held for a payout.
    Payout,
    /// A payout failed or was reversed.
    Return,
}

impl EntryKind {
    pub fn adds(self) -> bool {
        matches!(self, Self::Credit | Self::Return)
    }
}

/// A change that is to be entered.
pub struct Movement {
    pub kind: EntryKind,
    pub amount: u64,
    pub reference: String,
}

impl Movement {
    /// What the wallet would then have available.
    pub fn balance_after(&self, wallet: &Wallet) -> Result<u64> {
        let total = wallet.available + wallet.pending + wallet.paid;
        if self.kind == EntryKind::Credit && total + self.amount > LARGEST_TOTAL {
            return Err(Error::invalid("amount", "The wallet cannot hold this much more."));
        }
        if self.kind.adds() {
            return Ok(wallet.available + self.amount);
        }
        wallet.available.checked_sub(self.amount).ok_or_else(|| {
            let message =
                format!("Only {} is available. Choose a smaller amount.", written_amount(wallet.available));
            refusals::INSUFFICIENT_BALANCE.saying(message).with("available", wallet.available)
        })
    }

    /// Adds the entry and the changed wallet to `changes`.
    pub fn enter(&self, wallet: &mut Stored<Wallet>, at: Timestamp, changes: &mut Changes) -> Result<Entry> {
        wallet.available = self.balance_after(wallet)?;
        wallet.entries += 1;
        let entry = Entry {
            id: Uuid::new_v4(),
            kind: self.kind,
            amount: self.amount,
            reference: self.reference.clone(),
            balance: wallet.available,
            at,
        };
        let key = Key::new(partition(wallet.seller_id), format!("{}{:012}", Entry::PREFIX, wallet.entries));
        changes.put(&Stored::new(key, entry.clone()))?;
        changes.put(wallet)?;
        Ok(entry)
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Entry {
    pub id: Uuid,
    pub kind: EntryKind,
    pub amount: u64,
    pub reference: String,
    /// Available after this entry.
    pub balance: u64,
    pub at: Timestamp,
}

impl Entry {
    pub const PREFIX: &str = "ENTRY#";
}

impl Record for Entry {
    const TABLE: Table = Table::Commerce;
}

/// Where a seller's entries, payouts and idempotency keys are.
pub fn partition(seller_id: Uuid) -> String {
    format!("USER#{seller_id}")
}
