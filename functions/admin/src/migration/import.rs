use axum::Json;
use axum::extract::DefaultBodyLimit;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Body, Routes};
use torana_shared::service_keys::{Authorized, Scope};
use utoipa_axum::routes;

use super::admit::Kind;
use super::batch::{ImportBatch, ImportReport};
use crate::permits::{ImportInFull, ImportUsers, MendUsers};

const MAX_BYTES: usize = 1024 * 1024;

pub fn routes() -> Routes {
    let routes = Routes::new().routes(routes!(import)).routes(routes!(mend)).routes(routes!(import_in_full));
    routes.layer(DefaultBodyLimit::max(MAX_BYTES))
}

/// Import a batch of users
///
/// Up to 1 MiB. A bad row is left out and the others load. Nobody is sent a message, no existing
/// account changes, and after a 503 the same batch can be sent again.
#[utoipa::path(post, path = "/users/import", request_body = ImportBatch, security(("serviceKey" = ["users:import"])),
    responses((status = OK, body = ImportReport)))]
async fn import(
    ctx: Ctx,
    _: Authorized<ImportUsers>,
    Body(batch): Body<ImportBatch>,
) -> Result<Json<ImportReport>> {
    batch.load(&ctx, Kind::Plain).await.map(Json)
}

/// Fill in what an earlier import left off
///
/// Adds a missing hash, suspension, link or authenticator to an account that was imported in the last 30 days,
/// has never been used, has had no money, and that no admin has changed. It replaces nothing. A row with no
/// account is imported, if the key has `users:import` too.
#[utoipa::path(post, path = "/users/mend", request_body = ImportBatch, security(("serviceKey" = ["users:mend"])),
    responses((status = OK, body = ImportReport)))]
async fn mend(
    ctx: Ctx,
    key: Authorized<MendUsers>,
    Body(batch): Body<ImportBatch>,
) -> Result<Json<ImportReport>> {
    batch.load(&ctx, Kind::Mend { may_create: key.scopes.contains(&Scope::UsersImport) }).await.map(Json)
}

/// Import a batch of users from a full export
///
/// Like an import, with passkeys and sellers' checks and approval. Those sellers' payouts are held until the
/// super admin releases them.
#[utoipa::path(post, path = "/users/import/full", request_body = ImportBatch,
    security(("serviceKey" = ["users:import-full"])), responses((status = OK, body = ImportReport)))]
async fn import_in_full(
    ctx: Ctx,
    _: Authorized<ImportInFull>,
    Body(batch): Body<ImportBatch>,
) -> Result<Json<ImportReport>> {
    batch.load(&ctx, Kind::Full).await.map(Json)
}
