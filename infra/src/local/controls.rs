//! The routes under `/_local`.

use std::sync::Arc;

use askama::Template;
use axum::body::Bytes;
use axum::extract::{Query, State};
use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY};
use axum::middleware::from_fn;
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::{any, get, post};
use axum::{Json, Router};
use serde::Deserialize;
use serde_json::{Value, json};
use torana_shared::time::Span;
use torana_shared::values::Email;
use utoipa_swagger_ui::{Config, SwaggerUi};

use super::services::Services;
use super::{Message, net};
use crate::standins::cashfree_payouts::CashfreePayouts;
use crate::{Context, Error, Result};

const LONGEST_ADVANCE: Span = Span::days(3650);
const MESSAGES_SHOWN: usize = 100;

pub(super) fn router(services: &Arc<Services>) -> Router {
    // The reference's default validator is another host.
    let reference =
        Config::new(["/api/v1/openapi.json"]).validator_url("none").use_base_layout().filter(true);
    Router::new()
        .route("/_local", get(Redirect::temporary("/_local/")))
        .route("/_local/", get(inbox))
        .route("/_local/messages", get(messages))
        .route("/_local/clock", post(advance))
        .route("/_local/bounce", post(bounce))
        .route("/_local/info", get(info))
        .route(
            "/_local/{*rest}",
            any(async || net::refusal(StatusCode::NOT_FOUND, "NOT_FOUND", "There is no such control.")),
        )
        .with_state(services.clone())
        .merge(SwaggerUi::new("/_local/api").config(reference))
        .merge(services.stand_ins.local_routes.clone())
        .route_layer(from_fn(net::own_origin_only))
        .route_layer(from_fn(net::local_hosts_only))
}

#[derive(Deserialize)]
struct Filter {
    #[serde(default)]
    to: String,
}

impl Filter {
    async fn messages(&self, services: Arc<Services>) -> Result<Vec<Message>> {
        let to = Some(self.to.clone()).filter(|to| !to.trim().is_empty());
        to_the_end(async move { services.messages(to.as_deref()).await }).await
    }
}

#[derive(Template)]
#[template(path = "inbox.html")]
struct InboxPage {
    to: String,
    total: usize,
    /// Newest first.
    messages: Vec<Message>,
}

async fn inbox(State(services): State<Arc<Services>>, Query(filter): Query<Filter>) -> Result<Response> {
    let all = filter.messages(services).await?;
    let page = InboxPage {
        to: filter.to,
        total: all.len(),
        messages: all.into_iter().rev().take(MESSAGES_SHOWN).collect(),
    };
    // Emails may name pictures on other hosts, which this stack does not contact.
    let policy = "default-src 'self' 'unsafe-inline' data:; frame-ancestors 'none'";
    let headers = [(CACHE_CONTROL, "no-store"), (CONTENT_SECURITY_POLICY, policy)];
    Ok((headers, Html(page.render().context("the inbox")?)).into_response())
}

async fn messages(State(services): State<Arc<Services>>, Query(filter): Query<Filter>) -> Result<Response> {
    Ok(([(CACHE_CONTROL, "no-store")], Json(filter.messages(services).await?)).into_response())
}

/// Takes JSON of any content type, so that `curl -d` needs no header.
async fn advance(State(services): State<Arc<Services>>, body: Bytes) -> Result<Response> {
    let seconds = serde_json::from_slice::<Value>(&body).unwrap_or_default()["advanceSeconds"].as_i64();
    let Some(span) =
        seconds.map(Span::seconds).filter(|span| (Span::seconds(0)..=LONGEST_ADVANCE).contains(span))
    else {
        let message = "Send {\"advanceSeconds\": N}, where N is a whole number from 0 to ten years' worth.";
        return Ok(net::refusal(StatusCode::BAD_REQUEST, "VALIDATION_FAILED", message));
    };
    let host = services.host.clone();
    to_the_end(async move { services.advance(span).await }).await?;
    Ok(Json(json!({ "now": host.now().to_utc() })).into_response())
}

/// Hands the notifier what SES would send after a permanent bounce.
async fn bounce(State(services): State<Arc<Services>>, body: Bytes) -> Result<Response> {
    let body = serde_json::from_slice::<Value>(&body).unwrap_or_default();
    let Some(to) = body["to"].as_str().filter(|to| Email::parse(to).is_ok()) else {
        return Ok(net::refusal(StatusCode::BAD_REQUEST, "VALIDATION_FAILED", "Send {\"to\": ADDRESS}."));
    };
    let report = json!({ "mail": {}, "bounce": { "bounceType": "Permanent", "bouncedRecipients": [{ "emailAddress": to }] } });
    let event =
        json!({ "Records": [{ "messageId": "bounce", "receiptHandle": "", "body": report.to_string() }] });
    Ok(Json(services.functions.invoke("notifier", event).await?).into_response())
}

async fn info(State(services): State<Arc<Services>>) -> Response {
    let info = json!({
        "setupToken": services.setup_token,
        "dynamodbCalls": services.proxy.dynamodb_calls(),
        "transfers": services.stand_ins.get::<CashfreePayouts>().map(|cashfree| cashfree.transfers()),
        "now": services.host.now().to_utc(),
    });
    ([(CACHE_CONTROL, "no-store")], Json(info)).into_response()
}

/// A caller who hangs up must not leave a batch half fed.
async fn to_the_end<T: Send + 'static>(work: impl Future<Output = Result<T>> + Send + 'static) -> Result<T> {
    tokio::spawn(work).await.context("the stack did not settle").flatten()
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        net::refusal(StatusCode::SERVICE_UNAVAILABLE, "SERVICE_UNAVAILABLE", self.to_string())
    }
}
