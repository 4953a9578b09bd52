//! What a shop's owner does with its team, and support for them.

use axum::Json;
use axum::extract::Path;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Body, Done, Id, ReasonField, Routes, ShopOwners, SignedIn, SupportAdmins, Text};
use torana_shared::policy::{Policy, StaffRole};
use torana_shared::staff::{StaffMember, TeamView};
use torana_shared::values::Email;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::switched_on::StaffOn;
use super::{invitation, seats};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list, invite, set_terms))
        .routes(routes!(change, remove))
        .routes(routes!(remove_for_owner))
}

#[derive(Deserialize, ToSchema)]
struct StaffRoleField {
    /// One of `staff.roles` in `GET /auth/config`.
    role: Text,
}

impl StaffRoleField {
    fn parse<'a>(&self, policy: &'a Policy) -> Result<&'a StaffRole> {
        let names: Vec<&str> = policy.staff.roles.iter().map(|role| role.name.as_str()).collect();
        policy.staff.role(self.role.chosen("role", &names)?).ok_or_else(Error::not_found)
    }
}

#[derive(Deserialize, ToSchema)]
struct StaffInvitation {
    email: Text,
    #[serde(flatten)]
    role: StaffRoleField,
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct TeamTerms {
    /// A member without an authenticator then has no membership.
    #[serde(default)]
    #[schema(value_type = bool, required = true)]
    require_totp: Value,
}

#[derive(Serialize, ToSchema)]
struct StaffSaved {
    message: &'static str,
    member: StaffMember,
}

/// List the shop's staff and open invitations
#[utoipa::path(get, path = "/shop/staff", responses((status = OK, body = TeamView)), security(("session" = ["SELLER", "MERCHANT"])))]
async fn list(_: StaffOn, ctx: Ctx, owner: SignedIn<ShopOwners>) -> Result<Json<TeamView>> {
    TeamView::of(&ctx, &owner.account.team).await.map(Json)
}

/// Invite somebody to work in the shop
///
/// Needs a recent sign-in and an active shop. The answer is the same whether or not the address has an account.
/// Repeat it for a new link.
#[utoipa::path(post, path = "/shop/staff", request_body = StaffInvitation, responses((status = CREATED, body = StaffSaved)),
    security(("session" = ["SELLER", "MERCHANT"])))]
async fn invite(
    _: StaffOn,
    ctx: Ctx,
    owner: SignedIn<ShopOwners>,
    Body(body): Body<StaffInvitation>,
) -> Result<(StatusCode, Json<StaffSaved>)> {
    let (to, role) = (body.email.required("email", Email::parse), body.role.parse(&ctx.policy)).all()?;
    let member = StaffMember::of(&ctx, &invitation::send(&ctx, &owner, &to, role).await?).await?;
    Ok((StatusCode::CREATED, Json(StaffSaved { message: "The invitation is on its way.", member })))
}

/// Require an authenticator of the shop's staff, or stop
///
/// Stopping needs a recent sign-in.
#[utoipa::path(patch, path = "/shop/staff", request_body = TeamTerms, responses((status = OK, body = TeamView)),
    security(("session" = ["SELLER", "MERCHANT"])))]
async fn set_terms(
    _: StaffOn,
    ctx: Ctx,
    owner: SignedIn<ShopOwners>,
    Body(body): Body<TeamTerms>,
) -> Result<Json<TeamView>> {
    let unfit = || Error::invalid("requireTotp", "Send requireTotp as true or false.");
    let team = seats::require_totp(&ctx, &owner, body.require_totp.as_bool().ok_or_else(unfit)?).await?;
    TeamView::of(&ctx, &team).await.map(Json)
}

/// Change a member's role
///
/// Needs a recent sign-in, unless it only takes permissions away.
#[utoipa::path(patch, path = "/shop/staff/{id}", params(("id" = Uuid, Path)), request_body = StaffRoleField,
    responses((status = OK, body = StaffSaved)), security(("session" = ["SELLER", "MERCHANT"])))]
async fn change(
    _: StaffOn,
    ctx: Ctx,
    owner: SignedIn<ShopOwners>,
    Id(id): Id,
    Body(body): Body<StaffRoleField>,
) -> Result<Json<StaffSaved>> {
    let seat = seats::change_role(&ctx, &owner, id, body.parse(&ctx.policy)?).await?;
    Ok(Json(StaffSaved { message: "The role is saved.", member: StaffMember::of(&ctx, &seat).await? }))
}

/// Remove a member, or withdraw an invitation
#[utoipa::path(delete, path = "/shop/staff/{id}", params(("id" = Uuid, Path)), responses((status = OK, body = Done)),
    security(("session" = ["SELLER", "MERCHANT"])))]
async fn remove(_: StaffOn, ctx: Ctx, owner: SignedIn<ShopOwners>, Id(id): Id) -> Result<Done> {
    seats::end(
        &ctx,
        owner.account.id,
        |seat| seat.id == id,
        |shop| Audit::of(&ctx, Event::StaffRemoved, shop),
    )
    .await?;
    Ok(Done::new("That seat in your shop has ended."))
}

/// Remove a member or an invitation from a user's shop
#[utoipa::path(delete, path = "/admin/users/{id}/staff/{seatId}", params(("id" = Uuid, Path), ("seatId" = Uuid, Path)),
    request_body = ReasonField, responses((status = OK, body = Done)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn remove_for_owner(
    ctx: Ctx,
    _: SignedIn<SupportAdmins>,
    Path(ids): Path<(String, String)>,
    Body(body): Body<ReasonField>,
) -> Result<Done> {
    let (shop_id, id): (Uuid, Uuid) =
        ids.0.parse().ok().zip(ids.1.parse().ok()).ok_or_else(Error::not_found)?;
    let reason = body.parse()?;
    seats::end(
        &ctx,
        shop_id,
        |seat| seat.id == id,
        |shop| Audit::of(&ctx, Event::StaffRemoved, shop).because(&reason),
    )
    .await?;
    Ok(Done::new("That seat in the shop has ended."))
}
