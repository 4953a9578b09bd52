use axum::Json;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::seller::{BusinessView, GstinFindings};
use torana_shared::accounts::{Account, Permission, Role};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{
    Admins, Answer, Body, Id, ReasonField, Reviewers, Roles, Routes, Sellers, SignedIn,
};
use torana_shared::service_keys::{Authorized, Permit, Scope};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::amend;
use super::fields::BusinessDetails;
use crate::gst;
use crate::sellers::{self, SellerAccount};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(change)).routes(routes!(in_full, correct))
}

/// Give or change the details of the business
///
/// Policy says which are asked for. A field that is left out stays, and an empty one is removed. A GSTIN that
/// seems mistyped or inactive is kept with a `warning` and does not count, or is refused if a sound one stands.
#[utoipa::path(patch, path = "/auth/seller/business", request_body = BusinessDetails,
    responses((status = OK, body = Answer)), security(("session" = ["SELLER"])))]
async fn change(ctx: Ctx, caller: SignedIn<Sellers>, Body(body): Body<BusinessDetails>) -> Result<Answer> {
    let (amendment, gstin) = body.parse(&caller.account, &ctx.policy)?;
    saved(&ctx, &amend::by_seller(&ctx, &caller, amendment, gstin.as_ref()).await?, gstin.is_some())
}

#[derive(Deserialize, ToSchema)]
struct BusinessCorrection {
    #[serde(flatten)]
    details: BusinessDetails,
    #[serde(flatten)]
    reason: ReasonField,
}

/// Correct or remove a seller's business details
///
/// The seller is emailed, without the reason. Removing a required detail holds their payouts until they give it again.
#[utoipa::path(patch, path = "/admin/sellers/{id}/business", params(("id" = uuid::Uuid, Path)),
    request_body = BusinessCorrection, responses((status = OK, body = Answer)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])))]
async fn correct(
    ctx: Ctx,
    _: SignedIn<Reviewers>,
    Id(id): Id,
    Body(body): Body<BusinessCorrection>,
) -> Result<Answer> {
    let seller = sellers::get(&ctx, id).await?;
    let ((amendment, gstin), reason) =
        (body.details.parse(&seller, &ctx.policy), body.reason.parse()).all()?;
    saved(
        &ctx,
        &amend::by_reviewer(&ctx, &seller, amendment, gstin.as_ref(), &reason).await?,
        gstin.is_some(),
    )
}

fn saved(ctx: &Ctx, account: &Account, gave_gstin: bool) -> Result<Answer> {
    let gstin = account.seller()?.business.gstin.as_ref().filter(|_| gave_gstin);
    let warning = gstin.and_then(|gstin| gst::doubt(&gstin.findings));
    Ok(Answer { warning, ..Answer::new("The business details are saved.").about(account, &ctx.policy) })
}

/// A GSTIN holds the PAN, so it is for those who review sellers or work out their tax.
struct TaxRead;

impl Permit for TaxRead {
    const SCOPES: &[Scope] = &[Scope::WalletWrite];
    const ROLES: &[Role] = Admins::ADMITTED;
    const NEEDS: &[Permission] = &[Permission::Finance, Permission::Review];
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SellerFile {
    #[serde(flatten)]
    details: BusinessView,
    gstin_findings: Option<GstinFindings>,
}

/// See a seller's business details, with the whole GSTIN
///
/// A deleted seller's can be read until they are erased.
#[utoipa::path(get, path = "/admin/sellers/{id}/business", params(("id" = uuid::Uuid, Path)),
    responses((status = OK, body = SellerFile)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"]), ("serviceKey" = ["wallet:write"])))]
async fn in_full(ctx: Ctx, _: Authorized<TaxRead>, Id(id): Id) -> Result<Json<SellerFile>> {
    let account = ctx.store.get(&Account::key(id)).await?.ok_or_else(Error::not_found)?;
    let seller = account.seller()?;
    let gstin = seller.gstin(&ctx.policy);
    let number = gstin.map(|gstin| gstin.number.open(&ctx, id)).transpose()?;
    Ok(Json(SellerFile {
        details: BusinessView { gstin: number, ..BusinessView::of(seller, &ctx.policy) },
        gstin_findings: gstin.map(|gstin| gstin.findings.clone()),
    }))
}
