//! Access tokens: RS256, under a key of the role's realm.

use jsonwebtoken::{Algorithm, Header, Validation};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::model::accounts::Account;
use crate::model::error::{Error, Result};
use crate::model::role::Role;
use crate::model::time::Span;
use crate::platform::App;
use crate::platform::keys::SigningKeys;

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Claims {
    pub sub: Uuid,
    pub role: Role,
    pub session_id: Uuid,
    pub iss: String,
    pub aud: String,
    pub iat: i64,
    pub exp: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    email: Option<String>,
}

impl Claims {
    pub(super) fn new(app: &App, account: &Account, session_id: Uuid, lifetime: Span) -> Self {
        let (now, rule) = (app.now(), app.policy.of(account.role).session);
        Self {
            sub: account.id,
            role: account.role,
            session_id,
            iss: app.site.url.clone(),
            aud: account.role.realm().audience().to_owned(),
            iat: now.seconds(),
            exp: (now + lifetime).seconds(),
            email: rule.email_in_token.then(|| account.email.as_str().to_owned()),
        }
    }

    pub(super) fn sign(&self, app: &App) -> Result<String> {
        let signing: SigningKeys = app.secret(self.role.realm().secret_name())?.unwrap_or_default();
        let current = signing.keys.current(app.now())?;
        let header = Header { kid: Some(current.id.clone()), ..Header::new(Algorithm::RS256) };
        jsonwebtoken::encode(&header, self, &current.key.for_signing()?)
            .map_err(|cause| Error::unavailable("signing key", cause))
    }

    /// The claims of a token that this deployment signed, whether or not it has expired.
    pub fn of_genuine(app: &App, token: &str) -> Option<Self> {
        let keys = app.keys();
        let key = keys.public.find(&jsonwebtoken::decode_header(token).ok()?.kid?)?;
        let mut validation = Validation::new(Algorithm::RS256);
        // The library would read the wall clock; callers check expiry by the service's.
        validation.validate_exp = false;
        validation.set_audience(&[key.realm.audience()]);
        validation.set_issuer(&[&app.site.url]);
        let claims: Self = jsonwebtoken::decode(token, &key.for_verifying()?, &validation).ok()?.claims;
        (claims.role.realm() == key.realm).then_some(claims)
    }
}
