//! Other sellers who have or had the same PAN or bank account.

use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::model::accounts::{Account, Status};
use crate::model::error::Result;
use crate::platform::store::{Order, Window};
use crate::platform::{Ctx, Term, Trace};

/// For each value. A reviewer needs to know that there are others, and not all of them.
const MOST_SHOWN: usize = 10;

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = SellerMatch)]
pub struct Match {
    /// `PAN` or `BANK_ACCOUNT`.
    kind: &'static str,
    /// Masked.
    value: String,
    seller_id: Uuid,
    name: String,
    seller_status: Status,
}

/// Suspended and deleted sellers count until they are erased.
pub async fn matches(ctx: &Ctx, account: &Account) -> Result<Vec<Match>> {
    let mut found = Vec::new();
    for Trace { term, masked } in Trace::all_of(ctx, account)? {
        let entries = term.entries(ctx, &Window::first(MOST_SHOWN + 1, Order::Ascending)).await?.records;
        let others = entries.iter().filter(|entry| entry.user_id != account.id).take(MOST_SHOWN);
        let keys: Vec<_> = others.map(|entry| Account::key(entry.user_id)).collect();
        found.extend(ctx.store.get_many(&keys).await?.iter().filter_map(|other| {
            Some(Match {
                kind: if matches!(term, Term::Pan(_)) { "PAN" } else { "BANK_ACCOUNT" },
                value: masked.clone(),
                seller_id: other.id,
                name: other.label()?.to_owned(),
                seller_status: other.status(),
            })
        }));
    }
    Ok(found)
}
