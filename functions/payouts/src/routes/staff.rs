//! What a member of staff with `wallet:read` sees of a seller's money. Nothing here moves any.

use std::sync::Arc;

use axum::Json;
use axum::extract::FromRequestParts;
use axum::http::HeaderMap;
use axum::http::request::Parts;
use axum::response::Response;
use torana_shared::accounts::{self, Account};
use torana_shared::app::{App, Ctx};
use torana_shared::error::{Error, Result};
use torana_shared::http::{Id, Items, NotAdmins, Paging, Query, Routes, SignedIn};
use torana_shared::policy::StaffRule;
use torana_shared::staff::Place;
use utoipa_axum::routes;
use uuid::Uuid;

use super::guards::WalletsOn;
use super::statement::{StatementQuery, WalletStatement};
use super::views::{HeldCredit, PayoutView, WalletEntryView, WalletView};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(wallet))
        .routes(routes!(entries))
        .routes(routes!(held))
        .routes(routes!(statement))
        .routes(routes!(payouts))
}

/// Somebody who may read the books of the shop in the path.
struct Bookkeeper {
    id: Uuid,
    shop: Account,
}

impl FromRequestParts<Arc<App>> for Bookkeeper {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &Arc<App>) -> Result<Self> {
        WalletsOn::from_request_parts(parts, app).await?;
        app.policy.staff.require_enabled()?;
        let caller = SignedIn::<NotAdmins>::from_request_parts(parts, app).await?;
        let (ctx, Id(id)) =
            (Ctx::from_request_parts(parts, app).await?, Id::from_request_parts(parts, app).await?);
        let may_read = |shop: &Account| {
            let place =
                Place::of(shop, &caller.account, caller.session.evidence.has_two_factors(), &ctx.policy);
            let permissions = place.and_then(Place::in_force).map(|it| it.permissions).unwrap_or_default();
            ctx.policy.pays(shop.role) && permissions.iter().any(|it| it == StaffRule::WALLET_READ)
        };
        let shop = accounts::get(&ctx, id).await?.map(|it| it.value).filter(may_read);
        let shop = shop.ok_or_else(|| Error::forbidden("You may not read this shop's wallet."))?;
        Ok(Self { id: caller.account.id, shop })
    }
}

/// See a shop's wallet, as its staff
#[utoipa::path(get, path = "/shops/{shopId}/wallet", params(("shopId" = Uuid, Path)),
    responses((status = OK, body = WalletView)), security(("session" = ["BUYER", "SELLER", "MERCHANT"])))]
async fn wallet(keeper: Bookkeeper, ctx: Ctx) -> Result<Json<WalletView>> {
    WalletView::of(&ctx, &keeper.shop).await.map(Json)
}

/// List a shop's ledger, as its staff
#[utoipa::path(get, path = "/shops/{shopId}/wallet/entries", params(("shopId" = Uuid, Path), Paging),
    responses((status = OK, body = Items<WalletEntryView>)), security(("session" = ["BUYER", "SELLER", "MERCHANT"])))]
async fn entries(
    keeper: Bookkeeper,
    ctx: Ctx,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<WalletEntryView>>> {
    WalletEntryView::page(&ctx, keeper.shop.id, &paging).await.map(Json)
}

/// List a shop's money on hold, as its staff
#[utoipa::path(get, path = "/shops/{shopId}/wallet/holds", params(("shopId" = Uuid, Path), Paging),
    responses((status = OK, body = Items<HeldCredit>)), security(("session" = ["BUYER", "SELLER", "MERCHANT"])))]
async fn held(keeper: Bookkeeper, ctx: Ctx, Query(paging): Query<Paging>) -> Result<Json<Items<HeldCredit>>> {
    HeldCredit::page(&ctx, keeper.shop.id, &paging).await.map(Json)
}

/// Get a shop's statement, as its staff
#[utoipa::path(get, path = "/shops/{shopId}/wallet/statement", params(("shopId" = Uuid, Path), StatementQuery),
    responses((status = OK, content((WalletStatement = "application/json"), (String = "text/csv")))),
    security(("session" = ["BUYER", "SELLER", "MERCHANT"])))]
async fn statement(
    keeper: Bookkeeper,
    ctx: Ctx,
    headers: HeaderMap,
    Query(query): Query<StatementQuery>,
) -> Result<Response> {
    query.answer(&ctx, keeper.id, keeper.shop.id, &headers).await
}

/// List a shop's payouts, as its staff
#[utoipa::path(get, path = "/shops/{shopId}/payouts", params(("shopId" = Uuid, Path), Paging),
    responses((status = OK, body = Items<PayoutView>)), security(("session" = ["BUYER", "SELLER", "MERCHANT"])))]
async fn payouts(
    keeper: Bookkeeper,
    ctx: Ctx,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<PayoutView>>> {
    PayoutView::page(&ctx, keeper.shop.id, &paging).await.map(Json)
}
