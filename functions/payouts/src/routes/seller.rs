use axum::Json;
use axum::http::{HeaderMap, StatusCode};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::app::Ctx;
use torana_shared::error::{All, Result};
use torana_shared::http::{Body, Items, Paging, Query, Routes, Sellers, SignedIn};
use torana_shared::wallet::{SMALLEST_PAYOUT, written_amount};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::guards::WalletsOn;
use super::views::{HeldCredit, PayoutView, WalletEntryView, WalletView};
use crate::report::PayoutStatus;
use crate::{idempotency, movement, request, settle};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(wallet))
        .routes(routes!(entries))
        .routes(routes!(held))
        .routes(routes!(payouts, pay_out))
        .routes(routes!(refresh))
}

/// See the wallet's balances, in paise
#[utoipa::path(get, path = "/seller/wallet", responses((status = OK, body = WalletView)),
    security(("session" = ["SELLER"])))]
async fn wallet(_: WalletsOn, ctx: Ctx, seller: SignedIn<Sellers>) -> Result<Json<WalletView>> {
    WalletView::of(&ctx, &seller.account).await.map(Json)
}

/// List the ledger, newest first
#[utoipa::path(get, path = "/seller/wallet/entries", params(Paging),
    responses((status = OK, body = Items<WalletEntryView>)), security(("session" = ["SELLER"])))]
async fn entries(
    _: WalletsOn,
    ctx: Ctx,
    seller: SignedIn<Sellers>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<WalletEntryView>>> {
    WalletEntryView::page(&ctx, seller.account.id, &paging).await.map(Json)
}

/// List the money on hold, soonest free first
#[utoipa::path(get, path = "/seller/wallet/holds", params(Paging),
    responses((status = OK, body = Items<HeldCredit>)), security(("session" = ["SELLER"])))]
async fn held(
    _: WalletsOn,
    ctx: Ctx,
    seller: SignedIn<Sellers>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<HeldCredit>>> {
    HeldCredit::page(&ctx, seller.account.id, &paging).await.map(Json)
}

/// List payouts, newest first
#[utoipa::path(get, path = "/seller/payouts", params(Paging), responses((status = OK, body = Items<PayoutView>)),
    security(("session" = ["SELLER"])))]
async fn payouts(
    _: WalletsOn,
    ctx: Ctx,
    seller: SignedIn<Sellers>,
    Query(paging): Query<Paging>,
) -> Result<Json<Items<PayoutView>>> {
    PayoutView::page(&ctx, seller.account.id, &paging).await.map(Json)
}

#[derive(Deserialize, ToSchema)]
struct PayoutOrder {
    /// In paise.
    #[schema(value_type = u64, minimum = 100)]
    amount: Value,
}

#[derive(Serialize, ToSchema)]
struct PayoutAccepted {
    #[serde(flatten)]
    payout: PayoutView,
    message: String,
}

/// Ask for a payout to the verified bank account
///
/// Once the money is held the answer is 202, whatever Cashfree does. A repeat of the key gets the
/// first answer.
#[utoipa::path(post, path = "/seller/payouts", params(("Idempotency-Key" = String, Header)),
    request_body = PayoutOrder, responses((status = ACCEPTED, body = PayoutAccepted)),
    security(("session" = ["SELLER"])))]
async fn pay_out(
    _: WalletsOn,
    ctx: Ctx,
    seller: SignedIn<Sellers>,
    headers: HeaderMap,
    Body(order): Body<PayoutOrder>,
) -> Result<(StatusCode, Json<PayoutAccepted>)> {
    let amount = movement::parse_amount(&order.amount, SMALLEST_PAYOUT);
    let (amount, key) = (amount, idempotency::key_in(&headers)).all()?;
    let payout = request::pay_out(&ctx, &seller, key, amount).await?;
    let fate = match payout.status {
        PayoutStatus::Pending => "is on its way to your bank account",
        PayoutStatus::Paid => "has been paid to your bank account",
        PayoutStatus::Failed | PayoutStatus::Reversed => "could not be paid, and is back in your wallet",
    };
    let message = format!("{} {fate}.", written_amount(amount));
    Ok((StatusCode::ACCEPTED, Json(PayoutAccepted { payout: payout.into(), message })))
}

#[derive(Serialize, ToSchema)]
struct PayoutsRefreshed {
    /// The latest 25.
    items: Vec<PayoutView>,
    #[serde(flatten)]
    wallet: WalletView,
    message: String,
}

/// Ask Cashfree about the latest payouts now
#[utoipa::path(post, path = "/seller/payouts/refresh", responses((status = OK, body = PayoutsRefreshed)),
    security(("session" = ["SELLER"])))]
async fn refresh(_: WalletsOn, ctx: Ctx, seller: SignedIn<Sellers>) -> Result<Json<PayoutsRefreshed>> {
    let items = settle::refresh(&ctx, seller.account.id).await?.into_iter().map(Into::into).collect();
    let wallet = WalletView::of(&ctx, &seller.account).await?;
    Ok(Json(PayoutsRefreshed { items, wallet, message: "Your payouts are up to date.".to_owned() }))
}
