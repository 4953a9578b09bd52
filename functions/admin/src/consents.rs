//! The proof of what a user has agreed to.

use axum::Json;
use torana_shared::accounts::{Account, ConsentRecord};
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::http::{Id, Items, Paging, Query, Routes};
use torana_shared::service_keys::Authorized;
use torana_shared::store::Order;
use utoipa_axum::routes;

use crate::permits::ReadUsers;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(consents))
}

/// List a user's acceptances and withdrawals, newest first
#[utoipa::path(get, path = "/users/{id}/consents", params(("id" = uuid::Uuid, Path), Paging),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["users:read"])),
    responses((status = OK, body = Items<ConsentRecord>)))]
async fn consents(
    ctx: Ctx,
    _: Authorized<ReadUsers>,
    Id(id): Id,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<ConsentRecord>>> {
    let account = ctx.store.get(&Account::key(id)).await?.ok_or_else(Error::not_found)?;
    Items::of_consents(&ctx, &account, &paging.window(Order::Descending)?).await.map(Json)
}
