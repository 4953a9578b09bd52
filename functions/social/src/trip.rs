//! A browser's trip to a provider and back. Its state works once, and only in the browser that left.

use axum::http::HeaderMap;
use axum::response::Response;
use cookie::{Cookie, SameSite};
use serde::{Deserialize, Serialize};
use torana_shared::accounts::{Consent, Role};
use torana_shared::app::Ctx;
use torana_shared::audit::{Audit, Event};
use torana_shared::crypto;
use torana_shared::error::Result;
use torana_shared::http::cookies::{Jar, Kind};
use torana_shared::limits::Doorway;
use torana_shared::policy;
use torana_shared::store::{Changes, retrying};
use torana_shared::time::Span;
use url::Url;
use utoipa::IntoParams;

use crate::destination::Destination;
use crate::provider::{Offered, Secrets};
use crate::ticket::{Content, Ticket};
use crate::visitor::{SignedInAs, Visitor};
use crate::{admission, handoff, refusals};

const BROWSER: Kind = Kind { name: "social_browser", path: "/api/v1/auth" };

/// What the browser left for.
#[derive(Clone, Serialize, Deserialize)]
pub enum Errand {
    SignIn,
    /// The app that has this PKCE challenge's verifier is to be signed in, not the browser.
    SignInApp(String),
    Link(SignedInAs),
}

#[derive(Serialize, Deserialize)]
pub struct Plan {
    pub errand: Errand,
    pub destination: Destination,
    pub consent: Option<Consent>,
    pub signed_in: Option<SignedInAs>,
}

#[derive(Serialize, Deserialize)]
struct Trip {
    provider: String,
    browser: String,
    secrets: Secrets,
    plan: Plan,
    /// Withheld on the way back, like the session's other cookies.
    #[serde(default)]
    logout_tokens: Vec<String>,
}

impl Content for Trip {
    const KIND: &str = "TRIP";
    const LIFETIME: Span = Span::minutes(15);
}

/// What a provider sends back, as a query or as a form.
#[derive(Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Return {
    state: Option<String>,
    code: Option<String>,
    error: Option<String>,
    /// From Apple, the first time only: JSON with the person's name.
    user: Option<String>,
}

/// The consent page to go to, and the cookie that will know the browser again.
pub async fn begin(ctx: &Ctx, offered: &Offered, headers: &HeaderMap, plan: Plan) -> Result<(Jar, Url)> {
    Doorway::SignIn.count(ctx, Role::Buyer).await?;
    // A browser keeps its mark, so that trips in two tabs do not spoil each other.
    let mark =
        BROWSER.read(headers).filter(|mark| mark.len() == 64 && mark.bytes().all(|b| b.is_ascii_hexdigit()));
    let browser = mark.map_or_else(crypto::random_token, Ok)?;
    let cookie = mark_cookie(ctx, offered, &browser);

    let (provider, logout_tokens) = (offered.provider.name.to_owned(), ctx.client.logout_tokens.clone());
    let trip = Trip { provider, browser, secrets: Secrets::draw()?, plan, logout_tokens };
    let mut changes = Changes::new();
    let page = offered.consent_page(ctx, &Ticket::issue(ctx, &trip, &mut changes)?, &trip.secrets)?;
    ctx.store.commit(changes).await.map(|()| (Jar(vec![cookie]), page))
}

fn mark_cookie(ctx: &Ctx, offered: &Offered, mark: &str) -> Cookie<'static> {
    let mut cookie = BROWSER.set(&ctx.site, mark, Trip::LIFETIME, policy::SameSite::Lax);
    // A sibling subdomain has no business with it.
    cookie.unset_domain();
    cookie.set_path(format!("{}/{}", BROWSER.path, offered.provider.name));
    // A cross-site POST carries no other kind of cookie.
    if offered.provider.posts_back {
        cookie.set_same_site(SameSite::None);
        cookie.set_secure(true);
    }
    cookie
}

/// Always a redirect: a person is looking at this, and JSON would strand them.
pub async fn end(ctx: &mut Ctx, offered: &Offered, headers: &HeaderMap, back: &Return) -> Response {
    match spend(ctx, offered, headers, back).await {
        Ok(trip) => {
            ctx.client.logout_tokens.extend_from_slice(&trip.logout_tokens);
            let outcome = arrive(ctx, offered, &trip, back).await;
            outcome.unwrap_or_else(|error| trip.plan.destination.after_error(ctx, &error))
        }
        Err(error) => Destination::default().after_error(ctx, &error),
    }
}

async fn spend(ctx: &Ctx, offered: &Offered, headers: &HeaderMap, back: &Return) -> Result<Trip> {
    let (state, mark) = back.state.as_deref().zip(BROWSER.read(headers)).ok_or_else(refusals::expired)?;
    retrying(|| async {
        let found = Ticket::<Trip>::find(ctx, state).await?;
        let is_ours =
            |trip: &Trip| trip.provider == offered.provider.name && crypto::same(&trip.browser, &mark);
        let (ticket, trip) = found.filter(|(_, trip)| is_ours(trip)).ok_or_else(refusals::expired)?;
        let mut changes = Changes::new();
        ticket.spend(&mut changes);
        ctx.store.commit(changes).await.map(|()| trip)
    })
    .await
}

async fn arrive(ctx: &Ctx, offered: &Offered, trip: &Trip, back: &Return) -> Result<Response> {
    let code = match (back.error.as_deref(), back.code.as_deref()) {
        (None, Some(code)) => code,
        (Some("access_denied" | "user_cancelled_authorize"), _) => return Err(refusals::cancelled()),
        _ => return Err(refusals::failed()),
    };
    let testimony = offered.identify(ctx, code, &trip.secrets).await;
    if testimony.as_ref().is_err_and(|refusal| !refusal.is_outage()) {
        record_failure(ctx, &trip.provider).await?;
    }
    let Plan { errand, destination, consent, signed_in } = &trip.plan;
    let mut visitor = Visitor::new(&trip.provider, testimony?, consent.clone(), *signed_in);
    if let Some(user) = back.user.as_deref().filter(|_| offered.provider.posts_back) {
        visitor = visitor.named_by(user);
    }
    Ok(match errand {
        Errand::SignIn => {
            destination.after(ctx, retrying(|| admission::admit(ctx, &visitor, Changes::new())).await?)
        }
        Errand::SignInApp(challenge) => {
            destination.with(ctx, Some(("code", &handoff::issue(ctx, visitor, challenge).await?)))
        }
        Errand::Link(signed_in) => {
            admission::link(ctx, *signed_in, &visitor.identity).await?;
            destination.with(ctx, None)
        }
    })
}

async fn record_failure(ctx: &Ctx, provider: &str) -> Result<()> {
    let mut changes = Changes::new();
    let row = Audit::at_door(ctx, Event::LoginFailed, Role::Buyer, None).with("provider", provider);
    row.because("the provider's answer was not accepted").add_to(&mut changes)?;
    ctx.store.commit(changes).await
}
