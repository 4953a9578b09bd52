//! The account's own rows of the audit log.

use axum::Json;
use chrono::{DateTime, Utc};
use serde::Serialize;
use serde_json::{Map, Value};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::http::{Items, Paging, Query, Routes, SignedIn};
use torana_shared::store::{Order, Window};
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(activity))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ActivityEntry {
    id: Uuid,
    event: Event,
    /// An admin or a back end did it. Who, from where and why are not shown.
    by_staff: bool,
    reason: Option<String>,
    address: Option<String>,
    user_agent: Option<String>,
    #[schema(value_type = Object)]
    details: Map<String, Value>,
    created_at: DateTime<Utc>,
}

impl ActivityEntry {
    fn of(row: Audit) -> Self {
        let by_staff = row.actor_id.is_some_and(|actor| Some(actor) != row.user_id);
        let own = (!by_staff).then_some((row.reason, row.address, row.user_agent, row.details));
        let (reason, address, user_agent, details) = own.unwrap_or_default();
        Self {
            id: row.id,
            event: row.event,
            by_staff,
            reason,
            address,
            user_agent,
            details,
            created_at: row.at.to_utc(),
        }
    }
}

pub async fn read(ctx: &Ctx, user_id: Uuid, window: &Window) -> Result<Items<ActivityEntry>> {
    let page = ctx.store.page::<Audit>(&Audit::partition(user_id), "", window).await?;
    Ok(Items::of(page, |row| ActivityEntry::of(row.value)))
}

/// List what has happened to the account, newest first
#[utoipa::path(get, path = "/auth/me/activity", params(Paging), responses((status = OK, body = Items<ActivityEntry>)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn activity(
    ctx: Ctx,
    caller: SignedIn,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<ActivityEntry>>> {
    caller.require_full_standing(&ctx)?;
    read(&ctx, caller.account.id, &paging.window(Order::Descending)?).await.map(Json)
}
