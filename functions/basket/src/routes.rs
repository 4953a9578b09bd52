//! The routes of the cart and the wishlist, which differ only by [`Kind`].

use axum::{Extension, Json};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Body, Buyers, Query, Routes, SignedIn};
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::basket::Basket;
use crate::changes;
use crate::kind::Kind;
use crate::lines::{Line, LineForm, Skipped};

pub fn of(kind: Kind) -> Routes {
    let lines = match kind {
        Kind::Cart => routes!(add, set_quantity, remove),
        Kind::Wishlist => routes!(add, remove),
    };
    let routes = Routes::new().routes(routes!(show, empty)).routes(routes!(sync)).routes(lines);
    Routes::new().nest(&format!("/buyer/{}", kind.name()), routes.layer(Extension(kind)))
}

#[derive(Serialize, ToSchema)]
struct BasketView {
    items: Vec<Line>,
    /// After a sync only.
    #[serde(skip_serializing_if = "Option::is_none")]
    skipped: Option<Vec<Skipped>>,
    /// After a change only.
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

type Shown = Result<Json<BasketView>>;

fn changed(basket: Basket, message: String) -> Shown {
    Ok(Json(BasketView { items: basket.lines, skipped: None, message: Some(message) }))
}

/// List the lines
#[utoipa::path(get, path = "/", responses((status = OK, body = BasketView)), security(("session" = ["BUYER"])))]
async fn show(ctx: Ctx, buyer: SignedIn<Buyers>, Extension(kind): Extension<Kind>) -> Shown {
    let basket = ctx.store.get_or_default(kind.key(buyer.account.id)).await?;
    Ok(Json(BasketView { items: basket.value.lines, skipped: None, message: None }))
}

#[derive(Deserialize, ToSchema)]
struct GuestLines {
    #[schema(value_type = Vec<LineForm>)]
    items: Value,
}

/// Merge a guest's lines
///
/// Keeps the larger of two quantities and adds new lines, up to 100. A bad line is skipped and the
/// rest are kept. Sending the same lines again changes nothing.
#[utoipa::path(post, path = "/sync", request_body = GuestLines, responses((status = OK, body = BasketView)),
    security(("session" = ["BUYER"])))]
async fn sync(
    ctx: Ctx,
    buyer: SignedIn<Buyers>,
    Extension(kind): Extension<Kind>,
    Body(body): Body<GuestLines>,
) -> Shown {
    let sent = body.items.as_array().ok_or_else(|| Error::invalid("items", "Send items as a list."))?;
    let (basket, skipped) = changes::sync(&ctx, buyer.account.id, kind, sent).await?;
    let message = match skipped.len() {
        0 => format!("Your {} is saved.", kind.name()),
        count => format!("Your {} is saved, but {count} of its items could not be kept.", kind.name()),
    };
    Ok(Json(BasketView { items: basket.lines, skipped: Some(skipped), message: Some(message) }))
}

/// Add a line
///
/// In a cart, `qty` is added to the quantity that is there.
#[utoipa::path(post, path = "/items", request_body = LineForm, responses((status = OK, body = BasketView)),
    security(("session" = ["BUYER"])))]
async fn add(
    ctx: Ctx,
    buyer: SignedIn<Buyers>,
    Extension(kind): Extension<Kind>,
    Body(form): Body<LineForm>,
) -> Shown {
    let basket = changes::add(&ctx, buyer.account.id, kind, &form.line(kind)?).await?;
    changed(basket, format!("Added to your {}.", kind.name()))
}

/// Set a line's quantity
///
/// A `qty` of 0 removes the line.
#[utoipa::path(patch, path = "/items", request_body = LineForm, responses((status = OK, body = BasketView)),
    security(("session" = ["BUYER"])))]
async fn set_quantity(ctx: Ctx, buyer: SignedIn<Buyers>, Body(form): Body<LineForm>) -> Shown {
    let (product, qty) = (form.product(), form.quantity(0)).all()?;
    let change = |basket: &mut Basket| basket.set_quantity(&product, qty);
    let (basket, ()) = changes::edit(&ctx, buyer.account.id, Kind::Cart, change).await?;
    changed(basket, "Your cart is saved.".to_owned())
}

/// Remove a line
#[utoipa::path(delete, path = "/items", responses((status = OK, body = BasketView)), security(("session" = ["BUYER"])),
    params(("productId" = String, Query), ("variantId" = Option<String>, Query)))]
async fn remove(
    ctx: Ctx,
    buyer: SignedIn<Buyers>,
    Extension(kind): Extension<Kind>,
    Query(form): Query<LineForm>,
) -> Shown {
    let product = form.product()?;
    let change = |basket: &mut Basket| {
        basket.remove(&product);
        Ok(())
    };
    let (basket, ()) = changes::edit(&ctx, buyer.account.id, kind, change).await?;
    changed(basket, format!("Removed from your {}.", kind.name()))
}

/// Remove every line
#[utoipa::path(delete, path = "/", responses((status = OK, body = BasketView)), security(("session" = ["BUYER"])))]
async fn empty(ctx: Ctx, buyer: SignedIn<Buyers>, Extension(kind): Extension<Kind>) -> Shown {
    let (basket, _) =
        changes::edit(&ctx, buyer.account.id, kind, |basket| Ok(std::mem::take(basket))).await?;
    changed(basket, format!("Your {} is empty.", kind.name()))
}
