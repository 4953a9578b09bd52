use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::model::role::Role;
use crate::model::time::Timestamp;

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
