//! Resend.

use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use serde_json::json;
use torana_shared::app::App;
use torana_shared::values::Email;

use super::{Failure, Reply, secret};
use crate::compose::Letter;
use crate::sender::Sender;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Secret {
    api_key: SecretString,
}

/// Resend sends each `id` once in 24 hours, which covers even a crash before the send is recorded.
pub async fn send(app: &App, id: &str, sender: &Sender, to: &Email, letter: &Letter) -> Result<(), Failure> {
    let Secret { api_key } = secret(app, "RESEND")?;
    let Letter { subject, text, html } = letter;
    let request = (app
        .http()?
        .post(format!("{}/emails", app.env.endpoint("RESEND", "https://api.resend.com"))))
    .bearer_auth(api_key.expose_secret())
    .header("idempotency-key", id)
    .json(&json!({ "from": sender.header(), "to": [to], "subject": subject, "text": text, "html": html }));
    let reply = Reply::to(app, "Resend", request).await?;
    let cause = reply.cause("Resend", "name");
    let blames = |field: &str| reply.body["message"].as_str().is_some_and(|message| message.contains(field));
    match (reply.status.as_u16(), reply.body["name"].as_str().unwrap_or_default()) {
        (200..300, _) => Ok(()),
        (_, "daily_quota_exceeded" | "monthly_quota_exceeded") => Err(Failure::OverQuota(cause)),
        (_, "concurrent_idempotent_requests" | "resource_locked") => Err(reply.retry(cause)),
        _ if reply.is_transient() => Err(reply.retry(cause)),
        (409 | 422, _) if !blames("`from`") => Err(Failure::Permanent(cause)),
        (400, _) if blames("`to`") => Err(Failure::Permanent(cause)),
        // A bad key comes as 400, 401 or 403.
        _ => Err(Failure::Blocked(format!(
            "{cause}: check the API key, and that the sender's domain is verified"
        ))),
    }
}
