use serde::{Deserialize, Serialize};
use uuid::Uuid;

/// Whom a code, link or flow is for.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Subject {
    pub id: Uuid,
    pub(super) epoch: u32,
}
