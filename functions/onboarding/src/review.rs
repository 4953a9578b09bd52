//! What the review queues have in common.

use futures::future::join_all;
use serde::Serialize;
use torana_shared::accounts::seller::{Queue, Waiting};
use torana_shared::accounts::{Account, SellerView, Status};
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::http::{Items, Paging};
use torana_shared::index::{self, Match};
use torana_shared::refusals;
use torana_shared::store::Order;
use utoipa::ToSchema;
use uuid::Uuid;

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = ReviewedSeller)]
pub struct Applicant {
    seller_id: Uuid,
    profile_name: Option<String>,
    email: String,
    seller_status: Status,
}

impl Applicant {
    pub fn of(account: &Account) -> Self {
        Self {
            seller_id: account.id,
            profile_name: account.profile_name.as_ref().map(|name| name.as_str().to_owned()),
            email: account.email.as_str().to_owned(),
            seller_status: account.status(),
        }
    }
}

/// A decision, with what it was about and the seller as it left them.
#[derive(Serialize, ToSchema)]
pub struct Decided<T> {
    pub message: &'static str,
    #[serde(flatten)]
    pub item: T,
    pub seller: SellerView,
}

impl Decided<Applicant> {
    pub fn on(ctx: &Ctx, account: &Account, message: &'static str) -> Result<Self> {
        let seller = SellerView::of(account, &ctx.policy).ok_or_else(Error::not_found)?;
        Ok(Self { message, item: Applicant::of(account), seller })
    }
}

/// A page of the sellers in a queue, longest wait first.
pub async fn waiting(ctx: &Ctx, queue: Queue, paging: &Paging) -> Result<Items<Account>> {
    let page = ctx.store.list::<Waiting>(&[queue.list()], &paging.window(Order::Ascending)?).await?;
    let keys: Vec<_> = page.records.iter().map(|place| Account::key(place.seller_id)).collect();
    let accounts = ctx.store.get_many(&keys).await?.into_iter().map(|account| account.value);
    let still_waits = |account: &Account| {
        account.deleted_at.is_none() && account.seller.as_ref().and_then(|it| queue.since(it)).is_some()
    };
    Ok(Items::new(accounts.filter(still_waits).collect(), page.next))
}

#[derive(Serialize, ToSchema)]
pub struct Queued<T> {
    #[serde(flatten)]
    item: T,
    /// Other sellers who have or had this seller's PAN or bank account. Null if they could not be looked up.
    matches: Option<Vec<Match>>,
}

pub async fn show<T>(
    ctx: &Ctx,
    page: Items<Account>,
    mut view: impl FnMut(&Account) -> Result<T>,
) -> Result<Items<Queued<T>>> {
    let matches = join_all(page.items.iter().map(|account| index::matches(ctx, account)))
        .await
        .into_iter()
        .map(Result::ok);
    let items =
        page.items.iter().zip(matches).map(|(account, matches)| Ok(Queued { item: view(account)?, matches }));
    Ok(Items { items: items.collect::<Result<_>>()?, next_cursor: page.next_cursor })
}

pub fn not_pending() -> Error {
    refusals::REVIEW_NOT_PENDING.saying("This was already decided, or the seller has changed it. Reload it.")
}
