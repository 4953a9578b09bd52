use axum::Json;
use axum::http::StatusCode;
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::Role;
use torana_shared::app::{App, Ctx};
use torana_shared::error::{Error, Result};
use torana_shared::http::{Body, Done, Id, Items, Paging, Query, Routes, SignedIn, SuperAdmin};
use torana_shared::oauth::{ClientType, OauthClient, scope};
use torana_shared::store::Order;
use torana_shared::time::{Span, Timestamp};
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::fields::OauthClientFields;
use super::steps;

const MOST_HOURS_KEPT: u32 = 7 * 24;

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(register, list))
        .routes(routes!(show, change, delete))
        .routes(routes!(rotate_secret))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct OauthClientView {
    client_id: Uuid,
    name: String,
    #[serde(rename = "type")]
    kind: ClientType,
    redirect_uris: Vec<String>,
    post_logout_redirect_uris: Vec<String>,
    roles: Vec<Role>,
    scopes: Vec<String>,
    /// Those of its scopes that policy has no words for, so that nobody can be asked to consent to them.
    undescribed_scopes: Vec<String>,
    resources: Vec<String>,
    first_party: bool,
    require_pkce: bool,
    disabled: bool,
    /// "This was not me" has voided its secret. Rotate it.
    needs_secret: bool,
    /// Until when the secret before the current one still works.
    old_secret_until: Option<DateTime<Utc>>,
    created_at: DateTime<Utc>,
}

impl OauthClientView {
    fn of(app: &App, client: OauthClient) -> Self {
        let undescribed = client.scopes.iter().filter(|name| !scope::is_described(&app.policy, name));
        Self {
            undescribed_scopes: undescribed.cloned().collect(),
            needs_secret: client.needs_secret(),
            old_secret_until: client.old_secret_until(app.now()).map(Timestamp::to_utc),
            client_id: client.id,
            name: client.name,
            kind: client.kind,
            redirect_uris: client.redirect_uris,
            post_logout_redirect_uris: client.post_logout_redirect_uris,
            roles: client.roles,
            scopes: client.scopes,
            resources: client.resources,
            first_party: client.first_party,
            require_pkce: client.require_pkce,
            disabled: client.disabled,
            created_at: client.created_at.to_utc(),
        }
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct IssuedOauthClient {
    message: &'static str,
    /// A confidential client's.
    #[serde(skip_serializing_if = "Option::is_none")]
    client_secret: Option<String>,
    #[serde(flatten)]
    client: OauthClientView,
}

impl IssuedOauthClient {
    fn of(app: &App, client: OauthClient, client_secret: Option<String>) -> Json<Self> {
        let message = match client_secret {
            Some(_) => "Copy this secret now. It is not shown again.",
            None => "The client is registered.",
        };
        Json(Self { message, client_secret, client: OauthClientView::of(app, client) })
    }
}

/// Register an OAuth client
///
/// Needs a recent sign-in.
#[utoipa::path(post, path = "/oauth-clients", request_body = OauthClientFields, security(("session" = ["SUPER_ADMIN"])),
    responses((status = CREATED, body = IssuedOauthClient)))]
async fn register(
    ctx: Ctx,
    caller: SignedIn<SuperAdmin>,
    Body(fields): Body<OauthClientFields>,
) -> Result<(StatusCode, Json<IssuedOauthClient>)> {
    let (client, secret) = steps::register(&ctx, &caller, &fields).await?;
    Ok((StatusCode::CREATED, IssuedOauthClient::of(&ctx, client, secret)))
}

/// List OAuth clients, newest first
#[utoipa::path(get, path = "/oauth-clients", params(Paging), security(("session" = ["SUPER_ADMIN"])),
    responses((status = OK, body = Items<OauthClientView>)))]
async fn list(
    ctx: Ctx,
    _: SignedIn<SuperAdmin>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<OauthClientView>>> {
    let page = OauthClient::page(&ctx, &paging.window(Order::Descending)?).await?;
    Ok(Json(Items::of(page, |client| OauthClientView::of(&ctx, client.value))))
}

/// See an OAuth client
#[utoipa::path(get, path = "/oauth-clients/{id}", params(("id" = Uuid, Path)), security(("session" = ["SUPER_ADMIN"])),
    responses((status = OK, body = OauthClientView)))]
async fn show(ctx: Ctx, _: SignedIn<SuperAdmin>, Id(id): Id) -> Result<Json<OauthClientView>> {
    Ok(Json(OauthClientView::of(&ctx, steps::get(&ctx, id).await?.value)))
}

/// Change, disable or enable an OAuth client
///
/// Needs a recent sign-in. Grants lose at once any role, scope or resource that the client loses.
#[utoipa::path(patch, path = "/oauth-clients/{id}", params(("id" = Uuid, Path)), request_body = OauthClientFields,
    security(("session" = ["SUPER_ADMIN"])), responses((status = OK, body = OauthClientView)))]
async fn change(
    ctx: Ctx,
    caller: SignedIn<SuperAdmin>,
    Id(id): Id,
    Body(fields): Body<OauthClientFields>,
) -> Result<Json<OauthClientView>> {
    Ok(Json(OauthClientView::of(&ctx, steps::change(&ctx, &caller, id, &fields).await?)))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SecretRotation {
    /// How long the present secret goes on working. By default it stops at once.
    #[schema(maximum = 168)]
    keep_old_hours: Option<u32>,
}

/// Give an OAuth client a new secret
///
/// Needs a recent sign-in. Its grants go on.
#[utoipa::path(post, path = "/oauth-clients/{id}/rotate-secret", params(("id" = Uuid, Path)),
    request_body = Option<SecretRotation>, security(("session" = ["SUPER_ADMIN"])),
    responses((status = OK, body = IssuedOauthClient)))]
async fn rotate_secret(
    ctx: Ctx,
    caller: SignedIn<SuperAdmin>,
    Id(id): Id,
    Body(body): Body<SecretRotation>,
) -> Result<Json<IssuedOauthClient>> {
    let hours = body.keep_old_hours.unwrap_or(0);
    if hours > MOST_HOURS_KEPT {
        return Err(Error::invalid("keepOldHours", format!("Choose 0 to {MOST_HOURS_KEPT}.")));
    }
    let (client, secret) = steps::rotate_secret(&ctx, &caller, id, Span::hours(hours.into())).await?;
    Ok(IssuedOauthClient::of(&ctx, client, Some(secret)))
}

/// Delete an OAuth client
///
/// Needs a recent sign-in. Its grants end at once. Unlike disabling, this cannot be undone.
#[utoipa::path(delete, path = "/oauth-clients/{id}", params(("id" = Uuid, Path)),
    security(("session" = ["SUPER_ADMIN"])), responses((status = OK, body = Done)))]
async fn delete(ctx: Ctx, caller: SignedIn<SuperAdmin>, Id(id): Id) -> Result<Done> {
    steps::delete(&ctx, &caller, id).await.map(|()| Done::new("The client is deleted."))
}
