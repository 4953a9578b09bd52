//! What became of a message, for support. It holds neither the address nor the words.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::model::role::Role;
use crate::model::time::Timestamp;

#[derive(Clone, Serialize, Deserialize)]
pub struct Delivery {
    pub kind: Option<String>,
    /// Whose routes it was asked for on.
    pub role: Role,
    pub at: Timestamp,
    pub provider: Option<String>,
    pub fate: Fate,
    pub unsent: Option<Unsent>,
    /// The provider's status and code.
    pub cause: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schema(as = MessageOutcome)]
pub enum Fate {
    /// The provider accepted it.
    Sent,
    Retrying,
    Failed,
    NotSent,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
#[schema(as = WhyNotSent)]
pub enum Unsent {
    /// Another was sent less than a minute before.
    Cooldown,
    /// The address has had too many codes, or too many wrong guesses.
    Budget,
    /// The address bounced or complained.
    Suppressed,
    /// No account on those routes could be sent it there.
    NoAccount,
    /// The address was a deleted account's.
    Retired,
    /// An address that nobody has proved gets three notices a day.
    Unproven,
    SmsCeiling,
    SmsOff,
}

impl Delivery {
    pub fn new(kind: Option<&str>, role: Role, at: Timestamp) -> Self {
        Self {
            kind: kind.map(str::to_owned),
            role,
            at,
            provider: None,
            fate: Fate::Sent,
            unsent: None,
            cause: None,
        }
    }

    pub fn unsent(self, why: Unsent) -> Self {
        Self { provider: None, fate: Fate::NotSent, unsent: Some(why), ..self }
    }
}
