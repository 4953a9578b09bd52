use axum::Json;
use serde::Serialize;
use torana_shared::accounts::seller::{BusinessView, GstinFindings};
use torana_shared::accounts::{Account, Permission, Role};
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::http::{Admins, Answer, Body, Id, Roles, Routes, Sellers, SignedIn};
use torana_shared::service_keys::{Authorized, Permit, Scope};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::amend::amend;
use super::fields::BusinessDetails;
use crate::sellers::SellerAccount;

const MISTYPED: &str = "This GSTIN's last character does not fit the rest, so it does not count. Check it.";
const INACTIVE: &str = "The GST register does not show this GSTIN as active, so it does not count.";

pub fn routes() -> Routes {
    Routes::new().routes(routes!(change)).routes(routes!(in_full))
}

/// Give or change the details of the business
///
/// Policy says which are asked for. A field that is left out stays, and an empty one is removed. A GSTIN that
/// seems mistyped or inactive is kept with a `warning`, and does not count.
#[utoipa::path(patch, path = "/auth/seller/business", request_body = BusinessDetails,
    responses((status = OK, body = Answer)), security(("session" = ["SELLER"])))]
async fn change(ctx: Ctx, caller: SignedIn<Sellers>, Body(body): Body<BusinessDetails>) -> Result<Answer> {
    let (amendment, gstin) = body.parse(&caller.account, &ctx.policy)?;
    let account = amend(&ctx, &caller, amendment, gstin.as_ref()).await?;
    let findings = account.seller()?.business.gstin.as_ref().map(|gstin| &gstin.findings);
    let doubts = findings.filter(|findings| gstin.is_some() && !findings.are_clear());
    let warning = doubts.map(|findings| if findings.check_character_valid { INACTIVE } else { MISTYPED });
    Ok(Answer { warning, ..Answer::new("Your business details are saved.").about(&account, &ctx.policy) })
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
