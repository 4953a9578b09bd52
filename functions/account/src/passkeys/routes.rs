use axum::Json;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::accounts::Role;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{All, Error, Result};
use torana_shared::http::openapi::DoorName;
use torana_shared::http::{Answer, Body, BuyersOrSellers, Done, Id, Items, Routes, SignedIn, Text};
use torana_shared::values::{Parsed, line};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::{Assertion, PasskeyOptions, PasskeyView, assertion, position, registration, require_enabled};
use crate::edit::edit;

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list))
        .routes(routes!(rename, remove))
        .routes(routes!(confirm))
        .routes(routes!(registration_options))
        .routes(routes!(register))
        .routes(routes!(login_options))
        .routes(routes!(login))
}

/// List the account's passkeys
#[utoipa::path(get, path = "/auth/passkeys", responses((status = OK, body = Items<PasskeyView>)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn list(ctx: Ctx, caller: SignedIn) -> Result<Json<Items<PasskeyView>>> {
    require_enabled(&ctx, &caller.account.roles())?;
    Ok(Json(Items::new(caller.account.passkeys.iter().map(PasskeyView::of).collect(), None)))
}

/// Begin adding a passkey
///
/// Needs a recent sign-in.
#[utoipa::path(post, path = "/auth/passkeys/register/options", responses((status = OK, body = PasskeyOptions)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn registration_options(ctx: Ctx, caller: SignedIn) -> Result<Json<PasskeyOptions>> {
    require_enabled(&ctx, &caller.account.roles())?;
    registration::begin(&ctx, &caller).await.map(Json)
}

#[derive(Deserialize, ToSchema)]
struct NewPasskey {
    /// What `navigator.credentials.create` gave, as JSON.
    #[schema(value_type = Object)]
    credential: Value,
    /// Up to 50 characters.
    #[serde(default)]
    name: Text,
}

#[derive(Serialize, ToSchema)]
struct PasskeySaved {
    message: &'static str,
    passkey: PasskeyView,
}

/// Add a passkey
#[utoipa::path(post, path = "/auth/passkeys/register", request_body = NewPasskey, responses((status = CREATED, body = PasskeySaved)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn register(
    ctx: Ctx,
    caller: SignedIn,
    Body(body): Body<NewPasskey>,
) -> Result<(StatusCode, Json<PasskeySaved>)> {
    require_enabled(&ctx, &caller.account.roles())?;
    let (made, name) =
        (registration::parse(&body.credential), body.name.optional("name", parse_name)).all()?;
    let passkey = registration::finish(&ctx, &caller, &made, name.as_deref().unwrap_or("Passkey")).await?;
    let saved = PasskeySaved { message: "Your passkey is added.", passkey: PasskeyView::of(&passkey) };
    Ok((StatusCode::CREATED, Json(saved)))
}

#[derive(Deserialize, ToSchema)]
struct PasskeyName {
    name: Text,
}

/// Rename a passkey
#[utoipa::path(patch, path = "/auth/passkeys/{id}", params(("id" = Uuid, Path)), request_body = PasskeyName,
    responses((status = OK, body = PasskeySaved)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn rename(
    ctx: Ctx,
    caller: SignedIn,
    Id(id): Id,
    Body(body): Body<PasskeyName>,
) -> Result<Json<PasskeySaved>> {
    require_enabled(&ctx, &caller.account.roles())?;
    let name = body.name.required("name", parse_name)?;
    caller.require_full_standing(&ctx)?;
    let passkey = edit(&ctx, &caller, |account| {
        let index = position(account, id)?;
        account.passkeys[index].name.clone_from(&name);
        Ok((None, PasskeyView::of(&account.passkeys[index])))
    });
    Ok(Json(PasskeySaved { message: "Your passkey is renamed.", passkey: passkey.await? }))
}

/// Let a passkey from before its owner sold open the seller's door
///
/// Needs a recent sign-in.
#[utoipa::path(post, path = "/auth/passkeys/{id}/confirm", params(("id" = Uuid, Path)),
    responses((status = OK, body = PasskeySaved)), security(("session" = ["BUYER", "SELLER"])))]
async fn confirm(ctx: Ctx, caller: SignedIn<BuyersOrSellers>, Id(id): Id) -> Result<Json<PasskeySaved>> {
    require_enabled(&ctx, &[caller.account.role])?;
    let passkey = PasskeyView::of(&registration::confirm(&ctx, &caller, id).await?);
    Ok(Json(PasskeySaved { message: "Your passkey is confirmed.", passkey }))
}

/// Remove a passkey
///
/// Needs a recent sign-in.
#[utoipa::path(delete, path = "/auth/passkeys/{id}", params(("id" = Uuid, Path)), responses((status = OK, body = Done)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn remove(ctx: Ctx, caller: SignedIn, Id(id): Id) -> Result<Done> {
    require_enabled(&ctx, &caller.account.roles())?;
    caller.require_recent_sign_in(&ctx)?;
    edit(&ctx, &caller, |account| {
        let passkey = account.passkeys.remove(position(account, id)?);
        let row = Audit::of(&ctx, Event::PasskeyRemoved, account).with("name", passkey.name);
        Ok((Some(row), Done::new("Your passkey is removed. Delete it from your device too.")))
    })
    .await
}

#[derive(Deserialize, ToSchema)]
struct PasskeyDoor {
    /// Admits only this kind of account. Without it, an account with two roles gets its first.
    #[serde(default)]
    #[schema(value_type = DoorName)]
    role: Text,
}

impl PasskeyDoor {
    fn parse(&self, ctx: &Ctx) -> Result<Option<Role>> {
        let role = self.role.optional("role", |text| {
            let named = Role::DOORS.into_iter().find(|role| role.slug().eq_ignore_ascii_case(text));
            named.ok_or("Send buyer, seller, merchant or admin.".into())
        })?;
        let admits = |door: Role| role.is_none_or(|role| role == door) && ctx.policy.of(door).passkeys;
        Role::DOORS.into_iter().any(admits).then_some(role).ok_or_else(Error::not_found)
    }
}

/// Begin signing in with a passkey
#[utoipa::path(post, path = "/auth/passkeys/login/options", request_body = PasskeyDoor, responses((status = OK, body = PasskeyOptions)))]
async fn login_options(ctx: Ctx, Body(door): Body<PasskeyDoor>) -> Result<Json<PasskeyOptions>> {
    door.parse(&ctx)?;
    assertion::challenge(&ctx, None).await.map(Json)
}

#[derive(Deserialize, ToSchema)]
struct PasskeyLogin {
    /// What `navigator.credentials.get` gave, as JSON.
    #[schema(value_type = Object)]
    credential: Value,
    #[serde(flatten)]
    door: PasskeyDoor,
}

/// Sign in with a passkey
#[utoipa::path(post, path = "/auth/passkeys/login", request_body = PasskeyLogin, responses((status = OK, body = Answer)))]
async fn login(ctx: Ctx, Body(body): Body<PasskeyLogin>) -> Result<Answer> {
    let (role, assertion) = (body.door.parse(&ctx), Assertion::parse(&body.credential)).all()?;
    Ok(assertion::sign_in(&ctx, &assertion, role).await?.answer(&ctx))
}

fn parse_name(text: &str) -> Parsed<String> {
    line(text, 1, 50)
}
