use serde::Deserialize;
use torana_shared::accounts::Account;
use torana_shared::accounts::seller::{Change, CorrectionKind};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Answer, Body, Id, ReasonField, Routes, Sellers, SignedIn, Text};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::ask;
use crate::formats::Pan;
use crate::kyc::BusinessFields;
use crate::offered::{ByForm, ByVerification};
use crate::trademark::brand::Brand;

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(rename))
        .routes(routes!(correct_pan))
        .routes(routes!(correct_form))
        .routes(routes!(withdraw))
}

#[derive(Deserialize, ToSchema)]
struct BrandCorrection {
    /// 2 to 100 characters.
    name: Text,
    #[serde(flatten)]
    reason: ReasonField,
}

#[derive(Deserialize, ToSchema)]
struct PanCorrection {
    pan: Text,
    #[serde(flatten)]
    reason: ReasonField,
}

#[derive(Deserialize, ToSchema)]
struct KycCorrection {
    #[serde(flatten)]
    business: BusinessFields,
    #[serde(flatten)]
    reason: ReasonField,
}

/// Ask to rename the approved brand
///
/// Needs a recent sign-in. The new name is kept from others while it waits.
#[utoipa::path(post, path = "/auth/seller/corrections/brand", request_body = BrandCorrection,
    responses((status = CREATED, body = Answer)), security(("session" = ["SELLER"])))]
async fn rename(
    _: ByVerification,
    ctx: Ctx,
    caller: SignedIn<Sellers>,
    Body(body): Body<BrandCorrection>,
) -> Result<Answer> {
    let (brand, reason) = (body.name.required("name", Brand::parse), body.reason.parse()).all()?;
    Ok(received(&ctx, &ask::rename(&ctx, &caller, &brand, &reason).await?))
}

/// Ask to correct the verified PAN
///
/// Needs a recent sign-in, and uses one of the day's PAN checks.
#[utoipa::path(post, path = "/auth/seller/corrections/pan", request_body = PanCorrection,
    responses((status = CREATED, body = Answer)), security(("session" = ["SELLER"])))]
async fn correct_pan(
    _: ByVerification,
    ctx: Ctx,
    caller: SignedIn<Sellers>,
    Body(body): Body<PanCorrection>,
) -> Result<Answer> {
    let (pan, reason) = (body.pan.required("pan", Pan::parse), body.reason.parse()).all()?;
    Ok(received(&ctx, &ask::correct_pan(&ctx, &caller, &pan, &reason).await?))
}

/// Ask to correct the approved KYC form
///
/// Needs a recent sign-in. Send the whole form but the phone, which is changed in the account.
#[utoipa::path(post, path = "/auth/seller/corrections/kyc", request_body = KycCorrection,
    responses((status = CREATED, body = Answer)), security(("session" = ["SELLER"])))]
async fn correct_form(
    _: ByForm,
    ctx: Ctx,
    caller: SignedIn<Sellers>,
    Body(body): Body<KycCorrection>,
) -> Result<Answer> {
    let Change::Kyc(filed) = ask::accepted(&caller.account, CorrectionKind::Kyc)? else {
        return Err(Error::not_found());
    };
    let phone = caller.account.phone.clone().filter(|_| caller.account.phone_verified).unwrap_or(filed.phone);
    let (form, reason) = (body.business.parse(&ctx, Ok(phone)), body.reason.parse()).all()?;
    Ok(received(&ctx, &ask::correct_form(&ctx, &caller, &form, &reason).await?))
}

/// Withdraw a correction, or dismiss one that was rejected
#[utoipa::path(delete, path = "/auth/seller/corrections/{id}", params(("id" = Uuid, Path)),
    responses((status = OK, body = Answer)), security(("session" = ["SELLER"])))]
async fn withdraw(ctx: Ctx, caller: SignedIn<Sellers>, Id(id): Id) -> Result<Answer> {
    Ok(Answer::new("Your details stay as they are.")
        .about(&ask::withdraw(&ctx, &caller, id).await?, &ctx.policy))
}

fn received(ctx: &Ctx, account: &Account) -> Answer {
    let message = "Your request is with our reviewers. Until they agree, your details stay as they are.";
    Answer::new(message).about(account, &ctx.policy).created()
}
