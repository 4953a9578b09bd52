//! Ways in that an account keeps beside its password and addresses.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::model::opaque::Sealed;
use crate::model::time::Timestamp;

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Passkey {
    pub id: Uuid,
    pub name: String,
    /// The WebAuthn library's own JSON, so that only the function that verifies passkeys links it.
    pub credential: String,
    pub created_at: Timestamp,
    pub last_used_at: Option<Timestamp>,
    /// It was added under a buyer's rules, and has not been confirmed under the seller's.
    #[serde(default)]
    pub buying_only: bool,
}

impl Passkey {
    /// Passkeys are part of the account's item, which every session check reads.
    pub const MOST: usize = 10;
    pub const LARGEST_BYTES: usize = 8 * 1024;
}

/// A person as a social provider knows them.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Identity {
    pub provider: String,
    pub subject: String,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Totp {
    pub(crate) secret: Sealed,
    /// Values up to this time step are spent.
    pub(crate) last_step: u64,
    /// Fingerprints of the unused ones.
    pub(crate) recovery_codes: Vec<String>,
}

impl Totp {
    pub fn recovery_codes_left(&self) -> usize {
        self.recovery_codes.len()
    }
}
