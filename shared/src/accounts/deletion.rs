use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Account, Role};
use crate::store::{Key, Listing, Record, Stored, Table};
use crate::time::Timestamp;

/// Why an account was deleted, and by whom. It is written with the deletion, so none is ever open.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct DeletionRequest {
    pub id: Uuid,
    pub user_id: Uuid,
    pub role: Role,
    pub grounds: Grounds,
    pub at: Timestamp,
    pub erased_at: Option<Timestamp>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Grounds {
    pub reason: String,
    pub detail: Option<String>,
    /// The admin, if it was not the user's own doing.
    pub actor_id: Option<Uuid>,
}

impl DeletionRequest {
    pub const UNERASED: &str = "DELETIONS#UNERASED";
    pub const ERASED: &str = "DELETIONS#ERASED";

    pub fn new(account: &Account, grounds: Grounds, at: Timestamp) -> Stored<Self> {
        let Account { id: user_id, role, .. } = *account;
        Stored::new(
            Self::key(user_id),
            Self { id: Uuid::new_v4(), user_id, role, grounds, at, erased_at: None },
        )
    }

    pub fn key(user_id: Uuid) -> Key<Self> {
        Key::new(format!("USER#{user_id}"), "DELETION")
    }
}

impl Record for DeletionRequest {
    const TABLE: Table = Table::Users;

    fn listing(&self) -> Option<Listing> {
        let list = if self.erased_at.is_some() { Self::ERASED } else { Self::UNERASED };
        Some(Listing::by_time(list, self.at, self.id))
    }
}
