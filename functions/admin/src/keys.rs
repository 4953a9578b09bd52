//! Issuing and revoking service keys.

use axum::Json;
use axum::http::StatusCode;
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::accounts::{self, Way};
use torana_shared::app::Ctx;
use torana_shared::audit::Event;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Body, Done, Id, Items, Paging, Query, Routes, SignedIn, SuperAdmin, Text};
use torana_shared::service_keys::{Scope, ServiceKey};
use torana_shared::store::{Changes, Order, Stored, retrying};
use torana_shared::time::Timestamp;
use torana_shared::values;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(issue, list)).routes(routes!(revoke))
}

#[derive(Deserialize, ToSchema)]
struct NewServiceKey {
    /// What the key is for, in 1 to 100 characters.
    name: Text,
    #[schema(value_type = Vec<Scope>)]
    scopes: Option<Value>,
}

impl NewServiceKey {
    fn scopes(&self) -> Result<Vec<Scope>> {
        let advice = "List one or more of users:read, users:write, users:import, users:mend, users:import-full, \
             users:export, users:export-full and wallet:write.";
        let listed = self.scopes.as_ref().and_then(|scopes| Vec::<Scope>::deserialize(scopes).ok());
        let mut scopes =
            listed.filter(|all| !all.is_empty()).ok_or_else(|| Error::invalid("scopes", advice))?;
        scopes.sort_by_key(|scope| *scope as u8);
        scopes.dedup();
        Ok(scopes)
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct ServiceKeyView {
    id: Uuid,
    name: String,
    scopes: Vec<Scope>,
    created_at: DateTime<Utc>,
    revoked_at: Option<DateTime<Utc>>,
}

impl ServiceKeyView {
    fn of(key: Stored<ServiceKey>) -> Self {
        let ServiceKey { id, name, scopes, created_at, revoked_at, .. } = key.value;
        Self {
            id,
            name,
            scopes,
            created_at: created_at.to_utc(),
            revoked_at: revoked_at.map(Timestamp::to_utc),
        }
    }
}

#[derive(Serialize, ToSchema)]
struct IssuedServiceKey {
    message: &'static str,
    /// Send it as `Authorization: Bearer`.
    key: String,
    #[serde(flatten)]
    facts: ServiceKeyView,
}

/// Issue a service key
///
/// Needs a recent sign-in.
#[utoipa::path(post, path = "/service-keys", request_body = NewServiceKey, security(("session" = ["SUPER_ADMIN"])),
    responses((status = CREATED, body = IssuedServiceKey)))]
async fn issue(
    ctx: Ctx,
    caller: SignedIn<SuperAdmin>,
    Body(body): Body<NewServiceKey>,
) -> Result<(StatusCode, Json<IssuedServiceKey>)> {
    let (name, scopes) =
        (body.name.required("name", |text| values::line(text, 1, 100)), body.scopes()).all()?;
    caller.require_recent_sign_in(&ctx)?;
    let (record, key) = ServiceKey::issue(name, scopes, ctx.now())?;
    retrying(|| async {
        let (mut account, mut changes) = (caller.fresh(&ctx).await?.account, Changes::new());
        changes.put(&record)?;
        record.audit(&ctx, Event::ServiceKeyCreated).add_to(&mut changes)?;
        account.delegate(Way::ServiceKey { id: record.id, name: record.name.clone() });
        accounts::save(&ctx, &mut account, &mut changes).await?;
        ctx.store.commit(changes).await
    })
    .await?;
    let message = "Copy this key now. It is not shown again.";
    Ok((StatusCode::CREATED, Json(IssuedServiceKey { message, key, facts: ServiceKeyView::of(record) })))
}

/// List service keys, newest first
#[utoipa::path(get, path = "/service-keys", params(Paging), security(("session" = ["SUPER_ADMIN"])),
    responses((status = OK, body = Items<ServiceKeyView>)))]
async fn list(
    ctx: Ctx,
    _: SignedIn<SuperAdmin>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<ServiceKeyView>>> {
    let page = ServiceKey::page(&ctx, &paging.window(Order::Descending)?).await?;
    Ok(Json(Items::of(page, ServiceKeyView::of)))
}

/// Revoke a service key
#[utoipa::path(delete, path = "/service-keys/{id}", params(("id" = Uuid, Path)),
    security(("session" = ["SUPER_ADMIN"])), responses((status = OK, body = Done)))]
async fn revoke(ctx: Ctx, _: SignedIn<SuperAdmin>, Id(id): Id) -> Result<Done> {
    retrying(|| async {
        let mut key = ctx.store.get(&ServiceKey::key(id)).await?.ok_or_else(Error::not_found)?;
        let mut changes = Changes::new();
        if let Some(row) = ServiceKey::revoke(&ctx, &mut key, &mut changes)? {
            row.add_to(&mut changes)?;
        }
        ctx.store.commit(changes).await.map(|()| Done::new("The key is revoked."))
    })
    .await
}
