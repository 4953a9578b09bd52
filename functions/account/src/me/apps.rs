//! The apps that can act for the account. Connecting one is the oauth function's job.

use axum::Json;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::http::{Done, Id, Items, Routes, SignedIn};
use torana_shared::oauth::ConnectedApp;
use torana_shared::refusals;
use utoipa_axum::routes;

use crate::edit::edit;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(list)).routes(routes!(disconnect))
}

/// List the connected apps, newest first
#[utoipa::path(get, path = "/auth/me/apps", responses((status = OK, body = Items<ConnectedApp>)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn list(ctx: Ctx, caller: SignedIn) -> Result<Json<Items<ConnectedApp>>> {
    Ok(Json(Items::new(ConnectedApp::all_of(&ctx, &caller.account).await?, None)))
}

/// Disconnect an app
///
/// Its grants end on every device, and it must ask for consent again.
#[utoipa::path(delete, path = "/auth/me/apps/{clientId}", params(("clientId" = Uuid, Path)),
    responses((status = OK, body = Done)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn disconnect(ctx: Ctx, caller: SignedIn, Id(client_id): Id) -> Result<Done> {
    edit(&ctx, &caller, |account| {
        let unknown = || refusals::NOT_FOUND.saying("That app is not connected.");
        let name = account.disconnect(client_id).ok_or_else(unknown)?.name;
        let row = Audit::of(&ctx, Event::AppDisconnected, account).with("clientId", client_id);
        Ok((Some(row.with("name", name)), Done::new("That app is disconnected.")))
    })
    .await
}
