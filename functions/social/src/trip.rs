//! A browser's trip to a provider and back. Its state works once, and only in the browser that left.

use futures::future::join;
use serde::{Deserialize, Serialize};
use torana_shared::accounts::{Consent, Role};
use torana_shared::app::Ctx;
use torana_shared::crypto;
use torana_shared::error::Result;
use torana_shared::limits::Doorway;
use torana_shared::store::{Changes, retrying};
use torana_shared::time::Span;
use url::Url;
use utoipa::IntoParams;

use crate::admission::{self, Admitted};
use crate::destination::Destination;
use crate::provider::{Offered, Secrets};
use crate::ticket::{Content, Ticket};
use crate::visitor::{SignedInAs, Visitor};
use crate::{grants, handoff, refusals};

pub const LIFETIME: Span = Span::minutes(15);

/// What the browser left for.
#[derive(Clone, Serialize, Deserialize)]
pub enum Errand {
    SignIn,
    /// The app that has this PKCE challenge's verifier is to be signed in, not the browser.
    SignInApp(String),
    Link(SignedInAs),
}

impl Errand {
    async fn read_ahead(&self, ctx: &Ctx, visitor: &Visitor) -> Result<()> {
        match self {
            Self::SignIn => admission::read_ahead(ctx, visitor).await,
            Self::SignInApp(_) => Ok(()),
            Self::Link(signed_in) => admission::ahead(ctx, visitor).also(signed_in.addresses()).read().await,
        }
    }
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
    device_token: Option<String>,
}

impl Content for Trip {
    const KIND: &str = "TRIP";
    const LIFETIME: Span = LIFETIME;

    fn taker(&self) -> Option<String> {
        Some(returning(&self.provider, &self.browser))
    }
}

fn returning(provider: &str, mark: &str) -> String {
    format!("{provider} {mark}")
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

/// The consent page to go to, and the mark by which the browser will be known again.
pub async fn begin(ctx: &Ctx, offered: &Offered, mark: Option<String>, plan: Plan) -> Result<(String, Url)> {
    Doorway::SignIn.count(ctx, Role::Buyer).await?;
    // A browser keeps its mark, so that trips in two tabs do not spoil each other.
    let mark = mark.filter(|mark| mark.len() == 64 && mark.bytes().all(|b| b.is_ascii_hexdigit()));
    let browser = mark.map_or_else(crypto::random_token, Ok)?;

    let (provider, logout_tokens) = (offered.provider.name.to_owned(), ctx.client.logout_tokens.clone());
    let (secrets, device_token) = (Secrets::draw()?, ctx.client.device_token.clone());
    let trip = Trip { provider, browser, secrets, plan, logout_tokens, device_token };
    let mut changes = Changes::new();
    let page = offered.consent_page(ctx, &Ticket::issue(ctx, &trip, &mut changes)?, &trip.secrets)?;
    ctx.store.commit(changes).await.map(|()| (trip.browser, page))
}

pub enum Ending {
    Admitted(Admitted),
    /// The app is to exchange this code.
    HandedOff(String),
    Linked,
}

/// How the trip ended, and where its browser goes in either case.
pub async fn end(
    ctx: &mut Ctx,
    offered: &Offered,
    mark: Option<&str>,
    back: &Return,
) -> (Destination, Result<Ending>) {
    match spend(ctx, offered, mark, back).await {
        Ok(trip) => {
            ctx.client.logout_tokens.extend_from_slice(&trip.logout_tokens);
            ctx.client.device_token = ctx.client.device_token.take().or(trip.device_token.clone());
            let ending = arrive(ctx, offered, &trip, back).await;
            (trip.plan.destination, ending)
        }
        Err(error) => (Destination::default(), Err(error)),
    }
}

async fn spend(ctx: &Ctx, offered: &Offered, mark: Option<&str>, back: &Return) -> Result<Trip> {
    let (state, mark) = back.state.as_deref().zip(mark).ok_or_else(refusals::expired)?;
    Ticket::take(ctx, state, &returning(offered.provider.name, mark)).await?.ok_or_else(refusals::expired)
}

async fn arrive(ctx: &Ctx, offered: &Offered, trip: &Trip, back: &Return) -> Result<Ending> {
    let code = match (back.error.as_deref(), back.code.as_deref()) {
        (None, Some(code)) => code,
        (Some("access_denied" | "user_cancelled_authorize"), _) => return Err(refusals::cancelled()),
        _ => return Err(refusals::failed()),
    };
    let testimony = offered.identify(ctx, code, &trip.secrets).await;
    let Plan { errand, consent, signed_in, .. } = &trip.plan;
    let (testimony, refresh_token) = refusals::recorded(ctx, &trip.provider, testimony).await?;
    let mut visitor = Visitor::new(&trip.provider, testimony, consent.clone(), *signed_in);
    let (kept, read) =
        join(grants::keep(ctx, &visitor.identity, refresh_token, None), errand.read_ahead(ctx, &visitor))
            .await;
    kept.and(read)?;
    if let Some(user) = back.user.as_deref().filter(|_| offered.provider.posts_back) {
        visitor = visitor.named_by(user);
    }
    match errand {
        Errand::SignIn => {
            retrying(|| admission::admit(ctx, &visitor, Changes::new())).await.map(Ending::Admitted)
        }
        Errand::SignInApp(challenge) => handoff::issue(ctx, visitor, challenge).await.map(Ending::HandedOff),
        Errand::Link(signed_in) => {
            admission::link(ctx, *signed_in, &visitor.identity).await.map(|()| Ending::Linked)
        }
    }
}
