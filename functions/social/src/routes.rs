//! The routes that a browser is sent through, written once and mounted for each provider, and the one
//! at which an app takes over.

use axum::body::Bytes;
use axum::http::HeaderMap;
use axum::response::{IntoResponse, Redirect, Response};
use axum::{Extension, Json};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::Consent;
use torana_shared::app::Ctx;
use torana_shared::error::{All, Result};
use torana_shared::http::cookies::Jar;
use torana_shared::http::openapi::ProviderName;
use torana_shared::http::{Answer, Body, Buyers, Query, Routes, SignedIn, Text};
use torana_shared::policy::Transport;
use torana_shared::sessions::Caller;
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::routes;

use crate::answers::{BROWSER, mark_browser, send_on};
use crate::destination::Destination;
use crate::handoff;
use crate::provider::{self, Offered, Provider, require_enabled};
use crate::trip::{self, Errand, Plan, Return};
use crate::visitor::SignedInAs;

type Named = Extension<&'static Provider>;

pub fn routes() -> Routes {
    provider::ALL.iter().fold(
        Routes::new().routes(routes!(link)).routes(routes!(exchange)),
        |all, provider| {
            let back = if provider.posts_back { routes!(posted_callback) } else { routes!(callback) };
            let own = Routes::new().routes(routes!(begin)).routes(back).layer(Extension(provider));
            all.nest(&format!("/auth/{}", provider.name), own)
        },
    )
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Departure {
    /// Where to return to: a page of an allowed origin, or one of the policy's `redirect_urls`.
    redirect_url: Option<String>,
    /// For apps: the S256 challenge of a PKCE verifier. The return then carries a one-time `code`.
    code_challenge: Option<String>,
    /// `S256`, if sent.
    code_challenge_method: Option<String>,
    /// For apps: given back unchanged.
    state: Option<String>,
    /// The person accepted the terms beside the button, and so need not be asked.
    #[serde(rename = "acceptTerms")]
    accept_terms: Option<bool>,
    #[serde(rename = "marketingOptIn")]
    marketing_opt_in: Option<bool>,
}

impl Departure {
    async fn plan(&self, ctx: &Ctx) -> Result<Plan> {
        let wanted = self.redirect_url.as_deref().filter(|url| !url.is_empty());
        let (errand, destination) = match &self.code_challenge {
            None => (Errand::SignIn, Destination::page(ctx, "redirect_url", wanted)?),
            Some(challenge) => (
                Errand::SignInApp(handoff::parse_challenge(
                    challenge,
                    self.code_challenge_method.as_deref(),
                )?),
                Destination::app(ctx, wanted, self.state.as_deref())?,
            ),
        };
        let consent = self.accept_terms.or(self.marketing_opt_in).map(|_| Consent {
            accepted_terms: self.accept_terms == Some(true),
            marketing_opt_in: self.marketing_opt_in == Some(true),
            at: ctx.now(),
        });
        let signed_in = Caller::if_any(ctx).await?.as_ref().map(SignedInAs::of);
        Ok(Plan { errand, destination, consent, signed_in })
    }
}

/// Go to a provider to sign in or up as a buyer
#[utoipa::path(get, path = "/", params(Departure), responses((status = SEE_OTHER, description = "To the provider")))]
async fn begin(
    ctx: Ctx,
    Extension(provider): Named,
    headers: HeaderMap,
    Query(query): Query<Departure>,
) -> Result<Response> {
    let offered = Offered::named(&ctx, provider.name)?;
    let plan = query.plan(&ctx).await?;
    let destination = plan.destination.clone();
    Ok(match trip::begin(&ctx, &offered, BROWSER.read(&headers), plan).await {
        Ok((mark, page)) => {
            (mark_browser(&ctx, &offered, &mark), Redirect::to(page.as_str())).into_response()
        }
        Err(error) => send_on(&ctx, &destination, Err(error)),
    })
}

/// Come back from the provider
#[utoipa::path(get, path = "/callback", params(Return),
    responses((status = SEE_OTHER, description = "To `redirect_url`, or to `/login` with an `action` or an `error`")))]
