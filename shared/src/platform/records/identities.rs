//! Social identities that may have no account, so that what their provider granted can be revoked.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::model::accounts::Unique;
use crate::model::error::Result;
use crate::model::time::Timestamp;
use crate::platform::Ctx;
use crate::platform::store::{Changes, Key, Listing, Record, Stored, Table};

/// A reminder for the social function, which alone can speak to the provider.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct LooseIdentity {
    id: Uuid,
    pub identity: Unique,
    /// The account that gave it up, if one did.
    pub former_owner: Option<Uuid>,
    pub noted_at: Timestamp,
    pub due_at: Timestamp,
}

impl LooseIdentity {
    pub const LIST: &str = "IDENTITIES#LOOSE";

    pub fn note(
        identity: &Unique,
        former_owner: Option<Uuid>,
        now: Timestamp,
        due_at: Timestamp,
        changes: &mut Changes,
    ) -> Result<()> {
        let id = Uuid::new_v4();
        let loose = Self { id, identity: identity.clone(), former_owner, noted_at: now, due_at };
        changes.put(&Stored::new(Key::new(Self::partition(identity), format!("LOOSE#{id}")), loose))
    }

    pub async fn all_for(ctx: &Ctx, identity: &Unique) -> Result<Vec<Stored<Self>>> {
        ctx.store.all(&Self::partition(identity), "LOOSE#").await
    }

    /// Where the identity's grant is kept too.
    pub fn partition(identity: &Unique) -> String {
        format!("IDENTITY#{}", identity.fingerprint)
    }
}

impl Record for LooseIdentity {
    const TABLE: Table = Table::Users;

    fn listing(&self) -> Option<Listing> {
        Some(Listing::by_time(Self::LIST, self.due_at, self.id))
    }
}
