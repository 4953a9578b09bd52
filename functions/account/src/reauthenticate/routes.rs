use axum::Json;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::openapi::Medium;
use torana_shared::http::{Answer, Body, Routes, SignedIn, Text};
use torana_shared::sessions::Caller;
use torana_shared::signin::Due;
use torana_shared::totp::Offer;
use torana_shared::values::{Identifier, Password};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::rules;
use super::steps::{self, Standing};
use crate::passkeys::{self, Assertion, PasskeyOptions};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(ways, reauthenticate))
        .routes(routes!(resend_otp))
        .routes(routes!(passkey_options))
}

torana_shared::choices! {
    FirstProof: "password" | "code" | "passkey";
}

#[derive(Serialize, ToSchema)]
struct ReauthenticationWays {
    /// Whether a sensitive change would be allowed now.
    confirmed: bool,
    /// What may come first.
    #[schema(value_type = Vec<FirstProof>)]
    methods: Vec<&'static str>,
    /// Where a code may go.
    #[schema(value_type = Vec<Medium>)]
    media: Vec<&'static str>,
}

/// See how this account can reauthenticate
#[utoipa::path(get, path = "/auth/reauthenticate", responses((status = OK, body = ReauthenticationWays)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn ways(ctx: Ctx, caller: SignedIn) -> Json<ReauthenticationWays> {
    let account = &caller.account;
    let methods = [
        account.password_hash.is_some().then_some("password"),
        (rules::may_begin_with_code(account, &ctx.policy) || steps::lacks_only_a_code(&ctx, &caller))
            .then_some("code"),
        (ctx.policy.of(account.role).passkeys && account.passkeys.iter().any(|it| it.opens(account.role)))
            .then_some("passkey"),
    ];
    Json(ReauthenticationWays {
        confirmed: caller.require_recent_sign_in(&ctx).is_ok(),
        methods: methods.into_iter().flatten().collect(),
        media: ["email"]
            .into_iter()
            .chain(rules::trusted_phone(account, &ctx.policy, ctx.now()).map(|_| "sms"))
            .collect(),
    })
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Reauthentication {
    #[serde(default)]
    password: Text,
    /// Where a code goes. The default is `email`.
    #[serde(default)]
    #[schema(value_type = Medium)]
    medium: Text,
    /// The code that was sent.
    #[serde(default, alias = "pin")]
    otp: Text,
    /// An authenticator's code or a recovery code, with the password or after it.
    #[serde(default, alias = "code")]
    mfa_code: Text,
    /// A passkey's answer to `/auth/reauthenticate/passkey-options`.
    #[serde(default)]
    #[schema(value_type = Option<Object>)]
    credential: Value,
}

/// Confirm that it is you
///
/// Send a password, a passkey's answer, or nothing to be sent a code; then whatever `action` asks for.
/// An answer without an `action` allows sensitive changes in this session for ten minutes.
#[utoipa::path(post, path = "/auth/reauthenticate", request_body = Reauthentication, responses((status = OK, body = Answer)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn reauthenticate(ctx: Ctx, caller: SignedIn, Body(body): Body<Reauthentication>) -> Result<Answer> {
    if !body.credential.is_null() {
        passkeys::require_enabled(&ctx, &[caller.account.role])?;
        return steps::by_passkey(&ctx, &caller, &Assertion::parse(&body.credential)?).await.map(answer);
    }
    let (password, code, offer, to) = (
        body.password.optional("password", Password::parse),
        (!body.otp.is_absent()).then(|| body.otp.code("otp")).transpose(),
        (!body.mfa_code.is_absent()).then(|| Offer::parse("mfaCode", &body.mfa_code)).transpose(),
        destination(&ctx, &caller, &body.medium),
    )
        .all()?;
    let standing = match (code, password, &offer) {
        (Some(code), ..) => steps::by_code(&ctx, &caller, &code).await?,
        (None, Some(password), _) => steps::by_password(&ctx, &caller, &password, &to).await?,
        (None, None, Some(offer)) => return steps::by_totp(&ctx, &caller, offer).await.map(answer),
        (None, None, None) => steps::ask_for_code(&ctx, &caller, &to).await?,
    };
    match (standing, offer) {
        (Standing::AwaitsTotp, Some(offer)) => steps::by_totp(&ctx, &caller, &offer).await.map(answer),
        (standing, _) => Ok(answer(standing)),
    }
}

fn answer(standing: Standing) -> Answer {
    match standing {
        Standing::Confirmed => Answer::new("Thank you. You can make your change now."),
        Standing::AwaitsCode(sent) => Due::Code(sent).answer(),
        Standing::AwaitsTotp => Due::Totp.answer(),
    }
}

fn destination(ctx: &Ctx, caller: &Caller, medium: &Text) -> Result<Identifier> {
    let by_sms = medium.optional("medium", |medium| match medium {
        "email" | "sms" => Ok(medium == "sms"),
        _ => Err("Send medium as email or sms.".into()),
    })?;
    if by_sms != Some(true) {
        return Ok((&caller.account.email).into());
    }
    rules::trusted_phone(&caller.account, &ctx.policy, ctx.now())
        .ok_or_else(|| Error::invalid("medium", "A text message cannot confirm this account. Use email."))
}

/// Renew the code of a reauthentication that has begun
#[utoipa::path(post, path = "/auth/reauthenticate/resend-otp", responses((status = OK, body = Answer)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn resend_otp(ctx: Ctx, caller: SignedIn) -> Result<Answer> {
    steps::resend(&ctx, &caller).await.map(answer)
}

/// Begin reauthenticating with a passkey
#[utoipa::path(post, path = "/auth/reauthenticate/passkey-options", responses((status = OK, body = PasskeyOptions)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn passkey_options(ctx: Ctx, caller: SignedIn) -> Result<Json<PasskeyOptions>> {
    passkeys::require_enabled(&ctx, &[caller.account.role])?;
    passkeys::challenge(&ctx, Some(&caller.account)).await.map(Json)
}
