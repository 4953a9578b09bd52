//! Twilio's Messages API.

use secrecy::{ExposeSecret, SecretString};
use serde::Deserialize;
use torana_shared::app::App;
use torana_shared::time::Span;
use torana_shared::values::Phone;

use super::{Failure, Reply, secret};
use crate::compose::Text;

const LONGEST_VALIDITY: Span = Span::hours(10);
/// The number is invalid, opted out or not a mobile; or the body is too long.
const HOPELESS: [u64; 4] = [21211, 21610, 21614, 21617];
const COUNTRY_TURNED_OFF: u64 = 21408;
const SENDER_CANNOT_REACH: u64 = 21612;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Secret {
    account_sid: String,
    auth_token: SecretString,
    /// A number, a sender id, or a messaging service's SID.
    from: String,
}

pub fn is_configured(app: &App) -> bool {
    secret::<Secret>(app, "TWILIO").is_ok()
}

/// Twilio discards the message if it is still in its queue after `useful_for`.
pub async fn send(app: &App, to: &Phone, text: &Text, useful_for: Option<Span>) -> Result<(), Failure> {
    let Secret { account_sid, auth_token, from } = secret(app, "TWILIO")?;
    let validity = useful_for.unwrap_or(LONGEST_VALIDITY).clamp(Span::seconds(1), LONGEST_VALIDITY);
    let is_service = from.len() == 34 && from.starts_with("MG");
    let form = [
        ("To", to.as_str()),
        (if is_service { "MessagingServiceSid" } else { "From" }, &from),
        ("Body", &text.body),
        ("ValidityPeriod", &validity.as_seconds().to_string()),
    ];
    let base = app.env.endpoint("TWILIO", "https://api.twilio.com");
    let request = app.http()?.post(format!("{base}/2010-04-01/Accounts/{account_sid}/Messages.json"));
    let request = request.basic_auth(&account_sid, Some(auth_token.expose_secret())).form(&form);
    let reply = Reply::to(app, "Twilio", request).await?;
    let cause = reply.cause("Twilio", "code");
    match reply.body["code"].as_u64() {
        _ if reply.status.is_success() => Ok(()),
        _ if reply.is_transient() => Err(reply.retry(cause)),
        Some(code) if HOPELESS.contains(&code) => Err(Failure::Permanent(cause)),
        Some(COUNTRY_TURNED_OFF) => {
            Err(Failure::Blocked(format!("{cause}: allow this country in Twilio's geo permissions")))
        }
        Some(SENDER_CANNOT_REACH) => {
            Err(Failure::Blocked(format!("{cause}: the secret's `from` cannot send to this country")))
        }
        _ => Err(Failure::Blocked(cause)),
    }
}
