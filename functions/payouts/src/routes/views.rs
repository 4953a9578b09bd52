//! Wallets, entries and payouts as sellers and admins see them. Amounts are in paise.

use std::collections::BTreeSet;

use chrono::{DateTime, Utc};
use serde::Serialize;
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{Hold, Obstacle};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Items, Paging};
use torana_shared::store::Order;
use torana_shared::time::Timestamp;
use torana_shared::wallet::Wallet;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::clearance;
use crate::ledger::{Entry, EntryKind, partition};
use crate::payout::Payout;
use crate::pointers::Pointer;
use crate::report::PayoutStatus;

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct WalletView {
    available: u64,
    /// Held for payouts that are open.
    pending: u64,
    /// All that has reached the bank.
    paid: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    payouts_paused_until: Option<DateTime<Utc>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    payouts_held: Option<PayoutsHeld>,
}

#[derive(Serialize, ToSchema)]
struct PayoutsHeld {
    reason: Hold,
    /// Why, and what happens next, for the seller.
    message: String,
}

impl WalletView {
    pub async fn of(ctx: &Ctx, seller: &Account) -> Result<Self> {
        let wallet = Wallet::of(ctx, seller.id).await?;
        let hold = match clearance::of(ctx, seller, &wallet).await? {
            Err(Obstacle::Held(hold)) => Some(hold),
            // An admin must see to these even while the seller is suspended.
            _ => seller.seller.as_ref().and_then(|it| it.hold_for_finance(&wallet)),
        };
        Ok(Self {
            available: wallet.available,
            pending: wallet.pending,
            paid: wallet.paid,
            payouts_paused_until: seller
                .payouts_paused_until
                .filter(|until| ctx.now() < *until)
                .map(Timestamp::to_utc),
            payouts_held: hold.map(|reason| PayoutsHeld { reason, message: clearance::explain(reason) }),
        })
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct WalletEntryView {
    id: Uuid,
    kind: EntryKind,
    /// Negative for `DEBIT` and `PAYOUT`.
    amount: i64,
    /// The poster's own, or the payout's id.
    reference: String,
    /// Available after this entry.
    balance: u64,
    created_at: DateTime<Utc>,
}

impl From<Entry> for WalletEntryView {
    fn from(Entry { id, kind, amount, reference, balance, at }: Entry) -> Self {
        let amount = if kind.adds() { amount.cast_signed() } else { -amount.cast_signed() };
        Self { id, kind, amount, reference, balance, created_at: at.to_utc() }
    }
}

impl WalletEntryView {
    pub async fn page(ctx: &Ctx, seller_id: Uuid, paging: &Paging) -> Result<Items<Self>> {
        let window = paging.window(Order::Descending)?;
        let page = ctx.store.page::<Entry>(&partition(seller_id), Entry::PREFIX, &window).await?;
        Ok(Items::of(page, |entry| entry.value.into()))
    }
}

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
    created_at: DateTime<Utc>,
    updated_at: DateTime<Utc>,
}

impl From<Payout> for PayoutView {
    fn from(payout: Payout) -> Self {
        let Payout { id, amount, status, bank_account, utr, failure_reason, .. } = payout;
        let (created_at, updated_at) = (payout.created_at.to_utc(), payout.updated_at.to_utc());
        Self { id, amount, status, bank_account, utr, failure_reason, created_at, updated_at }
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
        let sellers = ctx.store.get_many(&ids.into_iter().map(Account::key).collect::<Vec<_>>()).await?;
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
