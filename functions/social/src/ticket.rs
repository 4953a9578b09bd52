//! Short-lived, sealed values, each found by a random token of which only the hash is stored.

use std::marker::PhantomData;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::crypto;
use torana_shared::error::Result;
use torana_shared::keys::Sealed;
use torana_shared::store::{Address, Changes, Key, Record, Stored, Table};
use torana_shared::time::{Span, Timestamp};

pub trait Content: Serialize + DeserializeOwned {
    /// Part of the stored key, so that one kind's token is worthless as another's.
    const KIND: &str;
    const LIFETIME: Span;

    /// Who alone may [take](Ticket::take) it.
    fn taker(&self) -> Option<String> {
        None
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Kept {
    content: Sealed,
    expires_at: Timestamp,
    bound_to: Option<String>,
}

impl Record for Kept {
    const TABLE: Table = Table::Otps;

    fn gone_at(&self) -> Option<Timestamp> {
        Some(self.expires_at)
    }
}

pub struct Ticket<T> {
    /// Names the ticket without giving its token away.
    pub id: String,
    record: Stored<Kept>,
    kind: PhantomData<fn() -> T>,
}

impl<T: Content> Ticket<T> {
    /// Adds a new ticket to `changes`, and gives its token.
    pub fn issue(ctx: &Ctx, content: &T, changes: &mut Changes) -> Result<String> {
        let token = crypto::random_token()?;
        let id = crypto::sha256(&token);
        let kept = Kept {
            content: ctx.keys().seal(&id, content, ctx.now())?,
            expires_at: ctx.now() + T::LIFETIME,
            bound_to: content.taker().as_deref().map(crypto::sha256),
        };
        changes.put(&Stored::new(Self::key(&id), kept)).map(|()| token)
    }

    pub async fn find(ctx: &Ctx, token: &str) -> Result<Option<(Self, T)>> {
        let id = crypto::sha256(token);
        let Some(record) = ctx.store.get(&Self::key(&id)).await? else { return Ok(None) };
        let content = ctx.keys().open(&id, &record.content)?;
        Ok(Some((Self { id, record, kind: PhantomData }, content)))
    }

    /// Finds and spends it in one call.
    pub async fn take(ctx: &Ctx, token: &str, taker: &str) -> Result<Option<T>> {
        let id = crypto::sha256(token);
        let Some(record) = ctx.store.take(&Self::key(&id), &crypto::sha256(taker)).await? else {
            return Ok(None);
        };
        // An earlier release's ticket is bound only by its content.
        let content: T = ctx.keys().open(&id, &record.content)?;
        Ok(Some(content).filter(|content| content.taker().is_some_and(|own| crypto::same(&own, taker))))
    }

    /// What [`Self::find`] reads, for those who prefetch.
    pub fn address(token: &str) -> Address {
        Self::key(&crypto::sha256(token)).0
    }

    pub fn rewrite(&mut self, ctx: &Ctx, content: &T, changes: &mut Changes) -> Result<()> {
        self.record.content = ctx.keys().seal(&self.id, content, ctx.now())?;
        changes.put(&self.record)
    }

    pub fn spend(&self, changes: &mut Changes) {
        changes.delete(&self.record);
    }

    fn key(id: &str) -> Key<Kept> {
        Key::new(format!("SOCIAL#{id}"), T::KIND)
    }
}
