//! What admins and the shop's back end read.

use axum::Json;
use serde::Deserialize;
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::{Id, Items, Paging, Query, Routes, Text};
use torana_shared::service_keys::Authorized;
use utoipa::IntoParams;
use utoipa_axum::routes;

use super::guards::{WalletRead, WalletsOn};
use super::views::{HeldCredit, PayoutView, SellersPayoutView, WalletEntryView, WalletView};
use crate::entries;
use crate::report::PayoutStatus;

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(wallet))
        .routes(routes!(list_entries))
        .routes(routes!(held))
        .routes(routes!(payouts))
        .routes(routes!(all_payouts))
}

/// See a seller's balances, in paise
///
/// A deleted seller's wallet, ledger and payouts can still be read.
#[utoipa::path(get, path = "/admin/sellers/{id}/wallet", params(("id" = uuid::Uuid, Path)),
    responses((status = OK, body = WalletView)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn wallet(_: WalletsOn, ctx: Ctx, _: Authorized<WalletRead>, Id(id): Id) -> Result<Json<WalletView>> {
    let seller = entries::seller(&ctx, id).await?;
    WalletView::for_staff(&ctx, &seller).await.map(Json)
}

/// List a seller's ledger, newest first
#[utoipa::path(get, path = "/admin/sellers/{id}/wallet/entries", params(("id" = uuid::Uuid, Path), Paging),
    responses((status = OK, body = Items<WalletEntryView>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn list_entries(
    _: WalletsOn,
    ctx: Ctx,
    _: Authorized<WalletRead>,
    Id(id): Id,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<WalletEntryView>>> {
    entries::seller(&ctx, id).await?;
    WalletEntryView::page(&ctx, id, &paging).await.map(Json)
}

/// List a seller's money on hold, soonest free first
#[utoipa::path(get, path = "/admin/sellers/{id}/wallet/holds", params(("id" = uuid::Uuid, Path), Paging),
    responses((status = OK, body = Items<HeldCredit>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn held(
    _: WalletsOn,
    ctx: Ctx,
    _: Authorized<WalletRead>,
    Id(id): Id,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<HeldCredit>>> {
    entries::seller(&ctx, id).await?;
    HeldCredit::page(&ctx, id, &paging).await.map(Json)
}

/// List a seller's payouts, newest first
#[utoipa::path(get, path = "/admin/sellers/{id}/payouts", params(("id" = uuid::Uuid, Path), Paging),
    responses((status = OK, body = Items<PayoutView>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn payouts(
    _: WalletsOn,
    ctx: Ctx,
    _: Authorized<WalletRead>,
    Id(id): Id,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<PayoutView>>> {
    entries::seller(&ctx, id).await?;
    PayoutView::page(&ctx, id, &paging).await.map(Json)
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct PayoutFilter {
    #[param(value_type = Option<PayoutStatus>)]
    status: Text,
}

/// List every seller's payouts, newest first
#[utoipa::path(get, path = "/admin/payouts", params(PayoutFilter, Paging),
    responses((status = OK, body = Items<SellersPayoutView>)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn all_payouts(
    _: WalletsOn,
    ctx: Ctx,
    _: Authorized<WalletRead>,
    Query(filter): Query<PayoutFilter>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<SellersPayoutView>>> {
    let all = [PayoutStatus::Pending, PayoutStatus::Paid, PayoutStatus::Failed, PayoutStatus::Reversed];
    let statuses = filter.status.one_of("status", &all)?.map_or(all.to_vec(), |status| vec![status]);
    SellersPayoutView::page(&ctx, &statuses, &paging).await.map(Json)
}
