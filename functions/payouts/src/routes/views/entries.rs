use chrono::{DateTime, Utc};
use serde::Serialize;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Items, Paging};
use torana_shared::store::Order;
use torana_shared::time::Timestamp;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::freeing;
use crate::ledger::{Entry, partition};
use crate::lines::Line;
use crate::movement::{EntryKind, Until};
use crate::sales::Held;

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct WalletEntryView {
    pub id: Uuid,
    pub kind: EntryKind,
    /// The change in `balance + onHold - owed`: negative for `DEBIT`, `REFUND` and `PAYOUT`, and 0 for `RELEASE`.
    pub amount: i64,
    /// The poster's own, or the payout's id. A release has its sale's.
    pub reference: String,
    /// Available after this entry.
    pub balance: u64,
    /// After this entry, like `owed`.
    pub on_hold: u64,
    pub owed: u64,
    /// They add up to `amount`, so a refund's and a debit's have the opposite of the signs that were posted.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    pub lines: Vec<Line>,
    /// When a credit was to come free.
    #[serde(skip_serializing_if = "Option::is_none")]
    available_at: Option<DateTime<Utc>>,
    /// Present if a credit was to be held until its release.
    #[serde(skip_serializing_if = "Option::is_none")]
    hold: Option<bool>,
    /// The credit that a refund or a release is of.
    #[serde(skip_serializing_if = "Option::is_none")]
    entry_id: Option<Uuid>,
    /// How much a `RELEASE` freed.
    #[serde(skip_serializing_if = "Option::is_none")]
    released: Option<u64>,
    pub created_at: DateTime<Utc>,
}

impl From<Entry> for WalletEntryView {
    fn from(entry: Entry) -> Self {
        let Entry { id, kind, amount, reference, balance, on_hold, owed, lines, until, entry_id, at } = entry;
        Self {
            id,
            kind,
            amount: kind.sign() * amount.cast_signed(),
            reference,
            balance,
            on_hold,
            owed,
            lines: lines.into_iter().map(|line| Line { amount: kind.sign() * line.amount, ..line }).collect(),
            available_at: until.and_then(Until::time).map(Timestamp::to_utc),
            hold: (until == Some(Until::Released)).then_some(true),
            entry_id,
            released: (kind == EntryKind::Release).then_some(amount),
            created_at: at.to_utc(),
        }
    }
}

impl WalletEntryView {
    pub async fn page(ctx: &Ctx, seller_id: Uuid, paging: &Paging) -> Result<Items<Self>> {
        let window = paging.window(Order::Descending)?;
        freeing::up_to_date(ctx, seller_id).await?;
        let page = ctx.store.page::<Entry>(&partition(seller_id), Entry::PREFIX, &window).await?;
        Ok(Items::of(page, |entry| entry.value.into()))
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct HeldCredit {
    entry_id: Uuid,
    /// What refunds have left of it.
    amount: u64,
    reference: String,
    /// Null if it is held until the shop releases it.
    available_at: Option<DateTime<Utc>>,
    created_at: DateTime<Utc>,
}

impl HeldCredit {
    pub async fn page(ctx: &Ctx, seller_id: Uuid, paging: &Paging) -> Result<Items<Self>> {
        let window = paging.window(Order::Ascending)?;
        freeing::up_to_date(ctx, seller_id).await?;
        let page = ctx.store.page::<Held>(&partition(seller_id), Held::PREFIX, &window).await?;
        Ok(Items::of(page, |held| {
            let Held { entry_id, amount, reference, until, at } = held.value;
            let available_at = until.time().map(Timestamp::to_utc);
            Self { entry_id, amount, reference, available_at, created_at: at.to_utc() }
        }))
    }
}
