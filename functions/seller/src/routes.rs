use serde::Deserialize;
use serde_json::Value;
use torana_shared::accounts::{Account, Role, ShopAddress};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Result};
use torana_shared::hashing::PasswordHash;
use torana_shared::http::{Answer, Body, NameField, NewPasswordField, Routes, Text};
use torana_shared::limits::Doorway;
use torana_shared::policy::SignUp;
use torana_shared::signin::CodeEntry;
use torana_shared::signup::{ConsentFields, begin, require};
use torana_shared::values::Email;
use utoipa::ToSchema;
use utoipa_axum::routes;

use crate::signup;

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(initiate))
        .routes(routes!(verify_email))
        .routes(routes!(verify_phone))
        .routes(routes!(change_phone))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SellerStart {
    email: Text,
    phone: Text,
    #[serde(flatten)]
    name: NameField,
    #[serde(flatten)]
    password: NewPasswordField,
    #[serde(default)]
    #[schema(value_type = ShopAddress, required = true)]
    shop_address: Value,
    #[serde(flatten)]
    consent: ConsentFields,
    #[serde(default)]
    turnstile_token: Text,
}

/// Begin a staged sign-up
///
/// Emails a code and begins a flow. Until the phone is verified, it also starts a sign-up over.
#[utoipa::path(post, path = "/signup/initiate", request_body = SellerStart, responses((status = CREATED, body = Answer)))]
async fn initiate(ctx: Ctx, Body(body): Body<SellerStart>) -> Result<Answer> {
    require(&ctx, Role::Seller, &[SignUp::Staged])?;
    let phone = body.phone.phone("phone", &ctx.policy);
    let addresses = [body.email.trimmed(), phone.as_ref().map_or("", |phone| phone.as_str())];
    let (password, email, phone, name, address, consent) = (
        body.password.required(&ctx.policy.seller.password, &addresses),
        body.email.required("email", Email::parse),
        phone,
        body.name.required(),
        ShopAddress::parse("shopAddress", &body.shop_address, &ctx.policy),
        body.consent.parse(&ctx, Role::Seller),
    )
        .all()?;
    Doorway::SignUp.enter(&ctx, Role::Seller, &body.turnstile_token).await?;
    signup::check_addresses(&ctx, &email, &phone).await?;

    let mut draft = Account::new(Role::Seller, email, ctx.client.locale, ctx.now());
    (draft.phone, draft.profile_name, draft.consent) = (Some(phone), Some(name), consent);
    draft.password_hash = Some(PasswordHash::of(&password).await?);
    draft.seller.get_or_insert_default().shop_address = Some(address);
    Ok(begin(&ctx, &draft).await?.then("VERIFY_EMAIL_AND_PHONE"))
}

/// Enter the emailed code
///
/// Texts the phone its code.
#[utoipa::path(post, path = "/signup/verify-email", request_body = CodeEntry, responses((status = OK, body = Answer)))]
async fn verify_email(ctx: Ctx, Body(body): Body<CodeEntry>) -> Result<Answer> {
    require(&ctx, Role::Seller, &[SignUp::Staged])?;
    let (email, code) = (body.identifier.email(), body.code.parse()).all()?;
    signup::verify_email(&ctx, &email, &code).await
}

/// Enter the texted code
///
/// Gives the session that onboarding needs.
#[utoipa::path(post, path = "/signup/verify-phone", request_body = CodeEntry, responses((status = OK, body = Answer)))]
async fn verify_phone(ctx: Ctx, Body(body): Body<CodeEntry>) -> Result<Answer> {
    require(&ctx, Role::Seller, &[SignUp::Staged])?;
    let (phone, code) = (body.identifier.phone(&ctx.policy), body.code.parse()).all()?;
    signup::verify_phone(&ctx, &phone, &code).await
}

#[derive(Deserialize, ToSchema)]
struct SellerPhone {
    phone: Text,
}

/// Use another phone, before it is verified
#[utoipa::path(post, path = "/signup/change-phone", request_body = SellerPhone, responses((status = OK, body = Answer)))]
async fn change_phone(ctx: Ctx, Body(body): Body<SellerPhone>) -> Result<Answer> {
    require(&ctx, Role::Seller, &[SignUp::Staged])?;
    signup::change_phone(&ctx, &body.phone.phone("phone", &ctx.policy)?).await
}
