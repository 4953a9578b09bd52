//! The part of a ledger that falls in a period. Each entry has the balances after it, so a statement
//! costs what its period holds, however long the ledger is.

use std::collections::HashMap;

use futures::future::try_join;
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::store::{Order, Record, Window};
use torana_shared::time::Timestamp;
use uuid::Uuid;

use crate::freeing;
use crate::ledger::{Entry, partition, position};
use crate::movement::EntryKind;
use crate::payout::Payout;

/// As many as a request can read in good time.
const MOST_ENTRIES: u64 = 20_000;

/// From its start up to, but not including, its end.
#[derive(Clone, Copy)]
pub struct Period {
    pub start: Timestamp,
    pub end: Timestamp,
}

pub struct Extract {
    /// The last entry before the period, and the last before its end.
    pub opening: Option<Entry>,
    pub closing: Option<Entry>,
    /// Oldest first, each `PAYOUT` with its payout as it now stands. A release changes no total, and is left out.
    pub entries: Vec<(Entry, Option<Payout>)>,
}

pub fn too_long() -> Error {
    Error::invalid("to", "This period has too many entries for one statement. Choose a shorter one.")
}

pub async fn extract(ctx: &Ctx, seller_id: Uuid, period: Period) -> Result<Extract> {
    let count = freeing::up_to_date(ctx, seller_id).await?.entries;
    let before = |moment| last_before(ctx, seller_id, count, moment);
    let ((skipped, opening), (last, closing)) = try_join(before(period.start), before(period.end)).await?;
    if last.saturating_sub(skipped) > MOST_ENTRIES {
        return Err(too_long());
    }
    let (entries, payouts) = try_join(
        numbered::<Entry>(ctx, seller_id, Entry::PREFIX, skipped + 1, last),
        numbered::<Payout>(ctx, seller_id, Payout::PREFIX, skipped + 1, last),
    )
    .await?;
    let mut payouts: HashMap<_, _> = payouts.into_iter().map(|payout| (payout.number, payout)).collect();
    let entries =
        entries.into_iter().zip(skipped + 1..).filter(|(entry, _)| entry.kind != EntryKind::Release);
    Ok(Extract {
        opening,
        closing,
        entries: entries.map(|(entry, number)| (entry, payouts.remove(&number))).collect(),
    })
}

/// How many entries were made before `moment`, and the last of them. Found by halving.
async fn last_before(
    ctx: &Ctx,
    seller_id: Uuid,
    count: u64,
    moment: Timestamp,
) -> Result<(u64, Option<Entry>)> {
    let (mut before, mut at_most, mut found) = (0, count, None);
    while before < at_most {
        let middle = at_most - (at_most - before) / 2;
        let entry = ctx.store.get(&Entry::key(seller_id, middle)).await?.ok_or_else(Error::lost_race)?;
        if entry.at < moment {
            (before, found) = (middle, Some(entry.value));
        } else {
            at_most = middle - 1;
        }
    }
    Ok((before, found))
}

async fn numbered<T: Record>(
    ctx: &Ctx,
    seller_id: Uuid,
    prefix: &str,
    first: u64,
    last: u64,
) -> Result<Vec<T>> {
    let (from, to) = (Some(position(first)), Some(position(last)));
    let window = Window { from, to, ..Window::first(MOST_ENTRIES as usize, Order::Ascending) };
    let page = ctx.store.page::<T>(&partition(seller_id), prefix, &window).await?;
    Ok(page.records.into_iter().map(|record| record.value).collect())
}
