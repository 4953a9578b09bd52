//! Cloudflare Turnstile. A deployment without a site key goes without it.

use serde::Deserialize;
use url::Url;
use uuid::Uuid;

use super::{App, Ctx, StartError};
use crate::model::error::{Error, Result};
use crate::model::refusals;

const SECRET: &str = "TORANA_SECRET_TURNSTILE";
const VISITOR_FAULTS: [&str; 3] =
    ["missing-input-response", "invalid-input-response", "timeout-or-duplicate"];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Settings {
    secret_key: String,
}

#[derive(Deserialize)]
struct Reply {
    success: bool,
    #[serde(default, rename = "error-codes")]
    error_codes: Vec<String>,
    hostname: Option<String>,
    action: Option<String>,
}

pub fn site_key(app: &App) -> Option<&str> {
    app.env.var("TORANA_TURNSTILE_SITE_KEY")
}

/// For the start of a function that checks tokens.
pub fn check_settings(app: &App) -> Result<(), StartError> {
    let Some(site_key) = site_key(app) else {
        tracing::warn!("TORANA_TURNSTILE_SITE_KEY is not set, so Turnstile is off");
        return Ok(());
    };
    let settings = app.secret::<Settings>("TURNSTILE").ok().flatten();
    let settings = settings.ok_or_else(|| StartError::invalid(SECRET, "a site key needs its secretKey"))?;
    if app.env.is_production() && (is_test_key(site_key) || is_test_key(&settings.secret_key)) {
        return Err(StartError::invalid(SECRET, "production does not take Cloudflare's test keys"));
    }
    Ok(())
}

/// A widget need not name an action, but one that does must name `action`.
pub(crate) async fn verify(ctx: &Ctx, token: Option<&str>, action: &str) -> Result<()> {
    if site_key(ctx).is_none() {
        return Ok(());
    }
    let token = token.filter(|token| token.len() <= 2048).ok_or_else(failed)?;
    let Settings { secret_key } = ctx.secret("TURNSTILE")?.ok_or_else(|| outage("it has no secret key"))?;
    // Random, since a key derived from the token would let the token be used again.
    let idempotency_key = Uuid::new_v4().to_string();
    let mut form = vec![("secret", secret_key.clone()), ("response", token.to_owned())];
    form.push(("idempotency_key", idempotency_key));
    form.extend(ctx.client.address.map(|address| ("remoteip", address.to_string())));
    let reply = match ask(ctx, &form).await {
        Ok(reply) if !reply.error_codes.iter().any(|code| code == "internal-error") => reply,
        _ => ask(ctx, &form).await?,
    };
    if !reply.success {
        let is_visitors = reply.error_codes.iter().all(|code| VISITOR_FAULTS.contains(&code.as_str()));
        return Err(if is_visitors { failed() } else { outage(reply.error_codes.join(", ")) });
    }
    let (hostname, named) = (reply.hostname.unwrap_or_default(), reply.action.unwrap_or_default());
    let is_our_host = |origin: &String| Url::parse(origin).is_ok_and(|url| url.host_str() == Some(&hostname));
    // The test keys answer for the host `localhost` and the action `test`.
    let is_test = is_test_key(&secret_key);
    if !is_test && !ctx.site.origins.iter().any(is_our_host) {
        tracing::warn!(hostname, "a Turnstile token was made on a host that is not among the origins");
        return Err(failed());
    }
    if !(named.is_empty() || named == action || (is_test && named == "test")) {
        tracing::warn!(named, expected = action, "a Turnstile token was made for another action");
        return Err(failed());
    }
    Ok(())
}

async fn ask(ctx: &Ctx, form: &[(&str, String)]) -> Result<Reply> {
    let base = ctx.env.endpoint("TURNSTILE", "https://challenges.cloudflare.com");
    let request = ctx.http()?.post(format!("{base}/turnstile/v0/siteverify")).form(form);
    // A refusal may come with status 200 or 400, so only the body counts.
    request
        .timeout(std::time::Duration::from_secs(4))
        .send()
        .await
        .map_err(outage)?
        .json()
        .await
        .map_err(outage)
}

/// Whether this site key or secret key is one that Cloudflare publishes for tests.
pub fn is_test_key(key: &str) -> bool {
    ["1x000000", "2x000000", "3x000000"].iter().any(|prefix| key.starts_with(prefix))
}

fn failed() -> Error {
    refusals::AUTH_TURNSTILE_FAILED.saying("We could not confirm that you are a person. Please try again.")
}

fn outage(cause: impl std::fmt::Display) -> Error {
    Error::unavailable("Turnstile", cause)
}
