use axum::Json;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::{self, Account, UserView};
use torana_shared::app::Ctx;
use torana_shared::error::{All, Error, Result};
use torana_shared::http::{Body, Id, ReasonField, Routes, SignedIn, SupportAdmins, Text};
use torana_shared::sessions::{Caller, Session};
use torana_shared::values::Email;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::apply::Action;
use super::contact;
use super::restore::restore;

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(suspend))
        .routes(routes!(unsuspend))
        .routes(routes!(unlock))
        .routes(routes!(logout_all))
        .routes(routes!(reset_factors))
        .routes(routes!(restore_user))
        .routes(routes!(replace_email, keep_email))
        .routes(routes!(remove_phone))
        .routes(routes!(send_reset))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct UserActionOutcome {
    success: bool,
    message: String,
    user: UserView,
    #[serde(skip_serializing_if = "Option::is_none")]
    sessions_revoked: Option<usize>,
}

type Outcome = Result<Json<UserActionOutcome>>;

async fn act(ctx: &Ctx, caller: &Caller, id: Uuid, action: Action, message: &'static str) -> Outcome {
    done(&action.apply(ctx, &caller.account, id).await?, message)
}

fn done(account: &Account, message: impl Into<String>) -> Outcome {
    Ok(Json(UserActionOutcome {
        success: true,
        message: message.into(),
        user: UserView::of(account),
        sessions_revoked: None,
    }))
}

#[derive(Deserialize, ToSchema)]
struct SuspensionReason {
    /// Up to 500 characters.
    reason: Text,
}

/// Suspend a user
///
/// Ends every session, and voids open codes and links.
#[utoipa::path(method(patch, post), path = "/users/{id}/suspend", params(("id" = Uuid, Path)), request_body = SuspensionReason,
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn suspend(
    ctx: Ctx,
    caller: SignedIn<SupportAdmins>,
    Id(id): Id,
    Body(body): Body<SuspensionReason>,
) -> Outcome {
    let reason = body.reason.reason("reason")?;
    act(&ctx, &caller, id, Action::Suspend { reason }, "The account is suspended.").await
}

/// Lift a suspension
#[utoipa::path(method(patch, post), path = "/users/{id}/unsuspend", params(("id" = Uuid, Path)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn unsuspend(ctx: Ctx, caller: SignedIn<SupportAdmins>, Id(id): Id) -> Outcome {
    act(&ctx, &caller, id, Action::Unsuspend, "The account is no longer suspended.").await
}

/// Lift the locks on a user's password and authenticator
#[utoipa::path(method(patch, post), path = "/users/{id}/unlock", params(("id" = Uuid, Path)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn unlock(ctx: Ctx, caller: SignedIn<SupportAdmins>, Id(id): Id) -> Outcome {
    act(&ctx, &caller, id, Action::Unlock, "The account is unlocked.").await
}

/// Sign a user out everywhere
#[utoipa::path(post, path = "/users/{id}/logout-all", params(("id" = Uuid, Path)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn logout_all(ctx: Ctx, caller: SignedIn<SupportAdmins>, Id(id): Id) -> Outcome {
    let account = accounts::get(&ctx, id).await?.ok_or_else(Error::not_found)?;
    let live = Session::all_live(&ctx, &account).await?.len();
    let mut outcome = act(&ctx, &caller, id, Action::SignOut, "The user is signed out everywhere.").await?;
    outcome.sessions_revoked = Some(live);
    Ok(outcome)
}

/// Remove a user's authenticator, passkeys and linked providers
///
/// Also ends every session, voids open "This was not me" links, and pauses a seller's payouts for a day.
#[utoipa::path(post, path = "/users/{id}/reset-factors", params(("id" = Uuid, Path)),
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn reset_factors(ctx: Ctx, caller: SignedIn<SupportAdmins>, Id(id): Id) -> Outcome {
    act(
        &ctx,
        &caller,
        id,
        Action::ResetFactors,
        "The user's authenticator, passkeys and providers are removed.",
    )
    .await
}

