//! What an account remembers of a change to it.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::Way;
use crate::model::time::Timestamp;
use crate::model::values::Identifier;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Author {
    /// Or somebody who passes for the owner.
    #[default]
    Owner,
    /// With the reason that its audit rows give.
    Staff(&'static str),
    /// A "This was not me" link.
    Reversal,
}

/// An open link, as the account keeps it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Reversal {
    pub id: Uuid,
    pub until: Timestamp,
    pub matter: Matter,
}

/// What undoing a change needs beyond the account as it was.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) enum Matter {
    /// The address stays reserved, so that it can be restored.
    Left(Identifier),
    Delegated(Way),
    #[default]
    Other,
}

impl Matter {
    pub fn left(address: impl Into<Identifier>) -> Self {
        Self::Left(address.into())
    }
}
