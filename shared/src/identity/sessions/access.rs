//! Access tokens: RS256, under a key of the role's realm.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use uuid::Uuid;

use crate::model::accounts::Account;
use crate::model::error::Result;
use crate::model::role::Role;
use crate::model::time::Span;
use crate::platform::{App, jwt};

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
    #[serde(skip_serializing_if = "Option::is_none")]
    metadata: Option<Map<String, Value>>,
}

impl Claims {
    pub(super) fn new(app: &App, account: &Account, role: Role, session_id: Uuid, lifetime: Span) -> Self {
        let (now, rule) = (app.now(), app.policy.of(role).session);
        Self {
            sub: account.id,
            role,
            session_id,
            iss: app.site.url.clone(),
            aud: role.realm().audience().to_owned(),
            iat: now.seconds(),
            exp: (now + lifetime).seconds(),
            email: rule.email_in_token.then(|| account.email.as_str().to_owned()),
            metadata: account.public_metadata.claim(&app.policy),
        }
    }

    pub(super) fn sign(&self, app: &App) -> Result<String> {
        jwt::sign(app, self.role.realm(), jwt::PLAIN, self)
    }

    /// The claims of a token that this deployment signed, whether or not it has expired.
    pub fn of_genuine(app: &App, token: &str) -> Option<Self> {
        let (realm, claims) = jwt::verify::<Self>(app, jwt::PLAIN, token)?;
        (claims.aud == realm.audience() && claims.role.realm() == realm).then_some(claims)
    }
}
