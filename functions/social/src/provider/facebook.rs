//! Facebook gives no ID token, so its Graph API is asked who the access token stands for.

use serde::Deserialize;
use serde_json::Value;
use torana_shared::app::App;
use torana_shared::crypto;
use torana_shared::error::{Error, Result};
use torana_shared::values::{Email, Name};

use super::{Provider, Testimony};

/// The Graph API's codes for a passing fault or a throttle, whatever status they come with.
const PASSING: [u64; 7] = [1, 2, 4, 17, 32, 341, 613];

#[derive(Deserialize)]
struct Me {
    id: Option<String>,
    name: Option<String>,
    email: Option<String>,
    #[serde(default)]
    error: Value,
}

pub async fn ask(
    app: &App,
    provider: &Provider,
    url: &str,
    app_secret: &str,
    token: &str,
) -> Result<Testimony> {
    let proof = hex::encode(crypto::hmac_sha256(app_secret.as_bytes(), token.as_bytes()));
    let query = [("fields", "id,name,email"), ("access_token", token), ("appsecret_proof", &proof)];
    let answer = provider.send(app.http()?.get(url).query(&query)).await?;
    let me: Me = serde_json::from_slice(answer.body())
        .map_err(|_| provider.failed("the profile could not be read"))?;
    if let Some(code) = me.error["code"].as_u64().filter(|code| PASSING.contains(code)) {
        return Err(Error::unavailable(provider.name, format!("error {code}")));
    }
    Ok(Testimony {
        subject: me
            .id
            .filter(|id| !id.is_empty())
            .ok_or_else(|| provider.failed(format!("the access token was refused: {}", cause(&me.error))))?,
        email: me.email.and_then(|email| Email::parse(&email).ok()),
        // Facebook does not say whether an address was ever checked.
        email_proven: false,
        name: me.name.and_then(|name| Name::fitted(&name)),
        first_name: None,
        last_name: None,
    })
}

/// A Graph API error's type and codes. Its message can quote the request.
pub fn cause(error: &Value) -> String {
    let known = ["type", "code", "error_subcode"].into_iter().filter(|field| !error[field].is_null());
    let parts: Vec<String> = known.map(|field| format!("{field} {:.40}", error[field].to_string())).collect();
    if parts.is_empty() { "no cause was given".to_owned() } else { parts.join(", ").replace('"', "") }
}
