use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::Way;
use crate::model::time::Timestamp;

/// An app that may act for an account. Every grant names one connection, and ends with it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Connection {
    pub id: Uuid,
    pub client_id: Uuid,
    pub(super) client_epoch: u32,
    /// As it was when the app last asked.
    pub name: String,
    /// All that it has been given.
    pub scopes: Vec<String>,
    /// The person was asked, as nobody is for a first-party app.
    pub(super) consented: bool,
    pub connected_at: Timestamp,
    /// A buyer's session made it, so the app acts for the buyer alone.
    #[serde(default)]
    pub(super) as_buyer: bool,
}

impl Connection {
    pub(super) fn way(&self) -> Way {
        let Self { id, client_id, consented, .. } = *self;
        Way::App { id, client_id, name: self.name.clone(), scopes: self.scopes.clone(), consented }
    }
}
