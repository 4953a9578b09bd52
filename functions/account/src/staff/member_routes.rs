//! What somebody who is invited to a shop, or works in one, can do about it.

use axum::Json;
use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::http::{Body, Done, Id, Items, NotAdmins, Routes, SignedIn, Text};
use torana_shared::refusals::link_invalid;
use torana_shared::staff::{self, Place};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::switched_on::StaffOn;
use super::{invitation, seats};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(inspect))
        .routes(routes!(accept))
        .routes(routes!(list))
        .routes(routes!(leave))
}

#[derive(Deserialize, ToSchema)]
struct InvitationToken {
    token: Text,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct InvitationFacts {
    shop_name: String,
    /// Only an account with this address can accept.
    email: String,
    role: String,
    permissions: Vec<String>,
    require_totp: bool,
    expires_at: DateTime<Utc>,
}

#[derive(Serialize, ToSchema)]
struct InvitationAccepted {
    message: &'static str,
    membership: Place,
}

/// See what an invitation is to, without accepting it
#[utoipa::path(post, path = "/shop/invitations/inspect", request_body = InvitationToken,
    responses((status = OK, body = InvitationFacts)))]
async fn inspect(_: StaffOn, ctx: Ctx, Body(body): Body<InvitationToken>) -> Result<Json<InvitationFacts>> {
    let (shop, seat) = invitation::find(&ctx, &body.token.token()?).await?;
    Ok(Json(InvitationFacts {
        expires_at: seat.expires_at().ok_or_else(link_invalid)?.to_utc(),
        shop_name: shop.shop_name(),
        email: seat.email.as_str().to_owned(),
        permissions: ctx.policy.staff.permissions_of(&seat.role),
        role: seat.role,
        require_totp: shop.team.require_totp,
    }))
}

/// Accept an invitation
///
/// The account must have the invited address, verified.
#[utoipa::path(post, path = "/shop/invitations/accept", request_body = InvitationToken,
    responses((status = OK, body = InvitationAccepted)), security(("session" = ["BUYER", "SELLER", "MERCHANT"])))]
async fn accept(
    _: StaffOn,
    ctx: Ctx,
    caller: SignedIn<NotAdmins>,
    Body(body): Body<InvitationToken>,
) -> Result<Json<InvitationAccepted>> {
    let membership = invitation::accept(&ctx, &caller, &body.token.token()?).await?;
    Ok(Json(InvitationAccepted { message: "You have joined the shop.", membership }))
}

/// List the shops that the account works in
///
/// Unlike `memberships` in `GET /auth/me`, it also has the places that are paused.
#[utoipa::path(get, path = "/shop/memberships", responses((status = OK, body = Items<Place>)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT"])))]
async fn list(_: StaffOn, ctx: Ctx, caller: SignedIn<NotAdmins>) -> Result<Json<Items<Place>>> {
    let places = staff::places(&ctx, &caller.account, caller.session.evidence.has_two_factors()).await?;
    Ok(Json(Items::new(places, None)))
}

/// Leave a shop
#[utoipa::path(delete, path = "/shop/memberships/{shopId}", params(("shopId" = uuid::Uuid, Path)),
    responses((status = OK, body = Done)), security(("session" = ["BUYER", "SELLER", "MERCHANT"])))]
async fn leave(_: StaffOn, ctx: Ctx, caller: SignedIn<NotAdmins>, Id(shop_id): Id) -> Result<Done> {
    let own = Some(caller.account.id);
    seats::end(
        &ctx,
        shop_id,
        |seat| seat.member_id() == own,
        |shop| Audit::of(&ctx, Event::StaffLeft, shop).untraced(),
    )
    .await?;
    Ok(Done::new("You have left the shop."))
}
