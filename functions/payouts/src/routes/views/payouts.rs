use std::collections::BTreeSet;

use chrono::{DateTime, Utc};
use serde::Serialize;
use torana_shared::accounts::all_stored;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Items, Paging};
use torana_shared::store::Order;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::ledger::partition;
use crate::payout::Payout;
use crate::pointers::Pointer;
use crate::report::PayoutStatus;

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PayoutView {
    id: Uuid,
    amount: u64,
    status: PayoutStatus,
    /// Masked.
    bank_account: String,
    /// The bank's reference.
    #[serde(skip_serializing_if = "Option::is_none")]
    utr: Option<String>,
    /// Cashfree's code; or `NOT_SENT` for a payout that was given up. If Cashfree then had it after all,
    /// `SENT_LATE`, `PAID_LATE` or `RETURNED_LATE`.
    #[serde(skip_serializing_if = "Option::is_none")]
    failure_reason: Option<String>,
    /// Present if a scheduled run made it.
    #[serde(skip_serializing_if = "Option::is_none")]
    scheduled: Option<bool>,
    created_at: DateTime<Utc>,
    updated_at: DateTime<Utc>,
}

impl From<Payout> for PayoutView {
    fn from(payout: Payout) -> Self {
        let Payout { id, amount, status, bank_account, utr, failure_reason, .. } = payout;
        let (created_at, updated_at) = (payout.created_at.to_utc(), payout.updated_at.to_utc());
        let scheduled = payout.scheduled.then_some(true);
        Self { id, amount, status, bank_account, utr, failure_reason, scheduled, created_at, updated_at }
    }
}

impl PayoutView {
    pub async fn page(ctx: &Ctx, seller_id: Uuid, paging: &Paging) -> Result<Items<Self>> {
        let window = paging.window(Order::Descending)?;
        let page = ctx.store.page::<Payout>(&partition(seller_id), Payout::PREFIX, &window).await?;
        Ok(Items::of(page, |payout| payout.value.into()))
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SellersPayoutView {
    #[serde(flatten)]
    payout: PayoutView,
    seller_id: Uuid,
    /// Null once the seller is erased, like `brand`.
    seller_name: Option<String>,
    brand: Option<String>,
}

impl SellersPayoutView {
    pub async fn page(ctx: &Ctx, statuses: &[PayoutStatus], paging: &Paging) -> Result<Items<Self>> {
        let lists: Vec<_> = statuses.iter().copied().map(Pointer::list).collect();
        let page = ctx.store.list::<Pointer>(&lists, &paging.window(Order::Descending)?).await?;
        let keys: Vec<_> = page.records.iter().map(|it| Payout::key(it.seller_id, it.number)).collect();
        let payouts = ctx.store.get_many(&keys).await?;
        let ids: BTreeSet<_> = payouts.iter().map(|payout| payout.seller_id).collect();
        let sellers = all_stored(ctx, ids).await?;
        let view = |payout: Payout| {
            let seller = sellers.iter().find(|seller| seller.id == payout.seller_id);
            Self {
                seller_id: payout.seller_id,
                seller_name: seller.and_then(|it| it.label()).map(str::to_owned),
                brand: seller.and_then(|it| it.own_brand()).map(|it| it.name.clone()),
                payout: payout.into(),
            }
        };
        let current = payouts.into_iter().map(|it| it.value).filter(|it| statuses.contains(&it.status));
        Ok(Items::new(current.map(view).collect(), page.next))
    }
}
