use axum::Json;
use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::http::cookies::Jar;
use torana_shared::http::{Answer, Body, Done, Routes, SignedIn, Text};
use torana_shared::refusals;
use torana_shared::totp::Totp;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::enrolment::{self, TotpSetup};
use crate::edit::edit;

const KEEP_CODES: &str = "Keep these recovery codes somewhere safe. Each works once, in place of your app.";

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(status, remove))
        .routes(routes!(enroll))
        .routes(routes!(confirm))
        .routes(routes!(renew_recovery_codes))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct TotpStatus {
    enabled: bool,
    /// The policy demands it of this role, so it can be replaced but not removed.
    required: bool,
    recovery_codes_left: usize,
}

/// See whether an authenticator app is set up
#[utoipa::path(get, path = "/auth/totp", responses((status = OK, body = TotpStatus)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn status(ctx: Ctx, caller: SignedIn) -> Json<TotpStatus> {
    let totp = caller.account.totp.as_ref();
    Json(TotpStatus {
        enabled: totp.is_some(),
        required: caller.account.must_have_totp(&ctx.policy),
        recovery_codes_left: totp.map_or(0, Totp::recovery_codes_left),
    })
}

/// Begin setting up an authenticator app
///
/// Needs a recent sign-in, or the flow of an `ENROLL_TOTP` answer.
#[utoipa::path(post, path = "/auth/totp/enroll", responses((status = OK, body = TotpSetup)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"]), ("flow" = [])))]
async fn enroll(ctx: Ctx) -> Result<Json<TotpSetup>> {
    enrolment::begin(&ctx).await.map(Json)
}

#[derive(Deserialize, ToSchema)]
struct TotpConfirmation {
    /// What the app shows now.
    code: Text,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct RecoveryCodes {
    #[serde(flatten)]
    answer: Answer,
    /// Shown this once.
    recovery_codes: Vec<String>,
}

impl RecoveryCodes {
    fn with(answer: Answer, recovery_codes: Vec<String>) -> Json<Self> {
        Json(Self { answer: Answer { message: KEEP_CODES.to_owned(), ..answer }, recovery_codes })
    }
}

/// Turn the authenticator app on
///
/// It replaces any earlier one. Within an `ENROLL_TOTP` flow this also signs in.
#[utoipa::path(post, path = "/auth/totp/confirm", request_body = TotpConfirmation, responses((status = OK, body = RecoveryCodes)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"]), ("flow" = [])))]
async fn confirm(ctx: Ctx, Body(body): Body<TotpConfirmation>) -> Result<(Jar, Json<RecoveryCodes>)> {
    let (sign_in, codes) = enrolment::confirm(&ctx, &body.code.code("code")?).await?;
    let mut answer = sign_in.map(|outcome| outcome.answer(&ctx)).unwrap_or_default();
    Ok((std::mem::take(&mut answer.cookies), RecoveryCodes::with(answer, codes)))
}

/// Replace the recovery codes
///
/// Needs a recent sign-in.
#[utoipa::path(post, path = "/auth/totp/recovery-codes", responses((status = OK, body = RecoveryCodes)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn renew_recovery_codes(ctx: Ctx, caller: SignedIn) -> Result<Json<RecoveryCodes>> {
    caller.require_recent_sign_in(&ctx)?;
    let codes = edit(&ctx, &caller, |account| {
        let codes = account.totp.as_mut().ok_or_else(not_set_up)?.renew_recovery_codes(&ctx, account.id)?;
        Ok((None, codes))
    });
    Ok(RecoveryCodes::with(Answer::default(), codes.await?))
}

/// Remove the authenticator app
///
/// Needs a recent sign-in.
#[utoipa::path(delete, path = "/auth/totp", responses((status = OK, body = Done)),
    security(("session" = ["BUYER", "SELLER", "MERCHANT", "ADMIN", "SUPER_ADMIN"])))]
async fn remove(ctx: Ctx, caller: SignedIn) -> Result<Done> {
    if caller.account.must_have_totp(&ctx.policy) {
        return Err(Error::forbidden(
            "Your account must have an authenticator app. Set up a new one to replace it.",
        ));
    }
    caller.require_recent_sign_in(&ctx)?;
    edit(&ctx, &caller, |account| {
        account.totp.take().ok_or_else(not_set_up)?;
        Ok((None, Done::new("Your authenticator app is removed.")))
    })
    .await
}

fn not_set_up() -> Error {
    refusals::NOT_FOUND.saying("This account has no authenticator app.")
}
