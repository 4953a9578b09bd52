//! The social providers that can sign in to the account. Linking one is the social function's job.

use axum::Json;
use axum::extract::Path;
use serde::Serialize;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::http::openapi::ProviderName;
use torana_shared::http::{Done, Items, Routes, SignedIn};
use torana_shared::refusals;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::edit::edit;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(list)).routes(routes!(unlink))
}

#[derive(Serialize, ToSchema)]
struct LinkedProvider {
    #[schema(value_type = ProviderName)]
    provider: String,
}

/// List the linked social providers
#[utoipa::path(get, path = "/auth/me/identities", responses((status = OK, body = Items<LinkedProvider>)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn list(caller: SignedIn) -> Json<Items<LinkedProvider>> {
    let linked = caller.account.identities.iter();
    Json(Items::new(
        linked.map(|identity| LinkedProvider { provider: identity.provider.clone() }).collect(),
        None,
    ))
}

/// Unlink a social provider
///
/// Needs a recent sign-in.
#[utoipa::path(delete, path = "/auth/me/identities/{provider}", params(("provider" = ProviderName, Path)),
    responses((status = OK, body = Done)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn unlink(ctx: Ctx, caller: SignedIn, Path(provider): Path<String>) -> Result<Done> {
    caller.require_recent_sign_in(&ctx)?;
    edit(&ctx, &caller, |account| {
        let linked = account.identities.iter().position(|identity| identity.provider == provider);
        let linked = linked.ok_or_else(|| refusals::NOT_FOUND.saying("That provider is not linked."))?;
        account.identities.remove(linked);
        let row = Audit::of(&ctx, Event::IdentityUnlinked, account).with("provider", &provider);
        Ok((Some(row), Done::new("That provider is unlinked.")))
    })
    .await
}
