//! What anybody may know of a seller, for product pages.

use axum::Json;
use axum::http::header::CACHE_CONTROL;
use axum::response::IntoResponse;
use serde::Serialize;
use torana_shared::accounts::{Account, ShopAddress, Status};
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::http::{Id, Routes};
use torana_shared::policy::SellerOnboarding;
use torana_shared::values::Phone;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use crate::sellers::SellerAccount;

pub fn routes() -> Routes {
    Routes::new().routes(routes!(card))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SellerCard {
    id: Uuid,
    /// Where sellers send a KYC form, its company name.
    brand: Option<String>,
    legal_name: Option<String>,
    address: Option<ShopAddress>,
    gstin: Option<String>,
    support_email: Option<String>,
    support_phone: Option<String>,
}

/// See an active seller's public card
///
/// It is 404 unless the policy's `seller_file.public_card` is on, and may be cached for a minute.
#[utoipa::path(get, path = "/sellers/{id}", params(("id" = Uuid, Path)), responses((status = OK, body = SellerCard)))]
async fn card(ctx: Ctx, Id(id): Id) -> Result<impl IntoResponse> {
    let policy = &ctx.policy;
    let account = if policy.seller_file.public_card { ctx.store.get(&Account::key(id)).await? } else { None };
    let account =
        account.filter(|account| account.status() == Status::Active).ok_or_else(Error::not_found)?;
    let seller = account.seller()?;
    let form = seller.kyc.as_ref().filter(|_| policy.seller_onboarding == SellerOnboarding::KycForm);
    // Either may have become a sign-in address since it was chosen.
    let email = seller.business.support_email.as_ref().filter(|email| **email != account.email);
    let own_phone = account.phone.as_ref().map(Phone::as_str);
    let phone = seller.business.support_phone.clone().filter(|phone| Some(phone.as_str()) != own_phone);
    let card = SellerCard {
        id,
        brand: account.own_brand().map(|brand| &brand.name).or(form.map(|form| &form.company_name)).cloned(),
        legal_name: seller.legal_name(policy).map(str::to_owned),
        address: form.map(|form| &form.address).or(seller.shop_address.as_ref()).cloned(),
        gstin: seller.confirmed_gstin(policy).map(|gstin| gstin.number.open(&ctx, id)).transpose()?,
        support_email: email.map(|email| email.as_str().to_owned()),
        support_phone: phone,
    };
    Ok(([(CACHE_CONTROL, "public, max-age=60")], Json(card)))
}
