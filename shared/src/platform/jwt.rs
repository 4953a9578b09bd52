//! Signing and verifying JWTs: RS256, under the keys that the JWKS publishes.

use jsonwebtoken::{Algorithm, Header, Validation};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::App;
use crate::model::error::{Error, Result};
use crate::model::role::Realm;
use crate::platform::keys::SigningKeys;

/// The `typ` of a session's access token, and of an ID token.
pub const PLAIN: &str = "JWT";

pub fn sign(app: &App, realm: Realm, typ: &str, claims: &impl Serialize) -> Result<String> {
    let signing: SigningKeys = app.secret(realm.secret_name())?.unwrap_or_default();
    let current = signing.keys.current(app.now())?;
    let header =
        Header { kid: Some(current.id.clone()), typ: Some(typ.to_owned()), ..Header::new(Algorithm::RS256) };
    jsonwebtoken::encode(&header, claims, &current.key.for_signing()?)
        .map_err(|cause| Error::unavailable("signing key", cause))
}

/// The claims of a token that this deployment signed, and whose key did. The caller judges its audience,
/// and its expiry by the service's clock.
pub fn verify<T: DeserializeOwned>(app: &App, typ: &str, token: &str) -> Option<(Realm, T)> {
    let (keys, header) = (app.keys(), jsonwebtoken::decode_header(token).ok()?);
    let key = keys.public.find(&header.kid?).filter(|_| header.typ.as_deref().unwrap_or(PLAIN) == typ)?;
    let mut validation = Validation::new(Algorithm::RS256);
    (validation.validate_exp, validation.validate_aud) = (false, false);
    validation.set_required_spec_claims(&["iss", "exp"]);
    validation.set_issuer(&[&app.site.url]);
    Some((key.realm, jsonwebtoken::decode(token, &key.for_verifying()?, &validation).ok()?.claims))
}