#[derive(Deserialize, ToSchema)]
struct Restoration {
    /// The address that its owner really has. Left out, the former one, if that is free again.
    #[serde(default)]
    email: Text,
}

/// Restore an account that was closed for its unverified address
#[utoipa::path(post, path = "/users/{id}/restore", params(("id" = Uuid, Path)), request_body = Restoration,
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn restore_user(
    ctx: Ctx,
    _: SignedIn<SupportAdmins>,
    Id(id): Id,
    Body(body): Body<Restoration>,
) -> Outcome {
    let account = restore(&ctx, id, body.email.optional("email", Email::parse)?.as_ref()).await?;
    done(&account, "The account is open again. Its owner signs in with this address, and verifies it.")
}

#[derive(Deserialize, ToSchema)]
struct EmailReplacementOrder {
    email: Text,
    #[serde(flatten)]
    reason: ReasonField,
}

/// Replace a lost email address
///
/// Needs a recent sign-in. The new address is sent a link, and the old one and the phone are told. Once the link
/// is used and 72 hours have passed, it takes effect, ends every session, and holds a seller's payouts for a second admin.
#[utoipa::path(post, path = "/users/{id}/email", params(("id" = Uuid, Path)), request_body = EmailReplacementOrder,
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn replace_email(
    ctx: Ctx,
    caller: SignedIn<SupportAdmins>,
    Id(id): Id,
    Body(body): Body<EmailReplacementOrder>,
) -> Outcome {
    let (email, reason) = (body.email.required("email", Email::parse), body.reason.parse()).all()?;
    let account = contact::replace_email(&ctx, &caller, id, &email, &reason).await?;
    done(&account, "A link is on its way to the new address. The change waits for it, and for 72 hours.")
}

/// Cancel the replacement of an email address
#[utoipa::path(delete, path = "/users/{id}/email", params(("id" = Uuid, Path)), request_body = ReasonField,
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn keep_email(
    ctx: Ctx,
    caller: SignedIn<SupportAdmins>,
    Id(id): Id,
    Body(body): Body<ReasonField>,
) -> Outcome {
    done(&contact::keep_email(&ctx, &caller, id, &body.parse()?).await?, "The email address stays as it is.")
}

/// Remove a user's phone number
///
/// Needs a recent sign-in. It voids open codes and links, and so cancels a replacement of the email address.
#[utoipa::path(delete, path = "/users/{id}/phone", params(("id" = Uuid, Path)), request_body = ReasonField,
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn remove_phone(
    ctx: Ctx,
    caller: SignedIn<SupportAdmins>,
    Id(id): Id,
    Body(body): Body<ReasonField>,
) -> Outcome {
    done(&contact::remove_phone(&ctx, &caller, id, &body.parse()?).await?, "The phone number is removed.")
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct ResetOrder {
    /// Also remove the password now, end every session, and pause a seller's payouts for a day. That is
    /// done even if no link can be sent, as `message` then says.
    #[serde(default)]
    remove_password: bool,
    #[serde(flatten)]
    reason: ReasonField,
}

/// Email a user a link that resets their password
///
/// Needs a recent sign-in. The link lasts an hour.
#[utoipa::path(post, path = "/users/{id}/send-reset", params(("id" = Uuid, Path)), request_body = ResetOrder,
    security(("session" = ["ADMIN", "SUPER_ADMIN"])), responses((status = OK, body = UserActionOutcome)))]
async fn send_reset(
    ctx: Ctx,
    caller: SignedIn<SupportAdmins>,
    Id(id): Id,
    Body(body): Body<ResetOrder>,
) -> Outcome {
    let reason = body.reason.parse()?;
    let (account, unsent) = if body.remove_password {
        contact::remove_password(&ctx, &caller, id, &reason).await?
    } else {
        (contact::send_reset(&ctx, &caller, id, &reason).await?, None)
    };
    match unsent {
        None => done(&account, "A link is on its way to their email address."),
        Some(why) => {
            done(&account, format!("The password is removed, but no link was sent. {}", why.message))
        }
    }
}
