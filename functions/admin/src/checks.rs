//! What staff need to know of a seller's checks, whichever way they were onboarded.

use axum::Json;
use serde::Serialize;
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{BankAttempt, Hold, KycFormView};
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::http::{Admins, Id, Routes, SignedIn};
use torana_shared::index::{self, Match};
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(checks))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SellerChecks {
    /// Masked.
    pan: Option<String>,
    pan_name: Option<String>,
    /// For revoking it.
    trademark_id: Option<Uuid>,
    kyc_form: Option<KycFormView>,
    /// What a reviewer must clear before the seller is paid.
    flags: Vec<Hold>,
    /// Other sellers who have or had this PAN or bank account.
    matches: Vec<Match>,
}

/// See a seller's PAN, open flags and matches
#[utoipa::path(get, path = "/users/{id}/checks", params(("id" = Uuid, Path)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = SellerChecks)))]
async fn checks(ctx: Ctx, _: SignedIn<Admins>, Id(id): Id) -> Result<Json<SellerChecks>> {
    let account = ctx.store.get(&Account::key(id)).await?.ok_or_else(Error::not_found)?;
    let seller = account.seller.as_ref().ok_or_else(Error::not_found)?;
    Ok(Json(SellerChecks {
        pan: seller.pan.as_ref().map(|pan| pan.number.masked.clone()),
        pan_name: seller.pan.as_ref().and_then(|pan| pan.name.clone()),
        trademark_id: seller.trademark.as_ref().map(|trademark| trademark.id),
        kyc_form: seller.kyc.clone().map(Into::into),
        flags: seller.holds(BankAttempt::behind_flag(&ctx, &account).await?.as_ref()),
        matches: index::matches(&ctx, &account).await?,
    }))
}
