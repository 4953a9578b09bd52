//! Who is signed in, and where.

use axum::Json;
use chrono::{DateTime, Utc};
use serde::Serialize;
use torana_shared::accounts::{Profile, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::{Error, Result};
use torana_shared::http::cookies::Jar;
use torana_shared::http::{Done, Id, Items, Paging, Query, Routes, SignedIn};
use torana_shared::sessions::{Caller, Session};
use torana_shared::store::Order;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(me)).routes(routes!(list)).routes(routes!(revoke))
}

/// The signed-in user
#[utoipa::path(
    get,
    path = "/auth/me",
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])),
    responses((status = OK, body = Profile))
)]
async fn me(ctx: Ctx, caller: SignedIn) -> Result<Json<Profile>> {
    caller.profile(&ctx).await.map(Json)
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Device {
    id: Uuid,
    role: Role,
    address: Option<String>,
    user_agent: Option<String>,
    created_at: DateTime<Utc>,
    /// The last refresh.
    last_used_at: DateTime<Utc>,
    expires_at: DateTime<Utc>,
    current: bool,
}

/// The user's sessions, newest first
#[utoipa::path(
    get,
    path = "/auth/sessions",
    params(Paging),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])),
    responses((status = OK, body = Items<Device>))
)]
async fn list(ctx: Ctx, caller: SignedIn, Query(paging): Query<Paging>) -> Result<Json<Items<Device>>> {
    let window = paging.window(Order::Descending)?;
    let position = |session: &Session| format!("{}#{}", session.created_at.sortable(), session.id);
    let sessions = Session::all_live(&ctx, &caller.account).await?;
    let (sessions, next) =
        window.cut(sessions.into_iter().map(|session| (position(&session), session.value)).collect());
    // A code alone, at the buyer's door, does not learn where the seller is.
    let sees_all = caller.require_full_standing(&ctx).is_ok();
    let is_shown = |session: &Session| sees_all || session.role(&caller.account) == caller.role();
    let device = |session: Session| Device {
        id: session.id,
        role: session.role(&caller.account),
        address: session.address.clone().filter(|_| is_shown(&session)),
        user_agent: session.user_agent.clone().filter(|_| is_shown(&session)),
        created_at: session.created_at.to_utc(),
        last_used_at: session.refreshed_at.to_utc(),
        expires_at: session.expires_at.to_utc(),
        current: session.id == caller.session.id,
    };
    Ok(Json(Items::new(sessions.into_iter().map(device).collect(), next)))
}

/// Sign one device out
#[utoipa::path(
    delete,
    path = "/auth/sessions/{id}",
    params(("id" = Uuid, Path)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])),
    responses((status = OK, body = Done))
)]
async fn revoke(ctx: Ctx, caller: SignedIn, Id(id): Id) -> Result<(Jar, Done)> {
    if !Caller::sign_out(&ctx, caller.account.id, id, Event::SessionRevoked).await? {
        return Err(Error::not_found());
    }
    let cookies = if id == caller.session.id { Jar::signed_out(&ctx.site) } else { Jar::default() };
    Ok((cookies, Done::new("That device is signed out.")))
}
