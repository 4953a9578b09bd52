//! Which client is calling.

use axum::http::{HeaderMap, header};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::oauth::{ClientType, OauthClient};
use url::form_urlencoded;
use uuid::Uuid;

use crate::params::Params;
use crate::refusals::{INVALID_CLIENT, INVALID_REQUEST};

/// What a request claims, which proves nothing yet.
pub struct Credentials {
    pub client_id: Uuid,
    secret: Option<String>,
}

impl Credentials {
    pub fn of(headers: &HeaderMap, params: &Params) -> Result<Self> {
        let (named, posted) = (params.get("client_id")?, params.get("client_secret")?);
        let (id, secret) = match basic(headers)? {
            Some((id, _)) if named.is_some_and(|named| named != id) => return Err(unknown()),
            Some((_, secret)) if posted.is_some_and(|posted| posted != secret) => {
                return Err(INVALID_REQUEST.saying("Send the secret in one way only."));
            }
            Some((id, secret)) => (id, Some(secret).filter(|secret| !secret.is_empty())),
            None => {
                let missing = || INVALID_CLIENT.saying("Send client_id, or use HTTP Basic authentication.");
                (named.ok_or_else(missing)?.to_owned(), posted.map(str::to_owned))
            }
        };
        Ok(Self { client_id: id.parse().map_err(|_| unknown())?, secret })
    }

    pub async fn client(&self, ctx: &Ctx) -> Result<OauthClient> {
        let is_proved = |client: &OauthClient| match &self.secret {
            Some(secret) => client.has_secret(ctx, secret),
            None => client.kind == ClientType::Public,
        };
        OauthClient::enabled(ctx, self.client_id).await?.filter(is_proved).ok_or_else(unknown)
    }
}

fn unknown() -> Error {
    INVALID_CLIENT.saying("The client is unknown or disabled, or its secret is missing or wrong.")
}

/// Both halves are form-encoded before they are joined.
fn basic(headers: &HeaderMap) -> Result<Option<(String, String)>> {
    let sent =
        headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok()?.trim().split_once(' '));
    let Some((_, encoded)) = sent.filter(|(scheme, _)| scheme.eq_ignore_ascii_case("basic")) else {
        return Ok(None);
    };
    let text = STANDARD.decode(encoded.trim()).ok().and_then(|bytes| String::from_utf8(bytes).ok());
    let (id, secret) = text.as_deref().and_then(|text| text.split_once(':')).ok_or_else(unknown)?;
    let decoded = |half: &str| {
        let escaped = half.replace('&', "%26").replace('=', "%3D");
        form_urlencoded::parse(escaped.as_bytes()).map(|(text, _)| text).collect()
    };
    Ok(Some((decoded(id), decoded(secret))))
}
