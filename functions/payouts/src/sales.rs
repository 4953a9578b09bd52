//! A credit under its id, with how much of it has been refunded and how much is still on hold.

use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::refusals;
use torana_shared::store::{Changes, Key, Order, Record, Stored, Table, Window};
use torana_shared::time::Timestamp;
use torana_shared::wallet::{Wallet, written_amount};
use uuid::Uuid;

use crate::ledger::{Entry, partition, position};
use crate::movement::{EntryKind, Until};

#[derive(Serialize, Deserialize)]
pub struct Sale {
    id: Uuid,
    amount: u64,
    refunded: u64,
    until: Option<Until>,
}

/// The part of a sale that is on hold. It goes when nothing is left.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Held {
    pub entry_id: Uuid,
    pub amount: u64,
    pub reference: String,
    pub until: Until,
    pub at: Timestamp,
}

impl Record for Sale {
    const TABLE: Table = Table::Commerce;
}

impl Record for Held {
    const TABLE: Table = Table::Commerce;
}

impl Held {
    pub const PREFIX: &str = "HELD#";

    /// Soonest first, and after every time those that wait to be released.
    fn key(seller_id: Uuid, until: Until, entry_id: Uuid) -> Key<Self> {
        let when = until.time().map_or_else(|| "RELEASED".to_owned(), Timestamp::sortable);
        Key::new(partition(seller_id), format!("{}{when}#{entry_id}", Self::PREFIX))
    }
}

impl Sale {
    fn key(seller_id: Uuid, id: Uuid) -> Key<Self> {
        Key::new(partition(seller_id), format!("SALE#{id}"))
    }

    fn of(seller_id: Uuid, &Entry { id, amount, until, .. }: &Entry) -> Stored<Self> {
        Stored::new(Self::key(seller_id, id), Self { id, amount, refunded: 0, until })
    }

    /// Call it with each credit, just after entering it.
    pub fn open(credit: &Entry, wallet: &mut Stored<Wallet>, changes: &mut Changes) -> Result<()> {
        let Entry { id: entry_id, amount, until, at, .. } = *credit;
        changes.put(&Self::of(wallet.seller_id, credit))?;
        if let Some(until) = until {
            let held = Held { entry_id, amount, reference: credit.reference.clone(), until, at };
            changes.put(&Stored::new(Held::key(wallet.seller_id, until, entry_id), held))?;
            wallet.frees_at = wallet.frees_at.into_iter().chain(until.time()).min();
        }
        wallet.indexed_from = wallet.indexed_from.or(Some(wallet.entries));
        changes.put(wallet)
    }

    /// This wallet's credit of that id. One from an earlier release is sought in the ledger, newest
    /// first, and has a record of its own from its first refund.
    pub async fn find(ctx: &Ctx, wallet: &Wallet, id: Uuid) -> Result<Option<Stored<Self>>> {
        let seller_id = wallet.seller_id;
        if let Some(sale) = ctx.store.get(&Self::key(seller_id, id)).await? {
            return Ok(Some(sale));
        }
        let last = wallet.indexed_from.map_or(wallet.entries, |first| first - 1);
        let mut window = Window { to: Some(position(last)), ..Window::first(1_000, Order::Descending) };
        loop {
            let page = ctx.store.page::<Entry>(&partition(seller_id), Entry::PREFIX, &window).await?;
            if let Some(entry) = page.records.iter().find(|entry| entry.id == id) {
                return Ok((entry.kind == EntryKind::Credit).then(|| Self::of(seller_id, entry)));
            }
            window.after = page.next;
            if window.after.is_none() {
                return Ok(None);
            }
        }
    }

    pub async fn held(&self, ctx: &Ctx, seller_id: Uuid) -> Result<Option<Stored<Held>>> {
        let Some(until) = self.until else { return Ok(None) };
        ctx.store.get(&Held::key(seller_id, until, self.id)).await
    }
}

/// Counts a refund against its sale, and tells how much of it the sale's held money covers.
pub async fn refund(
    ctx: &Ctx,
    seller_id: Uuid,
    mut sale: Stored<Sale>,
    amount: u64,
    changes: &mut Changes,
) -> Result<u64> {
    let refundable = sale.amount - sale.refunded;
    if amount > refundable {
        let message = format!("Only {} of this sale is left to refund.", written_amount(refundable));
        return Err(refusals::REFUND_EXCEEDS_SALE
            .saying(message)
            .on_field("amount")
            .with("refundable", refundable));
    }
    sale.refunded += amount;
    changes.put(&sale)?;
    let Some(mut held) = sale.held(ctx, seller_id).await? else { return Ok(0) };
    let covered = held.amount.min(amount);
    held.amount -= covered;
    if held.amount == 0 {
        changes.delete(&held);
    } else {
        changes.put(&held)?;
    }
    Ok(covered)
}
