//! The client of Cashfree Payouts v2.

mod beneficiaries;
pub mod probe;
mod transfers;

use std::time::Duration;

use axum::http::HeaderMap;
use reqwest::{Method, RequestBuilder};
use serde_json::Value;
use torana_shared::alerts;
use torana_shared::app::Ctx;
use torana_shared::cashfree::Credentials;
use torana_shared::error::{Error, Result};

pub const SECRET: &str = "CASHFREE_PAYOUTS";
pub const NAME: &str = "Cashfree Payouts";
/// A request makes several calls in a row, within the function's 25 seconds.
const TIMEOUT: Duration = Duration::from_secs(4);

pub struct Cashfree<'a> {
    ctx: &'a Ctx,
    credentials: Credentials,
}

impl<'a> Cashfree<'a> {
    pub fn of(ctx: &'a Ctx) -> Result<Self> {
        let unset = || Error::unavailable(NAME, "the secret CASHFREE_PAYOUTS is empty");
        Ok(Self { ctx, credentials: Credentials::of(ctx, SECRET)?.ok_or_else(unset)? })
    }

    pub fn check_webhook(&self, headers: &HeaderMap, body: &[u8]) -> Result<()> {
        self.credentials.check_webhook(headers, body)
    }

    async fn call(
        &self,
        method: Method,
        path: &str,
        fill: impl FnOnce(RequestBuilder) -> RequestBuilder,
    ) -> Result<Reply> {
        let origin = self.ctx.env.endpoint(SECRET, self.credentials.origin());
        let request = self.ctx.http()?.request(method, format!("{origin}/payout{path}"));
        let request = fill(request.header("x-api-version", "2024-01-01").timeout(TIMEOUT));
        let reply = Reply::to(self.credentials.authorize(request, self.ctx.now())?).await;
        alerts::watch_call(self.ctx, NAME, reply.as_ref().ok().map(|it| (it.status, it.code()))).await;
        reply
    }
}

struct Reply {
    status: u16,
    body: Value,
}

impl Reply {
    async fn to(request: RequestBuilder) -> Result<Self> {
        // A query can hold an account number.
        let failed = |cause: reqwest::Error| Error::unavailable(NAME, cause.without_url());
        let answer = request.send().await.map_err(failed)?;
        let status = answer.status().as_u16();
        let body = serde_json::from_slice(&answer.bytes().await.map_err(failed)?).unwrap_or_default();
        Ok(Self { status, body })
    }

    fn text(&self, field: &str) -> Option<&str> {
        self.body[field].as_str().filter(|text| !text.is_empty())
    }

    fn code(&self) -> &str {
        self.text("code").unwrap_or_default()
    }

    /// Cashfree itself judged the request and found it wrong. A proxy's bare 404 is not that.
    fn is_refusal(&self) -> bool {
        matches!(self.status, 400 | 404 | 422) && !self.code().is_empty()
    }

    fn unexpected(&self) -> Error {
        Error::unavailable(NAME, format!("HTTP {} {:.80}", self.status, self.code()))
    }
}