async fn callback(
    ctx: Ctx,
    Extension(provider): Named,
    headers: HeaderMap,
    Query(back): Query<Return>,
) -> Result<Response> {
    come_back(ctx, provider, &headers, &back).await
}

/// Come back from the provider, by its form
#[utoipa::path(post, path = "/callback", request_body(content = Object, content_type = "application/x-www-form-urlencoded"),
    responses((status = SEE_OTHER, description = "To `redirect_url`, or to `/login` with an `action` or an `error`")))]
async fn posted_callback(
    ctx: Ctx,
    Extension(provider): Named,
    headers: HeaderMap,
    form: Bytes,
) -> Result<Response> {
    come_back(ctx, provider, &headers, &serde_urlencoded::from_bytes(&form).unwrap_or_default()).await
}

async fn come_back(
    mut ctx: Ctx,
    provider: &Provider,
    headers: &HeaderMap,
    back: &Return,
) -> Result<Response> {
    // A redirect has no body to carry tokens in.
    ctx.client.transport = Some(Transport::Cookie);
    let offered = Offered::named(&ctx, provider.name)?;
    let (destination, ending) = trip::end(&mut ctx, &offered, BROWSER.read(headers).as_deref(), back).await;
    Ok(send_on(&ctx, &destination, ending))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SocialLink {
    #[schema(value_type = ProviderName)]
    provider: Text,
    /// Where to return to, with `?error=` if the link was not made.
    #[serde(default)]
    redirect_url: Text,
}

#[derive(Serialize, ToSchema)]
struct SocialLinkBegun {
    message: &'static str,
    /// The provider's page, to be opened in this same browser.
    url: String,
}

/// Link a provider to the account
///
/// Needs a recent sign-in. The provider's address need not be the account's.
#[utoipa::path(post, path = "/auth/social/link", request_body = SocialLink, responses((status = OK, body = SocialLinkBegun)),
    security(("session" = ["BUYER"])))]
async fn link(
    ctx: Ctx,
    caller: SignedIn<Buyers>,
    headers: HeaderMap,
    Body(body): Body<SocialLink>,
) -> Result<(Jar, Json<SocialLinkBegun>)> {
    let offered = Offered::named(&ctx, &body.provider.required("provider", |name| Ok(name.to_owned()))?)?;
    let destination = Destination::page(&ctx, "redirectUrl", body.redirect_url.as_str())?.handling_errors();
    caller.account.require_verified_email()?;
    caller.require_recent_sign_in(&ctx)?;
    let plan =
        Plan { errand: Errand::Link(SignedInAs::of(&caller)), destination, consent: None, signed_in: None };
    let (mark, page) = trip::begin(&ctx, &offered, BROWSER.read(&headers), plan).await?;
    let cookies = mark_browser(&ctx, &offered, &mark);
    Ok((cookies, Json(SocialLinkBegun { message: "Continue at the provider.", url: page.into() })))
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct SocialExchange {
    code: Text,
    #[serde(alias = "code_verifier")]
    code_verifier: Text,
}

/// Exchange an app's one-time code
///
/// Gives a session, or the `action` that is due next, on bearer transport unless the app asks otherwise.
#[utoipa::path(post, path = "/auth/social/exchange", request_body = SocialExchange, responses((status = OK, body = Answer)))]
async fn exchange(mut ctx: Ctx, Body(body): Body<SocialExchange>) -> Result<Answer> {
    require_enabled(&ctx)?;
    ctx.client.transport.get_or_insert(Transport::Bearer);
    let code = body.code.required("code", |code| Ok(code.to_owned()));
    let (code, challenge) =
        (code, body.code_verifier.required("codeVerifier", handoff::challenge_of)).all()?;
    Ok(handoff::redeem(&ctx, &code, &challenge).await?.answer(&ctx))
}
