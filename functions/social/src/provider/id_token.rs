//! OpenID Connect's ID tokens, which Google and Apple give.

use jsonwebtoken::{Algorithm, Validation};
use serde::Deserialize;
use serde_json::Value;
use torana_shared::app::App;
use torana_shared::crypto;
use torana_shared::error::Result;
use torana_shared::values::{Email, Name};

use super::{Evidence, Keys, Provider, Testimony};

/// How far a provider's clock may be from ours.
const SKEW_SECONDS: i64 = 60;

#[derive(Deserialize)]
struct Claims {
    sub: String,
    /// One, or a list.
    aud: Value,
    iat: i64,
    exp: i64,
    nonce: String,
    #[serde(default)]
    email: String,
    /// Apple sends it as a boolean or as a string.
    #[serde(default)]
    email_verified: Value,
    /// The Google Workspace domain that manages the account.
    hd: Option<String>,
    name: Option<String>,
    given_name: Option<String>,
    family_name: Option<String>,
}

impl Claims {
    fn testimony(&self, owns_address: bool) -> Testimony {
        let part = |text: &Option<String>| Name::fitted_part(text.as_deref()?);
        let email = Email::parse(&self.email).ok();
        let is_verified = self.email_verified == true || self.email_verified == "true";
        Testimony {
            subject: self.sub.clone(),
            email_proven: email.is_some() && is_verified && owns_address,
            email,
            name: self.name.as_deref().and_then(Name::fitted),
            first_name: part(&self.given_name),
            last_name: part(&self.family_name),
        }
    }
}

/// What a genuine token for one of these audiences and nonces says, and which audience that is.
pub async fn testimony(
    app: &App,
    provider: &Provider,
    keys: Keys,
    token: &str,
    audiences: &[&str],
    nonces: &[&str],
) -> Result<(Testimony, String)> {
    let Evidence::IdToken { issuers, owns_address, .. } = provider.evidence else {
        return Err(provider.failed("it gives no ID token"));
    };
    let id = jsonwebtoken::decode_header(token).ok().and_then(|header| header.kid);
    let id = id.ok_or_else(|| provider.failed("the ID token names no key"))?;
    let key = keys.named(app, provider, &id).await?;
    let mut validation = Validation::new(Algorithm::RS256);
    validation.set_required_spec_claims(&["iss", "aud", "sub", "exp"]);
    validation.set_issuer(issuers);
    validation.set_audience(audiences);
    // The library would read the wall clock.
    validation.validate_exp = false;
    let decoded = jsonwebtoken::decode::<Claims>(token, &key, &validation);
    let claims =
        decoded.map_err(|_| provider.failed("the ID token's signature, issuer or audience is wrong"))?.claims;

    let now = app.now().seconds();
    if claims.iat > now + SKEW_SECONDS || claims.exp < now - SKEW_SECONDS {
        return Err(provider.failed("the ID token is out of date"));
    }
    if claims.sub.is_empty() || !nonces.iter().any(|nonce| crypto::same(&claims.nonce, nonce)) {
        return Err(provider.failed("the ID token is for another sign-in"));
    }
    let named = claims.aud.as_array().map_or(std::slice::from_ref(&claims.aud), Vec::as_slice);
    let audience = named.iter().filter_map(Value::as_str).find(|name| audiences.contains(name));
    let audience = audience.ok_or_else(|| provider.failed("the ID token is for another app"))?;
    Ok((claims.testimony(owns_address(&claims.email, claims.hd.as_deref())), audience.to_owned()))
}
