use axum::http::{HeaderMap, Method};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::{get, post};
use torana_shared::app::Ctx;
use torana_shared::error::Result;
use torana_shared::http::Routes;
use torana_shared::http::cookies::SINGLE_SIGN_ON;
use torana_shared::oauth::{redirect, scope};

use super::steps::{self, Arrival, Outcome, Question};
use super::ticket::Ticket;
use crate::answers::{self, Button, Form, Page};
use crate::params::Params;
use crate::words::{self, Speaker};

pub fn routes() -> Routes {
    Routes::new()
        .route("/oauth/authorize", get(authorize).post(authorize))
        .route("/oauth/resume", get(resume))
        .route("/oauth/consent", post(consent))
}

async fn authorize(ctx: Ctx, method: Method, headers: HeaderMap, params: Result<Params>) -> Response {
    let cookie = SINGLE_SIGN_ON.read(&headers);
    let arrival = match method {
        Method::POST => Arrival::Posted,
        _ => Arrival::Navigated { cookie: cookie.as_deref(), consent: None },
    };
    answer(&ctx, params.map(|params| Ticket::new(&ctx, &params)), &arrival).await
}

/// Where the sign-in pages send the browser back to.
async fn resume(ctx: Ctx, headers: HeaderMap, params: Params) -> Response {
    let cookie = SINGLE_SIGN_ON.read(&headers);
    answer(&ctx, ticket_in(&ctx, &params), &Arrival::Navigated { cookie: cookie.as_deref(), consent: None })
        .await
}

async fn consent(ctx: Ctx, headers: HeaderMap, params: Params) -> Response {
    let cookie = SINGLE_SIGN_ON.read(&headers);
    let arrival = match params.all("decision").next() {
        Some("allow") => {
            Arrival::Navigated { cookie: cookie.as_deref(), consent: params.all("proof").next() }
        }
        _ => Arrival::Declined,
    };
    answer(&ctx, ticket_in(&ctx, &params), &arrival).await
}

fn ticket_in(ctx: &Ctx, params: &Params) -> Result<Ticket> {
    Ticket::read(ctx, params.required("request")?)
}

async fn answer(ctx: &Ctx, ticket: Result<Ticket>, arrival: &Arrival<'_>) -> Response {
    let params = ticket.as_ref().ok().map(|ticket| ticket.params.clone());
    match async { steps::authorize(ctx, &ticket?, arrival).await }.await {
        Ok(Outcome::Go(address)) => Redirect::to(&address).into_response(),
        Ok(Outcome::Ask(question)) => {
            let speaker = Speaker::of(ctx, params.as_ref(), Some(&question.account));
            consent_page(ctx, &speaker, *question).answer(ctx, &speaker)
        }
        Err(error) => {
            answers::dead_end(ctx, &Speaker::of(ctx, params.as_ref(), None), words::CANNOT_SIGN_IN, error)
        }
    }
}

fn consent_page(ctx: &Ctx, speaker: &Speaker<'_>, question: Question) -> Page {
    let Question { asker, account, scopes, ticket, proof, other_account } = question;
    let describe = |name: &String| scope::description(&ctx.policy, name, speaker.locale).map(str::to_owned);
    let button = |words, value, is_primary| Button { label: speaker.say(words), value, is_primary };
    Page {
        title: speaker.say_of(words::WANTS_ACCESS, &asker.client.name),
        lead: speaker.say_of(words::SIGNED_IN_AS, account.email.as_str()),
        points: Some((speaker.say(words::IT_MAY), scopes.iter().filter_map(describe).collect())),
        note: Some(speaker.say_of(words::WHAT_FOLLOWS, &redirect::place_of(&asker.redirect_uri))),
        form: Some(Form {
            action: "/oauth/consent",
            fields: vec![("request".to_owned(), ticket), ("proof".to_owned(), proof)],
            buttons: vec![button(words::CANCEL, "deny", false), button(words::ALLOW, "allow", true)],
        }),
        link: (speaker.say(words::OTHER_ACCOUNT), other_account),
    }
}
