//! The operator's URL, and the Standard Webhooks signature.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use reqwest::Url;
use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde_json::Value;
use torana_shared::app::App;
use torana_shared::crypto::hmac_sha256;
use torana_shared::error::{Error, Result};
use torana_shared::time::{Clock, Span, SystemClock};
use torana_shared::values::header;

const SHORTEST_KEY: usize = 24;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Secret {
    url: String,
    secret: SecretString,
    /// Signs too, while the receiver moves to the new secret.
    previous_secret: Option<SecretString>,
}

pub struct Endpoint {
    url: Url,
    keys: Vec<Vec<u8>>,
}

impl Endpoint {
    /// `None` if the operator has not configured one.
    pub fn from(app: &App) -> Result<Option<Self>> {
        let secret = app.secret("WEBHOOK")?;
        secret.map(|secret| Self::new(secret, app.env.is_production()).map_err(fault)).transpose()
    }

    fn new(
        Secret { url, secret, previous_secret }: Secret,
        is_production: bool,
    ) -> Result<Self, &'static str> {
        let is_safe = |url: &Url| url.scheme() == "https" || (url.scheme() == "http" && !is_production);
        let url = Url::parse(&url).ok().filter(is_safe).ok_or("`url` must be an https address")?;
        let keys = [secret].into_iter().chain(previous_secret).map(key).collect::<Result<_, _>>()?;
        Ok(Self { url, keys })
    }

    /// Signs at each try, since receivers refuse a time far from their own. So it is the real time, even where
    /// the local stack's clock has been moved.
    pub async fn post(&self, app: &App, id: &str, payload: String) -> Result<()> {
        let timestamp = SystemClock.now().seconds();
        let signed = format!("{id}.{timestamp}.{payload}");
        let sign = |key: &Vec<u8>| format!("v1,{}", STANDARD.encode(hmac_sha256(key, signed.as_bytes())));
        let request = (app.http()?.post(self.url.clone()))
            .header("content-type", "application/json")
            .header("webhook-id", id)
            .header("webhook-timestamp", timestamp)
            .header("webhook-signature", self.keys.iter().map(sign).collect::<Vec<_>>().join(" "));
        // The URL stays out of the log, since it may hold a token.
        let failed = |cause: String| Error::unavailable("the webhook receiver", format!("{id}: {cause}"));
        let answer =
            request.body(payload).send().await.map_err(|error| failed(error.without_url().to_string()))?;
        if answer.status().is_success() {
            return Ok(());
        }
        let wait = answer
            .headers()
            .get("retry-after")
            .and_then(|wait| header::retry_after(wait.to_str().ok()?, app.now()));
        Err(failed(answer.status().to_string()).retry_after(wait.unwrap_or(Span::seconds(0))))
    }
}

/// What would stop this value of the `WEBHOOK` secret from working.
pub fn secret_fault(secret: &Value, is_production: bool) -> Option<&'static str> {
    let parsed = Secret::deserialize(secret).map_err(|_| "it needs url and secret");
    parsed.and_then(|secret| Endpoint::new(secret, is_production)).err()
}

fn key(secret: SecretString) -> Result<Vec<u8>, &'static str> {
    let text = secret.expose_secret();
    let key = STANDARD.decode(text.strip_prefix("whsec_").unwrap_or(text)).ok();
    key.filter(|key| key.len() >= SHORTEST_KEY)
        .ok_or("a secret must be whsec_ and at least 24 random bytes in base64")
}

pub fn fault(problem: &str) -> Error {
    Error::unavailable("TORANA_SECRET_WEBHOOK", problem)
}
