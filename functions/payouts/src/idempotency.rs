//! `Idempotency-Key`. A key is written with the money that it moved, and is kept for ever.

use axum::http::HeaderMap;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use torana_shared::app::Ctx;
use torana_shared::crypto;
use torana_shared::error::{Error, Result};
use torana_shared::refusals;
use torana_shared::store::{Changes, Key, Record, Stored, Table, retrying};
use uuid::Uuid;

use crate::ledger::partition;

const HEADER: &str = "Idempotency-Key";

pub fn key_in(headers: &HeaderMap) -> Result<&str> {
    let key = headers.get(HEADER).and_then(|key| key.to_str().ok()).map(str::trim);
    key.filter(|key| (1..=255).contains(&key.len())).ok_or_else(|| {
        Error::invalid(HEADER, "Send an Idempotency-Key header of 1 to 255 ASCII characters, such as a UUID.")
    })
}

/// What a request can be answered with again.
pub trait Repeatable: Clone + Serialize + DeserializeOwned {
    /// Each has keys of its own, so that a seller cannot use up one that the shop will need.
    const SPACE: &str;
}

#[derive(Serialize, Deserialize)]
struct Used<T> {
    request: String,
    answer: T,
}

impl<T: Repeatable> Record for Used<T> {
    const TABLE: Table = Table::Commerce;
}

/// A request that takes effect once, however often it is sent.
pub struct Once {
    pub seller_id: Uuid,
    key: String,
    request: String,
}

impl Once {
    /// `request` spells out all that a repeat must have in common with it.
    pub fn new(seller_id: Uuid, key: &str, request: &str) -> Self {
        Self { seller_id, key: crypto::sha256(key), request: crypto::sha256(request) }
    }

    /// The first answer, if this is a repeat. Ask after reading the wallet: a twin that spent the
    /// balance in between is then seen here, and not mistaken for a lack of money.
    pub async fn earlier<T: Repeatable>(&self, ctx: &Ctx) -> Result<Option<T>> {
        match ctx.store.get(&self.address::<T>()).await? {
            Some(used) if used.request != self.request => {
                let message = "This Idempotency-Key was used for a different request. Use a new key.";
                Err(refusals::IDEMPOTENCY_KEY_REUSED.saying(message))
            }
            used => Ok(used.map(|used| used.value.answer)),
        }
    }

    pub fn remember<T: Repeatable>(&self, answer: &T, changes: &mut Changes) -> Result<()> {
        changes
            .put(&Stored::new(self.address(), Used { request: self.request.clone(), answer: answer.clone() }))
    }

    /// Replaces the remembered answer with the one that is about to be given.
    pub async fn amend<T: Repeatable>(&self, ctx: &Ctx, answer: &T) -> Result<()> {
        retrying(|| async {
            let mut used = ctx.store.get(&self.address::<T>()).await?.ok_or_else(Error::not_found)?;
            used.answer = answer.clone();
            ctx.store.put(&used).await
        })
        .await
    }

    fn address<T: Repeatable>(&self) -> Key<Used<T>> {
        Key::new(partition(self.seller_id), format!("KEY#{}#{}", T::SPACE, self.key))
    }
}
