//! The sign-up routes that several roles share. Mount them with [`crate::http::door`].

use axum::Extension;
use serde::Deserialize;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::{one_step, phone, require};
use crate::accounts::{Account, Consent, Role};
use crate::app::Ctx;
use crate::codes::{self, Purpose, Slot};
use crate::error::{All, Error, Result};
use crate::flows::{self, Stage};
use crate::hashing::PasswordHash;
use crate::http::{Answer, Body, Door, IdentifierField, NameField, NewPasswordField, Routes, Text};
use crate::limits::Doorway;
use crate::policy::SignUp;
use crate::refusals::flow_required;
use crate::sessions::Caller;
use crate::signin::{self, CodeEntry};
use crate::values::{Email, Identifier, Name};

pub fn register_routes() -> Routes {
    Routes::new().routes(routes!(register))
}

pub fn verification_routes() -> Routes {
    Routes::new().routes(routes!(verify_email)).routes(routes!(resend_verification))
}

pub fn staged_routes() -> Routes {
    Routes::new().routes(routes!(resend_otp))
}

#[derive(Default, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ConsentFields {
    #[serde(default)]
    #[schema(value_type = Option<bool>)]
    accept_terms: serde_json::Value,
    #[serde(default)]
    #[schema(value_type = Option<bool>)]
    marketing_opt_in: serde_json::Value,
}

impl ConsentFields {
    pub fn parse(&self, ctx: &Ctx, role: Role) -> Result<Option<Consent>> {
        let flag = |field, value: &serde_json::Value| match value.as_bool() {
            None if !value.is_null() => Err(Error::invalid(field, format!("Send {field} as true or false."))),
            flag => Ok(flag),
        };
        let (terms, marketing) =
            (flag("acceptTerms", &self.accept_terms), flag("marketingOptIn", &self.marketing_opt_in))
                .all()?;
        let (accepted_terms, marketing_opt_in) = (terms == Some(true), marketing == Some(true));
        if ctx.policy.of(role).require_terms && !accepted_terms {
            return Err(Error::invalid("acceptTerms", "Accept the terms to continue."));
        }
        Ok(terms.or(marketing).map(|_| Consent { accepted_terms, marketing_opt_in, at: ctx.now() }))
    }
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Registration {
    email: Text,
    #[serde(flatten)]
    password: NewPasswordField,
    #[serde(flatten)]
    name: NameField,
    /// With `lastName`, in place of `profileName`.
    #[serde(default)]
    first_name: Text,
    #[serde(default)]
    last_name: Text,
    #[serde(flatten)]
    consent: ConsentFields,
    #[serde(default)]
    turnstile_token: Text,
}

impl Registration {
    fn names(&self) -> Result<(Name, Option<Name>, Option<Name>)> {
        let first = self.first_name.optional("firstName", Name::parse_part);
        match (self.name.optional(), first, self.last_name.optional("lastName", Name::parse_part)).all()? {
            (Some(name), first, last) => Ok((name, first, last)),
            (None, Some(first), Some(last)) => Ok((Name::joined(&first, &last), Some(first), Some(last))),
            (None, Some(_), None) => Err(Error::invalid("lastName", "Fill in lastName.")),
            (None, None, Some(_)) => Err(Error::invalid("firstName", "Fill in firstName.")),
            (None, None, None) => {
                Err(Error::invalid("profileName", "Fill in profileName, or firstName and lastName."))
            }
        }
    }
}

/// Sign up in one step
///
/// By policy, gives a session and emails a link, or emails a code and begins a flow.
#[utoipa::path(post, path = "/register", request_body = Registration, responses((status = CREATED, body = Answer)))]
async fn register(ctx: Ctx, Extension(role): Door, Body(body): Body<Registration>) -> Result<Answer> {
    require(&ctx, role, &[SignUp::Link, SignUp::Code])?;
    let (email, password, (name, first_name, last_name), consent) = (
        body.email.required("email", Email::parse),
        body.password.required(&ctx.policy.of(role).password, &[body.email.trimmed()]),
        body.names(),
        body.consent.parse(&ctx, role),
    )
        .all()?;
    Doorway::SignUp.enter(&ctx, role, &body.turnstile_token).await?;
    let mut draft = Account::new(role, email, ctx.client.locale, ctx.now());
    draft.password_hash = Some(PasswordHash::of(&password).await?);
    (draft.profile_name, draft.first_name, draft.last_name, draft.consent) =
        (Some(name), first_name, last_name, consent);
    one_step::register(&ctx, &draft).await
}

#[derive(Deserialize, ToSchema)]
struct EmailProof {
    /// From a link; without it, send the email and the code.
    #[serde(default)]
    token: Text,
    #[serde(flatten)]
    entry: CodeEntry,
}

/// Verify an email address
///
/// A code also signs in; a link never does.
#[utoipa::path(post, path = "/verify-email", request_body = EmailProof, responses((status = OK, body = Answer)))]
async fn verify_email(ctx: Ctx, Extension(role): Door, Body(body): Body<EmailProof>) -> Result<Answer> {
    if !body.token.is_absent() || body.entry.identifier.is_absent() {
        return one_step::verify_by_link(&ctx, role, &body.token.token()?).await;
    }
    let (email, code) = (body.entry.identifier.email(), body.entry.code.parse()).all()?;
    super::verify_email(&ctx, role, &email, &code).await
}

/// Send the verification link or code again
///
/// The answer is the same for any address. Signed in, no body is needed.
#[utoipa::path(post, path = "/resend-verification", request_body = IdentifierField, responses((status = OK, body = Answer)))]
async fn resend_verification(
    ctx: Ctx,
    Extension(role): Door,
    Body(body): Body<IdentifierField>,
) -> Result<Answer> {
    let caller = Caller::if_any(&ctx).await?.filter(|caller| {
        caller.account.role == role
            && (body.is_absent() || body.email().is_ok_and(|to| to == caller.account.email))
    });
    let wait = match caller {
        Some(caller) => one_step::resend_to_caller(&ctx, &caller.account).await?,
        None => {
            let email = body.email()?;
            Doorway::SignIn.count(&ctx, role).await?;
            one_step::resend_verification(&ctx, role, &email).await?
        }
    };
    let answer = Answer::new("If this address is waiting to be verified, we have written to it again.");
    Ok(Answer { resend_after: Some(wait.as_seconds()), ..answer })
}

/// Renew a sign-up's email or SMS code
#[utoipa::path(post, path = "/signup/resend-otp", request_body = IdentifierField, responses((status = OK, body = Answer)))]
async fn resend_otp(ctx: Ctx, Extension(role): Door, Body(body): Body<IdentifierField>) -> Result<Answer> {
    require(&ctx, role, &[SignUp::Staged])?;
    let to = body.parse(&ctx.policy)?;
    if let Identifier::Phone(phone) = &to {
        let own = |account: &mut Account| {
            account.phone.clone().filter(|own| own == phone).ok_or_else(flow_required)
        };
        return phone::send_code(&ctx, role, true, own).await;
    }
    let wait = match flows::about(&ctx, role, &to).await?.filter(|flow| flow.stage == Stage::ProveEmail) {
        Some(flow) => signin::resend_within(&ctx, &flow).await?,
        None => codes::renew(&ctx, &Slot::new(to.clone(), role, Purpose::SignUp)).await?,
    };
    Ok(Answer::code_sent(&to, wait))
}
