//! Stopping a seller's payouts, and letting them go on.

use serde::Deserialize;
use torana_shared::accounts::seller::Hold;
use torana_shared::app::Ctx;
use torana_shared::error::{All, Result};
use torana_shared::http::{Body, Done, FinanceAdmins, Id, ReasonField, Routes, SignedIn, Text};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::guards::WalletsOn;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(place, lift)).routes(routes!(release))
}

/// Hold a seller's payouts
///
/// The seller is emailed, but is not shown the reason. They stay active, and can be credited and refunded.
#[utoipa::path(post, path = "/admin/sellers/{id}/payout-hold", params(("id" = uuid::Uuid, Path)),
    request_body = ReasonField, responses((status = OK, body = Done)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn place(
    _: WalletsOn,
    ctx: Ctx,
    admin: SignedIn<FinanceAdmins>,
    Id(id): Id,
    Body(body): Body<ReasonField>,
) -> Result<Done> {
    crate::release::place_admin_hold(&ctx, &admin, id, &body.parse()?).await?;
    Ok(Done::new("This seller's payouts are held."))
}

#[derive(Deserialize, ToSchema)]
struct PayoutHoldLift {
    /// For the audit log. Up to 500 characters.
    #[serde(default)]
    reason: Text,
}

/// Lift an admin's hold on a seller's payouts
#[utoipa::path(delete, path = "/admin/sellers/{id}/payout-hold", params(("id" = uuid::Uuid, Path)),
    request_body = Option<PayoutHoldLift>, responses((status = OK, body = Done)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn lift(
    _: WalletsOn,
    ctx: Ctx,
    _: SignedIn<FinanceAdmins>,
    Id(id): Id,
    Body(PayoutHoldLift { reason }): Body<PayoutHoldLift>,
) -> Result<Done> {
    let reason = (!reason.is_absent()).then(|| reason.reason("reason")).transpose()?;
    crate::release::lift_admin_hold(&ctx, id, reason.as_deref()).await?;
    Ok(Done::new("The hold is lifted."))
}

torana_shared::choices! {
    ReleasableHold: "LATE_TRANSFER" | "EMAIL_REPLACED" | "IMPORTED";
}

#[derive(Deserialize, ToSchema)]
struct PayoutsRelease {
    /// Send it, so that a repeat cannot lift another.
    #[serde(default)]
    #[schema(value_type = ReleasableHold)]
    hold: Text,
    /// What was checked or put right, for the audit log. Up to 500 characters.
    reason: Text,
}

/// Lift the hold that a late transfer, a replaced email address or a full import put on a seller's payouts
///
/// Debit a late transfer first: it was returned to the wallet, and paid as well. The others need a recent sign-in.
/// An import's is the super admin's to lift, and an address's is also an admin's who did not replace it.
#[utoipa::path(post, path = "/admin/sellers/{id}/payouts/release", params(("id" = uuid::Uuid, Path)),
    request_body = PayoutsRelease, responses((status = OK, body = Done)), security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn release(
    _: WalletsOn,
    ctx: Ctx,
    admin: SignedIn<FinanceAdmins>,
    Id(id): Id,
    Body(body): Body<PayoutsRelease>,
) -> Result<Done> {
    let (hold, reason) = (
        body.hold.one_of("hold", &[Hold::LateTransfer, Hold::EmailReplaced, Hold::Imported]),
        body.reason.reason("reason"),
    )
        .all()?;
    crate::release::release(&ctx, &admin, id, hold, &reason).await?;
    Ok(Done::new("The hold is lifted."))
}
