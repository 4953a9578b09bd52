use axum::Json;
use axum::http::StatusCode;
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::seller::{Queue, Reference, Step};
use torana_shared::accounts::{Account, SellerView};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::http::{Body, Routes, Sellers, SignedIn, Text};
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, retrying};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::brand::{self, Brand};
use crate::offered::ByVerification;
use crate::sellers::{self, SellerAccount};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(submit_trademark))
}

#[derive(Deserialize, ToSchema)]
struct TrademarkRequest {
    /// 2 to 100 characters.
    name: Text,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct TrademarkAnswer {
    message: &'static str,
    expected_by: Option<DateTime<Utc>>,
    seller: SellerView,
}

/// Submit a brand name for review
///
/// It needs a verified bank account. After a rejection, submit another the same way.
#[utoipa::path(post, path = "/auth/seller/signup/trademark", request_body = TrademarkRequest,
    responses((status = CREATED, body = TrademarkAnswer)), security(("session" = ["SELLER"])))]
async fn submit_trademark(
    _: ByVerification,
    ctx: Ctx,
    caller: SignedIn<Sellers>,
    Body(body): Body<TrademarkRequest>,
) -> Result<(StatusCode, Json<TrademarkAnswer>)> {
    let brand = body.name.required("name", Brand::parse)?;
    let seller = retrying(|| submit(&ctx, &caller, &brand)).await?.view(&ctx)?;
    let message = "Your brand name is with our reviewers. We will email you their decision within 48 hours.";
    Ok((StatusCode::CREATED, Json(TrademarkAnswer { message, expected_by: seller.expected_by, seller })))
}

async fn submit(ctx: &Ctx, caller: &Caller, brand: &Brand) -> Result<Account> {
    let needed = [brand.addresses(ctx), Queue::places(caller.account.id)].concat();
    let (mut account, mut changes) = (caller.fresh_with(ctx, needed).await?.account, Changes::new());
    let is_repeat = account.seller()?.trademark.as_ref().is_some_and(|it| it.canonical == brand.canonical);
    match account.due(ctx) {
        Step::SubmitTrademark => {}
        Step::AwaitReview if is_repeat => return Ok(account.value),
        due => return Err(sellers::out_of_order(due)),
    }
    let trademark = brand.submitted(ctx.now());
    let id = trademark.id;
    account.seller_mut().trademark = Some(trademark);
    brand::require_distinct(ctx, account.id, account.own_brand(), &mut changes).await?;
    Reference::add(id, account.id, &mut changes)?;
    let row = Audit::of(ctx, Event::TrademarkSubmitted, &account).with("name", &brand.name);
    sellers::submit(ctx, &mut account, row.with("trademarkId", id), &mut changes)?;
    sellers::commit(ctx, &mut account, changes).await.map(|()| account.value)
}
