//! Passkeys. Each is discoverable and verifies its user, so it is both factors at once.

mod assertion;
mod party;
mod registration;
mod routes;

use chrono::{DateTime, Utc};
use serde::Serialize;
use serde_json::Value;
use torana_shared::accounts::{Account, Passkey, Role};
use torana_shared::app::Ctx;
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::time::Timestamp;
use utoipa::ToSchema;
use uuid::Uuid;

pub use assertion::{Assertion, challenge, prove};
pub use routes::routes;

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PasskeyOptions {
    /// For `PublicKeyCredential.parseCreationOptionsFromJSON` or `parseRequestOptionsFromJSON`.
    #[schema(value_type = Object)]
    public_key: Value,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PasskeyView {
    id: Uuid,
    name: String,
    created_at: DateTime<Utc>,
    last_used_at: Option<DateTime<Utc>>,
    /// It is from before its owner sold, and opens only the buyer's door until it is confirmed.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[schema(required = false)]
    buying_only: bool,
}

impl PasskeyView {
    pub fn of(passkey: &Passkey) -> Self {
        Self {
            id: passkey.id,
            name: passkey.name.clone(),
            created_at: passkey.created_at.to_utc(),
            last_used_at: passkey.last_used_at.map(Timestamp::to_utc),
            buying_only: passkey.buying_only,
        }
    }
}

/// For any of these roles.
pub fn require_enabled(ctx: &Ctx, roles: &[Role]) -> Result<()> {
    roles.iter().any(|&role| ctx.policy.of(role).passkeys).then_some(()).ok_or_else(Error::not_found)
}

fn position(account: &Account, id: Uuid) -> Result<usize> {
    let found = account.passkeys.iter().position(|passkey| passkey.id == id);
    found.ok_or_else(|| refusals::NOT_FOUND.saying("This account has no such passkey."))
}

fn expired() -> Error {
    refusals::AUTH_PASSKEY_EXPIRED.saying("This passkey request has expired or was already used. Try again.")
}

fn malformed() -> Error {
    Error::invalid("credential", "Send the result of the browser's PublicKeyCredential.toJSON().")
}
