use torana_shared::accounts::{self, Account, Role};
use torana_shared::app::{App, Ctx};
use torana_shared::audit::{Audit, Event};
use torana_shared::error::Result;
use torana_shared::limits;
use torana_shared::oauth::OauthClient;
use torana_shared::sessions::Caller;
use torana_shared::store::{Changes, Key, retrying};
use torana_shared::time::Span;

use super::request::{Asker, Request};
use super::rules::{self, Next, Visitor};
use super::ticket::Ticket;
use crate::grant::Grant;
use crate::params;
use crate::refusals::ACCESS_DENIED;

const CONSENT: &str = "consent";
const CONNECTIONS_AN_HOUR: u32 = 30;

/// How the browser comes with its request.
pub enum Arrival<'a> {
    /// By a form on the app's site, which brings no cookie.
    Posted,
    /// With its single sign-on cookie, if it has one, and the proof of a consent page that was allowed.
    Navigated {
        cookie: Option<&'a str>,
        consent: Option<&'a str>,
    },
    Declined,
}

pub enum Outcome {
    Go(String),
    Ask(Box<Question>),
}

/// What a consent page shows, and sends back.
pub struct Question {
    pub asker: Asker,
    pub account: Account,
    pub scopes: Vec<String>,
    pub ticket: String,
    pub proof: String,
    pub other_account: String,
}

/// Fails only where the app cannot be told: it is not known who is asking, or the fault is ours.
pub async fn authorize(ctx: &Ctx, ticket: &Ticket, arrival: &Arrival<'_>) -> Result<Outcome> {
    let asker = Asker::of(ctx, &ticket.params).await?;
    match retrying(|| advance(ctx, &asker, ticket, arrival)).await {
        Err(refusal) if !refusal.is_outage() => Ok(Outcome::Go(asker.answer(ctx, Err(&refusal)))),
        outcome => outcome,
    }
}

async fn advance(ctx: &Ctx, asker: &Asker, ticket: &Ticket, arrival: &Arrival<'_>) -> Result<Outcome> {
    let (request, client) = (Request::of(ctx, asker, ticket)?, &asker.client);
    let (caller, consent) = match *arrival {
        Arrival::Posted => return ticket.address(ctx).map(Outcome::Go),
        Arrival::Declined => return Err(ACCESS_DENIED.saying("The person did not allow it.")),
        Arrival::Navigated { cookie, consent } => (Caller::of_single_sign_on(ctx, cookie).await?, consent),
    };
    // A proof is good only in the session and role that were shown the page, and for what the page said.
    let question = |caller: &Caller| {
        let (session, role) = (caller.session.id, caller.role().slug());
        format!("{session} {role} {} {}", ticket.params.encoded(), request.access.scopes.join(" "))
    };
    let visitor = caller.as_ref().map(|caller| Visitor {
        account: &caller.account,
        role: caller.role(),
        signed_in_at: caller.session.created_at,
        has_agreed: consent.is_some_and(|proof| ctx.keys().is_tag_of(proof, CONSENT, &question(caller))),
    });
    let next = rules::next(&request.wishes, client, &request.access.scopes, visitor.as_ref(), ctx.now())?;
    match (next, caller) {
        (Next::Code, Some(caller)) => {
            let code = grant(ctx, caller, client, request).await?;
            Ok(Outcome::Go(asker.answer(ctx, Ok(&code))))
        }
        (Next::Consent, Some(caller)) => Ok(Outcome::Ask(Box::new(Question {
            proof: ctx.keys().tag(CONSENT, &question(&caller), ctx.now())?,
            ticket: ticket.write(ctx)?,
            other_account: sign_in_page(ctx, client, ticket)?,
            asker: asker.clone(),
            account: caller.account.value,
            scopes: request.access.scopes,
        }))),
        _ => sign_in_page(ctx, client, ticket).map(Outcome::Go),
    }
}

/// Gives the code.
async fn grant(ctx: &Ctx, mut caller: Caller, client: &OauthClient, request: Request) -> Result<String> {
    let (connected, mut changes) = (caller.account.apps.clone(), Changes::new());
    let (grant, code) = Grant::open(ctx, &mut caller, client, request.access, request.binding)?;
    if caller.account.apps != connected {
        // Each may be mailed to the person.
        let counter = Key::new(format!("CONNECTIONS#{}", caller.account.id), "COUNT");
        limits::at_most(ctx, &counter, CONNECTIONS_AN_HOUR, Span::hours(1)).await?;
        accounts::save(ctx, &mut caller.account, &mut changes).await?;
    }
    changes.put(&grant)?;
    let row = client.named_in(Audit::as_role(ctx, Event::AppAuthorized, caller.role(), &caller.account));
    row.with("scopes", &grant.access.scopes).add_to(&mut changes)?;
    ctx.store.commit(changes).await.map(|()| code.expose().to_owned())
}

fn sign_in_page(app: &App, client: &OauthClient, ticket: &Ticket) -> Result<String> {
    let page = match client.roles.first() {
        None | Some(Role::Buyer) => format!("{}/login", app.site.url),
        Some(role) => format!("{}/{}/login", app.site.url, role.slug()),
    };
    let doors = Role::DOORS.into_iter().filter(|door| client.roles.iter().any(|role| role.door() == *door));
    let doors: Vec<&str> = doors.map(Role::slug).collect();
    let (way_back, roles) = (ticket.address(app)?, doors.join(","));
    let pairs = [
        ("redirect_url", Some(way_back.as_str())),
        ("login_hint", ticket.params.all("login_hint").next().filter(|hint| hint.len() <= 254)),
        ("roles", Some(roles.as_str()).filter(|_| doors.len() > 1)),
    ];
    Ok(params::added_to(&page, &pairs))
}
