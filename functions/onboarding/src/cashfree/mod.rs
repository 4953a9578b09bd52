//! The client for Cashfree Secure ID. Its answers can quote a PAN or an account number, so only
//! their status and code are ever logged.

mod bank;
mod identity;
pub mod probe;

use std::time::Duration;

use axum::http::HeaderMap;
use reqwest::{Method, RequestBuilder};
use serde_json::Value;
use torana_shared::alerts;
use torana_shared::app::{App, Ctx, StartError};
use torana_shared::cashfree::Credentials;
use torana_shared::error::{Error, Result};
use torana_shared::refusals;

pub use bank::{Opened, Report, Verdict};
pub use identity::PanHolder;

const SECRET: &str = "CASHFREE_VERIFICATION";
const NAME: &str = "Cashfree Secure ID";
const API_VERSION: &str = "2024-12-01";
/// A request makes up to three calls in a row, within the function's 25 seconds.
const TIMEOUT: Duration = Duration::from_secs(6);

pub struct Cashfree<'a> {
    ctx: &'a Ctx,
    credentials: Credentials,
}

struct Reply {
    status: u16,
    body: Value,
}

pub fn check_settings(app: &App) -> Result<(), StartError> {
    Credentials::check_at_start(app, SECRET)
}

impl<'a> Cashfree<'a> {
    pub fn new(ctx: &'a Ctx) -> Result<Self> {
        Self::if_configured(ctx)?.ok_or_else(|| {
            tracing::error!("TORANA_SECRET_{SECRET} is empty; it needs clientId and clientSecret");
            let help = ctx.policy.brand.how_to_get_help();
            refusals::SERVICE_UNAVAILABLE.saying(format!("Seller verification is not set up yet. {help}"))
        })
    }

    pub fn if_configured(ctx: &'a Ctx) -> Result<Option<Self>> {
        Ok(Credentials::of(ctx, SECRET)?.map(|credentials| Self { ctx, credentials }))
    }

    /// Cashfree's documents give two forms of signature. Either will do, since no webhook is believed.
    pub fn check_webhook(&self, headers: &HeaderMap, body: &[u8], event: &Value) -> Result<()> {
        self.credentials.check_webhook(headers, body).or_else(|_| self.credentials.check_signed_body(event))
    }

    async fn post(&self, path: &str, mut body: Value) -> Result<Reply> {
        body.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
        self.call(self.request(Method::POST, path)?.json(&body)).await
    }

    async fn get(&self, path: &str, parameter: &str, value: &str) -> Result<Reply> {
        self.call(self.request(Method::GET, path)?.query(&[(parameter, value)])).await
    }

    async fn call(&self, request: RequestBuilder) -> Result<Reply> {
        let reply = send(request).await;
        alerts::watch_call(self.ctx, NAME, reply.as_ref().ok().map(|it| (it.status, it.code()))).await;
        reply
    }

    fn request(&self, method: Method, path: &str) -> Result<RequestBuilder> {
        let origin = self.ctx.env.endpoint(SECRET, self.credentials.origin());
        let request = self.ctx.http()?.request(method, format!("{origin}/verification{path}"));
        self.credentials
            .authorize(request.header("x-api-version", API_VERSION).timeout(TIMEOUT), self.ctx.now())
    }
}

async fn send(request: RequestBuilder) -> Result<Reply> {
    let failure = |error: reqwest::Error| match error.is_timeout() {
        true => outage("the call timed out"),
        false => outage(error.without_url()),
    };
    let response = request.send().await.map_err(failure)?;
    let status = response.status().as_u16();
    let body = serde_json::from_slice(&response.bytes().await.map_err(failure)?).unwrap_or_default();
    Ok(Reply { status, body })
}

impl Reply {
    /// Cashfree sends the same field as a number here and a string there, and none as "" or "-".
    fn text(&self, field: &str) -> Option<String> {
        match &self.body[field] {
            Value::Number(number) => Some(number.to_string()),
            Value::String(text) => Some(text.trim().to_owned()).filter(|text| !["", "-"].contains(&&**text)),
            _ => None,
        }
    }

    fn code(&self) -> &str {
        self.body["code"].as_str().unwrap_or_default()
    }

    /// Whether Cashfree refused what the seller typed into `field`, and not our keys or request.
    fn refuses(&self, field: &str) -> bool {
        let problem = self.code().strip_prefix(field).unwrap_or_default();
        self.status == 400 && ["_value_invalid", "_length_short", "_length_exceeded"].contains(&problem)
    }

    fn ok(self) -> Result<Self> {
        if self.status == 200 && self.body.is_object() { Ok(self) } else { Err(self.outage()) }
    }

    fn outage(&self) -> Error {
        outage(format!("it answered {} {:.64}", self.status, self.code()))
    }
}

fn outage(cause: impl std::fmt::Display) -> Error {
    Error::unavailable(NAME, cause)
}

/// A name in the characters that Cashfree takes. It is optional, so one in another script is left out.
fn plain_name(name: Option<&str>) -> Option<String> {
    let name = name.filter(|name| name.chars().all(|c| c.is_ascii() || !c.is_alphabetic()))?;
    let kept = name.chars().filter(|&c| c.is_ascii_alphanumeric() || " .-".contains(c)).take(100);
    Some(kept.collect::<String>().trim().to_owned()).filter(|name| !name.is_empty())
}
