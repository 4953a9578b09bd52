//! The append-only record of every change to a seller's balances.

use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::store::{Changes, Key, Record, Stored, Table};
use torana_shared::time::Timestamp;
use torana_shared::wallet::Wallet;
use uuid::Uuid;

use crate::calendar;
use crate::lines::Line;
use crate::movement::{EntryKind, Movement, Until};

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Entry {
    pub id: Uuid,
    pub kind: EntryKind,
    pub amount: u64,
    pub reference: String,
    /// Available after this entry.
    pub balance: u64,
    /// After this entry, like `owed`.
    #[serde(default)]
    pub on_hold: u64,
    #[serde(default)]
    pub owed: u64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lines: Vec<Line>,
    /// A credit's hold.
    pub until: Option<Until>,
    /// The credit that a refund or a release is of.
    pub entry_id: Option<Uuid>,
    pub at: Timestamp,
}

impl Entry {
    pub const PREFIX: &str = "ENTRY#";

    /// Entries are numbered from 1, with no gaps.
    pub fn key(seller_id: Uuid, number: u64) -> Key<Self> {
        Key::new(partition(seller_id), format!("{}{}", Self::PREFIX, position(number)))
    }
}

impl Record for Entry {
    const TABLE: Table = Table::Commerce;
}

/// Adds the entry and the changed wallet to `changes`.
pub fn enter(
    ctx: &Ctx,
    movement: &Movement,
    wallet: &mut Stored<Wallet>,
    changes: &mut Changes,
) -> Result<Entry> {
    let (now, Movement { kind, amount, until, sale, .. }) = (ctx.now(), movement.clone());
    movement.apply(wallet)?;
    wallet.entries += 1;
    // Money that came free before a run is paid by it, even if the sweep notes that after.
    let came_at = until.and_then(Until::time).map_or(now, |at| at.min(now));
    calendar::plan(wallet, &ctx.policy, came_at);
    let entry = Entry {
        id: Uuid::new_v4(),
        kind,
        amount,
        reference: movement.reference.clone(),
        balance: wallet.available,
        on_hold: wallet.on_hold,
        owed: wallet.owed,
        lines: movement.lines.clone(),
        until: until.filter(|_| kind == EntryKind::Credit),
        entry_id: sale,
        at: now,
    };
    changes.put(&Stored::new(Entry::key(wallet.seller_id, wallet.entries), entry.clone()))?;
    changes.put(wallet)?;
    Ok(entry)
}

/// Where a seller's entries, payouts and idempotency keys are.
pub fn partition(seller_id: Uuid) -> String {
    format!("USER#{seller_id}")
}

/// How an entry's number sorts. A payout has that of the entry which held its money.
pub fn position(number: u64) -> String {
    format!("{number:012}")
}
